package lower

import (
	"strconv"

	"github.com/autocode/autocode/ir"
)

// The temporary variables that hold the parts of an expression.

// spill copies the value that e has now into a temporary.
func (f *flattener) spill(e ir.Expr) ir.Expr {
	used := f.used
	return f.keep(f.chain(e), used)
}

// The kinds of temporary.
const (
	realTemp = iota
	integerTemp
	extendedTemp
	tempKinds
)

// tempCounts has a number for each kind of temporary.
type tempCounts [tempKinds]int

// keep assigns a chain to a temporary. Those taken since used was noted served
// only the chain, and are free again.
func (f *flattener) keep(chain ir.Expr, used tempCounts) ir.Expr {
	kind := f.tempKind(chain)
	f.used = used
	if f.used[kind] == len(f.temps[kind]) {
		f.temps[kind] = append(f.temps[kind], f.newTemp(kind))
	}
	temp := f.temps[kind][f.used[kind]]
	f.used[kind]++
	if chain != ir.Expr(temp) {
		f.Assign(temp, chain)
	}
	return temp
}

// tempKind returns the cheapest that holds the value of a chain without loss.
func (f *flattener) tempKind(chain ir.Expr) int {
	// The library's routines keep their own values in range, and are shorter without extended temporaries.
	own := f.core.own[f.routine.Name] != nil
	switch {
	case ir.TypeOf(chain).Int:
		return integerTemp
	case own && f.core.target.Extended && !isStorable(chain):
		return extendedTemp
	}
	return realTemp
}

// isStorable reports whether an ordinary variable is sure to hold the very value of a real chain.
func isStorable(chain ir.Expr) bool {
	switch chain := chain.(type) {
	case *ir.Var:
		return !chain.Extended
	case *ir.Op:
		return chain.Kind == ir.Float
	}
	return IsOperand(chain)
}

func (f *flattener) newTemp(kind int) *ir.Var {
	number := strconv.Itoa(len(f.temps[kind]))
	switch kind {
	case integerTemp:
		return &ir.Var{Name: "itemp" + number, Type: f.core.target.Integers}
	case extendedTemp:
		return &ir.Var{Name: "xtemp" + number, Extended: true}
	}
	return &ir.Var{Name: "temp" + number}
}
