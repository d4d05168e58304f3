// Package mark1 is the front end for Brooker's Autocode for the Manchester
// Mark I (1954-55). docs/mark1-autocode.md describes the language.
//
// A line holds one operation. The translator stored each line as it read the
// tape, but obeyed at once any in brackets; so a bracketed jump starts the
// program, which takes its data from what follows. When the program runs off its
// end, the translator reads on from wherever the tape then stands. Here the whole
// tape is compiled at once, and the program keeps count of how much has been
// "read": see control.go, labels.go and reading.go. The work goes
//
//	scan     a line to tokens
//	tape     lines to instructions, by the rules in grammar.go, and data
//	check    names, labels and kinds of number; the limits of 1955
//	habits   what to write instead, on a line that is refused
//	lower    instructions to one IR routine
//	indices  how far each can go, and so how to hold it and how many variables are needed
//	warnings sound lines that may not mean what they seem to
package mark1

import (
	"slices"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// Compile translates the tapes of one program, read in turn. The numbers in data,
// if it is not nil, are carried in the program after any on those tapes. If there
// are errors the program is nil. Strict enforces the limits of 1955 and refuses
// modern extras.
func Compile(files []*source.File, data *source.File, strict bool) (*ir.Program, source.Diagnostics) {
	if len(files) == 0 {
		return nil, syntax.NoTape()
	}
	t := &tape{strict: strict}
	t.readAll(files)
	if data != nil {
		t.data.Add(data, 1, &t.Report)
		files = append(slices.Clip(files), data)
	}
	if !t.Full() {
		t.check(files[0].Name)
	}
	if t.Failed() {
		t.Explain(habits(), habitText, files...)
		return nil, t.Diagnostics(files...)
	}
	program := lower(t)
	t.warn() // after lowering, which finds the variables that an index can select
	return program, t.Diagnostics(files...)
}
