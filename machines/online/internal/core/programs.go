package core

import (
	"slices"
	"strings"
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
	again int // times more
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
		c.userKey(c.userLevel(), c.Next())
	case k.Does("STORE", "DISPLAY") && c.TakeKey("USER"):
		c.userKey(c.userLevel(), k)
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
		c.Echo(Script(c.list))
	case k.Does("RESET"):
		c.listing, c.list = nil, nil
	case len(c.list) == maxList:
		c.listing, c.list = nil, nil
		c.Fault("a console program may have at most %d keys", maxList)
	default:
		k.Joined = k.Joined && len(c.list) > 0
		c.list = append(c.list, k)
	}
}

// userLevel reads the level after USER, which is 1971's way to name XI to XIX.
func (c *Console) userLevel() string {
	i := slices.Index(levels, c.Peek().Level())
	if i < 1 || i > len(userLevels) {
		c.Want("a level from I to IX")
	}
	c.Next()
	return userLevels[i-1]
}

// userKey runs the console program under a key of a user level; or, after STORE or DISPLAY, stores or shows it.
func (c *Console) userKey(level string, k Key) {
	stores, shows := k.Does("STORE"), k.Does("DISPLAY")
	keyFollows := stores || shows
	if k.Kind == None || keyFollows && !c.Peek().Does(variable...) {
		c.Want("a variable key, such as + or SIN")
	}
	if keyFollows {
		k = c.Next()
	}
	name := level + " " + k.Name
	keys, stored := c.Programs[name]
	switch {
	case !k.Does(variable...):
		c.Stray(k)
	case stores && c.list == nil:
		c.Fault("there is no list to store; make one with LIST, its keys, and LIST again")
	case stores:
		old := c.Programs
		c.Programs = With(old, name, c.list)
		if err := c.System.Check(c); err != nil {
			c.Programs = old
			c.Fault("%v", err)
		}
	case !stored:
		c.Fault("no console program is stored under %s", name)
	case shows:
		c.Show(Script(keys))
	default:
		c.call(&program{name, keys}, 0)
	}
}

// IsProgramName reports whether a name is a user level and a variable key.
func IsProgramName(name string) bool {
	level, key, _ := strings.Cut(name, " ")
	return slices.Contains(userLevels, level) && slices.Contains(variable, key)
}

// call first drops what has ended, so a program that ends by pressing its own key is a plain loop.
func (c *Console) call(p *program, again int) {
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

// operationPhrase takes what TEST governs: one operator with its operands, or the keys between parentheses.
func (c *Console) operationPhrase() (keys []Key) {
	if c.Peek().IsUnquoted("(") {
		return c.operatorPhrase()
	}
	for c.Peek().Does("REPEAT") {
		keys = append(keys, c.Next())
	}
	operator := c.Peek()
	keys = append(keys, c.operator()...)

	// What follows LOAD or STORE is its operand, even if it starts on the left keyboard.
	for operator.Does("LOAD", "STORE") && c.atLevelOrMode() && c.key.Letter == "" {
		keys = append(keys, c.Next())
	}
	// So is a lone I or V, after an operator that needs one.
	needsOperand := operator.IsArithmetic() || operator.Does("SUB", "EVAL", "PWR")
	if needsOperand && c.Peek().Letter != "" && !c.onUserLevel() {
		keys = append(keys, c.Next())
	}
	for c.Peek().Kind >= Operand && !c.Peek().IsUnquoted(")") {
		keys = append(keys, c.group()...)
	}
	return keys
}

func (c *Console) atLevelOrMode() bool {
	return c.Peek().Level() != "" || c.Peek().Does("REAL", "CMPLX")
}

// operator takes one key of the left keyboard, if one is next; or USER, a level and a key, which count as one.
func (c *Console) operator() []Key {
	switch k := c.Peek(); {
	case k.Does("USER") && c.PeekAt(1).Level() != "" && c.PeekAt(2).Kind == Operator:
		return []Key{c.Next(), c.Next(), c.Next()}
	case k.Kind == Operator:
		return []Key{c.Next()}
	}
	return nil
}

// group takes one key; or if that opens a parenthesis, all as far as the one that closes it.
func (c *Console) group() (keys []Key) {
	depth := 0
	for {
		if c.Peek().Kind == None {
			c.Want("a closing parenthesis")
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

// test passes over the next operation, or the keys between parentheses, unless the system's condition holds.
func (c *Console) test() {
	switch {
	case !c.System.Holds(c):
		c.operationPhrase()
	case c.Peek().Is("("):
		c.call(&program{keys: c.operationPhrase()}, 0)
	}
}

// enter sets a console program aside, or takes up the last that was.
func (c *Console) enter() {
	c.outsideParentheses(c.key)
	switch last := len(c.waiting) - 1; {
	case !c.byHand():
		c.waiting = append(c.waiting, slices.Clone(c.frames[1:]))
		c.frames = c.frames[:1]
	case last < 0:
		c.Ignore("no console program is waiting for ENTER")
	default:
		c.frames = append(c.frames, c.waiting[last]...)
		c.waiting = c.waiting[:last]
	}
}

func (c *Console) outsideParentheses(k Key) {
	if c.nesting > 0 {
		c.Refuse("%s cannot stand within parentheses", k)
	}
}

// Parenthesis is called after an opening parenthesis. It calls first, and then obeys keys as far as the closing one.
func (c *Console) Parenthesis(first func()) {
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
