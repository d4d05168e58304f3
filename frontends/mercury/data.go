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
}

func (l *lowering) punchData(text dataText) {
	punched := data.Read(text.File, text.first, &l.Report).Text
	pos := ir.Pos{File: text.Name, Line: text.first, Col: 1}
	for line := range strings.Lines(punched) {
		l.out.Data = append(l.out.Data, &ir.Text{Pos: pos, Text: line})
		pos.Line++
	}
}
