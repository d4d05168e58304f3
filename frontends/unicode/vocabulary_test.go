package unicode

import (
	"maps"
	"slices"
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
)

func TestVocabularyHasEveryWord(t *testing.T) {
	fronttest.Covers(t, vocabulary(),
		fronttest.GrammarWords[sentence](),
		fronttest.GrammarWords[order](),
		words,
		[]string{arctangent},
		slices.Collect(maps.Keys(functions)),
		slices.Collect(maps.Keys(printersSigns)),
		slices.Collect(maps.Values(closers)),
		slices.Collect(maps.Keys(repertoire)))
}

func TestDocsAgreeWithVocabulary(t *testing.T) {
	fronttest.Documented(t, vocabulary(), "../../docs/unicode.md", []string{"Sentence", "Orders"}, "DOT", "text", "heading")
}

func TestEverySymbolHasAShorthand(t *testing.T) {
	offered := map[string]bool{}
	for _, s := range shorthands {
		offered[s.Symbol] = true
	}
	for _, symbol := range Dialect.Symbols {
		if symbol > '~' && !offered[string(symbol)] {
			t.Errorf("there is no way to type %c", symbol)
		}
	}
}
