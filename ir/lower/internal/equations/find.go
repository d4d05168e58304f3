package equations

import (
	"math"
	"sync"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/retention"
)

// A reader gives element i, counted from 0, of a variable in a running program.
type reader = func(v *ir.Var, i int) float64

// A finder is a keeper whose values a debugger can find by their arguments.
type finder interface {
	// number returns where an argument now is in a position, counted from 1; or 0.
	number(position int, x float64, read reader) int
	// holds reports whether an element, whose arguments all have numbers, has been computed.
	holds(offset int, read reader) bool
}

// Find does for a debugger what the written-out program does to look up a value: it returns its
// place, counted from 0, in the array that has the function's name. p is as for WriteOut.
func Find(p *ir.Program) func(function string, args []float64, read reader) (offset int, kept bool) {
	w := sync.OnceValue(func() *writer { return writeOut(p, retention.Plans(p)) })
	return func(function string, args []float64, read reader) (int, bool) {
		for f, keeper := range w().keepers {
			if finder, ok := keeper.(finder); ok && f.Name == function {
				return find(f, finder, args, read)
			}
		}
		return 0, false
	}
}

func find(f *ir.Var, finder finder, args []float64, read reader) (offset int, kept bool) {
	if len(args) != len(f.Sizes) {
		return 0, false
	}
	for i, size := range f.Sizes {
		n := int(math.Round(args[i]))
		if f.Arguments[i].Retained {
			n = finder.number(i, args[i], read)
		}
		if n < 1 || n > size {
			return 0, false
		}
		offset = offset*size + n - 1
	}
	return offset, finder.holds(offset, read)
}

// How near an argument must be: as a part of itself, as in the library's tolerance.ir, and as a part of a grid's step.
const (
	nearKey  = 4.8e-7
	nearStep = 1e-3
)

func (c *cache) number(position int, x float64, read reader) (slot int) {
	h := c.histories[position]
	least := math.Abs(x) * nearKey
	for k := range int(read(h.count, 0)) {
		if gap := math.Abs(read(h.keys, k) - x); gap <= least {
			least = gap
			slot = int(read(h.slots, k+1))
		}
	}
	return slot
}

func (c *cache) holds(offset int, read reader) bool {
	for _, v := range c.out.Vars {
		if v.Name == c.stem+".held" {
			return read(v, offset) > 0
		}
	}
	return true // with one position, each argument that is listed has its value
}

func (g *grid) number(position int, x float64, _ reader) int {
	axis := g.Axes[position]
	steps := (x - nearest(axis.First)) / nearest(axis.Step)
	if math.Abs(steps-math.Round(steps)) > nearStep {
		return 0
	}
	return int(math.Round(steps)) + 1
}

func (g *grid) holds(offset int, read reader) bool { return !g.MayLack || read(g.places, offset) > 0 }
