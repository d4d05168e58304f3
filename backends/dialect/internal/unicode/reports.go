package unicode

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// The limits and the usual tape of a WRITE.
const (
	maxColumns     = 5
	usualTape      = 3
	longestHeading = 18
	longestTitle   = 50 // so that the sentence still fits a line
)

// gatherOutput makes one TYPE of the values that are printed one after another. If those are all that
// a loop prints, they are the rows of a table, and the sentence is a WRITE.
func (w *unicodeUnit) gatherOutput() {
	var out []ir.Stmt
	var row *ir.TypeOut
	mayFault := map[*ir.TypeOut]bool{} // after the first value of the row
	w.Analyse()
	for _, s := range w.Body {
		print, isPrint := s.(*ir.Print)
		switch {
		case !isPrint:
			row = nil
			out = append(out, s)
			continue
		case row == nil:
			row = &ir.TypeOut{Pos: print.Pos}
			out = append(out, row)
		case !w.isWithinBounds(print):
			mayFault[row] = true
		}
		row.Columns = append(row.Columns, ir.Column{Value: print.Args[0]})
	}
	w.Body = out
	for _, loop := range slices.Backward(core.Repetitions(w.Body)) {
		w.makeTable(loop, mayFault)
	}
}

func (w *unicodeUnit) isWithinBounds(print *ir.Print) bool {
	element, ok := print.Args[0].(*ir.Elem)
	return !ok || w.Facts.At(print, element.Index).Within(ir.Range(1, element.Array.Len))
}

// makeTable leaves alone a row that may have a fault, since a WRITE would print none of it.
func (w *unicodeUnit) makeTable(loop core.Stretch, mayFault map[*ir.TypeOut]bool) {
	place := slices.IndexFunc(w.Body[loop.First:loop.Last], core.Prints) + loop.First
	if place < loop.First || slices.ContainsFunc(w.Body[place+1:loop.Last], core.Prints) {
		return
	}
	row, ok := w.Body[place].(*ir.TypeOut)
	inRange := slices.ContainsFunc(w.Loops(), func(l core.Loop) bool { return l.Holds(place) })
	if !ok || mayFault[row] || !suitsWrite(row, inRange) {
		return
	}
	table := &ir.Write{Pos: row.Pos, Tape: usualTape, Columns: row.Columns}
	w.Body[place] = table
	if caption := w.captionOf(loop, place); caption >= 0 {
		entitle(table, quotable(core.CaptionLines(w.Body[caption].(*ir.Text).Text)[0]))
		w.Body = slices.Delete(w.Body, caption, caption+1)
	}
}

var wideGap = lazy.Pattern(`  +`)

// entitle makes a caption the headings of a table if wide gaps cut it into one for each column, and otherwise the title.
func entitle(table *ir.Write, caption string) {
	caption = strings.TrimSpace(caption)
	headings := wideGap().Split(caption, -1)
	isUnfit := func(heading string) bool { return length(heading) > longestHeading || !isBalanced(heading) }
	if len(headings) != len(table.Columns) || slices.ContainsFunc(headings, isUnfit) {
		table.Title = caption
		return
	}
	for i, heading := range headings {
		table.Columns[i].Heading = heading
	}
}

// suitsWrite reports whether a WRITE would print just what a TYPE does. Outside the range of a VARY
// it would take each subscript through all its values.
func suitsWrite(row *ir.TypeOut, inRange bool) bool {
	for _, c := range row.Columns {
		element, ok := c.Value.(*ir.Elem)
		if ok && !ir.IsConstant(element.Index) && !inRange {
			return false
		}
	}
	return 1 < len(row.Columns) && len(row.Columns) <= maxColumns
}

// captionOf returns the place of a line of text that is sure to be printed just before the first
// row of a table, and so can be its title; or else -1.
func (w *unicodeUnit) captionOf(loop core.Stretch, row int) int {
	labels := w.LabelPlaces()
	for i := row - 1; i >= 0; i-- {
		switch s := w.Body[i].(type) {
		case *ir.Text:
			lines := core.CaptionLines(s.Text)
			if len(lines) == 1 && length(lines[0]) <= longestTitle {
				return i
			}
			return -1
		case *ir.Label:
			if i < loop.First {
				return -1
			}
		case *ir.Write, *ir.TypeOut, *ir.Stop:
			return -1
		}
		passesRow := func(label string) bool { return labels[label] > row || labels[label] < loop.First }
		if slices.ContainsFunc(ir.Jumps(w.Body[i]), passesRow) {
			return -1
		}
	}
	return -1
}
