package unicode

import (
	_ "embed"
	"sync"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/card"
)

//go:embed vocabulary.txt
var vocabularyText string

var vocabulary = card.Lazily(vocabularyText)

// entryWords gives, for each spelling in the vocabulary, the word of its entry.
var entryWords = sync.OnceValue(func() map[string]string {
	wordOf := map[string]string{}
	for _, e := range vocabulary().Entries {
		for _, spelling := range e.Spellings() {
			wordOf[spelling] = e.Word
		}
	}
	return wordOf
})

// The stroke is not typed as ^/, since X^2/3 is a power divided and must not become X²ᐟ³.
var shorthands = []frontends.Shorthand{
	{Typed: "^0", Symbol: "⁰"}, {Typed: "^1", Symbol: "¹"}, {Typed: "^2", Symbol: "²"}, {Typed: "^3", Symbol: "³"},
	{Typed: "^4", Symbol: "⁴"}, {Typed: "^5", Symbol: "⁵"}, {Typed: "^6", Symbol: "⁶"}, {Typed: "^7", Symbol: "⁷"},
	{Typed: "^8", Symbol: "⁸"}, {Typed: "^9", Symbol: "⁹"}, {Typed: "^-", Symbol: "⁻"}, {Typed: "^.", Symbol: "·"},
	{Typed: `\frac`, Symbol: "ᐟ"}, {Typed: `\delta`, Symbol: "Δ"},
}
