// Package fivehole is Ferranti's five-hole tape code. It was Mercury's, and the Mark I's data came to be punched in it too.
package fivehole

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A row of tape has five holes, and is one byte of a tape image.
const (
	rowMask = 1<<5 - 1

	FigureShift    = 0 // blank tape
	LetterShift    = 27
	fullStop       = 28 // the same in both shifts
	carriageReturn = 30 // in figure shift
	Erase          = 31
)

// What each row prints in each shift; NUL is nothing.
var (
	figureKeys = []rune("\x0012*4()78≠=-v\n ,0>≥3→56/×9+\x00.n\x00\x00")
	letterKeys = []rune("\x00ABCDEFGHIJKLMNOPQRSTUVWXYZ\x00.?£\x00")

	// Autocode keyboards had four keys engraved differently.
	engravings = map[rune]rune{'≈': 'v', 'φ': '×', '\'': 'n', 'π': '£'}
)

// Character gives the row that prints r, and whether it needs letter shift.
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

// A Teleprinter starts in figure shift.
type Teleprinter struct{ letters bool }

// Print appends to text what a row types.
func (t *Teleprinter) Print(text []byte, row byte) []byte {
	key := figureKeys[row]
	switch {
	case row == FigureShift || row == LetterShift:
		t.letters = row == LetterShift
	case t.letters:
		key = letterKeys[row]
	}
	if key == 0 {
		return text
	}
	return utf8.AppendRune(text, key)
}

// Read gives what a teleprinter would type from a tape.
func Read(tape []byte) string {
	var t Teleprinter
	var text []byte
	for _, frame := range tape {
		text = t.Print(text, frame&rowMask)
	}
	return string(text)
}

// Punch begins and ends in figure shift, so that tapes can be joined.
func Punch(text string) ([]byte, error) {
	const tabWidth = 8
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	tape := make([]byte, 0, len(text))
	shifted := false
	shift := func(letters bool) {
		if letters && !shifted {
			tape = append(tape, LetterShift)
		} else if shifted && !letters {
			tape = append(tape, FigureShift)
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

// IsTrailer reports whether rows are only blank tape and erases, which carry nothing.
func IsTrailer(rows []byte) bool {
	return !slices.ContainsFunc(rows, func(row byte) bool { return row != FigureShift && row != Erase })
}
