// Package mark1 simulates the Ferranti Mark I of 1951, with eight tubes and 256 tracks of drum.
//
// A [machines.Word] is a short line of 20 bits, and every address counts short lines. A tube
// holds a page of 64. A long line is a short line, which is its low half, and the next
// line of the same tube. With the lowest bit on the left, as it was written, an order is
//
//	+------------+-----+---+------------+
//	| address 10 | b 3 | 1 | function 6 |
//	+------------+-----+---+------------+
//
// and a magnetic word, which an order obeys to work the drum, the printer or the reader, is
//
//	+---------+---+-------------+---+--------+---+
//	| track 8 | 2 | operation 5 | 1 | tube 3 | 1 |
//	+---------+---+-------------+---+--------+---+
//
// The registers are
//
//	A       the accumulator of 80 bits: M above L, in two's complement
//	D       the multiplicand of 40 bits, which is signed or not
//	B0..B7  the B lines, one of which is added to almost every order before it is obeyed
//	Q       the sign of the B line that an order last used, which jumps test
//	C       the address of the next order
//	H       the twenty hand switches
//
// Lines are written in base 32, lowest character first, with /E@A:SIU½DRJNFCKTZLWHYPQOBG"MXV£
// for 0 to 31. In assembly an item is one of
//
//	VETA        any line, in four characters
//	TA x+1,7    a function, its address, and perhaps a B line
//	+loop-1     a number
//	MAG 20,2,0  a magnetic word: track, operation and tube
//
// docs/mark1.md lists the orders and the tape's format, and says which facts are sourced.
package mark1

import (
	"fmt"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/fivehole"
)

// Model is the Ferranti Mark I. Each of its machines is also a [machines.Operator].
var Model = &machines.Model{
	Name:      "mark1",
	Title:     "Ferranti Mark I",
	Radix:     10,
	Comment:   ";",
	CoreSize:  storeSize,
	DrumSize:  drumSize,
	Addresses: addresses,
	Holes:     characterBits,
	Sprocket:  2,
	TextHoles: characterBits,
	TapeWidth: 688,
	New:       func(d machines.Devices) machines.Machine { return newMachine(d) },
	Punch:     punch,
	Read:      read,
	Encode:    encode,
	Mnemonic:  mnemonic,
	Wrapped:   wrapped,
	Reserved:  reserved,
	Symbolic:  symbolic,
	Address:   formatAddress,
	Word:      formatWord,
	Numeral:   numeral,
	PunchText: fivehole.Punch,
	ReadText:  fivehole.Read,
	Card:      referenceCard,

	Unprintable: "(),",

	Recognises: recognises,
	AppendData: appendData,

	Controls:  func() []machines.Control { return controls().Controls() },
	HasHooter: true,
}

// FreeDrum is the first line of the drum after the tracks that are needed to load a tape.
const FreeDrum = freeTrack * trackSize

// A line is a short line.
type line = uint32

const (
	lineBits = 20
	lineMask = 1<<lineBits - 1
	longBits = 2 * lineBits
	longMask = 1<<longBits - 1

	tubes  = 8
	tracks = 256
	bLines = 8

	// Sizes in short lines.
	pageSize  = 64
	trackSize = 2 * pageSize // a left page and a right
	storeSize = tubes * pageSize
	drumSize  = tracks * trackSize
	addresses = 1 << addressBits // those beyond the store read as zero
)

// A machine is one Mark I. Times are in microseconds.
type machine struct {
	registers
	store   [addresses]line // nothing is ever put beyond storeSize
	markers [tubes]line     // where on the drum each tube's page came from
	drum    [drumSize]line

	hand         line
	stopL, stopG bool // the switches that make /L and /G stop

	orders, busy, waited    int64
	printerFree, readerFree int64 // when each will have finished its last character

	devices machines.Devices
	tape    []byte // what the reader has yet to read
	printer printer
	frame   [1]byte // a buffer for the punch
}

type registers struct {
	m, l    uint64 // the halves of A
	d       int64  // negative only if it was loaded as signed
	dSigned bool
	b       [bLines]line
	q       line // the B line last used, of which only the sign matters
	c       line
	last    line   // the address of the last order obeyed or attempted
	row     byte   // the last that was read or punched
	random  uint64 // the state of the generator for /W
}

func newMachine(d machines.Devices) *machine {
	return &machine{devices: d, tape: d.Data, hand: callInput, stopG: true}
}

func (m *machine) PC() int           { return int(m.c) }
func (m *machine) Start(address int) { m.c = line(address) % addresses }

func (m *machine) Clock() machines.Clock {
	return machines.Clock{Orders: m.orders, Busy: m.busy, Elapsed: m.now()}
}

func (m *machine) now() int64 { return m.busy + m.waited }

func (m *machine) Examine(address int) machines.Word {
	return machines.Word(m.store[uint(address)%addresses])
}

func (m *machine) Deposit(address int, w machines.Word) {
	m.setShort(line(address)%addresses, line(w)&lineMask)
}

func (m *machine) ExamineDrum(address int) machines.Word {
	return machines.Word(m.drum[uint(address)%drumSize])
}

// DepositDrum is the inverse of ExamineDrum, for a debugger.
func (m *machine) DepositDrum(address int, w machines.Word) {
	m.drum[uint(address)%drumSize] = line(w) & lineMask
}

func (m *machine) Registers() []machines.Register {
	const longCharacters = longBits / characterBits
	all := []machines.Register{
		{Name: "C", Value: formatAddress(int(m.c))},
		{Name: "L", Value: backwards(m.l, longCharacters)},
		{Name: "M", Value: backwards(m.m, longCharacters)},
		{Name: "D", Value: backwards(uint64(m.d), longCharacters)},
	}
	for i, b := range m.b {
		all = append(all, machines.Register{Name: fmt.Sprint("B", i), Value: formatWord(machines.Word(b))})
	}
	return append(all, machines.Register{Name: "Q", Value: fmt.Sprint(m.q >> (lineBits - 1))})
}
