package mark1

import (
	"slices"
	"strconv"
	"sync"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/ranges"
)

// warnOfUnset warns once of each variable and index that is used but never given a value.
func (t *tape) warnOfUnset() {
	selectable := sync.OnceValue(t.selectable) // it takes long, and few programs need it
	set := map[string]bool{}
	for _, in := range slices.Concat(t.instructions, t.commentedOut) {
		if in.Equation == nil || in.Equation.Target == nil {
			continue
		}
		target := in.Equation.Target
		if target.isSelected() {
			continue
		}
		for _, place := range in.places(target) {
			set[place] = true
		}
	}
	for _, in := range t.instructions {
		for _, n := range in.uses() {
			places := in.places(n)
			if anyOf(set, places) { // half of a pair is often left at zero on purpose
				continue
			}
			if n.Index || !anyReaches(selectable(), n.Number.whole(), in.lastVariable(n)) {
				t.Warnf(n.Pos, "%s is never given a value, so it is zero; set it first", places[0])
				set[places[0]] = true
			}
		}
	}
}

// selectable returns the ranges of variables that stores into vn can reach.
func (t *tape) selectable() (reaches []ranges.Range) {
	if !slices.ContainsFunc(t.instructions, (*instruction).storesInSelected) {
		return nil
	}
	p := lower.WriteOut(t.program())
	facts := ranges.Analyse(p)
	for _, s := range p.Routine(ir.Main).Body {
		assign, ok := s.(*ir.Assign)
		if !ok {
			continue
		}
		element, ok := assign.Target.(*ir.Elem)
		if ok && !ir.IsConstant(element.Index) {
			reaches = append(reaches, facts.At(s, element.Index))
		}
	}
	return reaches
}

func (in *instruction) storesInSelected() bool {
	return in.Equation != nil && in.Equation.Target != nil && in.Equation.Target.isSelected()
}

// anyReaches reports whether some range holds any of the variables from first to last.
func anyReaches(reaches []ranges.Range, first, last int) bool {
	return slices.ContainsFunc(reaches, func(r ranges.Range) bool { return r.Lo <= float64(last) && float64(first) <= r.Hi })
}

func anyOf(set map[string]bool, places []string) bool {
	return slices.ContainsFunc(places, func(place string) bool { return set[place] })
}

// isSelected reports whether an index selects the variable, as in vn3.
func (n *name) isSelected() bool { return n.Variable && n.Index }

// places spells what a name mentions: a variable, the two of a pair, or an index, which for vn3 is n3.
func (in *instruction) places(n *name) []string {
	i := n.Number.whole()
	switch {
	case n.Index:
		return []string{"n" + strconv.Itoa(i)}
	case in.onPairs():
		return []string{"v" + strconv.Itoa(i), "v" + strconv.Itoa(i+1)}
	}
	return []string{"v" + strconv.Itoa(i)}
}

// uses returns the names whose values an instruction needs. A target vn3 is one, for its index.
func (in *instruction) uses() []*name {
	var names []*name
	if in.Jump != nil && in.Jump.Index != nil {
		names = append(names, in.Jump.Index)
	}
	for _, n := range in.quantities() {
		isTarget := in.Equation != nil && n == in.Equation.Target
		if !isTarget || n.isSelected() {
			names = append(names, n)
		}
	}
	return names
}
