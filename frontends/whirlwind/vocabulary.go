package whirlwind

import (
	_ "embed"

	"github.com/autocode/autocode/frontends"
)

//go:embed vocabulary.txt
var vocabularyText string

var shorthands = []frontends.Shorthand{
	{Typed: "^0", Symbol: "⁰"}, {Typed: "^1", Symbol: "¹"}, {Typed: "^2", Symbol: "²"}, {Typed: "^3", Symbol: "³"},
	{Typed: "^4", Symbol: "⁴"}, {Typed: "^5", Symbol: "⁵"}, {Typed: "^6", Symbol: "⁶"}, {Typed: "^7", Symbol: "⁷"},
	{Typed: "^8", Symbol: "⁸"}, {Typed: "^9", Symbol: "⁹"}, {Typed: "^-", Symbol: "⁻"}, {Typed: "*", Symbol: "·"},
}
