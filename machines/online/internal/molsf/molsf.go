// Package molsf is the Mathematically Oriented Language, in single precision, of the On-Line System of 1971.
//
// Levels I, II and III work on scalars, vectors and arrays. Here all three are arrays, and an operator is
// written once, for one column. Each level has two working registers: in complex mode they hold the real and
// imaginary parts, and in real mode the second holds the number.
package molsf

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines/online/internal/basic"
	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

const (
	maxContext  = 873
	maxElements = 10_000

	effort = 3 // what a component counts for in steps, with its rounding
)

// The levels, as they index the registers.
const (
	scalars = iota
	vectors
	arrays
)

var levels = []string{"I", "II", "III"}

// A System is one console's registers and storage.
type System struct {
	storage
	basic    basic.System
	complex  bool
	enlarged [2]int // how often ENL has doubled the display of each register of level II, since they last changed
	formats
	window [2]complex128
	random uint64
}

type storage struct {
	levelzero.Integers
	Registers [3]register
	Locations map[string]array // as in "II REAL A"
}

// A register keeps what lies beyond its context, for when that grows again.
type register struct {
	Rows, Columns int // the context
	Held          array
}

// New returns a console that has nothing stored.
func New() *core.Console {
	s := &System{formats: formats{"D1.5", "."}, window: fullWindow}
	zero := array{Rows: 1, Columns: 1}
	s.Registers = [3]register{
		scalars: {Rows: 1, Columns: 1, Held: zero},
		vectors: {Rows: 51, Columns: 1, Held: zero},
		arrays:  {Rows: 10, Columns: 10, Held: zero},
	}
	return &core.Console{System: s, Level: "I", Scope: levelzero.NewScope()}
}

// Mark is part of core.System, as are the methods down to Press.
func (s *System) Mark() func() { return core.Marker(s) }

func (s *System) Storage() any { return &s.storage }

func (s *System) ZeroIsLevel(*core.Console) bool { return true }

func (s *System) Holds(c *core.Console) bool {
	if level := slices.Index(levels, c.Level); level >= 0 {
		return real(s.get(level, s.complex).z[0]) >= 0
	}
	return s.Quotient >= 0
}

func (s *System) Check(*core.Console) error {
	for level, r := range s.Registers {
		if !fits(level, r.Rows, r.Columns) || !r.Held.fits(level) {
			return errors.New("a working register has a bad context")
		}
	}
	for name, a := range s.Locations {
		level, _, _ := strings.Cut(name, " ")
		if !a.fits(slices.Index(levels, level)) {
			return fmt.Errorf("%s has a bad context", name)
		}
	}
	return nil
}

// fits reports whether a level can have a context.
func fits(level, rows, columns int) bool {
	if min(rows, columns) < 1 || max(rows, columns) > maxContext {
		return false
	}
	switch level {
	case scalars:
		return rows == 1 && columns == 1
	case vectors:
		return columns == 1
	case arrays:
		return rows*columns <= maxElements
	}
	return false
}

func (s *System) Press(c *core.Console, k core.Key) {
	level := slices.Index(levels, c.Level)
	switch {
	case k.Level() != "":
		if level < 0 && c.Level != "0" && c.Level != "V" {
			c.Stray(k)
		}
	case k.Does("REAL", "CMPLX"):
		s.complex = k.Does("CMPLX")
	case k.Does("DISPLAY") && c.Level == core.TypeLevel:
		s.displayAmongText(c, k)
	case s.basic.Press(c, k, &s.Integers):
	case k.Does("DISPLAY") && c.Level != "V" && c.Take("("):
		s.setFormats(c)
	case c.Level == "0":
		s.levelZero(c, k)
	case c.Level == "V":
		s.levelFive(c, k)
	case k.IsUnquoted("("):
		o := operation{s, c, level}
		o.load(o.parenthesis())
	case k.Kind != core.Operator:
		c.Stray(k)
	default:
		c.Spend(effort * s.Registers[level].Rows * s.Registers[level].Columns)
		operation{s, c, level}.obey(k)
	}
}

// displayAmongText obeys DISPLAY on the TYPE level. It may set the formats, but it changes no data.
func (s *System) displayAmongText(c *core.Console, k core.Key) {
	kept := s.storage
	basic.Display(c, k)
	kept.Format = s.Format
	s.storage = kept
}

// get returns a level's working register, as one of the modes sees it.
func (s *System) get(level int, complex bool) value {
	r := s.Registers[level]
	v := r.Held.value().resized(r.Rows, r.Columns)
	if !complex {
		return v.each(imaginaryPart)
	}
	return v
}

// put lays a value over the first rows and columns of the working register.
func (s *System) put(c *core.Console, level int, complex bool, v value) {
	r := &s.Registers[level]
	held := r.Held.value()
	rows, columns := max(held.rows, r.Rows), max(held.columns, r.Columns)
	if rows*columns > maxElements {
		rows, columns = r.Rows, r.Columns
	}
	v = v.resized(min(v.rows, r.Rows), min(v.columns, r.Columns)).single(c)
	r.Held = held.resized(rows, columns).with(v, func(old, z complex128) complex128 {
		if complex {
			return z
		}
		return realPart(old) + 1i*realPart(z)
	}).array(true)
	if level == vectors {
		s.enlarged = [2]int{}
	}
}

func (s *System) setContext(c *core.Console, level, rows, columns int) {
	if !fits(level, rows, columns) {
		c.Fault("CONTEXT ERROR: a vector has from 1 to %d components, and an array at most that many each way and %d in all",
			maxContext, maxElements)
	}
	s.Registers[level].Rows, s.Registers[level].Columns = rows, columns
}

// levelZero obeys section 4.10, and leaves the rest to the basic system.
func (s *System) levelZero(c *core.Console, k core.Key) {
	if !k.Does("EVAL", "SUB") {
		s.Integers.Press(c, k)
		return
	}
	evaluates := k.Does("EVAL")
	o := operation{s, c, scalars}
	round := math.Round
	switch {
	case evaluates && c.TakeKey("CTX"):
		s.evaluateContext(c)
		return
	case c.Peek().IsDigit():
		if k := s.Integer(c); k == 0 {
			s.displayScales(evaluates)
		} else {
			s.exchange(o, place{level: vectors, complex: s.complex, index: []int{k, levelzero.Missing}}, evaluates, round)
		}
		return
	case evaluates:
		switch c.TakeSign() {
		case "+":
			round = math.Ceil
		case "-":
			round = math.Floor
		}
	}
	o.unambiguous()
	s.exchange(o, place{level: scalars, complex: s.complex, letter: c.Letter(false)}, evaluates, round)
}

// evaluateContext puts the rows of a vector or an array in the quotient register, and an array's columns in the remainder register.
func (s *System) evaluateContext(c *core.Console) {
	level := vectors
	if c.TakeKey("LIII") {
		level = arrays
	} else {
		c.TakeKey("LII")
	}
	v := operation{s, c, level}.source(place{level: level, complex: s.complex, letter: c.Letter(false)})
	s.Quotient = int32(v.rows)
	if level == arrays {
		s.Remainder = int32(v.columns)
	}
}

// exchange moves an integer between the quotient register and the real part of a number.
func (s *System) exchange(o operation, p place, evaluates bool, round func(float64) float64) {
	if evaluates {
		s.Quotient = levelzero.Fit(o.Console, round(real(o.fetch(p).z[0])))
		return
	}
	z := complex(float64(s.Quotient), 0)
	if _, stored := s.Locations[p.name()]; stored || p.letter == "" {
		z += 1i * imaginaryPart(o.fetch(p).z[0])
	}
	o.store(p, scalar(z))
}

// displayScales moves the display scales of level II to level 0's registers, or from them.
func (s *System) displayScales(evaluates bool) {
	integers := [2]*int32{nil, &s.Quotient}
	if s.complex {
		integers = [2]*int32{&s.Quotient, &s.Remainder}
	}
	for part, natural := range s.get(vectors, true).scales() {
		if n := integers[part]; n != nil && evaluates {
			*n = int32(natural - s.enlarged[part])
		} else if n != nil {
			s.enlarged[part] = natural - int(*n)
		}
	}
}

func (s *System) levelFive(c *core.Console, k core.Key) {
	switch {
	case k.Does("LOAD", "STORE", "DISPLAY", "DEL"):
		levelzero.NoBatchSystem(c)
	case k.Does("SQRT", "SORT"):
		operation{s, c, vectors}.sort()
	case k.Does("NEG", "CONV"):
		operation{s, c, vectors}.convolve()
	case k.Does("CTX"):
		s.setWindow(c)
	default:
		c.Stray(k)
	}
}
