package mark1

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// All the variables lie in one row: first the arrays, and then the scalars. If the arrays are long,
// and it costs next to nothing, the scalars come first.

// roundNumber is that at multiples of which the parts begin, if there is room. Then v23 is element 3.
const roundNumber = 10

// placeArrays puts first the array that is subscripted most, which then needs no offset.
func (w *writer) placeArrays() {
	selected := map[*ir.Var]int{}
	for _, s := range w.Body {
		core.Visit(s, func(e ir.Expr) {
			element, ok := e.(*ir.Elem)
			if ok && !ir.IsConstant(element.Index) {
				selected[element.Array]++
			}
		})
	}
	arrays := slices.DeleteFunc(w.Variables(), func(v *ir.Var) bool { return v.Len == 0 })
	slices.SortStableFunc(arrays, func(a, b *ir.Var) int { return selected[b] - selected[a] })
	w.arrays = arrays
	w.layOut(0, roundNumber)
	if w.used > w.ArrayRoom {
		w.layOut(0, 1)
	}
	if w.used >= highestVariable {
		longest := slices.MaxFunc(arrays, func(a, b *ir.Var) int { return a.Len - b.Len })
		w.Crowded = true
		w.RefuseForArray(longest, fmt.Sprintf("%d variables in all", highestVariable), w.used+1)
	}
}

// withLowScalars writes the program again with the scalars first, and returns the better page.
func (w *writer) withLowScalars(p *page) *page {
	const (
		longNumber = 100 // from which a variable's number is hard to take in
		linesToOne = 50  // for each of which one more may be spent on the arrays' offsets
	)
	if w.Errors != nil || w.used < longNumber {
		return p
	}
	room := roundedUp(len(p.variables), roundNumber)
	moved := *w
	moved.layOut(room+1, roundNumber)
	moved.below = 0
	if moved.used > highestVariable {
		return p
	}
	low := moved.fit()
	fits := w.Errors == nil && len(low.variables) <= room
	mostLines := min(len(p.lines)+len(p.lines)/linesToOne, max(len(p.lines), storedLines))
	w.Errors = nil // any were the second page's
	if fits && len(low.lines) <= mostLines {
		return low
	}
	return p
}

// layOut places the arrays from the first free number on.
func (w *writer) layOut(free, unit int) {
	w.offsets = map[*ir.Var]int{}
	for _, v := range w.arrays {
		offset := free - v.First
		if free == 0 && v.First == 1 {
			offset = 0
		}
		w.offsets[v] = roundedUp(offset, unit)
		free = w.offsets[v] + core.LastSubscript(v) + 1
	}
	w.used = roundedUp(max(free-1, 0), unit)
	if free == 1 {
		w.used = unit // v0 is taken
	}
	w.below = w.used
}

func roundedUp(n, unit int) int {
	if n <= 0 {
		return n / unit * unit
	}
	return (n + unit - 1) / unit * unit
}

// numberScalars gives the lowest numbers to the programmer's own.
func (p *page) numberScalars() {
	for _, v := range p.Variables() {
		if v.Len > 0 || !p.IsNamed(v) {
			continue
		}
		if p.indexed[v] {
			p.index(v)
		}
		if p.isVariable(v) {
			p.variable(v)
		}
	}
}

func (w *writer) isVariable(v *ir.Var) bool { return !w.indexed[v] || w.copied[v] }

// variable returns a scalar as a variable. If it is an index, it needs a copy.
func (p *page) variable(v *ir.Var) ir.Quantity {
	if p.indexed[v] {
		p.copied[v] = true
	}
	if p.variables[v] == 0 {
		p.variables[v] = p.below + len(p.variables) + 1
	}
	return ir.Quantity{Kind: aVariable, Number: p.variables[v]}
}

func (p *page) index(v *ir.Var) ir.Quantity {
	if p.indices[v] == 0 {
		p.indices[v] = len(p.indices) + 1
	}
	return ir.Quantity{Kind: anIndex, Number: p.indices[v]}
}

// renamings says where each of the programmer's variables has gone.
func (p *page) renamings() []string {
	names := core.NewNamer()
	vars := p.Variables()
	for _, v := range vars {
		index, variable := p.indices[v], p.variables[v]
		switch {
		case v.Len > 0:
			names.Of[v] = fmt.Sprintf("v%d to v%d", p.offsets[v]+v.First, p.offsets[v]+core.LastSubscript(v))
		case index > 0 && variable > 0:
			names.Of[v] = fmt.Sprintf("n%d and v%d", index, variable)
		case index > 0:
			names.Of[v] = fmt.Sprint("n", index)
		default:
			names.Of[v] = fmt.Sprint("v", variable)
		}
	}
	return names.Renamings(p.Translation, vars)
}
