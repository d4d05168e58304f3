package ir

import "slices"

// An Attribute is a promise about a routine, on which a later stage may rely. In the text
// form it follows the heading: routine sin(x real) real is pure, smooth.
type Attribute string

// The attributes. docs/ir.md says which stage uses each.
const (
	// Pure: its result depends on its operands alone, and it has no side effect but a fault.
	Pure Attribute = "pure"
	// Smooth: its result is rounded, and a small change of operand changes that but little.
	Smooth Attribute = "smooth"
	// Rounds: it only prints its first operand, rounded.
	Rounds Attribute = "rounds"
	// Numeral: it prints a number, so a printer should be in its case of figures.
	Numeral Attribute = "numeral"
	// Layout: it only lays out the page, and prints none of a program's results.
	Layout Attribute = "layout"
	// Pager: it moves variables to and from the drum.
	Pager Attribute = "pager"
)

var attributes = []Attribute{Pure, Smooth, Rounds, Numeral, Layout, Pager}

// Is reports whether r has an attribute. A nil routine has none.
func (r *Routine) Is(a Attribute) bool {
	return r != nil && slices.Contains(r.Attributes, a)
}
