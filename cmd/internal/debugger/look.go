package debugger

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

func (d *Debugger) where(context.Context, string) error {
	if d.ending != nil {
		if d.ending.statement.Line > 0 {
			d.say("%s", statement(d.ending.statement))
		}
		address := d.model.Address(d.ending.address)
		if d.ending.canPass {
			d.say("The machine has halted, at address %s; continue goes on.", address)
		} else {
			d.say("The machine has stopped, at address %s.", address)
		}
		return nil
	}
	switch at := d.session.Place(d.PC()); {
	case at.Line > 0:
		d.say("%s", statement(at))
	case at.Routine != "":
		d.say("in %s", at.Routine)
	}
	d.say("%s", d.word("=>", d.PC()))
	return nil
}

func (d *Debugger) word(mark string, address int) string {
	w, label := d.Examine(address), ""
	if labels := d.session.Place(address).Labels; labels != nil {
		label = labels[0] + ": "
	}
	return fmt.Sprintf("%2s %5s  %s  %s%s", mark, d.model.Address(address), d.model.Word(w), label, d.session.Order(address))
}

// widestWhole is beyond any index, all of whose digits are exact.
const widestWhole = 1e12

func (d *Debugger) decimal(v float64) string { return Decimal(v, d.session.Digits()) }

// Decimal writes a value with no more digits than a machine's reals are good for.
func Decimal(v float64, digits int) string {
	if v == math.Trunc(v) && math.Abs(v) < widestWhole {
		return strconv.FormatInt(int64(v), 10)
	}
	return strconv.FormatFloat(v, 'g', digits, 64)
}

func (d *Debugger) print(ctx context.Context, name string) error {
	const most = 200
	if strings.HasPrefix(name, wordMark) {
		return d.examine(ctx, name)
	}
	if control, ok := d.controlMeant(name); ok {
		return d.printControl(control)
	}
	names, read, err := d.session.Variable(name)
	if err != nil {
		return err
	}
	values := read()
	for i, v := range values[:min(most, len(values))] {
		d.say("%s = %s", names[i], d.decimal(v))
	}
	if len(values) > most {
		d.say("and %d more; give a subscript to see one", len(values)-most)
	}
	return nil
}

func (d *Debugger) registers(context.Context, string) error {
	var all []string
	for _, r := range d.Registers() {
		all = append(all, r.Name+"="+r.Value)
	}
	d.say("%s\n%d orders in %v", strings.Join(all, " "), d.Clock().Orders, time.Duration(d.Clock().Elapsed)*time.Microsecond)
	return nil
}

// stretch reads "ADDRESS N", and cuts it short at the end of the store.
func (d *Debugger) stretch(text string, words int) (from, to int, err error) {
	address, n, _ := strings.Cut(text, " ")
	from = d.PC()
	if address != "" {
		from, err = d.address(address)
	}
	if err == nil {
		words, err = count(n, words, d.model.Addresses)
	}
	return from, min(from+words, d.model.Addresses), err
}

func (d *Debugger) examine(_ context.Context, rest string) error {
	from, to, err := d.stretch(rest, 1)
	for address := from; err == nil && address < to; address++ {
		d.say("%s", d.word("", address))
	}
	return err
}

func (d *Debugger) disassemble(_ context.Context, rest string) error {
	from, to, err := d.stretch(rest, 10)
	for address := from; err == nil && address < to; address++ {
		if at := d.session.Place(address); at.First {
			d.say("%s", statement(at))
		}
		mark := ""
		if address == d.PC() {
			mark = "=>"
		}
		d.say("%s", d.word(mark, address))
	}
	return err
}

func (d *Debugger) deposit(_ context.Context, rest string) error {
	place, item, _ := strings.Cut(rest, " ")
	address, err := d.address(place)
	if err != nil {
		return err
	}
	if item == "" {
		return errors.New("the form is: deposit ADDRESS ITEM")
	}
	words, err := d.model.Encode(item, d.session.Symbol)
	if err != nil {
		return err
	}
	if address+len(words) > d.model.Addresses {
		return fmt.Errorf("%s takes %d words, and would run past the end of the store", item, len(words))
	}
	for i, w := range words {
		d.session.Deposit(address+i, w)
		d.say("%s", d.word("", address+i))
	}
	d.acceptChanges()
	return nil
}

// A history keeps the last orders as they were when obeyed, whatever has overwritten them since.
type history struct {
	ring    [1024]obeyed
	total   int
	started bool // the first order has had its chance to stop at a breakpoint
}

type obeyed struct {
	address int
	word    machines.Word
	line    int
	routine string
}

func (d *Debugger) pending(at autocode.Place) obeyed {
	pc := d.PC()
	return obeyed{pc, d.Examine(pc), at.Line, at.Routine}
}

func (h *history) add(o obeyed) {
	h.ring[h.total%len(h.ring)] = o
	h.total++
}

func (d *Debugger) recall(_ context.Context, rest string) error {
	h := &d.history
	n, err := count(rest, 10, len(h.ring))
	for i := max(h.total-n, 0); err == nil && i < h.total; i++ {
		o := h.ring[i%len(h.ring)]
		from := o.routine
		if o.line > 0 {
			from = fmt.Sprint("line ", o.line)
		}
		d.say("   %5s  %s  %-18s %s", d.model.Address(o.address), d.model.Word(o.word), d.model.Decode(o.word), from)
	}
	return err
}
