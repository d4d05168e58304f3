package source

import (
	"encoding/csv"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// separatorLine is the first line by which a file can tell a spreadsheet its separator.
var separatorLine = lazy.Pattern(`^"?(?i:sep)=([,;\t|])"? *(?:\n|$)`)

// cut returns the rows that are not blank, and settles the separator. Unless the file names
// that, it is the one that makes most numbers, or of equals the one that the file's name suggests.
func (r *tableReader) cut() [][]Datum {
	if m := separatorLine().FindStringSubmatch(r.file.Text); m != nil {
		r.separator = rune(m[1][0])
		r.declared = true
		return cutAt(r.file, r.separator)[1:]
	}
	r.separator = ','
	others := ";\t"
	if hasEnding(r.file.Name, ".tsv") {
		r.separator = '\t'
		others = ";,"
	}
	best := cutAt(r.file, r.separator)
	for _, separator := range others {
		rows := cutAt(r.file, separator)
		splits := slices.ContainsFunc(rows, func(row []Datum) bool { return len(row) > 1 })
		if splits && fitsBetter(rows, best) {
			r.separator = separator
			best = rows
		}
	}
	return best
}

// fitsBetter compares two ways to cut a file: by their rows of nothing but numbers, or if
// neither has any, by their numbers. Numbers alone would favour cutting 1,5;2,5 at its commas.
func fitsBetter(a, b [][]Datum) bool {
	rowsA, cellsA := countNumbers(a)
	rowsB, cellsB := countNumbers(b)
	if rowsA+rowsB == 0 {
		return cellsA >= cellsB
	}
	return rowsA > rowsB
}

func countNumbers(rows [][]Datum) (wholeRows, cells int) {
	for _, row := range rows {
		whole := true
		for _, cell := range row {
			if cellNumber().MatchString(cell.Text) {
				cells++
			} else if isFilled(cell) {
				whole = false
			}
		}
		if whole {
			wholeRows++
		}
	}
	return wholeRows, cells
}

// cutAt returns the rows that are neither blank nor comments, with each cell's place.
func cutAt(f *File, separator rune) (rows [][]Datum) {
	reader := csv.NewReader(strings.NewReader(f.Text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true                    // a title may have inches in it
	reader.TrimLeadingSpace = separator != '\t' // it would take tabs for space
	columns := columnCounter{file: f}
	for {
		record, err := reader.Read()
		if err != nil {
			return rows // with these settings, the only error is the end of the text
		}
		row := make([]Datum, len(record))
		for i, text := range record {
			line, column := reader.FieldPos(i)
			text = strings.Map(plainPoint, strings.TrimSpace(text))
			row[i] = Datum{Pos: columns.place(line, column-1), Text: text, column: i + 1}
		}
		if slices.ContainsFunc(row, isFilled) && !strings.HasPrefix(row[0].Text, "//") {
			rows = append(rows, row)
		}
	}
}

// A columnCounter turns offsets in bytes into columns. It goes on from the last, since a row may be very long.
type columnCounter struct {
	file   *File
	at     ir.Pos
	offset int
}

func (c *columnCounter) place(line, offset int) ir.Pos {
	if line != c.at.Line {
		c.at = ir.Pos{File: c.file.Name, Line: line, Col: 1}
		c.offset = 0
	}
	c.at.Col += utf8.RuneCountInString(c.file.Line(line)[c.offset:offset])
	c.offset = offset
	return c.at
}

// swallowedRow matches a cell with a line that starts as a row of numbers does.
var swallowedRow = lazy.Pattern(`\n[-+.,;"\s]*\d`)

// checkQuotes refuses a quote that is left open, since it makes one cell of the rows after it.
func (r *tableReader) checkQuotes(rows [][]Datum) {
	for _, cell := range slices.Concat(rows...) {
		if swallowedRow().MatchString(cell.Text) {
			r.errorf(cell.Pos, "the quote at %s runs on into the rows below; close it at the end of its cell", cell.Cell())
		}
	}
}
