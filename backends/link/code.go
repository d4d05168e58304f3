package link

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// AddressMark stands in a machine order for the address of its operand or label.
const AddressMark = "*"

// positionOf returns where to report a machine order.
func positionOf(code *ir.Code) ir.Pos {
	if code.Pos.Line == 0 {
		return code.Written
	}
	return code.Pos
}

// Form returns the words of a machine order, with [AddressMark] where it takes an address. It
// refuses the statement, and returns nil, if that is not one word of the machine's written form.
func (e *Emitter) Form(code *ir.Code) []string {
	form := strings.Fields(code.Order)
	marks := strings.Count(code.Order, AddressMark)
	addresses := len(code.Addresses())
	switch {
	case addresses == 1 && marks == 0:
		form = append(form, AddressMark)
	case marks != addresses:
		e.Errorf("an order has one %s if it has an operand or a label, and otherwise none; with two addresses it has two", AddressMark)
		return nil
	}
	// The order may use no names, since it cannot know the linker's.
	sample := strings.ReplaceAll(strings.Join(form, " "), AddressMark, fmt.Sprint(e.l.Store.Origin))
	_, err := e.l.Model.Encode(sample, func(string) (int, bool) { return 0, false })
	if err != nil {
		e.Errorf("this is not an order of machine %s: %v", e.l.Model.Name, err)
		return nil
	}
	return form
}

// Stays notes that the present order treats its label as a place in the store, and does not
// jump there. The two must then be in one segment.
func (e *Emitter) Stays(label string) {
	e.section.add(line{code: e.code, beside: &neighbour{e.Target(label), label}})
}

// checkOperand does what every machine needs done before the operand of an order is addressed.
func (e *Emitter) checkOperand(operand ir.Expr) {
	switch x := operand.(type) {
	case *ir.Elem:
		if x.Array.Drum != nil {
			e.Errorf("%s lives on the drum, so an order cannot address it; copy the element to a variable first", x.Array.Name)
		}
		// An array on the drum would have no address, so this one must stay off it.
		e.l.owner[e.l.variable(x.Array)].variable = nil
	case *ir.Const:
		if x.Int && slices.ContainsFunc(e.l.Ints(int(x.Value)), e.l.isRefused) {
			e.Errorf("the integer %d does not fit a word of machine %s", int(x.Value), e.l.Model.Name)
		}
	}
}

func (t *Target) isRefused(item string) bool {
	_, err := t.Model.Encode(item, nil)
	return err != nil
}
