package source

import (
	"fmt"

	"github.com/autocode/autocode/ir"
)

// Refuse returns an error about a whole file.
func Refuse(file, format string, args ...any) Diagnostics {
	return Diagnostics{{Pos: ir.Pos{File: file}, Message: fmt.Sprintf(format, args...)}}
}

// Diagnose turns an error, or several that are joined, into diagnostics. An [ir.Error]
// keeps its place, and any other is taken to be about the named file.
func Diagnose(err error, file string) Diagnostics {
	switch err := err.(type) {
	case nil:
		return nil
	case interface{ Unwrap() []error }:
		var all Diagnostics
		for _, e := range err.Unwrap() {
			all = append(all, Diagnose(e, file)...)
		}
		return all
	case *ir.Error:
		if err.Pos.Line > 0 {
			return Diagnostics{{Pos: err.Pos, Message: err.Message}}
		}
	}
	return Refuse(file, "%v", err)
}
