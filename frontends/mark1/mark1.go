// Package mark1 is the front end for Brooker's Autocode for the Manchester
// Mark I (1954-55). docs/mark1-autocode.md describes the language.
//
// A line holds one operation. The translator stored each line as it read the
// tape, but obeyed at once any in brackets; so a bracketed jump starts the
// program, which takes its data from what follows. The IR holds such a tape as it
// stands, and ir/lower works out what it does. Here the work goes
//
//	scan     a line to tokens
//	tape     lines to instructions, by the rules in grammar.go, and data
//	check    names, labels and kinds of number; the limits of 1955
//	habits   what to write instead, on a line that is refused
//	phrases  instructions, data and comments to the IR
//	warnings sound lines that may not mean what they seem to
//
// For an editor, tokens.go says what each piece of a line is, and labels.go where each jump leads.
package mark1

import (
	"slices"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// Compile translates the tapes of one program, read in turn. The numbers in data,
// if it is not nil, are carried in the program after any on those tapes. If there
// are errors the program is nil. Strict enforces the limits of 1955 and refuses
// modern extras.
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
	t.readAll(files)
	if data != nil {
		t.addData(data, 1, true)
		files = append(slices.Clip(files), data)
	}
	if !t.Full() {
		t.check(files[0].Name)
	}
	if t.Failed() {
		t.Explain(habits(), habitText, files...)
		return nil, t.Diagnostics(files...)
	}
	t.warn()
	return t.program(), t.Diagnostics(files...)
}
