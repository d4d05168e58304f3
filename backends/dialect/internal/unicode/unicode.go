// Package unicode writes UNICODE.
//
// A program that came from UNICODE is written as it stands (restate.go). Any other is first
// cut down to what the language can say (restrict.go). Both then become sentences on a
// sheet, which numbers them (sheet.go), and the sheets are laid out as a page (page.go).
package unicode

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// Target describes the dialect to the translator.
var Target = &core.Target{
	Name:             "unicode",
	Title:            "UNICODE",
	Functions:        unicodeFunctions,
	Restate:          restate,
	Write:            writeUnicode,
	PrintsText:       true,
	KeepsFunctions:   true,
	RealPowers:       true,
	ChecksSubscripts: true,
	FirstSubscript:   1,
	ArrayRoom:        15000, // not a rule, but what the 1103A's drum holds beside the library
	Numbers:          core.NumberFormat{Machine: "the 1103A", Bits: 27, Smallest: 0x1p-129, Largest: 0x1p127},
}

var unicodeFunctions = map[string]string{"sin": "SIN", "cos": "COS", "tan": "TAN", "log10": "LOG", "ln": "LN", "exp": "EXP", "sqrt": "SQRT"}

// sentenceWords is a generous guess at what a sentence takes of the drum, which it shares with the arrays.
const sentenceWords = 5

// A unicodeUnit writes the program, or a subprogram.
type unicodeUnit struct {
	*core.Unit
	core.Namer
	operations map[string]string // the names of the subprograms, by those of their routines
	result     *ir.Var
}

func writeUnicode(t *core.Translation) string {
	names := core.NewNamer()
	operations := map[string]string{}
	for word := range strings.FieldsSeq(unicodeWords) {
		names.Taken[word] = true
	}
	for _, sub := range t.Subprograms {
		operations[sub.Routine.Name] = symbol(names, &ir.Var{}, lastPart(sub.Routine.Name), "")
	}
	var lines []sentence
	for _, u := range append([]*core.Unit{t.Main}, t.Subprograms...) {
		w := &unicodeUnit{Unit: u, Namer: core.NewNamer(), operations: operations, result: &ir.Var{Name: "r"}}
		maps.Copy(w.Namer.Taken, names.Taken)
		w.restrict()
		lines = append(lines, w.sentences()...)
	}
	words := sentenceWords * len(lines)
	for _, v := range t.Main.Variables() {
		words += v.Len
	}
	t.Crowded = words > t.ArrayRoom

	// The page begins with UNICODE PROGRAM, whatever comments head the source.
	p := &page{Translation: t, width: readableWidth}
	p.sentence(sentence{text: "UNICODE PROGRAM"})
	return p.layOut(append(lines, sentence{text: endOfTape}))
}

func (w *unicodeUnit) sentences() []sentence {
	s := newSheet(w.Translation, w.Body)
	s.name = func(v *ir.Var) string { return w.Of[v] }
	s.operation = func(routine string) string {
		if sub := w.Subprogram(routine); sub != nil {
			return w.operations[sub.Routine.Name]
		}
		return ""
	}
	wayOut := w.heading(s)
	for _, statement := range w.Body {
		s.pos = statement.Position()
		if !s.statement(statement) {
			w.Unknown(s.pos, statement)
		}
	}
	if s.unknown != nil {
		w.Unknown(ir.Pos{}, s.unknown)
	}
	return s.finish(wayOut)
}

// heading writes all that comes before the statements, and returns the word that ends them.
func (w *unicodeUnit) heading(s *sheet) (wayOut string) {
	vars := w.chooseNames()
	wayOut = "STOP"
	if w.Unit != w.Main {
		wayOut = "EXIT"
		s.pos = w.Routine.Pos
		s.add("SUB %s (%s)", w.operations[w.Routine.Name], core.Join(w.Routine.Params, s.name))
		s.pos = ir.Pos{}
		s.add("RESULT %s", symbol(w.Namer, w.result, w.result.Name, ""))
	} else if renamed := w.Renamings(w.Translation, vars); renamed != nil {
		note := strings.ToUpper(strings.ReplaceAll(strings.Join(renamed, ", "), "π", "pi"))
		s.lines = append(s.lines, sentence{note: "RENAMED: " + note})
	}
	if arrays := slices.DeleteFunc(vars, func(v *ir.Var) bool { return v.Len == 0 }); len(arrays) > 0 {
		s.add("DIMENSION %s", core.Join(arrays, func(v *ir.Var) string { return fmt.Sprintf("%s(%d)", w.Of[v], v.Len) }))
	}
	s.add("START")
	return wayOut
}
