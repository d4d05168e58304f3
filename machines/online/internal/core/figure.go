package core

import (
	"fmt"
	"strings"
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

// A Figure is curves, each of which starts so far right of and above the first frame's origin.
type Figure []stroke

type stroke struct {
	X, Y int
	Keys string
}

// CheckSymbols says which of some stored symbols cannot be drawn.
func CheckSymbols(symbols map[string]Figure) error {
	for name, f := range symbols {
		for _, curve := range f {
			if strings.ContainsFunc(curve.Keys, func(r rune) bool { return directions[r] == 0 }) {
				return fmt.Errorf("symbol %s has a key that is not a direction", name)
			}
		}
	}
	return nil
}

// Draw draws a figure from the frame at a column and a row.
func (f Figure) Draw(c *Console, column, row int) {
	origin := complex(float64(column*frameWidth), float64((c.Rows-1-row)*frameHeight))
	for _, curve := range f {
		points := Vector{origin + complex(float64(curve.X), float64(curve.Y))}
		for _, key := range curve.Keys {
			points = append(points, directions[key])
		}
		c.Spend(len(points))
		c.Draw(Curve{Points: points.Sums().Map(func(z complex128) complex128 {
			return complex(2*real(z)/float64(c.Columns*frameWidth)-1, 2*imag(z)/float64(c.Rows*frameHeight)-1)
		})})
	}
}

// Trace takes the keys that draw a figure.
func Trace(c *Console) (f Figure) {
	var column, row int
	tracing := false // a curve has been begun
	belongs := func(k Key) bool {
		isDirectionV := k.Letter == "V" && tracing
		return isDirectionV || k.Kind == Operand && !k.Is("$")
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
		case k.Is("."): // in 1971, this starts another curve in the same frame
			tracing = false
		case !tracing:
			if !k.IsDigit() || !c.Peek().IsDigit() {
				c.Refuse("a curve starts with two digits, for its first point")
			}
			x := int(k.Name[0] - '0')
			y, _ := c.Digits(1)
			f = append(f, stroke{X: column*frameWidth + x, Y: y - row*frameHeight})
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

// SymbolKey takes the letter or digit under which a symbol is to be stored.
func (c *Console) SymbolKey() string {
	if c.Peek().IsDigit() {
		return c.Next().Name
	}
	key := c.Letter(true)
	if key == "" {
		c.Want("a letter or a digit")
	}
	return key
}

// TypeSymbol draws a figure at the carriage. The transcript has a box in its place.
func (c *Console) TypeSymbol(f Figure) {
	column, row := c.Advance("□")
	f.Draw(c, column, row)
}
