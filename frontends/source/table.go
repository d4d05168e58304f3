package source

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// A table is read in three steps: cells.go cuts the text into cells, this file tells
// the titles and the heading from the rows of numbers, and decimals.go reads those.

// IsTable reports whether a data file's name says that it is a spreadsheet's table.
func IsTable(name string) bool { return hasEnding(name, ".csv") || hasEnding(name, ".tsv") }

func hasEnding(name, ending string) bool { return strings.EqualFold(filepath.Ext(name), ending) }

// A Table is the cells of a file, without its titles, its blank rows and margins, and its columns of remarks.
// An empty cell has no Text. Rows may differ in length.
type Table struct {
	Heading []Datum // nil if there is none
	Rows    [][]Datum
}

// A tableReader gathers complaints about one file.
type tableReader struct {
	file      *File
	separator rune
	declared  bool // the file names its separator
	said      Diagnostics
	errors    int
}

// ReadTable reads a table whose cells are parted by commas, semicolons or tabs. It warns of each title that it
// passes over. What to do about the heading, an empty cell or a cell with a Problem is left to the caller.
func ReadTable(f *File) (Table, Diagnostics) {
	r := &tableReader{file: f}
	table := r.read()
	return table, Locate(r.said, f)
}

func (r *tableReader) read() Table {
	rows := r.cut()
	r.checkQuotes(rows)
	if r.errors > 0 {
		return Table{}
	}
	var table Table
	titles := rows[:countTitles(rows)]
	table.Rows = rows[len(titles):]
	if len(table.Rows) == 0 && len(titles) > 2 { // more than a title and a heading
		r.errorf(titles[0][0].Pos, "no row of this table has a number; give each number a cell of its own, without a unit")
		return Table{}
	}
	if len(titles) > 0 {
		table.Heading = titles[len(titles)-1]
		titles = titles[:len(titles)-1]
	}
	for _, title := range titles {
		r.passOver(title, "title")
	}
	table.trimMargins()
	r.dropRemarks(&table)
	r.readNumbers(table.Rows)
	r.doubtOneColumn(table)
	return table
}

func (r *tableReader) errorf(at ir.Pos, format string, args ...any) {
	r.errors++
	if r.errors <= MaxErrors {
		r.said = append(r.said, Diagnostic{Pos: at, Message: fmt.Sprintf(format, args...)})
	}
}

func (r *tableReader) warnf(at ir.Pos, format string, args ...any) {
	if len(r.said)-r.errors < MaxErrors {
		r.said = append(r.said, Diagnostic{Pos: at, Warning: true, Message: fmt.Sprintf(format, args...)})
	}
}

func (r *tableReader) passOver(row []Datum, what string) {
	first := firstFilled(row)
	r.warnf(first.Pos, "row %d, which starts with %s, is taken for a %s and passed over", first.Pos.Line, quote(first.Text), what)
}

// Cell returns the place of a datum in its table, such as "row 3, column 2".
func (d Datum) Cell() string { return fmt.Sprintf("row %d, column %d", d.Pos.Line, d.column) }

func isFilled(cell Datum) bool { return cell.Text != "" }

// firstFilled takes a row that is not blank.
func firstFilled(row []Datum) Datum { return row[slices.IndexFunc(row, isFilled)] }

// meantAsNumber matches a number, and a near miss such as $5, 12% or 1.2.3, which must not be lost as a heading.
var meantAsNumber = lazy.Pattern(`^[^\pL\d]*\d\PL*(?:\pL\PL*)?$`)

func isNumeric(cell Datum) bool { return meantAsNumber().MatchString(cell.Text) }

// countTitles returns how many rows come before the numbers, the heading included. A heading has
// no numbers. A title above it may have, as in "Run, 3", but it does not start with one.
func countTitles(rows [][]Datum) int {
	start := slices.IndexFunc(rows, func(row []Datum) bool { return isNumeric(firstFilled(row)) })
	if start < 0 {
		start = slices.IndexFunc(rows, hasNumber) // each row starts with its name
	}
	if start < 0 {
		return len(rows)
	}
	for start > 0 && hasNumber(rows[start-1]) {
		start--
	}
	return start
}

func hasNumber(row []Datum) bool { return slices.ContainsFunc(row, isNumeric) }

// dropRemarks passes over each column that has words but no number, such as the names of the
// rows. In a table of one row, a word is as likely to be a mistake.
func (r *tableReader) dropRemarks(t *Table) {
	if len(t.Rows) < 2 {
		return
	}
	numbers := map[int]bool{}
	for _, cell := range slices.Concat(t.Rows...) {
		numbers[cell.column] = numbers[cell.column] || isNumeric(cell)
	}
	remarks := map[int]bool{}
	for _, cell := range slices.Concat(t.Rows...) {
		isRemark := isFilled(cell) && !numbers[cell.column]
		if isRemark && !remarks[cell.column] {
			remarks[cell.column] = true
			r.warnf(cell.Pos, "column %d, which starts with %s, has no numbers and is passed over", cell.column, quote(cell.Text))
		}
	}
	inRemarks := func(cell Datum) bool { return remarks[cell.column] }
	t.Heading = slices.DeleteFunc(t.Heading, inRemarks)
	if !slices.ContainsFunc(t.Heading, isFilled) {
		t.Heading = nil
	}
	for i, row := range t.Rows {
		t.Rows[i] = slices.DeleteFunc(row, inRemarks)
	}
	t.Rows = slices.DeleteFunc(t.Rows, func(row []Datum) bool { return len(row) == 0 })
}

// trimMargins drops the columns at each side that hold nothing at all.
func (t *Table) trimMargins() {
	left, right := MaxSize, 0
	for _, row := range append([][]Datum{t.Heading}, t.Rows...) {
		for i, cell := range row {
			if isFilled(cell) {
				left = min(left, i)
				right = max(right, i+1)
			}
		}
	}
	if t.Heading != nil {
		t.Heading = t.Heading[left:min(right, len(t.Heading))]
	}
	for i, row := range t.Rows {
		t.Rows[i] = row[left:min(right, len(row))]
	}
}

// badCell stands on the tape for a cell that is no number. Every machine can punch it, and none can read it.
const badCell = ".."

// tableData takes the numbers of a table row by row.
func tableData(f *File) (Data, Diagnostics) {
	r := &tableReader{file: f}
	table := r.read()
	if table.Heading != nil {
		r.passOver(table.Heading, "heading")
	}
	r.checkWidths(table)

	var data Data
	var text strings.Builder
	for _, cell := range slices.Concat(table.Rows...) {
		switch {
		case !isFilled(cell):
			r.errorf(cell.Pos, "%s is empty, so each number after it would be read in the wrong place; put a number there, such as 0", cell.Cell())
		case cell.Problem != "":
			text.WriteString(badCell)
		default:
			text.WriteString(periodNotation.Replace(cell.figures))
		}
		cell.End = text.Len()
		text.WriteString("\n")
		data.Items = append(data.Items, cell)
	}
	data.Text = text.String()
	return data, Locate(r.said, f)
}

// checkWidths warns of the first row that is longer or shorter than the one above. A heading
// of one cell may as well be a title, so that says nothing of the width.
func (r *tableReader) checkWidths(t Table) {
	rows := t.Rows
	if len(t.Heading) > 1 && slices.ContainsFunc(t.Heading[1:], isFilled) {
		rows = append([][]Datum{t.Heading}, rows...)
		r.checkHeading(t.Heading)
	}
	for i := 1; i < len(rows); i++ {
		above, row := rows[i-1], rows[i]
		last := row[len(row)-1]
		switch {
		case len(row) < len(above):
			r.warnf(last.Pos, "row %d, column %d is missing, since this row is shorter than the one above; the next number is taken from the next row",
				last.Pos.Line, last.column+1)
			return
		case len(row) > len(above):
			extra := row[len(above)]
			r.warnf(extra.Pos, "%s makes this row longer than the one above, and is read as one more number%s", extra.Cell(), r.commaHint())
			return
		}
	}
}

// checkHeading warns of a column without a name, which is often the numbers of the rows.
func (r *tableReader) checkHeading(heading []Datum) {
	for _, cell := range heading {
		if !isFilled(cell) {
			r.warnf(cell.Pos, "column %d has no heading, but its numbers are read with the rest", cell.column)
			return
		}
	}
}

func (r *tableReader) commaHint() string {
	if r.separator != ',' {
		return ""
	}
	return "; a comma parts cells here, so take out any thousands separator, and write a decimal comma as a point"
}
