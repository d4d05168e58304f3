package commands

import (
	"math"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A matrixOperation is one of φ8 to φ28. Its operands are named as in the manual: x is any
// number, m and n of a print are its places, and the rest are addresses and sizes.
// Its arguments are what the library's routine is given.
type matrixOperation struct{ operands, routine, arguments string }

var matrixOperations = map[string]matrixOperation{
	"φ8":  {"a u v m n", "print", "a u v m n"},
	"φ9":  {"a u v n", "print", "a u v 0 n"},
	"φ10": {"a u x", "read", "a u x"},
	"φ11": {"a b c u", "add", "a b 1 c u"},
	"φ12": {"a b c u", "add", "a b -1 c u"},
	"φ13": {"a b x c u", "add", "a b x c u"},
	"φ14": {"a b x c u", "add", "a b -x c u"},
	"φ15": {"a b u", "copy", "a b u"},
	"φ16": {"a b u v", "transpose", "a b u v"},
	"φ17": {"a b u", "unit", "a b 1 u"},
	"φ18": {"a b u", "unit", "a b -1 u"},
	"φ19": {"a b x u", "unit", "a b x u"},
	"φ20": {"a b x u", "unit", "a b -x u"},
	"φ21": {"a b d u", "diagonal", "a b 1 d u"},
	"φ22": {"a b d u", "diagonal", "a b -1 d u"},
	"φ23": {"a b x d u", "diagonal", "a b x d u"},
	"φ24": {"a b x d u", "diagonal", "a b -x d u"},
	"φ25": {"a u", "determinant", "a u"},
	"φ26": {"a b c u v w", "product", "a b c u v w v 1"},
	"φ27": {"a b c u v w", "product", "a b c u v w 1 w"},
	"φ28": {"a b u v", "divide", "a b u v"},
}

func (w *writing) matrix(s *ir.Command) {
	op := matrixOperations[s.Verb]
	args := op.argumentsFor(s.Operands)
	switch op.routine {
	case "determinant":
		w.Assign(s.Results[0], ir.Function("matrix.determinant", args...))
	case "read":
		w.readMatrix(args[0], args[1], args[2])
	default:
		w.Do("matrix."+op.routine, args...)
	}
}

func (op matrixOperation) argumentsFor(operands []ir.Expr) (args []ir.Expr) {
	values := map[string]ir.Expr{"0": ir.IntConst(0), "1": ir.RealConst(1), "-1": ir.RealConst(-1)}
	for i, name := range strings.Fields(op.operands) {
		switch name {
		case "x":
			values["x"] = operands[i]
			values["-x"] = negated(operands[i])
		case "m", "n":
			values[name] = indexOf(nearest(operands[i]))
		default:
			values[name] = nearest(operands[i])
		}
	}
	for name := range strings.FieldsSeq(op.arguments) {
		args = append(args, values[name])
	}
	return args
}

func negated(x ir.Expr) ir.Expr {
	if c, ok := x.(*ir.Const); ok {
		return &ir.Const{Pos: c.Pos, Value: 0 - c.Value} // never minus zero
	}
	return ir.Unary(ir.Neg, x)
}

// nearest mends an address or a size that rounded orders have left a bit out.
func nearest(x ir.Expr) ir.Expr {
	if c, ok := x.(*ir.Const); ok {
		return &ir.Const{Pos: c.Pos, Value: math.Floor(c.Value + 0.5)}
	}
	if ir.Operation(x, ir.Float) != nil {
		return x
	}
	return ir.Function("entier", ir.Binary(ir.Add, x, ir.RealConst(0.5)))
}

// readMatrix works out number afresh for each element. It is not the library's, since the
// numbers may be carried in the program.
func (w *writing) readMatrix(address, count, number ir.Expr) {
	end, left := w.real("argument"), w.real("total")
	next, done := w.newLabel("element"), w.newLabel("filled")
	w.Assign(left, count)
	w.Assign(end, ir.Binary(ir.Add, address, left))
	size, fixed := count.(*ir.Const)
	if !fixed || size.Value <= 0 {
		w.If(left, ir.Le, ir.RealConst(0), done)
	}
	w.Label(next)
	w.toDrum(ir.Binary(ir.Sub, end, left), number)
	w.Assign(left, ir.Binary(ir.Sub, left, ir.RealConst(1)))
	w.If(left, ir.Gt, ir.RealConst(0), next)
	w.Label(done)
}
