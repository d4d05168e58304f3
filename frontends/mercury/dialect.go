package mercury

import "github.com/autocode/autocode/frontends"

// Dialect is Mercury Autocode.
var Dialect = &frontends.Dialect{
	Name:        "mercury",
	Title:       "Mercury Autocode",
	Year:        1958,
	Ending:      ".mer",
	Symbols:     "φπ→≈≠≥'?",
	Home:        "mercury",
	TapeCode:    "mercury",
	CarriesData: true,
	ReadsData:   true,
	Recognise:   Recognise,
	Landmark:    isLandmark,
	Vocabulary:  vocabulary,
	Shorthands:  shorthands,
	Tokens:      editorTokens,
	ToTape:      toTape,
	FromTape:    fromTape,
	Compile:     compileInput,
}
