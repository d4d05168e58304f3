package mercury

import (
	"strings"

	"github.com/autocode/autocode/frontends/internal/data"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// A dataText is a stretch of data, and the number of its first line in its file.
type dataText struct {
	*source.File
	first int
}

// carryData puts the data in the program. Ordinarily it is carried as numbers, which is
// quick, and works on every machine. But machine orders that read the tape must
// find the characters there, so then it is punched after the program as it stands.
func (l *lowering) carryData() {
	asText := l.hasOrder((*order).readsTape)
	for _, text := range l.dataTexts {
		if asText {
			l.punchData(text)
		} else {
			l.data.Add(text.File, text.first, &l.Report)
		}
	}
	l.data.Read(l.out) // so that the numbers are kept even if nothing reads them
	l.noteRows()
}

// noteRows records how the carried numbers were set out in lines.
func (l *lowering) noteRows() {
	var row *ir.Directive
	for _, v := range l.out.Vars { // there are no others yet
		for _, number := range v.Init {
			pos := number.(*ir.Const).Pos
			if row == nil || row.File != pos.File || row.Line != pos.Line {
				row = &ir.Directive{Pos: pos, Word: "data", Numbers: []int{0}}
				l.Emit(row)
			}
			row.Numbers[0]++
		}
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
