package mercury

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A row of tape has five holes, and is one byte of a tape image.
const (
	rowBits = 5
	rowMask = 1<<rowBits - 1

	figureShift    = 0 // blank tape
	letterShift    = 27
	fullStop       = 28 // the same in both shifts
	carriageReturn = 30 // in figure shift
	erase          = 31
)

// What each row prints in each shift; NUL is nothing.
var (
	figureKeys = []rune("\x0012*4()78≠=-v\n ,0>≥3→56/×9+\x00.n\x00\x00")
	letterKeys = []rune("\x00ABCDEFGHIJKLMNOPQRSTUVWXYZ\x00.?£\x00")

	// Autocode keyboards had four keys engraved differently.
	engravings = map[rune]rune{'≈': 'v', 'φ': '×', '\'': 'n', 'π': '£'}
)

// Character gives the five-hole code that prints r, and whether it needs letter
// shift (27) rather than figure shift (0). '\n' is line feed. The letters are
// capitals; v and n are signs in figure shift. The Autocode engravings ≈ φ ' π
// give the keys for v × n £.
func Character(r rune) (code int, letters, ok bool) {
	if key, ok := engravings[r]; ok {
		r = key
	}
	if r == 0 {
		return 0, false, false
	}
	if code := slices.Index(figureKeys, r); code >= 0 {
		return code, false, true
	}
	if code := slices.Index(letterKeys, r); code >= 0 {
		return code, true, true
	}
	return 0, false, false
}

// A teleprinter starts in figure shift.
type teleprinter struct{ letters bool }

// print appends to text what a row types.
func (t *teleprinter) print(text []byte, row byte) []byte {
	key := figureKeys[row]
	switch {
	case row == figureShift || row == letterShift:
		t.letters = row == letterShift
	case t.letters:
		key = letterKeys[row]
	}
	if key == 0 {
		return text
	}
	return utf8.AppendRune(text, key)
}

func readText(tape []byte) string {
	var t teleprinter
	var text []byte
	for _, frame := range tape {
		text = t.print(text, frame&rowMask)
	}
	return string(text)
}

// punchText begins and ends in figure shift, so that tapes can be joined.
func punchText(text string) ([]byte, error) {
	const tabWidth = 8
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	tape := make([]byte, 0, len(text))
	shifted := false
	shift := func(letters bool) {
		if letters && !shifted {
			tape = append(tape, letterShift)
		} else if shifted && !letters {
			tape = append(tape, figureShift)
		}
		shifted = letters
	}
	line, column := 1, 0 // in the text
	printed := 0         // characters on the line, with tabs spread out
	for _, r := range text {
		column++
		key := r
		times := 1
		if r == '\t' {
			key = ' '
			times = tabWidth - printed%tabWidth
		} else if r <= unicode.MaxASCII {
			key = unicode.ToUpper(r)
		}
		code, letters, ok := Character(key)
		if !ok {
			return nil, fmt.Errorf("line %d, column %d: Mercury's tape code has no %q", line, column, r)
		}
		if code != fullStop {
			shift(letters)
		}
		printed += times
		if r == '\n' {
			tape = append(tape, carriageReturn)
			line++
			column, printed = 0, 0
		}
		for range times {
			tape = append(tape, byte(code))
		}
	}
	shift(false)
	return tape, nil
}
