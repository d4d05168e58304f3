// Package unicode writes UNICODE.
package unicode

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// Target describes the dialect to the translator.
var Target = &core.Target{
	Name:             "unicode",
	Title:            "UNICODE",
	Functions:        unicodeFunctions,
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

// unicodeWords are those of the language that are short enough to be taken for names.
const unicodeWords = "AND BY WITH THRU THEN TO NOT TAPE POW START STOP END VARY JUMP IF RESUME WRITE LIST TYPE PRINT SUB RESULT EXIT " +
	"DELETE CHANGE INSERT SIN COS TAN LOG LN EXP SQRT"

// sentenceWords is a generous guess at what a sentence takes of the drum, which it shares with the arrays.
const sentenceWords = 5

// A unicodeUnit writes the program, or a subprogram.
type unicodeUnit struct {
	*core.Unit
	core.Namer
	operations map[*core.Unit]string // the names of the subprograms
	result     *ir.Var
	numbers    *core.Numbering
	lines      []sentence
}

type sentence struct {
	number int
	text   string
}

func writeUnicode(t *core.Translation) string {
	names := core.NewNamer()
	operations := map[*core.Unit]string{}
	for word := range strings.FieldsSeq(unicodeWords) {
		names.Taken[word] = true
	}
	for _, sub := range t.Subprograms {
		operations[sub] = symbol(names, &ir.Var{}, lastPart(sub.Routine.Name), "")
	}
	var lines []sentence
	for _, u := range append([]*core.Unit{t.Main}, t.Subprograms...) {
		w := &unicodeUnit{Unit: u, Namer: core.NewNamer(), operations: operations, result: &ir.Var{Name: "r"}}
		for name := range names.Taken {
			w.Namer.Taken[name] = true
		}
		w.restrict()
		w.heading()
		w.statements()
		lines = append(lines, w.lines...)
	}
	words := sentenceWords * len(lines)
	for _, v := range t.Main.Variables() {
		words += v.Len
	}
	t.Crowded = words > t.ArrayRoom

	var b strings.Builder
	for _, s := range append(lines, sentence{text: "END OF TAPE ."}) {
		b.WriteString(folded(fmt.Sprintf("%-5s %s", strings.TrimPrefix(strconv.Itoa(s.number), "0"), s.text)))
	}
	return b.String()
}

var notInSymbol = regexp.MustCompile(`[^A-Z0-9]`)

// longestSymbol is the most letters and digits that a symbol may have.
const longestSymbol = 6

var inCapitals = strings.NewReplacer("π", "PI", "'", "P")

// symbol names v as nearly like a stem as UNICODE allows, with an initial if one is given.
func symbol(n core.Namer, v *ir.Var, stem, initial string) string {
	stem = notInSymbol.ReplaceAllString(strings.ToUpper(inCapitals.Replace(stem)), "")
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

// restrict leaves only what the language can say.
func (w *unicodeUnit) restrict() {
	w.ExpandSwitches(nil)
	w.NameLastValues()
	w.ExpandLoops(w.suitsVary)
	w.Rebase()
	w.Initialise(nil)
	w.WithPowersOfTen()
	w.Rewrite(w.statement)
}

// suitsVary reports whether a VARY is sure to make the same passes as a loop, with the same
// values. The two end tests differ only for a limit that is less than a step away, but not
// less than ir.Nearly of one. Whole numbers cannot come so near unless the step is long.
func (w *unicodeUnit) suitsVary(l core.Loop) bool {
	const longStep = 1 / (1 - ir.Nearly)
	for i, c := range l.Counters {
		by := w.Facts.At(l.Loop, c.By)
		whole := by.Whole && w.Facts.At(l.Loop, c.From).Whole && w.Facts.At(l.Loop, c.To).Whole
		oneWay := 0 < by.Lo || by.Hi < 0
		short := oneWay && -longStep < by.Lo && by.Hi < longStep
		agrees := whole && short || w.MeetsLimit(l.Loop, c)
		// The first value of the first counter can be worked out beforehand.
		canStart := i == 0 || w.isValue(c.From)
		written := canStart && w.isValue(c.By) && w.isValue(c.To)
		if !agrees || !written {
			return false
		}
	}
	return w.IsRegular(l)
}

func (w *unicodeUnit) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Assign:
		target := w.shallow(s.Target)
		if e, ok := target.(*ir.Elem); ok && !core.IsSimple(e.Index) {
			target = &ir.Elem{Array: e.Array, Index: w.Hold(e.Index)}
		}
		w.Assign(target, w.shallow(s.Value))
	case *ir.Return:
		w.Assign(w.result, w.shallow(s.Value))
		w.Emit(&ir.Return{Pos: s.Pos})
	case *ir.If:
		w.If(w.comparand(s.X), s.Rel, w.comparand(s.Y), s.Label)
	case *ir.Print:
		w.Print("", w.variable(s.Args[0]))
	case *ir.Loop:
		counters := slices.Clone(s.Counters)
		first := &counters[0]
		if !w.isValue(first.From) || ir.Mentions(first.From, first.Var) {
			first.From = w.Hold(w.shallow(first.From))
		}
		w.Emit(&ir.Loop{Pos: s.Pos, Name: s.Name, Counters: counters})
	default:
		w.Emit(s)
	}
}

// longestValue is the most characters of a number in a VARY, whose parts cannot be carried
// over to another line.
const longestValue = 20

// isValue reports whether a VARY could have e: a constant, or a scalar with or without a sign.
func (w *unicodeUnit) isValue(e ir.Expr) bool {
	if v, known := core.Constant(e); known {
		return len(core.Decimal(v)) <= longestValue
	}
	if op := ir.Operation(e, ir.Neg); op != nil {
		e = op.X
	}
	_, scalar := e.(*ir.Var)
	return scalar
}

// comparand returns e as a variable or a constant.
func (w *unicodeUnit) comparand(e ir.Expr) ir.Expr {
	if ir.IsConstant(e) && w.isValue(e) {
		return e
	}
	return w.variable(e)
}

func (w *unicodeUnit) variable(e ir.Expr) ir.Expr {
	e = w.shallow(e)
	if ir.VariableOf(e) != nil {
		return e
	}
	return w.Hold(e)
}

// longestWord is the most characters that may stand together with no place to carry a line
// over. It also keeps the brackets that are open at once within what a front end allows.
const longestWord = 70

// shallow takes out of each subscript any element or function, and out of e any part that
// is so deep in brackets that it might not fit a line.
func (w *unicodeUnit) shallow(e ir.Expr) ir.Expr {
	if element, ok := e.(*ir.Elem); ok {
		return &ir.Elem{Array: element.Array, Index: w.subscript(element)}
	}
	return ir.MapOperands(e, func(x ir.Expr) ir.Expr {
		x = w.shallow(x)
		if !core.IsSimple(x) && width(x) > longestWord {
			return w.Hold(x)
		}
		return x
	})
}

// width returns at least the characters of the deepest operand in e, with all the
// brackets and function names around it.
func width(e ir.Expr) int {

	if v, known := core.Constant(e); known {
		return len(core.Decimal(v)) + len("()")
	}
	around := longestSymbol + len(" ()")
	if ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Neg, ir.Abs) != nil {
		around = len("-()")
	}
	widest := 0
	for i, x := range ir.Operands(e) {
		if i == 0 && continues(e, x) {
			widest = width(x) - around
		} else {
			widest = max(widest, width(x))
		}
	}
	return widest + around
}

// continues reports whether e is a sum or a product that its left operand x begins, without brackets.
func continues(e, x ir.Expr) bool {
	isSum := ir.Operation(e, ir.Add, ir.Sub) != nil
	isProduct := ir.Operation(e, ir.Mul, ir.Div) != nil
	return isSum || isProduct && ir.Operation(x, ir.Mul, ir.Div) != nil
}

func (w *unicodeUnit) subscript(e *ir.Elem) ir.Expr {
	if n, fixed := core.FixedSubscript(e); fixed {
		return ir.RealConst(float64(n))
	}
	index := w.shallow(core.Unrounded(e.Index))
	forbidden := func(e ir.Expr) bool { return !core.IsSimple(e) && ir.Operation(e, ir.Add, ir.Sub, ir.Mul) == nil }
	if ir.IsConstant(index) || ir.Contains(index, forbidden) || width(index) > longestWord/2 {
		return w.Hold(index)
	}
	return index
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
	return lastPart(v.Name)
}

// lastPart returns what follows the last point of a name, which is the most telling.
func lastPart(name string) string { return name[strings.LastIndex(name, ".")+1:] }
