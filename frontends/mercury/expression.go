package mercury

import (
	"math"
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

// only returns the term's factor, if it has no more than one.
func (t *term) only() *factor {
	if len(t.Factors) > 1 || t.Divisor != nil {
		return nil
	}
	return t.Factors[0]
}

func (t *term) kind() ir.OpKind {
	if t.Sign == "-" {
		return ir.Sub
	}
	return ir.Add
}

func (f *factor) number() *number { return &number{f.Pos, f.Number} }

// isVariable reports whether f is a special, primed or main variable, and not an index or a number.
func (f *factor) isVariable() bool { return f.Letter != "" || f.Primed != "" }

// onlyFactor returns the factor that is all there is of e but for a sign, or nil.
func (e *expression) onlyFactor() *factor {
	if len(e.Terms) > 1 {
		return nil
	}
	return e.Terms[0].only()
}

// prints reports whether the assignment has a question mark, which prints its result.
func (a *assignment) prints() bool { return a.Before || a.After }

// single returns the one variable, index or unsigned constant that e must be.
func (l *lowering) single(e *expression) *factor {
	if e.onlyFactor() == nil || e.Terms[0].Sign == "-" {
		l.Errorf(e.Pos, "only one variable, index or number can stand here; work this out first")
	}
	return e.Terms[0].Factors[0]
}

// signed returns the one variable, index or signed constant that e must be.
func (l *lowering) signed(e *expression) *factor {
	if f := e.onlyFactor(); f != nil && f.Number != "" {
		return f
	}
	return l.single(e)
}

// factor returns an index as an integer, and anything else as a real.
func (l *lowering) factor(f *factor) ir.Expr {
	switch {
	case f.Number != "":
		v, err := strconv.ParseFloat(f.Number, 64)
		if err != nil {
			l.Errorf(f.Pos, "this number is too large")
		}
		return &ir.Const{Pos: syntax.At(f.Pos), Value: v}
	case f.Index != "":
		return l.use(f.Pos, l.index(f.Index))
	case f.Suffix != nil:
		return l.use(f.Pos, l.element(f))
	}
	return l.use(f.Pos, l.special(f.Primed+f.Letter))
}

// sum builds an expression from its factors, tidying each result.
func sum(e *expression, value func(*factor) ir.Expr, tidy func(ir.Expr) ir.Expr) (total ir.Expr) {
	for _, t := range e.Terms {
		x := value(t.Factors[0])
		if total == nil && t.Sign == "-" {
			x = trees.Negated(x)
		}
		for _, f := range t.Factors[1:] {
			x = tidy(ir.Binary(ir.Mul, x, value(f)))
		}
		if t.Divisor != nil {
			x = ir.Binary(ir.Div, x, value(t.Divisor))
		}
		if total != nil {
			x = tidy(ir.Binary(t.kind(), total, x))
		}
		total = x
	}
	return total
}

// warnOfTwoPoints catches a slip such as 1.2.3, which the grammar takes for 1.2 times .3.
func (l *lowering) warnOfTwoPoints(t *term) {
	for i, f := range t.Factors[1:] {
		before := t.Factors[i].Number
		if before != "" && f.Number != "" {
			l.Warnf(f.Pos, "a number has one point, so this is read as %s times %s", before, f.Number)
		}
	}
}

func (l *lowering) real(e *expression) ir.Expr {
	for _, t := range e.Terms {
		l.warnOfTwoPoints(t)
	}
	value := func(f *factor) ir.Expr { return trees.AsReal(l.factor(f)) }
	asItIs := func(x ir.Expr) ir.Expr { return x }
	return sum(e, value, asItIs)
}

// integer returns an index expression, wrapped to ten bits, and warns if its constants wrap.
func (l *lowering) integer(e *expression) ir.Expr {
	x := l.tenBits(e)
	total := 0
	constant := true
	for _, t := range e.Terms {
		sign := 1
		if t.Sign == "-" {
			sign = -1
		}
		for _, f := range t.Factors {
			// One beyond maxIndexConstant has been refused.
			n := f.number().value()
			if n <= maxIndexConstant && l.warnOfWrap(f.Pos, sign*n) {
				return x
			}
			total += sign * min(n, maxIndexConstant)
			constant = constant && f.Number != "" && n <= maxIndexConstant
		}
	}
	if constant {
		l.warnOfWrap(e.Pos, total)
	}
	return x
}

// maxIndexConstant is the greatest that ten bits can spell.
const maxIndexConstant = 1023

// warnOfWrap warns if a constant is more than an index can hold, and reports whether it is.
func (l *lowering) warnOfWrap(at lexer.Position, n int) bool {
	if wrap(n) == n {
		return false
	}
	l.Warnf(at, "an index holds only %d to %d, so %d wraps round to %d; count in a variable, such as x", ir.Index.Min, ir.Index.Max, n, wrap(n))
	return true
}

// wrap returns the index that has the same last ten bits as n.
func wrap(n int) int { return (n-ir.Index.Min)&maxIndexConstant + ir.Index.Min }

// tenBits returns an index expression, wrapped to ten bits.
func (l *lowering) tenBits(e *expression) ir.Expr {
	for _, t := range e.Terms {
		if t.Divisor != nil {
			l.Errorf(t.Divisor.Pos, "an index expression cannot divide; write i = φ int pt(m/n)")
			return ir.IntConst(0)
		}
	}
	value := func(f *factor) ir.Expr {
		switch {
		case f.Number != "":
			return ir.IntConst(l.whole(f.number(), 0, maxIndexConstant, "a constant among indices"))
		case f.Index == "":
			l.Errorf(f.Pos, "only indices and whole numbers can stand here, since i to t are indices; "+
				"keep a real number in a to h or u to z, or take an index from it with i = φ int pt(x)")
			return ir.IntConst(0)
		}
		return l.factor(f)
	}
	// Wrapping early changes nothing, and keeps the next product within the IR's integers.
	const safeFactor = ir.Whole / (maxIndexConstant + 1)
	return wrapped(sum(e, value, func(x ir.Expr) ir.Expr {
		if ir.Range(-safeFactor, safeFactor).Holds(ir.TypeOf(x)) {
			return x
		}
		return wrapped(x)
	}))
}

func wrapped(x ir.Expr) ir.Expr {
	if ir.Index.Holds(ir.TypeOf(x)) {
		return x
	}
	return ir.Unary(ir.Wrap, x)
}

// integralPart returns that of a real, as an index. It warns of a constant that wraps.
func (l *lowering) integralPart(at lexer.Position, x ir.Expr) ir.Expr {
	// A constant beyond ir.Whole does not wrap: it is a fault.
	if c, ok := x.(*ir.Const); ok && math.Abs(c.Value) < ir.Whole {
		l.warnOfWrap(at, int(math.Floor(c.Value)))
	}
	return indexOf(x)
}

func indexOf(x ir.Expr) ir.Expr { return &ir.Call{Name: "index", Args: []ir.Expr{x}, Result: ir.Index} }
