package unicode

import (
	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/source"
)

var landmark = lazy.Pattern(`(?im)^[\d.\sΔ∧△∆]*(UNICODE[ \tΔ∧△∆]+PROGRAM|END[ \tΔ∧△∆]+OF[ \tΔ∧△∆]+TAPE)\b`)

// Recognise reports whether f looks like this dialect.
func Recognise(f *source.File) bool { return landmark().MatchString(f.Text) }

// typicalLine matches a period that stands apart, or the start of one of the language's sentences.
var typicalLine = lazy.Pattern(`(?i)[ Δ∧△∆]\.( +\(.*)?$|^[\d.\sΔ∧△∆]*(UNICODE.PROGRAM|END.OF.TAPE|(START|STOP|EXIT)\.|START$|` +
	`(DIMENSIONS?|TYPE) *\w* *\(|VARY \w+ \S+\(|COMPUTE \w+( *\(.*\))?\.?$|REPLACE \S+ BY |(IF .*)?JUMP TO SENTENCE)`)

func isLandmark(line string) bool { return typicalLine().MatchString(line) }
