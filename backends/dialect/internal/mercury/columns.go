package mercury

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A table's headings are spaced here to stand over numbers as print sets those out:
// a place for the sign, the figures, and two spaces.
const (
	signWidth     = 1
	gapWidth      = 2
	floatingWidth = len("1.") + floatingPlaces + len(",-12")
)

// A column is one of a table. The widths leave out the sign and the gap.
type column struct {
	places   []int // of its prints, in the body
	headings []string
	figures  int // of a whole number; 0 for the floating form
	width    int
}

// alignColumns deals with each text that comes from the same line of the source as some rows of values.
func (w *mercury) alignColumns() {
	tables := w.tables()
	padding := map[int]int{} // the spaces that are to follow a print
	for i, s := range w.Body {
		text, ok := s.(*ir.Text)
		if !ok {
			continue
		}
		columns := tables[lineOf(text.Pos)]
		title, found := takeHeadings(text.Text, columns)
		if !found {
			continue
		}
		for k, c := range columns {
			w.widen(c)
			for _, place := range c.places {
				if c.figures == 0 && k < len(columns)-1 {
					padding[place] = c.width - floatingWidth
				}
			}
		}
		w.Body[i] = &ir.Text{Pos: text.Pos, Text: title + headingRows(columns)}
	}
	place := 0
	w.Rewrite(func(s ir.Stmt) {
		w.Emit(s)
		if padding[place] > 0 {
			w.Text(strings.Repeat(" ", padding[place]))
		}
		place++
	})
}

func lineOf(pos ir.Pos) ir.Pos { return ir.Pos{File: pos.File, Line: pos.Line} }

// tables returns the columns that each line of the source prints.
func (w *mercury) tables() map[ir.Pos][]*column {
	tables := map[ir.Pos][]*column{}
	k := 0
	for i, s := range w.Body {
		print, ok := s.(*ir.Print)
		if !ok || print.Format != "" {
			continue
		}
		line := lineOf(print.Pos)
		places, _ := core.Constant(print.Args[1])
		if k == len(tables[line]) {
			tables[line] = append(tables[line], &column{figures: int(places)})
		}
		c := tables[line][k]
		c.places = append(c.places, i)
		if places == 0 || c.figures == 0 {
			c.figures = 0
		} else {
			c.figures = max(c.figures, int(places))
		}
		k++
		if !printsAgain(w.Body[i+1:], print.Pos) {
			k = 0
		}
	}
	return tables
}

// In the IR a table's text is a line for its title, and then lines of headings in this form.
const (
	headingGap = "  "
	noHeading  = "-"
)

// takeHeadings shares out the lines that follow the title, if each has a heading for every column.
func takeHeadings(text string, columns []*column) (title string, found bool) {
	title, rest, _ := strings.Cut(text, "\n")
	var rows [][]string
	for _, line := range core.CaptionLines(rest) {
		row := strings.Split(line, headingGap)
		if len(row) != len(columns) {
			return "", false
		}
		rows = append(rows, row)
	}
	for k, c := range columns {
		c.headings = nil
		for _, row := range rows {
			if row[k] == noHeading {
				row[k] = ""
			}
			c.headings = append(c.headings, row[k])
		}
	}
	return title + "\n", rows != nil
}

// widen makes a column as wide as its headings, and has all its prints agree.
func (w *mercury) widen(c *column) {
	c.width = c.figures
	if c.figures == 0 {
		c.width = floatingWidth
	}
	for _, heading := range c.headings {
		c.width = max(c.width, len([]rune(heading)))
	}
	layout := []ir.Expr{ir.IntConst(c.width), ir.IntConst(0)}
	if c.figures == 0 {
		layout = []ir.Expr{ir.IntConst(0), ir.IntConst(floatingPlaces)}
	}
	for _, place := range c.places {
		print := w.Body[place].(*ir.Print)
		w.Body[place] = &ir.Print{Pos: print.Pos, Args: slices.Concat(print.Args[:1], layout)}
	}
}

// headingRows sets a heading over the last figure of a whole number, and over the first of any other.
func headingRows(columns []*column) string {
	var rows strings.Builder
	for row := range columns[0].headings {
		line := ""
		for _, c := range columns {
			heading := c.headings[row]
			spare := strings.Repeat(" ", c.width-len([]rune(heading)))
			if c.figures == 0 {
				heading += spare
			} else {
				heading = spare + heading
			}
			line += strings.Repeat(" ", signWidth) + heading + strings.Repeat(" ", gapWidth)
		}
		rows.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return rows.String()
}
