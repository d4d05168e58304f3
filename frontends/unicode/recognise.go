package unicode

import (
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

var landmark = syntax.Pattern(`(?im)^[\d.\sΔ∧△∆]*(UNICODE[ \tΔ∧△∆]+PROGRAM|END[ \tΔ∧△∆]+OF[ \tΔ∧△∆]+TAPE)\b`)

// Recognise reports whether f looks like this dialect.
func Recognise(f *source.File) bool { return landmark().MatchString(f.Text) }
