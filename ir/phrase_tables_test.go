package ir_test

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

func TestMisuseOfReportsAndHeadings(t *testing.T) {
	const declarations = "ir 1\nvar x real\nvar n int 0..9\nvar a[1..2] real sizes(2)\nvar g[1..1] real in a[2] sizes(1)\nroutine main()\n"
	for body, want := range map[string]string{
		`write 11 "": "X" x`:                                   "numbered from 1 to 10",
		`write 3 "": "" x, "" x, "" x, "" x, "" x, "" x`:       "at most 5 columns",
		`write 3 "": "X" x all (a)`:                            "needs a subscript",
		`type "N" n`:                                           "must be a real",
		`heading preface`:                                      "there is no heading preface",
		`heading result`:                                       "one result",
		`heading sub "F"`:                                      "must begin a subprogram",
		"heading program\ncode \"PS\"":                         "name its machine",
		"end\nroutine f(p real)\nheading sub \"F\" (g)":        "a whole array",
		"end\nroutine f(p real)\nheading sub \"F\" (a)\nx = p": "only keeps a place",
	} {
		p, err := ir.Parse("misuse.ir", declarations+body+"\nend\n", runtime.Library)
		if err == nil {
			err = ir.Verify(p, runtime.Library)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngot %v, want %q", body, err, want)
		}
	}
}
