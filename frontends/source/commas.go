package source

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// Outside a table, a comma in data starts a power of ten. This file finds those that seem to mean something else.

// commaWarning returns at most one warning, since one mistake is likely to run through the file.
func commaWarning(f *File) Diagnostics {
	if !strings.Contains(f.Text, ",") {
		return nil
	}
	if warning := DecimalCommas(f); warning != nil {
		return warning
	}
	return looksLikeTable(f)
}

var doubtfulComma = lazy.Pattern(`(?:^| )[+-]?(\d{1,20})(,) *(\d{1,20})\b`)

// DecimalCommas warns of the first number such as 3,14 in the [DataText] of a file.
// To Mercury and the Mark I that is sound, and means 3×10¹⁴; but one who means that
// seldom leaves out both the point and the sign of the power.
func DecimalCommas(f *File) Diagnostics {
	const advice = "a comma in data starts a power of ten; " +
		"if this is a decimal comma write %[1]s.%[2]s, if two numbers %[1]s %[2]s, and if a power %[1]s,+%[2]s; " +
		"if the file is a table, end its name in .csv"
	for i, line := range strings.Split(DataText(f.Text, 1), "\n") {
		m := doubtfulComma().FindStringSubmatchIndex(line)
		if m == nil {
			continue
		}
		before, comma, after := line[m[2]:m[3]], m[4], line[m[6]:m[7]]
		at := ir.Pos{File: f.Name, Line: i + 1, Col: 1 + utf8.RuneCountInString(line[:comma])}
		return Diagnostics{{Pos: at, Warning: true, Line: f.Line(at.Line), Message: fmt.Sprintf(advice, before, after)}}
	}
	return nil
}

// commaRow matches a line of two numbers with a comma between, as a spreadsheet writes it. A
// number that Mercury has printed does not match, since two spaces follow it.
var commaRow = lazy.Pattern(`^ *(` + figures + `), *(-?\d+) ?$`)

// looksLikeTable warns of the first line such as 1.5,2. One such as 2.5,-5 is the
// usual way to write a small number, so it takes two of those together to look like a table.
func looksLikeTable(f *File) Diagnostics {
	const advice = "this looks like a row of a table, but here a comma starts a power of ten, so it is read as the one number %[1]sE%[2]s; " +
		"for a table end the file's name in .csv, for two numbers write %[1]s %[2]s, and for one write %[1]sE%[2]s"
	var first Diagnostics // the warning for the row before, if it was one
	for i, line := range strings.Split(DataText(f.Text, 1), "\n") {
		if strings.TrimSpace(line) == "" {
			continue
		}
		m := commaRow().FindStringSubmatch(line)
		if m == nil {
			first = nil
			continue
		}
		if first != nil {
			return first
		}
		at := ir.Pos{File: f.Name, Line: i + 1, Col: 1 + strings.Index(line, ",")}
		first = Diagnostics{{Pos: at, Warning: true, Line: f.Line(at.Line), Message: fmt.Sprintf(advice, m[1], m[2])}}
		if !strings.HasPrefix(m[2], "-") {
			return first
		}
	}
	return nil
}
