// Package basic is the part of the On-Line System of 1971 that is there whatever the language: the TYPE
// level with its drawn symbols, and the SYST level with its library of named files.
//
// Their chapter is lost. What the keys do comes from the keyboard diagrams, the index and RFC 216, and
// how symbols are drawn from the manual of 1964. The order of the operands is reconstructed.
package basic

import (
	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

// A System is the state of the TYPE level.
type System struct {
	typeCase int
	figure   core.Figure // the last that was drawn
}

// Press obeys a key of the basic system, and reports whether k is one. On that system's own levels, every key is.
func (s *System) Press(c *core.Console, k core.Key, integers *levelzero.Integers) bool {
	switch {
	case k.Does("TYPE"):
		c.Visit(core.TypeLevel)
		s.typeCase = romanCase
		s.typeKeys(c)
	case k.Does("SYST"):
		c.Visit(core.SystLevel)
	case k.Does("EDIT"):
		c.Edit()
	case k.Does("PRED", "SEL", "ESCAPE"):
		c.Lost(k.Name)
	case c.Level == core.TypeLevel:
		s.typeLevel(c, k)
	case c.Level == core.SystLevel:
		format := integers.Format // this lies among the storage, but is no part of a file
		systLevel(c, k)
		integers.Format = format
	case c.Level == core.EditLevel:
		c.Stray(k)
	default:
		return false
	}
	return true
}
