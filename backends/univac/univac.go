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
// Instructions are written with the manual's mnemonics. What each does is beside its case in
// machines/univac/processor.go. The code keeps clear of the uses of A and Q whose effect is doubtful.
package univac

import (
	"embed"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/univac"
)

//go:embed *.asm
var library embed.FS

const (
	drumAddress = 0o40000 // of the drum's first word
	coreOrigin  = 4       // the words below are the hardware's, F1 to F4
	drumOrigin  = 32      // the machine starts at the first word of the drum, so the first few are left free

	tapeBlockWords = 120
)

// finalStop is Program Stop, which cannot be passed.
const finalStop = "PS"

// Target returns the back end.
func Target() *link.Target { return target() }

var target = sync.OnceValue(func() *link.Target {
	m := univac.Model
	return &link.Target{
		Model:  m,
		Digits: 8, // of the 27 binary digits of a mantissa
		Store: link.Store{
			Origin: coreOrigin, Orders: m.CoreSize, Size: m.CoreSize, RealAlign: 1,
			Page: 1, DrumOrigin: drumOrigin, DrumSize: m.DrumSize,
		},
		Integers:  ir.Range(-ir.Whole, ir.Whole),
		Library:   library,
		Tables:    tapeTables() + reelCodes() + decimalGroups(),
		Select:    newSelector,
		Real:      realWords,
		Ints:      link.Signed,
		RealValue: func(store func(int) machines.Word, at int) float64 { return univac.Value(store(at)) },
		IntValue:  link.SignedValue(wordBits),
		Character: character,
		FinalStop: finalStop,
		Jump:      func(label string) string { return "MJ 0 " + label },
		FarJump: func(segment int, label string) []string {
			return []string{"RJ overlay.from overlay.jump", fmt.Sprintf("00 %d %s", segment, label)}
		},
		FarCall: func(segment int, label, link string) []string {
			return []string{"RJ overlay.from overlay.call", fmt.Sprintf("00 %d %s", segment, label), "00 " + link + " " + link}
		},
		// An entry is the very instructions that fetch the segment.
		Segment: func(drumWord, words int) []string {
			return []string{
				fmt.Sprintf("RP %#o+%d overlay.there", stepU+stepV, words),
				fmt.Sprintf("TP %#o overlay.area", drumAddress+drumWord),
			}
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
	const zeros = 3   // groups ahead of the first, which the routines read but never write
	const groups = 13 // the smallest numbers come to 130 digits, and a group has ten
	return ".section\n" + strings.Repeat("+0\n", zeros) + "decimal.groups:\n" + strings.Repeat("+0\n", groups)
}

// tapeTables returns the table that gives the printer's excess-three code for each of the
// typewriter's characters, and the buffer for a block of tape.
func tapeTables() string {
	const (
		// What only the typewriter has, and what stands for it on the printer.
		lacking  = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻·_"
		standIns = "0123456789-*-"
		// What both have, though the printer's letters are all capitals.
		common = "0123456789-=+,.|/() ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	)
	printed := []rune(standIns + strings.ToUpper(common))
	codes := make([]int, 2*upperCase)
	for i, r := range []rune(lacking + common) {
		code, _ := character(r)
		codes[code], _ = univac.Excess3(printed[i])
	}
	table := ".section\ntape.codes:\n" + strings.Join(link.Signed(codes...), "\n") + "\n"
	buffer := ".section\ntape.block:\n" + strings.Repeat("+0\n", tapeBlockWords)
	return table + buffer
}

// reelCodes returns the table that gives the typewriter's character for each excess-three code
// that data is typed with. Letters become small, fill an equals sign, and any other a bar.
func reelCodes() string {
	const fill = 0o77
	other, _ := character('|')
	codes := slices.Repeat([]int{other}, fill+1)
	for _, r := range "0123456789+-,. abcdefghijklmnopqrstuvwxyz" {
		code, _ := univac.Excess3(unicode.ToUpper(r))
		codes[code], _ = character(r)
	}
	codes[fill], _ = character('=')
	return ".section\nreel.codes:\n" + strings.Join(link.Signed(codes...), "\n") + "\n"
}
