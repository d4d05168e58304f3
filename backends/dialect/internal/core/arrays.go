package core

import (
	"math"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// longArray is the length beyond which an array was probably sized by the compiler, not
// by the programmer.
const longArray = 1000

// shrinkArrays gives up the elements of a long array that no subscript can reach.
func (u *Unit) shrinkArrays() {
	u.Analyse()
	clear(u.unbounded)
	lowest := map[*ir.Var]float64{}
	highest := map[*ir.Var]float64{}
	for _, s := range u.Body {
		Visit(s, func(e ir.Expr) {
			element, ok := e.(*ir.Elem)
			if ok && element.Array.Len > longArray {
				r := u.Facts.At(s, element.Index)
				lowest[element.Array] = min(lowest[element.Array], r.Lo)
				highest[element.Array] = max(highest[element.Array], r.Hi)
				if r.Hi > float64(LastSubscript(element.Array)) && isRoomyArray(element.Array) {
					u.unbounded[element.Array.Name] = append(u.unbounded[element.Array.Name], s.Position())
				}
			}
		})
	}
	short := map[*ir.Var]*ir.Var{}
	for v := range highest {
		first := v.First
		if len(v.Init) == 0 {
			first = int(max(lowest[v], float64(first)))
		}
		last := int(min(highest[v], float64(LastSubscript(v))))
		length := max(last-first+1, len(v.Init), 1)
		// Counted from 0, so many auxiliary variables would run off the end of the drum.
		staysOnDrum := u.isOnOwnDrum(v) && length > u.ArrayRoom
		staysSparse := u.SparseArrays && v.Sparse
		if length < v.Len && !staysOnDrum && !staysSparse {
			short[v] = &ir.Var{Name: v.Name, Type: v.Type, First: first, Len: length, Init: v.Init}
		}
	}
	u.replaceArrays(short)
}

// dropUnusedZeroth gives up element 0 of each array that never uses it, for a target that
// counts from 1. The other elements then keep their numbers.
func (u *Unit) dropUnusedZeroth() {
	if u.FirstSubscript != 1 {
		return
	}
	u.Analyse()
	usesZeroth := map[*ir.Var]bool{}
	for _, s := range u.Body {
		Visit(s, func(e ir.Expr) {
			element, ok := e.(*ir.Elem)
			if ok && element.Array.First == 0 && u.Facts.At(s, element.Index).Lo < 1 {
				usesZeroth[element.Array] = true
			}
		})
	}
	short := map[*ir.Var]*ir.Var{}
	for _, v := range u.Variables() {
		if v.Len > 1 && v.First == 0 && !usesZeroth[v] {
			short[v] = &ir.Var{Name: v.Name, Type: v.Type, First: 1, Len: v.Len - 1, Init: v.Init[min(1, len(v.Init)):]}
		}
	}
	u.replaceArrays(short)
}

// replaceArrays puts other arrays in place of some, with the same subscripts.
func (u *Unit) replaceArrays(instead map[*ir.Var]*ir.Var) {
	u.RewriteNodes(func(e ir.Expr) ir.Expr {
		if element, ok := e.(*ir.Elem); ok && instead[element.Array] != nil {
			return &ir.Elem{Array: instead[element.Array], Index: element.Index}
		}
		return e
	})
}

// isRoomyArray reports whether the length of v is all that its dialect allows, and not the programmer's choice.
func isRoomyArray(v *ir.Var) bool { return v.Sparse || v.Name == runtime.Auxiliary().Name }

// fixSingleElements drops the subscript of a working array that has only one element.
func (u *Unit) fixSingleElements() {
	checks := func(e ir.Expr) bool {
		_, element := e.(*ir.Elem)
		return !element && mayFault(e)
	}
	u.RewriteNodes(func(e ir.Expr) ir.Expr {
		element, ok := e.(*ir.Elem)
		if !ok || ir.Contains(element.Index, checks) {
			return e
		}
		array := element.Array
		if array.Len > 1 || array.In != nil || u.IsNamed(array) {
			return e
		}
		return &ir.Elem{Array: array, Index: ir.IntConst(array.First)}
	})
}

// keepsSubscripts reports whether an array is numbered in the target as it is in the source.
// One that starts from 1 always is, though it may waste element 0.
func (t *Translation) keepsSubscripts(v *ir.Var) bool {
	startsSuitably := t.FirstSubscript <= v.First && v.First <= 1
	return startsSuitably || t.isOnOwnDrum(v)
}

// isOnOwnDrum reports whether v lives on the drum, numbered as the target's auxiliary variables
// are. Only the library's array of those has a routine to place it.
func (t *Translation) isOnOwnDrum(v *ir.Var) bool {
	return t.Auxiliary && v.Drum != nil && v.Drum.Place != ""
}

// Rebase makes the other arrays start from the target's first subscript.
func (u *Unit) Rebase() {
	moved := map[*ir.Var]*ir.Var{}
	for _, v := range u.Variables() {
		if v.Len > 0 && !u.keepsSubscripts(v) {
			moved[v] = &ir.Var{Name: v.Name, First: u.FirstSubscript, Len: v.Len, Init: v.Init}
		}
	}
	u.RewriteNodes(func(e ir.Expr) ir.Expr {
		if element, ok := e.(*ir.Elem); ok && moved[element.Array] != nil {
			return &ir.Elem{Array: moved[element.Array], Index: Shifted(element.Index, u.FirstSubscript-element.Array.First)}
		}
		return e
	})
}

// Shifted returns the subscript e + n, within any rounding.
func Shifted(e ir.Expr, n int) ir.Expr {
	if v, known := Constant(e); known {
		return &ir.Const{Value: v + float64(n), Int: true}
	}
	if x := rounded(e); x != nil {
		// Its terms may be fractions, so they keep their order.
		x, by := Offset(x)
		if !IsWhole(by) {
			x, by = rounded(e), 0
		}
		return rounding(Plus(x, ir.RealConst(by+float64(n))))
	}
	x, by := withoutNumbers(e)
	return Plus(x, &ir.Const{Value: by + float64(n), Int: true})
}

// withoutNumbers takes the whole numbers out of a sum, and returns their total too.
func withoutNumbers(e ir.Expr) (rest ir.Expr, total float64) {
	if v, known := Constant(e); known && IsWhole(v) {
		return ir.IntConst(0), v
	}
	sum := ir.Operation(e, ir.Add, ir.Sub)
	if sum == nil {
		return e, 0
	}
	last := sum.Y
	if sum.Kind == ir.Sub {
		last = Negative(last)
	}
	x, total := withoutNumbers(sum.X)
	if v, known := Constant(last); known && IsWhole(v) {
		return x, total + v
	}
	if IsNumber(x, 0) && sum.Kind == ir.Sub {
		return e, 0 // 10 - i reads better than -i + 10
	}
	return Plus(x, last), total
}

// rounding returns the whole number nearest to x, a half going upwards.
func rounding(x ir.Expr) ir.Expr { return ir.Unary(ir.Floor, ir.Binary(ir.Add, x, ir.RealConst(0.5))) }

// rounded returns x if e is rounding(x), or else nil.
func rounded(e ir.Expr) ir.Expr {
	floor := ir.Operation(e, ir.Floor)
	if floor == nil {
		return nil
	}
	sum := ir.Operation(floor.X, ir.Add)
	if sum == nil || !IsNumber(sum.Y, 0.5) {
		return nil
	}
	return sum.X
}

// Unrounded returns a subscript for a target that rounds it unasked.
func Unrounded(index ir.Expr) ir.Expr {
	if x := rounded(index); x != nil {
		return x
	}
	return index
}

// FixedSubscript returns an element's subscript if that is a number, and within the array.
// Any other number must be put in a variable, so that it faults only if it is reached.
func FixedSubscript(e *ir.Elem) (n int, ok bool) {
	v, known := Constant(Unrounded(e.Index))
	v = math.Floor(v + 0.5)
	return int(v), known && float64(e.Array.First) <= v && v <= float64(LastSubscript(e.Array))
}

// Initialise turns starting values into statements, but for the arrays that have a table.
func (u *Unit) Initialise(hasTable func(*ir.Var) bool) {
	vars := u.Variables()
	u.Pos = ir.Pos{}
	start := u.Aside(func() {
		for _, v := range vars {
			if hasTable == nil || !hasTable(v) {
				u.assignStartingValues(v)
			}
		}
	})
	u.Body = append(start, u.Body...)
}

func (u *Unit) assignStartingValues(v *ir.Var) {
	for i, value := range v.Init {
		switch {
		case IsNumber(value, 0):
		case v.Len == 0:
			u.Assign(v, value)
		default:
			u.Assign(&ir.Elem{Array: v, Index: ir.IntConst(v.First + i)}, value)
		}
	}
}
