package mercury

import "github.com/autocode/autocode/ir"

// routines gives the library's name for each function that is a plain call.
var routines = map[string]string{
	"sqrt": "sqrt", "sin": "sin", "cos": "cos", "tan": "tan", "exp": "exp", "log": "ln",
	"intpt": "entier", "frpt": "fraction", "sign": "sign.plus", "arctan": "angle", "radius": "radius",
}

// A shape is how many arguments a function has, within its brackets and after them.
type shape struct {
	within, after int
	form          string // for a message
}

func shapeOf(function string) shape {
	switch function {
	case "divide", "arctan", "radius":
		return shape{within: 2, form: "(x, y)"}
	case "max", "min":
		return shape{within: 3, form: "(x0, m, n)"}
	case "poly":
		return shape{within: 1, after: 2, form: "(x) a0, n"}
	}
	return shape{within: 1, form: "(x)"}
}

// function returns the value of a function, as an index or as a variable.
func (l *lowering) function(c *call, toIndex bool) ir.Expr {
	name := c.Name.Value
	shape := shapeOf(name)
	extreme := name == "max" || name == "min"
	switch {
	case len(c.More) > 0 && shape.after == 0:
		l.Errorf(c.More[0].Pos, wholeSide)
	case !l.shaped(c, shape.within, shape.after, "φ "+name+shape.form):
	case toIndex && name == "intpt":
		return l.integralPart(c.Args[0].Pos, l.real(c.Args[0]))
	case toIndex && extreme:
		return l.extreme(c)
	case toIndex:
		l.Errorf(c.Name.Pos, "%s gives a variable, not an index; the indices are i to t", name)
	case extreme:
		l.Errorf(c.Name.Pos, "%s gives a suffix, so it needs an index on the left", name)
	default:
		return l.realFunction(c)
	}
	return ir.IntConst(0)
}

func (l *lowering) realFunction(c *call) ir.Expr {
	switch c.Name.Value {
	case "mod":
		return ir.Unary(ir.Abs, l.real(c.Args[0]))
	case "divide":
		return ir.Binary(ir.Div, l.real(c.Args[0]), l.real(c.Args[1]))
	case "parity":
		return ir.Function("parity", l.integer(c.Args[0]))
	case "poly":
		return l.polynomial(c)
	}
	var args []ir.Expr
	for _, arg := range c.Args {
		args = append(args, l.real(arg))
	}
	return ir.Function(routines[c.Name.Value], args...)
}

// first returns the main variable with which a vector starts.
func (l *lowering) first(e *expression) *ir.Elem {
	f := l.single(e)
	if f.Suffix == nil {
		l.Errorf(f.Pos, "the first of a row of main variables is needed here, such as a0")
		if l.store == nil {
			l.store = &ir.Var{}
		}
		return &ir.Elem{Array: l.store, Index: ir.IntConst(0)}
	}
	return l.element(f)
}

// polynomial uses Horner's rule.
func (l *lowering) polynomial(c *call) ir.Expr {
	x := l.special("argument")
	total := l.special("total")
	k := l.index("count")
	l.Assign(x, l.real(c.Args[0]))
	coefficient := l.onwards(l.first(c.More[0]), k)
	rounded := l.Rounded // that is only for the arithmetic
	l.Rounded = false
	next, done := l.NewLabel("term"), l.NewLabel("summed")
	l.Assign(k, &ir.Check{X: l.integer(c.More[1]), Max: ir.Index.Max, Cause: ir.BadArgument})
	l.Assign(total, coefficient)
	l.Label(next)
	l.If(k, ir.Le, ir.IntConst(0), done)
	l.Increase(k, -1)
	l.Emit(&ir.Assign{Pos: l.Pos, Target: total, Value: ir.Binary(ir.Add, ir.Binary(ir.Mul, total, x), coefficient), Rounded: rounded})
	l.Goto(next)
	l.Label(done)
	return total
}

// extreme finds the suffix of the greatest or the least, and of equals the first.
func (l *lowering) extreme(c *call) ir.Expr {
	first := l.first(c.Args[0])
	best := l.index("best")
	k := l.index("count")
	worse := ir.Le
	if c.Name.Value == "min" {
		worse = ir.Ge
	}
	better, next, done := l.NewLabel("better"), l.NewLabel("next"), l.NewLabel("found")
	l.Assign(k, l.integer(c.Args[1]))
	l.Label(better)
	l.Assign(best, k)
	l.Label(next)
	l.If(k, ir.Ge, l.integer(c.Args[2]), done)
	l.Increase(k, 1)
	l.If(l.onwards(first, k), worse, l.onwards(first, best), next)
	l.Goto(better)
	l.Label(done)
	return best
}
