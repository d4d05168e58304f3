package core

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A System gives the keys their meanings on its own levels.
type System interface {
	// Press obeys an operator key, or an operand key that no operator has taken. It is told of
	// each change of level too, after it is made.
	Press(c *Console, k Key)
	// Holds reports whether TEST lets the next operation be obeyed.
	Holds(c *Console) bool
	// Mark returns a function that puts the state back as it now is.
	Mark() func()
	// Storage returns a pointer to what is saved, and Check says what is wrong with it.
	Storage() any
	Check(c *Console) error
}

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

// A Console is one user's keyboards, console programs and scope.
type Console struct {
	*Scope
	Level    string
	System   System
	MaxSteps int64 // for one key that is pressed by hand; 0 is no limit
	Programs map[string][]Key

	ctx      context.Context
	frames   []frame // the keys in hand; the first are those pressed by hand
	waiting  [][]frame
	list     []Key // the last that was made
	listing  *Key  // the LIST that began one, until it ends
	key      Key   // the last that was taken
	pressed  Key   // the last that was taken by hand
	began    Pos   // of the last operation that was begun by hand
	work     int64
	nesting  int
	problems []*Error
}

// As many as are worth reading.
const (
	maxProblems = 50
	maxWarnings = 10
)

// Obey takes a script, whose first line has the given number. After an error it goes on with the next line.
func (c *Console) Obey(ctx context.Context, script string, line int) ([]*Error, error) {
	c.ctx = ctx
	c.problems = nil
	keys := c.scanLines(script, line)
	if c.problems != nil {
		return c.problems, nil
	}
	c.frames = []frame{{program: &program{keys: keys}}}
	for c.Peek().Kind != None && len(c.problems) < maxProblems && ctx.Err() == nil {
		err := c.command()
		if err == nil || ctx.Err() != nil {
			continue
		}
		c.problems = append(c.problems, err)
		if err.Cause == Endless {
			break
		}
		for c.Peek().Line == c.pressed.Line {
			c.Next()
		}
	}
	c.EndLine()
	return c.problems, ctx.Err()
}

// scanLines returns the keys of a script, and notes a problem for each line that cannot be read.
func (c *Console) scanLines(script string, line int) (keys []Key) {
	for text := range strings.Lines(script) {
		more, err := Scan(text, line)
		if err != nil && len(c.problems) < maxProblems {
			c.problems = append(c.problems, err)
		}
		keys = append(keys, more...)
		line++
	}
	return keys
}

// Listing returns the place of a LIST that has not yet been ended.
func (c *Console) Listing() (Pos, bool) {
	if c.listing == nil {
		return Pos{}, false
	}
	return c.listing.Pos, true
}

// command obeys one key that is pressed by hand, with all that it sets going. If an
// operation is given up, the state goes back to what it was before that operation.
func (c *Console) command() (err *Error) {
	var restore func()
	var level string
	defer func() {
		thrown := recover()
		if thrown == nil {
			return
		}
		problem, ours := thrown.(*Error)
		if !ours {
			panic(thrown)
		}
		err = problem
		restore()
		c.Level = level
		c.frames = c.frames[:1]
		c.nesting = 0
	}()
	c.work = 0
	for {
		restore = c.System.Mark()
		level = c.Level
		c.operation()
		c.unwind(1)
		if c.byHand() {
			return nil
		}
	}
}

// byHand reports whether the keys in hand are the script's own, and no console program's.
func (c *Console) byHand() bool { return len(c.frames) == 1 }

// onUserLevel reports whether the level is one whose keys hold console programs.
func (c *Console) onUserLevel() bool { return slices.Contains(userLevels, c.Level) }

// operation obeys the next key.
func (c *Console) operation() {
	k := c.Next()
	if c.byHand() {
		c.began = k.Pos
	}
	c.Spend(perStep)
	if c.listing != nil {
		c.record(k)
		return
	}
	loneZero := k.Is("0") && !k.Joined && !c.Peek().Joined
	if loneZero && c.zeroIsLevel() {
		k = Key{Kind: Operator, Name: "L0"}
	}
	switch {
	case k.Level() != "":
		c.Level = k.Level()
		if !c.onUserLevel() {
			c.System.Press(c, k)
		}
	case c.control(k):
	case c.onUserLevel() && !k.Does("REAL", "CMPLX", "TYPE") && !k.Is("$"):
		c.userKey(c.Level, k)
	default:
		c.System.Press(c, k)
	}
}

// zeroIsLevel lets a lone 0 name that level, if the system has one and has no other use for the key.
func (c *Console) zeroIsLevel() bool {
	s, ok := c.System.(interface{ ZeroIsLevel(*Console) bool })
	return ok && s.ZeroIsLevel(c)
}

// perStep is how many components, characters or records count as much as a key.
const perStep = 40

// Spend counts work towards the step limit.
func (c *Console) Spend(components int) {
	c.work += int64(components)
	overLimit := c.MaxSteps > 0 && c.work/perStep > c.MaxSteps
	if overLimit || c.ctx.Err() != nil {
		panic(c.problem(Endless, "still running after %d steps; if the console program does end, raise the step limit", c.MaxSteps))
	}
}

func (c *Console) problem(cause Cause, format string, args ...any) *Error {
	e := &Error{Pos: c.pressed.Pos, Cause: cause, Message: fmt.Sprintf(format, args...)}
	if cause == Faulted {
		e.Pos = c.began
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

// Fault gives up the operation in hand because it cannot be done.
func (c *Console) Fault(format string, args ...any) { panic(c.problem(Faulted, format, args...)) }

// Want gives up the operation in hand because the next key is not what must follow.
func (c *Console) Want(what string) {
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
	warnings := 0
	for _, old := range c.problems {
		if *old == *e {
			return
		}
		if old.Cause == Ignored {
			warnings++
		}
	}
	if warnings < maxWarnings {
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
	case k.Kind == Operator:
		c.Refuse("%s has no meaning on level %s", k, c.Level)
	default:
		c.Refuse("no operator here takes %s", k)
	}
}

// With returns a copy of a map that has one more entry.
func With[K comparable, V any](m map[K]V, key K, value V) map[K]V {
	more := make(map[K]V, len(m)+1)
	maps.Copy(more, m)
	more[key] = value
	return more
}

// Marker returns a function that puts back what a state now holds.
func Marker[T any](state *T) func() {
	old := *state
	return func() { *state = old }
}
