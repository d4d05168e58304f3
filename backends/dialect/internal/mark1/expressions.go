package mark1

import (
	"math"
	"strconv"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// How an expression is worked out among the variables, one operation to a line.

// halfTurns names F5 itself, which gives the arctangent divided by π.
const halfTurns = "arctan in half turns"

// uncheckedRoot names F1 itself, which gives nonsense for a negative number.
const uncheckedRoot = "sqrt.mark1"

// functionNumbers has the m of Fm.
var functionNumbers = map[string]int{"sqrt": 1, uncheckedRoot: 1, "cos.turns": 2, "exp": 3, "ln": 4, halfTurns: 5}

const modulus = 6

// simple returns a number, a scalar or an element with the value of e, working it out if need be.
func (p *page) simple(e ir.Expr) ir.Expr {
	e = p.folded(e)
	if ir.IsConstant(e) || ir.VariableOf(e) != nil {
		return e
	}
	t := p.temporary()
	p.compute(t, e)
	p.held++
	return t
}

// temporary returns the first that is free. The operands of its own value may use it too.
func (p *page) temporary() *ir.Var {
	if p.held == len(p.temps) {
		p.temps = append(p.temps, &ir.Var{Name: "work"})
	}
	return p.temps[p.held]
}

// folded writes as one number such a product as 6.02 × 10²³, for which the language has no other form.
func (p *page) folded(e ir.Expr) ir.Expr {
	isQuotient := func(e ir.Expr) bool { return ir.Operation(e, ir.Div) != nil }
	if ir.Operation(e, ir.Mul, ir.Pow) == nil || ir.Contains(e, isQuotient) {
		return e
	}
	value, known := core.Evaluate(e)
	if known && p.Numbers.Holds(value) {
		return ir.RealConst(value)
	}
	return e
}

// compute stores in the target only with its last instruction.
func (p *page) compute(target, e ir.Expr) {
	held := p.held
	switch e := p.folded(e).(type) {
	case *ir.Op:
		p.operation(target, e)
	case *ir.Call:
		p.function(target, e)
	default:
		p.store(target, "=", e)
	}
	p.held = held
}

func (p *page) operation(target ir.Expr, op *ir.Op) {
	switch op.Kind {
	case ir.Add, ir.Sub, ir.Mul, ir.Div:
		p.store(target, operators[op.Kind], p.simple(op.X), p.simple(op.Y))
	case ir.Neg:
		p.store(target, "-", ir.RealConst(0), p.simple(op.X))
	case ir.Abs:
		p.apply(target, modulus, p.simple(op.X))
	case ir.Pow:
		n, _ := core.Constant(op.Y)
		p.power(target, p.simple(op.X), int(n))
	case ir.Floor:
		p.compute(target, ir.Function("entier", op.X))
	default:
		p.Unknown(p.at.Position(), op)
	}
}

// power multiplies out a whole power, by squaring where it can.
func (p *page) power(target, x ir.Expr, n int) {
	raised := func(n int) ir.Expr {
		if n == 1 {
			return x
		}
		return p.simple(ir.Binary(ir.Pow, x, ir.IntConst(n)))
	}
	switch {
	case n == 0:
		p.store(target, "=", ir.RealConst(1))
	case n == 1:
		p.store(target, "=", x)
	case n < 0:
		p.store(target, "/", ir.RealConst(1), raised(-n))
	case n%2 == 1:
		p.store(target, "*", raised(n-1), x)
	default:
		root := raised(n / 2)
		p.store(target, "*", root, root)
	}
}

func (p *page) function(target ir.Expr, call *ir.Call) {
	switch {
	case isRead(call):
		p.store(target, "I")
	case call.Name == "arctan":
		p.compute(target, ir.Binary(ir.Mul, ir.RealConst(math.Pi), ir.Function(halfTurns, call.Args...)))
	case functions[call.Name] == bySubroutine && core.IsSimple(target):
		p.store(target, "=", p.call(p.subroutineFor(call.Name), call.Args[0], target.(*ir.Var)))
	case functions[call.Name] == bySubroutine:
		p.store(target, "=", p.simple(call)) // the target's subscript may call it again
	case functionNumbers[call.Name] == 0:
		p.Unknown(p.at.Position(), call)
	default:
		x := p.simple(call.Args[0])
		// F1 of a negative number is nonsense, where the source has a fault.
		if call.Name == "sqrt" && p.mayBeNegative(call.Args[0]) {
			p.mayFail = true
			p.test(x, ir.Lt, ir.RealConst(0), faultLabel)
		}
		p.apply(target, functionNumbers[call.Name], x)
	}
}

func (p *page) apply(target ir.Expr, function int, x ir.Expr) {
	p.store(target, "F", x)
	p.lines[len(p.lines)-1].(*ir.TapeLine).Function = function
}

// store writes one instruction on simple operands, after any that their subscripts need.
func (p *page) store(target ir.Expr, operation string, operands ...ir.Expr) {
	busy := len(p.busy)
	all := p.quantities(append(operands, target)...)
	p.equation(all[len(operands)], operation, all[:len(operands)]...)
	p.busy = p.busy[:busy]
}

// quantities returns numbers, scalars and elements as variables. The indices that select them stay busy.
func (p *page) quantities(list ...ir.Expr) (all []ir.Quantity) {
	for _, e := range list {
		switch e := e.(type) {
		case *ir.Const:
			all = append(all, number(shortened(e.Value)))
		case *ir.Var:
			all = append(all, p.variable(e))
		case *ir.Elem:
			all = append(all, p.element(e))
		default:
			panic(ir.Unexpected(e))
		}
	}
	return all
}

// shortened cuts a number that no decimal gives exactly, such as π, to the figures that the translator read.
func shortened(value float64) float64 {
	const figuresRead, figuresWritten = 11, 14 // a programmer writes no more
	rounded := func(figures int) float64 {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', figures, 64), 64)
		return short
	}
	if core.IsWhole(value) || rounded(figuresWritten) == value {
		return value
	}
	return rounded(figuresRead)
}
