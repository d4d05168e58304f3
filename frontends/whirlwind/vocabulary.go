package whirlwind

import (
	_ "embed"

	"github.com/autocode/autocode/frontends"
)

//go:embed vocabulary.txt
var vocabularyText string

// shorthands go up to the number of the last function, since a plain digit after a
// raised one would be a factor.
var shorthands = []frontends.Shorthand{
	{Typed: "^0", Symbol: "⁰"}, {Typed: "^1", Symbol: "¹"}, {Typed: "^2", Symbol: "²"}, {Typed: "^3", Symbol: "³"},
	{Typed: "^4", Symbol: "⁴"}, {Typed: "^5", Symbol: "⁵"}, {Typed: "^6", Symbol: "⁶"}, {Typed: "^7", Symbol: "⁷"},
	{Typed: "^8", Symbol: "⁸"}, {Typed: "^9", Symbol: "⁹"}, {Typed: "^10", Symbol: "¹⁰"}, {Typed: "^11", Symbol: "¹¹"},
	{Typed: "^12", Symbol: "¹²"}, {Typed: "^13", Symbol: "¹³"}, {Typed: "^14", Symbol: "¹⁴"}, {Typed: "^15", Symbol: "¹⁵"},
	{Typed: "^16", Symbol: "¹⁶"}, {Typed: "^17", Symbol: "¹⁷"}, {Typed: "^18", Symbol: "¹⁸"}, {Typed: "^19", Symbol: "¹⁹"},
	{Typed: "^20", Symbol: "²⁰"}, {Typed: "^21", Symbol: "²¹"}, {Typed: "^22", Symbol: "²²"}, {Typed: "^23", Symbol: "²³"},
	{Typed: "^-", Symbol: "⁻"}, {Typed: "^-1", Symbol: "⁻¹"}, {Typed: "^-2", Symbol: "⁻²"}, {Typed: "^-3", Symbol: "⁻³"},
	{Typed: "*", Symbol: "·"},
}
