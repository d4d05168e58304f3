package mark1

import (
	"fmt"
	"math"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A subroutine is one that only this dialect needs. It is written where it is called, if that is
// in one place, and otherwise once after the program. Its statements have no subscripts.
type subroutine struct {
	name            string // that of the library's function, if it stands for one
	title           string
	operand, result *ir.Var
	body            func(label func(string) string) []ir.Stmt
}

// newCounting returns the subroutine that brings the integral part of a variable into an index.
// Its count is kept in both kinds. That goes up by strides until it is too high, and down by ones.
func newCounting() *subroutine {
	const stride = 16
	x, count := &ir.Var{Name: "x"}, &ir.Var{Name: "count"}
	body := func(label func(string) string) []ir.Stmt {
		var b ir.Builder
		b.Assign(count, ir.IntConst(0))
		b.Label(label("up"))
		b.Increase(count, stride)
		b.If(x, ir.Ge, count, label("up"))
		b.Label(label("down"))
		b.Assign(count, ir.Binary(ir.Sub, count, ir.IntConst(1)))
		b.If(count, ir.Gt, x, label("down"))
		return b.Body
	}
	return &subroutine{name: "counting", title: "counting a variable into an index", operand: x, result: count, body: body}
}

// newIntegralPart returns the subroutine for a number of any size, whose result stays a variable.
// That is built up from powers of two, starting from one that is surely too low.
func newIntegralPart() *subroutine {
	x, whole, power := &ir.Var{Name: "x"}, &ir.Var{Name: "whole"}, &ir.Var{Name: "power"}
	size, next := &ir.Var{Name: "size"}, &ir.Var{Name: "next"}
	half := ir.RealConst(0.5)
	body := func(label func(string) string) []ir.Stmt {
		var b ir.Builder
		b.Assign(size, ir.Unary(ir.Abs, x))
		b.Assign(power, half)
		b.Label(label("double"))
		b.Assign(power, ir.Binary(ir.Add, power, power))
		b.If(size, ir.Ge, power, label("double"))
		b.Assign(whole, ir.Unary(ir.Neg, power))
		b.Label(label("add"))
		b.Assign(next, ir.Binary(ir.Add, whole, power))
		b.If(next, ir.Gt, x, label("halve"))
		b.Assign(whole, next)
		b.Label(label("halve"))
		b.Assign(power, ir.Binary(ir.Mul, half, power))
		b.If(power, ir.Gt, half, label("add"))
		return b.Body
	}
	return &subroutine{name: "entier", title: "the integral part", operand: x, result: whole, body: body}
}

// newSine takes the cosine of a quarter turn less. Near zero that has too few figures, so two terms of the series serve.
func newSine() *subroutine {
	const nearZero = 0.03 // within which the third term is lost in the rounding
	x, y := &ir.Var{Name: "x"}, &ir.Var{Name: "y"}
	body := func(label func(string) string) []ir.Stmt {
		var b ir.Builder
		turns := ir.Binary(ir.Div, x, ir.RealConst(2*math.Pi))
		b.Assign(y, ir.Function("cos.turns", ir.Binary(ir.Sub, turns, ir.RealConst(0.25))))
		b.If(ir.Unary(ir.Abs, x), ir.Gt, ir.RealConst(nearZero), label("done"))
		b.Assign(y, ir.Binary(ir.Div, ir.Binary(ir.Mul, x, x), ir.RealConst(6)))
		b.Assign(y, ir.Binary(ir.Mul, x, ir.Binary(ir.Sub, ir.RealConst(1), y)))
		b.Label(label("done"))
		return b.Body
	}
	return &subroutine{name: "sin", title: "the sine", operand: x, result: y, body: body}
}

// newArcsine uses tan(θ/2) = sin θ/(1 + cos θ).
func newArcsine() *subroutine {
	return newInverse("arcsin", "arcsine", 2, func(x, below, above ir.Expr) ir.Expr {
		twiceCosine := ir.Function(uncheckedRoot, ir.Binary(ir.Mul, below, above))
		return ir.Binary(ir.Div, ir.Binary(ir.Add, x, x), ir.Binary(ir.Add, ir.RealConst(2), twiceCosine))
	})
}

// newArccosine uses the same for θ/4, since the roots of below and above are 2 sin(θ/2) and 2 cos(θ/2).
func newArccosine() *subroutine {
	return newInverse("arccos", "arccosine", 4, func(_, below, above ir.Expr) ir.Expr {
		return ir.Binary(ir.Div, ir.Function(uncheckedRoot, below), ir.Binary(ir.Add, ir.RealConst(2), ir.Function(uncheckedRoot, above)))
	})
}

// newInverse returns a subroutine for an angle θ, given the tangent of one of so many parts of it.
// That is in terms of x, and of 2(1 - x) and 2(1 + x). As in the library, rounding may have carried x
// just past ±1, and then one of those is taken as zero.
func newInverse(name, title string, parts float64, tangent func(x, below, above ir.Expr) ir.Expr) *subroutine {
	const largest = 1.000001
	x, y := &ir.Var{Name: "x"}, &ir.Var{Name: "y"}
	below, above := &ir.Var{Name: "below"}, &ir.Var{Name: "above"}
	body := func(func(string) string) []ir.Stmt {
		var b ir.Builder
		b.If(ir.Unary(ir.Abs, x), ir.Gt, ir.RealConst(largest), faultLabel)
		b.Assign(below, ir.Binary(ir.Sub, ir.RealConst(1), x))
		b.Assign(below, ir.Binary(ir.Add, below, ir.Unary(ir.Abs, below)))
		b.Assign(above, ir.Binary(ir.Add, ir.RealConst(1), x))
		b.Assign(above, ir.Binary(ir.Add, above, ir.Unary(ir.Abs, above)))
		b.Assign(y, ir.Binary(ir.Mul, ir.RealConst(parts*math.Pi), ir.Function(halfTurns, tangent(x, below, above))))
		return b.Body
	}
	return &subroutine{name: name, title: "the " + title, operand: x, result: y, body: body}
}

func (w *writer) subroutineFor(function string) *subroutine {
	return w.subroutines[slices.IndexFunc(w.subroutines, func(sub *subroutine) bool { return sub.name == function })]
}

// call returns the scalar that has the result, until the next call. That is the one in which
// it is wanted, if the subroutine is written in place and can work in that.
func (p *page) call(sub *subroutine, operand ir.Expr, wanted *ir.Var) *ir.Var {
	inPlace := p.known[sub] <= 1
	if _, isScalar := operand.(*ir.Var); !isScalar || !inPlace {
		p.compute(sub.operand, operand)
		operand = sub.operand
	}
	p.calls[sub]++
	site := fmt.Sprint(sub.name, " ", p.calls[sub])
	if inPlace {
		if operand == ir.Expr(wanted) || p.indexed[wanted] {
			wanted = sub.result
		}
		p.heading = "Written out: " + sub.title
		p.writeBody(sub, site, operand, wanted)
		return wanted
	}
	p.setLink(p.link, site)
	p.jump(sub.name)
	// Control comes back only from this call, so what is known of the working indices still holds.
	p.lines = append(p.lines, &ir.Label{Name: site})
	return sub.result
}

func (p *page) writeBody(sub *subroutine, site string, operand, result ir.Expr) {
	withOperand := core.Substitution(map[*ir.Var]ir.Expr{sub.operand: operand, sub.result: result})
	held := p.held
	if result == ir.Expr(p.temporary()) {
		p.held++
	}
	for _, s := range sub.body(func(name string) string { return site + " " + name }) {
		p.statement(ir.RewriteStmt(s, withOperand))
	}
	p.held = held
}

// writeSubroutines comes after the program's last jump, and before its H.
func (p *page) writeSubroutines() {
	p.temps = nil // the callers' are in use
	for _, sub := range p.subroutines {
		if p.known[sub] > 1 {
			p.label(sub.name)
			p.heading = "Subroutine: " + sub.title
			p.writeBody(sub, sub.name, sub.operand, sub.result)
			p.jumpByIndex(p.link)
		}
	}
	if p.mayFail {
		p.label(faultLabel)
		p.heading = "A fault: the operand of a function is out of range"
		p.store(p.temporary(), "/", ir.RealConst(1), ir.RealConst(0))
	}
}
