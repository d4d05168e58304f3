// Package online brings back the Culler-Fried On-Line consoles: mathematics on whole vectors, at two
// keyboards and a scope.
//
// The left keyboard has operators, whose meanings change with the level; the right has operands. A script names
// the keys, as in "II LOAD A SIN DISPLAY RETURN". docs/consoles.md gives the notation, and says which facts
// are sourced and which are reconstructed. These are the systems as their manuals describe them, and not
// simulations of the computers that they ran on.
package online

import (
	"context"
	"io"
	"time"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/online/internal/col"
	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/molsf"
	"github.com/autocode/autocode/machines/online/internal/stl"
)

// DefaultMaxSteps is a step limit that an endless console program meets within a few seconds.
const DefaultMaxSteps = 2_000_000

// Systems returns the names of the systems.
func Systems() []string { return []string{"stl", "molsf", "col"} }

// IsTextual reports whether a system works on text, which it can load from [Options.DataSets], and not on numbers.
func IsTextual(system string) bool { return system == "col" }

// IsQuit reports whether a line of a script ends it.
func IsQuit(line string) bool { return core.IsQuit(line) }

// KeyNames returns the names of the keys that are not single characters.
func KeyNames() []string { return core.Names() }

// Options are the choices for [New].
type Options struct {
	// Transcript takes the numbers and text that are shown on the scope; nil discards them.
	Transcript io.Writer
	// MaxSteps limits what one key pressed by hand may set going; 0 is no limit. A step is a key,
	// or about forty components, characters or records.
	MaxSteps int64
	// DataSets are the lines of text that COL can load, by name.
	DataSets map[string]string
	// Now gives COL the date and time. By default it is time.Now.
	Now func() time.Time
	// Pause holds up the display for TYPE DEL, until the time is up or the context ends. If it
	// is nil nobody is watching, and that key gets a warning instead.
	Pause func(context.Context, time.Duration)
}

// A Console is one user's station.
type Console struct {
	system  string
	options Options
	console *core.Console
}

// New returns a console with nothing stored.
func New(system string, o Options) (*Console, error) {
	if o.Transcript == nil {
		o.Transcript = io.Discard
	}
	if o.Now == nil {
		o.Now = time.Now
	}
	c := &Console{system: system, options: o}
	switch system {
	case "stl":
		c.console = stl.New()
	case "molsf":
		c.console = molsf.New()
	case "col":
		c.console = col.New(o.DataSets, o.Now)
	default:
		return nil, noSuchSystem(system)
	}
	c.console.Transcript = o.Transcript
	c.console.MaxSteps = o.MaxSteps
	c.console.Pause = o.Pause
	c.console.Card = func() (*machines.Card, error) { return Card(system) }
	return c, nil
}

// A Kind says what sort of thing a Problem is.
type Kind int

// The kinds of problem.
const (
	Warning    Kind = iota // keys that the manual says to pass over
	Unfinished             // the keys ended in the middle of an operation
	Refused                // an unknown key, or one that makes no sense where it stands
	Fault                  // such as an overflow, or a bad context
	StepLimit
)

// A Problem has the place of the key, pressed by hand, at which it arose.
type Problem struct {
	Line, Col int
	Kind      Kind
	Message   string
}

// Press obeys a script. An operation that goes wrong changes nothing, and the rest of its line is passed
// over; the step limit ends the script. A LIST may run on into the next script, and the first key of all
// says whether they are in the teletype notation. The error is the context's.
func (c *Console) Press(ctx context.Context, script string) ([]Problem, error) {
	found, err := c.console.Obey(ctx, script, 1)
	kinds := map[core.Cause]Kind{core.Refused: Refused, core.Faulted: Fault, core.Endless: StepLimit, core.Ignored: Warning}
	var problems []Problem
	for _, e := range found {
		p := Problem{e.Line, e.Col, kinds[e.Cause], e.Message}
		if e.Unfinished {
			p.Kind = Unfinished
		}
		problems = append(problems, p)
	}
	return problems, err
}

// Run is Press for a script that is all there is, and so must end any LIST that it begins.
func (c *Console) Run(ctx context.Context, script string) ([]Problem, error) {
	c.console.ForgetNotation()
	problems, err := c.Press(ctx, script)
	if at, waits := c.console.Waiting(); waits && err == nil {
		problems = append(problems, Problem{at.Line, at.Col, Warning, "a console program is still waiting for ENTER"})
	}
	if at, open := c.console.Listing(); open && err == nil {
		problems = append(problems, Problem{at.Line, at.Col, Unfinished, "this list needs another LIST to end it"})
	}
	return problems, err
}

// Level returns the present level, such as "II" or "TYPE"; or "LIST" while a console program is being made.
func (c *Console) Level() string {
	if _, open := c.console.Listing(); open {
		return "LIST"
	}
	return c.console.Level
}

// SVG draws the scope.
func (c *Console) SVG() []byte { return []byte(c.console.SVG()) }

// Plot draws the scope's curves for a terminal, or returns "" if none has been added since it last did.
func (c *Console) Plot() string {
	if c.console.Drawn == 0 {
		return ""
	}
	c.console.Drawn = 0
	return c.console.Plot()
}
