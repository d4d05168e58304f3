package mercury

import (
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// Recognise reports whether f looks like this dialect: whether two thirds of its first
// lines are sound statements.
func Recognise(f *source.File) bool {
	const sample = 40
	sound, seen := 0, 0
	for text := range strings.Lines(syntax.Sample(f)) {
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

// typicalLine matches a label, a cycle, a group of variables, a function or one of the language's words.
var typicalLine = lazy.Pattern(`(?i)^\d+ *\)|^[i-t] *= *\w+ *\( *-? *\w+ *\) *\w+ *(//|$)|^[a-hu-zπ] *(→|->) *\d|φ|≈|` +
	`^(repeat|end|close|newline|space|caption|title|hoot|halt|up|rmp) *(//|$)|` +
	`^(chapter|variables|jump|across|down) *\d|^(print *\(.*\) *\w+ *,|read *\(|int *step)`)

func isLandmark(line string) bool { return typicalLine().MatchString(line) }
