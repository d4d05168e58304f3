package whirlwind

import (
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
)

var (
	modernComment = lazy.Pattern(`#.*`)
	caretPower    = lazy.Pattern(`\^ *[-⁻]? *\d+(\.\d)?`)

	flexowriterPower = strings.NewReplacer("^", "", " ", "", "-", "⁻",
		"0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")
)

// toTape spells a program as it would have been typed on a Flexowriter.
func toTape(text string) string {
	text = modernComment().ReplaceAllString(text, "")
	text = caretPower().ReplaceAllStringFunc(text, func(power string) string {
		if strings.Contains(power, ".") {
			return power // raising the whole part would turn a mistake into a product
		}
		return flexowriterPower.Replace(power)
	})
	return strings.Map(flexowriterKey, text)
}

func flexowriterKey(r rune) rune {
	switch {
	case strings.ContainsRune(points+colons+stars, r):
		return '·'
	case strings.ContainsRune(bars, r):
		return '|'
	case strings.ContainsRune(slashes, r):
		return '/'
	case strings.ContainsRune(raisedMinuses, r):
		return '⁻'
	}
	return r
}
