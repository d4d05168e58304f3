package ir

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// After an error that does not abandon the line, these functions return a stand-in.

// expr = product {("+" | "-") product}
func (p *parser) expr() Expr {
	x := p.product()
	for p.at("+") || p.at("-") {
		kind, _ := operatorSpelt(p.next().text)
		x = Binary(kind, x, p.product())
	}
	return x
}

// product = signed {("*" | "/") signed}
func (p *parser) product() Expr {
	x := p.signed()
	for p.at("*") || p.at("/") {
		kind, _ := operatorSpelt(p.next().text)
		x = Binary(kind, x, p.signed())
	}
	return x
}

// signed = "-" signed | operand ["^" signed]
//
// So powers group from the right, and a sign covers the power that follows it.
func (p *parser) signed() Expr {
	if p.atNegativeNumber() {
		return p.literal()
	}
	if p.accept("-") {
		return Unary(Neg, p.innerSigned())
	}
	x := p.operand()
	if p.accept("^") {
		return Binary(Pow, x, p.innerSigned())
	}
	return x
}

// atNegativeNumber reports whether a sign comes next that is part of a constant.
func (p *parser) atNegativeNumber() bool {
	if !p.at("-") {
		return false
	}
	isNumber := p.rest[1].kind == intToken || p.rest[1].kind == realToken
	return isNumber && p.rest[2].text != "^"
}

// innerSigned bounds the recursion for signs and powers, as the scanner does for brackets.
func (p *parser) innerSigned() Expr {
	if p.depth == maxDepth {
		p.abandon(p.first, tooDeep)
	}
	p.depth++
	x := p.signed()
	p.depth--
	return x
}

// operand = "(" expr ")" | literal | place | check | operation | call
func (p *parser) operand() Expr {
	if p.accept("(") {
		x := p.expr()
		p.expect(")")
		return x
	}
	if p.peek().kind != nameToken {
		return p.literal()
	}
	name := p.next()
	if !p.at("(") {
		return p.place(name)
	}
	if name.text == checkWord {
		return p.check(name)
	}
	if kind, ok := operatorSpelt(name.text); ok {
		return p.operation(name, kind)
	}
	return p.call(name)
}

// operation reads the operands of an operator that is written like a call.
func (p *parser) operation(name token, kind OpKind) Expr {
	args := p.arguments()
	switch want := operators[kind].operands; {
	case len(args) != want:
		p.errorf(name, "%s takes %s, not %d", name.text, counted(want, "operand"), len(args))
		return IntConst(0)
	case want == 1:
		return Unary(kind, args[0])
	}
	return Binary(kind, args[0], args[1])
}

// check = "check" "(" expr "," expr "," expr "," NAME ")"
func (p *parser) check(word token) Expr {
	const operands = 3
	var args []Expr
	var cause []token
	p.bracketed(func() {
		if len(args) < operands {
			args = append(args, p.expr())
		} else {
			cause = append(cause, p.take(nameToken, intToken))
		}
	})
	if len(cause) == 1 {
		lo, okLo := intValue(args[1])
		hi, okHi := intValue(args[2])
		if okLo && okHi {
			return &Check{args[0], lo, hi, p.cause(cause[0])}
		}
	}
	p.errorf(word, "the form is check(N, MIN, MAX, CAUSE), with integer constants for MIN and MAX")
	return IntConst(0)
}

func intValue(e Expr) (int, bool) {
	if c, ok := e.(*Const); ok && c.Int {
		return int(c.Value), true
	}
	return 0, false
}

func (p *parser) cause(name token) Cause {
	var names []string
	for _, c := range Causes() {
		if c.Name() == name.text {
			return c
		}
		names = append(names, c.Name())
	}
	p.errorf(name, "the cause of a fault is one of %s", strings.Join(names, ", "))
	return 0
}

// call = NAME arguments
func (p *parser) call(name token) *Call {
	call := &Call{Name: name.text}
	if r := p.findRoutine(call.Name); r == nil {
		p.errorf(name, "routine %s is not declared", call.Name)
	} else if r.Result != nil {
		call.Result = *r.Result
	}
	call.Args = p.arguments()
	return call
}

// arguments = "(" [expr {"," expr}] ")"
func (p *parser) arguments() (args []Expr) {
	p.bracketed(func() { args = append(args, p.expr()) })
	return args
}

func (p *parser) variable(name token) *Var {
	v := p.findVar(name.text)
	if v == nil {
		p.errorf(name, "variable %s is not declared; add a var or local line", name.text)
		return &Var{Name: name.text}
	}
	return v
}

// place = NAME ["[" expr "]"] | entry
func (p *parser) place(name token) Expr {
	v := p.variable(name)
	if p.accept("{") {
		return p.entry(v)
	}
	if !p.accept("[") {
		return v
	}
	element := &Elem{v, p.expr()}
	p.expect("]")
	return element
}

// literal = ["-"] (REAL | INTEGER) | CHARACTER
func (p *parser) literal() Expr {
	if p.peek().kind == charToken {
		r, _ := utf8.DecodeRuneInString(p.unquote(p.next()))
		return &Char{r}
	}
	sign, t := p.number()
	if t.kind != realToken {
		return IntConst(sign * p.magnitude(t))
	}
	value, err := strconv.ParseFloat(t.text, 64)
	if err != nil {
		p.errorf(t, "%s is too large for a real", t.text)
	}
	return RealConst(float64(sign) * value)
}

// whole = ["-"] INTEGER
func (p *parser) whole() int {
	sign, t := p.number()
	return sign * p.magnitude(t)
}

// number takes any literal, so that one of the wrong kind gets a message of its own.
func (p *parser) number() (sign int, t token) {
	sign = 1
	if p.accept("-") {
		sign = -1
	}
	return sign, p.take(realToken, intToken, charToken)
}

// magnitude returns the value of an integer without its sign.
func (p *parser) magnitude(t token) int {
	n, err := strconv.Atoi(t.text)
	switch {
	case t.kind != intToken:
		p.errorf(t, "an integer is needed here, not %s", t.text)
	case err != nil || n > Whole:
		p.errorf(t, "%s is too large for an integer, which is at most %d; a real has a point", t.text, Whole)
	default:
		return n
	}
	return 0
}
