package mercury

import (
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
)

var (
	captionWord = lazy.Pattern(`(?i)^\s*(\d+\s*\))?\s*(caption|title)\s*(//.*)?$`)
	lessThan    = lazy.Pattern(`,([^,<≤]*)([<≤])([^,<≤]*)$`)
)

// toTape spells a program with the keys of the Autocode keyboard. Captions stay as they are.
func toTape(text string) string {
	lines := strings.Split(text, "\n")
	for i := 0; i < len(lines); i++ {
		if captionWord().MatchString(lines[i]) {
			lines[i], _, _ = strings.Cut(lines[i], "//")
			i++
			continue
		}
		line, _, _ := strings.Cut(lines[i], "//")
		line = respellAll(line)
		// The keyboard has no less-than sign, so the two sides change places.
		line = lessThan().ReplaceAllString(line, ",$3 $2$1")
		lines[i] = strings.NewReplacer("<", ">", "≤", "≥").Replace(line)
	}
	return strings.Join(lines, "\n")
}

func respellAll(line string) string {
	var keys strings.Builder
	for line != "" {
		symbol, size := respell(line)
		keys.WriteString(symbol)
		line = line[size:]
	}
	return keys.String()
}

var (
	engravings = strings.NewReplacer("v", "≈", "n", "'", "£", "π")
	// The key for φ types ×, which is a product unless it starts a statement or a right-hand side.
	phiKey = lazy.Pattern(`(?m)(^ *(\d+ *\))?|[=≈]) *×`)
	// The five-hole code has no small letters but these two, which are signs.
	otherCode = lazy.Pattern(`[a-mo-uw-z]`)
)

// fromTape undoes what an ordinary teleprinter types for the four keys that Autocode's had engraved differently.
func fromTape(typed string) string {
	if otherCode().MatchString(typed) {
		return typed
	}
	return phiKey().ReplaceAllStringFunc(engravings.Replace(typed), func(start string) string {
		return strings.Replace(start, "×", "φ", 1)
	})
}
