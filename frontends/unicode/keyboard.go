package unicode

import "strings"

// standIns are how signs that a Flexowriter lacks are punched. UNICODE was typed on to
// magnetic tape, so these are not of the period. The language has no use for the underline.
var standIns = []struct{ sign, keys string }{
	{"*", "_·"}, {"<", "_("}, {">", "_)"}, {"^", "_|"}, {"ᐟ", "_/"}, {"'", "_,"}, {"?", "_."}, {";", "_="},
	{"[", "_-"}, {"]", "_+"},
}

var plainSigns = strings.NewReplacer(
	"Δ", " ", "∧", " ", "△", " ", "∆", " ", "×", "*", "∣", "|", "≤", "<=", "≥", ">=", "≠", " NOT =", "˙", "·", "⁺", "")

// toTape spells a program with the keys of a Flexowriter.
func toTape(text string) string {
	text = plainSigns.Replace(text)
	for _, s := range standIns {
		text = strings.ReplaceAll(text, s.sign, s.keys)
	}
	return text
}

// fromTape undoes the stand-ins.
func fromTape(typed string) string {
	for _, s := range standIns {
		typed = strings.ReplaceAll(typed, s.keys, s.sign)
	}
	return typed
}
