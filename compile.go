package autocode

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/opt"
	"github.com/autocode/autocode/ir/runtime"
)

// Options are the choices for [Compile] and [Check].
type Options struct {
	Dialect string // by default found from the first file's name, or else its content
	Machine string // by default the dialect's own
	Strict  bool   // enforce the period's limits, and refuse modern extras
	Plain   bool   // leave out the optimiser
	Debug   bool   // as Plain, and each statement reads its variables afresh, for [Session.SetVariable]

	// Data, if set, is carried in the program, and so on its tape.
	Data *File
	// UseReader keeps Data out of a program that can read it. [Program.Run] then
	// puts it in the reader, unless it is given other data.
	UseReader bool
	// DataPhase makes a UNICODE program read its data as it starts, so that one tape can run
	// with different [RunOptions.Data]. It then carries none, and Data needs UseReader.
	DataPhase bool

	// Corrections are UNICODE's correction tapes, merged in turn. Library holds its
	// users' subprograms, of which those that are called are compiled in.
	Corrections, Library []File
}

// Diagnostics are errors and warnings. As an error, they mean that a source file or a
// tape was refused, and they print as the command line shows them. Each has these fields:
//
//	Pos.File, Pos.Line, Pos.Col   its place, counted from 1; Line is 0 if it is about a whole file
//	Warning                       false for an error
//	Message                       what is wrong, and how to mend it
//	Line                          the text of that line, if the source is at hand
type Diagnostics = source.Diagnostics

// Compile compiles one program. Several files are several tapes, read in turn.
// A file that turns out to be assembly is assembled. If the source is at fault, the
// error is a [Diagnostics].
func Compile(ctx context.Context, o Options, files ...File) (*Program, error) {
	return compilation{options: o, given: files}.toTape(ctx)
}

// Check returns a program's warnings, or an error as [Compile] does. Whether the
// program suits a machine is checked only if the options name one, or if it has
// machine orders.
func Check(ctx context.Context, o Options, files ...File) (Diagnostics, error) {
	p, err := compilation{options: o, given: files, defaultMachine: Reference}.toTape(ctx)
	if err != nil {
		return nil, err
	}
	return p.Warnings, nil
}

// A compilation is one program on its way through the pipeline.
type compilation struct {
	options        Options
	given          []File
	defaultMachine string // if not the dialect's own
	stopAtIR       bool
	guessed        bool // the dialect was found from the text

	*Program             // what has been made so far
	lowered  *ir.Program // Program.ir keeps the high form
	layout   *link.Layout
}

// pipeline takes a program from bytes to tape.
func (c *compilation) pipeline(ctx context.Context) error {
	c.options.Plain = c.options.Plain || c.options.Debug
	err := c.inTurn(ctx,
		c.decode,        // bytes to text
		c.chooseDialect, // by the option, the file's ending or its content
		c.chooseMachine, // by the option, or the dialect's own
		c.takeData,      // into the program, or aside for the reader
		c.parse,         // the front end: text to IR
		c.verify,        // that the IR is well formed
	)
	if err != nil || c.target == nil || c.stopAtIR {
		return err // the evaluator and the translator start from here
	}
	return c.makeFit(func(c *compilation) error {
		return c.inTurn(ctx,
			c.expand,   // loops, steps and prints to assignments, jumps and calls
			c.optimise, // IR to better IR
			c.generate, // the back end: orders for each routine, and a place for everything
			c.punch,    // assembly to tape
		)
	})
}

// makeFit runs the phases that follow the front end. The optimiser's variables and tables take
// room, which must not cost a program its place, so one that is too big is tried again without.
func (c *compilation) makeFit(phases func(*compilation) error) error {
	plain := *c
	plain.options.Plain = true
	plain.Program = new(*c.Program)
	plain.Warnings = slices.Clone(c.Warnings)
	err := phases(c)
	if errors.Is(err, link.ErrTooBig) && !c.options.Plain && phases(&plain) == nil {
		*c = plain
		return nil
	}
	return err
}

func (c *compilation) inTurn(ctx context.Context, phases ...func() error) (err error) {
	defer ir.Recover(&err)
	for _, phase := range phases {
		if err := cmp.Or(phase(), ctx.Err()); err != nil {
			return err
		}
	}
	return nil
}

// toTape runs the pipeline, or only the assembler if the file is assembly.
func (c compilation) toTape(ctx context.Context) (*Program, error) {
	if machine := c.assemblyMachine(); machine != "" {
		return c.assemble(machine)
	}
	err := c.pipeline(ctx)
	return c.finish(err)
}

// finish gives each diagnostic its line of source. A complaint from the IR or a back end becomes one.
func (c *compilation) finish(err error) (*Program, error) {
	_, placed := errors.AsType[*ir.Error](err)
	if placed || errors.Is(err, link.ErrTooBig) {
		err = c.locate(append(c.Warnings, source.Diagnose(err, c.name)...))
	}
	if c.guessed {
		err = withGuess(err, c.name, fmt.Sprintf(
			"the dialect was guessed to be %s (%s); if it is another, name it with --dialect", c.dialect.Name, c.dialect.Title))
	}
	if err != nil {
		return nil, err
	}
	c.Warnings = c.locate(c.Warnings)
	return c.Program, nil
}

// withGuess ends a refusal with what was guessed, since a wrong guess may be the whole trouble.
func withGuess(err error, file, guess string) error {
	refusal, ok := errors.AsType[Diagnostics](err)
	if !ok {
		return err
	}
	return append(refusal, source.Diagnostic{Pos: ir.Pos{File: file}, Warning: true, Message: guess})
}

// assemblyMachine returns the machine whose assembly the one file is, or "" if it is not assembly.
func (c *compilation) assemblyMachine() string {
	o := c.options
	isAlone := len(c.given) == 1 && len(o.Corrections)+len(o.Library) == 0
	if !isAlone || o.Dialect != "" || frontends.ByEnding(c.given[0].Name, dialects) != nil {
		return ""
	}
	text, err := source.DecodeWithin(maxAssembly, c.given[0].Name, c.given[0].Data)
	if err != nil {
		return ""
	}
	machine, sure := Models().OfAssembly(text.Text, o.Machine)
	if machine == "" {
		return ""
	}
	d, compiles := guessDialect(text)
	if compiles || d != nil && !sure {
		return ""
	}
	return machine
}

func (c *compilation) assemble(machine string) (*Program, error) {
	o, file := c.options, c.given[0]
	dataIsForRun := o.UseReader || c.defaultMachine != ""
	if o.DataPhase || o.Data != nil && !dataIsForRun {
		return nil, fmt.Errorf("%s is assembly, which carries no data; give that when it is run", file.Name)
	}
	p, err := Assemble(file, cmp.Or(o.Machine, machine))
	if err != nil {
		return nil, withGuess(err, file.Name, "this was taken to be assembly for machine "+cmp.Or(o.Machine, machine))
	}
	p.data = o.Data
	return p, nil
}

func (c *compilation) decode() error {
	if len(c.given) == 0 {
		return errors.New("there is no source file")
	}
	c.Program = &Program{name: c.given[0].Name}
	program, err1 := decodeAll(c.given)
	corrections, err2 := decodeAll(c.options.Corrections)
	library, err3 := decodeAll(c.options.Library)
	c.input = frontends.Input{Program: program, Corrections: corrections, Library: library}
	c.files = slices.Concat(program, corrections, library)
	return cmp.Or(err1, err2, err3)
}

func decodeAll(files []File) (texts []*source.File, err error) {
	for _, f := range files {
		text, err := decodeSource(f)
		if err != nil {
			return nil, err
		}
		texts = append(texts, text)
	}
	return texts, nil
}

func (c *compilation) chooseDialect() (err error) {
	if c.options.Dialect != "" {
		c.dialect, err = Dialect(c.options.Dialect)
	} else {
		c.dialect = frontends.ByEnding(c.name, dialects)
	}
	if c.dialect == nil && err == nil {
		c.dialect, c.ir, c.Warnings = frontends.GuessAndCompile(c.input, dialects)
		c.guessed = c.dialect != nil
	}
	switch {
	case err != nil:
		return err
	case c.dialect == nil:
		return c.refuseStranger()
	case c.dialect.Merge == nil && len(c.files) > len(c.given):
		return fmt.Errorf("only %s has correction tapes and libraries, and %s is in dialect %s", mergingDialects(), c.name, c.dialect.Name)
	}
	return nil
}

// refuseStranger says what a text that is in no dialect seems to be.
func (c *compilation) refuseStranger() Diagnostics {
	if machine := c.assemblyMachine(); machine != "" {
		return source.Refuse(c.name, "this seems to be assembly for machine %s, which can be run but is in no dialect", machine)
	}
	choices := strings.Join(Dialects(), ", ")
	switch kind := source.Seems(c.files[0]); kind {
	case "":
		return source.Refuse(c.name, "cannot tell which dialect this is; it is text, but like no program. If it is one, name one of %s with --dialect", choices)
	case "empty":
		return source.Refuse(c.name, "there is no program here: the file is empty")
	default:
		return source.Refuse(c.name, "this seems to be %s, not an autocode program; if it is one, name one of %s with --dialect. Data is given with --data", kind, choices)
	}
}

func mergingDialects() string {
	var titles []string
	for _, d := range dialects {
		if d.Merge != nil {
			titles = append(titles, d.Title)
		}
	}
	return strings.Join(titles, " or ")
}

func (c *compilation) chooseMachine() (err error) {
	c.Machine = cmp.Or(c.options.Machine, c.defaultMachine, c.dialect.Home, Reference)
	c.target, err = targetNamed(c.Machine)
	return err
}

func (c *compilation) takeData() (err error) {
	data := c.options.Data
	c.input.DataPhase = c.options.DataPhase
	switch {
	case !c.options.DataPhase:
	case c.dialect.TypeData == nil:
		return fmt.Errorf("only %s has a data phase, and %s is in dialect %s", dataPhaseDialect().Title, c.name, c.dialect.Name)
	case data != nil && !c.options.UseReader:
		return errors.New("a program with a data phase carries no data; give that when it is run")
	}
	if data == nil || c.options.UseReader && c.readsData() {
		c.data = data
		return nil
	}
	c.input.Data, err = c.decodeData(*data)
	c.files = append(c.files, c.input.Data)
	return err
}

// dataPhaseDialect returns the one whose form of data a data phase reads. A bare tape does not say.
func dataPhaseDialect() *frontends.Dialect {
	return dialects[slices.IndexFunc(dialects, func(d *frontends.Dialect) bool { return d.TypeData != nil })]
}

func (c *compilation) parse() error {
	// Guessing the dialect may have compiled it already, but with no data and no limits.
	asGuessed := !c.options.Strict && c.input.Data == nil && !c.input.DataPhase
	if c.ir == nil || !asGuessed {
		c.ir, c.Warnings = c.dialect.Compile(c.input, c.options.Strict)
	}
	if c.input.Data != nil && !c.dialect.CarriesData {
		c.Warnings = append(c.Warnings, source.Refuse(c.input.Data.Name, "a program in this dialect cannot carry data")...)
	}
	if c.Warnings.HasErrors() {
		return c.locate(c.Warnings)
	}
	return nil
}

// verify also refuses a program with machine orders for any machine but its own, or
// chooses that one if the options name none.
func (c *compilation) verify() error {
	if err := ir.Verify(c.ir, runtime.Library); err != nil || c.ir.Machine == "" {
		return err
	}
	own, _ := targetNamed(c.ir.Machine)
	if own == nil || c.options.Machine != "" && own != c.target {
		return &ir.Error{Pos: firstCode(c.ir), Message: fmt.Sprintf(
			"this is an order in the code of machine %s, so the program cannot run on machine %s; put ordinary statements in place of its machine orders",
			c.ir.Machine, c.Machine)}
	}
	c.Machine, c.target = c.ir.Machine, own
	return nil
}

func firstCode(p *ir.Program) ir.Pos {
	for _, r := range p.Routines {
		for _, s := range r.Body {
			if code, ok := s.(*ir.Code); ok {
				return cmp.Or(code.Pos, code.Written)
			}
		}
	}
	return ir.Pos{}
}

func (c *compilation) expand() error {
	if c.options.Debug {
		c.ir = lower.WithWideIndices(c.ir)
	}
	c.lowered = c.target.Expand(c.ir)
	return nil
}

func (c *compilation) optimise() error {
	if c.options.Plain {
		c.lowered = opt.Fold(c.lowered, c.target.Optimiser(c.warn))
	} else {
		c.lowered = opt.Optimise(c.lowered, c.target.Optimiser(c.warn))
	}
	return nil
}

func (c *compilation) generate() (err error) {
	title := strings.TrimSuffix(filepath.Base(c.name), filepath.Ext(c.name))
	c.layout, err = link.Generate(c.target, c.lowered, link.Options{Title: title, Plain: c.options.Plain, Debug: c.options.Debug, Source: c.sourceLine})
	return err
}

func (c *compilation) punch() (err error) {
	c.object, err = c.layout.Punch()
	if err != nil {
		return err
	}
	c.tape = c.object.Tape
	for _, w := range c.object.Warnings {
		c.warn(w)
	}
	return nil
}

func (p *Program) warn(w *ir.Error) {
	p.Warnings = append(p.Warnings, source.Diagnostic{Pos: w.Pos, Warning: true, Message: w.Message})
}
