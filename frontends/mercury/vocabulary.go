package mercury

import (
	_ "embed"
	"strings"
	"sync"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/card"
)

//go:embed vocabulary.txt
var vocabularyText string

var vocabulary = card.Lazily(vocabularyText)

var shorthands = []frontends.Shorthand{
	{Typed: "->", Symbol: "→"},
	{Typed: ">=", Symbol: "≥"},
	{Typed: "<=", Symbol: "≤"},
	{Typed: "!=", Symbol: "≠"},
	{Typed: "~", Symbol: "≈"},
	{Typed: "$", Symbol: "π"},
	{Typed: "F", Symbol: "φ"},
}

// entryWords gives the word of the entry for each spelling, as the scanner has that: without spaces.
var entryWords = sync.OnceValue(func() map[string]string {
	found := map[string]string{}
	for _, entry := range vocabulary().Entries {
		for _, spelling := range entry.Spellings() {
			found[strings.ReplaceAll(spelling, " ", "")] = entry.Word
		}
	}
	return found
})
