package core

import (
	"cmp"
	"slices"
)

// A program is a run of keys: a console program, if it has a name.
type program struct {
	name string
	keys []Key
}

// A frame is a program that is being obeyed.
type frame struct {
	*program
	next  int
	again int      // times more
	asked *program // as it was before answers took the place of ENTER, or nil
}

func (f *frame) atEnd() bool { return f.next == len(f.keys) }

// isFinishedProgram reports whether f is a console program that has nothing left to do.
func (f *frame) isFinishedProgram() bool { return f.name != "" && f.atEnd() && f.again == 0 }

const (
	maxFrames  = 4_000_000 // this bounds the memory that endless recursion can take
	maxNesting = 100       // parentheses open at once
	maxList    = 9500      // keys, which would fill the whole of a console's storage in 1964
)

// control obeys the keys that are the same on every level, and reports whether k is one.
func (c *Console) control(k Key) bool {
	switch {
	case k.Does("LIST"):
		if !c.byHand() || c.nesting > 0 {
			c.Refuse("LIST can be pressed only by hand, and outside parentheses")
		}
		c.listing = &k
		c.list = []Key{}
		c.pointer = 0
	case k.Does("REPEAT"):
		keys := c.operatorPhrase()
		if keys == nil {
			c.Want("an operator key, and then how many times to press it")
		}
		if times := c.times(); times > 0 {
			c.call(&program{keys: keys}, times-1)
		}
	case k.Does("TEST"):
		c.test()
	case k.Does("ENTER"):
		c.enter()
	case k.Does("RESET"):
		c.outsideParentheses(k)
		c.frames = c.frames[:1]
		c.waiting = nil
	case k.Does("ERASE"):
		c.Erase()
	case k.Does("USER"):
		c.userKey(c.UserLevel(), c.Next())
	case k.Does("STORE", "DISPLAY") && c.Level != SystLevel && c.TakeKey("USER"):
		c.userKey(c.UserLevel(), k)
	default:
		return false
	}
	return true
}

// record takes a key that is pressed between one LIST and the next.
func (c *Console) record(k Key) {
	switch {
	case k.Does("LIST"):
		c.listing = nil
		c.mendSeam()
		c.Echo(c.Spell(c.list))
	case k.Does("RESET"):
		c.dropList()
	case len(c.list) == maxList:
		c.dropList()
		c.Fault(listTooLong, maxList)
	default:
		k.Joined = k.Joined && c.pointer > 0
		c.list = slices.Insert(c.list, c.pointer, k)
		c.pointer++
	}
}

const listTooLong = "a console program may have at most %d keys"

func (c *Console) dropList() {
	c.listing, c.list = nil, nil
	c.editor = editor{}
}

// call first drops what has ended, so a program that ends by pressing its own key is a plain loop.
func (c *Console) call(p *program, again int) {
	if c.skipping {
		return
	}
	for !c.byHand() && c.nesting == 0 && c.top().isFinishedProgram() {
		c.frames = c.frames[:len(c.frames)-1]
	}
	if len(c.frames) == maxFrames {
		panic(c.problem(Endless, "console programs have called one another %d deep", maxFrames))
	}
	c.frames = append(c.frames, frame{program: p, again: again})
}

func (c *Console) top() *frame { return &c.frames[len(c.frames)-1] }

// unwind repeats or drops the programs that have ended, down to a depth.
func (c *Console) unwind(depth int) {
	for len(c.frames) > depth && c.top().atEnd() {
		if top := c.top(); top.again > 0 && len(top.keys) > 0 {
			top.program = cmp.Or(top.asked, top.program)
			top.next = 0
			top.again--
			return
		}
		c.frames = c.frames[:len(c.frames)-1]
	}
}

// operatorPhrase takes what REPEAT repeats: one operator, or the keys between parentheses.
func (c *Console) operatorPhrase() []Key {
	if c.Peek().IsUnquoted("(") {
		group := c.group()
		return group[1 : len(group)-1]
	}
	return c.operator()
}

// operator takes one key of the left keyboard, if one is next; or USER, a level and a key, which count as one.
func (c *Console) operator() []Key {
	switch k := c.Peek(); {
	case k.Does("USER") && c.PeekAt(1).Level() != "" && c.PeekAt(2).Kind == Operator:
		return []Key{c.Next(), c.Next(), c.Next()}
	case k.Does("USER") && c.PeekAt(1).Does(variable...):
		return []Key{c.Next(), c.Next()}
	case k.Kind == Operator:
		return []Key{c.Next()}
	}
	return nil
}

// group takes one key; or if that opens a parenthesis, all as far as the one that closes it.
func (c *Console) group() (keys []Key) {
	depth := 0
	first := c.top().next
	for {
		c.Spend(1)
		if c.Peek().Kind == None {
			c.top().next = first // so that the lines after this one are still obeyed
			c.Next()
			e := c.problem(Refused, "( must be followed by a closing parenthesis")
			e.Unfinished = c.byHand()
			panic(e)
		}
		k := c.Next()
		keys = append(keys, k)
		if k.IsUnquoted("(") {
			depth++
		} else if k.IsUnquoted(")") {
			depth--
		}
		if depth == 0 {
			return keys
		}
	}
}

// times reads a count, which may be a level 0 operand if the system has them.
func (c *Console) times() (n int) {
	c.SkipSpaces()
	if s, ok := c.System.(interface{ Integer(*Console) int }); ok {
		n = s.Integer(c)
	} else {
		n = c.threeDigitCount()
	}
	c.Take("RETURN")
	return n
}

func (c *Console) threeDigitCount() int {
	n, ok := c.Digits(3)
	if !ok {
		c.Want("a count of up to three digits")
	}
	if c.Peek().IsDigit() && c.Peek().Joined {
		c.Refuse("REPEAT takes a count of up to three digits")
	}
	return n
}

func (c *Console) outsideParentheses(k Key) {
	if c.nesting > 0 {
		c.Refuse("%s cannot stand within parentheses", k)
	}
}

// Parenthesis is called after an opening parenthesis. It calls first, and then obeys keys as far as the closing one.
func (c *Console) Parenthesis(first func()) {
	if c.skipping {
		c.top().next-- // back to the opening parenthesis
		c.group()
		return
	}
	c.nesting++
	if c.nesting > maxNesting {
		c.Refuse("at most %d parentheses may be open at once", maxNesting)
	}
	depth := len(c.frames)
	first()
	for {
		c.unwind(depth)
		if len(c.frames) <= depth && c.Take(")") {
			break
		}
		if c.Peek().Kind == None {
			c.Want("a closing parenthesis")
		}
		c.operation()
	}
	c.nesting--
}
