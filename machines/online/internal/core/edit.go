package core

import (
	"slices"
	"strings"
)

// An editor is the state of the edit level, which works on the last list that was made.
type editor struct {
	pointer int    // how many keys of the list are to its left
	edited  string // the console program that the list came from
}

// Edit goes to the edit level, with the program that USER names or else with the last list.
func (c *Console) Edit() {
	switch {
	case c.Peek().Does("USER"):
		c.edited, c.list = c.namedProgram()
	case c.list == nil:
		c.Want("a console program, as in EDIT USER I +")
	default:
		c.edited = ""
	}
	c.pointer = 0
	c.Visit(EditLevel)
}

// namedProgram takes USER, a level and a key, and returns the program's name and a copy of it.
func (c *Console) namedProgram() (name string, keys []Key) {
	if !c.TakeKey("USER") {
		c.Want("a console program, as in USER I +")
	}
	name = c.UserLevel() + " " + c.variableKey().Name
	keys, stored := c.Programs[name]
	if !stored {
		c.Fault("%s UNDEFINED", UserName(name))
	}
	return name, append([]Key{}, keys...)
}

// edit obeys a key of the edit level, and reports whether k is one.
func (c *Console) edit(k Key) bool {
	switch {
	case k.Does("STORE", "DISPLAY") && c.Peek().Does("USER") && c.Peek().Line == k.Line:
		return false // as on any level
	case k.Does("+"):
		c.pointer = c.place(c.pointer + c.keyCount())
	case k.Does("-"):
		c.pointer = c.place(c.pointer - c.keyCount())
	case k.Does("LS"):
		c.pointer = 0
	case k.Does("RS"):
		c.pointer = len(c.list)
	case k.IsUnquoted("BACK"):
		c.replace(c.place(c.pointer-1), c.pointer, nil)
	case k.IsUnquoted("SPACE"):
		c.replace(c.pointer, c.place(c.pointer+1), nil)
	case k.Does("DEL"):
		c.replace(c.pointer, c.place(c.pointer+c.keyCount()), nil)
	case k.Does("LOAD"):
		_, keys := c.namedProgram()
		c.replace(c.pointer, c.pointer, keys)
	case k.Does("ENTER") && c.byHand(): // list mode, to insert keys
		c.listing = &k
	case k.Does("LIST") && c.byHand(): // list mode, to go on from the end
		c.listing = &k
		c.pointer = len(c.list)
		c.goHome()
	case k.Does("STORE"):
		if c.edited == "" {
			c.Want("the place for this list, as in STORE USER I +")
		}
		c.storeList(c.edited)
	case k.Does("DISPLAY"):
		c.Show(strings.TrimSpace(Script(c.list[:c.pointer]) + " ^ " + Script(c.list[c.pointer:])))
	case k.Does(variable...):
		c.Lost(k.Name + " on the edit level")
	default:
		return false
	}
	return true
}

// keyCount takes a number of keys, which is one if it is left out.
func (c *Console) keyCount() int {
	const mostDigits = 4 // enough for the longest list
	n, given := c.Digits(mostDigits)
	if !given {
		return 1
	}
	return n
}

// place checks a place for the pointer.
func (c *Console) place(n int) int {
	if n < 0 || n > len(c.list) {
		c.Fault("the edit pointer has %d keys to its left, and %d to its right", c.pointer, len(c.list)-c.pointer)
	}
	return n
}

// replace puts keys in place of part of the list, and leaves the pointer after them.
func (c *Console) replace(from, to int, keys []Key) {
	if len(c.list)+len(keys) > maxList {
		c.Fault(listTooLong, maxList)
	}
	c.list = append([]Key{}, slices.Concat(c.list[:from], keys, c.list[to:])...)
	c.pointer = from + len(keys)
	c.mendSeam()
}

// mendSeam keeps the key after the pointer in one word with the key before it, only if they can share one.
func (c *Console) mendSeam() {
	if c.pointer == len(c.list) {
		return
	}
	k := &c.list[c.pointer]
	followsCharacter := c.pointer > 0 && c.list[c.pointer-1].isCharacter()
	k.Joined = k.Joined && followsCharacter && k.isCharacter()
	k.Word = ""
}

func (k Key) isCharacter() bool { return k.Kind == Operand && typing[k.Name] == "" }
