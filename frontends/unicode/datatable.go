package unicode

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/data"
	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// In a table each column is a list, and its heading is the name:
//
//	N,X
//	3,1.5
//	,2.5
//	,4

var (
	// A name may have a unit or a subscript after it, as in X (cm) or X(I). X(2) would be one element.
	columnName = lazy.Pattern(`^([A-Z][A-Z\d]*) *(?:[(\[] *[^\d ].*[)\]])?$`)
	// A file that starts with a list or a directory is no table, whatever its name.
	startsAsLists = lazy.Pattern(`(?i)^\s*(?:\w+ *= *[-+.\d]|LOCATIONS +OF +VARIABLES\b|(?:TAPE|UNISERVO) +\d+[\s.]+\w+ *=)`)
)

func isTable(f *source.File) bool {
	return source.IsTable(f.Name) && !startsAsLists().MatchString(f.Text)
}

func placeOf(cell source.Datum) lexer.Position { return data.Place(cell.Pos, 1) }

// readTable returns a list for each column.
func (c *compilation) readTable(f *source.File) (lists []*dataList) {
	table, said := source.ReadTable(f)
	data.Tell(said, 1, &c.Report)
	if table.Heading == nil && len(table.Rows) > 0 {
		c.errorf(placeOf(table.Rows[0][0]), "this table has no heading; put a row above the numbers, with the name of a variable over each column")
		return nil
	}
	named := map[string]bool{}
	for i, cells := range columnsOf(table) {
		if i >= len(table.Heading) || table.Heading[i].Text == "" {
			c.refuseUnheaded(cells)
			continue
		}
		heading := table.Heading[i]
		m := columnName().FindStringSubmatch(strings.ToUpper(heading.Text))
		switch {
		case m == nil:
			c.errorf(placeOf(heading), "the heading %q at %s is not the name of a variable; write the name alone, with all its values below it",
				syntax.Excerpt(heading.Text), heading.Cell())
		case named[m[1]]:
			c.errorf(placeOf(heading), "%s already has a column; put all its values in one, the last subscript running fastest", m[1])
		case len(cells) == 0:
			c.errorf(placeOf(heading), "%s, at %s, has no values below it", m[1], heading.Cell())
		default:
			named[m[1]] = true
			name := textAt(m[1], placeOf(heading))
			lists = append(lists, &dataList{name: name, tape: valuesTape, values: c.columnValues(cells, table.Rows)})
		}
	}
	return lists
}

// A columnCell is one that is not empty.
type columnCell struct {
	source.Datum
	row, column int // in the table's Rows
}

func columnsOf(table source.Table) [][]columnCell {
	columns := make([][]columnCell, len(table.Heading))
	for row, cells := range table.Rows {
		for column, cell := range cells {
			if column == len(columns) {
				columns = append(columns, nil)
			}
			if cell.Text != "" {
				columns[column] = append(columns[column], columnCell{cell, row, column})
			}
		}
	}
	return columns
}

func (c *compilation) refuseUnheaded(cells []columnCell) {
	if len(cells) > 0 {
		c.errorf(placeOf(cells[0].Datum), "%s has no heading above it; name its variable there, or take out the comma if it is part of a number", cells[0].Cell())
	}
}

// columnValues returns the numbers of a column. It may end before the others, but must have no gap.
func (c *compilation) columnValues(cells []columnCell, rows [][]source.Datum) (values []datum) {
	nextRow := 0
	for _, cell := range cells {
		if cell.row > nextRow {
			c.refuseGap(rows[nextRow], cell.column)
		}
		if cell.Problem != "" {
			c.errorf(placeOf(cell.Datum), "%s", cell.Problem)
		}
		values = append(values, datum{number: cell.Value, at: placeOf(cell.Datum)})
		nextRow = cell.row + 1
	}
	return values
}

func (c *compilation) refuseGap(row []source.Datum, column int) {
	const advice = "but there are values below it; put a number there, such as 0"
	if column < len(row) {
		c.errorf(placeOf(row[column]), "%s is empty, %s", row[column].Cell(), advice)
		return
	}
	last := row[len(row)-1]
	c.errorf(placeOf(last), "a cell is missing after %s, %s", last.Cell(), advice)
}
