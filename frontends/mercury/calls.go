package mercury

import "github.com/autocode/autocode/ir"

// A down calls another chapter, and an up returns from the latest down that is still
// waiting. The level is how many are waiting, and each has a link that says where it was.
//
// A chapter that was called need not return: it may leave by across, and its down then
// waits for ever. So a down that finds every link in use forgets the oldest.

// levels is how many downs are remembered. The original allowed two.
const levels = 4

// forgetRoutine names the routine that makes room for one more link.
const forgetRoutine = "down.forget"

// A passage is a way from one chapter to another.
type passage struct {
	from, to *chapter
	down     bool
}

func (l *lowering) level() *ir.Var { return l.variable("level", ir.Range(0, levels)) }

// linkAt returns the link of the down that led to a level.
func (l *lowering) linkAt(level ir.Expr) ir.Expr {
	v := l.index("links")
	v.First = 1
	v.Len = levels
	return &ir.Elem{Array: v, Index: level}
}

func (l *lowering) down(t *transfer) {
	back := l.NewLabel("back")
	l.Do(forgetRoutine)
	l.forgets = append(l.forgets, l.lastStatement())
	deeper := ir.Binary(ir.Add, l.level(), ir.IntConst(1))
	l.Assign(l.level(), &ir.Check{X: deeper, Min: 1, Max: levels, Cause: ir.BadReturn})
	l.Assign(l.linkAt(l.level()), l.returnTo(&l.downs, back, t.Label.Pos))
	l.enter(t)
	l.Label(back)
}

func (l *lowering) up() {
	link := l.index("link")
	l.Assign(l.level(), &ir.Check{X: l.level(), Min: 1, Max: levels, Cause: ir.BadReturn})
	l.Assign(link, l.linkAt(l.level()))
	l.Increase(l.level(), -1)
	l.resetPi()
	l.downs.jumps = append(l.downs.jumps, l.Switch(link, ir.BadReturn))
}

// finishCalls adds the routines that downs and dumps need, once every chapter is lowered.
func (l *lowering) finishCalls() {
	l.downs.finish()
	l.Pos = ir.Pos{}
	deepest := l.deepestLevel()
	dumps := l.addDumps(min(deepest, levels), deepest > levels)
	if deepest > levels {
		l.addRoutine(forgetRoutine, func() { l.forgetOldest(dumps) })
	} else {
		l.drop(l.forgets)
	}
}

// deepestLevel returns how many downs can be waiting at once, or levels+1 if it is more than levels.
func (l *lowering) deepestLevel() int {
	depths := map[*chapter]int{}
	deepest := 0
	for grew := true; grew && deepest <= levels; {
		grew = false
		for _, p := range l.passages {
			depth := depths[p.from]
			if p.down {
				depth++
			}
			if depth > depths[p.to] {
				depths[p.to] = depth
				deepest = max(deepest, depth)
				grew = true
			}
		}
	}
	return min(deepest, levels+1)
}

// forgetOldest moves everything up a level, if the deepest has been reached. The
// dumps are nil if the program has none.
func (l *lowering) forgetOldest(d *dumps) {
	l.If(l.level(), ir.Lt, ir.IntConst(levels), "done")
	for level := 1; level < levels; level++ {
		l.Assign(l.linkAt(ir.IntConst(level)), l.linkAt(ir.IntConst(level+1)))
	}
	l.Assign(l.level(), ir.IntConst(levels-1))
	if d != nil {
		d.forgetOldest()
	}
	l.Label("done")
}

// warnOfMissingUps finds the chapters that are called, and may run on into their close.
func (l *lowering) warnOfMissingUps() {
	for _, p := range l.passages {
		if p.down && p.to.runsOut && p.to.number != 0 {
			p.to.runsOut = false // one warning is enough
			last := p.to.lines[len(p.to.lines)-1]
			l.Warnf(last.start, "a down calls this chapter, and the program stops if it gets here; put up or end before this")
		}
	}
}
