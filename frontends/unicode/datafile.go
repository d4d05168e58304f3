package unicode

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// A data file is lists of NAME = v, v, ... It may start with the directory of chapter V, and
// a line TAPE n may say on which Uniservo the lists after it are:
//
//	LOCATIONS OF VARIABLES
//	X(5), A(4)
//	TAPE 4
//	A = 1, -2.5, 3.0(-4)
//	TAPE 5
//	X = 2

var (
	directoryHeading = lazy.Pattern(`^LOCATIONS +OF +VARIABLES\b`)
	directoryEntry   = lazy.Pattern(`^(\w+) *\( *(\d+) *\)`)
	tapeLine         = lazy.Pattern(`^(?:TAPE|UNISERVO) +(\d+)(?: *\.)?(?:\s|$)`)
	tapeEnd          = lazy.Pattern(`^END +OF +TAPE\b`)

	dataName = lazy.Pattern(`^(\w+) *=`)
	dataWord = lazy.Pattern(`^[^\s,]+`)
	// A value may have its power of ten as the programs print it, or as E.
	dataValue = lazy.Pattern(`^([+-]?(?:\d+\.?\d*|\.\d+))(?:E([+-]?\d+)|\(([+-]?\d+)\))?$`)
	// Two whole numbers joined by a comma, and no more, look like one number.
	decimalComma = lazy.Pattern(`[\s=][+-]?(\d{1,20}),(\d{1,20})(?:[E(]|,?(?:\s|$))`)
)

// valuesTape is the Uniservo for a list that the file does not place.
const valuesTape = 2

// A dataList is a name and its values.
type dataList struct {
	name   text
	tape   int
	values []datum

	claimed int // in a trial, how many values it says that it has
}

type datum struct {
	number float64
	at     lexer.Position
	tight  bool // an earlier comma in its list has a digit straight after it
}

// A location is an entry in the directory.
type location struct {
	name text
	tape int
}

// A dataReader goes through a data file a word at a time.
type dataReader struct {
	*compilation
	rest      text
	directory map[string]location // nil if the file has none
	tape      int                 // that the last TAPE line named, or 0
	lines     map[string]int      // on which each name was given its values
	lists     []*dataList

	list    *dataList // the one in hand, if any
	spoiled bool      // there has been a complaint, so values are passed over until the next name
	tight   bool
}

// readData returns the lists of a data file. It needs no program.
func (c *compilation) readData(f *source.File) []*dataList {
	if isTable(f) {
		return c.readTable(f)
	}
	d := &dataReader{compilation: c, rest: capitals(f).trimmed(), lines: map[string]int{}}
	d.readDirectory()
	for d.rest.string != "" && !c.Full() {
		d.skip(d.next())
	}
	d.endList()
	for name, entry := range d.directory {
		if d.lines[name] == 0 {
			c.errorf(entry.name.start(), "the directory has %s on tape %d, but no line %s = ... gives its values", name, entry.tape, name)
		}
	}
	return d.lists
}

func (d *dataReader) skip(size int) { d.rest = d.rest.from(size).trimmed() }

func (d *dataReader) readDirectory() {
	heading := directoryHeading().FindString(d.rest.string)
	if heading == "" {
		return
	}
	d.directory = map[string]location{}
	for d.skip(len(heading)); !d.Full(); {
		d.skip(len(d.rest.string) - len(strings.TrimLeft(d.rest.string, ",. \n")))
		m := directoryEntry().FindStringSubmatch(d.rest.string)
		if m == nil {
			return
		}
		name := m[1]
		if _, listed := d.directory[name]; listed {
			d.errorf(d.rest.start(), "%s is already in the directory", name)
		}
		d.directory[name] = location{d.rest.slice(0, len(name)), d.tapeNumber(m[2])}
		d.skip(len(m[0]))
	}
}

func (d *dataReader) tapeNumber(digits string) int {
	tape, _ := strconv.Atoi(digits)
	if tape < 1 || tape > lastTape {
		d.errorf(d.rest.start(), "the Uniservos are numbered from 1 to %d", lastTape)
	}
	return tape
}

// next deals with a name, a line about a tape, a comma or a value, and returns its size.
func (d *dataReader) next() int {
	if m := dataName().FindStringSubmatch(d.rest.string); m != nil {
		d.endList()
		d.beginList(d.rest.slice(0, len(m[1])))
		return len(m[0])
	}
	if m := tapeLine().FindStringSubmatch(d.rest.string); m != nil {
		d.endList()
		d.tape = d.tapeNumber(m[1])
		return len(m[0])
	}
	if end := tapeEnd().FindString(d.rest.string); end != "" {
		d.endList()
		d.tape = 0
		return len(end)
	}
	word := dataWord().FindString(d.rest.string)
	m := dataValue().FindStringSubmatch(word)
	switch {
	case word == "":
		d.comma()
		return 1
	case word == ".", m != nil && d.spoiled:
	case m != nil && d.list != nil:
		d.addValue(m[1], cmp.Or(m[2], m[3], "0"))
	default:
		return d.refuseLine(word)
	}
	return len(word)
}

// refuseLine complains of a word, and returns the size of the rest of its line.
func (d *dataReader) refuseLine(word string) int {
	form := "the data is lines such as A = 1, -2.5, 3.0(-4)"
	if d.directory != nil && len(d.lines) == 0 {
		form = "the directory is entries such as X(5), A(4), and then " + form
	}
	d.errorf(d.rest.start(), "%q is not what is wanted here: %s", syntax.Excerpt(word), form)
	d.spoiled = true
	line, _, _ := strings.Cut(d.rest.string, "\n")
	return len(line)
}

func (d *dataReader) beginList(name text) {
	d.list = &dataList{name: name, tape: d.tapeFor(name.string)}
	d.spoiled = false
	d.tight = false
	if line := d.lines[name.string]; line > 0 {
		d.errorf(name.start(), "%s already has its values, at line %d", name.string, line)
		d.spoiled = true
	} else {
		d.lists = append(d.lists, d.list)
	}
	d.lines[name.string] = name.start().Line
}

// tapeFor returns the Uniservo for the list that starts here.
func (d *dataReader) tapeFor(name string) int {
	entry, listed := d.directory[name]
	switch {
	case d.directory == nil:
		return cmp.Or(d.tape, valuesTape)
	case !listed:
		d.errorf(d.rest.start(), "%s is not in the directory; add it there, as in %s(%d)", name, name, cmp.Or(d.tape, valuesTape))
	case d.tape != 0 && d.tape != entry.tape:
		d.errorf(d.rest.start(), "the directory has %s on tape %d, but this is tape %d", name, entry.tape, d.tape)
	}
	return entry.tape
}

func (d *dataReader) endList() {
	if d.list != nil && !d.spoiled && len(d.list.values) == 0 {
		name := d.list.name
		d.errorf(syntax.LineStart(name.start().Filename, name.start().Line), "%s has no values after its =", name.string)
	}
	d.list = nil
}

func (d *dataReader) comma() {
	after := d.rest.from(1)
	if after.string != "" && syntax.IsDigit(after.string[0]) {
		d.tight = true
	}
	if strings.HasPrefix(after.trimmed().string, ",") {
		d.errorf(d.rest.start(), "a value is missing between two commas; write 0")
	}
}

func (d *dataReader) addValue(digits, power string) {
	at := d.rest.start()
	number, err := strconv.ParseFloat(digits+"e"+power, 64)
	if err != nil {
		d.errorf(at, "this value is too large")
	}
	d.list.values = append(d.list.values, datum{number, at, d.tight})
}

// warnOfDecimalComma finds the first pair such as 3,14, which has been read as two values.
func (c *compilation) warnOfDecimalComma(f *source.File) {
	if isTable(f) || !strings.Contains(f.Text, ",") {
		return
	}
	data := capitals(f)
	m := decimalComma().FindStringSubmatchIndex(data.string)
	if m == nil || c.Failed() {
		return
	}
	before, after := data.string[m[2]:m[3]], data.string[m[4]:m[5]]
	c.Warnf(data.from(m[3]).start(),
		"a comma separates values; if this is a decimal comma write %[1]s.%[2]s, and if two values %[1]s, %[2]s", before, after)
}
