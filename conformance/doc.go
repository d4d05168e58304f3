// Package conformance runs suites of cases, written as plain text, on every machine and on
// the evaluator, or on somebody else's implementation. docs/conformance.md gives the format.
//
// [Load] reads the cases, [Options.Choose] selects some, and [Run] makes a [Trial] of each on each
// of its machines. [Summary], [JSON] and [JUnit] report the trials.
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
