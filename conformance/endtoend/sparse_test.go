package endtoend

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

const alphabet = "abcdefghijklmnopqrstuvwxyz"

// A stretch is some elements of one letter: first, first + step, and so on.
type stretch struct {
	letter             byte
	first, step, count int
}

// value is what the programs below store in an element.
func (s stretch) value(subscript int) float64 { return float64(int(s.letter)*2000 + subscript) }

// fillAndSum writes a program that stores in every element of the stretches, and then prints
// the sum of each, less the letter's part. Unless plain is set, subscripts come by way of a
// division, so that the compiler cannot tell how high they go.
func fillAndSum(heading string, plain bool, stretches []stretch) (source string, sums []float64) {
	var b strings.Builder
	b.WriteString(heading + "\nw = 2,\n")
	label := 0
	loop := func(s stretch, body string) {
		label++
		subscript := "n"
		if !plain {
			subscript = "2n/w"
		}
		last := s.first + s.step*(s.count-1)
		fmt.Fprintf(&b, "n = %d, %d k = %s, %s, n = n + %d, e = n - %d.5, CP %[2]d,\n", s.first, label, subscript, body, s.step, last)
	}
	for _, s := range stretches {
		loop(s, fmt.Sprintf("%c|k = n + %g", s.letter, s.value(0)))
	}
	for _, s := range stretches {
		b.WriteString("s = 0,\n")
		loop(s, fmt.Sprintf("s = s + (%c|k - %g)", s.letter, s.value(0)))
		b.WriteString("PRINT s.\n")
		sums = append(sums, float64(s.count*s.first+s.step*s.count*(s.count-1)/2))
	}
	return b.String() + "STOP\n", sums
}

// eachLetter gives every one of the letters the same stretch.
func eachLetter(letters string, first, step, count int) (stretches []stretch) {
	for i := range len(letters) {
		stretches = append(stretches, stretch{letters[i], first, step, count})
	}
	return stretches
}

func TestLettersShareTheRoom(t *testing.T) {
	slow(t)
	const tables = "ASSIGN x|1000, ASSIGN y|1000, ASSIGN z|1000,"
	for name, c := range map[string]struct {
		heading   string
		plain     bool
		stretches []stretch
	}{
		"low subscripts":     {"", true, eachLetter(alphabet, 1, 1, 9)},
		"unknown subscripts": {"", false, eachLetter(alphabet, 0, 1, 9)},
		"one long letter":    {"", false, append(eachLetter(alphabet[1:17], 1, 1, 3), stretch{'a', 824, 1, 200})},
		"high beside tables": {tables, true, append(eachLetter(alphabet[:23], 933, 10, 10), eachLetter("xyz", 1, 333, 4)...)},
	} {
		source, sums := fillAndSum(c.heading, c.plain, c.stretches)
		t.Run(name, func(t *testing.T) {
			everywhere(t, func(t *testing.T, machine string) {
				page, _ := outcome(t, machine, text("p.lz", source), "")
				tolerance{relative: 1e-7}.compare(t, valuesOn(t, page), sums)
			})
			t.Run("in UNICODE", func(t *testing.T) {
				translation, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: "unicode"}, text("p.lz", source))
				if err != nil {
					t.Fatal(err)
				}
				page, _ := outcome(t, "1103a", text("p.uni", translation.Text), "")
				tolerance{relative: 1e-7}.compare(t, valuesOn(t, page), sums)
			})
		})
	}
}

// Tables leave Whirlwind's drum too little room for this letter's 1,024 elements.
const crowded = "ASSIGN x|9999, ASSIGN y|1500, n = 1, x|n = 1, y|n = x|n,\n"

func TestFullPoolIsAFault(t *testing.T) {
	source := crowded + "n = 1023,\n1 a|n = n, n = n - y|1, e = -n, CP 1, PRINT a|1. STOP"
	_, result := outcome(t, "whirlwind", text("p.lz", source), "")
	if !faultsAt(result, 3, "no room") {
		t.Errorf("got %v, want no room at line 3", result.Report)
	}
}

// Reading an element takes no place, and the debugger finds those that have one.
func TestPooledElementsAreSeen(t *testing.T) {
	source := crowded + "n = 1000, a|n = 7, a|2 = 5, n = 1, b|n = 3, n = 1023,\n1 s = s + a|n + b|1, n = n - y|1, e = -n, CP 1, PRINT s. STOP"
	program, err := autocode.Compile(t.Context(), autocode.Options{Plain: true}, text("p.lz", source))
	if err != nil {
		t.Fatal(err)
	}
	session, err := program.Start(autocode.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	_, err = session.Run(t.Context(), autocode.DefaultMaxSteps, nil)
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]float64{"s": 7 + 5 + 3*1023, "a|1000": 7, "a|2": 5, "a|999": 0, "b|1": 3, "b|900": 0} {
		_, read, err := session.Variable(name)
		if err != nil {
			t.Fatal(err)
		}
		if got := read()[0]; got != want {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
}
