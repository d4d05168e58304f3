package link

import (
	"fmt"
	"slices"
	"unicode"

	"github.com/autocode/autocode/ir"
)

// standIns gives, for characters that some machine lacks, what to try in their
// place. docs/architecture.md lists them for users.
var standIns = map[rune][]string{
	'⁰': {"0"}, '¹': {"1"}, '²': {"2"}, '³': {"3"}, '⁴': {"4"},
	'⁵': {"5"}, '⁶': {"6"}, '⁷': {"7"}, '⁸': {"8"}, '⁹': {"9"}, '⁻': {"-"},
	'|': {"/"}, '\t': {" "}, '_': {"-"}, ';': {",", ":"}, '!': {"."},
	'[': {"(", "/"}, ']': {")", "/"}, '{': {"(", "/"}, '}': {")", "/"},
	'(': {"/"}, ')': {"/"}, ',': {":"}, '#': {"½"},
	'*': {"·", "x"}, '·': {"*", "x"}, '×': {"*", "·", "x"}, ':': {"·", "."},
	'<': {"lt"}, '>': {"gt"}, '≤': {"le"}, '≥': {"ge"}, '≠': {"ne"},
	'π': {"pi"}, '→': {"to"},
}

// lastResort stands for a character that has no better stand-in.
const lastResort = "."

// text returns the codes that print s, warning of any stand-ins.
func (l *linker) text(s string, pos ir.Pos) []int {
	var codes []int
	for _, r := range s {
		if exact, ok := l.codes(string(r)); ok {
			codes = append(codes, exact...)
			continue
		}
		for _, standIn := range append(slices.Clone(standIns[r]), lastResort) {
			if near, ok := l.codes(standIn); ok {
				codes = append(codes, near...)
				l.warnOnce(pos, fmt.Sprintf("machine %s cannot print %q, and prints %q in its place", l.Model.Name, string(r), standIn))
				break
			}
		}
	}
	return codes
}

// codes takes a capital for a small letter on a machine with only one case.
func (l *linker) codes(s string) (codes []int, ok bool) {
	for _, r := range s {
		code, ok := l.Character(r)
		if !ok {
			code, ok = l.Character(unicode.ToUpper(r))
		}
		if !ok {
			return nil, false
		}
		codes = append(codes, code)
	}
	return codes, true
}

// warnOnce gives a warning only where it first applies in the source.
func (l *linker) warnOnce(pos ir.Pos, message string) {
	given := slices.ContainsFunc(l.warnings.list, func(w *ir.Error) bool { return w.Message == message })
	if pos.Line > 0 && !given {
		l.warnings.add(pos, message)
	}
}
