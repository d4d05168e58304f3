// Package whirlwind simulates MIT's Whirlwind I as it stood in 1954, with the
// two later orders, sd and cf, that some surviving test tapes use.
//
// A word has 16 digits, numbered from 0 on the left. It is either a ones'
// complement fraction, so that there is a +0 and a -0, or an order:
//
//	 0 1                           15      0       4 5                   15
//	+-+-----------------------------+     +---------+---------------------+
//	|±|          fraction           |     |operation|       address       |
//	+-+-----------------------------+     +---------+---------------------+
//
// There is no index register and no stack: programs alter their own orders.
// The registers are
//
//	AC   the accumulator
//	BR   its extension to the right, which holds digits of the magnitude even when AC is negative
//	AR   the last operand, or after a jump the address to return to
//	SAM  the carry, -1, 0 or +1, that sa leaves for the next ca, cs or cm
//	PC   the address of the next order
//
// Addresses 0 to 037 are test storage, a bank of switches of which a few are
// replaced by flip-flop registers; 040 to 03777 are core. The order si selects
// one in-out unit, and rd, rc, bi and bo move words to and from it. The
// machine is a [machines.Operator] and a [machines.LightGun].
//
// docs/whirlwind.md lists the orders, units and tape formats, and says which
// facts are sourced and which are reconstructed.
package whirlwind

import (
	"fmt"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/flexowriter"
)

// Model is Whirlwind I.
var Model = &machines.Model{
	Name:       "whirlwind",
	Title:      "Whirlwind I",
	Radix:      8,
	Comment:    ";",
	Origin:     testStorageSize,
	CoreSize:   coreSize,
	DrumSize:   drumSize,
	Addresses:  coreSize,
	Holes:      7,
	Sprocket:   3,
	TextHoles:  7,
	TapeWidth:  875,
	ScopeMin:   -scopeLimit,
	ScopeMax:   scopeLimit,
	Controls:   func() []machines.Control { return controls().Controls() },
	New:        func(d machines.Devices) machines.Machine { return newMachine(d) },
	Punch:      punch,
	Read:       read,
	ReadParts:  readParts,
	Encode:     encode,
	Card:       referenceCard,
	Reserved:   reserved,
	Symbolic:   symbolic,
	Address:    formatAddress,
	Word:       formatWord,
	PunchText:  punchText,
	ReadText:   readText,
	ReadSource: readSource,

	ReadCoreImage:    readCoreImage,
	WriteCoreImage:   writeCoreImage,
	CoreImageEndings: []string{".tcore", ".acore"},
	SourceTitle:      "fc",
}

// Character gives the Flexowriter code that types r, and whether the printer
// must be in upper case for it. Space, tab and '\n', the carriage return, work
// in either case. Code 071 shifts to upper case and 075 to lower.
func Character(r rune) (code int, upper, ok bool) {
	c, upper, ok := flexowriter.Key(r)
	return int(c), upper, ok
}

// A machine is one Whirlwind.
type machine struct {
	store
	ac, br, ar word
	sam        word // as a number: plusZero, one or minusOne
	pc         word
	last       word // the address of the last order obeyed or attempted

	orders  int64
	busy    ticks
	waiting ticks // for printer, punch and reader

	pending   event // a stop that a button has met, for Run to report
	tapeFault error // why the last reading in failed

	console
	mounted []byte // the whole tape, of which the reader has the end

	units
}

func newMachine(d machines.Devices) *machine {
	m := &machine{pc: testStorageSize}
	m.store.reset()
	m.stopOnSI1 = true
	m.drum.words = make([]word, drumSize)
	m.Devices = d
	m.reader.tape = d.Data
	return m
}

func (m *machine) PC() int           { return int(m.pc) }
func (m *machine) Start(address int) { m.pc = word(address) & addressMask }

func (m *machine) Examine(address int) machines.Word {
	return machines.Word(m.core[address&addressMask])
}

func (m *machine) ExamineDrum(address int) machines.Word {
	return machines.Word(*m.drumWord(address))
}

func (m *machine) Deposit(address int, w machines.Word) {
	m.write(word(address)&addressMask, word(w))
}

func (m *machine) Registers() []machines.Register {
	return []machines.Register{
		{Name: "PC", Value: formatAddress(int(m.pc))},
		{Name: "AC", Value: formatWord(machines.Word(m.ac))},
		{Name: "BR", Value: formatWord(machines.Word(m.br))},
		{Name: "AR", Value: formatWord(machines.Word(m.ar))},
		{Name: "SAM", Value: fmt.Sprint(integer(m.sam))},
	}
}

func (m *machine) Clock() machines.Clock {
	return machines.Clock{
		Orders:  m.orders,
		Busy:    int64(m.busy / microsecond),
		Elapsed: int64((m.busy + m.waiting) / microsecond),
	}
}

// ticks measure machine time. A shift takes 0.8 µs a place, hence the tenths.
type ticks int64

const (
	microsecond ticks = 10
	millisecond       = 1000 * microsecond
)
