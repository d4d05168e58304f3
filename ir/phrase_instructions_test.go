package ir_test

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

func TestMisusedInstructions(t *testing.T) {
	for body, want := range map[string]string{
		"instruction STOP; stop":                 "no other statements",
		"instruction GO":                         "is not an order",
		"instruction SP 3":                       "no instruction is numbered 3",
		"instruction 1 STOP; instruction 1 STOP": "two instructions are numbered 1",
		"instruction 1 SR 1":                     "cannot obey 1 alone",
		"instruction 1 D x = x; instruction D x = x; instruction SR 1": "cannot obey 1 alone",
		"instruction 1 STOP; instruction 2 SP x: 2, 1":                 "must rise",
		"instruction 16000 STOP; instruction PRINT x":                  "numbered from 1 to 16000",
		"instruction PRINT a_[floor(x)]":                               "a subscript is a constant or",
		"instruction equation x = gill.q":                              "not the program's",
		"instruction ASSIGN x":                                         "wrong operands",
		"instruction ASSIGN a_[0]":                                     "at least one element",
		"instruction table a_[1] = by 1.0 to 2.0":                      "cannot start with an increment",
		"instruction table a_[1] = 1.0, by -1.0 to 2.0":                "do not lead to 2",
		"instruction table a_[1] = 1.0, by 1.0 to 4.0":                 "must fit",
	} {
		text := "ir 1\nvar x real\nvar a_[0..3] real\nroutine main()\n" + strings.ReplaceAll(body, ";", "\n") + "\nend\n"
		p, err := ir.Parse("t.ir", text, runtime.Library)
		if err == nil {
			err = ir.Verify(p, runtime.Library)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", body, err, want)
		}
	}
}
