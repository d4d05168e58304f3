// Package mercury is the front end for Brooker's Mercury Autocode, both as his
// paper of 1958 proposed it and as it was used by 1961.
//
// A program is read a line at a time and sorted into chapters. All of them become
// one IR routine, since any may jump into any other. docs/mercury-autocode.md
// describes the language.
package mercury

import (
	"slices"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// The limits of 1961, which strict enforces.
const (
	periodLabel     = 127
	periodChapter   = 21
	periodVariables = 480
	periodCycles    = 8
)

// Compile translates the tapes of one program. The numbers in data, if it is not
// nil, are carried in the program after any on those tapes. If there are errors the
// program is nil. Strict enforces the limits of 1961 and refuses modern extras.
func Compile(files []*source.File, data *source.File, strict bool) (*ir.Program, source.Diagnostics) {
	return compileInput(frontends.Input{Program: files, Data: data}, strict)
}

func compileInput(in frontends.Input, strict bool) (*ir.Program, source.Diagnostics) {
	files, data := in.Program, in.Data
	if len(files) == 0 {
		return nil, syntax.NoTape()
	}
	t := &tape{strict: strict}
	t.Tentative = in.Tentative
	t.read(files)
	if data != nil {
		t.dataTexts = append(t.dataTexts, dataText{File: data, first: 1})
		files = append(slices.Clip(files), data)
	}
	if t.Full() || t.readings > maxReadings || t.choices > maxChoices {
		return nil, t.Diagnostics(files...)
	}
	p := lower(t)
	t.explain(files)
	return p, t.Diagnostics(files...)
}
