package opt_test

import (
	"math"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/opt"
)

func TestFold(t *testing.T) {
	value := func(p *ir.Program) string { return ir.Format(p.Routines[0].Body[0].(*ir.Assign).Value) }
	parse := func(e string) *ir.Program {
		p, err := ir.Parse("t.ir", "ir 1\nvar x real\nroutine main()\nx = "+e+"\nend\n", nil)
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	holds := func(v float64) bool { return v == 0 || 1e-19 < math.Abs(v) && math.Abs(v) < 1e19 }
	for from, to := range map[string]string{
		"x * (2.0 * 3.0 + 1.0)":    "x * 7.0",
		"x + 10.0 ^ 2":             "x + 100.0",
		"x + float(wrap(300 * 2))": "x + -424.0",
		"0.0 - x":                  "-x",
		"1.0 * x + 0.0":            "x",
		"x / 8.0":                  "x * 0.125",
		"x ^ 3.0":                  "x ^ 3",
		"x + float(check(floor(2.5), 1, 3, subscript))": "x + 2.0",

		// These must reach the machine.
		"x / 3.0":                          "x / 3.0",
		"1.0 / 0.0":                        "1.0 / 0.0",
		"1.0e10 * 1.0e10":                  "1.0e10 * 1.0e10",
		"1.0e30 * 1.0e-15":                 "1.0e30 * 1.0e-15",
		"(0.0 - 2.0) ^ 0.5":                "(-2.0) ^ 0.5",
		"float(check(4, 1, 3, subscript))": "float(check(4, 1, 3, subscript))",
	} {
		if got, want := value(opt.Fold(parse(from), opt.Target{Holds: holds})), value(parse(to)); got != want {
			t.Errorf("%s: got %s, want %s", from, got, want)
		}
	}
}
