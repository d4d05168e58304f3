package mercury

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// A use is a place where a statement names a variable or an index.
type use struct {
	at       lexer.Position
	line     *line
	variable *ir.Var // or its group
}

// use notes one, and returns its value.
func (l *lowering) use(at lexer.Position, value ir.Expr) ir.Expr {
	l.uses = append(l.uses, use{at, l.line, ir.VariableOf(value)})
	return value
}

// warnOfUnset warns once of each variable, index or group that is used but never given a value.
func (l *lowering) warnOfUnset(plain *ir.Program) {
	if l.out.Machine != "" {
		return // a machine order may store anywhere
	}
	known := map[*ir.Var]bool{l.vars["π"]: true}
	for _, s := range plain.Routine(ir.Main).Body {
		for _, v := range ir.Stores(s) {
			known[v] = true
		}
	}
	suspect := func(u use) bool { return u.variable.In != nil && !known[u.variable] }
	if slices.ContainsFunc(l.uses, suspect) {
		l.addFilledGroups(plain, known)
	}
	var unset []use
	for _, u := range l.uses {
		if !known[u.variable] {
			known[u.variable] = true
			unset = append(unset, u)
		}
	}
	l.reportUnset(unset)
}

// addFilledGroups marks those that may find a value which was stored under another
// letter: in another chapter, or by way of a suffix that runs on.
func (l *lowering) addFilledGroups(plain *ir.Program, known map[*ir.Var]bool) {
	facts := ranges.Analyse(plain)
	reached := map[*ir.Var]span{} // the places in the main store that a group's suffixes can name
	filled := map[*ir.Var]span{}
	note := func(spans map[*ir.Var]span, s ir.Stmt, e ir.Expr) {
		element, ok := e.(*ir.Elem)
		if !ok || element.Array.In == nil {
			return
		}
		group := element.Array
		suffix := facts.At(s, element.Index)
		offset := float64(group.Offset)
		places, seen := spans[group]
		if !seen {
			places = span{offset, offset + float64(group.Len-1)}
		}
		spans[group] = span{min(places.least, offset+suffix.Lo), max(places.greatest, offset+suffix.Hi)}
	}
	for _, s := range plain.Routine(ir.Main).Body {
		ir.WalkStmt(s, func(e ir.Expr) { note(reached, s, e) })
		if assign, ok := s.(*ir.Assign); ok {
			note(filled, s, assign.Target)
		}
	}
	for group, r := range reached {
		for _, f := range filled {
			if f.least <= r.greatest && r.least <= f.greatest {
				known[group] = true
			}
		}
	}
}

// reportUnset gives one warning for a word such as pi, however many of its letters are unset.
func (l *lowering) reportUnset(unset []use) {
	warned := map[lexer.Position]bool{}
	for _, u := range unset {
		word, start := wordAt(u.line.text, u.at)
		if warned[start] || u.line.misread {
			continue
		}
		warned[start] = true

		v := u.variable
		fault := v.Name + " is never given a value, so it is zero"
		if v.In != nil {
			fault = v.Written()[0] + " is never given a value under any suffix, so this is zero"
		}
		reading := asProduct(word)
		if strings.Contains(reading, "×") {
			fault = word + " is read as " + reading + ", and " + fault
		}
		l.Warnf(start, "%s; %s", fault, adviceForUnset(word, v.In != nil))
	}
}

func adviceForUnset(word string, suffixed bool) string {
	switch {
	case word == "pi":
		return "for 3.14159… write π or $"
	case word == "ln":
		return "for the natural logarithm write y = φ log (x)"
	case word == "e" && suffixed:
		return "constants have no exponent, so write 2000 for 2e3"
	case word == "e":
		return "set it first, as by e = φ exp (1) for 2.71828…"
	case looksLikeName(word):
		return "a name is one letter, and a note goes after //"
	}
	return "set it first"
}
