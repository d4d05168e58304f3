package sparse

import (
	"errors"

	"github.com/autocode/autocode/ir"
)

// Set is the inverse of [Layout.Value]. It gives the element a place if it has none, as the
// claim routine would.
func (l *Layout) Set(v *ir.Var, i int, x float64, read func(*ir.Var, int) float64, write func(*ir.Var, int, float64) error) error {
	short := l.short[v.Name]
	switch {
	case short != nil && i < short.Len:
		return write(short, i, x)
	case short != nil:
		return errors.New("the program never uses that element, so it has no place in the store")
	}
	pl := l.pool
	place, key := pl.lookUp(v, i, read)
	if place > 0 {
		return write(pl.values, place, x)
	}
	used := int(read(pl.used, 0))
	if used == pl.keys.Len {
		return errors.New("there is no room for another element")
	}
	if err := write(pl.values, pl.lastFixed()+used+1, x); err != nil {
		return err
	}
	return errors.Join(write(pl.keys, used, key), write(pl.used, 0, float64(used+1)))
}
