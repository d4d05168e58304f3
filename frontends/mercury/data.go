package mercury

import (
	"cmp"
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/data"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// A dataText is a stretch of data, and the number of its first line in its file.
type dataText struct {
	*source.File
	first int
	bare  bool // it follows a chapter 0 without an arrow
}

// carryData puts the data in the program. Ordinarily it is carried as numbers, which is
// quick, and works on every machine. But machine orders that read the tape must
// find the characters there, so then it is punched after the program as it stands.
func (l *lowering) carryData() {
	asText := l.hasOrder((*order).readsTape)
	var arrows []*ir.Directive
	for _, text := range l.dataTexts {
		if asText || !text.bare {
			pos := ir.Pos{File: text.Name, Line: text.first - 1, Col: 1}
			arrows = append(arrows, &ir.Directive{Pos: pos, Word: "data", Numbers: []int{0}})
		}
		if asText {
			l.punchData(text)
		} else {
			l.data.Add(text.File, text.first, &l.Report)
		}
	}
	l.data.Read(l.out) // so that the numbers are kept even if nothing reads them
	l.noteRows(arrows)
}

// noteRows records how the carried numbers were set out in lines, with an empty row for each arrow.
func (l *lowering) noteRows(arrows []*ir.Directive) {
	rows := arrows
	row := &ir.Directive{}
	for _, v := range l.out.Vars { // there are no others yet
		for _, number := range v.Init {
			pos := number.(*ir.Const).Pos
			if row.File != pos.File || row.Line != pos.Line {
				row = &ir.Directive{Pos: pos, Word: "data", Numbers: []int{0}}
				rows = append(rows, row)
			}
			row.Numbers[0]++
		}
	}
	file := func(d *ir.Directive) int {
		return slices.IndexFunc(l.dataTexts, func(text dataText) bool { return text.Name == d.File })
	}
	slices.SortStableFunc(rows, func(a, b *ir.Directive) int { return cmp.Or(file(a)-file(b), a.Line-b.Line) })
	for _, row := range rows {
		l.Emit(row)
	}
}

func (l *lowering) punchData(text dataText) {
	punched := data.Read(text.File, text.first, &l.Report).Text
	pos := ir.Pos{File: text.Name, Line: text.first, Col: 1}
	for line := range strings.Lines(punched) {
		l.out.Data = append(l.out.Data, &ir.Text{Pos: pos, Text: line})
		pos.Line++
	}
}
