package mercury

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// resetPi does what any change of chapter did.
func (l *lowering) resetPi() {
	l.Assign(l.special("π"), ir.RealConst(math.Pi))
	l.resets = append(l.resets, l.lastStatement())
}

// enter jumps to another chapter. If an rmp reads a new chapter of that number,
// which is meant depends on how far the tape has been read.
func (l *lowering) enter(t *transfer) {
	l.resetPi()
	programme, n := l.chapter.programme, t.Chapter.value()
	if t.Programme != nil {
		programme = t.Programme.value()
	} else if n == 0 {
		programme = 0
	}
	var cases []ir.Case
	var nearest *chapter
	for reading := l.chapter.reading; reading <= max(l.readings-1, l.chapter.reading); reading++ {
		// A chapter that has been replaced is never obeyed again.
		if l.find(l.chapter.programme, l.chapter.number, reading) != l.chapter {
			break
		}
		c := l.find(programme, n, reading)
		if c == nil {
			continue
		}
		if c != nearest {
			l.passages = append(l.passages, passage{l.chapter, c, t.Word == "down"})
		}
		nearest = c
		if c.labels[t.Label.value()] != nil {
			cases = append(cases, ir.Case{Value: reading, Label: l.label(c, t.Label)})
		}
	}
	switch {
	case nearest == nil && t.Programme != nil:
		l.Errorf(t.Chapter.Pos, "there is no chapter %s in a programme -%d; put that programme on the tape, before chapter 0",
			t.Chapter.Digits, programme)
	case nearest == nil:
		l.Errorf(t.Chapter.Pos, "there is no chapter %s", t.Chapter.Digits)
	case cases == nil:
		l.label(nearest, t.Label) // for its complaint that there is no such label
	case !slices.ContainsFunc(cases, func(c ir.Case) bool { return c.Label != cases[0].Label }):
		l.Goto(cases[0].Label)
	default:
		l.Switch(l.index("reading"), ir.BadJump).Cases = cases
	}
}

// readMore enters the next chapter 0, or stops if the tape has no more.
func (l *lowering) readMore() {
	reading := l.index("reading")
	next := &ir.Switch{Pos: l.Pos, X: reading}
	for n := l.chapter.reading + 1; n < l.readings; n++ {
		main := l.find(0, 0, n)
		next.Cases = append(next.Cases, ir.Case{Value: n, Label: main.start()})
		l.passages = append(l.passages, passage{from: l.chapter, to: main})
	}
	l.Increase(reading, 1)
	l.resetPi()
	l.Emit(next)
	l.Stop()
}
