package ir_test

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

func TestMisusedCommandsAreRefused(t *testing.T) {
	const start = "ir 1\nvar x real\nvar i int -512..511\nvar a[0..2] real\nroutine main()\ntop:\n"
	for statement, want := range map[string]string{
		"command up()":                             "there is no command up",
		"command φ15(x, x)":                        "φ15 takes 3 operands, not 2",
		"command poly(x, x, 1) into x":             "operand 2 of poly must be an element",
		"command max(a[0], 0, 2) into x":           "result 1 of max must be a scalar of type",
		"command φ6(x, 1)":                         "φ6 takes 1 result, not 0",
		"command φ7(x, 1, x + x)":                  "one element, or else scalars",
		"command link(3) into i goto 4 top":        "a link to a number needs one case",
		"command read(x) into i":                   "the value must be an integer",
		"transfer across()":                        "across needs a label",
		"transfer jump(i) goto 1 top, 1 top":       "case 1 appears twice",
		"transfer jump(i) goto 1 nowhere":          "label nowhere is not defined",
		"directive chapter 1":                      "takes 3 numbers, not 1",
		"end\nroutine other()\ncommand preserve()": "a command belongs in main",
	} {
		p, err := ir.Parse("p.ir", start+statement+"\nend\n", runtime.Library)
		if err == nil {
			err = ir.Verify(p, runtime.Library)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", statement, err, want)
		}
	}
}
