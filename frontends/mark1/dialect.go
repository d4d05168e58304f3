package mark1

import "github.com/autocode/autocode/frontends"

// Dialect is Mark I Autocode.
var Dialect = &frontends.Dialect{
	Name:        "mark1",
	Title:       "Mark I Autocode",
	Year:        1955,
	Ending:      ".mk1",
	Symbols:     "×≥≠*",
	Home:        "mercury",
	TapeCode:    "mercury",
	CarriesData: true,
	ReadsData:   true,
	Recognise:   Recognise,
	Landmark:    isLandmark,
	ToTape:      toTape,
	Compile:     compileInput,
}
