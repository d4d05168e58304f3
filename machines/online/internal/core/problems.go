package core

import (
	"fmt"
	"slices"
	"strings"
)

// A Cause says what kind of thing went wrong.
type Cause int

// The causes of an Error.
const (
	Refused Cause = iota // the keys make no sense
	Faulted              // they do, but the operation cannot be done
	Endless              // the step limit
	Ignored              // only a warning: the manual says to pass over this
)

// An Error has the place of the key that was pressed by hand.
type Error struct {
	Pos
	Cause      Cause
	Message    string
	Unfinished bool // more keys might have mended it
}

func (c *Console) problem(cause Cause, format string, args ...any) *Error {
	e := &Error{Pos: c.pressed.Pos, Cause: cause, Message: fmt.Sprintf(format, args...)}
	if cause == Faulted {
		e.Pos = c.began
	}
	if cause != Ignored && c.firstLine < c.pressed.Line {
		e.Message += fmt.Sprintf(" (the operation runs from line %d to line %d)", c.firstLine, c.pressed.Line)
	}
	for _, f := range slices.Backward(c.frames) {
		if f.name != "" && cause != Endless {
			e.Message += fmt.Sprintf(" (at key %d of console program %s)", f.next, f.name)
			break
		}
	}
	return e
}

// Refuse gives up the operation in hand, at the last key taken, because it makes no sense.
func (c *Console) Refuse(format string, args ...any) { panic(c.problem(Refused, format, args...)) }

// RefuseCharacter is like Refuse, but points at a character among the operation's keys.
func (c *Console) RefuseCharacter(r rune, message string) {
	e := c.problem(Refused, "%s", message)
	if c.byHand() {
		for _, k := range slices.Backward(c.top().keys[c.start.next:c.top().next]) {
			at := slices.Index([]rune(k.String()), r)
			if at >= 0 {
				e.Pos = Pos{k.Line, k.Col + at}
			}
		}
	}
	panic(e)
}

// Lost refuses a key that the manual's index names, but whose description has not survived.
func (c *Console) Lost(what string) { c.Refuse(lost, what) }

const lost = "the description of %s is in the lost part of the manual"

// Fault gives up the operation in hand because it cannot be done.
func (c *Console) Fault(format string, args ...any) { panic(c.problem(Faulted, format, args...)) }

// Want gives up the operation in hand because the next key is not what must follow.
func (c *Console) Want(what string) {
	c.AskIfEnter()
	before, next := c.key, c.Peek()
	if next.Word != "" {
		c.Stray(c.Next())
	}
	e := c.problem(Refused, "%s must be followed by %s", before, what)
	e.Unfinished = next.Kind == None && c.byHand()
	panic(e)
}

// Ignore warns of something that the manual says to pass over.
func (c *Console) Ignore(format string, args ...any) {
	e := c.problem(Ignored, format, args...)
	if !c.skipping && !c.warned[*e] {
		c.warned[*e] = true
		c.problems = append(c.problems, e)
	}
}

// Stray refuses a key that has no meaning where it stands. RETURN and SPACE are always harmless.
func (c *Console) Stray(k Key) {
	switch {
	case k.Level() != "":
		c.Refuse("this system has no level %s", k.Level())
	case k.IsUnquoted("RETURN", "SPACE"):
	case k.Word != "":
		c.Refuse("there is no key %s%s", k.Word, Suggest(strings.ToUpper(k.Word)))
	case k.Kind == Operator && c.visiting():
		c.Refuse("%s has no meaning on level %s; press a level key such as L%s first", k, c.Level, c.home)
	case k.Kind == Operator:
		c.Refuse("%s has no meaning on level %s", k, c.Level)
	default:
		c.Refuse("no operator here takes %s", k)
	}
}
