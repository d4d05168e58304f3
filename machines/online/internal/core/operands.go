package core

import (
	"strconv"
	"strings"
)

// PeekAt looks n keys beyond the next. An operand never comes from outside the program in hand.
func (c *Console) PeekAt(n int) Key {
	if top := c.top(); top.next+n < len(top.keys) {
		return top.keys[top.next+n]
	}
	return Key{}
}

// Peek looks at the next key.
func (c *Console) Peek() Key { return c.PeekAt(0) }

// Next takes the next key.
func (c *Console) Next() Key {
	k := c.Peek()
	if k.Kind == None {
		return k
	}
	c.key = k
	c.top().next++
	if c.byHand() {
		c.pressed = k
	}
	return k
}

// Take takes the next key if it is the one named, on the right keyboard.
func (c *Console) Take(name string) bool { return c.takeIf(c.Peek().Is(name)) }

// TakeKey takes the next key if it is the one named, on the left keyboard.
func (c *Console) TakeKey(name string) bool { return c.takeIf(c.Peek().Does(name)) }

func (c *Console) takeIf(wanted bool) bool {
	if wanted {
		c.Next()
	}
	return wanted
}

// SkipSpaces takes any presses of the space bar.
func (c *Console) SkipSpaces() {
	for c.Peek().IsUnquoted("SPACE") {
		c.Next()
	}
}

// TakeSign takes a + or - from either keyboard, or else returns "".
func (c *Console) TakeSign() string {
	if k := c.Peek(); k.Is("+", "-") || k.Does("+", "-") {
		return c.Next().Name
	}
	return ""
}

// Idle is told of an operator that has no operand. That is harmless, unless a sign was meant for one.
func (c *Console) Idle(k Key) {
	c.AskIfEnter()
	if c.Peek().Does("+", "-") && c.PeekAt(1).IsDigit() {
		c.Ignore("%s has no operand, and so no effect; a sign belongs in one word with its number, as in -3", k)
	}
}

// Letter takes the name of a storage location, or returns "". Only where one must follow is
// a lone I or V a letter, or a longer word a row of letters: elsewhere that is a mistyped key.
func (c *Console) Letter(must bool) string {
	k := c.Peek()
	beginsWord := k.Word != "" && !k.Joined
	switch {
	case k.Letter != "" && must:
		return c.Next().Letter
	case k.IsLetter() && (must || !beginsWord):
		return c.Next().Name
	}
	return ""
}

// Digits takes a whole number of up to so many digits, all in one word.
func (c *Console) Digits(most int) (n int, ok bool) {
	for i := range most {
		inWord := i == 0 || c.Peek().Joined
		if !inWord || !c.Peek().IsDigit() {
			break
		}
		n = 10*n + int(c.Next().Name[0]-'0')
		ok = true
	}
	return n, ok
}

// AtNumber reports whether a number is next.
func (c *Console) AtNumber() bool {
	i := 0
	if c.Peek().IsUnquoted("+", "-") {
		i++
	}
	if c.PeekAt(i).IsUnquoted(".") {
		i++
	}
	return c.PeekAt(i).IsDigit() && (i == 0 || c.PeekAt(i).Joined)
}

// Number takes a number such as -.49+7, and returns its mantissa and the digits of its power of ten, with their signs.
func (c *Console) Number() (mantissa, power string) {
	mantissa = c.Mantissa()
	if c.joins("+", "-") && c.PeekAt(1).Joined && c.PeekAt(1).IsDigit() {
		power = c.keyAndDigits()
	}
	if c.joins(".", "+", "-") {
		c.Next()
		c.Refuse("a number is a mantissa and perhaps a signed power of ten, as in -.49+7; an operator key stands alone")
	}
	return mantissa, power
}

// Mantissa takes a number as far as its power of ten.
func (c *Console) Mantissa() string {
	mantissa := c.keyAndDigits()
	if !strings.Contains(mantissa, ".") && c.joins(".") {
		mantissa += c.keyAndDigits()
	}
	return mantissa
}

// joins reports whether the next key is one of those named, and in one word with the last.
func (c *Console) joins(names ...string) bool { return c.Peek().Joined && c.Peek().Is(names...) }

// keyAndDigits takes the next key, and all the digits that are joined to it.
func (c *Console) keyAndDigits() string {
	var b strings.Builder
	b.WriteString(c.Next().Name)
	for c.Peek().Joined && c.Peek().IsDigit() {
		b.WriteString(c.Next().Name)
	}
	return b.String()
}

// Decimal gives the value of what Number returns, which is infinite if it is too large.
func Decimal(mantissa, power string) float64 {
	if power != "" {
		mantissa += "e" + power
	}
	v, _ := strconv.ParseFloat(mantissa, 64)
	return v
}

// Suggest returns a hint, if a word is one slip away from the name of a key.
func Suggest(word string) string {
	for _, name := range Names() {
		if oneSlipApart(word, name) {
			return "; did you mean " + name + "?"
		}
	}
	return ""
}

// oneSlipApart reports whether two words differ by one letter, added or changed.
func oneSlipApart(a, b string) bool {
	const shortest = 3 // any shorter word is a slip away from too many
	long, short := a, b
	if len(long) < len(short) {
		long, short = short, long
	}
	if len(short) < shortest || long == short {
		return false
	}
	i := 0
	for i < len(short) && long[i] == short[i] {
		i++
	}
	if len(long) == len(short) {
		return long[i+1:] == short[i+1:]
	}
	return long[i+1:] == short[i:]
}
