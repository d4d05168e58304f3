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
package whirlwind

import (
	"embed"
	"fmt"
	"sync"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/whirlwind"
)

//go:embed *.asm
var library embed.FS

// Target returns the back end.
func Target() *link.Target { return target() }

var target = sync.OnceValue(func() *link.Target {
	return &link.Target{
		Model:  whirlwind.Model,
		Digits: 7,
		Store:  link.Store{Origin: 0o40, Orders: 2048, Size: 2048, RealAlign: 1, Page: 1, DrumSize: 12 * 2048},
		// Half the range of a word, so that comparing by subtraction cannot overflow.
		Integers: ir.Range(-16383, 16383),
		Library:  library,
		Select:   newSelector,
		Real:     realWords,
		Ints:     link.Signed,
		RealValue: func(store func(int) machines.Word, at int) float64 {
			return unpack([2]uint16{uint16(store(at)), uint16(store(at + 1))})
		},
		IntValue:  link.SignedValue(16),
		Extended:  extended,
		Character: character,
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

func realWords(v float64) ([]string, bool) {
	if v == 0 {
		return link.Signed(0, 0), true
	}
	w, ok := pack(v)
	octal := func(w uint16) string { return fmt.Sprintf("%d.%05o", w>>15, w&0o77777) }
	return []string{octal(w[0]), octal(w[1])}, ok
}

// character puts the code that shifts to a character's case above its own code.
func character(r rune) (int, bool) {
	const toUpper, toLower = 0o71, 0o75
	code, upper, ok := whirlwind.Character(r)
	if upper {
		return toUpper<<6 | code, ok
	}
	return toLower<<6 | code, ok
}
