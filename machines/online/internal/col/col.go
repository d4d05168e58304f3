// Package col is the Card Oriented Language of the On-Line System of 1971. Level I works on strings,
// level II on one record at a time as a keypunch would, and level III on files of records.
package col

import (
	"encoding/binary"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/autocode/autocode/machines/online/internal/basic"
	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

const (
	maxLength  = 254 // of a string or a record
	maxRecords = 100_000
)

// cardColumns is the length of a record, until CTX changes it.
const cardColumns = 80

// A System is one console's strings, buffers and files.
type System struct {
	storage
	basic    basic.System
	dataSets map[string]string
	now      func() time.Time

	search, comparison int // level I's pointer, and the result of its EVAL
	keypunch
}

type storage struct {
	levelzero.Integers
	Active, Save text // level I's strings
	Strings      map[string]text
	RecordLength int
	DrumCard     text
	Files        [2]file // the active one first
}

type file struct {
	Records []text
	Marker  int
}

// New returns a console with nothing stored. Level IV can load the data sets, which are lines of text.
func New(dataSets map[string]string, now func() time.Time) *core.Console {
	s := &System{storage: storage{RecordLength: cardColumns}, dataSets: dataSets, now: now, keypunch: keypunch{pointers: [2]int{1, 1}}}
	return &core.Console{System: s, Level: "I", Scope: levelzero.NewScope()}
}

// Mark is part of core.System, as are the methods down to Press.
func (s *System) Mark() func() { return core.Marker(s) }

func (s *System) Storage() any { return &s.storage }

func (s *System) ZeroIsLevel(c *core.Console) bool { return c.Level != "II" }

func (s *System) Holds(c *core.Console) bool {
	if c.Level == "I" {
		return s.comparison >= 0
	}
	return s.Quotient >= 0
}

func (s *System) Check(*core.Console) error {
	if s.RecordLength < 1 || s.RecordLength > maxLength {
		return fmt.Errorf("CONTEXT ERROR: a record has from 1 to %d characters", maxLength)
	}
	for _, f := range s.Files {
		if len(f.Records) > maxRecords {
			return fmt.Errorf("a file has at most %d records", maxRecords)
		} else if f.Marker < 0 || f.Marker > len(f.Records) {
			return errors.New("a file marker is outside its file")
		}
	}
	return nil
}

func (s *System) Press(c *core.Console, k core.Key) {
	o := operation{s, c}
	browsing := s.browsing
	s.browsing = false
	switch {
	case k.Level() != "":
		if !slices.Contains([]string{"0", "I", "II", "III", "IV"}, c.Level) {
			c.Stray(k)
		}
	case k.Does("DISPLAY") && c.Level == core.TypeLevel:
		restore := s.Mark() // for DISPLAY also loads what it shows
		basic.Display(c, k)
		restore()
	case s.basic.Press(c, k, &s.Integers):
	case c.Level == "II" && k.Kind != core.Operator:
		o.keypress(k, browsing)
	case k.Kind != core.Operator:
		c.Stray(k)
	case c.Level == "0" && k.Does("EVAL"):
		s.Quotient = levelzero.Fit(c, o.evaluate())
	case c.Level == "0":
		s.Integers.Press(c, k)
	case c.Level == "I":
		o.onStrings(k)
	case c.Level == "II":
		o.onRecords(k)
	case c.Level == "III":
		c.Spend(len(s.Files[active].Records) + len(s.Files[inactive].Records))
		o.onFiles(k)
	case k.Does("LOAD"):
		o.loadDataSet()
	case k.Does("SUB", "DISPLAY"):
		levelzero.NoBatchSystem(c)
	default:
		c.Stray(k)
	}
	if err := s.Check(c); err != nil {
		c.Fault("%v", err)
	}
}

// An operation is a key being obeyed.
type operation struct {
	*System
	*core.Console
}

// integer takes a level 0 operand and its RETURN.
func (o operation) integer() int {
	n := o.Integer(o.Console)
	o.Take("RETURN")
	return n
}

// integers takes level 0 operands that may be missing.
func (o operation) integers(most int) []int {
	list := o.List(o.Console, most)
	o.Take("RETURN")
	return list
}

// within checks a number that counts from 1.
func (o operation) within(what string, n, last int) int {
	if n == levelzero.Missing {
		o.Want("a " + what)
	} else if n < 1 || n > last {
		o.Fault("there is no %s %d; the last is %d", what, n, last)
	}
	return n
}

// evaluate obeys section 3.10.
func (o operation) evaluate() float64 {
	switch o.TakeSign() {
	case "+":
		return float64(o.comparison)
	case "-": // the code of the first character
		return float64(o.Active.padded(1)[0])
	}
	k := o.Peek()
	if _, stored := o.Strings[k.Letter]; stored || k.IsLetter() {
		return float64(len(o.stored(o.Letter(true))))
	}
	simple, known := map[string]int{
		"CTX": o.RecordLength, ".": len(o.Files[active].Records), "?": o.Files[active].Marker,
		"(": o.pointers[active], ")": o.pointers[save], "RETURN": len(o.Active), ",": o.search,
	}[k.Name]
	if !known && !k.Does("LI") && !k.Is("#", ":") {
		o.Want("CTX, LI, RETURN, a letter, or one of . ? ( ) + , '#' - :")
	}
	o.Next()
	switch {
	case k.Does("LI"):
		return o.convert(10)
	case k.Is("#"):
		return o.convert(16)
	case k.Is(":"): // the first four characters, as a word of System/360
		return float64(int32(binary.BigEndian.Uint32(o.Active.padded(4))))
	}
	return float64(simple)
}

// convert reads the active string as a number. Blanks are passed over, so that a field of a record will do.
func (o operation) convert(base int) float64 {
	n := 0.0
	sign := 1.0
	for _, r := range o.Active.String() {
		digit, err := strconv.ParseUint(string(r), base, 8)
		switch {
		case r == '-':
			sign = -1
		case r == ' ':
		case err != nil:
			o.Fault("OPERATION ABORTED: %q is not a digit", r)
		default:
			n = n*float64(base) + float64(digit)
		}
	}
	return sign * n
}

func (o operation) loadDataSet() {
	names := slices.Sorted(maps.Keys(o.dataSets))
	name := o.characters(true).String()
	// A name may happen to be a key's.
	if _, known := o.dataSets[o.Peek().Name]; known && name == "" {
		name = o.Next().Name
	}
	i := slices.IndexFunc(names, func(n string) bool { return strings.EqualFold(n, name) || name == "" && len(names) == 1 })
	if i < 0 {
		o.Fault("there is no data set %q; those given on the command line are %q", name, names)
	}
	var records []text
	for line := range strings.Lines(o.dataSets[names[i]]) {
		line = strings.TrimRight(line, "\r\n")
		place := fmt.Sprintf("data set %s, line %d", names[i], len(records)+1)
		record, err := encode(untabbed(line))
		if r, ok := errors.AsType[foreign](err); ok {
			o.Fault("%s: %v (%U), in column %d", place, err, rune(r), slices.Index([]rune(line), rune(r))+1)
		}
		if len(record.trimmed()) > maxLength {
			o.Ignore("%s: a record has at most %d characters, and the rest are dropped", place, maxLength)
		}
		records = append(records, record[:min(len(record), maxLength)].trimmed())
	}
	o.insertRecords(len(o.Files[active].Records)+1, records...)
}

// untabbed has blanks as far as each eighth column, in place of tabs.
func untabbed(line string) string {
	var out []rune
	for _, r := range line {
		if r != '\t' {
			out = append(out, r)
		} else {
			out = append(out, []rune(strings.Repeat(" ", 8-len(out)%8))...)
		}
	}
	return string(out)
}

// characters takes what is typed as far as RETURN, which ends the operand.
func (o operation) characters(mayBeNone bool) text {
	var s string
	if !mayBeNone && o.Peek().Letter != "" {
		s = o.Next().Letter
	}
	for o.Peek().Kind >= core.Operand && !o.Peek().IsUnquoted("RETURN", "BACK") {
		s += o.Next().Typed()
	}
	if s == "" && !mayBeNone {
		o.Want("some characters, as in 'text'")
	}
	o.Take("RETURN")
	return o.encoded(s)
}

func (o operation) encoded(s string) text {
	t, err := encode(s)
	if r, ok := errors.AsType[foreign](err); ok {
		o.RefuseCharacter(rune(r), err.Error())
	}
	return t
}
