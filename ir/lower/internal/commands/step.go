package commands

import "github.com/autocode/autocode/ir"

func (w *writing) stepLink() *ir.Var { return w.variable("step.link", w.linkType("int.step")) }

// intStep takes one step of the classical Runge-Kutta method. Group g keeps the
// values from the start of the step, and group h the weighted sum of the rates.
func (w *writing) intStep(s *ir.Command) {
	x, length, equations := s.Results[0], s.Operands[0], s.Operands[1]
	k := w.index("count")
	most := ir.Index.Max // equations
	at := func(first ir.Expr) ir.Expr {
		group := ir.VariableOf(first)
		most = min(most, lastOf(group))
		return &ir.Elem{Array: group, Index: k}
	}
	f, y, g, h := at(s.Operands[2]), at(s.Results[1]), at(s.Results[2]), at(s.Results[3])
	if most < 1 {
		// No n will do, since the equations are numbered from 1.
		w.Fault(ir.BadSubscript)
		return
	}
	pass := w.variable("pass", ir.Range(0, 4))
	each := func(body func()) {
		name := w.newLabel("equations")
		n := &ir.Check{X: equations, Min: 1, Max: most, Cause: ir.BadSubscript}
		counter := ir.Counter{Var: k, From: n, By: ir.IntConst(-1), To: ir.IntConst(1), Exact: true}
		w.Emit(&ir.Loop{Pos: w.Pos, Name: name, Counters: []ir.Counter{counter}})
		body()
		w.Emit(&ir.Repeat{Pos: w.Pos, Name: name})
	}
	start, reach := w.real("step.x"), w.real("step.h")
	again, back, last := w.newLabel("pass"), w.newLabel("rates"), w.newLabel("stepped")

	w.Assign(start, x)
	each(func() {
		w.Assign(g, y)
		w.Assign(h, ir.RealConst(0))
	})
	w.Assign(pass, ir.IntConst(0))

	// Each of four passes has the program work out the rates. The first three then move y to a trial value.
	w.Label(again)
	w.Assign(w.stepLink(), w.steps.add(back))
	w.Goto(s.Cases[0].Label)
	w.Label(back)
	w.If(pass, ir.Ge, ir.IntConst(3), last)
	w.Assign(reach, ir.Binary(ir.Mul, w.table("step.reach", pass, 0.5, 0.5, 1), length))
	w.Assign(x, ir.Binary(ir.Add, start, reach))
	each(func() {
		w.Assign(h, multiplyAdd(f, w.table("step.weight", pass, 1, 2, 2), h))
		w.Assign(y, multiplyAdd(f, reach, g))
	})
	w.Increase(pass, 1)
	w.Goto(again)

	// The step itself is a sixth of its length times the weighted sum.
	w.Label(last)
	w.Assign(w.stepLink(), ir.IntConst(0))
	w.Assign(reach, ir.Binary(ir.Div, length, ir.RealConst(6)))
	each(func() { w.Assign(y, multiplyAdd(ir.Binary(ir.Add, h, f), reach, g)) })
}

// table returns an element of an array of constants.
func (w *writing) table(purpose string, subscript ir.Expr, values ...float64) ir.Expr {
	v := w.real(purpose)
	v.Len = len(values)
	v.Init = nil
	for _, value := range values {
		v.Init = append(v.Init, ir.RealConst(value))
	}
	return &ir.Elem{Array: v, Index: subscript}
}
