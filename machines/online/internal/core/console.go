package core

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/autocode/autocode/machines"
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

// A Console is one user's keyboards, console programs and scope.
type Console struct {
	*Scope
	Level    string
	System   System
	MaxSteps int64 // for one key that is pressed by hand; 0 is no limit
	Programs map[string][]Key
	Symbols  map[string]Figure                    // drawn on the TYPE level, by case and key, as in 5G
	Library  map[string]File                      // kept by the SYST level, by name
	Pause    func(context.Context, time.Duration) // nil if nobody is watching
	Card     func() (*machines.Card, error)       // for help

	notation
	editor
	home      string // the level that was left for TYPE, SYST or EDIT
	userLevel string // the last that USER named

	ctx       context.Context
	frames    []frame // the keys in hand; the first are those pressed by hand
	waiting   []halt
	list      []Key // the last that was made
	listing   *Key  // the LIST that began one, until it ends
	key       Key   // the last that was taken
	pressed   Key   // the last that was taken by hand
	began     Pos   // of the last operation that was begun by hand
	firstLine int   // of that operation, or of the one whose parenthesis it is in
	start     checkpoint
	skipping  bool // TEST is passing over the operation in hand
	warned    map[Error]bool
	work      int64
	nesting   int
	problems  []*Error
}

// A checkpoint is where an operation began, so that it can be given up, or begun again.
type checkpoint struct {
	restore     func()
	level       string
	depth, next int // of the frame that holds its first key
}

// Obey takes a script, whose first line has the given number. After an error it goes on with the next line.
func (c *Console) Obey(ctx context.Context, script string, line int) ([]*Error, error) {
	c.ctx = ctx
	c.problems = nil
	c.warned = map[Error]bool{}
	c.frames = []frame{{program: &program{keys: c.scanLines(script, line)}}}
	for c.Peek().Kind != None && ctx.Err() == nil {
		err := c.command()
		if err == nil || ctx.Err() != nil {
			continue
		}
		c.problems = append(c.problems, err)
		for c.Peek().Line == c.pressed.Line {
			c.Next()
		}
		if err.Cause == Endless && c.Peek().Kind != None {
			err.Message += fmt.Sprintf("; the script is not obeyed from line %d on", c.Peek().Line)
			break
		}
	}
	c.EndLine()
	slices.SortStableFunc(c.problems, func(a, b *Error) int { return cmp.Compare(a.Line, b.Line) })
	return c.problems, ctx.Err()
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
	defer func() {
		switch thrown := recover().(type) {
		case nil:
			return
		case *Error:
			err = thrown
		case question:
			c.ask()
		default:
			panic(thrown)
		}
		c.start.restore()
		c.Level = c.start.level
		c.frames = c.frames[:1]
		c.nesting = 0
	}()
	c.work = 0
	c.firstLine = c.Peek().Line
	for {
		c.start = checkpoint{c.System.Mark(), c.Level, len(c.frames), c.top().next}
		c.operation()
		c.unwind(1)
		if c.byHand() {
			return nil
		}
	}
}

// KeepLine is called between the operands of a continuing operation. If the next is on another
// line, what has been done so far will stand even if that one goes wrong.
func (c *Console) KeepLine() {
	outermost := c.byHand() && c.nesting == 0
	if outermost && c.Peek().Line > c.pressed.Line {
		c.start.restore = c.System.Mark()
		c.began = c.Peek().Pos
		c.firstLine = c.began.Line
	}
}

// byHand reports whether the keys in hand are the script's own, and no console program's.
func (c *Console) byHand() bool { return len(c.frames) == 1 }

// OnUserLevel reports whether the level is one whose keys hold console programs.
func (c *Console) OnUserLevel() bool { return slices.Contains(userLevels, c.Level) }

// operation obeys the next key.
func (c *Console) operation() {
	k := c.Next()
	if c.byHand() {
		c.began = k.Pos
	}
	c.Spend(perStep)
	switch {
	case k.Does(helpKey):
		c.help(k.Word)
		return
	case c.listing != nil:
		c.record(k)
		return
	case c.isAnswer(k):
		c.answer(k)
		return
	}
	loneZero := k.Is("0") && !k.Joined && !c.Peek().Joined
	if loneZero && c.zeroIsLevel() {
		k = Key{Kind: Operator, Name: "L0"}
	}
	switch {
	case k.Level() != "":
		c.Level = k.Level()
		if !c.OnUserLevel() {
			c.System.Press(c, k)
		}
	case c.Level == EditLevel && c.edit(k):
	case c.control(k):
	case c.OnUserLevel() && !k.Does("REAL", "CMPLX", "TYPE", "SYST", "EDIT") && !k.Is("$"):
		c.userKey(c.Level, k)
	default:
		c.System.Press(c, k)
	}
}

// zeroIsLevel lets a lone 0 name that level, if the system has one and has no other use for the key.
func (c *Console) zeroIsLevel() bool {
	s, ok := c.System.(interface{ ZeroIsLevel(*Console) bool })
	return ok && !c.visiting() && s.ZeroIsLevel(c)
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
