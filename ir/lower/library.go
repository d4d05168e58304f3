package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// The routines of package runtime that lowering calls.
const (
	drumLoad   = "drum.load"
	drumStore  = "drum.store"
	entier     = "entier"      // the floor of a real, as a real
	wrapReal   = "whole.wrap"  // ir.Wrap, of a whole number that is held as a real
	wholePower = "power.whole" // a real to a small integer power
	realPower  = "power"
	gillPass   = "gill" // returns how far a variable moves in one pass of a step
)

// Its variables that lowering uses.
const (
	gillCarry   = "gill.q"       // the second result of gillPass, to be given to it in the next pass
	markNow     = "mark.now"     // the number of the present equation
	markEntered = "mark.entered" // that of the one from which they have followed in order
	markBefore  = "mark.before"  // and that of the one before that
)

// call returns a call of one of the library's functions.
func call(name string, args ...ir.Expr) ir.Expr {
	return &ir.Call{Name: name, Args: args, Result: *runtime.Library.Routine(name).Result}
}
