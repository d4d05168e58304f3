// Package lazy puts off work until its result is wanted, so that nothing in frontends
// slows the start of a command that does not use it. For a table, use [sync.OnceValue].
package lazy

import (
	"regexp"
	"sync"
)

// Pattern returns a regular expression that is compiled when it is first wanted.
func Pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
