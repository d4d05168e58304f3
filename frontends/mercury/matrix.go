package mercury

import (
	"math"
	"strings"

	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

// A matrixOperation is one of φ8 to φ28. Its arguments are named as in the manual:
// x is any number, and the rest are addresses and sizes. A call lists what the
// library's routine is given; a is the address on the left.
type matrixOperation struct{ arguments, routine, call string }

var matrixOperations = map[string]matrixOperation{
	"8":  {"a' u v m n", "print", "a' u v m n"},
	"9":  {"a' u v n", "print", "a' u v 0 n"},
	"10": {"a' u", "read", "a' u"},
	"11": {"b' c' u", "add", "a b' 1 c' u"},
	"12": {"b' c' u", "add", "a b' -1 c' u"},
	"13": {"b' x c' u", "add", "a b' x c' u"},
	"14": {"b' x c' u", "add", "a b' -x c' u"},
	"15": {"b' u", "copy", "a b' u"},
	"16": {"b' u v", "transpose", "a b' u v"},
	"17": {"b' u", "unit", "a b' 1 u"},
	"18": {"b' u", "unit", "a b' -1 u"},
	"19": {"b' x u", "unit", "a b' x u"},
	"20": {"b' x u", "unit", "a b' -x u"},
	"21": {"b' d' u", "diagonal", "a b' 1 d' u"},
	"22": {"b' d' u", "diagonal", "a b' -1 d' u"},
	"23": {"b' x d' u", "diagonal", "a b' x d' u"},
	"24": {"b' x d' u", "diagonal", "a b' -x d' u"},
	"25": {"a' u", "determinant", "a' u"},
	"26": {"b' c' u v w", "product", "a b' c' u v w v 1"},
	"27": {"b' c' u v w", "product", "a b' c' u v w 1 w"},
	"28": {"b' m n", "divide", "a b' m n"},
}

// determinant is the number of the one operation whose result is a variable, and not a matrix.
const determinant = "25"

// operation lowers a numbered φ. left is nil unless it follows an equals sign.
func (l *lowering) operation(c *call, left *factor) {
	l.auxiliary = true
	n := strings.TrimLeft(c.Name.Value, "0")
	if (n == "6" || n == "7") && left == nil {
		if l.shaped(c, 1, 2, "φ"+n+" (address) x0, n") {
			l.drumTransfer(c, n == "7")
		}
		return
	}
	op, ok := matrixOperations[n]
	if !ok {
		l.Errorf(c.Name.Pos, "the operations are φ6 and φ7, which stand alone, and φ8 to φ28")
		return
	}
	names := strings.Fields(op.arguments)
	form := "φ" + n + "(" + strings.Join(names, ", ") + ")"
	leftSuits := left == nil
	switch {
	case strings.HasPrefix(op.call, "a "):
		form = "a' = " + form
		leftSuits = left != nil
	case n == determinant:
		form = "x = " + form
		leftSuits = left != nil && left.Index == ""
	}
	if !leftSuits {
		l.Errorf(c.Name.Pos, "the form is %s", form)
		return
	}
	if !l.shaped(c, len(names), 0, form) {
		return
	}
	args := l.matrixArguments(op, c, left)
	switch op.routine {
	case "determinant":
		l.Assign(l.target(left), ir.Function("matrix.determinant", args...))
	case "read":
		l.readMatrix(args[0], args[1])
	default:
		l.Do("matrix."+op.routine, args...)
	}
}

// matrixArguments returns what the library's routine is given, in its order.
func (l *lowering) matrixArguments(op matrixOperation, c *call, left *factor) (args []ir.Expr) {
	values := map[string]ir.Expr{"0": ir.IntConst(0), "1": ir.RealConst(1), "-1": ir.RealConst(-1)}
	if left != nil {
		values["a"] = nearest(trees.AsReal(l.factor(left)))
	}
	for i, name := range strings.Fields(op.arguments) {
		value := l.real(c.Args[i])
		switch {
		case name == "x":
			values["x"] = value
			values["-x"] = trees.Negated(value)
		case op.routine == "print" && (name == "m" || name == "n"):
			values[name] = l.integralPart(c.Args[i].Pos, nearest(value))
		default:
			values[name] = nearest(value)
		}
	}
	for name := range strings.FieldsSeq(op.call) {
		args = append(args, values[name])
	}
	return args
}

// nearest mends an address or a size that rounded orders have left a bit out.
func nearest(x ir.Expr) ir.Expr {
	if c, ok := x.(*ir.Const); ok {
		return &ir.Const{Pos: c.Pos, Value: math.Floor(c.Value + 0.5)}
	}
	if ir.Operation(x, ir.Float) != nil {
		return x
	}
	return trees.Rounded(x)
}

// readMatrix is not the library's, since the numbers may be carried in the program.
func (l *lowering) readMatrix(address, count ir.Expr) {
	at, left := l.special("argument"), l.special("total")
	next, done := l.NewLabel("element"), l.NewLabel("filled")
	l.Assign(at, address)
	l.Assign(left, count)
	l.Label(next)
	l.If(left, ir.Le, ir.RealConst(0), done)
	l.Do("auxiliary.put", at, l.data.Read(l.out))
	l.Assign(at, ir.Binary(ir.Add, at, ir.RealConst(1)))
	l.Assign(left, ir.Binary(ir.Sub, left, ir.RealConst(1)))
	l.Goto(next)
	l.Label(done)
}

// drumTransfer is φ6, from the drum, or φ7, to it.
func (l *lowering) drumTransfer(c *call, toDrum bool) {
	at := l.special("argument")
	k := l.index("count")
	count := l.integer(c.More[1])
	next, done := l.NewLabel("move"), l.NewLabel("moved")
	move := func(v, k ir.Expr) {
		l.If(k, ir.Ge, count, done)
		address := ir.Binary(ir.Add, ir.Unary(ir.Float, k), at)
		if toDrum {
			l.Do("auxiliary.put", address, v)
		} else {
			l.Assign(v, ir.Function("auxiliary.get", address))
		}
	}
	l.Assign(at, ir.Function("entier", l.real(c.Args[0])))
	if f := c.More[0].Terms[0].Factors[0]; f.isVariable() && f.Suffix == nil {
		// The special variables are not an array, so each has a move of its own.
		names := specials(l.single(c.More[0]).Letter + f.Primed)
		for i, name := range names[:max(min(len(names), ir.TypeOf(count).Max), 0)] {
			if name == "π" && !toDrum {
				l.altersPi = true
			}
			move(l.special(name), ir.IntConst(i))
		}
		l.If(count, ir.Le, ir.IntConst(len(names)), done)
		l.Fault(ir.BadSubscript)
	} else {
		l.Assign(k, ir.IntConst(0))
		l.Label(next)
		move(l.onwards(l.first(c.More[0]), k), k)
		l.Increase(k, 1)
		l.Goto(next)
	}
	l.Label(done)
}
