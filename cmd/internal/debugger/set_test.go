package debugger

import (
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// debugged returns all that is shown by some commands.
func debugged(t *testing.T, o autocode.Options, source autocode.File, commands ...string) string {
	t.Helper()
	p, err := autocode.Compile(t.Context(), o, source)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	d, err := New(p, autocode.RunOptions{}, &out)
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range commands {
		if err := d.Obey(t.Context(), line); err != nil {
			t.Fatalf("%s on %s: %v", line, o.Machine, err)
		}
	}
	return out.String()
}

// Only a program compiled without Debug has several buffers. The elements that are set lie in
// a buffer, on the drum, and in a page that has never been used.
func TestSetReachesEveryBuffer(t *testing.T) {
	source := autocode.File{Name: "p.uni", Data: []byte(`UNICODE PROGRAM .
DIMENSION A(6000) .
START .
VARY I 1(1)500 SENTENCE 1 .
1 A(I) = I .
VARY I 1(1)500 SENTENCE 2 .
2 REPLACE T BY T + A(I) .
REPLACE T BY T + A(5000) + A(4999) .
TYPE T .
STOP .
END OF TAPE .
`)}
	for _, machine := range []string{"whirlwind", "mercury", "1103a"} {
		got := debugged(t, autocode.Options{Machine: machine, Plain: true}, source,
			"break 7 if I = 40", "continue", "set A(42) = 0", "set A(300) = 0", "set A(5000) = 4000", "continue")
		if want := "T = 128908"; !strings.Contains(got, want) { // 500 × 501 / 2 − 42 − 300 + 4000
			t.Errorf("%s: want %s in\n%s", machine, want, got)
		}
	}
}

// So many arrays, with subscripts that are not known, have to share a pool.
func TestSetGivesASparseElementAPlace(t *testing.T) {
	text := "n = F1(810000),\n"
	for _, name := range "abcdefghijklmopqrstuvw" {
		text += string(name) + "|n = 1,\n"
	}
	text += "1 n = n + 1, x = a|n + b|n + c|n,\nSTOP\n"
	for _, machine := range []string{"whirlwind", "mercury", "1103a"} {
		got := debugged(t, autocode.Options{Machine: machine, Debug: true}, autocode.File{Name: "p.lz", Data: []byte(text)},
			"break label 1", "continue", "set a|901 = 2", "set b|901 = 3", "set b|901 = 5", "continue", "print x", "print a|900")
		if !strings.HasSuffix(got, "x = 7\na|900 = 1\n") {
			t.Errorf("%s:\n%s", machine, got)
		}
	}
}
