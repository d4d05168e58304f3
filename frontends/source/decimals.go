package source

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
)

// A number in a table may have a decimal point or a decimal comma. Either mark may also
// part thousands, so one such as 1,234 is judged by the separator and the other cells.

var (
	cellNumber = lazy.Pattern(`^[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?$`)
	// grouped matches digits in threes, or in the Indian manner, with any decimals after them.
	grouped = lazy.Pattern(`^[+-]?[1-9]\d{0,2}(?:[,.' _]\d{2,3})*[,.' _]\d{3}(?:[.,]\d*)?$`)
	digits  = lazy.Pattern(`^\d+$`)
)

// readNumbers gives each cell that is not empty its value, or its problem.
func (r *tableReader) readNumbers(rows [][]Datum) {
	marks := sureMarks(rows)
	for _, row := range rows {
		for i := range row {
			r.readNumber(&row[i], marks)
		}
	}
	r.doubtThousands(rows, marks)
}

// sureMarks returns the decimal marks of the numbers that can be read in only one way.
func sureMarks(rows [][]Datum) map[string]bool {
	marks := map[string]bool{}
	for _, cell := range slices.Concat(rows...) {
		if cellNumber().MatchString(cell.Text) && !grouped().MatchString(cell.Text) {
			marks[markOf(cell.Text)] = true
		}
	}
	return marks
}

// markOf returns a number's point or comma, or "".
func markOf(number string) string { return strings.Trim(number, "+-0123456789eE") }

func (r *tableReader) readNumber(cell *Datum, marks map[string]bool) {
	switch {
	case !isFilled(*cell):
	case r.hasThousands(cell.Text, marks):
		r.errorf(cell.Pos, "%s at %s seems to have a thousands separator; save the table without them, and with one kind of decimal mark",
			quote(cell.Text), cell.Cell())
	case cellNumber().MatchString(cell.Text):
		cell.figures = strings.Replace(cell.Text, ",", ".", 1)
		cell.setValue(cell.figures)
	default:
		cell.Problem = fmt.Sprintf("%s at %s is not a number such as -12.5 or 2.5E-5", quote(cell.Text), cell.Cell())
	}
}

func (r *tableReader) hasThousands(text string, marks map[string]bool) bool {
	switch {
	case !grouped().MatchString(text):
		return false
	case !cellNumber().MatchString(text):
		return true
	case markOf(text) == ",":
		return r.separator == ',' || marks["."]
	}
	return marks[","]
}

// doubtThousands warns of the first number such as 1.234 among semicolons, or 1,234 among tabs,
// unless another shows that the mark is the decimal one. That is not the custom with those separators.
func (r *tableReader) doubtThousands(rows [][]Datum, marks map[string]bool) {
	unusual := ","
	if r.separator == ';' {
		unusual = "."
	}
	if marks[unusual] {
		return
	}
	for _, cell := range slices.Concat(rows...) {
		if markOf(cell.Text) == unusual && cell.figures != "" {
			r.warnf(cell.Pos, "%s at %s is read as a number with three decimals; if that is a thousands separator, write %s",
				quote(cell.Text), cell.Cell(), strings.Replace(cell.Text, unusual, "", 1))
			return
		}
	}
}

// doubtOneColumn warns of rows such as 1,5 under a heading of one cell. That is how
// a spreadsheet saves a single column with decimal commas, since it needs no separator.
func (r *tableReader) doubtOneColumn(t Table) {
	if r.separator != ',' || r.declared || len(t.Heading) != 1 {
		return
	}
	var pairs [][]Datum
	for _, row := range t.Rows {
		if len(row) > 2 || markOf(row[0].Text) != "" {
			return
		}
		if len(row) == 2 {
			pairs = append(pairs, row)
		}
	}
	notDecimals := func(pair []Datum) bool { return !digits().MatchString(pair[1].Text) }
	if pairs != nil && !slices.ContainsFunc(pairs, notDecimals) {
		r.warnf(pairs[0][0].Pos, "%s,%s is read as two numbers; if this is one column with decimal commas, put the line sep=; at the top of the file",
			pairs[0][0].Text, pairs[0][1].Text)
	}
}
