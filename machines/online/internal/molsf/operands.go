package molsf

import (
	"math"
	"slices"

	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

// An operation is a key being obeyed on one of levels I to III.
type operation struct {
	*System
	*core.Console
	level int
}

// A place is what follows LOAD or STORE: [level] [REAL or CMPLX] [location] [(component)].
type place struct {
	level   int // or integers
	complex bool
	letter  string // "" for the working register
	index   []int  // nil if there is none
}

const integers = -1

func (p place) name() string {
	mode := "REAL"
	if p.complex {
		mode = "CMPLX"
	}
	return levels[p.level] + " " + mode + " " + p.letter
}

func (o operation) register() value { return o.get(o.level, o.complex) }

func (o operation) set(v value) { o.put(o.Console, o.level, o.complex, v) }

func (o operation) spread(v value) value {
	return v.spread(o.Registers[o.level].Rows, o.Registers[o.level].Columns)
}

func (o operation) load(v value) { o.set(o.spread(v)) }

// prefix counts the level and mode keys that begin an operand. Without a letter or a component after
// them they change the level or mode instead, unless they follow LOAD or STORE.
func (o operation) prefix(transfer bool) (n int) {
	if level := o.Peek().Level(); level == "0" || slices.Contains(levels, level) {
		n++
	}
	if o.PeekAt(n).Does("REAL", "CMPLX") {
		n++
	}
	first, next := o.Peek(), o.PeekAt(n)
	isLevel := first.Level() != ""
	mayBeLetter := first.Letter != "" // a lone I or V
	switch {
	case next.IsLetter() && next.Word == "": // II A
	case isLevel && !mayBeLetter && next.Letter != "": // II V
	case isLevel && next.Is("("): // II (3)
	case transfer && !mayBeLetter: // LOAD II
	default:
		return 0
	}
	return n
}

// place takes a place, if one is next. must is as for Letter, and transfer is set after LOAD or STORE.
func (o operation) place(must, transfer bool) (p place, ok bool) {
	p = place{level: o.level, complex: o.complex}
	keys := o.prefix(transfer && must)
	for range keys {
		if k := o.Next(); k.Level() != "" {
			p.level = slices.Index(levels, k.Level())
		} else {
			p.complex = k.Does("CMPLX")
		}
	}
	prefixed := keys > 0
	if prefixed {
		must = o.Peek().Word == ""
	}
	p.letter = o.Letter(must)
	if p.letter == "" && !prefixed {
		return p, false
	}
	// Otherwise a parenthesis that stands apart is the next operand.
	mayHaveComponent := o.Peek().Joined || prefixed || transfer
	if p.level > scalars && mayHaveComponent && o.Take("(") {
		p.index = append(o.List(o.Console, p.level), levelzero.Missing)
		if !o.Take(")") {
			o.Want("the rest of a component, such as (K) on level II or (I,J) on level III")
		}
	}
	return p, true
}

// source returns all that a place holds.
func (o operation) source(p place) (v value) {
	switch {
	case p.level == integers && p.letter == "":
		return scalar(complex(float64(o.Quotient), 0))
	case p.level == integers:
		return scalar(complex(float64(o.Stored[p.letter]), 0))
	case p.letter == "":
		v = o.get(p.level, p.complex)
	default:
		a, stored := o.Locations[p.name()]
		if !stored {
			o.Fault("nothing is stored in level %s", p.name())
		}
		v = a.value()
	}
	v.level = p.level
	return v
}

// every stands for all the rows, or all the columns.
const every = -1

// part returns the row and column of v that a place selects for a level, counting from 0.
func (o operation) part(p place, v value) (row, column int) {
	row = o.component(p, 0, v.rows)
	column = o.component(p, 1, v.columns)
	switch {
	case o.level == scalars, p.level == vectors && p.index != nil:
		return max(row, 0), max(column, 0)
	case p.level == vectors, row == every && o.level == vectors:
		return row, max(column, 0)
	}
	return row, column
}

// component checks subscript i of a place, and counts it from 0. One that is left out stands for every.
func (o operation) component(p place, i, size int) int {
	if i >= len(p.index) || p.index[i] == levelzero.Missing {
		return every
	}
	n := p.index[i]
	if n < 1 || n > size {
		o.Fault("there is no component %d; the context is %d", n, size)
	}
	return n - 1
}

func (o operation) fetch(p place) value {
	v := o.source(p)
	if p.level <= scalars {
		return v
	}
	switch row, column := o.part(p, v); {
	case row != every && column != every:
		return scalar(v.at(row, column))
	case row != every:
		return vector(v.transposed().column(row))
	case column != every:
		return vector(v.column(column))
	}
	return v
}

// operand takes a number, a place or a parenthesis, if one is next.
func (o operation) operand(must, transfer bool) (v value, ok bool) {
	switch {
	case o.AtNumber():
		v = scalar(complex(o.number(), 0))
		if o.complex && o.Take(",") {
			v.z[0] += complex(0, o.number())
		} else if o.Peek().Joined && o.Peek().Is(",") {
			o.Next()
			o.Refuse("a real number has a point and no comma; for a complex one, press CMPLX first")
		}
		v = v.single(o.Console)
	case o.Peek().Kind == core.Operand && o.Take("("):
		v = o.parenthesis()
	default:
		p, ok := o.place(must, transfer)
		if !ok {
			return v, false
		}
		v = o.fetch(p)
	}
	o.Spend(len(v.z))
	if !o.complex {
		v = v.each(realPart)
	}
	return v, true
}

func (o operation) number() float64 {
	if !o.AtNumber() {
		o.Want("a number")
	}
	return core.Decimal(o.Number())
}

func (o operation) required() value {
	o.SkipSpaces()
	// The manual itself prints LOAD - 1, and the operator key could mean nothing else there.
	if o.Peek().Does("-") && o.PeekAt(1).IsDigit() {
		o.Next()
		v := o.required()
		v.z[0] -= 2 * realPart(v.z[0])
		return v
	}
	v, ok := o.operand(true, true)
	if !ok {
		o.Want("a number, a letter or a parenthesis")
	}
	return v
}

// trailing loads the predicate that may follow an operator.
func (o operation) trailing() {
	o.unambiguous()
	if v, ok := o.operand(false, false); ok {
		o.load(v)
	}
}

// unambiguous refuses a lone I or V that might be either a level or an operand.
func (o operation) unambiguous() {
	letter := o.Peek().Letter
	_, mayBeOperand := o.Locations[place{level: o.level, complex: o.complex, letter: letter}.name()]
	surelyLevel := o.prefix(false) > 0 || o.PeekAt(1).Does("REAL", "CMPLX")
	if mayBeOperand && !surelyLevel {
		o.Next()
		o.Refuse("this might be a level or a letter; write L%s for the one, or L%s %s for the other", letter, levels[o.level], letter)
	}
}

// parenthesis works out an expression, and leaves the working register as it was.
func (o operation) parenthesis() value {
	if o.atFormula() {
		return o.formula()
	}
	saved := *o.System
	level := o.Level
	o.Parenthesis(func() {
		o.AskIfEnter()
		if v, ok := o.operand(false, false); ok {
			o.load(v)
		}
	})
	inner := slices.Index(levels, o.Level)
	if inner < 0 {
		o.Refuse("a parenthesis must end on level I, II or III")
	}
	v := o.fetch(place{level: inner, complex: o.complex})
	o.Registers = saved.Registers
	o.complex = saved.complex
	o.enlarged = saved.enlarged
	o.Level = level
	return v
}

func (o operation) store(p place, v value) {
	if !p.complex {
		v = v.each(realPart)
	}
	switch {
	case p.level == integers:
		if n := levelzero.Fit(o.Console, math.Trunc(real(v.z[0]))); p.letter == "" {
			o.Quotient = n
		} else {
			o.Store(p.letter, n)
		}
		return
	case p.level == scalars:
		v = scalar(v.z[0])
	case p.index == nil && p.level == vectors && o.level >= vectors:
		v = vector(v.column(0))
	case p.index != nil || p.level > o.level:
		v = o.insert(p, v)
	}
	if p.letter == "" {
		o.put(o.Console, p.level, p.complex, v)
	} else {
		o.Locations = core.With(o.Locations, p.name(), v.single(o.Console).array(p.complex))
	}
}

// insert returns what a place holds, with v in the part of it that is selected. A new
// vector or array has its level's context.
func (o operation) insert(p place, v value) value {
	r := o.Registers[p.level]
	whole := array{Rows: r.Rows, Columns: r.Columns}.value()
	if _, stored := o.Locations[p.name()]; stored || p.letter == "" {
		whole = o.source(p)
	}
	o.Spend(len(whole.z))
	row, column := o.part(p, whole)
	return generate(whole.rows, whole.columns, func(i, j int) complex128 {
		switch {
		case i == row && j == column:
			return v.z[0]
		case row == every && j == max(column, 0) && i < v.rows:
			return v.z[i]
		case column == every && i == row && j < v.rows:
			return v.z[j]
		}
		return whole.at(i, j)
	})
}
