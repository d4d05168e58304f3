// Package unicode is the front end for Remington Rand's UNICODE, as its
// preliminary manual of 1957 describes it.
//
// A tape is cut into numbered lines, corrections are merged in, and the lines are
// sorted into a program and its subprograms. Each defining equation becomes an IR
// routine, and so does each subprogram, once for every set of arrays that it is
// given. Three steps then need the whole program:
//
//	countPasses    makes each VARY count as it would in exact arithmetic
//	addTolerances  works out how much rounding each argument of a function may hold
//	addKeepers     adds the routines that retain each function's values
//
// docs/unicode.md describes the language.
package unicode

import (
	"slices"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// Tapes are what the compiler is given.
type Tapes struct {
	// Program is the program's tape, and then any overflow tapes or library tapes.
	Program     []*source.File
	Corrections []*source.File
	Library     []*source.File // subprograms, of which only those called are compiled in
	Data        *source.File   // may be nil
}

func (t Tapes) all() []*source.File {
	files := slices.Concat(t.Program, t.Corrections, t.Library)
	if t.Data != nil {
		files = append(files, t.Data)
	}
	return files
}

// A compilation gathers complaints.
type compilation struct {
	syntax.Report
	strict  bool
	damaged bool // a sentence could not be read, so what seems to be missing may not be
	said    map[source.Diagnostic]bool
}

// Compile translates a program. If there are errors the program is nil. Strict
// enforces the manual's limits.
func Compile(t Tapes, strict bool) (*ir.Program, source.Diagnostics) {
	if len(t.Program) == 0 {
		return nil, source.Diagnostics{{Message: "there is no tape to read"}}
	}
	c := &compilation{strict: strict}
	lines, libraries := c.merge(t)
	if c.Full() {
		return nil, c.Diagnostics(t.all()...)
	}
	main, subprograms := c.sort(t.Program[0], lines, libraries)
	p := c.lower(main, subprograms, t.Data)
	if c.Failed() {
		p = nil
	}
	return p, c.Diagnostics(t.all()...)
}

// A Line is one line of the edited record.
type Line struct {
	Number string // the programmer's with .0 added, or the one that the compiler assigns
	Text   string // the sentence and its comment
	Pos    ir.Pos // that of the IR made from it
}

// Lines returns a program that compiles, with its corrections merged in.
func Lines(t Tapes) (record []Line) {
	lines, _ := new(compilation).merge(t)
	for _, l := range lines {
		record = append(record, Line{l.number, l.String(), syntax.At(l.start())})
	}
	return record
}

var landmark = syntax.Pattern(`(?im)^[\d.\sΔ∧△∆]*(UNICODE[ \tΔ∧△∆]+PROGRAM|END[ \tΔ∧△∆]+OF[ \tΔ∧△∆]+TAPE)\b`)

// Recognise reports whether f looks like this dialect.
func Recognise(f *source.File) bool { return landmark().MatchString(f.Text) }
