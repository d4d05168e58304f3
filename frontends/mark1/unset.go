package mark1

import (
	"slices"
	"strconv"
)

// warnOfUnset warns once of each variable and index that is used but never given a value.
// A store into vn may reach any variable, so after one only the indices are sure.
func (t *tape) warnOfUnset() {
	set := map[string]bool{}
	anyVariable := false
	for _, in := range slices.Concat(t.instructions, t.commentedOut) {
		if in.Equation == nil || in.Equation.Target == nil {
			continue
		}
		target := in.Equation.Target
		if target.isSelected() {
			anyVariable = true
			continue
		}
		for _, place := range in.places(target) {
			set[place] = true
		}
	}
	for _, in := range t.instructions {
		for _, n := range in.uses() {
			if anyVariable && !n.Index {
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
