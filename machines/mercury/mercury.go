// Package mercury simulates the Ferranti Mercury of 1957, with 1024 sectors of drum.
//
// The store is 4096 cells of ten bits, which orders see in three ways:
//
//	short   one cell     an index or a character; orders reach the first 2048
//	medium  two cells    an order; control reaches the first 1024
//	long    four cells   a floating number x·2^y: y, then x from its low end
//
// A [machines.Word] is a medium, left cell<<10 | right cell, and every address
// that this package takes or gives counts mediums. An order is
//
//	+------------+-----+-------------------+
//	| function 7 | b 3 |    address 10     |
//	+------------+-----+-------------------+
//
// The registers are
//
//	A       the floating accumulator
//	B1..B7  index registers; B0 reads as zero, and B7 is also S, the short accumulator
//	Bt, St  the last result of a B order and of a Sac order, which jumps test
//	C       the address of the next order
//	T       the selected sector of the drum
//
// docs/mercury.md lists the orders and tape formats, and says which facts are
// sourced and which are reconstructed.
package mercury

import (
	"fmt"
	"strconv"
	"unicode/utf8"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/fivehole"
)

// Model is the Ferranti Mercury. Each of its machines is also a [Console] and a [machines.Operator].
var Model = &machines.Model{
	Name:          "mercury",
	Title:         "Ferranti Mercury",
	Radix:         10,
	StopInFigures: "990 0",
	Comment:       commentSign,
	CoreSize:      coreSize,
	DrumSize:      drumSize,
	Addresses:     coreSize,
	Holes:         5,
	Sprocket:      2,
	TextHoles:     5,
	TapeWidth:     688,
	ScopeMax:      255,
	New:           func(d machines.Devices) machines.Machine { return newMachine(d) },
	Punch:         punch,
	Read:          read,
	ReadParts:     readParts,
	Encode:        encode,
	Card:          referenceCard,
	Wrapped:       wrapped,
	WrittenTokens: writtenTokens,
	Symbolic:      symbolic,
	Address:       strconv.Itoa,
	Word:          formatWord,
	PunchText:     fivehole.Punch,
	ReadText:      fivehole.Read,

	AppendData:  appendData,
	WrittenForm: readWritten,

	Controls:  func() []machines.Control { return controls().Controls() },
	HasHooter: true,
}

// A Console is a machine with the controls that only Mercury has.
type Console interface {
	machines.Machine
	// SetSwitches sets the ten hand switches, which order 61 reads.
	SetSwitches(value int)
	// InitialTransfer copies sector 0 to page 0 and sets the machine to start at 0.
	InitialTransfer()
}

// A cell is ten bits of the store, or a register of that length.
type cell = uint16

const (
	cellBits = 10
	cellMask = 1<<cellBits - 1
	signBit  = 1 << (cellBits - 1)

	// Sizes in mediums.
	pageSize    = 64
	coreSize    = pages * pageSize
	drumSize    = sectors * pageSize
	controlSize = 1024 // as far as C can count

	pages      = 32
	sectors    = 1024 // as many as T can name
	pageCells  = 2 * pageSize
	pageLongs  = pageSize / 2
	coreLongs  = coreSize / 2
	shortCells = 2048 // those that short orders reach

	sac = 7 // the B register that is also S
)

// A page is what one drum transfer moves.
type page = [pageCells]cell

// signed reads a cell as two's complement, from -512 to 511.
func signed(c cell) int { return int(int64(c) << (64 - cellBits) >> (64 - cellBits)) }

// join makes a medium of two cells, and split takes one apart.
func join(left, right cell) machines.Word {
	return machines.Word(left)<<cellBits | machines.Word(right)
}

func split(w machines.Word) (left, right cell) {
	return cell(w>>cellBits) & cellMask, cell(w) & cellMask
}

// A machine is one Mercury. Times are in microseconds.
type machine struct {
	registers
	core     store
	drum     [sectors]page
	switches cell

	clock                 machines.Clock
	readerFree, punchFree int64 // when each will have finished its last character

	devices machines.Devices
	tape    []byte // what the reader has yet to read
	printer fivehole.Teleprinter
	text    [utf8.UTFMax]byte // a buffer for output
}

type registers struct {
	a            number
	b            [8]cell
	bt, st, c, t cell
	shift        int  // between the exponents of the last sum, for order 48
	last         cell // the address of the last order obeyed or attempted
}

func newMachine(d machines.Devices) *machine {
	m := &machine{devices: d, tape: d.Data}
	for i := range m.core.function {
		m.core.function[i] = undecoded
	}
	return m
}

func (m *machine) PC() int               { return int(m.c) }
func (m *machine) Start(address int)     { m.c = cell(address) % controlSize }
func (m *machine) Clock() machines.Clock { return m.clock }
func (m *machine) SetSwitches(value int) { m.switches = cell(value) & cellMask }

func (m *machine) InitialTransfer() {
	m.core.setPage(0, m.sector(0))
	m.Start(0)
}

func (m *machine) Examine(address int) machines.Word {
	i := 2 * (uint(address) % coreSize)
	return join(m.core.cell(i), m.core.cell(i+1))
}

func (m *machine) ExamineDrum(address int) machines.Word {
	sector := &m.drum[uint(address)/pageSize%sectors]
	i := 2 * (uint(address) % pageSize)
	return join(sector[i], sector[i+1])
}

func (m *machine) Deposit(address int, w machines.Word) {
	i := 2 * (uint(address) % coreSize)
	left, right := split(w)
	m.core.setCell(i, left)
	m.core.setCell(i+1, right)
}

func (m *machine) Registers() []machines.Register {
	all := []machines.Register{
		{Name: "C", Value: fmt.Sprint(m.c)},
		{Name: "A", Value: fmt.Sprintf("%.10g", m.a.value())},
	}
	for i, name := range []string{"B1", "B2", "B3", "B4", "B5", "B6", "S"} {
		all = append(all, machines.Register{Name: name, Value: fmt.Sprint(m.b[i+1])})
	}
	return append(all,
		machines.Register{Name: "Bt", Value: fmt.Sprint(m.bt)},
		machines.Register{Name: "St", Value: fmt.Sprint(m.st)},
		machines.Register{Name: "T", Value: fmt.Sprint(m.t)})
}
