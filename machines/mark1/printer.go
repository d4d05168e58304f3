package mark1

import (
	"slices"
	"unicode/utf8"
)

// smudge stands for the blot made by a row that has no figure.
const smudge = '~'

// figures is what each row prints in figure shift, where Z, L, W and Y work the printer instead.
var figures = []rune(`0123456789~~~.~~~~~~~~+=~~~"-~~£`)

// Character gives the row that prints r, and whether it needs letter shift rather than figure shift.
// Space and a new line are not rows, but magnetic operations.
func Character(r rune) (row int, letters, ok bool) {
	row = slices.Index(figures, r)
	if row >= 0 && r != smudge {
		return row, false, true
	}
	row = slices.Index(alphabet, r)
	return max(row, 0), row >= 0, row >= 0
}

// A printer turns the movements of a carriage into text. A return and a line feed, in either order,
// make one "\n". After a line feed alone the next line is indented; a return alone gives "\r".
type printer struct {
	inFigures bool
	carriage  int    // the column that it stands at
	column    int    // that the text has reached
	text      []byte // a buffer, which the results share
}

// print returns the text for a row.
func (p *printer) print(row byte) []byte {
	if !p.inFigures {
		return p.strike(alphabet[row])
	}
	switch row {
	case space, carriageReturn, lineFeed, letterShift:
		return p.control(int(row))
	}
	return p.strike(figures[row])
}

// control returns the text for one of the operations from space to letterShift.
func (p *printer) control(operation int) []byte {
	switch operation {
	case space:
		return p.strike(' ')
	case carriageReturn:
		p.carriage = 0
	case lineFeed:
		p.column = 0
		return append(p.text[:0], '\n')
	case figureShift, letterShift:
		p.inFigures = operation == figureShift
	}
	return nil
}

func (p *printer) strike(r rune) []byte {
	p.text = p.text[:0]
	if p.carriage < p.column {
		p.text = append(p.text, '\r')
		p.column = 0
	}
	for range p.carriage - p.column {
		p.text = append(p.text, ' ')
	}
	p.carriage++
	p.column = p.carriage
	p.text = utf8.AppendRune(p.text, r)
	return p.text
}
