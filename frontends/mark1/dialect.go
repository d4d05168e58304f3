package mark1

import (
	_ "embed"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/card"
)

//go:embed vocabulary.txt
var vocabularyText string

var vocabulary = card.Lazily(vocabularyText)

var shorthands = []frontends.Shorthand{
	{Typed: "x", Symbol: "×"},
	{Typed: ">=", Symbol: "≥"},
	{Typed: "<=", Symbol: "≤"},
	{Typed: "!=", Symbol: "≠"},
	{Typed: "/=", Symbol: "≠"},
	{Typed: "->", Symbol: "→"},
}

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
	Vocabulary:  vocabulary,
	Shorthands:  shorthands,
	Tokens:      editorTokens,
	ToTape:      toTape,
	Compile:     compileInput,
}
