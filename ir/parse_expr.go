package ir

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

// expr builds an expression. After an error the result is only a stand-in.
func (p *parser) expr(s *exprSyntax) Expr {
	c := climber{parser: p, syntax: s}
	return c.binary(sumLevel)
}

// A climber gives a flat expression its precedence.
type climber struct {
	*parser
	syntax *exprSyntax
	taken  int // how many operators have been read
}

// operator reads the next operator if it is of the given level.
func (c *climber) operator(level int) (OpKind, bool) {
	if c.taken < len(c.syntax.Operators) {
		if kind, _ := operatorSpelt(c.syntax.Operators[c.taken]); operators[kind].level == level {
			c.taken++
			return kind, true
		}
	}
	return 0, false
}

// binary reads a sum or a product. They group from the left.
func (c *climber) binary(level int) Expr {
	if level == signLevel {
		return c.signed()
	}
	x := c.binary(level + 1)
	for {
		kind, found := c.operator(level)
		if !found {
			return x
		}
		x = Binary(kind, x, c.binary(level+1))
	}
}

// signed reads a chain of powers with their signs. They group from the right,
// and a sign covers the power that follows it.
func (c *climber) signed() Expr {
	chain := []*operandSyntax{c.current()}
	for {
		if _, found := c.operator(powerLevel); !found {
			break
		}
		chain = append(chain, c.current())
	}
	var x Expr
	for _, s := range slices.Backward(chain) {
		minuses := len(s.Minuses)
		switch {
		case x != nil:
			x = Binary(Pow, c.operand(s), x)
		case minuses > 0 && (s.Literal.Type == intToken || s.Literal.Type == realToken):
			x = c.literal(literalSyntax{Minus: true, Value: s.Literal})
			minuses--
		default:
			x = c.operand(s)
		}
		for range minuses {
			x = Unary(Neg, x)
		}
	}
	return x
}

func (c *climber) current() *operandSyntax {
	if c.taken == 0 {
		return c.syntax.First
	}
	return c.syntax.Rest[c.taken-1]
}

// operand builds an operand without its signs.
func (p *parser) operand(s *operandSyntax) Expr {
	switch {
	case s.Group != nil:
		return p.expr(s.Group)
	case s.Literal.Value != "":
		return p.literal(literalSyntax{Value: s.Literal})
	case !s.Call:
		return p.place(s.Name, s.Index)
	case s.Name.Value == checkWord:
		return p.check(s)
	}
	kind, ok := operatorSpelt(s.Name.Value)
	switch {
	case !ok:
		return p.call(s.Name, s.Args)
	case len(s.Args) != operators[kind].operands:
		p.errorf(s.Name.Pos, "%s takes %s, not %d", s.Name.Value, counted(operators[kind].operands, "operand"), len(s.Args))
		return IntConst(0)
	case len(s.Args) == 1:
		return Unary(kind, p.expr(s.Args[0]))
	}
	return Binary(kind, p.expr(s.Args[0]), p.expr(s.Args[1]))
}

func (p *parser) check(s *operandSyntax) Expr {
	if len(s.Args) == 4 {
		lo, okLo := intValue(p.expr(s.Args[1]))
		hi, okHi := intValue(p.expr(s.Args[2]))
		if okLo && okHi && s.Args[3].isBare() {
			cause := s.Args[3].First
			return &Check{p.expr(s.Args[0]), lo, hi, p.cause(cause.Name.Value, cause.Pos)}
		}
	}
	p.errorf(s.Name.Pos, "the form is check(N, MIN, MAX, CAUSE), with integer constants for MIN and MAX")
	return IntConst(0)
}

// isBare reports whether s is one operand, with no sign, subscript or arguments.
func (s *exprSyntax) isBare() bool {
	hasBrackets := s.First.Index != nil || s.First.Call
	return s.Rest == nil && s.First.Minuses == nil && !hasBrackets
}

func intValue(e Expr) (int, bool) {
	if c, ok := e.(*Const); ok && c.Int {
		return int(c.Value), true
	}
	return 0, false
}

func (p *parser) cause(name string, pos lexer.Position) Cause {
	var names []string
	for _, c := range Causes() {
		if c.Name() == name {
			return c
		}
		names = append(names, c.Name())
	}
	p.errorf(pos, "the cause of a fault is one of %s", strings.Join(names, ", "))
	return 0
}

func (p *parser) call(name lexer.Token, args []*exprSyntax) *Call {
	call := &Call{Name: name.Value}
	if r := p.findRoutine(call.Name); r == nil {
		p.errorf(name.Pos, "routine %s is not declared", call.Name)
	} else if r.Result != nil {
		call.Result = *r.Result
	}
	for _, arg := range args {
		call.Args = append(call.Args, p.expr(arg))
	}
	return call
}

func (p *parser) variable(name lexer.Token) *Var {
	v := p.findVar(name.Value)
	if v == nil {
		p.errorf(name.Pos, "variable %s is not declared; add a var or local line", name.Value)
		return &Var{Name: name.Value}
	}
	return v
}

// place builds a variable, or its element if there is an index.
func (p *parser) place(name lexer.Token, index *exprSyntax) Expr {
	if index == nil {
		return p.variable(name)
	}
	return &Elem{p.variable(name), p.expr(index)}
}

func (p *parser) literal(s literalSyntax) Expr {
	switch t := s.Value; {
	case t.Type == realToken:
		value, err := strconv.ParseFloat(t.Value, 64)
		if err != nil {
			p.errorf(t.Pos, "%s is too large for a real", t.Value)
		}
		if s.Minus {
			value = -value
		}
		return RealConst(value)
	case t.Type == charToken && !s.Minus:
		r, _ := utf8.DecodeRuneInString(p.unquote(t))
		return &Char{r}
	}
	return IntConst(p.whole(s))
}

func (p *parser) whole(s literalSyntax) int {
	n, err := strconv.Atoi(s.Value.Value)
	switch {
	case s.Value.Type != intToken:
		p.errorf(s.Value.Pos, "an integer is needed here, not %s", s.Value.Value)
	case err != nil || n > Whole:
		p.errorf(s.Value.Pos, "%s is too large for an integer, which is at most %d; a real has a point", s.Value.Value, Whole)
	case s.Minus:
		return -n
	default:
		return n
	}
	return 0
}
