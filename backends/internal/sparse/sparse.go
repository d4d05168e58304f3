// Package sparse fits a program's sparse arrays into less room than they declare.
//
// A sparse array is one whose source gave it no size, and of which a run is expected to
// use only a few elements. While there is room it is an ordinary array. When there is not,
// [Fit] does one of two things with it:
//
//   - If its subscripts can be shown to stay low, it is cut short.
//   - Otherwise it moves into a pool, which all such arrays share.
//
// In the pool each array has an equal stretch for its first elements. A later element is
// given a place when it is first stored in, and is found again by searching a list of keys:
//
//	pool   | zero | stretch of array 0 | stretch of array 1 | ... | listed elements |
//	keys                                                          | one for each    |
//
// When the list is full, storing in one more element is a fault.
package sparse

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// leastListed is how many elements a pool can always hold, whatever their subscripts.
// It is the number of subscripted variables that Laning and Zierler allowed.
const leastListed = 250

// listedPart says that, given room, a pool lists one element for each so many of its
// places. Searching is slow, so most of the room goes to the stretches.
const listedPart = 8

// A Layout is a program whose sparse arrays have been fitted, and where they went.
type Layout struct {
	Program *ir.Program

	short map[string]*ir.Var // those cut short, by name
	pool  *pool              // nil if none needs it
}

// Size returns how many elements a program's sparse arrays declare between them.
func Size(p *ir.Program) int {
	size := 0
	for _, v := range p.Vars {
		if v.Sparse {
			size += v.Len
		}
	}
	return size
}

// Fit rewrites a program that has no [ir.Step], so that its sparse arrays take at most
// room numbers between them. It returns nil if that is too few.
func Fit(p *ir.Program, room int) *Layout {
	needs := lengthsNeeded(p)
	arrays := slices.DeleteFunc(slices.Clone(p.Vars), func(v *ir.Var) bool { return !v.Sparse })
	slices.SortStableFunc(arrays, func(a, b *ir.Var) int { return cmp.Compare(needs[a], needs[b]) })
	total := 0
	for _, v := range arrays {
		total += needs[v]
	}

	// Unless all can have what they need, the list comes first. It takes a key and a place
	// for each element, and the pool's zero takes one more.
	listed := max(leastListed, room/listedPart)
	if total > room {
		room -= 2*listed + 1
	}
	if room < 0 {
		return nil
	}

	l := &Layout{short: map[string]*ir.Var{}}
	for len(arrays) > 0 && needs[arrays[0]] <= room/len(arrays) {
		v := arrays[0]
		l.short[v.Name] = &ir.Var{Name: v.Name, Len: needs[v]}
		room -= needs[v]
		arrays = arrays[1:]
	}
	if len(arrays) > 0 {
		l.pool = newPool(p, arrays, room/len(arrays), listed)
	}
	l.rewrite(p)
	return l
}

// lengthsNeeded gives each sparse array the length that holds every subscript it may be given.
func lengthsNeeded(p *ir.Program) map[*ir.Var]int {
	needs := map[*ir.Var]int{}
	for _, v := range p.Vars {
		needs[v] = 1
	}
	facts := ranges.Analyse(p)
	for _, r := range p.Routines {
		for _, s := range r.Body {
			ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
				if element := sparseElement(e); element != nil {
					v := element.Array
					highest := min(facts.At(s, element.Index).Hi, float64(v.Len-1))
					needs[v] = max(needs[v], int(max(highest, 0))+1)
				}
				return e
			})
		}
	}
	return needs
}

// sparseElement returns e if it is an element of a sparse array, or else nil.
func sparseElement(e ir.Expr) *ir.Elem {
	element, ok := e.(*ir.Elem)
	if !ok || !element.Array.Sparse {
		return nil
	}
	return element
}

// rewrite makes the layout's program from the original.
func (l *Layout) rewrite(p *ir.Program) {
	out := *p
	out.Vars = nil
	out.Routines = nil
	for _, v := range p.Vars {
		switch {
		case !v.Sparse:
			out.Vars = append(out.Vars, v)
		case l.short[v.Name] != nil:
			out.Vars = append(out.Vars, l.short[v.Name])
		}
	}
	for _, r := range p.Routines {
		routine := *r
		routine.Body = nil
		for _, s := range r.Body {
			routine.Body = append(routine.Body, l.statement(s))
		}
		out.Routines = append(out.Routines, &routine)
	}
	if l.pool != nil {
		out.Vars = append(out.Vars, l.pool.values, l.pool.keys, l.pool.used)
		out.Routines = append(out.Routines, l.pool.findRoutine(), l.pool.claimRoutine())
	}
	l.Program = &out
}

func (l *Layout) statement(s ir.Stmt) ir.Stmt {
	read := func(e ir.Expr) ir.Expr { return l.moved(e, false) }
	s = ir.MapExprs(s, func(e ir.Expr) ir.Expr { return ir.Rewrite(e, read) })
	if assign, ok := s.(*ir.Assign); ok {
		assign.Target = l.moved(assign.Target, true)
	}
	return s
}

// moved returns what stands for e, if it is an element of a sparse array, or else e.
func (l *Layout) moved(e ir.Expr, storing bool) ir.Expr {
	element := sparseElement(e)
	if element == nil {
		return e
	}
	if short := l.short[element.Array.Name]; short != nil {
		return &ir.Elem{Array: short, Index: element.Index}
	}
	return l.pool.element(element, storing)
}

// Value returns element i of one of the original program's sparse arrays, for a debugger.
// read gives an element, counted from 0, of one of the layout's own variables.
func (l *Layout) Value(v *ir.Var, i int, read func(*ir.Var, int) float64) float64 {
	short := l.short[v.Name]
	switch {
	case short == nil:
		return l.pool.value(v, i, read)
	case i < short.Len:
		return read(short, i)
	}
	return 0
}
