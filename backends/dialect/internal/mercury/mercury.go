// Package mercury writes Mercury Autocode.
package mercury

import (
	"maps"
	"math"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/dialect/internal/mercury/internal/restate"
	"github.com/autocode/autocode/backends/dialect/internal/mercury/internal/spell"
	"github.com/autocode/autocode/ir"
)

// Target describes the dialect to the translator.
var Target = &core.Target{
	Name:           "mercury",
	Title:          "Mercury Autocode",
	Functions:      functions(),
	Restate:        restate.Write,
	Write:          writeMercury,
	PrintsText:     true,
	Layout:         spell.Layout,
	Indices:        true,
	RoundedOrders:  true,
	Auxiliary:      true,
	FunctionsApart: true,
	MainVariables:  mercuryVariables,
	ArrayRoom:      10752, // from auxiliary address 0
	PairRoutines:   pairRoutines,
	HighestPower:   6, // a power is written as factors side by side
	Numbers:        core.NumberFormat{Machine: "Mercury", Bits: 29, Smallest: 0x1p-256, Largest: 0x1p255},
}

func functions() map[string]string {
	all := maps.Clone(spell.Functions)
	all[core.ReadData] = "read"
	all[ir.Pause] = "halt"
	return all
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
	*core.Unit
	core.Namer
	links   core.Links
	indices map[*ir.Var]bool
	scratch []*ir.Var       // indices for suffixes that are worked out
	drum    map[*ir.Var]int // the auxiliary address of element 0
	groups  []*ir.Var
	used    int // scratch indices, by the statement in hand
}

func writeMercury(t *core.Translation) string {
	// A computed jump cannot leave its chapter, so a long program does without them.
	body := t.Main.Body
	for _, withLinks := range []bool{true, false} {
		t.Main.Body = slices.Clone(body)
		w := &mercury{Unit: t.Main, Namer: core.NewNamer(), indices: map[*ir.Var]bool{}, drum: map[*ir.Var]int{}}
		w.restrict(withLinks)
		if t.Errors != nil {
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
		w.links = w.FindLinks()
	}
	w.storeDirectly()
	w.Rebase()
	w.NameLastValues()
	w.Analyse()
	w.chooseIndices()
	w.makeCycles()
	w.ExpandSwitches(w.links)
	w.mergeNumbers()
	w.replacePi()
	w.Initialise(nil)
	w.placeArrays()
	w.Analyse()
	w.Rewrite(w.statement)
	w.fusePairs()
	w.dropRepeats()
	w.restoreGroups()
	w.alignColumns()
}

// storeDirectly turns y = … and b = y into b = …, where y is given a new value before anything could look at it.
func (w *mercury) storeDirectly() {
	for i := 0; i+1 < len(w.Body); i++ {
		first, second := core.ScalarSetBy(w.Body[i]), core.ScalarSetBy(w.Body[i+1])
		if first == nil || second == nil || w.links[first] != nil {
			continue
		}
		direct := *w.Body[i].(*ir.Assign)
		isCopy := w.Body[i+1].(*ir.Assign).Value == ir.Expr(first) && first.Type == second.Type
		if isCopy && isSetAgain(first, w.Body[i+2:]) {
			direct.Target = second
			w.Body = slices.Replace(w.Body, i, i+2, ir.Stmt(&direct))
		}
	}
}

// isSetAgain reports whether the assignments that start some statements set v before they read it.
func isSetAgain(v *ir.Var, body []ir.Stmt) bool {
	for _, s := range body {
		_, isAssign := s.(*ir.Assign)
		if !isAssign || core.Uses(s)[v] > 0 {
			return false
		}
		if core.ScalarSetBy(s) == v {
			return true
		}
	}
	return false
}

// replacePi makes a constant of π, if the program leaves it alone.
func (w *mercury) replacePi() {
	for _, v := range w.Variables() {
		startsAsPi := v.Len == 0 && len(v.Init) == 1 && core.IsNumber(v.Init[0], math.Pi)
		if startsAsPi && !core.StoresIn(w.Body, v) {
			w.RewriteNodes(core.Substitution(map[*ir.Var]ir.Expr{v: v.Init[0]}))
		}
	}
}

// What makes a scalar worth an index.
const (
	worthUse     = 1 // in a suffix, as the limit of a loop, or as a count
	worthCounter = 3
	worthKeeping = 1000 // it is a link, or was an index in the source
)

// chooseIndices gives the letters to the worthiest scalars that are sure to fit an index.
func (w *mercury) chooseIndices() {
	worth := w.worthOfScalars()
	candidates := slices.DeleteFunc(w.Variables(), func(v *ir.Var) bool {
		fits := w.links[v] != nil || w.Facts.Of(v).Within(ir.Index)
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
		core.Visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				ir.Walk(element.Index, func(e ir.Expr) { worth[ir.VariableOf(e)] += worthUse })
			}
		})
	}
	for _, v := range w.counts() {
		worth[v] += worthUse
	}
	for _, v := range w.Variables() {
		wasIndex := v.Type == ir.Index && !v.Symbol.Hidden
		if wasIndex || w.links[v] != nil {
			worth[v] += worthKeeping
		}
	}
	return worth
}

// counts returns the scalars that are only set to numbers, stepped by numbers, and compared
// with whole ones. As indices they need no more statements, and no ≈.
func (w *mercury) counts() []*ir.Var {
	stepped := map[*ir.Var]bool{}
	unfit := map[*ir.Var]bool{}
	isShort := func(e ir.Expr) bool { return ir.IsConstant(e) && w.isIndex(e) }
	for _, s := range w.Body {
		switch s := s.(type) {
		case *ir.Assign:
			v := ir.VariableOf(s.Target)
			from, by := core.Offset(s.Value)
			isStep := from == s.Target && isShort(ir.RealConst(by))
			stepped[v] = stepped[v] || isStep
			unfit[v] = unfit[v] || !isStep && !isShort(s.Value)
		case *ir.If:
			if !isShort(s.X) && !isShort(s.Y) {
				unfit[ir.VariableOf(s.X)] = true
				unfit[ir.VariableOf(s.Y)] = true
			}
		}
	}
	return slices.DeleteFunc(w.Variables(), func(v *ir.Var) bool { return !stepped[v] || unfit[v] })
}

// makeCycles keeps a loop as a cycle if that means the same: a cycle ends only on equality.
func (w *mercury) makeCycles() {
	loops := w.Loops()
	w.ExpandLoops(func(l core.Loop) bool {
		depth := 0
		for _, outer := range loops {
			if outer.Holds(l.Head) {
				depth++
			}
		}
		// A cycle cannot be cut between chapters, and splitting may yet double it.
		fits := depth < mercuryCycles && w.size(w.Body[l.Head:l.Foot]) <= chapterRoom/2
		c := l.Counters[0]
		if !fits || len(l.Counters) > 1 || !w.canCount(c) {
			return false
		}
		return c.Exact || w.MeetsLimit(l.Loop, c) && w.IsRegular(l)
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
	if v, known := core.Constant(e); known {
		return core.IsWhole(v) && float64(ir.Index.Min) <= v && v <= float64(ir.Index.Max)
	}
	return w.indices[ir.VariableOf(e)]
}

// isIndexExpression reports whether e can be worked out among the indices. Its parts may
// wrap there, which does not alter a result that fits.
func (w *mercury) isIndexExpression(e ir.Expr) bool {
	for _, t := range core.Terms(e) {
		if t.Divisor != nil || slices.ContainsFunc(t.Factors[1:], ir.IsConstant) {
			return false
		}
		if slices.ContainsFunc(t.Factors, func(f ir.Expr) bool { return !w.isIndex(f) }) {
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
