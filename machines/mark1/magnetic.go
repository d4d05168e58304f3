package mark1

import (
	"iter"

	"github.com/autocode/autocode/machines"
)

// The fields of a magnetic word.
const (
	operationShift = 10
	operations     = 32
	tubeShift      = 16
)

// Operations 0 to 15 work the drum. Each is a sum of these, and 0 reads a left page.
const (
	rightPage = 1 // or with bothPages, that the left goes with the odd tube
	bothPages = 2
	compare   = 4
	write     = 8
)

// The other operations.
const (
	printRow = 16 + iota
	space
	carriageReturn
	lineFeed
	figureShift
	letterShift
	_
	_
	readRow
	checkRow
)

// Times in microseconds.
const (
	drumReadTime  = 40000 // in all, and likewise to compare
	drumWriteTime = 90000
	printerTime   = 150000 // a character
	readerTime    = 5000
)

// rowShift brings a row of tape to the top five bits of M.
const rowShift = longBits - characterBits

func magneticWord(track, operation, tube int) line {
	return line(track | operation<<operationShift | tube<<tubeShift)
}

func operationOf(word line) int { return int(word >> operationShift % operations) }

// A transfer pairs a page of the drum, counted from 0, with a tube.
type transfer struct{ page, tube int }

// transfers yields the one or two that a magnetic word for the drum names.
func transfers(word line) iter.Seq[transfer] {
	return func(yield func(transfer) bool) {
		left := 2 * int(word%tracks)
		side := operationOf(word) & rightPage
		tube := int(word >> tubeShift % tubes)
		even := tube &^ 1
		if operationOf(word)&bothPages == 0 {
			yield(transfer{left + side, tube})
		} else if yield(transfer{left, even + side}) {
			yield(transfer{left + 1, even + 1 - side})
		}
	}
}

// marker is what a tube's marker line holds once the page is read into it.
func (t transfer) marker() line {
	const always = 1 << 18
	return magneticWord(t.page/2, t.page%2, 0) | always
}

// magnetic obeys a magnetic word.
func (m *machine) magnetic(word line) (reason machines.Reason, detail string) {
	switch operation := operationOf(word); operation {
	case printRow:
		m.await(&m.printerFree, printerTime)
		m.send(byte(m.m >> rowShift))
	case space, carriageReturn, lineFeed:
		m.await(&m.printerFree, printerTime)
		m.show(m.printer.control(operation))
		m.await(&m.printerFree, 0) // the machine is held until the carriage is still
	case figureShift, letterShift:
		m.await(&m.printerFree, printerTime)
		m.printer.control(operation)
	case readRow:
		if len(m.tape) == 0 {
			m.takeBack(obeyMagnetic)
			return machines.OutOfTape, ""
		}
		m.await(&m.readerFree, readerTime)
		m.row = m.tape[0] & characterMask
		m.tape = m.tape[1:]
		m.m |= uint64(m.row) << rowShift
	case checkRow:
		m.m ^= uint64(m.row) << rowShift
	default:
		if operation < printRow {
			m.workDrum(word)
		}
	}
	return machines.Running, ""
}

func (m *machine) workDrum(word line) {
	action := operationOf(word) & (compare | write)
	time := int64(drumReadTime)
	equal := true
	for t := range transfers(word) {
		page, tube := pageOf(m.drum[:], t.page), pageOf(m.store[:], t.tube)
		switch action {
		case write:
			*page = *tube
			time = drumWriteTime
		case compare:
			equal = equal && *page == *tube && m.markers[t.tube] == t.marker()
		case compare | write: // the check of a write, which cannot expect the marker to agree
			equal = equal && *page == *tube
		default:
			*tube = *page
			m.markers[t.tube] = t.marker()
		}
	}
	if action&compare != 0 && equal {
		m.c = (m.c + 2) % addresses
	}
	m.busy += time - int64(beats[obeyMagnetic])*beat
}

// await waits until a device is free, and then keeps it busy for a period.
func (m *machine) await(free *int64, period int64) {
	m.waited += max(*free-m.now(), 0)
	*free = m.now() + period
}

// send prints a row and punches it. The owner of each writer is left to notice its errors.
func (m *machine) send(row byte) {
	m.row = row
	if m.devices.Punch != nil {
		m.devices.Punch.Write(append(m.frame[:0], row))
	}
	m.show(m.printer.print(row))
}

func (m *machine) show(text []byte) {
	if len(text) > 0 && m.devices.Page != nil {
		m.devices.Page.Write(text)
	}
}
