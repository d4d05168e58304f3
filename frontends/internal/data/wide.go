package data

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// Largest returns the greatest magnitude among the numbers, and whether there are any.
func (t *Tape) Largest() (largest float64, carried bool) {
	for _, n := range t.numbers {
		largest = max(largest, math.Abs(n.(*ir.Const).Value))
	}
	return largest, len(t.numbers) > 0
}

const readCarriedWide = readCarried + ".wide"

// ReadWide is like Read, but for a whole number that may have more digits than a real holds. It
// returns the name of a routine that leaves the number as the library's wide.ir does. reader
// names the one for the numbers that are not carried.
func (t *Tape) ReadWide(p *ir.Program, reader string) string {
	if t.isEmpty() {
		return reader
	}
	if p.Routine(readCarriedWide) != nil {
		return readCarriedWide
	}
	high, low := t.wideParts()
	p.Vars = append(p.Vars, high, low)
	t.addReader(p)
	used := t.used // shared, since the two routines take their numbers from one list

	var b ir.Builder
	b.If(used, ir.Ge, ir.IntConst(len(t.numbers)), "spent")
	b.Increase(used, 1)
	b.Do("wide.set", &ir.Elem{Array: high, Index: used}, &ir.Elem{Array: low, Index: used})
	b.Emit(&ir.Return{})
	b.Label("spent")
	if t.bad {
		b.Fault(ir.BadData)
	} else {
		b.Do(reader)
	}
	p.Routines = append(p.Routines, &ir.Routine{Name: readCarriedWide, Body: b.Body})
	return readCarriedWide
}

// wideParts returns the millions in each number's integral part, and the rest.
func (t *Tape) wideParts() (high, low *ir.Var) {
	const (
		million  = 1e6
		tooLarge = 1e12 // an overflow, if it is ever read as an index
	)
	high = t.newArray("data.millions")
	low = t.newArray("data.units")
	for _, n := range t.numbers {
		whole := math.Floor(min(max(n.(*ir.Const).Value, -tooLarge), tooLarge))
		millions := math.Floor(whole / million)
		high.Init = append(high.Init, ir.RealConst(millions))
		low.Init = append(low.Init, ir.RealConst(whole-millions*million))
	}
	return high, low
}
