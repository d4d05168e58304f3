package equations

import (
	"math/big"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/retention"
)

// Exact values are those that the program would have if no machine rounded them.
type exactValues map[*ir.Var]*big.Rat

// These bound the work, since a few lines of powers could make a number of any length.
const (
	maxExactBits  = 2000
	maxExactPower = 64
)

// of returns the value of an expression, or nil if it is not known.
func (known exactValues) of(e ir.Expr) *big.Rat {
	switch e := e.(type) {
	case *ir.Const:
		return retention.AsWritten(e.Value)
	case *ir.Var:
		return known[e]
	case *ir.Op:
		x := known.operation(e)
		if x != nil && x.Num().BitLen()+x.Denom().BitLen() <= maxExactBits {
			return x
		}
	}
	return nil
}

func (known exactValues) operation(e *ir.Op) *big.Rat {
	x := known.of(e.X)
	switch {
	case x == nil:
		return nil
	case e.Kind == ir.Neg:
		return new(big.Rat).Neg(x)
	case e.Kind == ir.Abs:
		return new(big.Rat).Abs(x)
	}
	y := known.of(e.Y)
	switch {
	case y == nil:
		return nil
	case e.Kind == ir.Add:
		return new(big.Rat).Add(x, y)
	case e.Kind == ir.Sub:
		return new(big.Rat).Sub(x, y)
	case e.Kind == ir.Mul:
		return new(big.Rat).Mul(x, y)
	case e.Kind == ir.Div && y.Sign() != 0:
		return new(big.Rat).Quo(x, y)
	case e.Kind == ir.Pow:
		return exactPower(x, y)
	}
	return nil
}

func exactPower(x, y *big.Rat) *big.Rat {
	n := new(big.Int).Abs(y.Num())
	if x.Sign() == 0 || !y.IsInt() || n.Cmp(big.NewInt(maxExactPower)) > 0 {
		return nil
	}
	top := new(big.Int).Exp(x.Num(), n, nil)
	bottom := new(big.Int).Exp(x.Denom(), n, nil)
	if y.Sign() < 0 {
		top, bottom = bottom, top
	}
	return new(big.Rat).SetFrac(top, bottom)
}

// wholeSteps returns how many whole steps fit in a distance: none, if they lead away from it.
func wholeSteps(distance, step *big.Rat) *big.Rat {
	quotient := new(big.Rat).Quo(distance, step)
	if quotient.Sign() < 0 {
		return new(big.Rat)
	}
	return new(big.Rat).SetInt(new(big.Int).Quo(quotient.Num(), quotient.Denom()))
}

// afterSteps returns from + n × step.
func afterSteps(from, n, step *big.Rat) *big.Rat {
	travel := new(big.Rat).Mul(n, step)
	return travel.Add(from, travel)
}

// commonDenominator returns the least number that makes both x and y whole.
func commonDenominator(x, y *big.Rat) *big.Rat {
	shared := new(big.Int).GCD(nil, nil, x.Denom(), y.Denom())
	product := new(big.Int).Mul(x.Denom(), y.Denom())
	return new(big.Rat).SetFrac(product, shared)
}

func nearest(x *big.Rat) float64 {
	value, _ := x.Float64()
	return value
}
