package mark1

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/autocode/autocode/machines/mark1"
)

// A character is one short line. Its low ten digits are a relative control number, by which put
// finds what to do first, and its row of the printer's code is above them.
const (
	rowPlace = 12
	// The restored machine takes a jump through a line of 0 for a stop, so one more digit is always set.
	notZero = 1 << 10

	asLetter  = notZero + 0
	asNewLine = notZero + 2
	asFigure  = notZero + 3
)

// In figure shift these rows move the carriage.
const (
	spaceRow    = 17
	lineFeedRow = 19
)

// character returns the value of an ir.Char, if the printer has it.
func character(r rune) (code int, ok bool) {
	switch r {
	case ' ':
		return spaceRow<<rowPlace + asFigure, true
	case '\n':
		return lineFeedRow<<rowPlace + asNewLine, true
	}
	row, isLetter, ok := mark1.Character(r)
	if isLetter {
		return row<<rowPlace + asLetter, ok
	}
	return row<<rowPlace + asFigure, ok
}

// characterTable returns the table in which get looks up a row of tape.
func characterTable() string {
	// The data tape is in Mercury's code. The table has rows 1 to 30 as figures, then as letters.
	const figureShift, letterShift, lastRow = 0, 27, 30
	var codes []string
	for _, shift := range []byte{figureShift, letterShift} {
		for row := byte(1); row <= lastRow; row++ {
			r, _ := utf8.DecodeRuneInString(mark1.Model.ReadText([]byte{shift, row}))
			codes = append(codes, fmt.Sprint(characterRead(r)))
		}
	}
	return constantSection("get.characters", codes...)
}

// characterRead returns what get gives for a character of the data. The comma becomes its stand-in,
// which no tape can carry, so a program can still tell it from all else.
func characterRead(r rune) int {
	if r == ',' {
		r = ':'
	}
	code, ok := character(unicode.ToUpper(r))
	if !ok {
		code, _ = character('"')
	}
	return code
}
