// Package mercury is the back end for the Ferranti Mercury.
//
// Reals are worked in the accumulator A, and integers in the short accumulator S,
// which is also B7 and so can be a suffix as it stands. The other B registers are:
//
//	B1      the return address of a call
//	B2      scratch for the hand-written routines
//	B3, B4  suffixes
//	B5, B6  suffixes too, unless the program has machine orders, which may keep things there
//
// Addresses are written as registers (mediums), as the period's input routine took
// them. A trailing + is the right half of one.
package mercury

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/mercury"
)

//go:embed *.asm
var library embed.FS

// page is the length of a page of the store, and of a sector of the drum.
const page = 64

// Target returns the back end.
func Target() *link.Target { return target() }

var target = sync.OnceValue(func() *link.Target {
	return &link.Target{
		Model:  mercury.Model,
		Digits: 8,
		// Sectors below 128 were the input routine's.
		Store:          link.Store{Orders: 1024, Size: 2048, RealAlign: 2, Page: page, DrumOrigin: 128 * page, DrumSize: 1024 * page},
		Integers:       ir.Index,
		SlowOperations: true,
		Wraps:          true,
		Library:        library,
		Tables:         tables(),
		Select:         newSelector,
		Real:           realWords,
		Ints:           intWords,
		RealValue: func(store func(int) machines.Word, at int) float64 {
			return mercury.Value([2]machines.Word{store(at), store(at + 1)})
		},
		IntValue: func(store func(int) machines.Word, at, i int) int {
			return tenBits(int(store(at+i/2) >> (10 * (1 - i%2))))
		},
		Character: character,
		Jump:      func(label string) string { return "590 " + label },
		FarJump: func(segment int, label string) []string {
			return []string{"102 " + label, fmt.Sprint("101 ", segment), "590 overlay.jump"}
		},
		FarCall: func(segment int, label, _ string) []string {
			return []string{"102 " + label, fmt.Sprint("103 ", segment), "590 overlay.call"}
		},
		Segment: func(drumAddress, words int) []string { return intWords(drumAddress/page, words/page) },
	}
})

// tables returns the working space of decimal.asm.
func tables() string {
	const groups = 20 // the largest number has 77 digits, and a group has four
	return ".section reals\ndecimal.limbs:\n" + strings.Repeat("0\n", groups)
}

func realWords(v float64) ([]string, bool) {
	w, ok := mercury.Long(v)
	return intWords(int(w[0]>>10), int(w[0]&1023), int(w[1]>>10), int(w[1]&1023)), ok
}

// intWords packs two integers to a register, since a modifier counts half registers.
func intWords(values ...int) (words []string) {
	for cells := range slices.Chunk(values, 2) {
		words = append(words, fmt.Sprintf("=%d =%d", cells[0], append(cells[:len(cells):len(cells)], 0)[1]))
	}
	return words
}

// The codes that print nothing. A character in letter shift has letter added to its own.
const (
	figureShift    = 0
	lineFeed       = 13
	letterShift    = 27
	carriageReturn = 30
	letter         = 32
)

func character(r rune) (int, bool) {
	// Figure shift has a small n and v, which would look odd among the capitals.
	if r == 'n' || r == 'v' {
		return 0, false
	}
	code, letters, ok := mercury.Character(r)
	if letters {
		code += letter
	}
	return code, ok
}
