package autocode

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
	"github.com/autocode/autocode/machines"
)

// A File is the name and the bytes of source text, of data, or of a tape image.
// Text may be in any common encoding.
type File struct {
	Name string
	Data []byte
}

// A Program is ready to run. It comes from [Compile], [Assemble] or [Load].
type Program struct {
	Machine  string
	Warnings Diagnostics

	name   string
	target *link.Target // nil for the evaluator
	tape   []byte
	files  []*source.File // nil for a bare tape
	object *link.Object   // likewise, and for the evaluator

	// Only a compiled program has these.
	dialect *frontends.Dialect
	input   frontends.Input
	ir      *ir.Program
	data    *File // for the reader
}

// IsTape reports whether a file is for [Load] rather than [Compile]: a tape
// image, sound or damaged, that does not hold source text.
func IsTape(f File) bool { return source.IsImage(f.Data) && sourceInImage(f) == nil }

// sourceInImage returns the program that was typed on a tape, in any machine's code, or nil.
func sourceInImage(f File) *source.File {
	if _, err := Models().OfObjectTape(f.Data); err == nil {
		return nil
	}
	// A program of one word, with no line end, has the look of a Flexowriter tape.
	if text, err := source.Decode(f.Name, f.Data); err == nil {
		if _, compiles := guessDialect(text); compiles {
			return text
		}
	}
	model := Models().OfTextTape(f.Data)
	read := model.ReadText
	if model.ReadSource != nil {
		read = model.ReadSource
	}
	typed := read(f.Data)
	if len(typed) > source.MaxSize {
		return nil
	}
	var faulty *source.File
	for _, reading := range readingsOf(typed) {
		text := &source.File{Name: f.Name, Text: reading}
		d, compiles := guessDialect(text)
		switch {
		case d == nil || readingBy(d, typed) != reading:
		case compiles:
			return text
		case d.Recognise(text) || isTyped(model, f.Data):
			faulty = text // and not a damaged object tape, of which a line may fit by chance
		}
	}
	return faulty
}

// readingsOf returns the different texts that the dialects make of what a tape types.
func readingsOf(typed string) (readings []string) {
	for _, d := range dialects {
		if reading := readingBy(d, typed); !slices.Contains(readings, reading) {
			readings = append(readings, reading)
		}
	}
	return readings
}

func readingBy(d *frontends.Dialect, typed string) string {
	if d.FromTape == nil {
		return typed
	}
	return d.FromTape(typed)
}

// isTyped reports whether a tape is just what punching some text would give.
func isTyped(model *machines.Model, tape []byte) bool {
	again, _ := model.PunchText(model.ReadText(tape))
	return bytes.Equal(bytes.Trim(again, "\x00"), bytes.Trim(tape, "\x00"))
}

func guessDialect(text *source.File) (d *frontends.Dialect, compiles bool) {
	return frontends.Guess(frontends.Input{Program: []*source.File{text}}, dialects)
}

// decodeSource returns the text of a source file, which may be a tape image.
func decodeSource(f File) (*source.File, error) {
	if !source.IsImage(f.Data) {
		return source.Decode(f.Name, f.Data)
	}
	if text := sourceInImage(f); text != nil {
		return text, nil
	}
	if _, err := Models().OfObjectTape(f.Data); err != nil {
		return nil, refuseObjectTape(f, err)
	}
	return nil, source.Refuse(f.Name, "this is a tape image without source text on it; an object tape can be run as it is")
}

// Load takes an object tape, of this toolchain's or of the period. Unless machine
// names one, the tape itself tells which it is for. If the tape is at fault, the
// error is a [Diagnostics].
func Load(tape File, machine string) (*Program, error) {
	if _, err := targetNamed(machine); machine != "" && err != nil {
		return nil, err
	}
	model, err := Models().OfObjectTape(tape.Data)
	if err != nil {
		return nil, refuseObjectTape(tape, err)
	}
	if machine != "" && machine != model.Name {
		first := slices.IndexFunc(tape.Data, func(frame byte) bool { return frame != 0 })
		return nil, source.Refuse(tape.Name, "bad tape: frame %d: this tape is for machine %s, not %s", first, model.Name, machine)
	}
	target, _ := targetNamed(model.Name)
	return &Program{Machine: model.Name, name: tape.Name, target: target, tape: tape.Data}, nil
}

// refuseObjectTape passes on a loader's complaint only if the tape is of that loader's machine.
func refuseObjectTape(tape File, err error) Diagnostics {
	bad, ok := errors.AsType[*machines.TapeError](err)
	if !ok || !bad.Foreign {
		return refuseTape(tape.Name, err)
	}
	first := len(tape.Data) - len(bytes.TrimLeft(tape.Data, "\x00"))
	return source.Refuse(tape.Name, "bad tape: frame %d: no machine's object tape starts like this; %s", first, describeStranger(tape))
}

// describeStranger says what a file that is no object tape seems to be.
func describeStranger(f File) string {
	frames := bytes.Trim(f.Data, "\x00")
	frames = frames[:min(len(frames), source.MaxSize)]
	model := Models().OfTextTape(frames)
	typed := &source.File{Text: model.ReadText(frames)}
	_, err := source.Decode(f.Name, f.Data)
	switch {
	case len(frames) == 0:
		return "it is blank"
	case err == nil:
		return "it seems to be text"
	case isTyped(model, frames):
		return fmt.Sprintf("it seems to be a tape of %s, which tape decode will type, and --data will give to a program", cmp.Or(source.Seems(typed), "text"))
	}
	return "it seems to be binary data, or a tape that has lost its start"
}

func refuseTape(name string, err error) Diagnostics {
	if _, damaged := errors.AsType[*machines.TapeError](err); damaged {
		return source.Refuse(name, "bad tape: %v", err)
	}
	return source.Diagnose(err, name)
}

// maxAssembly, in bytes, has room for the disassembly of a full drum.
const maxAssembly = 8 << 20

// Assemble takes a program in a machine's own notation. The machine may be "" if the text
// has a .machine line. If the text is at fault, the error is a [Diagnostics].
func Assemble(f File, machine string) (*Program, error) {
	text, err := source.DecodeWithin(maxAssembly, f.Name, f.Data)
	if err != nil {
		return nil, err
	}
	if machine == "" {
		machine = Models().NamedIn(text.Text)
	}
	if machine == "" {
		return nil, fmt.Errorf("%s has no .machine line; name its machine, one of %s", f.Name, Models().Choice("and"))
	}
	if _, err := Model(machine); err != nil {
		return nil, err
	}
	p := &Program{Machine: machine, name: f.Name, files: []*source.File{text}}
	p.target, _ = targetNamed(machine)
	p.object, err = link.Assemble(p.target, f.Name, text.Text)
	if err != nil {
		return nil, p.refuseAssembly(err)
	}
	if p.object.ProgramWords == 0 {
		return nil, source.Refuse(f.Name, "there is no order or number here to put on a tape")
	}
	for _, w := range p.object.Warnings {
		w.Pos.Col = p.target.Model.ItemColumn(p.sourceLine(w.Pos))
		p.warn(w)
	}
	p.Warnings = p.locate(p.Warnings)
	p.tape = p.object.Tape
	return p, nil
}

func (p *Program) refuseAssembly(err error) Diagnostics {
	var all Diagnostics
	switch err := err.(type) {
	case interface{ Unwrap() []error }:
		for _, e := range err.Unwrap() {
			all = append(all, p.refuseAssembly(e)...)
		}
	case *machines.AssemblyError:
		pos := ir.Pos{File: err.File, Line: err.Line}
		pos.Col = p.target.Model.ItemColumn(p.sourceLine(pos))
		all = Diagnostics{{Pos: pos, Message: err.Message}}
	default:
		all = refuseTape(p.name, err)
	}
	return p.locate(all)
}

// Tape returns the object tape, one byte to a frame. The evaluator has none.
func (p *Program) Tape() []byte { return p.tape }

// IR returns the text of the intermediate representation, or "" for a program
// that came from [Load].
func (p *Program) IR() string {
	if p.ir == nil {
		return ""
	}
	return p.ir.String()
}

// Assembly returns the text from which the tape was assembled, or "" if this
// program's tape was not made by [Compile].
func (p *Program) Assembly() string {
	if p.object == nil {
		return ""
	}
	return p.object.Assembly
}

// Listing returns the store map and the code, with addresses and source lines,
// or "" as [Program.Assembly] does. For UNICODE the manual's side-by-side listing
// comes first: each numbered line, and under it the words that it became.
func (p *Program) Listing() string {
	if p.object == nil {
		return ""
	}
	var sideBySide strings.Builder
	words := p.object.Words()
	for _, l := range p.record().Lines {
		fmt.Fprintf(&sideBySide, "%-12s %s\n", l.Number, l.Text)
		for _, word := range words[l.Pos] {
			fmt.Fprintf(&sideBySide, "%16s%s\n", "", word)
		}
	}
	if sideBySide.Len() > 0 {
		sideBySide.WriteString("\n")
	}
	return sideBySide.String() + p.object.Listing()
}

// Source returns a UNICODE program with its corrections merged in and every line
// numbered, or "" for any other.
func (p *Program) Source() string { return p.record().Text }

func (p *Program) record() frontends.Record {
	if p.dialect == nil || p.dialect.Merge == nil {
		return frontends.Record{}
	}
	return p.dialect.Merge(p.input)
}

// readsData reports whether the program can take data as it runs. A bare tape may.
func (p *Program) readsData() bool {
	return p.dialect == nil || p.dialect.ReadsData || p.input.DataPhase
}

func (p *Program) hasDataPhase() bool {
	if p.ir != nil {
		return runtime.HasDataPhase(p.ir)
	}
	return p.target.HasDataPhase(p.tape)
}

// locate gives each diagnostic the text of its line.
func (p *Program) locate(d Diagnostics) Diagnostics { return source.Locate(d, p.files...) }

func (p *Program) sourceLine(pos ir.Pos) string {
	for _, f := range p.files {
		if f.Name == pos.File {
			return f.Line(pos.Line)
		}
	}
	return ""
}
