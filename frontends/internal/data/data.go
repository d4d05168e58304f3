// Package data carries numbers inside a program, for dialects whose data may
// follow the program on the same tape.
package data

import (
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

// Add takes the numbers in a text, whose first line has the given number, as [source.ReadData]
// finds them. A word that is no number gets a warning, and is a fault if the program ever reads it.
func (t *Tape) Add(f *source.File, first int, report *syntax.Report) {
	for _, item := range Read(f, first, report).Items {
		if t.bad {
			return
		}
		at := Place(item.Pos, first)
		if item.Problem != "" {
			t.bad = true
			report.Warnf(at, "%s; reading it will be a fault", item.Problem)
			return
		}
		t.numbers = append(t.numbers, &ir.Const{Pos: syntax.At(at), Value: item.Value})
	}
}

// Read reads a text, whose first line has the given number, and reports what is wrong with it as a whole.
func Read(f *source.File, first int, report *syntax.Report) source.Data {
	data, said := source.ReadData(f)
	Tell(said, first, report)
	return data
}

// Tell adds to a report the complaints about a text, whose first line has the given number.
func Tell(said source.Diagnostics, first int, report *syntax.Report) {
	for _, d := range said {
		if d.Warning {
			report.Warnf(Place(d.Pos, first), "%s", d.Message)
		} else {
			report.Errorf(Place(d.Pos, first), "%s", d.Message)
		}
	}
}

// Place turns a position in such a text into one in its file.
func Place(pos ir.Pos, first int) lexer.Position {
	return lexer.Position{Filename: pos.File, Line: first - 1 + pos.Line, Column: pos.Col}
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
