package core

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// coalesce makes one variable of a working scalar and another to which it is copied,
// if the two are never needed for different values at once. The copy is then idle.
func (u *Unit) coalesce() {
	pairs := u.copiedPairs()
	copied := map[*ir.Var]bool{}
	for _, pair := range pairs {
		copied[pair.gone] = true
		copied[pair.kept] = true
	}
	live := u.liveness(copied)
	merged := map[*ir.Var]ir.Expr{}
	for _, pair := range pairs {
		// What is known of a variable no longer holds once it has been merged.
		if copied[pair.gone] && copied[pair.kept] && !u.interfere(pair, live) {
			merged[pair.gone] = pair.kept
			copied[pair.gone] = false
			copied[pair.kept] = false
		}
	}
	u.RewriteNodes(Substitution(merged))
}

// A copiedPair is a working scalar, and the variable that might take its place.
type copiedPair struct{ gone, kept *ir.Var }

func (u *Unit) copiedPairs() (pairs []copiedPair) {
	working := u.workingScalars()
	fixed := u.controlScalars()
	partners := map[*ir.Var]int{}
	for _, s := range u.Body {
		to, from := copyOf(s)
		if to == nil {
			continue
		}
		partners[to]++
		partners[from]++
		free := working[from] && !fixed[to] && !fixed[from]
		if free && u.areAlike(to, from) {
			pairs = append(pairs, copiedPair{gone: from, kept: to})
		}
	}
	// What serves several callers of a subsequence should not be named after one of them.
	return slices.DeleteFunc(pairs, func(p copiedPair) bool { return !working[p.kept] && partners[p.gone] > 1 })
}

// controlScalars returns those that belong to a loop, a Switch or the target's own statements.
func (u *Unit) controlScalars() map[*ir.Var]bool {
	found := map[*ir.Var]bool{}
	for _, s := range u.Body {
		_, head := s.(*ir.Loop)
		_, chooses := s.(*ir.Switch)
		Visit(s, func(e ir.Expr) {
			v := ir.VariableOf(e)
			steers := head || chooses
			if v != nil && (steers || u.isSetUnseen(v)) {
				found[v] = true
			}
		})
	}
	return found
}

// copyOf returns the two scalars of an assignment that copies one to the other, or nil.
func copyOf(s ir.Stmt) (to, from *ir.Var) {
	to = ScalarSetBy(s)
	if to == nil {
		return nil, nil
	}
	from, scalar := s.(*ir.Assign).Value.(*ir.Var)
	if !scalar || from == to {
		return nil, nil
	}
	return to, from
}

// areAlike reports whether two scalars start at zero and hold the same sort of number, so
// that neither would be a worse subscript for being joined to the other.
func (u *Unit) areAlike(a, b *ir.Var) bool {
	x, y := u.Facts.Of(a), u.Facts.Of(b)
	sameSort := a.Type == b.Type && x.Whole == y.Whole && x.Within(ir.Index) == y.Within(ir.Index)
	return sameSort && len(a.Init)+len(b.Init) == 0
}

// interfere reports whether either is given a value of its own while the other may yet be read.
func (u *Unit) interfere(pair copiedPair, live map[lifetime]bool) bool {
	other := map[*ir.Var]*ir.Var{pair.gone: pair.kept, pair.kept: pair.gone}
	for i, s := range u.Body {
		v := ScalarSetBy(s)
		_, from := copyOf(s)
		if other[v] != nil && from != other[v] && live[lifetime{other[v], i}] {
			return true
		}
	}
	return false
}

// separateElements makes scalars of a working array whose subscripts are all numbers.
func (u *Unit) separateElements() {
	whole := map[*ir.Var]bool{} // those that must stay arrays
	for _, s := range u.Body {
		Visit(s, func(e ir.Expr) {
			element, ok := e.(*ir.Elem)
			if ok && (mayFault(element) || !element.Array.Symbol.Hidden) {
				whole[element.Array] = true
			}
		})
	}
	type member struct {
		array     *ir.Var
		subscript int
	}
	scalars := map[member]*ir.Var{}
	u.RewriteNodes(func(e ir.Expr) ir.Expr {
		element, ok := e.(*ir.Elem)
		if !ok || whole[element.Array] {
			return e
		}
		array := element.Array
		n, _ := FixedSubscript(element)
		m := member{array, n}
		if scalars[m] == nil {
			scalars[m] = &ir.Var{Name: array.Name, Type: array.Type, Symbol: ir.Symbol{Hidden: true}}
			if i := n - array.First; i < len(array.Init) {
				scalars[m].Init = array.Init[i : i+1]
			}
		}
		return scalars[m]
	})
}
