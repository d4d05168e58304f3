package source

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// Data is a file of numbers, made ready to be read one after another.
type Data struct {
	// Text is what goes through the tape reader. Its numbers are in the period's
	// notation, with a comma before a power of ten.
	Text  string
	Items []Datum
}

// A Datum is one word of data, or one cell of a table.
type Datum struct {
	Pos     ir.Pos // in the user's file
	Text    string // as it is written there
	Value   float64
	Problem string // why it is not a number, or "" if it is one
	End     int    // the offset in [Data.Text] just after it

	column  int    // in its table, counting from 1
	figures string // a cell's number, with a decimal point
}

// ReadData reads a table row by row, if the file's name says that it is one, and otherwise the
// words of its [DataText]. A word that is no number is not an error, since it may never be read.
func ReadData(f *File) (Data, Diagnostics) {
	if IsTable(f.Name) {
		return tableData(f)
	}
	return plainData(f), commaWarning(f)
}

// figures matches a number without its power of ten.
const figures = `[+-]?(?:\d+\.?\d*|\.\d+)`

var (
	dataWord   = lazy.Pattern(`\S*, *\S+|\S+`)
	dataNumber = lazy.Pattern(`^(` + figures + `)(?:[eE]([+-]?\d+)|, *([+-]?\d+)\.?)?$`)

	// periodNotation changes no column, so a complaint from the punch still has the right one.
	periodNotation = strings.NewReplacer("e", ",", "E", ",")
)

func plainData(f *File) Data {
	var data Data
	var text strings.Builder
	at := ir.Pos{File: f.Name}
	for line := range strings.Lines(DataText(f.Text, 1)) {
		at.Line++
		at.Col = 1
		copied := 0
		for _, span := range dataWord().FindAllStringIndex(line, -1) {
			gap, word := line[copied:span[0]], line[span[0]:span[1]]
			at.Col += len(gap)
			item := plainDatum(at, word)
			if dataNumber().MatchString(word) {
				word = periodNotation.Replace(word)
			}
			text.WriteString(gap + word)
			item.End = text.Len()
			data.Items = append(data.Items, item)
			at.Col += utf8.RuneCountInString(word)
			copied = span[1]
		}
		text.WriteString(line[copied:])
	}
	data.Text = text.String()
	return data
}

func plainDatum(at ir.Pos, word string) Datum {
	item := Datum{Pos: at, Text: word}
	m := dataNumber().FindStringSubmatch(word)
	if m == nil {
		item.Problem = fmt.Sprintf("%s in the data is not a number such as -12.5, 2.5E-5 or 2.5,-5", quote(word))
		if strings.ContainsAny(word, ",;") {
			item.Problem += " (if this file is a table, end its name in .csv)"
		}
		return item
	}
	number := m[1]
	if power := m[2] + m[3]; power != "" {
		number += "e" + power
	}
	item.setValue(number)
	return item
}

// setValue takes a number that is known to be well formed.
func (d *Datum) setValue(number string) {
	value, err := strconv.ParseFloat(number, 64)
	if err != nil {
		d.Problem = quote(d.Text) + " in the data is too large for any machine"
		return
	}
	d.Value = value
}

// TooFewValues words the warning for data that fills only part of an array.
func TooFewValues(name string, given, room int) string {
	return fmt.Sprintf("too few values: %s has room for %d, but the data gives %d, so the rest start at 0", name, room, given)
}

// quote shows the start of a word or a row in a message.
func quote(text string) string {
	const room = 40
	if runes := []rune(text); len(runes) > room {
		text = string(runes[:room]) + "..."
	}
	return strconv.Quote(text)
}

// raisedPoints are what a decimal point may become when it is copied from a printed page.
const raisedPoints = "\u00b7\u2219\u22c5\u2022\u0387\u2027\u2e31\u30fb\u02d9"

func plainPoint(r rune) rune {
	if strings.ContainsRune(raisedPoints, r) {
		return '.'
	}
	return r
}

// The Mark I prints zero as a sign and a point.
var dataSigns = strings.NewReplacer("\t", " ", "\f", " ", "+. ", "+0 ", "-. ", "-0 ", "+.\n", "+0\n", "-.\n", "-0\n")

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
		data.WriteString(dataSigns.Replace(strings.Map(plainPoint, line) + "\n"))
	}
	return data.String()
}
