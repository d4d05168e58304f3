package core

import (
	"cmp"
	"slices"
)

// A halt is a console program that has been set aside at ENTER.
//
// Where ENTER stands for an operand, the operation is given up. When the user has answered it is
// begun again, with the answer in place of ENTER. So no operator has to know how to wait.
type halt struct {
	frames []frame
	at     Pos // of the key that set it going

	asks   bool
	slot   int    // where that ENTER is, in the last frame
	level  string // on which the operation began
	answer []Key  // so far
}

// A question is thrown to give up an operation whose operand is ENTER.
type question struct{}

// AskIfEnter is called where an operand should be next. If ENTER is there, in a console program, it does not return.
func (c *Console) AskIfEnter() {
	switch {
	case !c.Peek().Does("ENTER"):
	case c.skipping:
		c.Next()
		panic(question{})
	case !c.byHand() && len(c.frames) == c.start.depth:
		panic(question{})
	}
}

// ask sets the program aside, at the start of the operation in hand.
func (c *Console) ask() {
	slot := c.top().next
	c.top().next = c.start.next
	c.waiting = append(c.waiting, halt{frames: slices.Clone(c.frames[1:]), at: c.began, asks: true, slot: slot, level: c.start.level})
}

// Waiting returns the place of the key whose console program is waiting for ENTER.
func (c *Console) Waiting() (Pos, bool) {
	if len(c.waiting) == 0 {
		return Pos{}, false
	}
	return c.lastHalt().at, true
}

func (c *Console) lastHalt() *halt { return &c.waiting[len(c.waiting)-1] }

// isAnswer reports whether a key, which no operator has taken, is part of the operand that a program has asked for.
func (c *Console) isAnswer(k Key) bool {
	asked := len(c.waiting) > 0 && c.lastHalt().asks
	outermost := c.byHand() && c.nesting == 0
	isOperand := k.Kind >= Operand || k.Letter != "" && c.Peek().Does("ENTER")
	return asked && outermost && isOperand
}

func (c *Console) answer(k Key) {
	h := c.lastHalt()
	switch {
	case k.IsUnquoted("RETURN", "SPACE"):
	case k.IsUnquoted("BACK"):
		h.answer = h.answer[:max(len(h.answer)-1, 0)]
	case k.IsUnquoted("("):
		c.top().next-- // so as to take the whole parenthesis, with its operators
		h.answer = append(h.answer, c.group()...)
	default:
		h.answer = append(h.answer, k)
	}
}

// enter sets a console program aside, or takes up the last that was.
func (c *Console) enter() {
	c.outsideParentheses(c.key)
	switch {
	case c.skipping:
	case !c.byHand():
		c.waiting = append(c.waiting, halt{frames: slices.Clone(c.frames[1:]), at: c.began})
		c.frames = c.frames[:1]
	case len(c.waiting) == 0:
		c.Ignore("no console program is waiting for ENTER")
	default:
		c.resume(*c.lastHalt())
	}
}

func (c *Console) resume(h halt) {
	if h.asks && len(h.answer) == 0 {
		c.Refuse("the console program is waiting for an operand; key it before ENTER, or give up with RESET")
	}
	c.waiting = c.waiting[:len(c.waiting)-1]
	c.frames = append(c.frames, h.frames...)
	if !h.asks {
		return
	}
	h.answer[0].Joined = false
	c.Echo(Script(h.answer))
	top := c.top()
	top.asked = cmp.Or(top.asked, top.program)
	top.program = &program{top.name, slices.Concat(top.keys[:h.slot], h.answer, top.keys[h.slot+1:])}
	c.Level = h.level
}
