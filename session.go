package autocode

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/backends/runner"
	"github.com/autocode/autocode/frontends/feed"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/symbols"
	"github.com/autocode/autocode/machines"
)

// A Session is a machine that has loaded a program, and runs it a little at a time.
type Session struct {
	// Warnings are about the data, as in [Result.Report] after [Program.Run].
	Warnings Diagnostics

	program *Program
	data    feed.Data
	run     *runner.Run
	console *runner.Console

	// These are made when a variable is first asked for.
	written *ir.Program // without its phrases
	kept    symbols.Finder
}

// A Place says where a word of a program came from. All is zero for a bare tape.
type Place struct {
	Assembly int      // the line of [Program.Assembly]
	Labels   []string // that it has there
	Routine  string   // the symbol of the routine that holds it

	// The statement of which it is part, if it is not the library's, and the text of that line.
	File      string
	Line, Col int
	Text      string
	First     bool // it starts that statement, or the foot of that loop
}

func (p *Program) place(o link.Order) Place {
	place := Place{Assembly: o.Line, Labels: o.Labels, Routine: o.Routine, File: o.Pos.File, Line: o.Pos.Line, Col: o.Pos.Col, First: o.First}
	if o.First {
		place.Text = p.sourceLine(o.Pos)
	}
	return place
}

// Places returns one for each line of the assembly that makes words.
func (p *Program) Places() (places []Place) {
	if p.object != nil {
		for _, o := range p.object.Orders() {
			places = append(places, p.place(o))
		}
	}
	return places
}

// Labelled returns the first word of each statement that has a label, written as in the
// source; or else the word that has that label in the assembly.
func (p *Program) Labelled(label string) []Place {
	places := p.Places()
	var statements []ir.Pos
	if p.ir != nil {
		statements = symbols.Labelled(lower.WriteOut(p.ir), label)
	}
	var found []Place
	for _, pos := range statements {
		starts := func(at Place) bool { return at.First && pos == ir.Pos{File: at.File, Line: at.Line, Col: at.Col} }
		if i := slices.IndexFunc(places, starts); i >= 0 {
			found = append(found, places[i])
		}
	}
	if found == nil {
		found = slices.DeleteFunc(places, func(at Place) bool { return !slices.Contains(at.Labels, label) })
	}
	return found
}

// Start loads the program's tape into a new machine. The options' MaxSteps and Profile play no
// part. For variables to hold what the source says they do, compile with [Options.Debug].
func (p *Program) Start(o RunOptions) (*Session, error) {
	if _, err := Model(p.Machine); err != nil {
		return nil, err
	}
	data, err := p.readerData(context.Background(), o.Data)
	if err != nil {
		return nil, err
	}
	o.Profile = false
	r, err := p.load(o, data)
	if err != nil {
		return nil, err
	}
	return &Session{Warnings: data.Warnings, program: p, data: data, run: r, console: p.console()}, nil
}

// Machine returns the machine, whose registers and store may be examined and altered. What is
// altered through the Session's own methods is also repeated in the search for the line of a fault.
func (s *Session) Machine() machines.Machine { return s.run.Machine }

// Run obeys at most so many orders. If pause is set, it is asked after each whether to return.
// The result is nil unless the machine has stopped.
func (s *Session) Run(ctx context.Context, orders int64, pause func(next Place) bool) (*Result, error) {
	var pauseAt func(link.Order) bool
	if pause != nil {
		pauseAt = func(next link.Order) bool { return pause(s.program.place(next)) }
	}
	stop, err := s.run.Step(ctx, orders, pauseAt)
	if err != nil || stop.Reason == machines.Running {
		return nil, err
	}
	result, err := s.program.result(ctx, s.run, stop)
	if err != nil {
		return result, err
	}
	return result, s.program.blame(ctx, result, s.data)
}

// Paused reports whether the machine is at a stop that the operator can pass, and in which
// statement. Running it again is then pressing Continue.
func (s *Session) Paused() (Place, bool) {
	here := s.run.Here()
	place := s.program.place(here)
	place.Text = s.program.sourceLine(here.Pos)
	return place, s.run.Paused()
}

// Place describes the word that is now at an address, whichever overlay it came with.
func (s *Session) Place(address int) Place {
	order := s.run.At(address)
	place := s.program.place(order)
	place.Text = s.program.sourceLine(order.Pos)
	return place
}

// Order writes the word at an address as an order, with the program's labels.
func (s *Session) Order(address int) string {
	routine := s.Place(address).Routine + "."
	return s.program.target.Model.Symbolic(s.run.Examine(address), func(operand int) string {
		labels := s.Place(operand).Labels
		if labels == nil {
			return ""
		}
		// Routines share the places of their local variables, so this routine's name is preferred.
		own := slices.IndexFunc(labels, func(l string) bool { return strings.HasPrefix(l, routine) })
		return labels[max(own, 0)]
	})
}

// Symbol returns the value of a name in the assembly.
func (s *Session) Symbol(name string) (int, bool) {
	if s.program.object == nil {
		return 0, false
	}
	return s.program.object.Symbol(name)
}

// Variable finds a variable or an element, written as in the source, or a whole array. It returns
// a name for each value, and a function that reads them from the machine.
func (s *Session) Variable(name string) (names []string, read func() []float64, err error) {
	scope, err := s.scope(s.run.Here())
	if err != nil {
		return nil, nil, err
	}
	names, read, err = scope.Find(name)
	return names, read, withSpelling(err)
}

// Variables names those that the statement in hand can see, arrays among them, as [Session.Variable] takes them.
func (s *Session) Variables() []string {
	scope, err := s.scope(s.run.Here())
	if err != nil {
		return nil
	}
	return scope.Names()
}

// SetVariable gives a value to a variable or an element, wherever it is kept. The next statement
// is sure to see it only if the program was compiled with [Options.Debug].
func (s *Session) SetVariable(name string, value float64) error {
	scope, err := s.scope(s.run.Here())
	if err != nil {
		return err
	}
	return withSpelling(scope.Set(name, value, func(routine string, v *ir.Var, i int, x float64) error {
		return s.program.object.SetValue(s.run.Machine, routine, v, i, x)
	}))
}

// CheckVariable returns an error unless the statement at a place can see one variable or element
// that is written so. Its subscripts need not be in range yet.
func (s *Session) CheckVariable(at Place, name string) error {
	scope, err := s.scope(link.Order{Pos: ir.Pos{File: at.File, Line: at.Line, Col: at.Col}, Routine: at.Routine})
	if err != nil {
		return err
	}
	return withSpelling(scope.Check(name))
}

// scope returns the variables that can be seen from an order.
func (s *Session) scope(from link.Order) (*symbols.Scope, error) {
	p := s.program
	if p.ir == nil {
		return nil, fmt.Errorf("%s has no variables, since it is not a source program", p.name)
	}
	if s.written == nil {
		s.written = lower.WriteOut(p.ir)
		s.kept = lower.KeptValues(p.ir)
	}
	stored := func(routine string, v *ir.Var, i int) float64 { return p.object.Value(s.run.Machine, routine, v, i) }
	scope := symbols.NewScope(s.written, from.Pos, p.object.RoutineOf(from), stored)
	scope.Kept = s.kept
	return scope, nil
}

// withSpelling adds the nearest name to the error for an unknown one.
func withSpelling(err error) error {
	if unknown, ok := errors.AsType[*symbols.Unknown](err); ok {
		return fmt.Errorf("%w%s", err, source.DidYouMean(unknown.Name, unknown.Choices))
	}
	return err
}

// Source returns the name and the lines of one of the program's files, whose folder may be left
// out. There are no lines if it has no such file.
func (s *Session) Source(file string) (name string, lines []string) {
	for _, f := range s.program.files {
		if f.Name == file || filepath.Base(f.Name) == file {
			return f.Name, strings.Split(strings.TrimSuffix(f.Text, "\n"), "\n")
		}
	}
	return "", nil
}

// Nearest returns a number with a fraction as the machine would store it, and any other as it is.
func (s *Session) Nearest(x float64) float64 { return s.program.target.Nearest(x) }

// Digits returns how many significant decimal digits the machine's reals are good for.
func (s *Session) Digits() int { return s.program.target.Digits }

// Set sets switches or a register, or presses buttons, as [machines.Operator] does.
// After a button that Starts the machine, call [Session.Run] again.
func (s *Session) Set(name string, value machines.Word) error {
	action, err := s.console.Set(machines.Setting{Name: name, Value: value})
	if err != nil {
		return err
	}
	return s.run.Do(action)
}

// Shoot aims a light gun, as [machines.LightGun] does. It is an error if the machine has none.
func (s *Session) Shoot(gun, x, y int) error {
	action, err := s.console.Shoot(gun, x, y)
	if err != nil {
		return err
	}
	return s.run.Do(action)
}

// Deposit puts a word in the store.
func (s *Session) Deposit(address int, w machines.Word) {
	_ = s.run.Do(runner.Deposit(address, w)) // which cannot fail
}

// Setting is [Program.Setting], for the session's program.
func (s *Session) Setting(name, value string) (machines.Setting, error) {
	return s.program.Setting(name, value)
}

var errNoConsole = errors.New("machine " + Reference + " has no console and no clock; choose another machine")

func (p *Program) console() *runner.Console {
	return &runner.Console{Model: p.target.Model, Suggest: source.DidYouMean}
}

// Setting reads the name of one of the machine's controls, and a value for it: a number in the
// machine's radix, or on or off for a single switch. The error says what there is to choose from.
func (p *Program) Setting(name, value string) (machines.Setting, error) {
	if p.target == nil {
		return machines.Setting{}, errNoConsole
	}
	console := p.console()
	control, err := console.Control(name)
	if err != nil {
		return machines.Setting{}, err
	}
	word, err := console.Value(control, value)
	return machines.Setting{Name: control.Name, Value: word}, err
}

// StartAddress reads an address for [RunOptions.Start], in the machine's radix.
func (p *Program) StartAddress(text string) (int, error) {
	if p.target == nil {
		return 0, errNoConsole
	}
	return p.console().Address(text)
}

// script returns all that the operator is to do in a run: the switches, the start, and then the script proper.
func (p *Program) script(o RunOptions) (script []runner.Action, err error) {
	console := p.console()
	for _, setting := range o.Switches {
		action, err := console.Set(setting)
		if err != nil {
			return nil, err
		}
		script = append(script, action)
	}
	if o.Start != nil {
		if err := console.CheckStart(*o.Start); err != nil {
			return nil, err
		}
		script = append(script, runner.StartAt(*o.Start))
	}
	if o.Script == nil {
		return script, nil
	}
	text, err := source.Decode(o.Script.Name, o.Script.Data)
	if err != nil {
		return nil, err
	}
	actions, mistakes := console.ReadScript(text.Name, text.Text)
	var refusal Diagnostics
	for _, mistake := range mistakes[:min(len(mistakes), source.MaxErrors)] {
		refusal = append(refusal, source.Diagnose(mistake, text.Name)...)
	}
	if refusal != nil {
		return nil, source.Locate(refusal, text)
	}
	return append(script, actions...), nil
}
