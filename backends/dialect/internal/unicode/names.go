package unicode

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// unicodeWords are those of the language that are short enough to be taken for names.
const unicodeWords = "AND BY WITH THRU THEN TO NOT TAPE POW START STOP END VARY JUMP IF RESUME WRITE LIST TYPE PRINT SUB RESULT EXIT " +
	"DELETE CHANGE INSERT SIN COS TAN LOG LN EXP SQRT"

var notInSymbol = lazy.Pattern(`[^A-Z0-9]`)

// longestSymbol is the most letters and digits that a symbol may have.
const longestSymbol = 6

// abbreviations are for the translator's own words that are too long for a symbol.
var abbreviations = map[string]string{"auxiliary": "aux", "argument": "arg"}

var inCapitals = strings.NewReplacer("π", "PI", "'", "P")

// symbol names v as nearly like a stem as UNICODE allows, with an initial if one is given.
func symbol(n core.Namer, v *ir.Var, stem, initial string) string {
	stem = notInSymbol().ReplaceAllString(strings.ToUpper(inCapitals.Replace(stem)), "")
	if strings.Trim(stem, "0123456789") == "" {
		stem = "W" + stem
	}
	suitsSubscript := 'I' <= stem[0] && stem[0] <= 'M'
	if !suitsSubscript {
		stem = initial + stem
	}
	suffix := ""
	for i := 1; n.Of[v] == ""; i++ {
		n.Give(v, "", stem[:min(len(stem), longestSymbol-len(suffix))]+suffix)
		suffix = strconv.Itoa(i)
	}
	return n.Of[v]
}

// chooseNames lets the programmer's own names go first, if they need no change.
func (w *unicodeUnit) chooseNames() []*ir.Var {
	vars := slices.Concat(w.Routine.Params, w.Variables())
	initials := map[*ir.Var]string{}
	for _, s := range w.Body {
		core.Visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				ir.Walk(element.Index, func(e ir.Expr) { initials[ir.VariableOf(e)] = "I" })
			}
		})
	}
	unchanged := func(v *ir.Var) bool { return w.Declared[v] && w.IsNamed(v) && initials[v] == "" }
	anyOther := func(*ir.Var) bool { return true }
	for _, hasTurn := range []func(*ir.Var) bool{unchanged, w.IsNamed, anyOther} {
		for _, v := range vars {
			if hasTurn(v) {
				symbol(w.Namer, v, w.stem(v), initials[v])
			}
		}
	}
	return vars
}

// stem returns what a variable's symbol is made from: its written name, or else the end of the IR's.
func (w *unicodeUnit) stem(v *ir.Var) string {
	if names := w.Written.Of(v); names != nil {
		return names[0]
	}
	word := lastPart(v.Name)
	return cmp.Or(abbreviations[word], word)
}

// lastPart returns what follows the last point of a name, which is the most telling.
func lastPart(name string) string { return name[strings.LastIndex(name, ".")+1:] }
