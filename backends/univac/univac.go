// Package univac is the back end for the Univac Scientific 1103A, with floating point.
//
// An instruction has two addresses, and A and Q have addresses too. Reals are chained
// through Q, where each floating instruction leaves its result; integers are worked
// in A. There is no index register, so a subscript is added to a copy of the
// instruction that needs it, which is then planted in line:
//
//	TP i A
//	AT template site    ; template: FA Q x
//	site: ...
//
// The code keeps clear of the cases that the machine's fact sheet marks as doubtful.
package univac

import (
	"embed"
	"fmt"
	"strings"
	"sync"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/univac"
)

//go:embed *.asm
var library embed.FS

// drum is the address of the drum's first word.
const drum = 0o40000

// Target returns the back end.
func Target() *link.Target { return target() }

var target = sync.OnceValue(func() *link.Target {
	return &link.Target{
		Model:  univac.Model,
		Digits: 8,
		// The first four words of core are the hardware's, and the machine starts at the first of the drum.
		Store:     link.Store{Origin: 4, Orders: 4096, Size: 4096, RealAlign: 1, Page: 1, DrumOrigin: 32, DrumSize: 16384},
		Integers:  ir.Range(-ir.Whole, ir.Whole),
		Library:   library,
		Tables:    tapeTables() + decimalGroups(),
		Select:    newSelector,
		Real:      realWords,
		Ints:      link.Signed,
		RealValue: func(store func(int) machines.Word, at int) float64 { return univac.Value(store(at)) },
		IntValue:  link.SignedValue(36),
		Character: character,
		Jump:      func(label string) string { return "MJ 0 " + label },
		FarJump: func(segment int, label string) []string {
			return []string{"RJ overlay.from overlay.jump", fmt.Sprintf("00 %d %s", segment, label)}
		},
		FarCall: func(segment int, label, link string) []string {
			return []string{"RJ overlay.from overlay.call", fmt.Sprintf("00 %d %s", segment, label), "00 " + link + " " + link}
		},
		// An entry is the very instructions that fetch the segment.
		Segment: func(drumAddress, words int) []string {
			return []string{fmt.Sprintf("RP 030000+%d overlay.there", words), fmt.Sprintf("TP 0%o overlay.area", drum+drumAddress)}
		},
	}
})

func realWords(v float64) ([]string, bool) {
	w, ok := univac.Float(v)
	if v == 0 {
		return link.Signed(0), true
	}
	return []string{fmt.Sprintf("%012o", w)}, ok
}

// upperCase is added to the typewriter's code for a character in upper case.
const upperCase = 0o100

func character(r rune) (int, bool) {
	code, upper, ok := univac.Character(r)
	if upper {
		code += upperCase
	}
	return code, ok
}

// decimalGroups returns the working space of decimal.asm.
func decimalGroups() string {
	const zeros = 3
	const groups = 13 // the smallest numbers come to 130 digits, and a group has ten
	return ".section\n" + strings.Repeat("+0\n", zeros) + "decimal.groups:\n" + strings.Repeat("+0\n", groups)
}

// tapeTables returns the buffer for a block of tape, and the table that gives the printer's
// excess-three code for each of the typewriter's characters.
func tapeTables() string {
	// What the typewriter has, and what stands for it on the printer.
	typed := []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻·_0123456789-=+,.|/() ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz")
	printed := []rune("0123456789-*-" + strings.ToUpper(string(typed[13:])))
	codes := make([]int, 2*upperCase)
	for i, r := range typed {
		code, _ := character(r)
		codes[code], _ = univac.Excess3(printed[i])
	}
	return ".section\ntape.codes:\n" + strings.Join(link.Signed(codes...), "\n") + "\n.section\ntape.block:\n" + strings.Repeat("+0\n", 120)
}
