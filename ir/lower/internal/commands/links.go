package commands

import "github.com/autocode/autocode/ir"

// A link, n) = 3), puts the place of a label in an index, and jump (n) goes there.
//
// Ordinarily the label's number stands for its place, which works on every machine.
// But machine orders may jump through the index, so in a program that has any it is
// given a true address.

// The machine orders that handle places. S is the short accumulator.
const (
	loadIndex     = "200" // S = an index
	storeIndex    = "210" // an index = S
	loadPlace     = "300" // S = the place of a label
	comparePlace  = "370" // test S against the place of a label
	jumpIfUnequal = "280" // jump if the two were not equal
)

func (w *writing) link(s *ir.Command) {
	index, number := s.Results[0], s.Operands[0]
	switch {
	case w.out.Machine == "":
		w.Assign(index, number)
	case ir.IsConstant(number):
		w.codeWithLabel(loadPlace, s.Cases[0].Label)
		w.code(storeIndex, index)
	default:
		w.lookUpPlace(number, s.Cases)
		w.code(storeIndex, index)
	}
}

// lookUpPlace leaves in S the place of the label that has a number. A number that labels
// nothing is kept as it is, and is a fault only if it is jumped to.
func (w *writing) lookUpPlace(number ir.Expr, labels []ir.Case) {
	choice := &ir.Switch{Pos: w.Pos, X: number}
	done := w.newLabel("placed")
	w.Emit(choice)
	w.code(loadIndex, number)
	for _, label := range labels {
		w.Goto(done)
		chosen := w.newLabel("place")
		choice.Cases = append(choice.Cases, ir.Case{Value: label.Value, Label: chosen})
		w.Label(chosen)
		w.codeWithLabel(loadPlace, label.Label)
	}
	w.Label(done)
}

// computedJump takes a plain number for its label, with or without machine orders.
func (w *writing) computedJump(s *ir.Transfer) {
	if w.out.Machine != "" {
		w.jumpToPlace(s.Operands[0], s.Cases)
	}
	w.Switch(s.Operands[0], ir.BadJump).Cases = s.Cases
}

// jumpToPlace compares an index with each place in turn, so that a stray value is a fault
// and not a wild jump.
func (w *writing) jumpToPlace(index ir.Expr, labels []ir.Case) {
	w.code(loadIndex, index)
	for _, c := range labels {
		next := w.newLabel("search")
		w.codeWithLabel(comparePlace, c.Label)
		w.codeWithLabel(jumpIfUnequal, next)
		w.Goto(c.Label)
		w.Label(next)
	}
}

func (w *writing) code(order string, operand ir.Expr) {
	w.Emit(&ir.Code{Pos: w.Pos, Order: order, Operand: operand})
}

func (w *writing) codeWithLabel(order, label string) {
	w.Emit(&ir.Code{Pos: w.Pos, Order: order, Label: label})
}

// returns joins the places to which a subsequence may go back with the jumps that
// go there. A link variable says which, by number.
type returns struct {
	places []ir.Case
	jumps  []*ir.Switch
}

// add adds a place to go back to, and returns the number that the link must be given.
func (r *returns) add(label string) ir.Expr {
	number := len(r.places) + 1
	r.places = append(r.places, ir.Case{Value: number, Label: label})
	return ir.IntConst(number)
}

func (r *returns) finish() {
	for _, s := range r.jumps {
		s.Cases = r.places
	}
}

// linkType returns one that can number the commands which have a verb.
func (w *writing) linkType(verb string) ir.Type {
	return ir.Range(ir.Index.Min, max(ir.Index.Max, len(w.withVerb(verb))))
}
