package whirlwind

import (
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/card"
)

// Dialect is the language of Laning and Zierler.
var Dialect = &frontends.Dialect{
	Name:      "whirlwind",
	Title:     "Laning and Zierler",
	Year:      1954,
	Ending:    ".lz",
	Symbols:   "⁰¹²³⁴⁵⁶⁷⁸⁹⁻|·",
	Home:      "whirlwind",
	TapeCode:  "whirlwind",
	ReadsData: true,
	Recognise: Recognise,
	Landmark:  isLandmark,
	ToTape:    toTape,
	Compile:   compileInput,

	Vocabulary: card.Lazily(vocabularyText),
	Shorthands: shorthands,
	Tokens:     editorTokens,
}
