// Package data carries numbers inside a program, for dialects whose data may
// follow the program on the same tape.
package data

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// A Tape is the numbers that a program carries. The zero Tape has none.
type Tape struct {
	numbers []ir.Expr
	bad     bool    // a word that is no number follows them
	used    *ir.Var // counts those that the program has read; nil until there is a Read
}

var (
	word   = regexp.MustCompile(`\S*, *\S+|\S+`)
	number = regexp.MustCompile(`^([+-]?(?:\d+\.?\d*|\.\d+))(?:, *([+-]?\d+))?$`)
)

// Add takes the numbers in a text, whose first line has the given number, as far as
// a line that holds only an arrow. They have the form that the library's read accepts. A word
// that is no number gets a warning, and is a fault if the program ever reads it.
func (t *Tape) Add(f *source.File, first int, report *syntax.Report) {
	WarnOfCommas(f, first, report)
	for i, line := range strings.Split(source.DataText(f.Text, 1), "\n") {
		at := syntax.LineStart(f.Name, first+i)
		for _, span := range word.FindAllStringIndex(line, -1) {
			if t.bad {
				return
			}
			at.Column += utf8.RuneCountInString(line[at.Offset:span[0]])
			at.Offset = span[0]
			text := line[span[0]:span[1]]
			if v, ok := parse(text); ok {
				t.numbers = append(t.numbers, &ir.Const{Pos: syntax.At(at), Value: v})
				continue
			}
			t.bad = true
			report.Warnf(at, "%q in the data is not a number such as -12.5 or 2.5,-5; reading it will be a fault", syntax.Excerpt(text))
		}
	}
}

// WarnOfCommas reports what may be a decimal comma in a text, whose first line has the given number.
func WarnOfCommas(f *source.File, first int, report *syntax.Report) {
	for _, d := range source.DecimalCommas(f) {
		at := lexer.Position{Filename: f.Name, Line: first - 1 + d.Pos.Line, Column: d.Pos.Col}
		report.Warnf(at, "%s", d.Message)
	}
}

func parse(text string) (float64, bool) {
	m := number.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	digits, power := m[1], cmp.Or(m[2], "0")
	v, err := strconv.ParseFloat(digits+"e"+power, 64)
	return v, err == nil
}

// The routines that read a number: the library's, from the reader, and the one made here.
const (
	readTape    = "read"
	readCarried = "read.carried"
)

// Read returns an expression that reads the next number: those carried, and then
// those that come through the reader. It adds to p what that needs, so every Add
// must come first.
func (t *Tape) Read(p *ir.Program) ir.Expr {
	if t.isEmpty() {
		return ir.Function(readTape)
	}
	t.addReader(p)
	return ir.Function(readCarried)
}

func (t *Tape) isEmpty() bool { return len(t.numbers) == 0 && !t.bad }

// addReader adds the routine readCarried and its variables to p, unless that has been done.
func (t *Tape) addReader(p *ir.Program) {
	if t.used != nil {
		return
	}
	numbers := t.newArray("data")
	numbers.Init = t.numbers
	t.used = &ir.Var{Name: "data.used", Type: ir.Range(0, numbers.Len), Symbol: ir.Symbol{Hidden: true}}
	p.Vars = append(p.Vars, numbers, t.used)

	var b ir.Builder
	b.If(t.used, ir.Ge, ir.IntConst(len(t.numbers)), "spent")
	b.Increase(t.used, 1)
	b.Emit(&ir.Return{Value: &ir.Elem{Array: numbers, Index: t.used}})
	b.Label("spent")
	if t.bad {
		b.Fault(ir.BadData)
	} else {
		b.Emit(&ir.Return{Value: ir.Function(readTape)})
	}
	p.Routines = append(p.Routines, &ir.Routine{Name: readCarried, Result: new(ir.Real), Body: b.Body})
}

// newArray returns one with an element for each number.
func (t *Tape) newArray(name string) *ir.Var {
	return &ir.Var{Name: name, First: 1, Len: max(len(t.numbers), 1), Symbol: ir.Symbol{Hidden: true}}
}
