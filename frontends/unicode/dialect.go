package unicode

import (
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// Dialect is UNICODE.
var Dialect = &frontends.Dialect{
	Name:        "unicode",
	Title:       "UNICODE",
	Year:        1957,
	Ending:      ".uni",
	Symbols:     "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᐟ|Δ",
	Home:        "1103a",
	TapeCode:    "1103a",
	CarriesData: true,
	Recognise:   Recognise,
	Landmark:    isLandmark,
	ToTape:      toTape,
	FromTape:    fromTape,
	Compile: func(in frontends.Input, strict bool) (*ir.Program, source.Diagnostics) {
		return Compile(Tapes(in), strict)
	},
	Merge:    editedRecord,
	TypeData: typeData,

	Vocabulary: vocabulary,
	Shorthands: shorthands,
	Tokens:     editorTokens,
}
