package link

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// How a debugger finds the values of variables in a machine.

// A home is where a variable is kept.
type home struct {
	symbol string // or a fixed place, as the machine's orders write it
	form   form
	drum   int // in reals, if there is no symbol
	length int // of an array that has been trimmed, or else 0
}

// lacks reports whether element number i has been trimmed off.
func (h home) lacks(i int) bool { return h.length > 0 && i >= h.length }

// A variable is known by its name, and its routine's if it is local.
type variableName struct{ routine, name string }

func (l *linker) homes() map[variableName]home {
	homes := map[variableName]home{}
	owner := map[*ir.Var]string{}
	for name, d := range l.routines {
		for _, v := range frame(d.Routine) {
			owner[v] = name
			owner[l.core.Original(v)] = name
		}
	}
	for v, symbol := range l.vars {
		if _, local := owner[v]; local || !l.isLibraryVariable(v) {
			homes[variableName{owner[v], v.Name}] = home{symbol: symbol, form: l.formOf(v), length: l.drum.trimmed[l.core.Original(v)]}
		}
	}
	for v, address := range l.drum.addresses() {
		// Only the library's own routine could find an element of an array that it places.
		if v.Drum == nil || v.Drum.Place == "" {
			homes[variableName{owner[v], v.Name}] = home{drum: address, length: l.drum.trimmed[v]}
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
	v, i = throughView(v, i)
	h, kept := o.homes[variableName{routine, v.Name}]
	switch {
	case h.lacks(i):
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

// throughView returns the array that really holds element i of v, and its number there.
func throughView(v *ir.Var, i int) (*ir.Var, int) {
	if v.In == nil {
		return v, i
	}
	return v.In, i + v.Offset - v.In.First
}

// addressOf finds a symbol or a fixed place, which may be the second half of a word.
func (o *Object) addressOf(symbol string) (address, half int, linked bool) {
	if address, ok := o.Symbol(symbol); ok {
		return address, 0, true
	}
	return fixedPlace(symbol)
}

// number reads element i of the variable that has a symbol or a fixed place, unless it was not linked.
func (o *Object) number(m machines.Machine, symbol string, f form, i int) (float64, bool) {
	address, half, linked := o.addressOf(symbol)
	if !linked {
		return 0, false
	}
	i += half
	switch f {
	case integerForm:
		return float64(o.target.IntValue(m.Examine, address, i)), true
	case extendedForm:
		return o.target.Extended.Value(m.Examine, address), true
	}
	return o.target.RealValue(m.Examine, address+i*o.target.realWords()), true
}

// onDrum looks in the page buffer first, as the program would.
func (o *Object) onDrum(m machines.Machine, address int) float64 {
	if o.target.Store.hasOwnPager() {
		return o.target.RealValue(o.inOwnPager(m, address))
	}
	if _, buffered := o.Symbol(bufferCount); buffered {
		return o.inBuffers(m, address)
	}
	held, paged := o.number(m, heldPage, integerForm, 0)
	last, _ := o.number(m, lastWritten, integerForm, 0)
	page := address / pageReals
	switch {
	case paged && page == int(held):
		value, _ := o.number(m, pageBuffer, realForm, address%pageReals)
		return value
	case page > int(last) && page >= o.loadedPages:
		return 0 // the page will be cleared when it is first wanted
	}
	return o.target.RealValue(m.ExamineDrum, o.target.drumWord(address))
}
