package univac

import (
	"bytes"
	"slices"
	"unicode/utf8"
)

// excess3 is what the High-Speed Printer prints for each code.
var excess3 = []rune("" +
	"  -01234" + "56789'&(" + " ,.;ABCD" + "EFGHI#¢@" +
	" \"|)JKLM" + "NOPQR$*?" + "  :+/STU" + "VWXYZ%= ")

const (
	printerSpace = 0o01
	printerStop  = 0o60
)

// Excess3 gives the code for which the High-Speed Printer prints r. Its letters
// are capitals.
func Excess3(r rune) (code int, ok bool) {
	if r == ' ' {
		return printerSpace, true
	}
	code = slices.Index(excess3, r)
	return max(code, 0), code >= 0
}

// list appends to text what the printer makes of a block: a line for each
// blockette that is not all fill, as far as the stop code.
func (b *block) list(text []byte) []byte {
	for blockette := range slices.Chunk(b.words[:], blocketteWords) {
		if b.stopped || isAllFill(blockette) {
			continue
		}
		start := len(text)
		text, b.stopped = appendLine(text, blockette)
		text = bytes.TrimRight(text, " ")
		if !b.stopped || len(text) > start {
			text = append(text, '\n')
		}
	}
	return text
}

// isAllFill reports whether every character of a blockette is the fill, code 77.
func isAllFill(blockette []word) bool {
	return !slices.ContainsFunc(blockette, func(w word) bool { return w != wordMask })
}

// appendLine appends the characters of a blockette, as far as the stop code if it has one.
func appendLine(text []byte, blockette []word) (longer []byte, stopped bool) {
	for _, w := range blockette {
		for _, code := range characters(w) {
			if code == printerStop {
				return text, true
			}
			text = utf8.AppendRune(text, excess3[code])
		}
	}
	return text, false
}

// characters cuts a word into six-bit codes, the most significant first.
func characters(w word) (codes [wordBits / frameBits]byte) {
	for i := range codes {
		codes[i] = byte(w>>(wordBits-frameBits*(i+1))) & dataLevels
	}
	return codes
}
