package core

import (
	"fmt"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// nearEnd is how near to an array's end a bound may be, and yet say only that an earlier
// subscript did not fault.
const nearEnd = 100

// countsBeyond reports whether a subscript has the counter of a loop that plainly goes past a number.
func (u *Unit) countsBeyond(index ir.Expr, n int) bool {
	for _, l := range u.Loops() {
		for _, c := range l.Counters {
			from, _ := Constant(c.From)
			to, _ := Constant(c.To)
			if max(from, to) > float64(n) && ir.Mentions(index, c.Var) {
				return true
			}
		}
	}
	return false
}

// FitUnbounded cuts each array short at the target's highest subscript, with a warning, if
// only subscripts with no known bound might go beyond that. The target must check its subscripts.
// Mercury's auxiliary variables are left alone, since programs spread them over the whole drum.
func (u *Unit) FitUnbounded(highest int) {
	u.Analyse()
	doubtful := map[*ir.Var]ir.Pos{}
	needsMore := map[*ir.Var]bool{}
	for _, s := range u.Body {
		Visit(s, func(e ir.Expr) {
			element, ok := e.(*ir.Elem)
			if !ok || LastSubscript(element.Array) <= highest {
				return
			}
			v := element.Array
			r := u.Facts.At(s, element.Index)
			switch {
			case r.Hi <= float64(highest):
			case r.Lo > float64(highest), r.Hi < float64(LastSubscript(v)-nearEnd), u.countsBeyond(element.Index, highest):
				needsMore[v] = true
			case r.Hi <= float64(LastSubscript(v)):
			case doubtful[v].Line == 0:
				doubtful[v] = s.Position()
			}
		})
	}
	short := map[*ir.Var]*ir.Var{}
	for _, v := range u.Variables() {
		pos, unbounded := doubtful[v]
		length := highest - v.First + 1
		keepsLength := v.Sparse || v.Name == runtime.Auxiliary().Name || len(v.Init) > length
		if !unbounded || needsMore[v] || keepsLength {
			continue
		}
		short[v] = &ir.Var{Name: v.Name, Type: v.Type, First: v.First, Len: length, Init: v.Init}
		u.Warn(pos, fmt.Sprintf("this subscript has no known bound, and the translation has room in %s only up to %d; "+
			"it stops with a fault beyond that", u.describe(v), highest))
	}
	u.replaceArrays(short)
}
