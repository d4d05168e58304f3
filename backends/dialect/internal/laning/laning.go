// Package laning writes Laning and Zierler's language.
package laning

import (
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// Target describes the dialect to the translator.
var Target = &core.Target{
	Name:             "whirlwind",
	Title:            "Laning and Zierler's language",
	Functions:        laningFunctions,
	Write:            writeLaning,
	HighestPower:     511,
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

const laningModulus = "11"

// The limits of 1954. Equation 100 is left alone, since the post-mortem obeys it.
const (
	laningBrackets   = 4
	laningNumbered   = 99
	laningUnnumbered = 100
	laningSubscript  = 1023
	laningCore       = 250
)

// shortestTable is the fewest values that are worth a table.
const shortestTable = 3

// laning writes Laning and Zierler's language.
type laning struct {
	*core.Unit
	core.Namer
	links   core.Links
	tables  []*ir.Var
	hasTiny bool    // the program has a very small constant
	test    *ir.Var // what CP looks at, if the program has nothing to hand
}

func writeLaning(t *core.Translation) string {
	w := &laning{Unit: t.Main, Namer: core.NewNamer(), test: &ir.Var{Name: "e.test"}}
	w.EachConstant(func(_ ir.Pos, v float64) { w.hasTiny = w.hasTiny || w.isTiny(v) })
	w.ExpandLoops(func(core.Loop) bool { return false })
	w.links = w.FindLinks()
	w.ExpandSwitches(w.links)
	w.Rebase()
	w.Initialise(func(v *ir.Var) bool {
		// A table starts at subscript 1.
		tabled := len(v.Init) >= shortestTable && (v.First == 1 || core.IsNumber(v.Init[0], 0))
		if tabled {
			w.tables = append(w.tables, v)
		}
		return tabled
	})
	w.WithPowersOfTen()
	w.Analyse()
	w.restrict()
	w.chooseNames()
	return w.text()
}

// restrict leaves only what the language can say. An If is then a CP: it jumps if its X,
// which the statement before it has just worked out, is negative.
func (w *laning) restrict() {
	end := w.NewLabel()
	w.Rewrite(func(s ir.Stmt) {
		switch s := s.(type) {
		case *ir.Stop:
			w.Goto(end)
		case *ir.If:
			w.compare(s)
		case *ir.Assign:
			w.equation(s.Target, s.Value)
		case *ir.Print:
			value := w.shallow(s.Args[0])
			if ir.VariableOf(value) == nil {
				value = w.Hold(value)
			}
			w.Print("", value)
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
	return w.Hold(index)
}

// brackets returns how many are open at once when e is written.
func (w *laning) brackets(e ir.Expr) (most int) {
	open := 0
	for _, r := range w.expression(e) {
		switch r {
		case '(':
			open++
			most = max(most, open)
		case ')':
			open--
		}
	}
	return most
}

func (w *laning) chooseNames() {
	letters := strings.Split("abcdefghijkmnpqrstuvwxyzlo", "") // l and o last, since they look like digits
	vars := w.Variables()
	if !slices.Contains(vars, w.test) {
		vars = append(vars, w.test)
	}
	arrays := slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return v.Len == 0 })
	scalars := slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return v.Len > 0 })

	// Subscripts and links must be letters. Any others that are left over become x|1, x|2, ...
	if len(scalars) > len(letters) {
		needy := w.needingLetters(scalars)
		if len(w.Share(w.Translation, needy, "", letters)) > 0 {
			w.Refuse(ir.Pos{}, "%s has 26 letters, and the translation needs %d for subscripts and jumps", w.Title, len(needy))
		}
	}
	left := w.Share(w.Translation, scalars, "", letters)
	spare := &ir.Var{Name: "work", Len: 1}
	families := slices.Clone(arrays)
	if len(left) > 0 {
		families = append(families, spare)
	}
	if len(w.Share(w.Translation, families, "|", letters)) > 0 {
		w.Refuse(ir.Pos{}, "%s has 26 letters, and the translation needs %d for arrays", w.Title, len(families))
	}
	for i, v := range left {
		w.Of[v] = w.subscripted(spare, strconv.Itoa(i+1))
	}
	w.checkCore(arrays, left)
	w.checkDrum(arrays)
	w.Renamed = w.Renamings(w.Translation, vars)
}

func (w *laning) needingLetters(scalars []*ir.Var) []*ir.Var {
	subscripts := map[*ir.Var]bool{}
	for _, s := range w.Body {
		core.Visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				subscripts[ir.VariableOf(element.Index)] = true
			}
		})
	}
	return slices.DeleteFunc(slices.Clone(scalars), func(v *ir.Var) bool { return !subscripts[v] && w.links[v] == nil })
}

// checkCore counts what takes a place in core: each ASSIGN and table, and each variable
// with a numbered subscript that no ASSIGN has put on the drum.
func (w *laning) checkCore(arrays, subscripted []*ir.Var) {
	type member struct {
		array     *ir.Var
		subscript int
	}
	inCore := map[member]bool{}
	for _, s := range w.Body {
		core.Visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				n, fixed := core.FixedSubscript(element)
				if fixed && (n == 0 || element.Array.Sparse) {
					inCore[member{element.Array, n}] = true
				}
			}
		})
	}
	needed := len(inCore) + len(w.tables) + len(subscripted)
	for _, v := range arrays {
		if !v.Sparse {
			needed++
		}
	}
	if needed > laningCore {
		all := slices.Concat(arrays, subscripted)
		w.Refuse(w.FirstMention(all[len(all)-1]), "%s has room for %d variables beyond its letters, and the translation needs %d",
			w.Title, laningCore, needed)
	}
}

func (w *laning) checkDrum(arrays []*ir.Var) {
	total := 0
	for _, v := range arrays {
		last := core.LastSubscript(v)
		if !v.Sparse {
			total += last
		}
		if last > laningSubscript {
			w.Refuse(w.FirstMention(v), "%s has subscripts up to %d, and this array needs %d", w.Title, laningSubscript, last)
			return
		}
		if total > w.ArrayRoom {
			w.Refuse(w.FirstMention(v), "%s has %d elements in all, and with this array the translation needs %d", w.Title, w.ArrayRoom, total)
			return
		}
	}
}
