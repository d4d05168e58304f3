package dialect

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

var mercuryFunctions = map[string]string{
	"sqrt": "sqrt", "sin": "sin", "cos": "cos", "tan": "tan", "exp": "exp", "ln": "log", "entier": "int pt", "fraction": "fr pt",
	"sign.plus": "sign", "angle": "arctan", "radius": "radius", "read": "read", ir.Pause: "halt",
}

// The limits of 1961.
const (
	mercuryVariables = 480
	mercuryIndices   = 12
	mercuryCycles    = 8
	mercuryLabels    = 127
)

// What is kept back for working.
const (
	mercuryGroups   = 13 // of the 14 letters, so that one is left for scalars
	spareScalars    = 16 // of the 28 special and primed variables; the rest may be wanted as temporaries
	chosenIndices   = 9  // at most, for scalars that need not be indices
	reservedIndices = 11 // at most, with links and the source's own indices
)

// Arrays that the main variables cannot hold go on the drum, by these two pseudo-routines.
const (
	fromDrum = "6"
	toDrum   = "7"
)

// mercury writes Mercury Autocode.
type mercury struct {
	*unit
	namer
	links   links
	indices map[*ir.Var]bool
	scratch []*ir.Var       // indices for suffixes that are worked out
	drum    map[*ir.Var]int // the auxiliary address of element 0
	groups  []*ir.Var
	used    int // scratch indices, by the statement in hand
}

func writeMercury(t *translation) string {
	// A computed jump cannot leave its chapter, so a long program does without them.
	body := t.main.Body
	for _, withLinks := range []bool{true, false} {
		t.main.Body = slices.Clone(body)
		w := &mercury{unit: t.main, namer: newNamer(), indices: map[*ir.Var]bool{}, drum: map[*ir.Var]int{}}
		w.restrict(withLinks)
		if t.errors != nil {
			break
		}
		chapters := w.cut()
		if len(chapters) == 1 || !withLinks {
			w.chooseNames()
			return w.text(chapters)
		}
	}
	return ""
}

// restrict leaves only what the language can say.
func (w *mercury) restrict(withLinks bool) {
	if withLinks {
		w.links = w.findLinks()
	}
	w.rebase()
	w.nameLastValues()
	w.analyse()
	w.chooseIndices()
	w.makeCycles()
	w.expandSwitches(w.links)
	w.mergeNumbers()
	w.replacePi()
	w.initialise(nil)
	w.placeArrays()
	w.analyse()
	w.rewrite(w.statement)
	w.fusePairs()
	w.restoreGroups()
}

// replacePi makes a constant of π, if the program leaves it alone.
func (w *mercury) replacePi() {
	for _, v := range w.variables() {
		startsAsPi := v.Len == 0 && len(v.Init) == 1 && isNumber(v.Init[0], math.Pi)
		if startsAsPi && !storesIn(w.Body, v) {
			w.rewriteNodes(substitution(map[*ir.Var]ir.Expr{v: v.Init[0]}))
		}
	}
}

// What makes a scalar worth an index.
const (
	worthUse     = 1 // in a suffix, or as the limit of a loop
	worthCounter = 3
	worthKeeping = 1000 // it is a link, or was an index in the source
)

// chooseIndices gives the letters to the worthiest scalars that are sure to fit an index.
func (w *mercury) chooseIndices() {
	worth := w.worthOfScalars()
	candidates := slices.DeleteFunc(w.variables(), func(v *ir.Var) bool {
		fits := w.links[v] != nil || w.facts.Of(v).Within(ir.Index)
		return v.Len > 0 || worth[v] == 0 || !fits
	})
	slices.SortStableFunc(candidates, func(a, b *ir.Var) int { return worth[b] - worth[a] })
	for i, v := range candidates {
		if i < chosenIndices || i < reservedIndices && worth[v] >= worthKeeping {
			w.indices[v] = true
		} else {
			delete(w.links, v)
		}
	}
	for range mercuryIndices - len(w.indices) {
		w.scratch = append(w.scratch, &ir.Var{Name: "s.work"})
	}
}

func (w *mercury) worthOfScalars() map[*ir.Var]int {
	worth := map[*ir.Var]int{}
	for _, s := range w.Body {
		if l, ok := s.(*ir.Loop); ok && len(l.Counters) == 1 {
			worth[l.Counters[0].Var] += worthCounter
			worth[ir.VariableOf(l.Counters[0].To)] += worthUse
		}
		visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				ir.Walk(element.Index, func(e ir.Expr) { worth[ir.VariableOf(e)] += worthUse })
			}
		})
	}
	for _, v := range w.variables() {
		wasIndex := v.Type == ir.Index && !v.Symbol.Hidden
		if wasIndex || w.links[v] != nil {
			worth[v] += worthKeeping
		}
	}
	return worth
}

// makeCycles keeps a loop as a cycle if that means the same: a cycle ends only on equality.
func (w *mercury) makeCycles() {
	loops := w.loops()
	w.expandLoops(func(l loop) bool {
		depth := 0
		for _, outer := range loops {
			if outer.holds(l.head) {
				depth++
			}
		}
		// A cycle cannot be cut between chapters, and splitting may yet double it.
		fits := depth < mercuryCycles && w.size(w.Body[l.head:l.foot]) <= chapterRoom/2
		c := l.Counters[0]
		if !fits || len(l.Counters) > 1 || !w.canCount(c) {
			return false
		}
		return c.Exact || w.meetsLimit(l.Loop, c) && w.isRegular(l)
	})
}

// canCount reports whether the head of a cycle could be written with a counter's parts.
func (w *mercury) canCount(c ir.Counter) bool {
	by := withoutWraps(c.By)
	if op := ir.Operation(by, ir.Neg); op != nil {
		by = op.X
	}
	partsFit := w.isIndex(c.From) && w.isIndex(by) && w.isIndex(c.To)
	return w.indices[c.Var] && partsFit
}

// isIndex reports whether e is an index, or a number that an index can hold.
func (w *mercury) isIndex(e ir.Expr) bool {
	if v, known := constant(e); known {
		return isWhole(v) && float64(ir.Index.Min) <= v && v <= float64(ir.Index.Max)
	}
	return w.indices[ir.VariableOf(e)]
}

// isIndexExpression reports whether e can be worked out among the indices. Its parts may
// wrap there, which does not alter a result that fits.
func (w *mercury) isIndexExpression(e ir.Expr) bool {
	for _, t := range terms(e) {
		if t.divisor != nil || slices.ContainsFunc(t.factors[1:], ir.IsConstant) {
			return false
		}
		if slices.ContainsFunc(t.factors, func(f ir.Expr) bool { return !w.isIndex(f) }) {
			return false
		}
	}
	return true
}

// withoutWraps returns an integer expression for a place where only its last ten bits count.
func withoutWraps(e ir.Expr) ir.Expr {
	if wrap := ir.Operation(e, ir.Wrap); wrap != nil {
		return withoutWraps(wrap.X)
	}
	if ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Neg) != nil {
		return ir.MapOperands(e, withoutWraps)
	}
	return e
}
