package ranges

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

func TestAllThatAVariableHolds(t *testing.T) {
	const declarations = "ir 1;var x real;var y real;var e real;var i int -512..511;var a[0..2] real = 4.0, 6.0, 9.0;" +
		"routine twice(p real) real;return p + p;end;routine bump();y = y + 1.0;end;routine main();"
	for body, want := range map[string]string{
		"x = 3.0;x = x * x - 20.0":                                "-11..3",
		"x = 0.5":                                                 "not whole",
		"rounded x = y + 1.0":                                     "not whole",
		"l:;x = x + 1.0;goto l":                                   "0..+Inf",
		"l:;x = x + 1.0;if x < 100.0 goto l":                      "0..100",
		"l:;x = x + 3.0;e = x - 6.5;if e < 0.0 goto l":            "0..9",
		"loop l: x from 9.0 by -2.0 to 0.0;repeat l":              "0..9",
		"loop l: i from 1 by 2 to 59 exact;x = float(i);repeat l": "0..59",
		"loop l: i from 1 by 2 to 58 exact;x = float(i);repeat l": "-512..511",
		"loop l: y from 1.0 by 1.0 to 60.0;loop m: e from 1.0 by 1.0 to y;x = 3.0 * y - e;repeat m;repeat l": "-57..179",
		"l:;x = x + 1.0;y = a[check(floor(x + 0.5), 0, 2, subscript)];goto l":                                "0..3",
		"l:;x = x + 1.0;e = x - 3.0;y = a[check(floor(e + 0.5), -2, 2, subscript)];goto l":                   "0..6",
		"y = 7.0;l:;x = x + 1.0;e = y - x;e = a[check(floor(e), 0, 9, subscript)];e = 0.0;goto l":            "0..8",
		"loop l: i from 2 by 1 to 4;x = quotient.nearest(9.0, float(i));repeat l":                            "0..5",
		"l:;e = 7.0 * y;i = 0;m:;x = e;i = i + 1;if i < 3 goto m;y = y + 1.0;if y < 50.0 goto l":             "0..343",
		"rounded x = entier(y + 1.0)":            "-Inf..+Inf",
		"x = a[i]":                               "0..9",
		"x = twice(2.0) + twice(5.0)":            "0..20",
		"y = 1.0;do bump();x = y":                "0..+Inf",
		"x = entier(sin(y))":                     "-Inf..+Inf",
		"l:;x = x * 2.0 + 1.0;if x > 0.0 goto l": "0..+Inf",
		"if y == 0.0 goto l;x = 7.0;l:":          "0..0",
	} {
		p, err := ir.Parse("p", strings.ReplaceAll(declarations+body+";end;", ";", "\n"), runtime.Library)
		if err != nil {
			t.Fatal(err)
		}
		r := Analyse(p).Of(p.Vars[0])
		got := fmt.Sprint(r.Lo, "..", r.Hi)
		if !r.Whole {
			got = "not whole"
		}
		if got != want {
			t.Errorf("%s: x is %s, want %s", body, got, want)
		}
	}
}
