package link

import (
	"cmp"
	"maps"
	"slices"
	"sort"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/runtime"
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
	places map[place]int
}

func (o *Object) buildIndex() *index {
	x, lines := &index{places: map[place]int{}}, o.assembly.Lines
	var last ir.Pos
	for i, l := range lines {
		from := o.origins[l.Number-1]
		x.orders = append(x.orders, Order{Line: l.Number, Pos: from.pos, First: from.pos.Line > 0 && from.pos != last, Routine: from.routine})
		x.places[place{from.segment, l.Address}] = i
		if from.pos.Line > 0 {
			last = from.pos
		}
	}
	byLine := func(a, b string) int {
		return cmp.Or(o.assembly.Defined[a]-o.assembly.Defined[b], cmp.Compare(a, b))
	}
	for _, name := range slices.SortedFunc(maps.Keys(o.assembly.Symbols), byLine) {
		i := sort.Search(len(lines), func(i int) bool { return lines[i].Number >= o.assembly.Defined[name] })
		if i < len(lines) && lines[i].Address == o.assembly.Symbols[name] {
			x.orders[i].Labels = append(x.orders[i].Labels, name)
		}
	}
	return x
}

// Orders returns every word, in the order of the assembly text.
func (o *Object) Orders() []Order { return o.index().orders }

// At returns the word that a machine running this program now has at an address, or the zero Order.
func (o *Object) At(m machines.Machine, address int) Order {
	at := place{address: address}
	if o.area.start <= address && address < o.area.end {
		at.segment = o.segments[m.Examine(o.assembly.Symbols["overlay.now"])]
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

// FaultEntry returns the address through which every fault passes, or -1.
func (o *Object) FaultEntry() int {
	if address, ok := o.Symbol(lower.FaultRoutine); ok && o.homes != nil {
		return address
	}
	return -1
}

// A home is where a variable is kept.
type home struct {
	symbol string // or a fixed place, as the machine's orders write it
	form   form
	drum   int // in reals, if there is no symbol
}

// A variable is known by its name, and its routine's if it is local.
type variableName struct{ routine, name string }

func (l *linker) homes() map[variableName]home {
	homes := map[variableName]home{}
	owner := map[*ir.Var]string{}
	for name, d := range l.routines {
		for _, v := range frame(d.Routine) {
			owner[v] = name
		}
	}
	for v, symbol := range l.vars {
		if _, local := owner[v]; local || l.core.Var(v.Name) != v {
			homes[variableName{owner[v], v.Name}] = home{symbol: symbol, form: l.formOf(v)}
		}
	}
	for v, address := range l.drum.addresses() {
		if v != runtime.Auxiliary() {
			homes[variableName{"", v.Name}] = home{drum: address}
		}
	}
	return homes
}

// Value returns what a machine holds for a variable of the source program, or for its element
// number i, counted from 0. The routine is "" for a global, and must be active for a local.
func (o *Object) Value(m machines.Machine, routine string, v *ir.Var, i int) float64 {
	if v.Sparse && o.sparse != nil {
		return o.sparse.Value(v, i, func(v *ir.Var, i int) float64 { return o.Value(m, "", v, i) })
	}
	if v.In != nil {
		v, i = v.In, i+v.Offset-v.In.First
	}
	switch h, kept := o.homes[variableName{routine, v.Name}]; {
	case kept && h.symbol == "":
		return o.onDrum(m, h.drum+i)
	case kept:
		if value, linked := o.number(m, h.symbol, h.form, i); linked {
			return value
		}
	}
	// Nothing uses it, so it was left out.
	if i < len(v.Init) {
		if c, ok := v.Init[i].(*ir.Const); ok {
			return c.Value
		}
	}
	return 0
}

func (o *Object) number(m machines.Machine, symbol string, f form, i int) (float64, bool) {
	address, ok := o.Symbol(symbol)
	if !ok {
		var half int
		address, half, ok = fixedPlace(symbol)
		if !ok {
			return 0, false
		}
		i += half
	}
	switch f {
	case integerForm:
		return float64(o.target.IntValue(m.Examine, address, i)), true
	case extendedForm:
		return o.target.Extended.Value(m.Examine, address), true
	}
	return o.target.RealValue(m.Examine, address+i*len(o.target.zero())), true
}

// onDrum looks in the page buffer first, as the program would.
func (o *Object) onDrum(m machines.Machine, address int) float64 {
	held, paged := o.number(m, "drum.held", integerForm, 0)
	last, _ := o.number(m, "drum.last", integerForm, 0)
	switch page := address / pageReals; {
	case paged && page == int(held):
		value, _ := o.number(m, "drum.page", realForm, address%pageReals)
		return value
	case page > int(last) && page >= o.loadedPages:
		return 0
	}
	return o.target.RealValue(m.ExamineDrum, o.target.Store.DrumOrigin+address*len(o.target.zero()))
}
