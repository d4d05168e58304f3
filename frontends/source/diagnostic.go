package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"

	"github.com/autocode/autocode/ir"
)

// A Diagnostic is an error or a warning about a place in a file. A Pos without
// a line stands for the whole file.
type Diagnostic struct {
	Pos     ir.Pos
	Warning bool
	Message string // what is wrong, and how to mend it
	Line    string // the source line, if it is at hand
}

// String returns "file:line:col: error: message", and below it the source line
// and a caret. It does not end with a new line.
func (d Diagnostic) String() string {
	place, kind := d.Pos.File, "error"
	if d.Pos.Line > 0 {
		place += fmt.Sprintf(":%d", d.Pos.Line)
		if d.Pos.Col > 0 {
			place += fmt.Sprintf(":%d", d.Pos.Col)
		}
	}
	if place != "" {
		place += ": "
	}
	if d.Warning {
		kind = "warning"
	}
	text := place + kind + ": " + d.Message
	if d.Line != "" {
		text += "\n" + excerpt(d.Line, d.Pos.Col)
	}
	return text
}

// excerpt shows the part of a line around a column, with a caret under that.
func excerpt(line string, col int) string {
	const indent, gap, room = "    ", "...", 100
	runes := []rune(line)
	for i, r := range runes {
		if unicode.IsControl(r) {
			runes[i] = ' ' // a tab or backspace would move the line from over its caret
		}
	}
	at := min(max(col-1, 0), len(runes))
	from := max(min(at-room/2, len(runes)-room), 0)
	to := min(from+room, len(runes))
	before, after := string(runes[from:at]), string(runes[at:to])
	if from > 0 {
		before = gap + before
	}
	if to < len(runes) {
		after += gap
	}
	if col < 1 {
		return indent + before + after
	}
	return indent + before + after + "\n" + indent + strings.Repeat(" ", displayWidth(before)) + "^"
}

// displayWidth returns the number of columns that s takes on a terminal.
func displayWidth(s string) (n int) {
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}

// Diagnostics is all that was found wrong with a program.
type Diagnostics []Diagnostic

// Error returns the diagnostics one under another.
func (d Diagnostics) Error() string {
	lines := make([]string, len(d))
	for i, one := range d {
		lines[i] = one.String()
	}
	return strings.Join(lines, "\n")
}

// HasErrors reports whether there is anything worse than a warning.
func (d Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(d, func(one Diagnostic) bool { return !one.Warning })
}

// Locate returns d with its source lines filled in, sorted by place. Files come
// in the order given, and any others after them.
func Locate(d Diagnostics, files ...*File) Diagnostics {
	order := func(one Diagnostic) int {
		if i := slices.IndexFunc(files, func(f *File) bool { return f.Name == one.Pos.File }); i >= 0 {
			return i
		}
		return len(files)
	}
	d = slices.Clone(d)
	for i, one := range d {
		if k := order(one); k < len(files) && one.Line == "" {
			d[i].Line = files[k].Line(one.Pos.Line)
		}
	}
	slices.SortStableFunc(d, func(a, b Diagnostic) int {
		return cmp.Or(order(a)-order(b), a.Pos.Line-b.Pos.Line, a.Pos.Col-b.Pos.Col)
	})
	return d
}
