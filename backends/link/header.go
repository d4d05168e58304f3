package link

import (
	"strconv"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/machines"
)

// Every object program begins, at the store's origin, with the same six words.
// They let an operator who has only the tape learn why the machine stopped, and
// start the post-mortem after an alarm that the hardware raised. A machine that has no
// alarms keeps only the three integers, and starts elsewhere.
const (
	headerStart    = iota // a jump to the program
	headerMagic           // the integer magic
	headerVersion         // the integer version
	headerCause           // the ir.Cause of the fault, or 0
	headerOverflow        // where to restart after an overflow
	headerDivide          // where to restart after a divide alarm
)

const (
	magic   = 417 // any unlikely number that fits every machine's integers
	version = 1
)

// startLabel names the program's first order.
const startLabel = "start"

// header returns it, and then the jump to the program if that is not part of it.
func (l *linker) header() []*section {
	start := newSection(startLabel, fixedCode)
	l.addWord(start, line{item: l.Jump(l.routines[ir.Main].symbol)})
	if l.NoAlarms {
		s := newSection("header", variable)
		s.fixed = new(l.Store.Origin + headerMagic)
		l.addHeaderIntegers(s)
		start.fixed = new(*s.fixed + s.size)
		return []*section{s, start}
	}
	l.addHeaderIntegers(start)
	for _, c := range []ir.Cause{ir.Overflow, ir.DivisionByZero} {
		l.addWord(start, line{item: l.Jump(lower.FaultRoutine + "." + c.Name()), comment: "restart here after an alarm"})
	}
	return []*section{start}
}

func (l *linker) addHeaderIntegers(s *section) {
	s.add(line{item: l.Ints(magic)[0]})
	s.add(line{item: l.Ints(l.headerVersion())[0]})
	l.vars[l.core.Var(lower.FaultCause)] = lower.FaultCause
	s.add(line{label: lower.FaultCause})
	s.add(line{item: l.Ints(0)[0]})
}

// compiled reports whether the program in a machine has the header.
func (t *Target) compiled(m machines.Machine) bool {
	return m.Examine(t.Store.Origin+headerMagic) == t.intWord(magic) &&
		t.isVersion(m.Examine(t.Store.Origin+headerVersion))
}

// Fault returns the cause that the program in a machine has recorded, or 0.
func (t *Target) Fault(m machines.Machine) ir.Cause {
	recorded := m.Examine(t.Store.Origin + headerCause)
	// A debugger asks at every order, so the usual answer comes before any word is encoded.
	if recorded == 0 || !t.compiled(m) {
		return 0
	}
	for _, c := range ir.Causes() {
		if recorded == t.intWord(int(c)) {
			return c
		}
	}
	return 0
}

var restartEntries = map[machines.Reason]int{machines.Overflow: headerOverflow, machines.Divide: headerDivide}

// Restart does what the operator did after an arithmetic alarm: it starts the
// program's own fault routine. It reports whether there was one to start.
func (t *Target) Restart(m machines.Machine, why machines.Reason) bool {
	entry, ok := restartEntries[why]
	hasEntry := ok && !t.NoAlarms && t.compiled(m)
	if !hasEntry || t.Fault(m) != 0 {
		return false
	}
	m.Start(t.Store.Origin + entry)
	return true
}

// CanContinue reports whether a machine is at a stop that the operator may pass. It is not
// after a fault, at a dead stop, or at the order that ends a compiled program.
func (t *Target) CanContinue(m machines.Machine, stop machines.Stop) bool {
	if stop.Reason != machines.Halted || t.Fault(m) != 0 {
		return false
	}
	staysPut := m.PC() == stop.Address
	jumpsBack := t.isOrder(m.Examine(m.PC()), t.Jump(strconv.Itoa(stop.Address)))
	ended := t.compiled(m) && t.isOrder(m.Examine(stop.Address), t.FinalStop)
	return !staysPut && !jumpsBack && !ended
}

// isOrder reports whether a word is an order, written without labels.
func (t *Target) isOrder(w machines.Word, order string) bool {
	words, err := t.Model.Encode(order, nil)
	return err == nil && len(words) == 1 && words[0] == w
}
