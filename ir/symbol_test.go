package ir_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
)

func TestANameIsAsWrittenUnlessAClauseSaysOtherwise(t *testing.T) {
	for declaration, want := range map[string][]string{
		`var x_3 real`:                 {"x_3"},
		`var hidden real`:              {"hidden"},
		`var x_3 real as "x|3"`:        {"x|3"},
		`var p real as "π" or "pi"`:    {"π", "pi"},
		`var count int 0..9 hidden`:    nil,
		`var a[0..3] real of main = 1`: {"a"},
	} {
		v := mustParse(t, "ir 1\n"+declaration).Vars[0]
		if got := v.Written(); !slices.Equal(got, want) {
			t.Errorf("%s is written %q, want %q", declaration, got, want)
		}
	}
}

func TestVerifyRefusesASymbolThatCannotBeTrue(t *testing.T) {
	for declaration, want := range map[string]string{
		`var x real as ""`:                            "is empty",
		`var x real as "y" hidden`:                    "is hidden",
		`var a[0..3] real element "a()"`:              "needs one #",
		`var a[0..3] real sizes(2, 3)`:                "multiply to its length",
		`var a[0..3] real sizes(-2, -2)`:              "must be positive",
		`var x real sizes(1)`:                         "multiply to its length",
		`var x real arguments(value)`:                 "must be a table",
		`var x real plus y times 10`:                  "must be scalars",
		"var x real plus a times 9\nvar a[0..1] real": "must be scalars",
		"var x real plus y times 0\nvar y real":       "units of 2",
	} {
		err := ir.Verify(mustParse(t, "ir 1\n"+declaration+"\nroutine main()\nend"), nil)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", declaration, err, want)
		}
	}
}
