package whirlwind

import (
	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// Recognise reports whether f looks like this dialect: whether sound instructions
// make up at least half of its start. It need not be a whole program.
func Recognise(f *source.File) bool {
	const sample = 1000 // tokens
	var unheard syntax.Report
	tokens, _ := scan(nil, &source.File{Text: syntax.Sample(f)}, false, &unheard)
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

// typicalLine matches an equation that ends with its comma, or an order in capitals.
var typicalLine = lazy.Pattern(`^[^#]*=[^#]*, *(#.*)?$|^[^#=]*[a-z]\|[^|]*=|=.*\bF[\^⁰¹²³⁴-⁹]|` +
	`(^|,)[\d.\s]*(PRINT +[a-z]|STOP *(#|$)|[SC][PR] *\d|ASSIGN\b|D[a-z] *=)|^[\d.\s]*(?i:print) [a-z][^ ]*(, *[^ ]+)*\.$`)

func isLandmark(line string) bool { return typicalLine().MatchString(line) }
