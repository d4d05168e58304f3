package equations

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// The last digit of a VARY's X matters if it can reach a test, a root, the page or the like. It does
// not if X only leads, by sums and products, to sines and cosines, whose results are rounded anyway.

// digitsMatter returns the variables whose last digits may matter.
func digitsMatter(p *ir.Program) map[*ir.Var]bool {
	d := &digits{routines: map[string]*ir.Routine{}, sources: map[*ir.Var][]*ir.Var{}}
	for _, r := range p.Routines {
		d.routines[r.Name] = r
	}
	for _, r := range p.Routines {
		for _, s := range r.Body {
			d.statement(s)
		}
	}
	matter := map[*ir.Var]bool{}
	for next := d.sources[nil]; len(next) > 0; next = next[1:] {
		if !matter[next[0]] {
			matter[next[0]] = true
			next = append(next, d.sources[next[0]]...)
		}
	}
	return matter
}

type digits struct {
	routines map[string]*ir.Routine
	sources  map[*ir.Var][]*ir.Var // whose digits pass to each variable; those of nil matter in themselves
}

// unused stands for a place to which digits pass without harm.
var unused = &ir.Var{}

func (d *digits) statement(s ir.Stmt) {
	d.sources[nil] = append(d.sources[nil], addressedBy(s)...)
	if v, value := scalarAssigned(s); v != nil {
		d.pass(value, v)
		return
	}
	ir.MapExprs(s, func(e ir.Expr) ir.Expr {
		d.pass(e, nil)
		return e
	})
}

// pass notes that the digits of e pass to a variable.
func (d *digits) pass(e ir.Expr, to *ir.Var) {
	if v := ir.VariableOf(e); v != nil {
		d.sources[to] = append(d.sources[to], v)
	}
	call, isCall := e.(*ir.Call)
	for i, operand := range ir.Operands(e) {
		switch {
		case ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Neg) != nil:
			d.pass(operand, to)
		case isCall && slices.Contains([]string{"sin", "cos"}, call.Name):
			d.pass(operand, unused)
		case isCall && d.routines[call.Name] != nil:
			d.pass(operand, d.routines[call.Name].Params[i])
		default:
			d.pass(operand, nil)
		}
	}
}
