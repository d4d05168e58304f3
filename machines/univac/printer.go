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
	breakpoint   = 0o61 // prints as a blank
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

// A printer lists tapes as they are written. Those that have no listing of their own share the
// page. So that their lines are not mistaken for each other's, a tape that takes the page back
// has its heading printed again: the last run of its lines that held the breakpoint code.
type printer struct {
	onPage   int // the unit whose lines were the last on the page
	headings [units]heading
}

type heading struct {
	text []byte
	open bool // no other line has come after it
}

// list prints a block that has been written on a unit: a line for each
// blockette that is not all fill, as far as the stop code.
func (m *machine) list(unit int, b *block) {
	for blockette := range slices.Chunk(b.words[:], blocketteWords) {
		if b.stopped || isAllFill(blockette) {
			continue
		}
		var line []byte
		line, b.stopped = appendLine(m.text[:0], blockette)
		line = bytes.TrimRight(line, " ")
		if !b.stopped || len(line) > 0 {
			m.listLine(unit, append(line, '\n'), isHeading(blockette))
		}
	}
}

func (m *machine) listLine(unit int, line []byte, inHeading bool) {
	if own := m.devices.Listings[unit+1]; own != nil {
		own.Write(line)
		return
	}
	h := &m.printer.headings[unit]
	switch {
	case inHeading && h.open && unit == m.printer.onPage:
		h.text = append(h.text, line...)
	case inHeading:
		h.text = slices.Clone(line)
	case unit != m.printer.onPage:
		line = slices.Concat(h.text, line)
	}
	h.open = inHeading
	m.printer.onPage = unit
	m.print(line)
}

func isHeading(blockette []word) bool {
	return slices.ContainsFunc(blockette, func(w word) bool {
		codes := characters(w)
		return slices.Contains(codes[:], breakpoint)
	})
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
