package mark1

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// warnOfUnset warns once of each variable and index that is used but never given a value.
func (t *tape) warnOfUnset() {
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
			if !n.Index && t.canSelect(n.Number.whole(), in.lastVariable(n)) {
				continue
			}
			places := in.places(n)
			if !anyOf(set, places) { // half of a pair is often left at zero on purpose
				t.Warnf(n.Pos, "%s is never given a value, so it is zero; set it first", places[0])
				set[places[0]] = true
			}
		}
	}
}

// noteStore records which variables a statement of the draft can set through an index.
func (h *holder) noteStore(s ir.Stmt) {
	assign, ok := s.(*ir.Assign)
	if !ok {
		return
	}
	element, ok := assign.Target.(*ir.Elem)
	if !ok {
		return
	}
	check, ok := element.Index.(*ir.Check)
	if !ok {
		return
	}
	reach, possible := h.values(check).Type()
	if possible && !slices.Contains(h.tape.selected, reach) {
		h.tape.selected = append(h.tape.selected, reach)
	}
}

// canSelect reports whether a store into vn can reach any of the variables from first to last.
func (t *tape) canSelect(first, last int) bool {
	return slices.ContainsFunc(t.selected, func(reach ir.Type) bool { return reach.Min <= last && first <= reach.Max })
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
