package equations

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// vary makes the head of a loop. A list is counted through by a hidden integer. An
// increment p(q)r stands as it was written until countPasses, which needs the whole program.
func (w *writer) vary(s *ir.Vary) {
	loop := &ir.Loop{Pos: s.Pos, Name: s.Name}
	w.varies[loop] = true
	w.Emit(loop)
	for _, part := range s.Parts {
		counter := ir.Counter{Var: part.Var, From: part.From, By: part.By, To: part.To}
		if part.List != nil {
			counter = w.list(part.Var, part.List)
		}
		loop.Counters = append(loop.Counters, counter)
	}
}

// list gives v its value at the top of the loop, since a variable in the list need
// have one only when its turn comes.
func (w *writer) list(v *ir.Var, values []ir.Expr) ir.Counter {
	turn := w.variable(v.Name+".turn", ir.Range(0, len(values)))
	if slices.ContainsFunc(values, func(e ir.Expr) bool { return !ir.IsConstant(e) }) {
		w.assignByTurn(v, turn, values)
	} else {
		table := w.variable(v.Name+".list", ir.Real)
		table.First = 1
		table.Len = len(values)
		table.Init = values
		w.Assign(v, &ir.Elem{Array: table, Index: turn})
	}
	return ir.Counter{Var: turn, From: ir.IntConst(1), By: ir.IntConst(1), To: ir.IntConst(len(values))}
}

// assignByTurn gives v the value whose number, from 1, is in turn. The first needs no case.
func (w *writer) assignByTurn(v, turn *ir.Var, values []ir.Expr) {
	choice := &ir.Switch{Pos: w.Pos, X: turn}
	chosen := w.newLabel("chosen")
	w.Emit(choice)
	w.Assign(v, values[0])
	for i := 1; i < len(values); i++ {
		label := w.newLabel("value")
		choice.Cases = append(choice.Cases, ir.Case{Value: i + 1, Label: label})
		w.Goto(chosen)
		w.Label(label)
		w.Assign(v, values[i])
	}
	w.Label(chosen)
}
