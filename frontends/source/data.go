package source

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/ir"
)

// The Mark I prints zero as a sign and a point.
var dataSigns = strings.NewReplacer("\t", " ", "\f", " ", "·", ".", "+. ", "+0 ", "-. ", "-0 ", "+.\n", "+0\n", "-.\n", "-0\n")

// DataText returns the data in a text, which starts at line number first and ends
// with the text or at a line that holds only an arrow. Comments, from // to the end
// of a line, are dropped. Everything keeps its line and column, and the last line
// is ended, since that is what ends its last number.
func DataText(text string, first int) string {
	var data strings.Builder
	number := 0
	for line := range strings.Lines(text) {
		number++
		if number < first {
			line = ""
		}
		line, _, _ = strings.Cut(strings.TrimSuffix(line, "\n"), "//")
		if mark := strings.TrimSpace(line); mark == "->" || mark == "→" {
			break
		}
		data.WriteString(dataSigns.Replace(line + "\n"))
	}
	return data.String()
}

var doubtfulComma = regexp.MustCompile(`(?:^| )[+-]?(\d{1,20})(,) *(\d{1,20})\b`)

// DecimalCommas warns of the first number such as 3,14 in the [DataText] of a file.
// To Mercury and the Mark I that is sound, and means 3×10¹⁴; but one who means that
// seldom leaves out both the point and the sign of the power.
func DecimalCommas(f *File) Diagnostics {
	const advice = "a comma in data starts a power of ten; " +
		"if this is a decimal comma write %[1]s.%[2]s, if two numbers %[1]s %[2]s, and if a power %[1]s,+%[2]s"
	for i, line := range strings.Split(DataText(f.Text, 1), "\n") {
		m := doubtfulComma.FindStringSubmatchIndex(line)
		if m == nil {
			continue
		}
		before, comma, after := line[m[2]:m[3]], m[4], line[m[6]:m[7]]
		at := ir.Pos{File: f.Name, Line: i + 1, Col: 1 + utf8.RuneCountInString(line[:comma])}
		return Diagnostics{{Pos: at, Warning: true, Line: f.Line(at.Line), Message: fmt.Sprintf(advice, before, after)}}
	}
	return nil
}
