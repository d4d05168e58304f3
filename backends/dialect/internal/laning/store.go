package laning

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// chooseNames returns the arrays, and the scalars for which no letter was left.
func (w *laning) chooseNames() (arrays, left []*ir.Var) {
	letters := strings.Split("abcdfghijkmnpqrstuvwxyzelo", "") // e is for tests, and l and o look like digits
	vars := w.Variables()
	if !slices.Contains(vars, w.test) {
		vars = append(vars, w.test)
	}
	arrays = slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return v.Len == 0 })
	scalars := slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return v.Len > 0 })

	w.nameArrays(arrays, letters)

	// Subscripts and links must be letters. Any others that are left over become x|1, x|2, ...
	if len(scalars) > len(letters) {
		needy := w.needingLetters(scalars)
		if len(w.Share(w.Translation, needy, "", letters)) > 0 {
			w.RefuseForLength(w.FirstMention(needy[len(needy)-1]), "%s has 26 letters, and the translation needs %d for subscripts and jumps", w.Title, len(needy))
		}
	}
	// The translator's own scalars avoid the letters of arrays, since a|a is hard to read.
	named := slices.DeleteFunc(slices.Clone(scalars), func(v *ir.Var) bool { return !w.IsNamed(v) })
	unlike := slices.DeleteFunc(slices.Clone(letters), func(letter string) bool {
		return slices.ContainsFunc(arrays, func(v *ir.Var) bool { return w.Of[v] == letter })
	})
	w.Share(w.Translation, named, "", letters)
	w.Share(w.Translation, scalars, "", unlike)
	left = w.Share(w.Translation, scalars, "", letters)
	spare := &ir.Var{Name: "work", Len: 1}
	if len(left) > 0 && w.Errors == nil {
		w.nameArrays(append(slices.Clone(arrays), spare), letters)
	}
	for i, v := range left {
		w.Of[v] = w.subscripted(spare, strconv.Itoa(i+1))
	}
	w.Renamed = w.Renamings(w.Translation, vars)
	return arrays, left
}

func (w *laning) nameArrays(arrays []*ir.Var, letters []string) {
	if len(w.Share(w.Translation, arrays, "|", letters)) > 0 {
		w.Refuse(w.FirstMention(arrays[len(letters)-1]), "%s has 26 letters, and the translation needs %d for arrays", w.Title, len(arrays))
	}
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

func (w *laning) findLettered() {
	w.lettered = map[*ir.Var]bool{}
	for _, s := range w.Body {
		core.Visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok && !ir.IsConstant(element.Index) {
				w.lettered[element.Array] = true
			}
		})
	}
}

// needsAssign reports whether an array must be given its size. It need not if its table does
// so, or if it is short and all its subscripts are numbers.
func (w *laning) needsAssign(v *ir.Var) bool {
	const short = laningCore / 26 // so that every letter could have one in core
	tabled := len(w.tables[v]) >= max(core.LastSubscript(v), 1)
	if v.Len == 0 || v.Sparse || tabled {
		return false
	}
	return w.lettered[v] || v.Len > short
}

// reserved returns how many of an array's elements are on the drum.
func (w *laning) reserved(v *ir.Var) int {
	if w.needsAssign(v) {
		return core.LastSubscript(v)
	}
	return len(w.tables[v])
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
				if fixed && (n == 0 || n > w.reserved(element.Array)) {
					inCore[member{element.Array, n}] = true
				}
			}
		})
	}
	needed := len(inCore) + len(subscripted)
	for _, v := range arrays {
		if w.needsAssign(v) {
			needed++
		}
		if w.tables[v] != nil {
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
		total += w.reserved(v)
		if last > laningSubscript {
			w.RefuseForArray(v, fmt.Sprint("subscripts up to ", laningSubscript), last)
			return
		}
		if total > w.ArrayRoom {
			w.RefuseForArray(v, fmt.Sprint(w.ArrayRoom, " elements in all"), total)
			return
		}
	}
}
