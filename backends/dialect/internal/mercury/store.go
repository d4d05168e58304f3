package mercury

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// placeArrays keeps the shortest arrays among the main variables, leaving some for scalars.
func (w *mercury) placeArrays() {
	vars := w.Variables()
	arrays := slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return v.Len == 0 })
	slices.SortStableFunc(arrays, func(a, b *ir.Var) int { return a.Len - b.Len })
	scalars := len(vars) - len(arrays) - len(w.indices)
	room := mercuryVariables - max(scalars-spareScalars, 0)
	address := 0
	for _, v := range arrays {
		length := core.LastSubscript(v) + 1
		if length <= room && len(w.groups) < mercuryGroups {
			room -= length
			w.groups = append(w.groups, v)
			continue
		}
		w.drum[v] = address
		address += length
		if address > w.ArrayRoom {
			w.Crowded = true
			w.RefuseForArray(v, fmt.Sprint(w.ArrayRoom, " auxiliary variables"), address)
		}
	}
}

// restoreGroups divides an array that several of the source's groups share into those groups
// again. They are declared first and in order, so a suffix runs on from one to the next as it did.
func (w *mercury) restoreGroups() {
	for _, array := range slices.Clone(w.groups) {
		parts := divide(array, w.GroupsIn[array.Name])
		if len(parts) == 0 || len(w.groups)-1+len(parts) > mercuryGroups {
			continue
		}
		others := slices.DeleteFunc(w.groups, func(v *ir.Var) bool { return v == array })
		w.groups = slices.Concat(parts, others)
		w.RewriteNodes(func(e ir.Expr) ir.Expr {
			element, ok := e.(*ir.Elem)
			if !ok || element.Array != array {
				return e
			}
			part := nearestPart(parts, element.Index)
			return &ir.Elem{Array: part, Index: core.Shifted(element.Index, -part.Offset)}
		})
	}
}

// divide returns groups that fill an array from end to end, one starting at each Offset.
func divide(array *ir.Var, starts []*ir.Var) (parts []*ir.Var) {
	if len(starts) > 0 && starts[0].Offset > 0 {
		parts = append(parts, &ir.Var{Name: "work"})
	}
	for _, v := range starts {
		repeated := len(parts) > 0 && parts[len(parts)-1].Offset == v.Offset
		if !repeated && v.Offset < array.Len {
			parts = append(parts, &ir.Var{Name: v.Name, Offset: v.Offset})
		}
	}
	end := array.Len
	for _, part := range slices.Backward(parts) {
		part.Len = end - part.Offset
		end = part.Offset
	}
	return parts
}

// nearestPart returns the group in which a fixed suffix lies, or that which leaves the
// least to add to an index.
func nearestPart(parts []*ir.Var, suffix ir.Expr) *ir.Var {
	n, fixed := core.Constant(suffix)
	if !fixed {
		_, n = core.Offset(suffix)
	}
	best := parts[0]
	for _, part := range parts[1:] {
		boundary := float64(part.Offset)
		if !fixed {
			boundary = float64(best.Offset+part.Offset) / 2
		}
		if n >= boundary {
			best = part
		}
	}
	return best
}

func (w *mercury) chooseNames() {
	vars := w.Variables()
	var indices, scalars []*ir.Var
	for _, v := range vars {
		if w.indices[v] {
			indices = append(indices, v)
		} else if v.Len == 0 {
			scalars = append(scalars, v)
		}
	}
	letters := strings.Split("abcdefghuvwxyz", "")
	primed := strings.Fields("a' b' c' d' e' f' g' h' u' v' w' x' y' z'")
	w.Share(w.Translation, indices, "", strings.Split("ijklmnpqrsto", "")) // o last, since it looks like a digit
	families, scalars := w.groupFamilies(scalars)
	w.primeNamesakes(scalars, primed)
	left := w.Share(w.Translation, scalars, "", slices.Concat(letters, primed))
	if len(left) > 0 {
		w.groups = append(w.groups, &ir.Var{Name: "work", Len: len(left)})
	}
	w.Share(w.Translation, w.groups, "→", letters)
	w.nameMembers(families)
	total := 0
	for _, v := range w.groups {
		total += core.LastSubscript(v) + 1
	}
	for i, v := range left {
		w.Of[v] = w.Of[w.groups[len(w.groups)-1]] + strconv.Itoa(i)
		if total-len(left)+i == mercuryVariables {
			w.RefuseForLength(w.FirstMention(v), "%s has %d main variables, and the translation needs %d: %d for arrays, and %d for single variables that have no letter left",
				w.Title, mercuryVariables, total, total-len(left), len(left))
		}
	}
	for _, v := range slices.SortedFunc(maps.Keys(w.drum), func(a, b *ir.Var) int { return w.drum[a] - w.drum[b] }) {
		w.Of[v] = "at auxiliary address " + strconv.Itoa(w.drum[v])
		vars = append(vars, v)
	}
	w.Renamed = w.Renamings(w.Translation, vars)
}
