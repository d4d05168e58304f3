package whirlwind

import (
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// Recognise reports whether f looks like this dialect: whether sound instructions
// make up at least half of its start. It need not be a whole program.
func Recognise(f *source.File) bool {
	const sample = 1000 // tokens
	var unheard syntax.Report
	tokens := scan(nil, &source.File{Text: syntax.Sample(f)}, false, &unheard)
	sound, seen := 0, 0
	for len(tokens) > 0 && seen < sample {
		n := extent(tokens)
		if _, mismatch := grammar.Parse(tokens[:n]); mismatch == nil {
			sound += n
		}
		seen += n
		tokens = tokens[n:]
	}
	return sound > 0 && 2*sound >= seen
}
