package machines

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines/internal/operand"
)

// An Assembly is an assembled program. The blocks of its Image are in order
// of address, and no two of them touch.
type Assembly struct {
	Image   *Image
	Symbols map[string]int
	Defined map[string]int // the line that defines each of the Symbols
	Lines   []Line         // those that make words, in the order of the text
	Data    []byte         // frames for [Model.AppendData]

	// Warnings are for lines that were assembled, but may have been meant another way.
	Warnings []*AssemblyError
}

// A Line is what one line of assembly text made. A filler that had to go before
// its words is a Line of its own, with the same Number.
type Line struct {
	Number  int // counted from 1
	Address int // where the program expects the first word to be
	Words   []Word
	Drum    int // where the first word is loaded on the drum, or -1 if in core
}

// An AssemblyError is a mistake on one line of assembly text.
type AssemblyError struct {
	File    string
	Line    int
	Message string
}

func (e *AssemblyError) Error() string {
	return fmt.Sprintf("%s:%d: error: %s", e.File, e.Line, e.Message)
}

// Assemble translates assembly text. Each line has the form
//
//	label: item ; comment
//
// with any number of labels and every part optional. An item is an order or
// number for [Model.Encode], or one of
//
//	name = N     define a name
//	.machine M   refuse the text for any other machine
//	.title TEXT  name the tape
//	.org N       number what follows from N; at first, from the model's Origin
//	.block N     N zero words; on the drum, skip N words
//	.start N     where the program starts; by default, at its first word in core
//	.drum N      load what follows on the drum from word N; numbering carries on
//	.core        load in core again, from where .drum left off
//	.data "TEXT" punch text, quoted as in Go, after the program for it to read
//	.section ... ignored; a linker may cut the text here
//
// N is a sum of names and numbers, which are decimal, or octal with a leading
// 0. The names in .org, .block and .drum must be defined on earlier lines.
//
// The size of an item that uses a name defined later is found by encoding it
// with a stand-in value. If Encode refuses that, the size is that of the words
// it returns with its error, or else one word.
//
// A model with a WrittenForm also takes the form that its documentation gives.
//
// The error joins an [*AssemblyError] for each mistake, in the order of the text.
func (m *Model) Assemble(file, text string) (*Assembly, error) {
	a := &assembler{model: m, file: file, here: m.Origin, drum: inCore}
	// A compiler's text is long, and has each label on a line of its own. Room for it all saves much copying.
	likely := func(ending string) int { return min(strings.Count(text, ending), m.CoreSize+m.DrumSize) }
	labels := likely(":\n")
	a.Assembly = Assembly{Image: &Image{}, Symbols: make(map[string]int, labels), Defined: make(map[string]int, labels)}
	a.Lines = make([]Line, 0, likely("\n"))
	a.guess = a.lookUpOrGuess

	a.scanText(strings.TrimPrefix(text, "\uFEFF"))
	a.resolveDefinitions()
	a.resolveItems()
	a.resolveShared()
	a.resolveStart()
	a.Image.Core = a.blocks(false)
	a.Image.Drum = a.blocks(true)

	byLine := func(x, y *AssemblyError) int { return cmp.Compare(x.Line, y.Line) }
	slices.SortStableFunc(a.Warnings, byLine)
	if len(a.errors) > 0 {
		slices.SortStableFunc(a.errors, byLine)
		all := make([]error, len(a.errors))
		for i, e := range a.errors {
			all[i] = e
		}
		return nil, errors.Join(all...)
	}
	return &a.Assembly, nil
}

const inCore = -1 // the drum address of what is not on the drum

// An assembler lays out every line in its first pass. The second pass returns
// only to those that used a name before its definition.
type assembler struct {
	Assembly
	model  *Model
	file   string
	errors []*AssemblyError

	number   int  // of the line in hand
	here     int  // the address of the next word
	drum     int  // and its place on the drum, or inCore
	coreHere int  // where .core will resume
	outside  bool // the last line fell outside the store, which has been reported

	guess   func(string) (int, bool) // lookUpOrGuess, bound once
	guessed bool

	definitions, items []deferred
	shared             []deferred // items that go into the word of an earlier line
	start              deferred
}

// A deferred is text that waits for the second pass.
type deferred struct {
	number int
	text   string
	name   string // that a definition defines
	index  int    // of an item in Lines
}

func (a *assembler) errorf(format string, args ...any) {
	a.errors = append(a.errors, &AssemblyError{a.file, a.number, fmt.Sprintf(format, args...)})
}

func (a *assembler) warn(message string) {
	a.Warnings = append(a.Warnings, &AssemblyError{a.file, a.number, message})
}

func (a *assembler) lookUp(name string) (int, bool) {
	n, ok := a.Symbols[name]
	return n, ok
}

// lookUpOrGuess lets an item be sized in the first pass, by giving a stand-in for a name that is defined later.
func (a *assembler) lookUpOrGuess(name string) (int, bool) {
	n, ok := a.Symbols[name]
	if !ok {
		a.guessed = true
		return a.model.Origin, true
	}
	return n, true
}

// scanText is the first pass.
func (a *assembler) scanText(text string) {
	read := a.model.WrittenForm
	if read != nil && read(text, firstPass{a}) {
		return
	}
	for line := range strings.Lines(text) {
		a.number++
		a.scan(line)
	}
}

// scan is the first pass over one line.
func (a *assembler) scan(line string) {
	labels, line := a.model.Labels(a.model.StripComment(line))
	for _, label := range labels {
		if a.declare(label) {
			a.Symbols[label] = a.here
		}
	}
	name, value, isDefinition := operand.Definition(line)
	switch {
	case line == "":
	case isDefinition:
		a.definition(name, value)
	case line[0] == '.':
		name, rest := operand.Name(line[1:])
		a.directive(name, strings.TrimSpace(rest))
	default:
		a.item(line)
	}
}

// declare reports whether name is new.
func (a *assembler) declare(name string) bool {
	if first, ok := a.Defined[name]; ok {
		a.errorf("%s is already defined on line %d", name, first)
		return false
	}
	a.Defined[name] = a.number
	a.checkReserved(name)
	return true
}

func (a *assembler) definition(name, text string) {
	if !a.declare(name) {
		return
	}
	if n, err := operand.Value(text, a.lookUp); err == nil {
		a.Symbols[name] = n
	} else {
		a.definitions = append(a.definitions, deferred{number: a.number, text: text, name: name})
	}
}

func (a *assembler) directive(name, text string) {
	m := a.model
	switch name {
	case "title":
		a.Image.Title = text
	case "data":
		a.data(text)
	case "section":
	case "machine":
		if !strings.EqualFold(text, m.Name) {
			a.errorf("this text is for machine %s, not %s", text, m.Name)
		}
	case "start":
		if a.start.number != 0 {
			a.errorf("the start is already given on line %d", a.start.number)
			return
		}
		a.start = deferred{number: a.number, text: text}
	case "org":
		// Whether this is a core address shows only when a word is put there.
		if n, ok := a.argument(name, text, max(m.CoreSize, m.DrumSize)); ok {
			a.here = n
		}
	case "block":
		if n, ok := a.argument(name, text, max(m.CoreSize, m.DrumSize)); ok && n > 0 {
			a.reserve(n)
		}
	case "drum":
		if n, ok := a.argument(name, text, m.DrumSize-1); ok {
			if a.drum == inCore {
				a.coreHere = a.here
			}
			a.drum = n
		}
	case "core":
		if text != "" {
			a.errorf(".core takes nothing after it; set the address with .org")
		}
		if a.drum != inCore {
			a.here = a.coreHere
			a.drum = inCore
		}
	default:
		a.errorf("unknown directive .%s; there are .machine, .title, .org, .block, .start, .drum, .core, .data and .section", name)
	}
}

// reserve fills n words of core with zeros, or skips so many on the drum.
func (a *assembler) reserve(n int) {
	line, ok := a.advance(n)
	if ok && line.Drum == inCore {
		line.Words = make([]Word, n)
		a.Lines = append(a.Lines, line)
	}
}

func (a *assembler) data(quoted string) {
	if a.model.AppendData == nil {
		a.errorf("the tapes of machine %s carry no data; give it when the program is run", a.model.Name)
		return
	}
	text, err := strconv.Unquote(quoted)
	if err != nil {
		a.errorf(`.data takes text in quotes, such as "HELLO\n"`)
		return
	}
	frames, err := a.model.PunchText(text)
	if err != nil {
		a.errorf("in this text, %v", err)
	}
	a.Data = append(a.Data, frames...)
}

// argument evaluates the number after a directive, which must be from 0 to limit.
func (a *assembler) argument(directive, text string, limit int) (int, bool) {
	n, err := operand.Value(text, a.lookUp)
	switch {
	case err != nil:
		a.errorf(".%s: %v", directive, err)
	case n < 0 || n > limit:
		a.errorf(".%s %d is outside the machine; the range is 0 to %d", directive, n, limit)
	default:
		return n, true
	}
	return 0, false
}

// item places an order or a number. One that uses a name defined later is encoded again in the second pass.
func (a *assembler) item(text string) {
	a.guessed = false
	words, err := a.model.Encode(text, a.guess)
	if err != nil {
		if !a.guessed {
			a.errorf("%v", err)
		}
		words = make([]Word, max(len(words), 1))
	} else if !a.guessed {
		a.checkWrapped(text)
	}
	line, ok := a.advance(len(words))
	if !ok || len(words) == 0 {
		return
	}
	if a.guessed {
		a.items = append(a.items, deferred{number: a.number, text: text, index: len(a.Lines)})
	}
	line.Words = words
	a.Lines = append(a.Lines, line)
}

// advance takes the next n words of the store, and reports whether they exist.
func (a *assembler) advance(n int) (Line, bool) {
	m := a.model
	line := Line{Number: a.number, Address: a.here, Drum: a.drum}
	a.here += n
	fits := line.Address >= m.Origin && a.here <= m.CoreSize
	if a.drum != inCore {
		a.drum += n
		fits = a.drum <= m.DrumSize
	}
	switch {
	case fits || a.outside:
	case a.drum != inCore:
		a.errorf("this runs past the end of the drum, which has %d words", m.DrumSize)
	default:
		outside := line.Address
		if outside >= m.Origin {
			outside = max(outside, m.CoreSize)
		}
		a.errorf("address %s is outside the store, which runs from %s to %s",
			m.Address(outside), m.Address(m.Origin), m.Address(m.CoreSize-1))
	}
	a.outside = !fits
	return line, fits
}
