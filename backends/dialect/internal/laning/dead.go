package laning

import (
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// keptInstructions says which of a program's own instructions are to be written again. It
// leaves out jumps to the next instruction and, with a warning, what can never be obeyed.
func keptInstructions(t *core.Translation, list []*ir.Instruction) []bool {
	kept := reached(list)
	links := map[ir.Expr]bool{}
	for _, s := range list {
		if s.Order.IsJump() && len(s.Operands) > 0 {
			links[s.Operands[0]] = true
		}
	}
	var next *ir.Instruction // that is kept
	var stops, counts bool   // among those kept is a STOP; an equation that the post-mortem counts
	for i, s := range slices.Backward(list) {
		isCounted := s.Number == 0 && s.Order.IsCounted()
		switch {
		case kept[i]:
			kept[i] = !leadsOnlyTo(s, next)
		case s.Order == ir.OrderStop && !stops, shapesProgram(s), links[s.Target]:
			kept[i] = true
		case isCounted && counts:
			kept[i] = true
			t.Warn(s.Pos, "this can never be obeyed, but stays, since a post-mortem's numbers for the later equations count it")
		default:
			t.Warn(s.Pos, core.UnreachableWarning)
		}
		if kept[i] {
			next = s
			stops = stops || s.Order == ir.OrderStop
			counts = counts || isCounted
		}
	}
	return kept
}

// reached says which instructions may be obeyed. One with a number of 100 or more is taken to be:
// the post-mortem obeys equation 100, and counts from the highest number.
func reached(list []*ir.Instruction) []bool {
	places := map[int]int{}
	waiting := []int{0}
	for i, s := range list {
		places[s.Number] = i
		if s.Number > laningNumbered {
			waiting = append(waiting, i)
		}
	}
	entered := make([]bool, len(list))
	obeyed := make([]bool, len(list))
	for len(waiting) > 0 {
		i := waiting[0]
		waiting = waiting[1:]
		if i == len(list) || entered[i] {
			continue
		}
		entered[i] = true
		obeyed[i] = true
		s := list[i]
		for _, number := range s.To {
			obeyed[places[number]] = true
			if !s.Order.Returns() {
				waiting = append(waiting, places[number])
			}
		}
		if s.Order != ir.OrderSP && s.Order != ir.OrderStop {
			waiting = append(waiting, i+1)
		}
		if s.Order == ir.OrderD {
			// The last D equation goes back to the first.
			waiting = append(waiting, slices.IndexFunc(list, func(d *ir.Instruction) bool { return d.Order == ir.OrderD }))
		}
	}
	return obeyed
}

// leadsOnlyTo reports whether s is a jump that does nothing, given the instruction after it.
func leadsOnlyTo(s, next *ir.Instruction) bool {
	plainJump := s.Order.IsJump() && !s.Order.Returns() && len(s.Operands) == 0
	if !plainJump || s.Number != 0 {
		return false
	}
	return next != nil && s.To[0] == next.Number
}

// shapesProgram reports whether s matters even if it is never obeyed: it bounds the step, or sets an array's length.
func shapesProgram(s *ir.Instruction) (shapes bool) {
	core.Visit(s, func(e ir.Expr) {
		if element, ok := e.(*ir.Elem); ok && core.IsNumber(element.Index, float64(core.LastSubscript(element.Array))) {
			shapes = true
		}
	})
	return shapes || s.Order == ir.OrderD || reservation(s) > 0
}
