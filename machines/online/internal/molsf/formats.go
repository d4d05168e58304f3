package molsf

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// formats are those of section 4.6.4. Level 0 keeps the one for integers.
type formats struct{ floating, dotDot string }

const maxPlaces = 24

// setFormats follows "DISPLAY (". Nothing is changed until the closing parenthesis.
func (s *System) setFormats(c *core.Console) {
	integer := s.Format
	f := s.formats
	for !c.Take(")") {
		if c.Peek().Kind < core.Operand && !c.Peek().IsArithmetic() {
			c.Want("a format item such as I10, F6.3 or a character, or a closing parenthesis")
		}
		k := c.Next()
		if k.Is("RETURN") {
			c.Show(fmt.Sprintf("(%s,%s,%s)", cmp.Or(s.Format, "I10"), s.floating, s.dotDot))
			if c.Peek().Kind < core.Operand {
				return
			}
			continue
		}
		n, sized := c.Digits(3)
		switch {
		case !sized && len([]rune(k.Name)) == 1:
			f.dotDot = k.Name
		case k.Is("I", "L", "S", "X"):
			checkItem(c, true, n)
			integer = fmt.Sprint(k.Name, n)
		case k.Is("D", "E", "F") && c.Take("."):
			m, given := c.Digits(3)
			checkItem(c, given, n+m)
			f.floating = fmt.Sprint(k.Name, n, ".", m)
		default:
			checkItem(c, false, n)
		}
		c.Take(",")
	}
	s.Format = integer
	s.formats = f
}

// checkItem refuses a format item that is not well formed, or has too few or too many places.
func checkItem(c *core.Console, wellFormed bool, places int) {
	if !wellFormed || places < 1 || places > maxPlaces {
		c.Refuse("a format item is In, Ln, Sn, Xn, Dn.m, En.m or Fn.m, with at most %d places; or one character", maxPlaces)
	}
}

// text writes a number as it could be typed, with n digits before the point and m after.
// A teletype keeps the point and the power, and has a blank for each zero that is dropped.
func (f formats) text(x float64, teletype bool) string {
	var n, m int
	fmt.Sscanf(f.floating[1:], "%d.%d", &n, &m)
	if f.floating[0] == 'F' {
		return fixedText(x, n, m)
	}
	mantissa, power := scientific(x, n, m)
	if f.floating[0] == 'D' { // the same as E, without needless zeros
		width := len(mantissa)
		mantissa = strings.TrimRight(mantissa, "0")
		switch {
		case teletype:
			mantissa = fmt.Sprintf("%-*s", width, mantissa)
		case x == 0:
			return "0"
		case power == 0:
			return strings.TrimSuffix(mantissa, ".")
		}
	}
	return fmt.Sprintf("%s%+03d", mantissa, power)
}

func signOf(x float64) string {
	if x < 0 {
		return "-"
	}
	return ""
}

// fixedText writes format F. A star takes the place of the sign if the number is too large, or too small to show.
func fixedText(x float64, n, m int) string {
	digits := strconv.FormatFloat(math.Abs(x), 'f', m, 64)
	if n == 0 {
		digits = strings.TrimPrefix(digits, "0")
	}
	width := n + min(m, 1) + m // there is a point only if digits follow it
	sign := signOf(x)
	vanished := x != 0 && strings.Trim(digits, "0.") == ""
	if len(digits) > width || vanished {
		sign = "*"
		digits = digits[max(len(digits)-width, 0):]
	}
	return fmt.Sprintf("%*s", width+1, sign+digits)
}

// scientific returns the two parts of format E.
func scientific(x float64, n, m int) (mantissa string, power int) {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', n+m-1, 64), "e")
	digits := strings.Replace(mantissa, ".", "", 1)
	if x != 0 {
		power, _ = strconv.Atoi(exponent)
		power -= n - 1
	}
	return signOf(x) + digits[:n] + "." + digits[n:], power
}
