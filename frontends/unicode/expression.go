package unicode

import (
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

var operations = map[string]ir.OpKind{"+": ir.Add, "-": ir.Sub, "*": ir.Mul, "/": ir.Div}

func (s *scope) value(e *expression) ir.Expr {
	x := s.term(e.First)
	for i, t := range e.Rest {
		x = ir.Binary(operations[e.Signs[i]], x, s.term(t))
	}
	return x
}

func (s *scope) term(t *term) ir.Expr {
	x := s.factor(t.First)
	for i, f := range t.Rest {
		x = ir.Binary(operations[t.Signs[i]], x, s.factor(f))
	}
	return x
}

func (s *scope) factor(f *factor) ir.Expr {
	base, prefixes := f.Base, f.Prefixes
	if s.isArctangent(base.Reference) {
		// Like the other functions, it applies to the power that follows it.
		warning := s.ifArctangent[base.Reference.Pos]
		if warning != "" {
			s.warnOnce(base.Reference.Pos, "%s", warning)
		}
		base = &primary{Group: base.Reference.Args[0]}
		prefixes = append(slices.Clip(prefixes), arctangent)
	}
	x := s.primary(base)
	for _, e := range f.Exponents {
		if e.Value != nil {
			x = power(x, s.prefixed(e.Prefixes, s.primary(e.Value)))
			continue
		}
		top, bottom, fraction := strings.Cut(e.Raised.Value, "/")
		y := s.constant(&number{e.Raised.Pos, top})
		if fraction {
			y = ir.Binary(ir.Div, y, s.constant(&number{e.Raised.Pos, bottom}))
		}
		x = power(x, y)
	}
	return s.prefixed(prefixes, x)
}

// arctangent is an extra, and so is not a word of the language: a program may have its own ATAN.
const (
	arctangent       = "ATAN"
	modernArctangent = "ATAN is a modern extra; write a subprogram for it, or leave out --strict"
)

func (s *scope) isArctangent(r *reference) bool {
	if r == nil || r.Name != arctangent || len(r.Args) != 1 {
		return false
	}
	if s.table(r.Name) != nil || s.subprograms[r.Name] != nil {
		return false
	}
	if s.strict {
		s.errorf(r.Pos, modernArctangent)
	}
	return true
}

// power works out an exponent that is a fraction.
func power(x, y ir.Expr) ir.Expr {
	if op, ok := y.(*ir.Op); ok && op.Kind == ir.Div {
		top, topKnown := op.X.(*ir.Const)
		bottom, bottomKnown := op.Y.(*ir.Const)
		if topKnown && bottomKnown && bottom.Value != 0 {
			y = &ir.Const{Pos: top.Pos, Value: top.Value / bottom.Value}
		}
	}
	// A whole one must be short enough for an integer on any machine.
	if c, known := y.(*ir.Const); known && c.Value == float64(int16(c.Value)) {
		y = ir.IntConst(int(c.Value))
	}
	return ir.Binary(ir.Pow, x, y)
}

func (s *scope) prefixed(prefixes []string, x ir.Expr) ir.Expr {
	for _, prefix := range slices.Backward(prefixes) {
		switch {
		case prefix == "-":
			x = trees.Negated(x)
		case prefix == arctangent:
			x = ir.Function("arctan", x)
		case functions[prefix] != "":
			x = ir.Function(functions[prefix], x)
		}
	}
	return x
}

func (s *scope) constant(n *number) ir.Expr {
	v, err := strconv.ParseFloat(n.Digits, 64)
	if err != nil {
		s.errorf(n.Pos, "%s is not a constant: it has more than one point, or is too large", syntax.Excerpt(n.Digits))
		v = 1
	}
	return &ir.Const{Pos: syntax.At(n.Pos), Value: v}
}

func (s *scope) primary(p *primary) ir.Expr {
	switch {
	case p.Number != nil:
		return s.constant(p.Number)
	case p.Group != nil:
		return s.value(p.Group)
	case p.Absolute != nil:
		return ir.Unary(ir.Abs, s.value(p.Absolute))
	}
	return s.fetch(p.Reference)
}

func (s *scope) fetch(r *reference) ir.Expr {
	if u := s.subprograms[r.Name]; u != nil && s.table(r.Name) == nil && !s.own[r.Name] {
		return s.call(u, r)
	}
	if s.isArctangent(r) {
		return ir.Function("arctan", s.value(r.Args[0]))
	}
	if r.Args == nil {
		if x := s.working[r.Name]; x != nil {
			return x
		}
		return s.read(s.scalar(r.Name, r.Pos), r.Pos)
	}
	t := s.dimensioned(r)
	if t == nil {
		return ir.RealConst(1)
	}
	s.read(t.values, r.Pos)
	return s.entry(t, r)
}
