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

// Next takes it.
func (c *Console) Next() Key {
	k := c.Peek()
	if k.Kind == None {
		return k
	}
	if c.key, c.top().next = k, c.top().next+1; len(c.frames) == 1 {
		c.pressed = k
	}
	return k
}

// Take takes the next key if it is the one named, on the right keyboard.
func (c *Console) Take(name string) bool { return c.Peek().Is(name) && c.Next().Kind != None }

// TakeKey does that for the left keyboard.
func (c *Console) TakeKey(name string) bool { return c.Peek().Does(name) && c.Next().Kind != None }

// TakeSign takes a + or - from either keyboard, or else returns "".
func (c *Console) TakeSign() string {
	if k := c.Peek(); k.Is("+", "-") || k.Does("+", "-") {
		return c.Next().Name
	}
	return ""
}

// Idle is told of an operator that has no operand. That is harmless, unless a sign was meant for one.
func (c *Console) Idle(k Key) {
	if c.Peek().Does("+", "-") && c.PeekAt(1).IsDigit() {
		c.Ignore("%s has no operand, and so no effect; a sign belongs in one word with its number, as in -3", k)
	}
}

// Letter takes the name of a storage location, or returns "". Only where one must follow is
// a lone I or V a letter, or a longer word a row of letters: elsewhere that is a mistyped key.
func (c *Console) Letter(must bool) string {
	switch k := c.Peek(); {
	case k.Letter != "" && must:
		return c.Next().Letter
	case k.IsLetter() && (must || k.Word == "" || k.Joined):
		return c.Next().Name
	}
	return ""
}

// Digits takes up to so many that are in one word.
func (c *Console) Digits(most int) (n int, ok bool) {
	for i := 0; i < most && c.Peek().IsDigit() && (i == 0 || c.Peek().Joined); i++ {
		n, ok = 10*n+int(c.Next().Name[0]-'0'), true
	}
	return n, ok
}

// AtNumber reports whether a number is next.
func (c *Console) AtNumber() bool {
	i := 0
	if k := c.Peek(); k.Kind == Operand && k.Is("+", "-") {
		i++
	}
	if k := c.PeekAt(i); k.Kind == Operand && k.Is(".") {
		i++
	}
	return c.PeekAt(i).IsDigit() && (i == 0 || c.PeekAt(i).Joined)
}

// Number takes one such as -.49+7, and returns its mantissa and the digits of its power of ten, with their signs.
func (c *Console) Number() (mantissa, power string) {
	var b strings.Builder
	b.WriteString(c.Next().Name)
	digits := func() {
		for c.Peek().Joined && c.Peek().IsDigit() {
			b.WriteString(c.Next().Name)
		}
	}
	if digits(); !strings.Contains(b.String(), ".") && c.Peek().Joined && c.Take(".") {
		b.WriteString(".")
		digits()
	}
	mantissa = b.String()
	b.Reset()
	if c.Peek().Joined && c.Peek().Is("+", "-") && c.PeekAt(1).Joined && c.PeekAt(1).IsDigit() {
		b.WriteString(c.Next().Name)
		digits()
	}
	if c.Peek().Joined && c.Peek().Is(".", "+", "-") {
		c.Next()
		c.Refuse("a number is a mantissa and perhaps a signed power of ten, as in -.49+7; an operator key stands alone")
	}
	return mantissa, b.String()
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
		long, short := word, name
		if len(long) < len(short) {
			long, short = short, long
		}
		i := 0
		for i < len(short) && long[i] == short[i] {
			i++
		}
		if len(short) > 2 && i < len(long) && (long[i+1:] == short[i:] || len(long) == len(short) && long[i+1:] == short[i+1:]) {
			return "; did you mean " + name + "?"
		}
	}
	return ""
}
