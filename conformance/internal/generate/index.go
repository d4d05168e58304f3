package generate

import "math/big"

// This file has the arithmetic of indices, which only Brooker's two languages tell from reals.

// index returns the value of an expression of indices.
func (r *run) index(e expr) number {
	if r.dialect.settle == nil {
		return e.value(r)
	}
	return exactly(r.integer(e))
}

func (r *run) integer(e expr) int {
	switch e := e.(type) {
	case constant:
		return r.dialect.settle(r, e.exact().Num())
	case variable:
		return int(e.value(r).exact.Num().Int64())
	case function:
		return r.dialect.settle(r, e.value(r).exact.Num())
	case negation:
		return r.dialect.settle(r, big.NewInt(int64(-r.integer(e.x))))
	case binary:
		x := big.NewInt(int64(r.integer(e.x)))
		y := big.NewInt(int64(r.integer(e.y)))
		return r.dialect.settle(r, r.integerRule(e.operator, x, y))
	}
	panic("generate: not an expression of indices")
}

func (r *run) integerRule(operator byte, x, y *big.Int) *big.Int {
	switch operator {
	case '+':
		return x.Add(x, y)
	case '-':
		return x.Sub(x, y)
	case '*':
		return x.Mul(x, y)
	}
	if !r.within(y.Sign() != 0) {
		return y
	}
	return roundedQuotient(x, y)
}

// roundedQuotient is Mark I's. A half goes up if the divisor is positive, and otherwise away from zero.
func roundedQuotient(x, y *big.Int) *big.Int {
	half := big.NewRat(1, 2)
	q := new(big.Rat).SetFrac(x, y)
	if y.Sign() < 0 && q.Sign() < 0 {
		size := floor(q.Sub(half, q))
		return size.Neg(size).Num()
	}
	return floor(q.Add(q, half)).Num()
}

// wrapped brings a Mercury index into -512 to 511.
func wrapped(r *run, n *big.Int) int {
	const lowest, values = -512, 1024
	above := new(big.Int).Sub(n, big.NewInt(lowest))
	index := lowest + above.Mod(above, big.NewInt(values)).Int64()
	if n.Cmp(big.NewInt(index)) != 0 {
		r.answer.Peculiar = true
	}
	return int(index)
}

// widestIndex is the size up to which Mark I's indices are exact.
const widestIndex = 1 << 37

// unwrapped takes a Mark I index as it is. Nothing is promised of one that is too wide.
func unwrapped(r *run, n *big.Int) int {
	if n.CmpAbs(big.NewInt(widestIndex)) > 0 {
		r.end(undecided)
		return 0
	}
	if n.BitLen() > exactBits {
		r.answer.Peculiar = true
	}
	return int(n.Int64())
}
