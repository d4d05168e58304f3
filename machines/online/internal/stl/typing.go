package stl

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// symbols obeys level I.
func (s *System) symbols(c *core.Console, k core.Key) {
	switch {
	case k.Does("DISPLAY"):
		s.figure = core.Trace(c)
		s.figure.Draw(c, 0, 0)
	case k.Does("STORE"):
		key := c.SymbolKey()
		switch {
		case s.bank < firstSymbolBank:
			c.Fault("symbols go in banks 5 to 9; choose one before STORE, as in $5")
		case s.figure == nil:
			c.Fault("there is no symbol to store; draw one with DISPLAY")
		}
		s.Symbols = core.With(s.Symbols, fmt.Sprint(s.bank, key), s.figure)
		s.check(c)
	default:
		c.Stray(k)
	}
}

// typewriter obeys level IX.
func (s *System) typewriter(c *core.Console, k core.Key) {
	switch k.Name {
	case "DISPLAY":
		s.typeKeys(c)
	case "+": // up a line
		c.Roll(-1)
	case "-": // down a line
		c.Roll(1)
	case "RS": // to the top left corner
		c.Column, c.Row = 0, 0
	case "MOD": // type the scale of the last curve displayed
		c.Type(strconv.Itoa(s.V.Scale) + "\n")
	case "EVAL": // type the first component of Y
		first := real(realValue(1, s.Y).z[0])
		c.Type(decimal(first, s.Y.Scale) + "\n")
	default:
		c.Stray(k)
	}
	if k.Does("+", "-", "RS") {
		c.EndLine()
	}
}

// typeKeys types the keys of the right keyboard that follow DISPLAY.
func (s *System) typeKeys(c *core.Console) {
	if c.Peek().Letter != "" { // here a lone I or V can only be a letter
		s.typeText(c, c.Next().Letter)
	}
	for c.Peek().Kind >= core.Operand || loneLetter(c) {
		switch k := c.Next(); {
		case k.IsUnquoted("$"):
			s.changeBank(c)
		case k.Letter != "":
			s.typeText(c, k.Letter)
		default:
			s.typeText(c, k.Typed())
		}
	}
}

func (s *System) typeText(c *core.Console, text string) {
	for _, r := range strings.ToUpper(text) {
		c.Spend(1)
		switch symbol, stored := s.Symbols[fmt.Sprint(s.bank, string(r))]; {
		case stored:
			c.TypeSymbol(symbol)
		case s.bank >= firstSymbolBank && r > ' ':
			c.Ignore("bank %d has no symbol %c, so this is ignored", s.bank, r)
		case s.bank == smallLetterBank:
			c.Type(strings.ToLower(string(r)))
		default:
			c.Type(string(r))
		}
	}
}

// decimal writes seven digits, in a form that could be typed back.
func decimal(mantissa float64, scale int) string {
	// Beyond the range of a float64, most of the power of ten is taken out first.
	const safePower = 250 // a float64 reaches 10³⁰⁸, and a mantissa may add eight
	tens := 0.0
	if x := float64(scale) * math.Log10(2); math.Abs(x) > safePower {
		tens = math.Floor(x)
		mantissa *= math.Pow(10, x-tens)
		scale = 0
	}
	x := math.Ldexp(mantissa, scale)
	if text := strconv.FormatFloat(x, 'g', 7, 64); x == 0 || tens == 0 && !strings.Contains(text, "e") {
		return text
	}
	digits, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', 6, 64), "e")
	n, _ := strconv.Atoi(power)
	return fmt.Sprintf("%s%+03d", strings.TrimRight(digits, "0"), n+int(tens))
}
