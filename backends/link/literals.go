package link

import (
	"cmp"
	"strings"
)

// cutLiteral returns the words of an item's last literal, which has none within it, and the text on each side.
func cutLiteral(item string) (before string, words []string, after string, found bool) {
	start := strings.LastIndexByte(item, '{')
	if start < 0 {
		return item, nil, "", false
	}
	inner, after, found := strings.Cut(item[start+1:], "}")
	for word := range strings.SplitSeq(inner, "|") {
		word = strings.TrimSpace(word)
		// A sum that starts with a name needs a sign, to tell it from an order.
		if word != "" && isSmall(word[0]) && !strings.Contains(word, " ") {
			word = "+" + word
		}
		words = append(words, word)
	}
	return item[:start], words, after, found
}

// withoutLiterals returns an item with a symbol for each of its literals.
func (t *Target) withoutLiterals(item string, symbolFor func(words []string) string) string {
	for t.Literals {
		before, words, after, found := cutLiteral(item)
		if !found {
			break
		}
		item = before + symbolFor(words) + after
	}
	return item
}

// addWord adds a word to a section, and pools its literals. The section counts as
// naming what they name, so that calls and loops are seen through them.
func (l *linker) addWord(s *section, word line) {
	word.item = l.withoutLiterals(word.item, func(words []string) string {
		text := strings.Join(words, " | ")
		s.lastPiece().mention(text)
		word.comment = cmp.Or(word.comment, text)
		return l.pooled(words, "").name
	})
	s.add(word)
}
