package core

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Mercury's groups of main variables are views of one store, and a suffix may run on from
// one into the next. A group becomes an array by itself only if no suffix can do that.

// A block is a stretch of a store that no subscript can lead into or out of.
type block struct {
	store       *ir.Var
	first, last int
	groups      []*ir.Var // through which it is reached; the store itself may be one
}

// separateGroups makes an array of each block.
func (u *Unit) separateGroups() {
	if !slices.ContainsFunc(u.Variables(), func(v *ir.Var) bool { return v.In != nil }) {
		return
	}
	u.Analyse()
	blocks := map[*ir.Var]*block{}
	arrays := map[*block]*ir.Var{}
	for _, b := range mergeBlocks(u.reachOfGroups()) {
		arrays[b] = u.arrayFor(b)
		for _, group := range b.groups {
			blocks[group] = b
		}
	}
	u.RewriteNodes(func(e ir.Expr) ir.Expr {
		element, ok := e.(*ir.Elem)
		if !ok || blocks[element.Array] == nil {
			return e
		}
		b := blocks[element.Array]
		return &ir.Elem{Array: arrays[b], Index: Shifted(element.Index, origin(element.Array)-b.first)}
	})
}

// origin returns the place in the store of a group's element 0.
func origin(group *ir.Var) int {
	if group.In == nil {
		return 0
	}
	return group.Offset - group.First
}

// reachOfGroups returns, for each group, the stretch of its store that its subscripts can
// reach. A target that has main variables of its own keeps the whole store as it is.
func (u *Unit) reachOfGroups() (list []*block) {
	vars := u.Variables()
	stores := map[*ir.Var]bool{}
	for _, v := range vars {
		stores[v.In] = true
	}
	reach := map[*ir.Var]*block{}
	for _, v := range vars {
		if v.In != nil || stores[v] {
			reach[v] = &block{store: storeOf(v), first: origin(v) + v.First, last: origin(v) + LastSubscript(v), groups: []*ir.Var{v}}
			list = append(list, reach[v])
		}
		if v.In != nil && v.In.Len <= u.MainVariables {
			reach[v].first = v.In.First
			reach[v].last = LastSubscript(v.In)
		}
	}
	for _, s := range u.Body {
		Visit(s, func(e ir.Expr) {
			element, ok := e.(*ir.Elem)
			if ok && reach[element.Array] != nil {
				b := reach[element.Array]
				r := u.Facts.At(s, element.Index)
				zero := float64(origin(element.Array))
				b.first = int(max(min(r.Lo+zero, float64(b.first)), float64(b.store.First)))
				b.last = int(min(max(r.Hi+zero, float64(b.last)), float64(LastSubscript(b.store))))
			}
		})
	}
	return list
}

// mergeBlocks joins those that overlap.
func mergeBlocks(list []*block) (merged []*block) {
	slices.SortStableFunc(list, func(a, b *block) int {
		return cmp.Or(cmp.Compare(a.store.Name, b.store.Name), a.first-b.first)
	})
	var open *block
	for _, b := range list {
		if open == nil || open.store != b.store || open.last < b.first {
			open = b
			merged = append(merged, b)
			continue
		}
		open.last = max(open.last, b.last)
		open.groups = append(open.groups, b.groups...)
	}
	return merged
}

// arrayFor makes the array that holds a block, from subscript 0.
func (u *Unit) arrayFor(b *block) *ir.Var {
	array := &ir.Var{Type: b.store.Type, Len: b.last - b.first + 1}
	values := b.store.Init
	array.Init = values[min(b.first-b.store.First, len(values)):min(b.last+1-b.store.First, len(values))]

	var parts []*ir.Var
	for _, group := range b.groups {
		if group.In != nil {
			parts = append(parts, &ir.Var{Name: group.Name, Offset: group.Offset - b.first})
		}
	}
	slices.SortStableFunc(parts, func(a, b *ir.Var) int { return a.Offset - b.Offset })
	if len(parts) > 0 && parts[len(parts)-1].Offset == 0 {
		array.Name = parts[0].Name // the others are its names in other chapters
		return array
	}
	array.Name = "store"
	if len(u.GroupsIn) > 0 {
		array.Name = fmt.Sprint("store", len(u.GroupsIn)+1)
	}
	u.GroupsIn[array.Name] = parts
	return array
}
