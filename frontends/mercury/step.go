package mercury

import (
	"strings"

	"github.com/autocode/autocode/ir"
)

// intStep takes one step of the classical Runge-Kutta method. Group g keeps the
// values from the start of the step, and group h the weighted sum of the rates.
func (l *lowering) intStep(c *call) {
	most := ir.Index.Max // equations
	for letter := range strings.SplitSeq("yfgh", "") {
		g := l.chapter.group(letter)
		if g == nil {
			l.Errorf(c.Name.Pos, "int step needs directives for y, f, g and h, each up to n; there is none for %s", letter)
			return
		}
		most = min(most, g.length-1)
	}
	if most == 0 {
		// No n will do, since the equations are numbered from 1.
		l.labelIn(c.Args[0])
		l.Fault(ir.BadSubscript)
		return
	}
	k := l.index("count")
	pass := l.variable("pass", ir.Range(0, 4))
	x, h := l.special("x"), l.special("h")
	at := func(letter string) ir.Expr { return &ir.Elem{Array: l.view(c.Name.Pos, letter), Index: k} }
	table := func(name string, values ...float64) ir.Expr {
		v := l.special(name)
		v.Len = len(values)
		v.Init = nil
		for _, value := range values {
			v.Init = append(v.Init, ir.RealConst(value))
		}
		return &ir.Elem{Array: v, Index: pass}
	}
	multiplyAdd := func(a, b, c ir.Expr) ir.Expr { return ir.Binary(ir.Add, ir.Binary(ir.Mul, a, b), c) }
	each := func(body func()) {
		name := l.NewLabel("equations")
		n := &ir.Check{X: l.index("n"), Min: 1, Max: most, Cause: ir.BadSubscript}
		l.Emit(&ir.Loop{Pos: l.Pos, Name: name, Counters: []ir.Counter{{Var: k, From: n, By: ir.IntConst(-1), To: ir.IntConst(1), Exact: true}}})
		body()
		l.Emit(&ir.Repeat{Pos: l.Pos, Name: name})
	}
	start, reach := l.special("step.x"), l.special("step.h")
	again, back, last := l.NewLabel("pass"), l.NewLabel("rates"), l.NewLabel("stepped")

	l.Assign(start, x)
	each(func() {
		l.Assign(at("g"), at("y"))
		l.Assign(at("h"), ir.RealConst(0))
	})
	l.Assign(pass, ir.IntConst(0))

	// Each of four passes has the program work out the rates. The first three then move y to a trial value.
	l.Label(again)
	l.Assign(l.index("step.link"), l.returnTo(&l.steps, back, c.Name.Pos))
	l.Goto(l.labelIn(c.Args[0]))
	l.Label(back)
	l.If(pass, ir.Ge, ir.IntConst(3), last)
	l.Assign(reach, ir.Binary(ir.Mul, table("step.reach", 0.5, 0.5, 1), h))
	l.Assign(x, ir.Binary(ir.Add, start, reach))
	each(func() {
		l.Assign(at("h"), multiplyAdd(at("f"), table("step.weight", 1, 2, 2), at("h")))
		l.Assign(at("y"), multiplyAdd(at("f"), reach, at("g")))
	})
	l.Increase(pass, 1)
	l.Goto(again)

	// The step itself is a sixth of h times the weighted sum.
	l.Label(last)
	l.Assign(l.index("step.link"), ir.IntConst(0))
	l.Assign(reach, ir.Binary(ir.Div, h, ir.RealConst(6)))
	each(func() { l.Assign(at("y"), multiplyAdd(ir.Binary(ir.Add, at("h"), at("f")), reach, at("g"))) })
}

// endOfRates is the 592, 0 with which the sequence of an int step returns.
func (l *lowering) endOfRates() {
	l.steps.jumps = append(l.steps.jumps, l.Switch(l.index("step.link"), ir.BadReturn))
}
