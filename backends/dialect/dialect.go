// Package dialect turns the IR back into source text, so that a program can be
// translated from one dialect to another, or tidied in its own.
//
// Each dialect that can be written has a package under internal, and a line in the table
// here. Package internal/core holds what they share, and describes the way a program travels.
package dialect

import (
	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/dialect/internal/laning"
	"github.com/autocode/autocode/backends/dialect/internal/mark1"
	"github.com/autocode/autocode/backends/dialect/internal/mercury"
	"github.com/autocode/autocode/backends/dialect/internal/unicode"
	"github.com/autocode/autocode/ir"
)

var targets = []*core.Target{laning.Target, mercury.Target, mark1.Target, unicode.Target}

// Targets returns the names of the dialects that can be written.
func Targets() (names []string) {
	for _, t := range targets {
		names = append(names, t.Name)
	}
	return names
}

// A Result is a translated program.
type Result struct {
	Text     string
	Warnings []*ir.Error
	// Renamed lists, as "n is now k", the renamings for which Text has no comment.
	Renamed []string
	// Restated says that the dialect had words for all of the program, which was therefore
	// only tidied. It keeps the limits of the period only if its source did.
	Restated bool
	// Commented is set if the dialect had no comments in its day. It is Text with modern ones:
	// the source's, a heading for each subroutine, and the renamings.
	Commented string
}

// Translate writes a verified program in one of the [Targets], with the period's symbols
// or in ASCII. An error is one or more *ir.Error.
func Translate(p *ir.Program, to string, ascii bool) (*Result, error) {
	for _, t := range targets {
		if t.Name == to {
			result, err := core.Translate(p, t, ascii)
			return (*Result)(result), err
		}
	}
	return nil, &ir.Error{Message: "there is no way to write dialect " + to}
}
