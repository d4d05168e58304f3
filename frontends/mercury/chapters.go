package mercury

import (
	"github.com/autocode/autocode/ir"
)

// changeChapter notes a statement that does so, and returns it.
func (l *lowering) changeChapter(s *ir.Command) *ir.Command {
	l.changes = append(l.changes, s)
	return s
}

// resetPi has every change of chapter do so, if the program alters it.
func (l *lowering) resetPi() {
	for _, s := range l.changes {
		if l.altersPi {
			s.Results = []ir.Expr{l.special("π")}
		}
	}
}

func (l *lowering) leaveChapter(verb string) *ir.Command {
	return l.changeChapter((*ir.Command)(l.emitTransfer(verb)))
}

func (l *lowering) transfer(t *transfer) {
	if t.Word == "across" {
		l.leaveChapter(t.Word).Cases = l.destinations(t)
		return
	}
	l.countReturn(&l.downs, t.Label.Pos)
	l.changeChapter(l.emitCommand(t.Word)).Cases = l.destinations(t)
}

// programmeFrom returns the library programme that a transfer in chapter c goes to, or 0 for the main one.
func (t *transfer) programmeFrom(c *chapter) int {
	switch {
	case t.Programme != nil:
		return t.Programme.value()
	case t.Chapter.value() == 0:
		return 0
	}
	return c.programme
}

// destinations returns the label that a transfer means after each reading of the tape,
// since an rmp may read a new chapter of the same number.
func (l *lowering) destinations(t *transfer) []ir.Case {
	programme, n := t.programmeFrom(l.chapter), t.Chapter.value()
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
		c.called = c.called || t.Word == "down"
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
	}
	return cases
}

// readMore enters the next chapter 0, or stops if the tape has no more.
func (l *lowering) readMore() {
	s := l.leaveChapter("rmp")
	for n := l.chapter.reading + 1; n < l.readings; n++ {
		s.Cases = append(s.Cases, ir.Case{Value: n, Label: l.find(0, 0, n).start()})
	}
}

// dump lowers preserve or restore. The main variables are named by their first.
func (l *lowering) dump(verb string) {
	s := l.emitCommand(verb)
	if l.store == nil {
		return
	}
	main := []ir.Expr{&ir.Elem{Array: l.store, Index: ir.IntConst(0)}}
	if verb == "preserve" {
		s.Operands = main
	} else {
		s.Results = main
	}
}

// warnOfMissingUps finds the chapters that are called, and may run on into their close.
func (l *lowering) warnOfMissingUps() {
	for _, c := range l.chapters {
		if c.called && c.runsOut && c.number != 0 {
			last := c.lines[len(c.lines)-1]
			l.Warnf(last.start, "a down calls this chapter, and the program stops if it gets here; put up or end before this")
		}
	}
}
