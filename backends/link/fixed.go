package link

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// Variables that machine orders expect to find at fixed places.

// reserve returns the section for such a variable, or nil if it cannot lie there.
func (l *linker) reserve(v *ir.Var) *section {
	if !l.canKeep(v) {
		l.errorf(ir.Pos{}, "machine %s cannot keep %s at %q", l.Model.Name, v.Name, v.Place)
		return nil
	}
	address, _, _ := fixedPlace(v.Place)
	var s *section
	if v.Type.Int {
		// Two integers may share a word, so they are known by their places and not by symbols.
		l.vars[v] = v.Place
		s = l.wordAt(address)
	} else {
		s = l.owner[l.variable(v)]
	}
	s.fixed = &address
	return s
}

// wordAt returns the one section for the integers at an address.
func (l *linker) wordAt(address int) *section {
	name := fmt.Sprint("place.", address)
	if s := l.owner[name]; s != nil {
		return s
	}
	return l.define(newSection(name, variable, l.Ints(0)...))
}

// canKeep reports whether a variable can lie at its fixed place.
func (t *Target) canKeep(v *ir.Var) bool {
	address, half, ok := fixedPlace(v.Place)
	switch {
	case !ok || address < t.Store.Origin || address >= t.Store.Size:
		return false
	case half == 0 && !t.isDecimal(v.Place, address):
		return false
	case !v.Type.Int:
		return address%t.Store.RealAlign == 0
	}
	twoToAWord := len(t.Ints(0, 0)) == 1
	return t.Integers.Holds(v.Type) && (half == 0 || twoToAWord)
}

// isDecimal reports whether the machine's assembler reads an address as the linker does. Some
// take a leading zero to mean octal.
func (t *Target) isDecimal(text string, address int) bool {
	written, _ := t.Model.Encode(t.Jump(text), nil)
	meant, _ := t.Model.Encode(t.Jump(strconv.Itoa(address)), nil)
	return slices.Equal(written, meant)
}

// fixedPlace reads an address, after which + means the second half of the word.
func fixedPlace(text string) (address, half int, ok bool) {
	text, second := strings.CutSuffix(text, "+")
	if second {
		half = 1
	}
	address, err := strconv.Atoi(text)
	return address, half, err == nil
}
