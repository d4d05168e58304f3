package basic

import (
	"fmt"
	"strings"
	"time"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// A case is a set of characters, like a bank of 1964. Those after these two hold drawn symbols.
const (
	romanCase = 1
	greekCase = 2
)

// typeLevel obeys the TYPE level.
func (s *System) typeLevel(c *core.Console, k core.Key) {
	if k.Kind >= core.Operand {
		s.typeText(c, k.Typed())
		return
	}
	switch k.Name {
	case "+", "-": // turn all display on, or off
		c.Dark = k.Does("-")
	case "RS": // to the top left corner
		c.EndLine()
		c.Column, c.Row = 0, 0
	case "LFUP", "UP", "ENL":
		c.EndLine()
		c.Roll(-1)
	case "LFDN", "DOWN", "CON":
		c.EndLine()
		c.Roll(1)
	case "ARG": // pause
		c.Delay(time.Second)
	case "DEL": // pause for so many seconds
		seconds, given := c.Digits(3)
		if !given {
			seconds = 1
		}
		c.Delay(time.Duration(seconds) * time.Second)
	case "CASE":
		s.changeCase(c)
	case "MOD": // draw a symbol; the same key may end it
		s.figure = core.Trace(c)
		if s.figure == nil {
			c.Want("two digits for a first point, and then directions, as in MOD 31 6666LLB")
		}
		s.figure.Draw(c, 0, 0)
		c.TakeKey("MOD")
	case "STORE":
		s.storeSymbol(c)
	case "CTX":
		c.Lost("the sizes of characters")
	case "SUB", "MAX", "NEG":
		c.Refuse("%s has no known meaning on level TYPE, whose message generation is in the lost part of the manual", k)
	default:
		c.Stray(k)
	}
}

// Display obeys DISPLAY as the level before TYPE does, so that a number can stand among text.
// The caller puts back any data that this changes.
func Display(c *core.Console, k core.Key) {
	c.AtHome(func() {
		if c.OnUserLevel() {
			c.Stray(k)
		}
		c.System.Press(c, k)
	})
}

func (s *System) typeKeys(c *core.Console) {
	for c.Peek().Kind >= core.Operand {
		s.typeText(c, c.Next().Typed())
	}
}

func (s *System) typeText(c *core.Console, text string) {
	c.Spend(len(text))
	switch s.typeCase {
	case romanCase:
		c.Type(text)
	case greekCase:
		c.Type(strings.Map(core.Greek, text))
	default:
		for _, r := range strings.ToUpper(text) {
			s.typeSymbol(c, r)
		}
	}
}

func (s *System) typeSymbol(c *core.Console, r rune) {
	symbol, stored := c.Symbols[fmt.Sprint(s.typeCase, string(r))]
	switch {
	case stored:
		c.TypeSymbol(symbol)
	case r > ' ':
		c.Ignore("case %d has no symbol %c, so this is ignored", s.typeCase, r)
	default:
		c.Type(string(r))
	}
}

func (s *System) changeCase(c *core.Console) {
	if !c.Peek().IsDigit() || c.Peek().Is("0") {
		c.Want("the digit of a case, from 1 to 9")
	}
	s.typeCase, _ = c.Digits(1)
}

func (s *System) storeSymbol(c *core.Console) {
	if s.figure == nil {
		c.Refuse("STORE on level TYPE keeps a symbol that MOD has drawn, and there is none; to store data, press a level key first")
	}
	key := strings.ToUpper(c.SymbolKey())
	if s.typeCase <= greekCase {
		c.Fault("symbols go in cases 3 to 9; choose one before STORE, as in CASE 5")
	}
	c.Symbols = core.With(c.Symbols, fmt.Sprint(s.typeCase, key), s.figure)
}
