package tape

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// carried is the numbers of a tape, which become an array and the routines that read it.
type carried struct {
	numbers []*ir.Const
	bad     bool    // a word that is no number follows them
	used    *ir.Var // counts those that have been read or passed over; nil until the array is made
}

// The routines that read a number: the library's, from the reader, and those made here.
const (
	readReal        = "read"
	readCarried     = "read.carried"
	readCarriedWide = "read.carried.wide"
	requireNumber   = "read.carried.check"
)

func (c *carried) add(line *ir.Numbers) {
	if !c.bad {
		c.numbers = append(c.numbers, line.Values...)
		c.bad = line.Unreadable != ""
	}
}

func (c *carried) isEmpty() bool { return len(c.numbers) == 0 && !c.bad }

// largest returns the greatest magnitude among the numbers.
func (c *carried) largest() (largest float64) {
	for _, n := range c.numbers {
		largest = max(largest, math.Abs(n.Value))
	}
	return largest
}

// read returns an expression for the next number: those carried, and then those that come
// through the reader. It adds to p what that needs.
func (c *carried) read(p *ir.Program) ir.Expr {
	if c.isEmpty() {
		return ir.Function(readReal)
	}
	c.addReader(p)
	return ir.Function(readCarried)
}

func (c *carried) addReader(p *ir.Program) {
	if c.used != nil {
		return
	}
	numbers := c.addArray(p, "data", func(n *ir.Const) *ir.Const { return n })
	c.used = hidden(p, "data.used", ir.Range(0, numbers.Len))
	body := c.takeNext(&ir.Return{Value: ir.Function(readReal)}, &ir.Return{Value: c.next(numbers)})
	p.Routines = append(p.Routines, &ir.Routine{Name: readCarried, Result: new(ir.Real), Body: body})
}

// readWide is like read, but for a whole number that may have more digits than a real holds. It
// returns the name of a routine that leaves the number as the library's wide.ir does.
func (c *carried) readWide(p *ir.Program) string {
	if c.isEmpty() {
		return readIndex
	}
	if p.Routine(readCarriedWide) != nil {
		return readCarriedWide
	}
	high := c.addArray(p, "data.millions", millionsIn)
	low := c.addArray(p, "data.units", func(n *ir.Const) *ir.Const {
		return ir.RealConst(wholePart(n) - millionsIn(n).Value*million)
	})
	c.addReader(p)
	set := &ir.Do{Call: &ir.Call{Name: "wide.set", Args: []ir.Expr{c.next(high), c.next(low)}}}
	body := c.takeNext(&ir.Do{Call: &ir.Call{Name: readIndex}}, set, &ir.Return{})
	p.Routines = append(p.Routines, &ir.Routine{Name: readCarriedWide, Body: body})
	return readCarriedWide
}

func wholePart(n *ir.Const) float64 {
	const tooLarge = 1e12 // an overflow, if it is ever read as an index
	return math.Floor(min(max(n.Value, -tooLarge), tooLarge))
}

func millionsIn(n *ir.Const) *ir.Const { return ir.RealConst(math.Floor(wholePart(n) / million)) }

// takeNext returns the body of a routine that counts off a number and takes it, or else turns to the reader.
func (c *carried) takeNext(fromReader ir.Stmt, take ...ir.Stmt) []ir.Stmt {
	var b ir.Builder
	b.If(c.used, ir.Ge, ir.IntConst(len(c.numbers)), "spent")
	b.Increase(c.used, 1)
	b.Emit(take...)
	b.Label("spent")
	if c.bad {
		b.Fault(ir.BadData)
	} else {
		b.Emit(fromReader)
	}
	return b.Body
}

func (c *carried) next(array *ir.Var) ir.Expr { return &ir.Elem{Array: array, Index: c.used} }

// addArray adds one that has an element for each number.
func (c *carried) addArray(p *ir.Program, name string, element func(*ir.Const) *ir.Const) *ir.Var {
	array := hidden(p, name, ir.Real)
	array.First = 1
	array.Len = max(len(c.numbers), 1)
	for _, n := range c.numbers {
		array.Init = append(array.Init, element(n))
	}
	return array
}

// divide adds to p what is needed to keep within a block. It returns the variable that says how
// many numbers there are, up to the end of the present one.
func (c *carried) divide(p *ir.Program) *ir.Var {
	c.addReader(p)
	end := hidden(p, "data.end", ir.Range(0, len(c.numbers)+1))
	var b ir.Builder
	b.If(c.used, ir.Lt, end, "number")
	b.Fault(ir.BadData)
	b.Label("number")
	p.Routines = append(p.Routines, &ir.Routine{Name: requireNumber, Body: b.Body})
	return end
}
