package mark1

import (
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// Recognise reports whether f looks like this dialect: whether most lines up to a
// starting jump are sound or, failing such a jump, all of them are.
func Recognise(f *source.File) bool {
	const sample = 1000 // lines
	sound, seen := 0, 0
	assigns := false
	for text := range strings.Lines(syntax.Sample(f)) {
		text, _, _ = strings.Cut(text, commentMark)
		tokens := scan(syntax.LineStart(f.Name, 1), text)
		if len(tokens) == 0 {
			continue
		}
		seen++
		if seen > sample {
			return assigns && 3*sound >= 2*seen
		}
		in, mismatch := grammar.Parse(tokens)
		if mismatch != nil {
			continue
		}
		sound++
		if in.Jump != nil && in.Close != nil {
			return 2*sound >= seen
		}
		assigns = assigns || in.Equation != nil && in.Equation.Target != nil
	}
	return assigns && sound == seen
}

// typicalLine matches an equation for a numbered variable, a jump or a halt.
var typicalLine = lazy.Pattern(`(?i)^[(\d\s*PXYZQ]*((vn|v|n) ?\d+ *=|j ?n?\d+ *(,|\)|;|$)|H *(\)|;|$))`)

func isLandmark(line string) bool { return typicalLine().MatchString(line) }
