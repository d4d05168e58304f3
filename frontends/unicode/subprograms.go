package unicode

import (
	"fmt"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// The limits keep a tangle of pseudo operations from taking long to compile.
const (
	maxInstances = 1000
	maxActive    = 50
)

// call passes single values by value. An array is named, and what is written in its
// parentheses is ignored (chapter IV).
func (s *scope) call(u *unit, r *reference) ir.Expr {
	dummies := u.heading.Args
	if len(r.Args) != len(dummies) {
		s.errorf(r.Pos, "the SUB of %s, at line %d, has %d operands, not %d", r.Name, u.at.Line, len(dummies), len(r.Args))
		return ir.RealConst(1)
	}
	var args []ir.Expr
	var arrays []*table
	for i, arg := range r.Args {
		dummy := dummies[i].reference()
		if dummy == nil || dummy.Args == nil {
			args = append(args, s.value(arg))
			continue
		}
		var t *table
		if actual := arg.reference(); actual != nil {
			t = s.table(actual.Name)
		}
		if t == nil || len(t.positions) != len(dummy.Args) {
			s.missing(arg.Pos, "%s takes %s here, so this must be a variable with %d in its DIMENSION", r.Name, dummy, len(dummy.Args))
			return ir.RealConst(1)
		}
		arrays = append(arrays, t)
	}
	return ir.Function(s.instance(u, arrays, r.Pos).Name, args...)
}

// instance compiles a subprogram for the arrays that it is given. Without them it
// invents some, which serves to find its errors.
func (l *lowering) instance(u *unit, arrays []*table, at lexer.Position) *ir.Routine {
	key := fmt.Sprintf("%p", u)
	for _, t := range arrays {
		key += fmt.Sprintf("%p", t)
	}
	switch {
	case l.active[u]:
		l.errorf(at, "%s is used within itself, and a subprogram cannot be", u.heading.Name)
		return &ir.Routine{}
	case l.instances[key] != nil:
		return l.instances[key]
	case len(l.instances) == maxInstances || len(l.active) == maxActive:
		l.errorf(at, "the pseudo operations are nested too deeply, or given too many different arrays")
		return &ir.Routine{}
	}
	r := l.routine(u.heading.Name)
	r.Pos = syntax.At(u.at)
	r.Result = new(ir.Real)
	l.instances[key] = r
	l.called[u] = true
	l.active[u] = true
	defer delete(l.active, u)

	s := l.newScope(u, r.Name+".")
	entry := s.Aside(func() { s.declareDummies(r, arrays) })
	if u.result != nil {
		s.own[u.result.Name] = true
	}
	s.declare()
	r.Body = append(entry, s.statements()...)
	s.defineAll()
	return r
}

// declareDummies makes each operand of the SUB one of the arrays, or a parameter of r.
func (s *scope) declareDummies(r *ir.Routine, arrays []*table) {
	for _, e := range s.heading.Args {
		dummy := e.reference()
		switch {
		case dummy == nil || s.own[dummy.Name] || s.tables[dummy.Name] != nil:
			s.errorf(e.Pos, "the operands of a SUB are different variables, as in SUB DOT (G(J), H(J), N)")
		case dummy.Args != nil && len(arrays) > 0:
			s.tables[dummy.Name] = arrays[0]
			arrays = arrays[1:]
		case dummy.Args != nil:
			s.tables[dummy.Name] = s.inventTable(dummy)
		default:
			s.addParameter(r, dummy)
		}
	}
}

func (s *scope) addParameter(r *ir.Routine, dummy *reference) {
	param := &ir.Var{Name: s.fresh(s.prefix + dummy.Name)}
	param.Symbol = s.symbol(param, dummy.Name)
	r.Params = append(r.Params, param)
	s.own[dummy.Name] = true
	if len(s.equations) == 0 {
		s.scalars[dummy.Name] = param
	} else {
		// Defining equations are routines of their own and cannot see a parameter, so it is copied.
		param.Symbol = ir.Symbol{Hidden: true}
		s.Emit(&ir.Assign{Pos: r.Pos, Target: s.scalar(dummy.Name, dummy.Pos), Value: param})
	}
	s.given[s.scalars[dummy.Name]] = true
}

func (s *scope) inventTable(dummy *reference) *table {
	s.inventing = true
	t := &table{name: dummy.Name, owner: s, values: &ir.Var{Name: s.fresh(dummy.Name), Len: 1}}
	for range min(len(dummy.Args), maxPositions) {
		t.add(1)
	}
	return t
}
