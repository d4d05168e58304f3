package mark1

import (
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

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
	Compile: func(in frontends.Input, strict bool) (*ir.Program, source.Diagnostics) {
		return Compile(in.Program, in.Data, strict)
	},
}
