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

// function lowers the assignment of one to an index or a variable.
func (l *lowering) function(c *call, target ir.Expr) {
	toIndex := ir.TypeOf(target).Int
	name := c.Name.Value
	shape := shapeOf(name)
	extreme := name == "max" || name == "min"
	switch {
	case len(c.More) > 0 && shape.after == 0:
		l.Errorf(c.More[0].Pos, wholeSide)
	case !l.shaped(c, shape.within, shape.after, "φ "+name+shape.form):
	case toIndex && name == "intpt":
		l.Assign(target, l.integralPart(c.Args[0].Pos, l.real(c.Args[0])))
	case toIndex && extreme:
		l.emitCommand(name, l.first(c.Args[0]), l.integer(c.Args[1]), l.integer(c.Args[2])).Results = []ir.Expr{target}
	case toIndex:
		l.Errorf(c.Name.Pos, "%s gives a variable, not an index; the indices are i to t", name)
	case extreme:
		l.Errorf(c.Name.Pos, "%s gives a suffix, so it needs an index on the left", name)
	case name == "poly":
		l.emitCommand(name, l.real(c.Args[0]), l.first(c.More[0]), l.integer(c.More[1])).Results = []ir.Expr{target}
	default:
		l.Assign(target, l.realFunction(c))
	}
}

func (l *lowering) realFunction(c *call) ir.Expr {
	switch c.Name.Value {
	case "mod":
		return ir.Unary(ir.Abs, l.real(c.Args[0]))
	case "divide":
		return ir.Binary(ir.Div, l.real(c.Args[0]), l.real(c.Args[1]))
	case "parity":
		return ir.Function("parity", l.integer(c.Args[0]))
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
