// Package levelzero is what MOLSF and COL share in the On-Line System of 1971: the integers of level 0,
// which also serve as operands on the other levels.
//
// The chapter on these is lost. Their meanings come from the keyboard diagrams and the later chapters.
package levelzero

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// Integers are the registers and storage of level 0, each of 32 bits.
type Integers struct {
	Quotient, Remainder int32
	Stored              map[string]int32
	Format              string `json:"-"` // for display, such as I10
}

// NewScope returns the screen of 1971, which has room for a card.
func NewScope() *core.Scope { return &core.Scope{Columns: 80, Rows: 40, Scrolls: true} }

// NoBatchSystem is the answer to any operator that talks to OS/360. It takes that operator's operands.
func NoBatchSystem(c *core.Console) {
	for c.Peek().Kind >= core.Operand || c.Peek().Does("CTX") {
		if c.Next().Is("RETURN") {
			break
		}
	}
	c.Show("NO BATCH SYSTEM IS ATTACHED")
}

// Fit returns a whole number as level 0 holds it.
func Fit(c *core.Console, x float64) int32 {
	if !(math.MinInt32 <= x && x <= math.MaxInt32) {
		c.Fault("FIXED POINT OVERFLOW: level 0 holds integers from %d to %d", math.MinInt32, math.MaxInt32)
	}
	return int32(x)
}

// Optional takes a level 0 operand, if one is next.
func (z *Integers) Optional(c *core.Console) (int, bool) { return z.operand(c, false) }

// Integer takes a level 0 operand, which must be next.
func (z *Integers) Integer(c *core.Console) int {
	n, ok := z.operand(c, true)
	if !ok {
		c.Want("a whole number, or the letter of one on level 0")
	}
	return n
}

// operand takes a number, or a letter. After its value is taken, K+ adds 1 to K, and K-J takes J from it.
func (z *Integers) operand(c *core.Console, must bool) (int, bool) {
	if c.AtNumber() {
		mantissa, power := c.Number()
		x := core.Decimal(mantissa, power)
		if power != "" || strings.Contains(mantissa, ".") {
			c.Refuse("%s is not a level 0 operand, which is a whole number or a letter", mantissa+power)
		}
		return int(Fit(c, x)), true
	}
	name := c.Letter(must)
	if name == "" {
		return 0, false
	}
	n := z.Stored[name]
	if c.Peek().Joined && c.Peek().Is("+", "-") {
		z.Store(name, Fit(c, float64(n)+float64(z.increment(c))))
	}
	return int(n), true
}

// increment takes a sign, and the letter or number that may be joined to it. A sign alone is +1 or -1.
func (z *Integers) increment(c *core.Console) int {
	const mostDigits = 11 // one more than any integer has, so that too long a number overflows
	negative := c.Next().Is("-")
	by := 1
	if next := c.Peek(); next.Joined && next.IsLetter() {
		by = int(z.Stored[c.Next().Name])
	} else if next.Joined && next.IsDigit() {
		by, _ = c.Digits(mostDigits)
	}
	if negative {
		return -by
	}
	return by
}

// Missing stands in a List for an operand that was left out.
const Missing = math.MinInt64

// List takes up to so many operands, parted by commas. It always returns that many.
func (z *Integers) List(c *core.Console, most int) []int {
	list := slices.Repeat([]int{Missing}, most)
	for i := range list {
		if i > 0 && !c.Take(",") {
			break
		}
		// A lone I or V is a letter if a comma comes before or after it.
		isLetter := c.Peek().Letter != "" && (i > 0 || c.PeekAt(1).Is(",", ")", "RETURN"))
		if n, ok := z.operand(c, isLetter); ok {
			list[i] = n
		}
	}
	return list
}

// Or returns an operand of a List, or what stands for it if it is missing.
func Or(n, otherwise int) int {
	if n == Missing {
		return otherwise
	}
	return n
}

// Store sets a storage location.
func (z *Integers) Store(name string, n int32) { z.Stored = core.With(z.Stored, name, n) }

// Press obeys a key of level 0, other than the SUB and EVAL that each language defines.
func (z *Integers) Press(c *core.Console, k core.Key) {
	switch {
	case k.Does("+", "-", "*", "/"):
		for first := true; ; first = false {
			n, ok := z.operand(c, first)
			if !ok && first {
				c.AskIfEnter()
			}
			if !ok {
				return
			}
			z.combine(c, k.Name, float64(n))
			c.Take("RETURN")
			c.KeepLine()
		}
	case k.Does("SUM"):
		c.Lost("the billing charges")
	case k.Does("LOAD"):
		z.Quotient = int32(z.Integer(c))
	case k.Does("STORE"):
		name := c.Letter(true)
		if name == "" {
			c.Want("a letter")
		}
		for ; name != ""; name = c.Letter(false) {
			z.Store(name, z.Quotient)
		}
	case k.Does("DISPLAY"):
		show := Shower(c)
		n, ok := z.operand(c, true)
		if !ok {
			show(z.Text(int(z.Quotient)))
		}
		for ; ok; n, ok = z.Optional(c) {
			show(z.Text(n))
		}
	case k.Does("REFL"):
		z.Quotient, z.Remainder = z.Remainder, z.Quotient
	case k.Does("SQ", "INV", "MOD", "NEG"):
		if n, ok := z.Optional(c); ok {
			z.Quotient = int32(n)
		}
		z.Quotient = Fit(c, unary(k.Name, float64(z.Quotient)))
	default:
		c.Stray(k)
	}
}

// unary gives the result of SQ, INV, MOD or NEG. It is a float64, so that Fit can see an overflow.
func unary(operator string, x float64) float64 {
	switch {
	case operator == "SQ":
		return x * x
	case operator == "MOD":
		return math.Abs(x)
	case operator == "NEG":
		return -x
	case x == 0: // the inverse of zero is zero, by convention
		return 0
	}
	return math.Trunc(1 / x)
}

// combine obeys + - * or / for one operand.
func (z *Integers) combine(c *core.Console, operator string, y float64) {
	x := float64(z.Quotient)
	switch operator {
	case "+":
		x += y
	case "-":
		x -= y
	case "*":
		x *= y
	case "/":
		if y == 0 {
			c.Fault("FIXED POINT DIVIDE: division by zero")
		}
		z.Remainder = int32(math.Mod(x, y))
		x = math.Trunc(x / y)
	}
	z.Quotient = Fit(c, x)
}

// Shower returns the function with which DISPLAY shows text. That starts a new line, unless DISPLAY is followed by SPACE.
func Shower(c *core.Console) func(string) {
	show := c.Show
	if c.Take("SPACE") {
		show = c.Type
	}
	return func(text string) {
		const characterCost = 8 // in components: a character is slow to show
		c.Spend(characterCost * len(text))
		show(text)
	}
}

// Text writes an integer in the present format: so many places, after one for a sign.
func (z *Integers) Text(n int) string {
	format := cmp.Or(z.Format, "I10")
	places, _ := strconv.Atoi(format[1:])
	sign := " "
	digits := strconv.Itoa(max(n, -n))
	if format[0] == 'X' {
		digits = fmt.Sprintf("%X", uint32(n))
	} else if n < 0 {
		sign = "-"
	}
	if len(digits) > places {
		return "*" + digits[len(digits)-places:]
	}
	switch format[0] {
	case 'I':
		return strings.TrimSpace(sign + digits)
	case 'S':
		return fmt.Sprintf("%*s", places+1, sign+digits)
	}
	return sign + strings.Repeat("0", places-len(digits)) + digits
}
