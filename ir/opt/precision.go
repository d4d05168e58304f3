package opt

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
	"github.com/autocode/autocode/ir/runtime"
)

// A precision says of a program's values whether their last bits can matter. A value is
// inexact if a rounding error has gone into it. It is sensitive if it may reach something,
// such as a test or a floor, to which its last bit can make a great difference.
type precision struct {
	facts     *ranges.Facts
	sources   map[*ir.Var][]ir.Expr // all that is assigned to each scalar or array
	sensitive map[*ir.Var]bool
	inexact   map[*ir.Var]bool // as far as that has been asked
}

func (o *program) analysePrecision() *precision {
	p := &precision{
		facts:     ranges.Analyse(o.Program),
		sources:   map[*ir.Var][]ir.Expr{},
		sensitive: map[*ir.Var]bool{},
		inexact:   map[*ir.Var]bool{},
	}
	var uses []ir.Expr
	o.eachStatement(func(s ir.Stmt) {
		if a, ok := s.(*ir.Assign); ok {
			v := ir.VariableOf(a.Target)
			p.sources[v] = append(p.sources[v], a.Value)
		}
		uses = append(uses, sensitiveUses(s)...)
	})
	p.markSensitive(uses)
	for _, r := range o.Routines {
		for _, param := range r.Params {
			p.inexact[param] = false // its callers may pass anything
		}
	}
	return p
}

// isInexact reports whether a rounding error has gone into e, so that no exact value could be relied on.
func (p *precision) isInexact(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		// A float32 has the 24 bits that every machine has.
		return e.Value != math.Trunc(e.Value) && e.Value != float64(float32(e.Value))
	case *ir.Var, *ir.Elem:
		return p.holdsInexact(ir.VariableOf(e))
	case *ir.Call:
		return runtime.Is(e.Name, ir.Smooth)
	case *ir.Op:
		return e.Kind != ir.Floor && slices.ContainsFunc(ir.Operands(e), p.isInexact)
	}
	return false
}

// holdsInexact reports whether all that v is ever given is inexact, or else zero.
func (p *precision) holdsInexact(v *ir.Var) bool {
	answer, asked := p.inexact[v]
	if asked || isLibrary(v) {
		return answer
	}
	p.inexact[v] = false // so that x = x + 1 proves nothing
	mayBeExact := func(e ir.Expr) bool { return !hasValue(e, 0) && !p.isInexact(e) }
	givenExact := slices.ContainsFunc(v.Init, mayBeExact) || slices.ContainsFunc(p.sources[v], mayBeExact)
	p.inexact[v] = !givenExact && !p.facts.Of(v).Whole
	return p.inexact[v]
}

// isSensitive reports whether the last bit of an operand can make a great difference to e.
func isSensitive(e ir.Expr) bool {
	if call, ok := e.(*ir.Call); ok {
		return !runtime.Is(call.Name, ir.Smooth)
	}
	if power := ir.Operation(e, ir.Pow); power != nil {
		// Any but a whole power from 0 up is a fault for zero, or for what is below it.
		return !ir.Range(0, ir.Whole).Holds(ir.TypeOf(power.Y))
	}
	return ir.Operation(e, ir.Floor) != nil
}

// sensitiveUses returns the expressions of a statement whose last bits may matter.
func sensitiveUses(s ir.Stmt) (uses []ir.Expr) {
	var printing ir.Expr // a call that rounds away those bits
	switch s := s.(type) {
	case *ir.If:
		return []ir.Expr{s.X, s.Y}
	case *ir.Return:
		if s.Value != nil {
			return []ir.Expr{s.Value}
		}
	case *ir.Assign:
		if isLibrary(ir.VariableOf(s.Target)) {
			uses = append(uses, s.Value) // the library may do anything with it
		}
	case *ir.Do:
		if runtime.Is(s.Call.Name, ir.Rounds) {
			printing = s.Call
		}
	}
	ir.WalkStmt(s, func(e ir.Expr) {
		if quotient := ir.Operation(e, ir.Div); quotient != nil {
			uses = append(uses, quotient.Y)
		}
		if isSensitive(e) && e != printing {
			uses = append(uses, e)
		}
	})
	return uses
}

// markSensitive notes the variables from which a value may reach one of the uses.
func (p *precision) markSensitive(uses []ir.Expr) {
	for i := 0; i < len(uses); i++ { // the list grows as it is worked through
		ir.Walk(uses[i], func(e ir.Expr) {
			if v := ir.VariableOf(e); v != nil && !p.sensitive[v] {
				p.sensitive[v] = true
				uses = append(uses, p.sources[v]...)
			}
		})
	}
}
