package link

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// How numbers become words, as starting values and as constants.

// contents returns the words of n numbers, zeros following those given.
func (l *linker) contents(t ir.Type, n int, values []ir.Expr) []string {
	// What exceeds both the drum and the fast store is never placed, so there is no need to write it all out.
	n = min(n, max(l.Store.DrumSize, l.Store.Size))
	values = values[:min(n, len(values))]
	if t.Int {
		ints := make([]int, n)
		for i, e := range values {
			ints[i] = l.integer(e, ir.Pos{})
		}
		return l.Ints(ints...)
	}
	var words []string
	for _, e := range values {
		words = append(words, l.real(e.(*ir.Const), ir.Pos{})...)
	}
	return append(words, slices.Repeat(l.zero(), n-len(values))...)
}

// real returns the words of a constant, reporting one that the machine cannot hold.
func (l *linker) real(c *ir.Const, statement ir.Pos) []string {
	words, ok := l.Real(c.Value)
	if ok {
		return words
	}
	pos := c.Pos
	if pos.Line == 0 {
		pos = statement
	}
	l.errorOnce(pos, "the constant %g is outside the range of machine %s; %s", c.Value, l.Model.Name, outOfRangeAdvice)
	return l.zero()
}

// integer returns the value of an integer constant or a character.
func (l *linker) integer(e ir.Expr, statement ir.Pos) int {
	if c, ok := e.(*ir.Char); ok {
		return l.text(string(c.Rune), statement)[0]
	}
	return int(e.(*ir.Const).Value)
}

// pooledReal returns the symbol of a real constant. A selector asks for it again and again, to see
// what its registers hold, so the words are worked out only the first time.
func (l *linker) pooledReal(c *ir.Const, statement ir.Pos) string {
	bits := math.Float64bits(c.Value)
	if symbol := l.reals[bits]; symbol != "" {
		return symbol
	}
	words, inRange := l.Real(c.Value)
	if !inRange {
		words = l.real(c, statement) // which reports it
	}
	s := l.pooled(words, strconv.FormatFloat(c.Value, 'g', 10, 64))
	s.reals = true
	if inRange { // otherwise each use is to be reported
		l.reals[bits] = s.name
	}
	return s.name
}

// pooled returns the one section that holds a constant, however often that is used.
func (l *linker) pooled(words []string, comment string) *section {
	key := strings.Join(words, "\n")
	if l.pool[key] == "" {
		symbol := l.newSymbol("c." + strconv.Itoa(len(l.pool)))
		l.pool[key] = symbol
		s := l.define(newSection(symbol, constant, words...))
		s.whole = true
		s.pieces[0].lines[1].comment = comment // on the first word, which follows the label
	}
	return l.owner[l.pool[key]]
}
