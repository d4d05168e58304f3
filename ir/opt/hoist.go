package opt

import "github.com/autocode/autocode/ir"

// hoistInvariants works out before a loop what does not change within it. What might fault
// is moved only from the statement with which the loop begins, or from just after others
// that cannot fault, so that it is the same fault at the same point in the page.
func (o *program) hoistInvariants() { o.eachInnerLoop("invariant", o.hoistFrom) }

func (o *program) hoistFrom(loop *innerLoop) []ir.Stmt {
	var before preheader
	// A post-mortem would show that a fault had come early.
	atStart := o.PostMortem == ""
	for i := 1; i < len(loop.body); i++ { // the first is the label
		s := loop.body[i]
		a, assigns := s.(*ir.Assign)
		if !assigns || makesImpureCall(s) {
			atStart = false
		}
		loop.body[i] = replace(s, func(e ir.Expr) ir.Expr {
			if !loop.canHoist(e, atStart) {
				return nil
			}
			if temp := before.holding(e, ir.IsRounded(s)); temp != nil {
				return temp
			}
			temp := loop.temps.take(e)
			before = append(before, &ir.Assign{Pos: s.Position(), Target: temp, Value: e, Rounded: ir.IsRounded(s)})
			return temp
		})
		if atStart && faultsBeyondOverflow(a) {
			atStart = false
		}
	}
	return append(before, loop.body...)
}

// canHoist reports whether it is both useful and safe to move e out of the loop.
func (l *innerLoop) canHoist(e ir.Expr, atStart bool) bool {
	if !worthKeeping(e) || !l.isInvariant(e) {
		return false
	}
	return alwaysInRange(e) && (atStart || !mayFault(e))
}
