// Package irtext is the front end for the IR's own text form, which docs/ir.md describes.
package irtext

import (
	"strings"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// Dialect is the text form of the IR.
var Dialect = &frontends.Dialect{
	Name:      "ir",
	Title:     "IR text",
	Ending:    ".ir",
	ReadsData: true,
	Recognise: func(f *source.File) bool { return strings.HasPrefix(f.Text, "ir ") },
	Compile:   compile,
}

func compile(in frontends.Input, _ bool) (*ir.Program, source.Diagnostics) {
	if len(in.Program) > 1 {
		return nil, source.Refuse(in.Program[1].Name, "a program in IR text is one file")
	}
	file := in.Program[0]
	p, err := ir.Parse(file.Name, file.Text, runtime.Library)
	return p, source.Diagnose(err, file.Name)
}
