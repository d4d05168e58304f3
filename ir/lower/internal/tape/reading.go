package tape

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// Program and data share one tape. The numbers that follow a bracket are its block. Only they
// can be read until the translator goes on, and then any that are left are passed over.

// divideData gives the program a record of its block, if it could come upon another's. A tape
// without numbers needs none, since its data is apart from it.
func (l *lowerer) divideData() {
	if l.numbers == 0 || !slices.ContainsFunc(l.lines, (*instruction).reads) {
		return
	}
	if slices.ContainsFunc(l.lines[:l.lastBracket()], (*instruction).mayRead) {
		l.blockEnd = l.data.divide(l.program)
	}
}

// mayRead reports whether a number can be read while the translator waits at this line.
func (in *instruction) mayRead() bool { return in.starts() || in.atOnce && in.reads() }

// lastBracket returns the place of the last line that opens one.
func (l *lowerer) lastBracket() int {
	for i, in := range slices.Backward(l.lines) {
		if in.Opens {
			return i
		}
	}
	return 0
}

// enterBlock moves the tape on to the numbers that follow the bracket which a line opens.
func (l *lowerer) enterBlock(open *instruction) {
	for i := open.order - 1; i >= 0 && !l.lines[i].atOnce; i-- {
		l.noteUnread(l.lines[i])
	}
	rest := l.lines[open.order+1:]
	next := slices.IndexFunc(rest, func(in *instruction) bool { return in.Opens })
	end := len(l.data.numbers) + 1 // the last block has none, since the reader follows it
	if next >= 0 {
		end = rest[next].dataBefore
	}
	l.Assign(l.data.used, ir.IntConst(open.dataBefore))
	l.Assign(l.blockEnd, ir.IntConst(end))
}

// noteUnread makes the number before a line its label, if the program has not taken it.
func (l *lowerer) noteUnread(in *instruction) {
	if in.unread == nil {
		return
	}
	for _, d := range l.definitionsOn(in, *in.unread) {
		if d.unread != nil {
			taken := "taken" + strconv.Itoa(in.dataBefore)
			l.If(l.data.used, ir.Ge, ir.IntConst(in.dataBefore), taken)
			l.Assign(d.unread, ir.IntConst(1))
			l.Label(taken)
		}
	}
}

// read returns the next number.
func (l *lowerer) read(onIndices bool) ir.Expr {
	if l.blockEnd != nil {
		l.Do(requireNumber)
	}
	if onIndices {
		return l.readIndex()
	}
	return l.data.read(l.program)
}

// readIndex takes the integral part of the next number. If the program carries its data, and all
// of it is small, so is the index; a number that follows from the reader must then be no larger.
func (l *lowerer) readIndex() ir.Expr {
	if len(l.data.numbers) == 0 || l.data.largest() > periodIndex {
		return ir.Function("entier", ir.Function(readIndex))
	}
	number := ir.Unary(ir.Floor, l.data.read(l.program))
	return &ir.Check{X: number, Min: -periodIndex, Max: periodIndex, Cause: ir.Overflow}
}
