// Package stl is the On-Line Computer of Space Technology Laboratories, as Farrington and Pope's
// manual of 1964 describes it. Level I draws symbols, II and III work on real and complex vectors,
// IV and V define arrays of them, and IX types.
package stl

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/autocode/autocode/machines/online/internal/core"
)

const (
	massMemory = 9500 // words
	maxLength  = 127
	bankSize   = 26
	banks      = 9

	firstSymbolBank = 5 // on levels I and IX, those below hold the built-in characters
	smallLetterBank = 2
)

var levels = []string{"I", "II", "III", "IV", "V", "IX"}

// A System is one console's registers and mass memory.
type System struct {
	storage
	bank   int
	figure core.Figure // the last that was drawn
}

type storage struct {
	X, Y, U, V vector
	Arrays     map[string]array
	Current    string
	Symbols    map[string]core.Figure // by bank and key, as in 5G
}

// An array has room for M vectors of N components. Those never stored in are zero.
type array struct {
	Complex bool
	M, N    int
	Vectors map[int][2]vector // real and imaginary parts; a real array has only the second
}

func (a array) valid() bool {
	hasVectors := 1 <= a.M && a.M <= bankSize*banks
	hasComponents := 1 <= a.N && a.N <= maxLength
	return hasVectors && hasComponents
}

// words is the room that an array takes. Each part of a vector has a word for its scale.
func (a array) words() int {
	words := a.M * (a.N + 1)
	if a.Complex {
		return 2 * words
	}
	return words
}

// New returns a console that has no arrays.
func New() *core.Console {
	return &core.Console{System: &System{bank: 1}, Level: "II", Scope: &core.Scope{Columns: 25, Rows: 21}}
}

// Mark is part of core.System, as are the four methods that follow.
func (s *System) Mark() func() { return core.Marker(s) }

func (s *System) Storage() any { return &s.storage }

func (s *System) Holds(*core.Console) bool { return len(s.Y.Mantissas) == 0 || s.Y.Mantissas[0] >= 0 }

func (s *System) Check(c *core.Console) error {
	words := 0
	vectors := []vector{s.X, s.Y, s.U, s.V}
	for name, a := range s.Arrays {
		if !core.IsLocation(name) || !a.valid() {
			return fmt.Errorf("bad context: an array has from 1 to %d vectors, of from 1 to %d components", bankSize*banks, maxLength)
		}
		words += a.words()
		for _, pair := range a.Vectors {
			vectors = append(vectors, pair[:]...)
		}
	}
	for _, v := range vectors {
		if len(v.Mantissas) > maxLength || math.Abs(float64(v.Scale)) > maxScale || v.Mantissas.Largest() > maxScale {
			return errors.New("a vector is too long, or too large")
		}
	}
	for _, keys := range c.Programs {
		words += len(keys)
	}
	for _, f := range s.Symbols {
		for _, curve := range f {
			words += 1 + len(curve.Keys)
		}
	}
	if _, defined := s.Arrays[s.Current]; !defined && s.Current != "" {
		return fmt.Errorf("there is no array %s", s.Current)
	}
	if words > massMemory {
		return fmt.Errorf("that would take %d words of storage, and a console has %d", words, massMemory)
	}
	return core.CheckSymbols(s.Symbols)
}

func (s *System) Press(c *core.Console, k core.Key) {
	if k.IsUnquoted("δ") {
		k.Kind = core.Operator
		k.Name = "DEL"
	}
	c.Spend(s.n())
	switch {
	case k.Level() != "":
		s.bank = 1
		if !slices.Contains(levels, c.Level) {
			c.Stray(k)
		}
	case k.Is("$"):
		s.changeBank(c)
	case k.Kind != core.Operator:
		c.Stray(k)
	case c.Level == "II" || c.Level == "III":
		s.calculate(c, k)
	case c.Level == "IV" || c.Level == "V":
		s.context(c, k)
	case c.Level == "I":
		s.symbols(c, k)
	default:
		s.typewriter(c, k)
	}
}

// n is the length of the vectors in the current array, or 0.
func (s *System) n() int { return s.Arrays[s.Current].N }

func (s *System) changeBank(c *core.Console) {
	bank, ok := c.Digits(1)
	ofCharacters := c.Level == "I" || c.Level == "IX"
	beyondArray := (bank-1)*bankSize >= s.Arrays[s.Current].M
	switch {
	case !ok:
		c.Want("the digit of a bank")
	case bank == 0 || beyondArray && !ofCharacters:
		c.Ignore("there is no bank %d, so this is ignored", bank)
	default:
		s.bank = bank
	}
}

// context obeys levels IV and V.
func (s *System) context(c *core.Console, k core.Key) {
	if !k.Does("CTX", "LOAD") {
		c.Stray(k)
	}
	name := c.Letter(true)
	isComplex := c.Level == "V"
	if name == "" || name[0] > 'Z' {
		c.Want("the letter of an array")
	}
	if a, defined := s.Arrays[name]; k.Does("LOAD") && (!defined || a.Complex != isComplex) {
		c.Ignore("level %s has no array %s, so this is ignored", c.Level, name)
		return
	}
	if k.Does("CTX") {
		m, _ := c.Digits(3)
		c.Take(",")
		n, ok := c.Digits(3)
		if !ok || c.Peek().IsDigit() {
			c.Want("the numbers of vectors and of components, with up to three digits each, as in CTX A 026 127")
		}
		s.Arrays = core.With(s.Arrays, name, array{Complex: isComplex, M: m, N: n})
		s.check(c)
	}
	s.Current = name
	s.bank = 1
}

func (s *System) check(c *core.Console) {
	if err := s.Check(c); err != nil {
		c.Fault("%v", err)
	}
}
