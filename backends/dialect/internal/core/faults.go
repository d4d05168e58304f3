package core

import (
	"github.com/autocode/autocode/ir"
)

// Where the source could fault or wrap and the target would not do so by itself, the
// translation either tests for it or warns. A test of every doubtful subscript or index
// would double an ordinary program, so those get the warnings.

const wrapWarning = "an index wraps round beyond -512 and 511, and the translation does not; " +
	"the two agree only if this stays within those bounds"

const mayBeOutOfRange = " out of range is a fault, which the translation may not notice; the two agree only if this one stays in range"

var uncheckedWarnings = map[ir.Cause]string{
	ir.BadSubscript:   "a subscript" + mayBeOutOfRange,
	ir.BadDrumAddress: "a drum address" + mayBeOutOfRange,
}

// cannotFail is the cause of a Check that has been proved idle. It stays for a while,
// since its bounds may be harder to work out again once routines are written out.
const cannotFail ir.Cause = 0

// dropIdleChecks marks each Check that cannot fail, and drops each Wrap that cannot wrap.
func (u *Unit) dropIdleChecks() {
	u.Rewrite(func(s ir.Stmt) {
		u.Emit(ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
			wrap := ir.Operation(e, ir.Wrap)
			if wrap != nil && u.Facts.At(s, wrap.X).Within(ir.Index) {
				return wrap.X
			}
			check, ok := e.(*ir.Check)
			if ok && u.Facts.At(s, check.X).Within(ir.TypeOf(check)) {
				return &ir.Check{X: check.X, Min: check.Min, Max: check.Max, Cause: cannotFail}
			}
			return e
		}))
	})
}

// keepFaults leaves no Check, and no Wrap unless the target has indices.
func (u *Unit) keepFaults() {
	u.Analyse()
	// The label of a fault, for each cause that is tested for.
	var faults []ir.Stmt
	labels := map[ir.Cause]string{}
	failure := func(cause ir.Cause) string {
		if labels[cause] == "" {
			labels[cause] = u.NewLabel()
			faults = append(faults, &ir.Label{Name: labels[cause]}, &ir.Fault{Pos: u.Pos, Cause: cause})
		}
		return labels[cause]
	}
	caught := u.caughtChecks()
	u.Rewrite(func(s ir.Stmt) {
		var keep func(ir.Expr) ir.Expr
		keep = func(e ir.Expr) ir.Expr {
			inner := ir.MapOperands(e, keep)
			if wrap := ir.Operation(e, ir.Wrap); wrap != nil {
				return u.keepWrap(inner.(*ir.Op), u.Facts.At(s, wrap.X).Within(ir.Index))
			}
			check, ok := e.(*ir.Check)
			if !ok {
				return inner
			}
			if check.Cause == cannotFail {
				return inner.(*ir.Check).X
			}
			r := u.Facts.At(s, check.X)
			sides := caught[placedCheck{s, check}]
			sides.low = sides.low || r.Lo >= float64(check.Min)
			sides.high = sides.high || r.Hi <= float64(check.Max)
			return u.keepCheck(inner.(*ir.Check), sides, failure)
		}
		u.Emit(ir.MapExprs(s, keep))
	})
	u.Emit(faults...)
}

func (u *Unit) keepWrap(wrap *ir.Op, idle bool) ir.Expr {
	switch {
	case idle:
	case u.Indices:
		return wrap
	default:
		u.Warn(u.Pos, wrapWarning)
	}
	return wrap.X
}

// safeSides says which bounds of a Check need no test.
type safeSides struct{ low, high bool }

type placedCheck struct {
	ir.Stmt
	*ir.Check
}

// keepCheck returns the operand of a Check, having tested it or warned of it if need be.
func (u *Unit) keepCheck(check *ir.Check, safe safeSides, failure func(ir.Cause) string) ir.Expr {
	x := check.X
	if safe.low && safe.high {
		return x
	}
	if uncheckedWarnings[check.Cause] != "" {
		u.Warn(u.Pos, uncheckedWarnings[check.Cause])
		return x
	}
	if !IsSimple(x) {
		x = u.Hold(x)
	}
	if !safe.low {
		u.If(x, ir.Lt, ir.IntConst(check.Min), failure(check.Cause))
	}
	if !safe.high {
		u.If(x, ir.Gt, ir.IntConst(check.Max), failure(check.Cause))
	}
	return x
}

// caughtChecks finds the checks whose failure would lead to a fault in any case.
func (u *Unit) caughtChecks() map[placedCheck]safeSides {
	caught := map[placedCheck]safeSides{}
	for i, s := range u.Body {
		note := func(e ir.Expr, sides func(*ir.Check, int) safeSides) {
			x, by := Offset(e)
			if check, ok := x.(*ir.Check); ok {
				caught[placedCheck{s, check}] = sides(check, int(by))
			}
		}
		noteElement := func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				note(element.Index, func(check *ir.Check, by int) safeSides {
					return u.caughtByTarget(element.Array, check.Min+by, check.Max+by)
				})
			}
		}
		ir.WalkStmt(s, noteElement)
		switch s := s.(type) {
		case *ir.Assign:
			noteElement(s.Target)
		case *ir.Switch:
			note(s.X, func(check *ir.Check, by int) safeSides {
				return caughtBySwitch(s, u.Body[i+1], check.Min+by, check.Max+by)
			})
		}
	}
	return caught
}

// caughtByTarget says whether the target itself faults on a subscript below lo, and above hi.
func (u *Unit) caughtByTarget(array *ir.Var, lo, hi int) safeSides {
	first, last := array.First, LastSubscript(array)
	switch {
	case u.isOnOwnDrum(array):
	case !u.ChecksSubscripts:
		return safeSides{}
	case u.keepsSubscripts(array):
		first = u.FirstSubscript
	}
	// Even an array of one element has room for subscript 1.
	if array.Len == 1 && u.FirstSubscript == 0 {
		last++
	}
	return safeSides{low: first >= lo, high: last <= hi}
}

// caughtBySwitch says whether a value below lo, and one above hi, goes on to a fault.
func caughtBySwitch(s *ir.Switch, next ir.Stmt, lo, hi int) safeSides {
	_, faults := next.(*ir.Fault)
	sides := safeSides{low: faults, high: faults}
	for _, c := range s.Cases {
		sides.low = sides.low && c.Value >= lo
		sides.high = sides.high && c.Value <= hi
	}
	return sides
}
