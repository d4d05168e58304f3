package tape

import (
	"maps"
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// Each starting jump ends a part of the tape. While the program runs, only the parts up to the
// last such jump obeyed have been stored. T, or running off the end of those, goes on after that jump.

// afterStart is the label that follows the jump which ends a part.
func afterStart(part int) string { return "more" + strconv.Itoa(part) }

// endsTape reports whether nothing in brackets follows the jump which ends a part.
func (l *lowerer) endsTape(part int) bool {
	return l.last.starts() && l.last.part == part
}

// start lowers a starting jump.
func (l *lowerer) start(in *instruction) {
	if l.part != nil {
		l.Assign(l.part, ir.IntConst(in.part))
	}
	l.jump(in)
	if !l.endsTape(in.part) {
		l.Label(afterStart(in.part))
	}
}

// readOn lowers a T that lies in the given part, and so is obeyed in that or a later one.
func (l *lowerer) readOn(part int) {
	last := l.starts
	if part < last {
		s := &ir.Switch{Pos: l.Pos, X: l.part}
		for n := part; n < last; n++ {
			s.Cases = append(s.Cases, ir.Case{Value: n, Label: afterStart(n)})
		}
		l.Emit(s)
	}
	if l.endsTape(last) {
		l.stop()
	} else {
		l.Goto(afterStart(last))
	}
}

// runOffEnd follows the stored lines of a part. It is a T, unless a later part has been joined on.
func (l *lowerer) runOffEnd(part int) {
	switch {
	case !l.fallsThrough():
	case part < l.starts:
		l.If(l.part, ir.Eq, ir.IntConst(part), afterStart(part))
	default:
		l.readOn(part)
	}
}

// halt lowers an H.
func (l *lowerer) halt(in *instruction) {
	if l.isLast(in) {
		l.stop()
		return
	}
	l.endLine()
	l.Do(ir.Pause)
}

// isLast reports whether going on from an instruction would only find the end of the tape.
func (l *lowerer) isLast(in *instruction) bool {
	if in.atOnce {
		return in == l.last
	}
	return !slices.ContainsFunc(l.lines[in.order+1:], l.isStored) && l.endsTape(in.part)
}

// fallsThrough reports whether control can run off the end of what has been written.
func (l *lowerer) fallsThrough() bool { return len(l.Body) == 0 || ir.GoesOn(l.Body[len(l.Body)-1]) }

// stop ends the run, if it can get here.
func (l *lowerer) stop() {
	if l.fallsThrough() {
		l.endLine()
		l.Stop()
	}
}

func (l *lowerer) jump(in *instruction) {
	test := func(label string, negate bool) {
		sides := l.operands(in)
		rel := in.Rel
		if negate {
			rel = rel.Not()
		}
		l.If(sides[0], rel, sides[1], label)
	}
	switch {
	case !in.isComputed() && len(in.Operands) == 0:
		l.Goto(l.destination(in))
	case !in.isComputed():
		test(l.destination(in), false)
	case len(in.Operands) == 0:
		l.computedJump(in)
	default:
		past := "past" + strconv.Itoa(len(l.Body))
		test(past, true)
		l.computedJump(in)
		l.Label(past)
	}
}

func (l *lowerer) computedJump(in *instruction) {
	s := l.Switch(l.place(*in.Target), ir.BadJump)
	for _, label := range slices.Sorted(maps.Keys(l.definitions)) {
		s.Cases = append(s.Cases, ir.Case{Value: label, Label: l.newest(label, in.part)})
	}
}
