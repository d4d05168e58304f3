package equations

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/retention"
)

// Where it is plain which store each use of a function means, its values are kept in scalars. The
// function's own name is that of the latest. The others are numbered, in one of two ways.
//
//	By site, as in Simpson's rule:   Y1 and Y2 are what the first and second COMPUTE gave.
//	By age, as in a recurrence:      Y1 is the value before the latest, and Y2 the one before that.
type variables struct {
	*writer
	function *ir.Var
	uses     map[*ir.Entry]retention.Use

	byAge    []*ir.Var // the latest first
	bySite   map[ir.Stmt]*ir.Var
	numbered int
	checked  *ir.Var // takes a subscript, which must still be in range
}

func (w *writer) newVariables(f *ir.Var, uses map[*ir.Entry]retention.Use) *variables {
	v := &variables{writer: w, function: f, uses: uses, bySite: map[ir.Stmt]*ir.Var{}}
	v.byAge = []*ir.Var{v.declare(f.Name, f.Symbol.Names)}
	oldest, allHaveSites := 0, true
	wanted := map[ir.Stmt]bool{}
	for _, use := range uses {
		oldest = max(oldest, use.Age)
		allHaveSites = allHaveSites && use.Site != nil
		wanted[use.Site] = wanted[use.Site] || use.Age != 0
	}
	if !allHaveSites {
		for range oldest {
			v.byAge = append(v.byAge, v.next())
		}
		return v
	}
	for _, r := range w.source.Routines {
		for _, s := range r.Body {
			if wanted[s] {
				v.bySite[s] = v.next()
			}
		}
	}
	return v
}

func (v *variables) declare(name string, written []string) *ir.Var {
	symbol := ir.Symbol{Names: written, Hidden: v.function.Symbol.Hidden, Routine: v.function.Symbol.Routine, Retained: true}
	scalar := &ir.Var{Name: name, Symbol: symbol}
	v.out.Vars = append(v.out.Vars, scalar)
	return scalar
}

// next declares a numbered scalar. The debugger also finds it by the name of the function.
func (v *variables) next() *ir.Var {
	v.numbered++
	for v.isTaken(fmt.Sprint(v.function.Name, v.numbered)) {
		v.numbered++
	}
	written := v.function.Written()
	if written != nil {
		written = []string{fmt.Sprint(written[0], v.numbered), written[0]}
	}
	return v.declare(v.fresh(fmt.Sprint(v.function.Name, v.numbered)), written)
}

func (v *variables) fetch(e *ir.Entry, _ []ir.Expr) ir.Expr {
	use := v.uses[e]
	if own := v.bySite[use.Site]; own != nil {
		return own
	}
	return v.byAge[use.Age]
}

func (v *variables) store(s ir.Stmt, args []ir.Expr, value ir.Expr) {
	target := v.bySite[s]
	if target == nil {
		target = v.byAge[0]
		value = v.shift(value)
	}
	v.Assign(target, value)
	for i, arg := range args {
		subscript := Subscript(arg, v.function.Sizes[i])
		if v.function.Arguments[i].Retained || ir.IsConstant(subscript) {
			continue
		}
		if v.checked == nil {
			v.checked = v.variable(v.function.Name+".subscript", ir.Range(0, slices.Max(v.function.Sizes)))
		}
		v.Assign(v.checked, subscript)
	}
}

// shift makes each value one older, and returns a new one as it must then be written.
func (v *variables) shift(value ir.Expr) ir.Expr {
	oldest := len(v.byAge) - 1
	if oldest == 0 {
		return value
	}
	if ir.Mentions(value, v.byAge[oldest]) || ir.Contains(value, v.isOwnCall) {
		value = v.hold(value)
	}
	for age := oldest; age > 0; age-- {
		v.Assign(v.byAge[age], v.byAge[age-1])
	}
	return ir.Rewrite(value, func(e ir.Expr) ir.Expr {
		if age := slices.Index(v.byAge, ir.VariableOf(e)); age >= 0 {
			return v.byAge[age+1]
		}
		return e
	})
}

func (w *writer) isOwnCall(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	return ok && w.routines[call.Name] != nil
}

func (v *variables) computed(s *ir.Compute) {
	if own := v.bySite[s]; own != nil {
		v.Assign(own, v.byAge[0])
	}
}

// With this plan, a question can stand only where it is never reached.

func (v *variables) has([]ir.Expr) ir.Expr         { return ir.IntConst(0) }
func (v *variables) count(int) ir.Expr             { return ir.IntConst(0) }
func (v *variables) argument(int, ir.Expr) ir.Expr { return ir.RealConst(0) }
