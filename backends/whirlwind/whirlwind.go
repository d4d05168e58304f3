// Package whirlwind is the back end for Whirlwind I, in the orders of 1954.
//
// The machine has 16-digit words, one accumulator and no index register. Integers
// are worked in AC. Reals are (24,6) numbers of two words, worked in a software
// accumulator by the routines of float.asm; an operation is two words, a jump to
// the routine and an order that addresses the operand:
//
//	sp fp.add
//	ca x
//
// A subscript is applied by planting an address in the order that will use it.
//
// Orders are written with the manual's mnemonics. What each does is beside its case
// in machines/whirlwind/processor.go.
package whirlwind

import (
	"embed"
	"sync"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/whirlwind"
)

//go:embed *.asm
var library embed.FS

// finalStop is the stop that no switch controls.
const finalStop = "si 0"

const (
	drumGroup   = 2048   // words
	crossGroups = 0o1000 // added to the drum's si address, lets a transfer run on into the next group
)

// Target returns the back end.
func Target() *link.Target { return target() }

var target = sync.OnceValue(func() *link.Target {
	m := whirlwind.Model
	return &link.Target{
		Model:  m,
		Digits: 7, // of the 24 binary digits of a fraction
		Store: link.Store{
			Origin: m.Origin, Orders: m.CoreSize, Size: m.CoreSize, RealAlign: 1, Page: 1, DrumSize: m.DrumSize,
			// The machine had neither limit, but wwsim has both.
			DrumGroup: drumGroup,
			Crossing:  crossGroups,
			Transfers: m.CoreSize - 1,
		},
		// Half the range of a word, so that comparing by subtraction cannot overflow.
		Integers: ir.Range(-16383, 16383),
		Library:  library,
		Select:   newSelector,
		Real:     realWords,
		Ints:     link.Signed,
		RealValue: func(store func(int) machines.Word, at int) float64 {
			return unpack([2]uint16{uint16(store(at)), uint16(store(at + 1))})
		},
		IntValue:  link.SignedValue(wordDigits + 1),
		Extended:  extended,
		Character: character,
		FinalStop: finalStop,
		Jump:      func(label string) string { return "sp " + label },
		FarJump: func(segment int, label string) []string {
			return append([]string{"sp overlay.jump", "+" + label}, link.Signed(segment)...)
		},
		FarCall: func(segment int, label, _ string) []string {
			return append([]string{"ta overlay.back", "sp overlay.call", "+" + label}, link.Signed(segment)...)
		},
		Segment: func(drumAddress, words int) []string { return link.Signed(drumAddress, words) },
	}
})

// realWords writes a stored number as the assembler takes it.
func realWords(v float64) ([]string, bool) {
	if v == 0 {
		return link.Signed(0, 0), true
	}
	w, ok := pack(v)
	octal := whirlwind.Model.Word
	return []string{octal(machines.Word(w[0])), octal(machines.Word(w[1]))}, ok
}

// character puts the code that shifts to a character's case above its own code.
func character(r rune) (int, bool) {
	const toUpper, toLower = 0o71, 0o75 // the Flexowriter's shifts
	const codeDigits = 6
	code, upper, ok := whirlwind.Character(r)
	if upper {
		return toUpper<<codeDigits | code, ok
	}
	return toLower<<codeDigits | code, ok
}
