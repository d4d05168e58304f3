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

const (
	maxFrames  = 4_000_000
	maxNesting = 100  // parentheses open at once
	maxList    = 9500 // keys, which would fill the whole of a console's storage in 1964
)

// control obeys the keys that are the same on every level, and reports whether k is one.
func (c *Console) control(k Key) bool {
	switch {
	case k.Does("LIST"):
		if len(c.frames) > 1 || c.nesting > 0 {
			c.Refuse("LIST can be pressed only by hand, and outside parentheses")
		}
		c.listing, c.list = &k, []Key{}
	case k.Does("REPEAT"):
		keys := c.phrase(false)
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
		c.frames, c.waiting = c.frames[:1], nil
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

func (c *Console) userKey(level string, k Key) {
	stores, shows := k.Does("STORE"), k.Does("DISPLAY")
	if k.Kind == None || (stores || shows) && !c.Peek().Does(variable...) {
		c.Want("a variable key, such as + or SIN")
	} else if stores || shows {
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
	for top := c.top(); len(c.frames) > 1 && top.next == len(top.keys) && top.again == 0 && top.name != "" && c.nesting == 0; top = c.top() {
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
	for top := c.top(); len(c.frames) > depth && top.next == len(top.keys); top = c.top() {
		if top.again > 0 && len(top.keys) > 0 {
			top.next, top.again = 0, top.again-1
			return
		}
		c.frames = c.frames[:len(c.frames)-1]
	}
}

// phrase takes the keys of one operation, or those between parentheses.
func (c *Console) phrase(withOperands bool) (keys []Key) {
	take := func() { keys = append(keys, c.Next()) }
	group := func() {
		for depth := 0; ; {
			if c.Peek().Kind == None {
				c.Want("a closing parenthesis")
			}
			take()
			if c.key.Kind == Operand {
				depth += map[string]int{"(": 1, ")": -1}[c.key.Name]
			}
			if depth == 0 {
				return
			}
		}
	}
	opens := func() bool { return c.Peek().Kind == Operand && c.Peek().Is("(") }
	for withOperands && c.Peek().Does("REPEAT") {
		take()
	}
	switch k := c.Peek(); {
	case opens() && keys == nil:
		group()
		return keys[1 : len(keys)-1]
	case k.Does("USER") && c.PeekAt(1).Level() != "" && c.PeekAt(2).Kind == Operator:
		take()
		take()
		take()
	case k.Kind == Operator:
		take()
		// What follows LOAD or STORE is its operand, even if it starts on the left keyboard.
		for withOperands && k.Does("LOAD", "STORE") && (c.Peek().Level() != "" || c.Peek().Does("REAL", "CMPLX")) && c.key.Letter == "" {
			take()
		}
		if withOperands && k.Does("+", "-", "*", "/", "SUB", "EVAL", "PWR") && c.Peek().Letter != "" && !slices.Contains(userLevels, c.Level) {
			take()
		}
	}
	for withOperands && c.Peek().Kind >= Operand && !(c.Peek().Is(")") && c.Peek().Kind == Operand) {
		if opens() {
			group()
		} else {
			take()
		}
	}
	return keys
}

// times reads a count, which may be a level 0 operand if the system has them.
func (c *Console) times() (n int) {
	if s, ok := c.System.(interface{ Integer(*Console) int }); ok {
		n = s.Integer(c)
	} else if n, ok = c.Digits(3); !ok {
		c.Want("a count of up to three digits")
	} else if c.Peek().IsDigit() && c.Peek().Joined {
		c.Refuse("REPEAT takes a count of up to three digits")
	}
	c.Take("RETURN")
	return n
}

func (c *Console) test() {
	holds := c.System.Holds(c)
	if grouped := c.Peek().Is("("); grouped || !holds {
		if keys := c.phrase(true); holds {
			c.call(&program{keys: keys}, 0)
		}
	}
}

// enter sets a console program aside, or takes up the last that was.
func (c *Console) enter() {
	c.outsideParentheses(c.key)
	switch last := len(c.waiting) - 1; {
	case len(c.frames) > 1:
		c.waiting = append(c.waiting, slices.Clone(c.frames[1:]))
		c.frames = c.frames[:1]
	case last < 0:
		c.Ignore("no console program is waiting for ENTER")
	default:
		c.frames, c.waiting = append(c.frames, c.waiting[last]...), c.waiting[:last]
	}
}

func (c *Console) outsideParentheses(k Key) {
	if c.nesting > 0 {
		c.Refuse("%s cannot stand within parentheses", k)
	}
}

// Parenthesis follows an opening one. It calls first, and then obeys keys as far as the closing one.
func (c *Console) Parenthesis(first func()) {
	if c.nesting++; c.nesting > maxNesting {
		c.Refuse("at most %d parentheses may be open at once", maxNesting)
	}
	depth := len(c.frames)
	first()
	for c.unwind(depth); len(c.frames) > depth || !c.Take(")"); c.unwind(depth) {
		if c.Peek().Kind == None {
			c.Want("a closing parenthesis")
		}
		c.operation()
	}
	c.nesting--
}
