package ir

import (
	"slices"
	"strconv"
	"unicode/utf8"
)

// UNICODE's output: reports in columns, and values typed beside their names.

var tableForms = []form{
	{"write", `write TAPE "TITLE": "NAME" "HEADING" X, ..., perhaps followed by all (VARIABLE, ...)`, (*parser).writeStmt},
	{"type", `type "NAME" X, ...`, (*parser).typeOut},
	{"heading", `heading PART "TEXT" (VARIABLE, ...)`, (*parser).heading},
}

// The limits of a [Write].
const (
	lastTape   = 10
	maxColumns = 5
)

// A Write adds a row to a report on a numbered tape. The title and the headings stand
// above its first row. One element by itself is set out in rows of five, under its last subscript.
type Write struct {
	Pos
	Tape    int
	Title   string
	Columns []Column

	// All asks for a whole report: a row for each value of the scalars in Over, the last
	// running fastest. They stand as subscripts or arguments in the columns, and nowhere else.
	All  bool
	Over []*Var
}

// A Column is a real, with the name by which the source asks for it. In a [Write] it may also have a Heading.
type Column struct {
	Name, Heading string
	Value         Expr
}

// A TypeOut types each value on a line, after its name and the values of its subscripts or arguments.
type TypeOut struct {
	Pos
	Columns []Column
}

func (*Write) stmt()   {}
func (*TypeOut) stmt() {}

func mapColumns(columns []Column, f func(Expr) Expr) []Column {
	columns = slices.Clone(columns)
	for i, c := range columns {
		columns[i].Value = f(c.Value)
	}
	return columns
}

func (s *Write) rebuilt(value, _ func(Expr) Expr) Stmt {
	c := *s
	c.Columns = mapColumns(s.Columns, value)
	return &c
}

func (s *TypeOut) rebuilt(value, _ func(Expr) Expr) Stmt {
	return &TypeOut{s.Pos, mapColumns(s.Columns, value)}
}

// write = INTEGER STRING ":" columns ["all" variables]
func (p *parser) writeStmt(pos Pos) Stmt {
	s := &Write{Pos: pos, Tape: p.whole()}
	s.Title = p.quoted()
	p.expect(":")
	s.Columns = p.columns()
	s.All = p.accept("all")
	if s.All {
		s.Over = p.variables()
	}
	return s
}

func (p *parser) typeOut(pos Pos) Stmt { return &TypeOut{pos, p.columns()} }

// columns = STRING [STRING] expr {"," STRING [STRING] expr}
func (p *parser) columns() (columns []Column) {
	p.list(func() {
		c := Column{Name: p.quoted()}
		if p.peek().kind == stringToken {
			c.Heading = p.quoted()
		}
		c.Value = p.expr()
		columns = append(columns, c)
	})
	return columns
}

// variables = "(" [NAME {"," NAME}] ")"
func (p *parser) variables() (vars []*Var) {
	p.bracketed(func() { vars = append(vars, p.variable(p.name())) })
	return vars
}

func (s *Write) write(w *printer) {
	w.put("write ", s.Tape, " ", strconv.Quote(s.Title), ": ")
	w.columns(s.Columns)
	if s.All {
		w.put(" all")
		w.variables(s.Over)
	}
}

func (s *TypeOut) write(w *printer) {
	w.put("type ")
	w.columns(s.Columns)
}

func (w *printer) columns(columns []Column) {
	for i, c := range columns {
		w.put(comma(i), strconv.Quote(c.Name), " ")
		if c.Heading != "" {
			w.put(strconv.Quote(c.Heading), " ")
		}
		w.put(c.Value)
	}
}

func (w *printer) variables(vars []*Var) {
	w.put(" (")
	for i, v := range vars {
		w.put(comma(i), v.Name)
	}
	w.put(")")
}

func (s *Write) verify(v *verifier) {
	v.require(1 <= s.Tape && s.Tape <= lastTape, "the tapes are numbered from 1 to %d", lastTape)
	v.require(len(s.Columns) <= maxColumns, "a report has at most %d columns", maxColumns)
	v.require(utf8.ValidString(s.Title), "the title is not UTF-8")
	v.require(s.All || len(s.Over) == 0, "only a whole report runs over variables")
	v.checkColumns(s.Columns)
	for _, x := range s.Over {
		if v.require(x != nil, lacksPart) {
			v.operand(x, reals, "a variable that a report runs over")
		}
	}
}

func (s *TypeOut) verify(v *verifier) { v.checkColumns(s.Columns) }

func (v *verifier) checkColumns(columns []Column) {
	v.require(len(columns) > 0, "there is no value to print")
	for _, c := range columns {
		v.require(utf8.ValidString(c.Name) && utf8.ValidString(c.Heading), "a name or a heading is not UTF-8")
		v.operand(c.Value, reals, "a value to print")
	}
}
