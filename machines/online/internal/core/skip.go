package core

import "io"

// test passes over the next operation, or the keys between parentheses, unless the system's condition holds.
func (c *Console) test() {
	for c.skipping && c.Peek().Does("TEST") { // a row of them is passed over as one
		c.Next()
	}
	holds := false
	c.AtHome(func() { holds = !c.skipping && c.System.Holds(c) })
	for c.Peek().IsUnquoted("SPACE", "RETURN") { // as at the end of a teletype's line
		c.Next()
	}
	switch next := c.Peek(); {
	case next.IsUnquoted("("):
		keys := c.operatorPhrase()
		if holds {
			c.call(&program{keys: keys}, 0)
		}
	case holds, next.Kind == None:
	case next.Kind >= Operand || !c.rehearse():
		c.skipOperands()
	}
}

// rehearse passes over an operation. Only its operator knows where its operands end, so it is obeyed
// out of sight, and then undone. The result is false if it went wrong before it came to their end.
func (c *Console) rehearse() (whole bool) {
	before := *c
	restore := c.System.Mark()
	defer func() {
		thrown := recover()
		restore()
		before.key, before.pressed, before.work = c.key, c.pressed, c.work
		*c = before // the frames are shared, and so the keys stay taken
		problem, isProblem := thrown.(*Error)
		_, isQuestion := thrown.(question)
		harmless := isQuestion || isProblem && problem.Cause != Endless
		if thrown != nil && !harmless {
			panic(thrown)
		}
	}()
	c.skipping = true
	c.Scope = &Scope{Columns: c.Columns, Rows: c.Rows, Transcript: io.Discard, Dark: true}
	c.operation()
	return true
}

// skipOperands takes what look like operands: the right keyboard's keys, and a level or a mode before a letter.
func (c *Console) skipOperands() {
	for {
		prefix := 0
		if c.Peek().Level() != "" {
			prefix++
		}
		if c.PeekAt(prefix).Does("REAL", "CMPLX") {
			prefix++
		}
		next := c.PeekAt(prefix)
		isOperand := next.Kind >= Operand && !next.IsUnquoted(")")
		isPlace := next.IsLetter() && next.Word == ""
		if !isOperand || prefix > 0 && !isPlace {
			return
		}
		for range prefix {
			c.Next()
		}
		c.group()
	}
}
