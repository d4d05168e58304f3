// Package unicode is the front end for Remington Rand's UNICODE, as its
// preliminary manual of 1957 describes it.
//
// A tape is cut into numbered lines, corrections are merged in, and the lines are
// sorted into a program and its subprograms. Each defining equation becomes an IR
// routine, and so does each subprogram, once for every set of arrays that it is
// given. Equations, functions and VARY stay in the high form, which package lower writes out.
//
// docs/unicode.md describes the language, and docs/unicode-tapes.md its reports and its data phase.
package unicode

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// Tapes are what the compiler is given. Its Program is the program's tape, and then any
// overflow tapes or library tapes.
type Tapes frontends.Input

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

	hasOrders    bool                      // a sentence in machine language has been met
	unreadEnds   []ir.Pos                  // of the sentences that could not be read
	ifArctangent map[lexer.Position]string // warnings that hold only if ATAN there is the library's

	spareTokens []lexer.Token // the room in which each sentence in turn is cut up

	betweenSentences func(text) // if set, is shown each period and each comment
}

// Compile translates a program. If there are errors the program is nil. Strict
// enforces the manual's limits.
func Compile(t Tapes, strict bool) (*ir.Program, source.Diagnostics) {
	if len(t.Program) == 0 {
		return nil, syntax.NoTape()
	}
	c := &compilation{strict: strict}
	c.Tentative = t.Tentative
	lines, libraries := c.merge(t)
	if c.Full() {
		return nil, c.Diagnostics(t.all()...)
	}
	main, subprograms := c.sort(t.Program[0], lines, libraries)
	p := c.lower(main, subprograms, t)
	if c.Failed() {
		return nil, c.explained(t)
	}
	return p, c.Diagnostics(t.all()...)
}

// A Line is one line of the edited record. A whole Number has .0 added.
type Line frontends.Line

// Lines returns a program that compiles, with its corrections merged in.
func Lines(t Tapes) (record []Line) {
	lines, _ := new(compilation).merge(t)
	for _, l := range lines {
		record = append(record, Line{Number: l.number, Text: l.String(), Pos: syntax.At(l.start())})
	}
	return record
}
