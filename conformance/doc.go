// Package conformance runs suites of cases, written as plain text, on every machine and on
// the evaluator, or on somebody else's implementation. docs/conformance.md gives the format.
package conformance

import (
	"embed"
	"io/fs"
)

//go:embed suite
var builtIn embed.FS

// BuiltIn returns the project's own suite.
func BuiltIn() fs.FS {
	suite, _ := fs.Sub(builtIn, "suite")
	return suite
}
