package backends_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// faulty writes a Laning and Zierler program that jumps about until it meets an alarm of some kind.
func faulty(r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	const numbered = 6
	target := func() string { return fmt.Sprint(1 + r.IntN(numbered)) }
	function := pick("F1(k)", "F23(k)", "F5(n/8)", "F13(9 n)", "F10(k)", "k^-3")
	equation := func() string {
		return pick("n = n + 1", "k = k - 1", "k = k - 1", "e = n - 4.5", "e = k", "e = 1", "y = x", "x = 3 x x", "x = 1000 x + y",
			"y = 1/k", "y = (x + 1)/(k - 1)", "y = (x + y)(x - y)/(k k)", "a|k = n", "y = a|n", "y = "+function) + ","
	}
	lines := []string{"ASSIGN a|7,", "x = 2,", fmt.Sprintf("k = %d,", r.IntN(8)), "h = 1,", "u = " + target() + ","}
	stepAt := r.IntN(3 * numbered)
	for number := 1; number <= numbered; number++ {
		lines = append(lines, fmt.Sprint(number, " ", equation()))
		if number == stepAt {
			lines = append(lines, "D z = k,", equation(), "D w = 1/(z - 2),")
		}
		for range r.IntN(3) {
			lines = append(lines, pick(equation(), equation(), "PRINT k.", pick("CP ", "SR ", "CR ")+target()+",", pick("CP", "SR", "CR")+" u,"))
		}
	}
	return strings.Join(append(lines, "k = k - 1,", "x = 9 x,", "SP "+target()+",", "100 PRINT k, n.", "STOP"), "\n")
}

var postMortem = regexp.MustCompile(`(?s)alarm in.*`)

// alarmOn returns the post-mortem that Whirlwind types, and whether the program had a table for it.
func alarmOn(t *testing.T, text string, plain bool) (typed string, hasTable bool) {
	t.Helper()
	p, err := autocode.Compile(t.Context(), autocode.Options{Machine: "whirlwind", Plain: plain}, autocode.File{Name: "p.lz", Data: []byte(text)})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	var page strings.Builder
	if _, err := p.Run(t.Context(), autocode.RunOptions{Page: &page, MaxSteps: 1_000_000}); err != nil {
		t.Fatal(err)
	}
	return postMortem.FindString(page.String()), strings.Contains(p.Assembly(), "alarm.table:")
}

// Without the optimiser every equation records its number, which is the plain way to the answer.
func TestAddressTellsWhatMarksDo(t *testing.T) {
	count, located := programs()*4, 0
	for seed := range uint64(count) {
		text := faulty(rand.New(rand.NewPCG(seed, 16)))
		want, _ := alarmOn(t, text, true)
		got, hasTable := alarmOn(t, text, false)
		if got != want && want != "" {
			t.Fatalf("seed %d: typed %q, want %q\n%s", seed, got, want, text)
		}
		if hasTable && want != "" {
			located++
		}
	}
	if located < count/2 {
		t.Errorf("only %d of %d alarms were found from their addresses", located, count)
	}
}

func TestPostMortemNamesTheLastTwoEquations(t *testing.T) {
	overlaid := strings.Repeat("y = x y + x/3 - 2,\n", 200)
	for _, c := range []struct {
		name, text, want string
		hasTable         bool
	}{
		{"first", "x = 1/y,", "alarm in 101\n", true},
		{"entering a loop", "k = 0,\n1 x = 1/k,\nk = k - 1,\nSP 1,", "alarm in 1 after 101\n", true},
		{"going round it", "k = 2,\n1 x = 1/k,\nk = k - 1,\nSP 1,", "alarm in 1 after 102\n", true},
		{"within a function", "k = -1,\ny = 2,\nx = F1(k),", "alarm in 103 after 102\n", true},
		{"under SR", "k = 0,\nSR 7,\nSTOP\n7 x = 1/k,", "alarm in 7 after 101\n", true},
		{"after SR", "SR 7,\nx = 1/k,\n7 k = 0,", "alarm in 101 after 7\n", true},
		{"in an overlay", "x = 0,\n" + overlaid + "y = 1/x,", "alarm in 302 after 301\n", false},
	} {
		got, hasTable := alarmOn(t, c.text+"\nSTOP", false)
		if got != c.want || hasTable != c.hasTable {
			t.Errorf("%s: typed %q, want %q; has a table: %v", c.name, got, c.want, hasTable)
		}
	}
}
