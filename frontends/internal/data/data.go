// Package data carries numbers inside a program, for dialects whose data may
// follow the program on the same tape.
package data

import (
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
	bad     bool // a word that is no number follows them
}

var (
	word   = regexp.MustCompile(`\S*, *\S+|\S+`)
	number = regexp.MustCompile(`^([+-]?(?:\d+\.?\d*|\.\d+))(?:, *([+-]?\d+))?$`)
)

// Add takes the numbers in a text, whose first line has the given number, as far as
// a line that holds only an arrow. They have the form that the library's read accepts. A word
// that is no number gets a warning, and is a fault if the program ever reads it.
func (t *Tape) Add(f *source.File, first int, report *syntax.Report) {
	for _, d := range source.DecimalCommas(f) {
		report.Warnf(lexer.Position{Filename: f.Name, Line: first - 1 + d.Pos.Line, Column: d.Pos.Col}, "%s", d.Message)
	}
	for i, line := range strings.Split(source.DataText(f.Text, 1), "\n") {
		at := lexer.Position{Filename: f.Name, Line: first + i, Column: 1}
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

func parse(text string) (float64, bool) {
	m := number.FindStringSubmatch(text)
	if m == nil {
		return 0, false
	}
	if m[2] != "" {
		m[1] += "e" + m[2]
	}
	v, err := strconv.ParseFloat(m[1], 64)
	return v, err == nil
}

const readCarried = "read.carried"

// Read returns an expression that reads the next number: those carried, and then
// those that come through the reader. It adds to p what that needs, so every Add
// must come first.
func (t *Tape) Read(p *ir.Program) ir.Expr {
	reader := &ir.Call{Name: "read"}
	if len(t.numbers) == 0 && !t.bad {
		return reader
	}
	if p.Routine(readCarried) == nil {
		var after ir.Stmt = &ir.Return{Value: reader}
		if t.bad {
			after = &ir.Fault{Cause: ir.BadData}
		}
		numbers := &ir.Var{Name: "data", First: 1, Len: max(len(t.numbers), 1), Init: t.numbers}
		used := &ir.Var{Name: "data.used", Type: ir.Range(0, numbers.Len)}
		p.Vars = append(p.Vars, numbers, used)
		p.Routines = append(p.Routines, &ir.Routine{Name: readCarried, Result: &ir.Type{}, Body: []ir.Stmt{
			&ir.If{X: used, Rel: ir.Ge, Y: ir.IntConst(len(t.numbers)), Label: "spent"},
			&ir.Assign{Target: used, Value: ir.Binary(ir.Add, used, ir.IntConst(1))},
			&ir.Return{Value: &ir.Elem{Array: numbers, Index: used}},
			&ir.Label{Name: "spent"},
			after,
		}})
	}
	return &ir.Call{Name: readCarried}
}
