package mercury

import (
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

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
	ToTape:      toTape,
	FromTape:    fromTape,
	Compile: func(in frontends.Input, strict bool) (*ir.Program, source.Diagnostics) {
		return Compile(in.Program, in.Data, strict)
	},
}
