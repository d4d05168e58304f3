package mercury

import (
	"strings"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// Recognise reports whether f looks like this dialect: whether two thirds of its first
// lines are sound statements.
func Recognise(f *source.File) bool {
	const sample = 40
	sound, seen := 0, 0
	for text := range strings.Lines(f.Text) {
		if seen == sample || isArrow(text) {
			break
		}
		var unheard syntax.Report
		tokens, ok := scan(f.Name, 1, text, false, &unheard)
		if ok && len(tokens) == 0 {
			continue
		}
		seen++
		if !ok {
			continue
		}
		if _, mismatch := grammar.Parse(tokens); mismatch == nil {
			sound++
		}
	}
	return sound > 0 && 3*sound >= 2*seen
}
