package core

import (
	"math"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// tabulated holds the functions that a programmer would have looked up in a book of tables,
// rather than write out a routine to find one value.
var tabulated = map[string]func(float64) float64{
	"arcsin": math.Asin,
	"arccos": math.Acos,
	"arctan": math.Atan,
	"sinh":   math.Sinh,
	"cosh":   math.Cosh,
	"tanh":   math.Tanh,
	"coth":   func(x float64) float64 { return 1 / math.Tanh(x) },
	"sech":   func(x float64) float64 { return 1 / math.Cosh(x) },
	"csch":   func(x float64) float64 { return 1 / math.Sinh(x) },
}

// foldFunctions puts its value for a function of a number, if the target lacks the function.
// One that has no value, or none that the machine holds, is left to fail as the program runs.
func (u *Unit) foldFunctions() {
	u.RewriteNodes(func(e ir.Expr) ir.Expr {
		call, ok := e.(*ir.Call)
		if !ok || tabulated[call.Name] == nil {
			return e
		}
		isOwn := u.source.Routine(call.Name) != nil
		x, known := Constant(call.Args[0])
		if isOwn || !known || u.Functions[call.Name] != "" {
			return e
		}
		v := tabulated[call.Name](x)
		if !u.Numbers.Holds(v) {
			return e
		}
		return ir.RealConst(toMachineFigures(v))
	})
}

// toMachineFigures rounds a number that has no end to as many figures as the library's constants
// have, which is two more than any of the machines holds.
func toMachineFigures(v float64) float64 {
	const figures = 11
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', figures, 64), 64)
	return v + 0 // the IR has no negative zero
}

// RoundPi is for a target that has no letter for π, and must write it in figures.
func (u *Unit) RoundPi() {
	u.RewriteNodes(func(e ir.Expr) ir.Expr {
		v, _ := Constant(e)
		if math.Abs(v) == math.Pi {
			return ir.RealConst(toMachineFigures(v))
		}
		return e
	})
}
