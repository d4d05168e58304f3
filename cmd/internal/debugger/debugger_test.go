package debugger

import (
	"flag"
	"io"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/autocode/autocode"
)

// Whatever is typed, the program that is then restarted and run prints what it should.
func TestAnyCommands(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	flag.Set("rapid.seed", "1954")
	words := append(Commands(), "label", "line", "address", "*", "*40", "0", "1", "3", "-1", "0100", "77777", "99999999999999999999",
		"x", "a|", "a|n", "a(", "a(,)", "|", "sqrt", "v.x+1", "+", ":", "p.lz:2", ":2", "+1", "π",
		"if", "=", "x=1e99", "x=2", "a|n=x", "$", "$ac", "pc", "c", "q", "restart", "x#1", "all", "3 if x<a|n", "2 if *40=1", "2 if $pc>")
	for _, machine := range []string{"whirlwind", "mercury", "1103a"} {
		source := autocode.File{Name: "p.lz", Data: []byte("a|3 = 4, n = 3,\n1 x = F1(a|n),\nPRINT x. STOP")}
		p, err := autocode.Compile(t.Context(), autocode.Options{Machine: machine, Debug: true}, source)
		if err != nil {
			t.Fatal(err)
		}
		rapid.Check(t, func(r *rapid.T) {
			var out strings.Builder
			d, err := New(p, autocode.RunOptions{MaxSteps: 10_000}, &out)
			if err != nil {
				r.Fatal(err)
			}
			for range 20 {
				line := append([]string{rapid.SampledFrom(Commands()).Draw(r, "command")}, rapid.SliceOfN(rapid.SampledFrom(words), 0, 2).Draw(r, "words")...)
				d.Obey(t.Context(), strings.Join(line, " "))
			}
			out.Reset()
			for _, line := range []string{"delete", "restart", "continue", "print x"} {
				if err := d.Obey(t.Context(), line); err != nil && err != io.EOF {
					r.Fatal(err)
				}
			}
			if !strings.HasSuffix(out.String(), "x = 2\n") {
				r.Fatal(out.String())
			}
		})
	}
}
