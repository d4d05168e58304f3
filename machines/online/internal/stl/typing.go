package stl

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// A frame is the room for one character, in the units of a figure.
const frameWidth, frameHeight = 10, 12

// directions are the ring of sixteen keys. The manual's text gives 6, 7, L, B and C; its diagram is lost.
var directions = map[rune]complex128{
	'4': -2 + 2i, '5': -1 + 2i, '6': 2i, '7': 1 + 2i, '8': 2 + 2i,
	'R': -2 + 1i, 'O': 2 + 1i,
	'F': -2, 'L': 2,
	'D': -2 - 1i, 'K': 2 - 1i,
	'C': -2 - 2i, 'V': -1 - 2i, 'B': -2i, 'N': 1 - 2i, 'M': 2 - 2i,
}

// A figure is curves, each of which starts so far right of and above the first frame's origin.
type figure []curve

type curve struct {
	X, Y int
	Keys string
}

func (v curve) valid() bool {
	return !strings.ContainsFunc(v.Keys, func(r rune) bool { return directions[r] == 0 })
}

func (f figure) draw(c *core.Console, column, row int) {
	origin := complex(float64(column*frameWidth), float64((c.Rows-1-row)*frameHeight))
	for _, curve := range f {
		points := core.Vector{origin + complex(float64(curve.X), float64(curve.Y))}
		for _, key := range curve.Keys {
			points = append(points, directions[key])
		}
		c.Spend(len(points))
		c.Draw(core.Curve{Points: points.Sums().Map(func(z complex128) complex128 {
			return complex(2*real(z)/float64(c.Columns*frameWidth)-1, 2*imag(z)/float64(c.Rows*frameHeight)-1)
		})})
	}
}

// symbols obeys level I.
func (s *System) symbols(c *core.Console, k core.Key) {
	switch {
	case k.Does("DISPLAY"):
		s.figure = trace(c)
		s.figure.draw(c, 0, 0)
	case k.Does("STORE"):
		key := c.Letter(true)
		if key == "" && c.Peek().IsDigit() {
			key = c.Next().Name
		}
		switch {
		case key == "":
			c.Want("a letter or a digit")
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

// trace takes the keys that draw a figure.
func trace(c *core.Console) (f figure) {
	var column, row int
	tracing := false // a curve has been begun
	belongs := func(k core.Key) bool {
		isDirectionV := k.Letter == "V" && tracing
		return isDirectionV || k.Kind == core.Operand && !k.Is("$")
	}
	for belongs(c.Peek()) {
		switch k := c.Next(); {
		case k.Is("SPACE"):
			column++
			tracing = false
		case k.Is("RETURN"):
			column = 0
			row++
			tracing = false
		case !tracing:
			if !k.IsDigit() || !c.Peek().IsDigit() {
				c.Refuse("a curve starts with two digits, for its first point")
			}
			x := int(k.Name[0] - '0')
			y, _ := c.Digits(1)
			f = append(f, curve{X: column*frameWidth + x, Y: y - row*frameHeight})
			tracing = true
		case k.Is("BACK"):
			keys := &f[len(f)-1].Keys
			*keys = (*keys)[:max(len(*keys)-1, 0)]
		case len(k.String()) != 1 || directions[rune(k.String()[0])] == 0:
			c.Refuse("%s is not a direction; clockwise from straight up they are 6 7 8 O L K M N B V C D F R 4 5", k)
		default:
			f[len(f)-1].Keys += k.String()
		}
	}
	return f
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
			column, row := c.Advance("□")
			symbol.draw(c, column, row)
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
