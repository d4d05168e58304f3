package endtoend

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

var realMachines = autocode.Models().Names()

// stopAt runs a program, compiled plainly, to the start of a line.
func stopAt(t *testing.T, machine string, source autocode.File, line int) (*autocode.Program, *autocode.Session) {
	t.Helper()
	p, err := autocode.Compile(t.Context(), autocode.Options{Machine: machine, Plain: true}, source)
	if err != nil {
		t.Fatal(err)
	}
	s, err := p.Start(autocode.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	startsLine := func(next autocode.Place) bool { return next.First && next.Line == line }
	result, err := s.Run(t.Context(), 1e8, startsLine)
	if result != nil || err != nil {
		t.Fatalf("%s on %s did not come to line %d: %v %v", source.Name, machine, line, result, err)
	}
	return p, s
}

func expectValues(t *testing.T, s *autocode.Session, want map[string]string) {
	t.Helper()
	for name, want := range want {
		got := "error: "
		if _, read, err := s.Variable(name); err != nil {
			got += err.Error()
		} else {
			got = fmt.Sprint(read())
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}

func TestVariablesAsEachDialectWritesThem(t *testing.T) {
	for _, c := range []struct {
		name, source string
		line         int
		want         map[string]string
	}{
		{"p.lz", "x = -2.5, x|2 = 7, y|3 = 1, n = 2, y|n = 9,\nSTOP", 2,
			map[string]string{
				"x": "[-2.5]", "x|2": "[7]", "x|²": "[7]", "y|n": "[9]", "y": "[0 0 9 1 ",
				"y|-1": "error: that subscript", "z": "error: the program has no",
			}},
		{"p.mer", "chapter 1\nb → 5\n1) x = b4\nend\nclose\nchapter 0\na → 2\nb → 3\nb1 = 4\nacross 1/1\nclose", 4,
			map[string]string{"b4": "[4]", "b1": "[0]"}},
		{"p.mer", "a → 2\nb → 3\ni = -3\nj = 2\nbj = 4\nx' = 1.5\nend", 7,
			map[string]string{"i": "[-3]", "J": "[2]", "b2": "[4]", "bj": "[4]", "b(j)": "[4]", "b(i+5)": "[4]", "x'": "[1.5]", "b": "[0 0 4 0]"}},
		{"p.mk1", "1 n1 = 99999999999\nn2 = 0 - n1\nH\n(j1)", 3, map[string]string{"n1": "[9.9999999999e+10]", "n2": "[-9.9999999999e+10]"}},
		{"p.mk1", "1 n1 = 100000\nn2 = 3\nvn2 = 0.25\nH\n(j1)", 4, map[string]string{"n1": "[100000]", "v3": "[0.25]", "vn2": "[0.25]"}},
		{"p.uni", "UNICODE PROGRAM .\nDIMENSION Z(2,3,2) .\nSTART .\nI = 2 .\nZ(I,3,1) = 5 .\n2B = 6 .\nSTOP .\nEND OF TAPE .", 7,
			map[string]string{"Z(2,3,1)": "[5]", "z(i, 3, 2)": "[0]", "2B": "[6]", "Z(1)": "error: Z takes 3"}},
	} {
		for _, machine := range realMachines {
			_, s := stopAt(t, machine, text(c.name, c.source), c.line)
			expectValues(t, s, c.want)
		}
	}
}

func TestEachCopyOfASubprogramHasItsOwnVariables(t *testing.T) {
	source := text("p.uni", `UNICODE PROGRAM .
DIMENSION A(2,2), B(2,2) .
START .
A(1,2) = 3 .
Y = TOP(A(I,J)) .
Z = TOP(B(I,J)) .
STOP .
SUB TOP(G(K,L)) .
RESULT R .
START .
R = G(1,2) .
EXIT .
END OF TAPE .`)
	_, s := stopAt(t, "1103a", source, 12)
	expectValues(t, s, map[string]string{"R": "[3]"})
	if names, _, _ := s.Variable("A"); !slices.Equal(names, []string{"A(1,1)", "A(1,2)", "A(2,1)", "A(2,2)"}) {
		t.Errorf("A is %q", names)
	}
}

func TestSessionSeesThroughOverlaysAndTheDrum(t *testing.T) {
	slow(t)
	const sentences = 2500
	source := "UNICODE PROGRAM .\nDIMENSION A(5000) .\nSTART .\nA(7) = 0.5 .\nA(2000) = 1.5 .\n" +
		strings.Repeat("REPLACE X BY X + 1 .\n", sentences) + "STOP .\nEND OF TAPE ."
	for _, machine := range realMachines {
		p, s := stopAt(t, machine, text("p.uni", source), 5+sentences)
		if !strings.Contains(p.Assembly(), "; Segment 2") {
			t.Fatalf("%s: the program was meant to need overlays", machine)
		}
		expectValues(t, s, map[string]string{"X": fmt.Sprint([]int{sentences - 1}), "A(7)": "[0.5]", "A(2000)": "[1.5]", "A(5000)": "[0]"})
	}
}

func TestDisassemblyLoadsTheSameWords(t *testing.T) {
	slow(t)
	for _, c := range []struct {
		machine   string
		bits      int // in a word
		drumStart int // the words of the drum before this are needed by the tape itself
	}{
		{"whirlwind", 16, 0},
		{"mercury", 20, 128 * 64},
		{"1103a", 36, 1},
	} {
		machine, bits := c.machine, c.bits
		model, _ := autocode.Model(machine)
		random := rand.New(rand.NewPCG(1954, uint64(bits)))
		block := func(from, to int) []machines.Block {
			words := make([]machines.Word, to-from)
			for i := range words {
				words[i] = random.Uint64N(1 << bits)
			}
			return []machines.Block{{Address: from, Words: words}}
		}
		full := &machines.Image{Core: block(model.Origin, model.CoreSize), Start: 100}
		full.Drum = block(c.drumStart, model.DrumSize)
		tape, err := model.Punch(full)
		if err != nil {
			t.Fatal(err)
		}
		source, data := tpk(t, "unicode")
		for _, tape := range [][]byte{tape, compileWith(t, machine, source, data).Tape()} {
			want, err := model.Read(tape)
			if err != nil {
				t.Fatal(err)
			}
			again, err := autocode.Assemble(text("d.asm", model.Disassemble(want)), "")
			if err != nil {
				t.Fatalf("%.500s", err)
			}
			if got, err := model.Read(again.Tape()); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s: the tape loads other words (%v)", machine, err)
			}
		}
	}
}

func TestLabelsAsEachDialectWritesThem(t *testing.T) {
	for _, c := range []struct {
		name, source, label string
		lines               []int
	}{
		{"p.mer", "chapter 1\n3) x = 1\nend\nclose\nchapter 0\n3) x = 2\nacross 3/1\nclose", "3", []int{2, 6}},
		{"p.mer", "chapter 1\n3) x = 1\nend\nclose\nchapter 0\n3) x = 2\nacross 3/1\nclose", "3/1", []int{2}},
		{"p.uni", "UNICODE PROGRAM .\nSTART .\n2 X = 1 .\n2.5 X = 2 .\nSTOP .\nEND OF TAPE .", "2.5", []int{4}},
		{"p.mk1", "1 v1 = 1\n2 v1 = 2\nH\n(j1)", "2", []int{2}},
	} {
		p, err := autocode.Compile(t.Context(), autocode.Options{Plain: true}, text(c.name, c.source))
		if err != nil {
			t.Fatal(err)
		}
		var lines []int
		for _, at := range p.Labelled(c.label) {
			lines = append(lines, at.Line)
		}
		slices.Sort(lines)
		if !slices.Equal(lines, c.lines) {
			t.Errorf("%s: label %s is on lines %v, want %v", c.name, c.label, lines, c.lines)
		}
	}
}
