package link

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// How a debugger changes the values of variables in a machine.

// The library's notes that a page buffer must be written back.
const (
	pageChanged   = "drum.changed"
	bufferChanged = "buffer.changed"
)

var errNoPlace = errors.New("the program never uses it, so it has no place in the store")

// SetValue is the inverse of [Object.Value]. The number must be of the variable's type.
// If there is an error, the variable is as it was.
func (o *Object) SetValue(m machines.Machine, routine string, v *ir.Var, i int, x float64) error {
	if v.Sparse && o.sparse != nil {
		read := func(v *ir.Var, i int) float64 { return o.Value(m, "", v, i) }
		write := func(v *ir.Var, i int, x float64) error { return o.SetValue(m, "", v, i, x) }
		return o.sparse.Set(v, i, x, read, write)
	}
	words, err := o.target.storedReal(x)
	if err != nil {
		return err
	}
	v, i = throughView(v, i)
	h, kept := o.homes[variableName{routine, v.Name}]
	if h.lacks(i) {
		return errNoPlace
	}
	if kept && h.symbol == "" {
		return o.setOnDrum(m, h.drum+i, words)
	}
	_, _, linked := o.addressOf(h.symbol)
	switch {
	case !kept || !linked:
		return errNoPlace
	case h.form == extendedForm:
		return errors.New("it is a copy of the accumulator, and not a stored number")
	case h.form == integerForm:
		o.setInteger(m, h.symbol, i, int(x))
	default:
		o.setReal(m, h.symbol, i, words)
	}
	return nil
}

// storedReal returns the words of a number.
func (t *Target) storedReal(x float64) ([]machines.Word, error) {
	items, holds := t.Real(x)
	if !holds {
		return nil, fmt.Errorf("machine %s cannot hold %g", t.Model.Name, x)
	}
	return t.encode(items), nil
}

// encode assembles numbers that the target itself has written.
func (t *Target) encode(items []string) (words []machines.Word) {
	for _, item := range items {
		encoded, _ := t.Model.Encode(item, nil)
		words = append(words, encoded...)
	}
	return words
}

func (o *Object) setReal(m machines.Machine, symbol string, i int, words []machines.Word) {
	address, half, _ := o.addressOf(symbol)
	for k, w := range words {
		m.Deposit(address+(i+half)*len(words)+k, w)
	}
}

// setInteger keeps any other integer that shares the word.
func (o *Object) setInteger(m machines.Machine, symbol string, i, n int) {
	address, half, _ := o.addressOf(symbol)
	i += half
	perWord := 2 / len(o.target.Ints(0, 0)) // two integers take one word or two
	address += i / perWord
	values := make([]int, perWord)
	for k := range values {
		values[k] = o.target.IntValue(m.Examine, address, k)
	}
	values[i%perWord] = n
	m.Deposit(address, o.target.encode(o.target.Ints(values...))[0])
}

// integer reads one of the library's.
func (o *Object) integer(m machines.Machine, symbol string, i int) int {
	value, _ := o.number(m, symbol, integerForm, i)
	return int(value)
}

// A drumWriter is a machine whose drum can be altered, at the addresses of ExamineDrum.
type drumWriter interface {
	machines.Machine
	DepositDrum(address int, w machines.Word)
}

// setOnDrum stores a real where the program will next look for it. No page changes its buffer.
func (o *Object) setOnDrum(machine machines.Machine, address int, words []machines.Word) error {
	m, writable := machine.(drumWriter)
	if !writable {
		return fmt.Errorf("it is on the drum, which cannot be altered on machine %s", o.target.Model.Name)
	}
	routine := o.At(m, m.PC()).Routine
	if strings.HasPrefix(routine, "drum.") || strings.HasPrefix(routine, "buffer.") {
		return errors.New("it is on the drum, and a page may be on its way; go on to the next statement first")
	}
	if o.target.Store.hasOwnPager() {
		o.setInOwnPager(m, address, words)
		return nil
	}
	if _, buffered := o.Symbol(bufferCount); buffered {
		o.setInBuffers(m, address, words)
		return nil
	}
	if _, paged := o.Symbol(heldPage); !paged {
		return errNoPlace
	}
	return o.setInPage(m, address, words)
}

// setInPage is for a program with the one page buffer.
func (o *Object) setInPage(m drumWriter, address int, words []machines.Word) error {
	page := address / pageReals
	if page == o.integer(m, heldPage, 0) {
		o.setReal(m, pageBuffer, address%pageReals, words)
		o.setInteger(m, pageChanged, 0, 1)
		return nil
	}
	last := o.integer(m, lastWritten, 0)
	if page > last && page >= o.loadedPages {
		if last < o.loadedPages-1 { // the program's first act would undo what follows
			return errors.New("it is on the drum, which the program has yet to make ready; go on to the first statement")
		}
		o.clearDrum(m, (last+1)*pageReals, (page+1)*pageReals)
		o.setInteger(m, lastWritten, 0, page)
	}
	o.writeDrum(m, address, words)
	return nil
}

func (o *Object) setInBuffers(m drumWriter, address int, words []machines.Word) {
	length := o.target.bufferReals()
	page := address / length
	for buffer := range o.integer(m, bufferCount, 0) {
		if o.integer(m, bufferHeld, buffer) == page {
			o.setReal(m, pageBuffer, buffer*length+address%length, words)
			o.setInteger(m, bufferChanged, buffer, 1)
			return
		}
	}
	used := o.integer(m, bufferUsed, page/zonePages)
	bit := 1 << (page % zonePages)
	if used&bit == 0 {
		o.clearDrum(m, page*length, (page+1)*length)
		o.setInteger(m, bufferUsed, page/zonePages, used|bit)
	}
	o.writeDrum(m, address, words)
}

// clearDrum puts zeros from one real's address up to another's.
func (o *Object) clearDrum(m drumWriter, from, to int) {
	zero := o.target.encode(o.target.zero())
	for address := from; address < to; address++ {
		o.writeDrum(m, address, zero)
	}
}

func (o *Object) writeDrum(m drumWriter, address int, words []machines.Word) {
	for k, w := range words {
		m.DepositDrum(o.target.drumWord(address)+k, w)
	}
}

// Nearest returns the real that the machine stores for a number. It leaves as it is one that
// is out of range, or whole, since an index may hold that exactly.
func (t *Target) Nearest(x float64) float64 {
	words, err := t.storedReal(x)
	if err != nil || x == math.Trunc(x) {
		return x
	}
	return t.RealValue(func(address int) machines.Word { return words[address] }, 0)
}
