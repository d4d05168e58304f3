package ir

import "slices"

// Defining equations, which are worked out when a statement names them, and loops that count
// as they would in exact arithmetic. entry.go has the tables in which equations keep their values.

var equationForms = []form{
	{"define", "define VARIABLE = X", (*parser).define},
	{"compute", "compute VARIABLE by ROUTINE, ...", (*parser).compute},
	{"vary", "vary NAME: VARIABLE from X by Y to Z, VARIABLE in (X, ...), ...", (*parser).vary},
}

// A Define is a defining equation, and is the whole body of its routine. Target is a real scalar
// or an [Entry]. Each of its arguments is a constant or a parameter, and these stand in the order
// of their first use. The equation is only for arguments that equal its constants, and that
// agree wherever it repeats a parameter.
type Define struct {
	Pos
	Target, Value Expr
}

// Definition returns the equation that r consists of, or nil.
func (r *Routine) Definition() *Define {
	if r == nil || len(r.Body) != 1 {
		return nil
	}
	d, _ := r.Body[0].(*Define)
	return d
}

// A Compute gives Target its value by the first of some equations that is for its arguments.
// If none is, that is a [BadArgument] fault.
type Compute struct {
	Pos
	Target    Expr
	Equations []string // the names of their routines
}

// A Vary is the head of a loop, whose foot is a [Repeat]. The loop ends when any part is finished.
type Vary struct {
	Pos
	Name  string
	Parts []VaryPart
}

// A VaryPart takes a real scalar through the values of List, each being read when its turn
// comes. If there is no List, it takes it from From by steps of By, for as long as it would not
// pass To in exact arithmetic. Each value is a real constant or scalar, or the negative of one.
type VaryPart struct {
	Var          *Var
	From, By, To Expr
	List         []Expr
}

func (*Define) stmt()  {}
func (*Compute) stmt() {}
func (*Vary) stmt()    {}

func (s *Define) rebuilt(value, place func(Expr) Expr) Stmt {
	return &Define{s.Pos, place(s.Target), value(s.Value)}
}

func (s *Compute) rebuilt(_, place func(Expr) Expr) Stmt {
	return &Compute{s.Pos, place(s.Target), s.Equations}
}

func (s *Vary) rebuilt(value, place func(Expr) Expr) Stmt {
	parts := make([]VaryPart, len(s.Parts))
	for i, part := range s.Parts {
		v := place(part.Var).(*Var)
		if part.List != nil {
			parts[i] = VaryPart{Var: v, List: mapAll(part.List, value)}
		} else {
			parts[i] = VaryPart{Var: v, From: value(part.From), By: value(part.By), To: value(part.To)}
		}
	}
	return &Vary{s.Pos, s.Name, parts}
}

func (p *parser) define(pos Pos) Stmt {
	target := p.place(p.name())
	p.expect("=")
	return &Define{pos, target, p.expr()}
}

func (p *parser) compute(pos Pos) Stmt {
	s := &Compute{Pos: pos, Target: p.place(p.name())}
	p.expect("by")
	p.list(func() { s.Equations = append(s.Equations, p.name().text) })
	return s
}

func (p *parser) vary(pos Pos) Stmt {
	s := &Vary{Pos: pos, Name: p.label()}
	p.expect(":")
	p.list(func() { s.Parts = append(s.Parts, p.varyPart()) })
	return s
}

// varyPart = NAME ("in" arguments | "from" expr "by" expr "to" expr)
func (p *parser) varyPart() VaryPart {
	part := VaryPart{Var: p.variable(p.name())}
	if p.accept("in") {
		p.expect("(")
		p.list(func() { part.List = append(part.List, p.expr()) })
		p.expect(")")
		return part
	}
	part.From, part.By, part.To = p.increment()
	return part
}

func (s *Define) write(w *printer) { w.put("define ", s.Target, " = ", s.Value) }

func (s *Compute) write(w *printer) {
	w.put("compute ", s.Target, " by ")
	for i, name := range s.Equations {
		w.put(comma(i), name)
	}
}

func (s *Vary) write(w *printer) {
	w.put("vary ", s.Name, ": ")
	for i, part := range s.Parts {
		if part.List != nil {
			w.put(comma(i), part.Var, " in (", part.List, ")")
		} else {
			w.put(comma(i), part.Var, " from ", part.From, " by ", part.By, " to ", part.To)
		}
	}
}

func (s *Define) verify(v *verifier) {
	r := v.routine
	v.require(r.Definition() == s && r.Name != Main, "an equation must be the only statement of a routine other than %s", Main)
	v.checkDefined(s.Target)
	v.operand(s.Value, reals, "the value")
	var params []*Var
	for _, arg := range Operands(s.Target) {
		param, ok := arg.(*Var)
		v.require(ok || IsConstant(arg), "on the left of an equation, an argument is a parameter or a constant")
		if ok && !slices.Contains(params, param) {
			params = append(params, param)
		}
	}
	v.require(slices.Equal(params, r.Params), "the parameters of an equation must be the variables among its arguments, in their order")
}

// checkDefined checks what an equation is for.
func (v *verifier) checkDefined(target Expr) {
	_, isElement := target.(*Elem)
	v.require(v.target(target)&reals != 0 && !isElement, "an equation is for a real scalar, or an entry such as y{x}")
}

func (s *Compute) verify(v *verifier) {
	v.checkDefined(s.Target)
	v.require(len(s.Equations) > 0, "compute needs an equation")
	for _, name := range s.Equations {
		d := v.routines[name].Definition()
		if v.require(d != nil && flawIn(d) == "", "%s is not a routine that consists of a define", name) {
			v.require(sameTable(d.Target, s.Target), "%s is the equation of something else", name)
		}
	}
}

// sameTable reports whether two places are one scalar, or are entries of one table.
func sameTable(a, b Expr) bool {
	x, y := VariableOf(a), VariableOf(b)
	if x == nil || y == nil {
		return false
	}
	return x.holder() == y.holder() && slices.Equal(x.Sizes, y.Sizes)
}

// holder returns the array of which v is a view, or else v.
func (v *Var) holder() *Var {
	if v.In != nil {
		return v.In
	}
	return v
}

func (s *Vary) verify(v *verifier) {
	v.require(len(s.Parts) > 0, "a loop needs a counter")
	seen := map[*Var]bool{}
	for _, part := range s.Parts {
		v.require(v.expr(part.Var)&reals != 0, "only a real can be varied")
		v.require(!seen[part.Var], "the loop counts %s twice", part.Var.Name)
		seen[part.Var] = true
		values := part.List
		if values == nil {
			values = []Expr{part.From, part.By, part.To}
		}
		v.require(len(values) > 0, "a list needs a value")
		for _, value := range values {
			v.operand(value, reals, "a value")
			if negation := Operation(value, Neg); negation != nil {
				value = negation.X
			}
			v.require(isSimple(value), "a value of a vary is a constant or a scalar, with perhaps a sign")
		}
	}
}

func isSimple(e Expr) bool {
	_, scalar := e.(*Var)
	return scalar || IsConstant(e)
}
