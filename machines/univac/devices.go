package univac

import "github.com/autocode/autocode/machines/internal/flexowriter"

// Microseconds a character.
const (
	typewriterTime = 100_000
	punchTime      = 16_667
	readerTime     = 5_000
)

// A frame of paper tape is six data levels and a seventh for control.
const (
	frameBits    = 6
	dataLevels   = 1<<frameBits - 1
	seventhLevel = 1 << frameBits
)

// The words that EF sends to the paper tape reader.
const (
	stopReader  = 0o10_00001_00000
	startReader = 0o10_00002_00000
	stepReader  = 0o10_00003_00000
)

// peripherals is the state of the devices. Each works while the computer goes
// on, and has a time at which it will be free.
type peripherals struct {
	typewriter                flexowriter.Typewriter
	typewriterFree, punchFree int64
	reader                    struct {
		tape     []byte // yet to be read
		function word   // the last that it was sent
		free     int64
	}
	tapes   tapeControl
	printer printer
	text    []byte // a buffer for output
}

// transfer obeys an order that uses a device. v is the place of its operand.
func (m *machine) transfer(w word, v uint) event {
	x := m.store[v]
	j := jField(w) % 2
	switch op := opField(w); {
	case op == opPR: // type the last six bits of (v)
		return m.typewrite(byte(x & dataLevels))
	case op == opPU: // punch them, with the seventh level if j is 1
		m.await(&m.punchFree, punchTime)
		if m.devices.Punch != nil {
			m.text = append(m.text[:0], byte(x&dataLevels)|byte(j*seventhLevel))
			m.devices.Punch.Write(m.text)
		}
		return proceed
	case op == opEF: // (v) selects a device, and says what it is to do
		return m.externalFunction(x)
	case op == opEW && j == 1: // send (v) through IOB, to magnetic tape
		return m.writeTape(x)
	case op == opER && j == 1: // (v) = IOB, a word from magnetic tape
		return m.readTape(v)
	case op == opER && m.tapes.parityDue: // (v) = IOA, which is 0 after a block without a parity error
		m.tapes.parityDue = false
		m.put(v, 0)
		return proceed
	case op == opER: // (v) = IOA, a frame from the paper tape reader
		return m.readFrame(v)
	}
	return ioFault // nothing fitted takes output from IOA
}

// await waits until a device is free, and then keeps it busy for a period.
func (m *machine) await(free *int64, period int64) {
	m.idle += max(0, *free-m.now())
	*free = m.now() + period
}

// print leaves it to the owner of the page to notice its errors.
func (m *machine) print(text []byte) {
	m.text = text // its room is used again
	if len(text) > 0 && m.devices.Page != nil {
		m.devices.Page.Write(text)
	}
}

func (m *machine) typewrite(code byte) event {
	c := flexowriter.Reverse(code)
	if c != 0 && !flexowriter.Assigned(c) {
		return printFault
	}
	m.await(&m.typewriterFree, typewriterTime)
	if c != 0 {
		m.print(m.typewriter.Append(m.text[:0], c))
	}
	return proceed
}

func (m *machine) externalFunction(f word) event {
	if m.tapes.words > 0 {
		return ioFault // in the middle of a block
	}
	m.tapes.parityDue = false
	switch {
	case f == stopReader || f == startReader || f == stepReader:
		m.reader.function = f
		return proceed
	case opField(f) == selectTape:
		return m.tapeFunction(f)
	}
	return ioFault
}

func (m *machine) readFrame(v uint) event {
	r := &m.reader
	switch {
	case r.function != startReader && r.function != stepReader:
		return ioFault
	case len(r.tape) == 0:
		return outOfTape
	case r.function == stepReader:
		r.function = stopReader
	}
	m.await(&r.free, readerTime)
	m.put(v, word(r.tape[0]&(seventhLevel|dataLevels)))
	r.tape = r.tape[1:]
	return proceed
}
