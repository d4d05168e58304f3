package unicode

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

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
		arrays = append(arrays, cmp.Or(t.actual, t))
		args = append(args, s.wholeArray(t, arg.reference()))
	}
	return ir.Function(s.instance(u, arrays, r.Pos).Name, args...)
}

// wholeArray returns the operand that stands for one: the first entry of a view, whose name is the operand as written.
func (s *scope) wholeArray(t *table, r *reference) ir.Expr {
	entry := &ir.Entry{Table: s.view(t, r.Name+"'", asOperand(r))}
	for range t.positions {
		entry.Args = append(entry.Args, ir.RealConst(1))
	}
	return entry
}

// asOperand returns an array as it is written among operands, with I for a subscript that is a formula.
func asOperand(r *reference) string {
	return strings.NewReplacer("-,", "I,", "-)", "I)").Replace(r.String())
}

// view adds another variable for the whole of a table.
func (s *scope) view(t *table, name string, written ...string) *ir.Var {
	whole := holder(t.values)
	view := s.namedVariable(name)
	view.Symbol.Names = written
	view.In, view.Offset = whole, whole.First
	view.First, view.Len = whole.First, whole.Len
	view.Sizes, view.Arguments = whole.Sizes, whole.Arguments
	return view
}

// holder returns the variable of which v is a view, or else v.
func holder(v *ir.Var) *ir.Var { return cmp.Or(v.In, v) }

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
	statements := s.statements()
	r.Body = slices.Concat(entry, s.headings(), statements)
	s.defineAll()
	return r
}

// declareDummies makes each operand of the SUB a view of one of the arrays, or a parameter of r.
func (s *scope) declareDummies(r *ir.Routine, arrays []*table) {
	heading := &ir.Heading{Pos: r.Pos, Part: ir.SubPart, Text: s.heading.Name}
	s.Emit(heading)
	for _, e := range s.heading.Args {
		dummy := e.reference()
		switch {
		case dummy == nil || s.own[dummy.Name] || s.tables[dummy.Name] != nil:
			s.errorf(e.Pos, "the operands of a SUB are different variables, as in SUB DOT (G(J), H(J), N)")
			continue
		case dummy.Args == nil:
			s.addParameter(r, dummy)
			heading.Vars = append(heading.Vars, s.scalars[dummy.Name])
			continue
		case len(arrays) > 0:
			s.tables[dummy.Name] = s.standFor(arrays[0], dummy)
			arrays = arrays[1:]
		default:
			s.tables[dummy.Name] = s.inventTable(dummy)
		}
		heading.Vars = append(heading.Vars, s.tables[dummy.Name].values)
		r.Params = append(r.Params, &ir.Var{Name: s.fresh(s.prefix + dummy.Name + ".place"), Symbol: ir.Symbol{Hidden: true}})
	}
}

func (s *scope) standFor(actual *table, dummy *reference) *table {
	t := *actual
	t.actual = actual
	t.values = s.view(actual, dummy.Name, dummy.Name, asOperand(dummy))
	return &t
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
	t := &table{name: dummy.Name, owner: s, values: s.namedVariable(dummy.Name)}
	t.values.Symbol.Names = []string{dummy.Name, asOperand(dummy)}
	t.values.Len = 1
	for i := range min(len(dummy.Args), maxPositions) {
		t.add(min(s.highestAddressed(dummy.Name, i), maxValues/t.values.Len))
	}
	return t
}

// highestAddressed returns the highest subscript that a machine order gives an array in one position, or 1.
func (u *unit) highestAddressed(array string, position int) int {
	highest := 1
	for _, st := range u.body {
		for i := 0; st.order != nil && i < len(st.order.Fields); i++ {
			r := st.order.Fields[i].variable()
			hasSubscript := r != nil && r.Name == array && position < len(r.Args)
			if hasSubscript && r.Args[position].isConstant() {
				n, _ := strconv.Atoi(r.Args[position].onlyFactor().Base.Number.Digits)
				highest = max(highest, n)
			}
		}
	}
	return highest
}
