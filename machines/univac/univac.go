// Package univac simulates the Univac Scientific 1103A of 1956, with one bank
// of core, the drum and floating point.
//
// A word is 36 bits, in ones' complement. An order has two addresses:
//
//	+-------------+--------------+--------------+
//	| operation 6 |     u 15     |     v 15     |
//	+-------------+--------------+--------------+
//
// There are no index registers: a program alters its own orders. The addresses,
// in octal, are
//
//	00000-07777  core; 10000-27777, the absent banks, reach the same words
//	31000-31777  Q, the multiplier, quotient, mask and floating result
//	32000-37777  A, the accumulator, whose halves AL and AR have 36 bits each
//	40000-77777  the drum
//
// docs/univac-1103a.md lists the orders and tape formats, and says which facts
// are sourced and which are reconstructed.
package univac

import (
	"fmt"

	"github.com/autocode/autocode/machines"
)

// Model is the Univac Scientific 1103A. Each of its machines is also a [Console] and a [machines.Operator].
var Model = &machines.Model{
	Name:      "1103a",
	Title:     "Univac 1103A",
	Radix:     8,
	Comment:   ";",
	CoreSize:  coreSize,
	DrumSize:  drumSize,
	Addresses: addresses,
	Holes:     7,
	Sprocket:  3,
	TextHoles: 6,
	TapeWidth: 875,
	TapeUnits: units,
	New:       func(d machines.Devices) machines.Machine { return newMachine(d) },
	Punch:     punch,
	Read:      read,
	ReadParts: readParts,
	Encode:    encode,
	Card:      referenceCard,
	Wrapped:   wrapped,
	Reserved:  reserved,
	Symbolic:  symbolic,
	Address:   formatAddress,
	Word:      formatWord,
	PunchText: punchText,
	ReadText:  readText,
	Controls:  func() []machines.Control { return controls().Controls() },
}

// A Console is a machine with the controls that only the 1103A has.
type Console interface {
	machines.Machine
	// SetSwitches sets jump switches 1 to 3, for MJ, and stop switches 1 to 3, for MS.
	SetSwitches(jump, stop [3]bool)
}

// A machine is one 1103A. Times are in microseconds.
type machine struct {
	devices machines.Devices
	state
	jumpOn, stopOn [switches]bool   // by j; 0 is always on
	store          [placeLimit]word // by address, so Q and AR are in it

	// The rest only saves the host work.
	left      leftOrder
	decoded   decodings
	scales    [scaleCount]scale             // by the first nine bits of a word
	values    [placeLimit + stagger]float64 // of floating words, by place
	converted [placeLimit]word              // the word that each value is of
}

// placeLimit covers any uint16, which spares the test of an operand's place against the
// bounds of an array. The upper half is never touched.
const placeLimit = 1 << 16

// switches counts those of one kind: three on the console, and number 0.
const switches = 4

// state is all that loading a tape sets afresh.
type state struct {
	al       word
	pak      uint // the address of the next order, or repeating
	last     uint // the address of the last order obeyed or attempted
	repeat   repeat
	rounding rounding

	orders, busy int64
	idle         int64 // spent waiting for devices
	peripherals
}

func newMachine(d machines.Devices) *machine {
	fillPlaces()
	m := &machine{devices: d}
	m.decoded.clear()
	m.fillScales()
	m.SetSwitches([3]bool{}, [3]bool{})
	m.masterClear()
	return m
}

func (m *machine) masterClear() {
	m.state = state{pak: drumStart, rounding: rounded}
	m.store[regA], m.store[regQ] = 0, 0
	m.reader.tape = m.devices.Data
	m.tapes.mount(m.devices.Reels)
}

func (m *machine) SetSwitches(jump, stop [3]bool) {
	m.jumpOn = [switches]bool{true, jump[0], jump[1], jump[2]}
	m.stopOn = [switches]bool{true, stop[0], stop[1], stop[2]}
}

func (m *machine) PC() int {
	switch {
	case m.pak != repeating:
		return int(m.pak)
	case m.repeat.done():
		return f1
	}
	return int(m.repeat.address)
}

func (m *machine) Start(address int) { m.pak = uint(address) & fieldMask }

func (m *machine) Clock() machines.Clock {
	return machines.Clock{Orders: m.orders, Busy: m.busy, Elapsed: m.now()}
}

func (m *machine) now() int64 { return m.busy + m.idle }

func (m *machine) Examine(address int) machines.Word { return m.store[place(uint(address))] }

func (m *machine) ExamineDrum(address int) machines.Word {
	return m.store[drumStart+uint(address)%drumSize]
}

func (m *machine) Deposit(address int, w machines.Word) {
	if p := place(uint(address)); p != nowhere {
		m.store[p] = w & wordMask
	}
}

func (m *machine) Registers() []machines.Register {
	return []machines.Register{
		{Name: "PAK", Value: formatAddress(m.PC())},
		{Name: "AL", Value: fmt.Sprintf("%012o", m.al)},
		{Name: "AR", Value: fmt.Sprintf("%012o", m.store[regA])},
		{Name: "Q", Value: fmt.Sprintf("%012o", m.store[regQ])},
	}
}
