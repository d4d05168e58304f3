package unicode

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

var (
	dataName = syntax.Pattern(`^(\w+) *=`)
	dataWord = syntax.Pattern(`^[^\s,]+`)
	// A value may have its power of ten as the programs print it, or as E.
	dataValue = syntax.Pattern(`^([+-]?(?:\d+\.?\d*|\.\d+))(?:E([+-]?\d+)|\(([+-]?\d+)\))?$`)
	// Two whole numbers joined by a comma, and no more, look like one number.
	decimalComma = syntax.Pattern(`[\s=][+-]?(\d{1,20}),(\d{1,20})(?:[E(]|,?(?:\s|$))`)
)

// A dataReader goes through the data a word at a time.
type dataReader struct {
	*scope
	rest  text
	lines map[string]int // on which each name was given its values

	// The list in hand.
	begun bool // there has been a name, or a complaint that there was none
	name  string
	into  *ir.Var // nil if its values are to be passed over
	tight bool    // one of its commas has a digit straight after it
}

// preset reads lines of NAME = v, v, ... and puts the values in store (chapter V).
func (s *scope) preset(f *source.File) {
	data := capitals(f)
	d := &dataReader{scope: s, rest: data.trimmed(), lines: map[string]int{}}
	for d.rest.string != "" && !s.Full() {
		d.rest = d.rest.from(d.next()).trimmed()
	}
	d.endList()
	if !s.Failed() {
		s.warnOfDecimalComma(data)
	}
}

// next deals with a name, a comma or a value, and returns its size.
func (d *dataReader) next() int {
	if m := dataName().FindStringSubmatch(d.rest.string); m != nil {
		d.endList()
		d.beginList(m[1])
		return len(m[0])
	}
	word := dataWord().FindString(d.rest.string)
	if word == "" {
		d.comma()
		return 1
	}
	m := dataValue().FindStringSubmatch(word)
	if !d.begun || m == nil && word != "." {
		d.errorf(d.rest.start(), "%q is not what is wanted here: the data is lines such as A = 1, -2.5, 3.0(-4)", syntax.Excerpt(word))
		d.begun = true
		d.into = nil
		line, _, _ := strings.Cut(d.rest.string, "\n")
		return len(line)
	}
	if m != nil && d.into != nil {
		d.addValue(m[1], cmp.Or(m[2], m[3], "0"))
	}
	return len(word)
}

func (d *dataReader) beginList(name string) {
	d.begun = true
	d.name = name
	d.tight = false
	d.into = d.input(d.rest.slice(0, len(name)))
	if line := d.lines[name]; line > 0 {
		d.errorf(d.rest.start(), "%s already has its values, at line %d", name, line)
		d.into = nil
	}
	d.lines[name] = d.rest.start().Line
}

func (d *dataReader) endList() {
	if d.into != nil && len(d.into.Init) == 0 {
		at := syntax.LineStart(d.rest.start().Filename, d.lines[d.name])
		d.errorf(at, "%s has no values after its =", d.name)
	}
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
	v, err := strconv.ParseFloat(digits+"e"+power, 64)
	if err != nil {
		d.errorf(at, "this value is too large")
	}
	d.into.Init = append(d.into.Init, &ir.Const{Pos: syntax.At(at), Value: v})
	room := max(d.into.Len, 1)
	if len(d.into.Init) <= room {
		return
	}
	hint := ""
	if d.tight {
		hint = "; a comma separates values, so change any decimal comma to a decimal point"
	}
	d.errorf(at, "too many values: %s has room for %d%s", d.name, room, hint)
	d.into = nil
}

// warnOfDecimalComma finds the first pair such as 3,14, which has been read as two values.
func (s *scope) warnOfDecimalComma(data text) {
	m := decimalComma().FindStringSubmatchIndex(data.string)
	if m == nil {
		return
	}
	before, after := data.string[m[2]:m[3]], data.string[m[4]:m[5]]
	s.Warnf(data.from(m[3]).start(),
		"a comma separates values; if this is a decimal comma write %[1]s.%[2]s, and if two values %[1]s, %[2]s", before, after)
}

// input returns the variable that the data names, or nil after an error.
func (s *scope) input(name text) *ir.Var {
	v := s.scalars[name.string]
	if t := s.tables[name.string]; t != nil && t.isFunction() {
		s.errorf(name.start(), "%s is a function, whose values must be computed; only a subscripted variable can be given as data", t.name)
		return nil
	} else if t != nil {
		v = t.values
	}
	if v != nil {
		s.given[v] = true
		return v
	}
	// A name that only an equation never computed mentions is known, but has no place.
	mentioned := false
	for _, e := range s.equations {
		e.walk(func(r *reference) bool {
			mentioned = mentioned || r.Name == name.string
			return true
		})
	}
	hint := ""
	known := slices.Concat(slices.Sorted(maps.Keys(s.scalars)), slices.Sorted(maps.Keys(s.tables)))
	if near := syntax.Nearest(name.string, known); len(near) > 2 {
		hint = "; did you mean " + near + "?"
	}
	if !mentioned {
		s.missing(name.start(), "unknown name: the program has no variable %s%s", syntax.Excerpt(name.string), hint)
	}
	return nil
}
