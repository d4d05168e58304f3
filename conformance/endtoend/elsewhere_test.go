package endtoend

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/whirlwind"
)

// These tests load our Whirlwind tapes without our loader: by the rules that wwsim
// is known to keep, and by the laboratory's own input program.

const (
	whirlwindGroup = 2048   // words in core, and in a group of the drum
	lastRegister   = 0o3777 // which is also the mask of an address

	checkWord = 0o054005 // ck 5
	jumpWord  = 0o074000 // sp 0
)

// A traveller is a program whose tape is tried elsewhere.
type traveller struct {
	name   string
	source autocode.File
	data   string    // for the reader
	want   []float64 // on the page
	uses   []string  // labels that show it to need the drum in the way intended
}

// longLoop has so many sentences, each adding 2X to S, for X = 1 and 2. With an array of so many elements.
func longLoop(sentences, elements int) traveller {
	source := fmt.Sprintf(`UNICODE PROGRAM . DIMENSION A(%[1]d) . START .
		VARY I 1(1)%[1]d SENTENCE 1 .
		1 A(I) = I .
		VARY I 1(1)2 SENTENCES 2 THRU 3 .
		2 X = A(I) .
		%[2]s
		3 REPLACE T BY T + X .
		TYPE (S, T) . STOP . END OF TAPE .`, elements, strings.Repeat("REPLACE S BY S + X + X .\n", sentences))
	return traveller{
		name:   fmt.Sprintf("%d sentences and %d elements", sentences, elements),
		source: text("long.uni", source),
		want:   []float64{float64(sentences * 2 * (1 + 2)), 1 + 2},
		uses:   []string{"overlay.jump"},
	}
}

func travellers() []traveller {
	return []traveller{
		{name: "core only", source: text("Cube.lz", "x = 3, y = x³, PRINT y. STOP"), want: []float64{27}},
		{
			name: "page buffers",
			source: text("sum.uni", `UNICODE PROGRAM . DIMENSION A(2000), B(2000) . START .
				VARY I 1(1)2000 SENTENCES 1 THRU 2 .
				1 A(I) = I .
				2 B(I) = 2 .
				VARY I 1(1)2000 SENTENCE 3 .
				3 REPLACE S BY S + A(I) * B(I) .
				TYPE (S) . STOP . END OF TAPE .`),
			want: []float64{2000 * 2001},
			uses: []string{"buffer.read"},
		},
		{
			name: "auxiliary variables, overlays and data",
			source: text("aux.mer", "chapter 0\na→40\nread (x)\ni = 0(1)39\nai = x + i\nrepeat\nφ7(1000) a0, 40\n"+
				strings.Repeat("y = y + x\n", 400)+
				"a30 = 0\nφ6(1000) a0, 40\nread (z)\nprint (a30) 4, 0\nprint (y + z) 4, 0\nend\nclose\n"),
			data: "2 5\n",
			want: []float64{2 + 30, 400*2 + 5},
			uses: []string{"drum.read", "overlay.jump"},
		},
		longLoop(1500, 5000),
		longLoop(2420, 4950), // which fits only if its segments are cut to fill the groups
	}
}

func forTravellers(t *testing.T, test func(t *testing.T, c traveller, tape []byte)) {
	slow(t)
	for _, c := range travellers() {
		t.Run(c.name, func(t *testing.T) {
			program := compile(t, "whirlwind", c.source)
			for _, label := range c.uses {
				if !strings.Contains(program.Assembly(), label+":") {
					t.Errorf("the program does not use %s", label)
				}
			}
			data, err := whirlwind.Model.PunchText(c.data)
			if err != nil {
				t.Fatal(err)
			}
			test(t, c, slices.Concat(program.Tape(), data))
		})
	}
}

// runsOf gives the codes of each run of lines that have the seventh hole.
func runsOf(tape []byte) (runs [][]byte) {
	var run []byte
	for _, frame := range append(slices.Clone(tape), 0) {
		switch {
		case frame&0x40 != 0:
			run = append(run, bits.Reverse8(frame)>>2)
		case run != nil:
			runs = append(runs, run)
			run = nil
		}
	}
	return runs
}

func punchedRuns(runs [][]byte) (tape []byte) {
	for _, code := range slices.Concat(runs...) {
		tape = append(tape, 0x40|bits.Reverse8(code)>>2)
	}
	return tape
}

func wordsOf(run []byte) (words []machines.Word) {
	for ; len(run) >= 3; run = run[3:] {
		words = append(words, machines.Word(run[0])<<10|machines.Word(run[1])<<5|machines.Word(run[2]))
	}
	return words
}

// blockOf takes a run as a count, an address, words, ck 5 and a checksum.
func blockOf(t *testing.T, run []byte) machines.Block {
	t.Helper()
	words := wordsOf(run)
	n := len(words) - 4
	if n < 1 || int(words[0]) != 1<<16-n || words[2+n] != checkWord {
		t.Fatalf("%o is no block", words)
	}
	return machines.Block{Address: int(words[1]), Words: words[2 : 2+n]}
}

// decode does what wwsim's tape decoder does. It loads the blocks for core, and leaves the rest in the reader.
func decode(t *testing.T, tape []byte, page *strings.Builder) (m machines.Machine, padded int) {
	t.Helper()
	runs := runsOf(tape)
	const f, b, carriageReturn = 0o32, 0o62, 0o51
	title := runs[0]
	if title[0] != f || title[1] != b || slices.Index(title, carriageReturn) != len(title)-1 || len(title)%3 == 0 {
		t.Errorf("the title is %o", title)
	}
	start := 1 + slices.IndexFunc(runs[1:], func(run []byte) bool { return wordsOf(run)[0] == jumpWord+1 })
	m = whirlwind.Model.New(machines.Devices{Page: page, Data: punchedRuns(runs[start+1:])})
	m.Start(int(wordsOf(runs[start])[1] - jumpWord))
	for _, run := range runs[1:start] {
		block := blockOf(t, run)
		inCore := block.Address >= 0o40 && block.Address+len(block.Words) <= whirlwindGroup
		if !inCore || len(run)%3 != 0 || len(block.Words) > 64 {
			t.Errorf("a run of %d lines for %#o is no ordinary block", len(run), block.Address)
		}
		for i, w := range block.Words {
			m.Deposit(block.Address+i, w)
		}
	}
	for _, run := range runs[start+1:] {
		if slices.Contains(wordsOf(run), checkWord) {
			blockOf(t, run)
			padded++
			if len(run)%3 != 1 {
				t.Errorf("a drum block of %d lines is not padded by one", len(run))
			}
		}
	}
	return m, padded
}

func accumulator(t *testing.T, m machines.Machine) int {
	t.Helper()
	registers := m.Registers()
	i := slices.IndexFunc(registers, func(r machines.Register) bool { return r.Name == "AC" })
	var sign, digits int
	_, err := fmt.Sscanf(registers[i].Value, "%o.%o", &sign, &digits)
	if err != nil {
		t.Fatal(err)
	}
	return sign<<15 | digits
}

// runAsWwsim runs a machine to its stop, refusing what wwsim cannot do, and counts the transfers.
func runAsWwsim(t *testing.T, m machines.Machine) (transfers int) {
	t.Helper()
	const si, bi, bo = 0, 2, 4
	const readDrum, writeDrum = 0o703, 0o707
	usable := []int{0, 1, 0o200, 0o211, 0o225, readDrum, writeDrum}
	unit, position := 0, 0
	for range 50_000_000 {
		order := int(m.Examine(m.PC()))
		x := order & lastRegister
		switch order >> 11 {
		case si:
			unit = x
			if unit == readDrum || unit == writeDrum {
				position = accumulator(t, m) % whirlwindGroup
			}
			if !slices.Contains(usable, unit) {
				t.Fatalf("si %#o at %#o", unit, m.PC())
			}
		case bi, bo:
			n := accumulator(t, m) & lastRegister
			position += n
			onDrum := unit == readDrum || unit == writeDrum
			if !onDrum || position > whirlwindGroup || x+n > lastRegister {
				t.Fatalf("the order at %#o moves %d words at %#o, up to position %#o of unit %#o", m.PC(), n, x, position, unit)
			}
			transfers++
		}
		stop := m.Run(1)
		if stop.Reason == machines.Halted {
			return transfers
		}
		if stop.Reason != machines.Running {
			t.Fatalf("%+v", stop)
		}
	}
	t.Fatal("the program does not stop")
	return 0
}

func TestWhirlwindTapesKeepWithinWwsim(t *testing.T) {
	forTravellers(t, func(t *testing.T, c traveller, tape []byte) {
		var page strings.Builder
		m, padded := decode(t, tape, &page)
		transfers := runAsWwsim(t, m)
		if slices.Contains(c.uses, "overlay.jump") && padded == 0 {
			t.Error("no blocks for the drum were found")
		}
		if len(c.uses) > 0 && transfers <= padded+1 {
			t.Errorf("only %d transfers were seen, with %d blocks on the tape", transfers, padded)
		}
		tolerance{}.compare(t, valuesOn(t, page.String()), c.want)
	})
}

// withInputProgram returns a machine that has the input program of 1955 on its drum,
// and in core as test storage would fetch it, with a tape in the reader.
func withInputProgram(t *testing.T, tape []byte, page *strings.Builder) machines.Machine {
	t.Helper()
	const origin, group = 0o40, 11
	var words []machines.Word
	for _, run := range runsOf(period(t, "whirlwind-archive/tapes/input-program-1955.7ch").Data) {
		if len(wordsOf(run)) > 2 { // not the start
			words = append(words, blockOf(t, run).Words...)
		}
	}
	installer, err := whirlwind.Model.Punch(&machines.Image{
		Drum:  []machines.Block{{Address: group * whirlwindGroup, Words: words}},
		Core:  []machines.Block{{Address: origin, Words: words[origin-1 : lastRegister]}}, // each word lies one place early on the drum
		Start: origin,
	})
	if err != nil {
		t.Fatal(err)
	}
	m := whirlwind.Model.New(machines.Devices{Page: page, Data: tape})
	err = m.Load(installer)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// readIn has the input program load a tape, and returns the page that is then printed.
func readIn(t *testing.T, tape []byte) string {
	t.Helper()
	const enough = 50_000_000
	var page strings.Builder
	m := withInputProgram(t, tape, &page)
	stop := m.Run(enough)
	if stop.Reason != machines.Halted || stop.Address != 1 {
		t.Fatalf("the input program ends with %+v after %d orders, not at the stop in register 1: %q", stop, m.Clock().Orders, page.String())
	}
	page.Reset()         // it has typed the title
	stop = m.Run(enough) // Restart
	if stop.Reason != machines.Halted {
		t.Fatalf("the program ends with %+v", stop)
	}
	return page.String()
}

func TestInputProgramLoadsOurTapes(t *testing.T) {
	forTravellers(t, func(t *testing.T, c traveller, tape []byte) {
		tolerance{}.compare(t, valuesOn(t, readIn(t, tape)), c.want)
	})
}

// A block for test storage needs a group word, and a title may have any length and case.
func TestInputProgramLoadsOddTapes(t *testing.T) {
	for _, title := range []string{"", "fb", "fb3218m23", "a", "aB", "bell-curve.lz", "1-2-3", "x⁻¹ |_=·+/.),(", strings.Repeat("long ", 12)} {
		tape, err := whirlwind.Model.Punch(&machines.Image{Title: title, Start: 0o40, Core: []machines.Block{
			{Address: 5, Words: []machines.Word{0o164000}},                                  // the code of x
			{Address: 0o40, Words: []machines.Word{0o000225, 0o100005, 0o024000, 0o000000}}, // si 0225, ca 5, rc, si 0
		}})
		if err != nil {
			t.Fatal(err)
		}
		page := readIn(t, tape)
		if page != "x" {
			t.Errorf("with the title %q the page is %q, want x", title, page)
		}
	}
}

// The first release accepted this program, whose segments fit the drum only end to end.
func TestFullDrumCrossesGroupsAndSaysSo(t *testing.T) {
	slow(t)
	c := longLoop(4068, 100)
	program := compile(t, "whirlwind", c.source)
	if !matches(program.Warnings, "cross drum groups") {
		t.Errorf("the warnings are %v", program.Warnings)
	}
	tolerance{}.compare(t, valuesOn(t, pageOf(t, program, nil)), c.want)
}
