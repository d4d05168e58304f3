// Package laning writes Laning and Zierler's language.
package laning

import (
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// Target describes the dialect to the translator.
var Target = &core.Target{
	Name:             "whirlwind",
	Title:            "Laning and Zierler's language",
	Functions:        laningFunctions,
	Restate:          restate,
	Write:            writeLaning,
	HighestPower:     highestPower,
	SparseArrays:     true,
	ArrayRoom:        3072,
	ChecksSubscripts: true,
	Numbers:          core.NumberFormat{Machine: "Whirlwind", Bits: 24, Smallest: 0x1p-64, Largest: 0x1p63},
}

var laningFunctions = map[string]string{
	"sqrt": "1", "sin": "2", "cos": "3", "tan": "4", "arcsin": "5", "arccos": "6", "arctan": "7", "sec": "8", "csc": "9",
	"cot": "10", "sign": "12", "exp": "13", "sinh": "15", "cosh": "16", "tanh": "17", "sech": "18", "csch": "19",
	"coth": "20", "log10": "21", "log2": "22", "ln": "23",
}

// The functions that are not routines of the library.
const (
	laningModulus             = "11"
	laningNegativeExponential = "14"
)

// The limits of 1954. Equation 100 is left alone, since the post-mortem obeys it.
const (
	laningBrackets   = 4
	laningNumbered   = 99
	laningUnnumbered = 100
	laningSubscript  = 1023
	laningCore       = 250
	largestNumber    = 1<<63 - 1<<39
)

// The limits that hold even today.
const (
	highestPower  = 511
	highestModern = 9999 // of an equation's number, or a subscript
)

// laning writes Laning and Zierler's language.
type laning struct {
	*core.Unit
	core.Namer
	notation
	links      core.Links
	tables     map[*ir.Var][]float64 // from subscript 1
	lettered   map[*ir.Var]bool      // the arrays that have a letter for a subscript somewhere
	subscripts []*ir.Assign          // worked out for the statement in hand
	opposites  map[ir.Stmt]ir.Expr   // for the equation of a test, a quantity that is negative just when its own is not
	hasTiny    bool                  // the program has a very small constant
	test       *ir.Var               // what CP looks at, if the program has nothing to hand
}

func writeLaning(t *core.Translation) string {
	w := &laning{Unit: t.Main, Namer: core.NewNamer(), test: &ir.Var{Name: "e.test"}}
	w.notation = notation{t: t, names: w.Of}
	w.EachConstant(func(_ ir.Pos, v float64) { w.hasTiny = w.hasTiny || w.isTiny(v) })
	w.FitUnbounded(laningSubscript)
	w.testHalfwayPast()
	w.ExpandLoops(func(core.Loop) bool { return false })
	w.links = w.FindLinks()
	w.ExpandSwitches(w.links)
	w.Rebase()
	w.initialise()
	w.RoundPi()
	w.gatherTables()
	w.joinPrints()
	w.WithPowersOfTen()
	w.restrict()
	w.findLettered()
	arrays, subscripted := w.chooseNames()
	text := w.text()
	if w.Errors == nil {
		w.checkCore(arrays, subscripted)
		w.checkDrum(arrays)
	}
	return text
}

// restrict leaves only what the language can say. An If is then a CP: it jumps if its X,
// which the statement before it has just worked out, is negative.
func (w *laning) restrict() {
	end := w.NewLabel()
	w.opposites = map[ir.Stmt]ir.Expr{}
	w.turnTestsRound()
	w.Rewrite(func(s ir.Stmt) {
		w.subscripts = nil
		switch s := s.(type) {
		case *ir.Stop:
			w.Goto(end)
		case *ir.If:
			w.compare(s)
		case *ir.Assign:
			w.equation(s.Target, s.Value)
		case *ir.Print:
			w.print(s.Args)
		default:
			w.Emit(s)
		}
	})
	w.Label(end)
	w.Stop()
	w.ThreadJumps()
	w.takeLinksAtOnce()
	w.DropUnreachable()
	for i := len(w.Body) - 1; i >= 0; i-- {
		if jump, ok := w.Body[i].(*ir.Goto); ok && w.Labelled(i+1, jump.Label) {
			w.Body = slices.Delete(w.Body, i, i+1)
		}
	}
	w.DropUnusedLabels()
	if _, stops := w.Body[len(w.Body)-1].(*ir.Stop); !stops {
		w.Stop() // it is never reached, but ends the tape
	}
}

// takeLinksAtOnce replaces a jump to a computed jump with that jump itself, which saves the
// equation that would bear the number.
func (w *laning) takeLinksAtOnce() {
	places := w.LabelPlaces()
	for i, s := range w.Body {
		jump, ok := s.(*ir.Goto)
		if !ok {
			continue
		}
		next := w.Body[w.PastLabels(places[jump.Label])]
		if core.LinkOf(next) != nil {
			w.Body[i] = next
		}
	}
}

func (w *laning) equation(target, value ir.Expr) { w.Assign(w.shallow(target), w.shallow(value)) }

// shallow takes out of e what would open too many brackets, and any subscript that is more
// than a letter or a number.
func (w *laning) shallow(e ir.Expr) ir.Expr {
	if element, ok := e.(*ir.Elem); ok {
		return &ir.Elem{Array: element.Array, Index: w.subscript(element)}
	}
	e = ir.MapOperands(e, w.shallow)
	if w.brackets(e) <= laningBrackets {
		return e
	}
	return ir.MapOperands(e, func(x ir.Expr) ir.Expr {
		if w.brackets(x) == laningBrackets {
			return w.Hold(x)
		}
		return x
	})
}

func (w *laning) subscript(e *ir.Elem) ir.Expr {
	if n, fixed := core.FixedSubscript(e); fixed {
		return ir.IntConst(n)
	}
	index := w.shallow(core.Unrounded(e.Index))
	if _, letter := index.(*ir.Var); letter {
		return index
	}
	for _, held := range w.subscripts {
		if core.Equal(held.Value, index) {
			return held.Target
		}
	}
	letter := w.Hold(index)
	w.subscripts = append(w.subscripts, &ir.Assign{Target: letter, Value: index})
	return letter
}
