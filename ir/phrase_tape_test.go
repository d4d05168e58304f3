package ir_test

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
)

func TestAMisusedTapeIsRefused(t *testing.T) {
	const start = "\nline ( goto 1 )"
	for body, want := range map[string]string{
		"line 1: v1 = n1" + start:                   "do not mix",
		"line 1: n1 = 2.5" + start:                  "whole number",
		"line 1: n1 = function 1(n2)" + start:       "functions do not work on indices",
		"line 1: v1 = function 7(v2)" + start:       "wrong number of operands",
		"line 1: v1 = v2 ^ v3" + start:              "operation is unknown",
		"line 1: w1 = 2.0" + start:                  "has no w1",
		"line 1: 2.0 = v1" + start:                  "not in a constant",
		`line 1: "*" halt` + start:                  "no result to print",
		`line 1: "Q" v1 = v2 + v4` + start:          "even variables",
		"line 1: goto v1" + start:                   "a jump is to a label",
		"line 1: halt":                              "needs a bracket",
		"numbers (1.0)\nline 1: halt" + start:       "after a closed bracket",
		"line ( 1: halt )":                          "cannot have a label",
		"line 1: halt" + start + "\nstop":           "whole of a program",
		"stop\nline 1: halt" + start:                "whole of a program",
		start + "\nnumbers apart (1.0)\nline halt ": "come last",
	} {
		p, err := ir.Parse("tape.ir", "ir 1\nroutine main()\n"+body+"\nend\n", nil)
		if err == nil {
			err = ir.Verify(p, nil)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", body, err, want)
		}
	}
}
