package ir

import "slices"

// An Attribute is a promise about a routine of the library, on which a later stage may rely.
// In the text form it follows the heading: routine sin(x real) real is pure, smooth.
type Attribute string

// The attributes. docs/ir.md says which stage uses each.
const (
	// Pure: its result depends on its operands alone, and it has no side effect but a fault.
	Pure Attribute = "pure"
	// Smooth: its result is rounded, and a small change of operand changes that but little.
	Smooth Attribute = "smooth"
	// Floors: its result is the greatest whole number that is not above its operand.
	Floors Attribute = "floors"
	// Wraps: it goes with Floors, and says that the whole number is then wrapped as by [Wrap].
	Wraps Attribute = "wraps"
	// Divides: its result is the quotient of its two operands, rounded to a whole number.
	Divides Attribute = "divides"
	// Rounds: it only prints its first operand, rounded.
	Rounds Attribute = "rounds"
	// Numeral: it prints a number, so a printer should be in its case of figures.
	Numeral Attribute = "numeral"
	// Layout: it only lays out the page, and prints none of a program's results.
	Layout Attribute = "layout"
	// Pager: it moves variables to and from the drum, so it cannot itself be in an overlay.
	Pager Attribute = "pager"
)

var attributes = []Attribute{Pure, Smooth, Floors, Wraps, Divides, Rounds, Numeral, Layout, Pager}

// Is reports whether r has an attribute. A nil routine has none.
func (r *Routine) Is(a Attribute) bool {
	return r != nil && slices.Contains(r.Attributes, a)
}
