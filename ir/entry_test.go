package ir_test

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
)

func TestMisusedEquationsAreRefused(t *testing.T) {
	const start = "ir 1\nvar x real\nvar n int 0..9\nvar a[0..2] real\nvar y[1..3] real sizes(3) arguments(value)\n" +
		"routine e(t real)\ndefine y{t} = t\nend\nroutine main()\n"
	for statements, want := range map[string]string{
		"x = a{x}":                             "to have entries",
		"x = y{x, x}":                          "takes 1 argument, not 2",
		"x = y{n}":                             "must be a real",
		"x = y[1]":                             "is a function",
		"y{x + 1.0} = x":                       "a constant or a scalar",
		"define x = 1.0":                       "only statement",
		"compute x by e":                       "equation of something else",
		"compute x by main":                    "consists of a define",
		"vary v: x from 0.0 by 1.0 to 2.0":     "has no repeat",
		"vary v: n in (1.0)\nrepeat v":         "only a real",
		"vary v: x in (x * x)\nrepeat v":       "a constant or a scalar",
		"end\nroutine f(t real)\ndefine x = t": "parameters of an equation",
	} {
		p, err := ir.Parse("p.ir", start+statements+"\nend\n", nil)
		if err == nil {
			err = ir.Verify(p, nil)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", statements, err, want)
		}
	}
}
