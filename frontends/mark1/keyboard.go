package mark1

import (
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
)

var (
	modernComment    = lazy.Pattern(commentMark + `.*`)
	lessThan         = lazy.Pattern(`(?m),([^,<\n]*)<(=?)([^,<)\n]*)`)
	teleprinterSigns = strings.NewReplacer("⊗", "×", "!=", "≠", "<>", "≠", "≤", "<=")
)

// toTape spells a program with the keys of a teleprinter. That has no less-than sign, so
// the two sides change places.
func toTape(text string) string {
	text = teleprinterSigns.Replace(plainSigns(modernComment().ReplaceAllString(text, "")))
	return lessThan().ReplaceAllString(text, ",$3 >$2$1")
}
