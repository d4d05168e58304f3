package commands

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A down calls another chapter, and an up returns from the latest down that is still
// waiting. The level is how many are waiting, and each has a link that says where it was.
//
// A chapter that was called need not return: it may leave by across, and its down then
// waits for ever. So a down that finds every link in use forgets the oldest.

// levels is how many downs are remembered. The original allowed two.
const levels = 4

func (w *writing) level() *ir.Var { return w.variable("level", ir.Range(0, levels)) }

// linkAt returns the link of the down that led to a level.
func (w *writing) linkAt(level ir.Expr) ir.Expr {
	v := w.variable("links", w.linkType("down"))
	v.First = 1
	v.Len = levels
	return &ir.Elem{Array: v, Index: level}
}

// reset gives scalars their starting values again, as any change of chapter did to π.
func (w *writing) reset(scalars []ir.Expr) {
	for _, v := range scalars {
		values := append(slices.Clip(ir.VariableOf(v).Init), ir.RealConst(0))
		w.Assign(v, values[0])
	}
}

// enter jumps to another chapter. If an rmp reads a new chapter of that number,
// which is meant depends on how far the tape has been read.
func (w *writing) enter(s *ir.Command) {
	w.reset(s.Results)
	first := s.Cases[0].Label
	if slices.ContainsFunc(s.Cases, func(c ir.Case) bool { return c.Label != first }) {
		w.Switch(w.index("reading"), ir.BadJump).Cases = s.Cases
	} else {
		w.Goto(first)
	}
}

// readMore enters the next chapter 0, or stops if the tape has no more.
func (w *writing) readMore(s *ir.Transfer) {
	reading := w.index("reading")
	w.Increase(reading, 1)
	w.reset(s.Results)
	w.Emit(&ir.Switch{Pos: w.Pos, X: reading, Cases: s.Cases})
	w.Stop()
}

func (w *writing) down(s *ir.Command) {
	back := w.newLabel("back")
	if w.forget != "" {
		w.Do(w.forget)
	}
	deeper := ir.Binary(ir.Add, w.level(), ir.IntConst(1))
	w.Assign(w.level(), &ir.Check{X: deeper, Min: 1, Max: levels, Cause: ir.BadReturn})
	w.Assign(w.linkAt(w.level()), w.downs.add(back))
	w.enter(s)
	w.Label(back)
}

func (w *writing) up(s *ir.Transfer) {
	link := w.variable("link", w.linkType("down"))
	w.Assign(w.level(), &ir.Check{X: w.level(), Min: 1, Max: levels, Cause: ir.BadReturn})
	w.Assign(link, w.linkAt(w.level()))
	w.Increase(w.level(), -1)
	w.reset(s.Results)
	w.downs.jumps = append(w.downs.jumps, w.Switch(link, ir.BadReturn))
}

// prepareCalls adds the routines that downs and dumps need.
func (w *writing) prepareCalls() {
	w.deepest = deepestLevel(passagesIn(w.in))
	w.addDumps()
	if w.deepest > levels {
		w.forget = w.addRoutine("down.forget", w.forgetOldest)
	}
}

// A passage is a way from one chapter to another. They are counted from the top of the routine.
type passage struct {
	from, to int
	down     bool
}

func passagesIn(body []ir.Stmt) (passages []passage) {
	chapterOf := make([]int, len(body))
	home := map[string]int{}
	chapter := 0
	for i, s := range body {
		if startsChapter(s) {
			chapter++
		}
		chapterOf[i] = chapter
		if label, ok := s.(*ir.Label); ok {
			home[label.Name] = chapter
		}
	}
	for i, s := range body {
		command, isCommand := s.(*ir.Command)
		down := isCommand && command.Verb == "down"
		for _, label := range ir.Jumps(s) {
			passages = append(passages, passage{chapterOf[i], home[label], down})
		}
	}
	return passages
}

// deepestLevel returns how many downs can be waiting at once, or levels+1 if it is more than levels.
func deepestLevel(passages []passage) int {
	depths := map[int]int{}
	deepest := 0
	for grew := true; grew && deepest <= levels; {
		grew = false
		for _, p := range passages {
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

// forgetOldest moves everything up a level, if the deepest has been reached.
func (w *writing) forgetOldest() {
	w.If(w.level(), ir.Lt, ir.IntConst(levels), "done")
	for level := 1; level < levels; level++ {
		w.Assign(w.linkAt(ir.IntConst(level)), w.linkAt(ir.IntConst(level+1)))
	}
	w.Assign(w.level(), ir.IntConst(levels-1))
	if w.dumps != nil {
		w.dumps.forgetOldestDump()
	}
	w.Label("done")
}
