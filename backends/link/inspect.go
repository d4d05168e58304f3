package link

import (
	"cmp"
	"maps"
	"slices"
	"sort"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/machines"
)

// An Order is what is known of one word of a program.
type Order struct {
	Line    int    // of the assembly text, which tells apart words that take turns at one address
	Pos     ir.Pos // of its statement; zero in the library
	First   bool   // that statement, or a part of it such as the foot of a loop, starts here
	Routine string // the symbol of the routine that holds it; "" for a veneer or a return link
	Labels  []string
}

// A place is an address, and the segment that is there if it is in the overlay area.
type place struct{ segment, address int }

// An index finds orders. Only a fault, a profile or a debugger needs one.
type index struct {
	orders []Order
	places map[place]int // the number of the order at each
}

func (o *Object) buildIndex() *index {
	x := &index{places: map[place]int{}}
	var last ir.Pos // of the last word that had one
	for i, l := range o.assembly.Lines {
		from := o.origins.of(l.Number)
		order := Order{Line: l.Number, Pos: from.pos, Routine: from.routine}
		if from.pos.Line > 0 {
			order.First = from.pos != last
			last = from.pos
		}
		x.orders = append(x.orders, order)
		x.places[place{from.segment, l.Address}] = i
	}
	o.attachLabels(x.orders)
	return x
}

// attachLabels gives each label to the first word that follows it, if that has its address.
func (o *Object) attachLabels(orders []Order) {
	lines := o.assembly.Lines
	byLine := func(a, b string) int {
		return cmp.Or(o.assembly.Defined[a]-o.assembly.Defined[b], cmp.Compare(a, b))
	}
	for _, name := range slices.SortedFunc(maps.Keys(o.assembly.Symbols), byLine) {
		i := sort.Search(len(lines), func(i int) bool { return lines[i].Number >= o.assembly.Defined[name] })
		for i+1 < len(lines) && lines[i+1].Number == lines[i].Number {
			i++ // past a filler
		}
		if i < len(lines) && lines[i].Address == o.assembly.Symbols[name] {
			orders[i].Labels = append(orders[i].Labels, name)
		}
	}
}

// Orders returns every word, in the order of the assembly text.
func (o *Object) Orders() []Order { return o.index().orders }

// At returns the word that a machine running this program now has at an address, or the zero Order.
func (o *Object) At(m machines.Machine, address int) Order {
	at := place{address: address}
	if o.area.start <= address && address < o.area.end {
		at.segment = o.segments[m.Examine(o.assembly.Symbols[overlayNow])]
	}
	if i, ok := o.index().places[at]; ok {
		return o.index().orders[i]
	}
	return Order{}
}

// RoutineOf returns the name in the IR of the program's own routine that holds an order, or "".
func (o *Object) RoutineOf(order Order) string { return o.routines[order.Routine] }

// Symbol returns the value of a name in the assembly text.
func (o *Object) Symbol(name string) (int, bool) {
	value, ok := o.assembly.Symbols[name]
	return value, ok
}

// IsFault reports whether an order is part of the routine through which every fault passes.
func (o *Object) IsFault(order Order) bool { return order.Routine == lower.FaultRoutine }

// FaultEntry returns the address of that routine, or -1. It may be one in the overlay area.
func (o *Object) FaultEntry() int {
	compiled := o.homes != nil // a program written by hand may mean anything by the name
	if address, ok := o.Symbol(lower.FaultRoutine); ok && compiled {
		return address
	}
	return -1
}
