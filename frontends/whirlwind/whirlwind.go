// Package whirlwind compiles the language of Laning and Zierler's "A Program for
// Translation of Mathematical Equations for Whirlwind I" (1954). Section numbers
// are that manual's; docs/laning-zierler.md describes the dialect.
//
// A program is a list of instructions, most of them equations, obeyed in turn.
// Layout means nothing: an equation ends at its comma, a PRINT at its period,
// and a variable is one letter, so that "ab" is a product. The work goes
//
//	scan       characters to tokens
//	parse      tokens to instructions, one at a time, by the rules in grammar.go
//	check      equation numbers, jumps, subscripts and tables; the limits of 1954
//	misread    warnings of sound text that a modern writer would read otherwise
//	lower      instructions to IR, one for one
//
// For an editor, tokens.go says what each of the scanner's tokens means, in the words of vocabulary.txt.
package whirlwind

import (
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// Compile translates the tapes of one program, read in turn. If there are errors
// the program is nil. Strict enforces the limits of 1954 and refuses comments.
func Compile(files []*source.File, strict bool) (*ir.Program, source.Diagnostics) {
	return compileInput(frontends.Input{Program: files}, strict)
}

func compileInput(in frontends.Input, strict bool) (*ir.Program, source.Diagnostics) {
	files := in.Program
	if len(files) == 0 {
		return nil, syntax.NoTape()
	}
	report := syntax.Report{Tentative: in.Tentative}
	p := parse(files, strict, &report)
	if !report.Full() {
		p.check()
		if strict {
			p.checkPeriodLimits()
		}
	}
	if report.Failed() {
		return nil, report.Diagnostics(files...)
	}
	return p.lower(), report.Diagnostics(files...)
}
