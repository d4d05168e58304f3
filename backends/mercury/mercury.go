// Package mercury is the back end for the Ferranti Mercury.
//
// Reals are worked in the accumulator A, and integers in the short accumulator S,
// which is also B7 and so can be a suffix as it stands. The other B registers are:
//
//	B1      the return address of a call
//	B2      scratch for the hand-written routines
//	B3, B4  suffixes
//	B5, B6  suffixes too, unless the program has machine orders, which may keep things there
//	B6      within an inner loop, its index; so the library never alters it
//
// Addresses are written as registers (mediums), as the period's input routine took
// them. A trailing + is the right half of one. functions.go names the orders.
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

// Sizes in words.
const (
	page      = 64 // of the store, and a sector of the drum
	realWidth = 2

	// Control, and the orders on integers, reach only the first half of the store.
	lowStore = 16 * page
	// The sectors below this were the input routine's.
	drumOrigin = 128 * page
)

// Target returns the back end.
func Target() *link.Target { return target() }

var target = sync.OnceValue(func() *link.Target {
	m := mercury.Model
	return &link.Target{
		Model:  m,
		Digits: 8, // of the 29 binary digits of a fraction
		Store: link.Store{
			Orders: lowStore, Size: m.CoreSize, RealAlign: realWidth,
			Page: page, DrumOrigin: drumOrigin, DrumSize: m.DrumSize,
		},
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
			return tenBits(cells(store(at + i/2))[i%2])
		},
		Character: character,
		FinalStop: order(stop, noB, 0),
		Jump:      func(label string) string { return order(jump, noB, label) },
		// The overlay routines of drum.asm take the label and the segment in B registers.
		FarJump: func(segment int, label string) []string {
			return []string{order(setB, scratchB, label), order(setB, linkB, segment), order(jump, noB, "overlay.jump")}
		},
		FarCall: func(segment int, label, _ string) []string {
			return []string{order(setB, scratchB, label), order(setB, firstSuffixB, segment), order(jump, noB, "overlay.call")}
		},
		Segment: func(drumAddress, words int) []string { return intWords(drumAddress/page, words/page) },
	}
})

// tables returns the working space of decimal.asm.
func tables() string {
	const groups = 20 // the largest number has 77 digits, and a group has four
	return ".section reals\ndecimal.limbs:\n" + strings.Repeat("0\n", groups)
}

// cells returns the left and the right half of a word.
func cells(w machines.Word) []int { return []int{int(w >> cellBits), int(w & cellMask)} }

// realWords writes a long number as its four cells.
func realWords(v float64) ([]string, bool) {
	w, ok := mercury.Long(v)
	return intWords(append(cells(w[0]), cells(w[1])...)...), ok
}

// intWords packs two integers to a register, since a modifier counts half registers.
func intWords(values ...int) (words []string) {
	for pair := range slices.Chunk(values, 2) {
		var halves [2]int // the right one stays zero after an odd number of values
		copy(halves[:], pair)
		words = append(words, fmt.Sprintf("=%d =%d", halves[0], halves[1]))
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
