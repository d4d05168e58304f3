package walks

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A walk is one subscript of a loop, with a cursor for each array that it serves.
// It serves several only if their buffers are fixed, so that one place will do for all.
type walk struct {
	motion
	subscript ir.Expr // with its check
	meaning   ir.Expr // the same, with the loop's definitions in place of their variables
	cursors   []*cursor
	tests     []int // the places of the statements before which it is tested

	// A regular walk is stepped just before it is tested. Any other is stepped with its counter.
	regular    bool
	place, end *ir.Var
	expected   *ir.Var // the value of a guessed counter for which place is right
}

// A cursor keeps one page of an array in a buffer.
type cursor struct {
	number int
	array  *ir.Var
	uses   []use
	// Every turn stores through it, so its buffer is marked as changed once for each page.
	alwaysStores bool
}

// A use is an element in the statement at some place.
type use struct {
	at      int
	element *ir.Elem
	stores  bool
	offset  int // from the cursor, which for constant subscripts is at the start of their page
}

// chooseCursors finds the walks of a loop, and notes how many buffers it wants.
func (r *rewriter) chooseCursors(l *loop) {
	l.stores = map[*ir.Var][]int{}
	for i, s := range l.body {
		for v := range r.effectsOf(s).stores {
			l.stores[v] = append(l.stores[v], i)
		}
	}
	s := study{rewriter: r, loop: l, definitions: r.definitions(l)}
	canPin := !r.effectsOf(l.body...).pins
	sought := map[string]bool{}
	seek := func(v *ir.Var, how string) {
		r.sought[v] = true
		sought[how] = true
	}
	for i, statement := range l.body {
		eachNode(statement, func(e ir.Expr) {
			if callee := r.effectsOfCall(e); callee != nil {
				for v := range callee.arrays {
					seek(v, v.Name)
				}
			}
			if r.onDrum(e) && !(canPin && s.addUse(i, e)) {
				seek(ir.VariableOf(e), ir.Format(e))
			}
		})
	}
	r.mostCursors = max(r.mostCursors, len(l.walks))
	r.mostSought = max(r.mostSought, len(sought))
	r.joinWalks(l)
	for _, w := range l.walks {
		l.settle(w)
	}
}

// addUse gives a cursor to something on the drum, in the statement at a place, if it can.
func (s study) addUse(at int, e ir.Expr) bool {
	element, ok := e.(*ir.Elem)
	if !ok || !liesInOrder(element.Array) {
		return false
	}
	l := s.loop
	a, assigns := l.body[at].(*ir.Assign)
	u := use{at: at, element: element, stores: assigns && a.Target == e}
	// A subscript is checked before its statement starts, so nothing that can be seen may come between.
	followsEffects := !u.stores && s.hasInnerEffects(l.body[at])
	isRounded := ir.IsRounded(l.body[at]) && hasReals(element.Index)
	if followsEffects || isRounded {
		return false
	}
	w := &walk{subscript: checked(element)}
	if c, known := w.subscript.(*ir.Const); known {
		u.offset = (s.origin(element.Array) + int(c.Value)) % s.PageReals
		w.subscript = ir.IntConst(int(c.Value) - u.offset)
	}
	w.meaning = substitute(w.subscript, s.definitions[at])
	w.motion, ok = s.motionOf(w.meaning)
	if !ok {
		return false
	}
	i := slices.IndexFunc(l.walks, func(old *walk) bool { return old.cursors[0].array == element.Array && old.goesWith(w) })
	if i < 0 {
		if len(l.walks) == s.MostBuffers-1 {
			return false
		}
		i = len(l.walks)
		w.cursors = []*cursor{{number: i, array: element.Array}}
		l.walks = append(l.walks, w)
	}
	c := l.walks[i].cursors[0]
	c.uses = append(c.uses, u)
	return true
}

func liesInOrder(array *ir.Var) bool { return array.Drum == nil || *array.Drum == ir.Drum{} }

// origin returns the drum address that element 0 of an array has, or would have.
func (d Drum) origin(array *ir.Var) int { return d.Addresses[array] - array.First }

// hasInnerEffects reports whether s makes a call with side effects before it has read all its operands.
func (r *rewriter) hasInnerEffects(s ir.Stmt) bool {
	do, _ := s.(*ir.Do)
	return ir.StmtContains(s, func(e ir.Expr) bool {
		isLast := do != nil && e == ir.Expr(do.Call)
		return !isLast && (isImpureCall(e) || r.effectsOfCall(e) != nil)
	})
}

// checked returns an element's subscript with the check that package lower would give it.
func checked(e *ir.Elem) ir.Expr {
	bounds := ir.Range(e.Array.First, e.Array.First+e.Array.Len-1)
	if bounds.Holds(ir.TypeOf(e.Index)) {
		return e.Index
	}
	cause := ir.BadSubscript
	if e.Array.Drum != nil {
		cause = ir.BadDrumAddress
	}
	return &ir.Check{X: e.Index, Min: bounds.Min, Max: bounds.Max, Cause: cause}
}

func (w *walk) goesWith(other *walk) bool {
	return same(w.subscript, other.subscript) && same(w.meaning, other.meaning)
}

// same reports whether two expressions are written alike, and mean the same variables by their names.
func same(a, b ir.Expr) bool {
	variables := func(e ir.Expr) (list []*ir.Var) {
		ir.Walk(e, func(e ir.Expr) { list = append(list, ir.VariableOf(e)) })
		return list
	}
	return slices.Equal(variables(a), variables(b)) && ir.Format(a) == ir.Format(b)
}

// joinWalks makes one of those that have the same subscript, and reach the ends of their pages together.
// That fixes the buffers, which can be done only if no two cursors can want one page.
func (r *rewriter) joinWalks(l *loop) {
	walked := map[*ir.Var]bool{}
	for _, w := range l.walks {
		array := w.cursors[0].array
		if walked[array] || r.Addresses[array]%r.PageReals != 0 {
			return
		}
		walked[array] = true
	}
	var joined []*walk
	for _, w := range l.walks {
		i := slices.IndexFunc(joined, func(old *walk) bool {
			return old.goesWith(w) && old.cursors[0].array.First == w.cursors[0].array.First
		})
		if i < 0 {
			joined = append(joined, w)
			continue
		}
		joined[i].cursors = append(joined[i].cursors, w.cursors...)
		l.fixed = true
	}
	l.walks = joined
}

// settle works out where a walk must be tested, and where its buffers must be marked as changed.
func (l *loop) settle(w *walk) {
	var uses []int
	for _, c := range w.cursors {
		for _, u := range c.uses {
			uses = append(uses, u.at)
			c.alwaysStores = c.alwaysStores || u.stores && l.inEveryTurn(u.at)
		}
	}
	slices.Sort(uses)
	first, last := uses[0], uses[len(uses)-1]
	onceIsEnough := l.inEveryTurn(first) && !l.alters(w.counter, first, last)
	keepsStep := w.counter == nil || onceIsEnough && l.inEveryTurn(w.stepAt)
	w.regular = w.guessed || keepsStep
	w.tests = []int{first}
	if onceIsEnough && w.regular {
		return
	}
	for i, at := range uses[1:] {
		before := uses[i]
		if l.alters(w.counter, before, at) || slices.ContainsFunc(l.body[before:at], isLabel) {
			w.tests = append(w.tests, at)
		}
	}
}

// alters reports whether a statement from one place up to, but not including, another may store in v.
func (l *loop) alters(v *ir.Var, from, to int) bool {
	return slices.ContainsFunc(l.stores[v], func(at int) bool { return from <= at && at < to })
}
