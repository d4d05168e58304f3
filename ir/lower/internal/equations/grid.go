package equations

import (
	"math"
	"math/big"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/retention"
)

// A grid keeps the values of a function whose arguments step regularly. It is an ordinary array,
// whose subscripts are worked out from them: with X from 0 by 0.1, F(X) is element 10 X + 1.
type grid struct {
	*writer
	*retention.Grid
	function, values *ir.Var

	// If a use may be of a value that has not been computed, places has the index of each
	// one that has, and otherwise zeros. place holds the index during a store.
	places, place *ir.Var
}

func (w *writer) newGrid(f *ir.Var, plan *retention.Grid) *grid {
	g := &grid{writer: w, Grid: plan, function: f, values: w.arrayFor(f)}
	if plan.MayLack {
		index := ir.Range(0, lastIndex(f))
		g.place = w.variable(f.Name+".place", index)
		g.places = w.variable(f.Name+".held", index)
		g.places.First = f.First
		g.places.Len = f.Len
	}
	return g
}

func (g *grid) index(args []ir.Expr) ir.Expr {
	return element(g.function, func(i int) ir.Expr {
		size := g.function.Sizes[i]
		if !g.function.Arguments[i].Retained {
			return Subscript(args[i], size)
		}
		if g.MayLack || ir.IsConstant(args[i]) {
			return nearestWithin(number(g.Axes[i], args[i], 0), size, ir.NotKept)
		}
		return ir.Unary(ir.Floor, number(g.Axes[i], args[i], 0.5)) // which has been proved to be in range
	}).Index
}

// number returns that of an argument on its axis, as a real with something added.
func number(axis retention.Axis, x ir.Expr, added float64) ir.Expr {
	scale := new(big.Rat).Inv(axis.Step)
	offset := added + nearest(new(big.Rat).Sub(big.NewRat(1, 1), new(big.Rat).Mul(axis.First, scale)))
	if c, ok := x.(*ir.Const); ok && math.Abs(c.Value*nearest(scale)) < ir.Whole {
		return ir.RealConst(c.Value*nearest(scale) + offset)
	}
	if axis.Fine {
		// Asking for its tolerance keeps it from drifting.
		x = clean(x)
	}
	if !scale.IsInt() {
		x = ir.Binary(ir.Div, x, ir.RealConst(nearest(axis.Step)))
	} else if nearest(scale) != 1 {
		x = ir.Binary(ir.Mul, ir.RealConst(nearest(scale)), x)
	}
	if offset != 0 {
		x = ir.Binary(ir.Add, x, ir.RealConst(offset))
	}
	return x
}

func (g *grid) fetch(_ *ir.Entry, args []ir.Expr) ir.Expr {
	index := g.index(args)
	if g.MayLack {
		index = &ir.Check{X: &ir.Elem{Array: g.places, Index: index}, Min: g.values.First, Max: lastIndex(g.values), Cause: ir.NotKept}
	}
	return &ir.Elem{Array: g.values, Index: index}
}

func (g *grid) store(_ ir.Stmt, args []ir.Expr, value ir.Expr) {
	if ir.Contains(value, g.isOwnCall) {
		value = g.hold(value) // the call may change an argument
	}
	if !g.MayLack {
		g.Assign(&ir.Elem{Array: g.values, Index: g.index(args)}, value)
		return
	}
	g.Assign(g.place, g.index(args))
	g.Assign(&ir.Elem{Array: g.values, Index: g.place}, value)
	g.Assign(&ir.Elem{Array: g.places, Index: g.place}, g.place)
}

func (g *grid) computed(*ir.Compute) {}

// With this plan a value that is asked for is always there, and without a Sweep the other
// questions are never reached.

func (g *grid) has([]ir.Expr) ir.Expr { return ir.IntConst(1) }

func (g *grid) count(int) ir.Expr {
	if g.Sweep == nil {
		return ir.IntConst(0)
	}
	return ir.IntConst(g.Sweep.Count)
}

// argument divides one whole number by another, so that zero comes out as zero.
func (g *grid) argument(_ int, k ir.Expr) ir.Expr {
	if g.Sweep == nil {
		return ir.RealConst(0)
	}
	denominator := commonDenominator(g.Sweep.Last, g.Sweep.Step)
	scaled := func(x *big.Rat) float64 { return nearest(new(big.Rat).Mul(x, denominator)) }
	back := ir.Unary(ir.Float, k)
	if step := scaled(g.Sweep.Step); step != 1 {
		back = ir.Binary(ir.Mul, ir.RealConst(step), back)
	}
	x := ir.Binary(ir.Sub, ir.RealConst(scaled(g.Sweep.Last)+scaled(g.Sweep.Step)), back)
	if nearest(denominator) == 1 {
		return x
	}
	return ir.Binary(ir.Div, x, ir.RealConst(nearest(denominator)))
}
