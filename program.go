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
	before [][]byte       // parts and tapes that it overlays
	files  []*source.File // nil for a bare tape
	object *link.Object   // likewise, and for the evaluator

	// Only a compiled program has these.
	dialect *frontends.Dialect
	input   frontends.Input
	ir      *ir.Program
	data    *File // for the reader
}

// IsTape reports whether a file is for [Load] rather than [Compile]: a tape
// image, sound or damaged, that does not hold source text; or a core image.
func IsTape(f File) bool {
	return coreImageModel(f) != nil || source.IsImage(f.Data) && sourceInImage(f) == nil
}

// coreImageModel returns the machine of which a file is a core image, by its ending or content, or nil.
func coreImageModel(f File) *machines.Model {
	if source.IsImage(f.Data) {
		return nil
	}
	text, err := source.DecodeWithin(maxAssembly, f.Name, f.Data)
	if err != nil {
		return Models().OfCoreImage(f.Name, "")
	}
	return Models().OfCoreImage(f.Name, text.Text)
}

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
	typed := &source.File{Name: f.Name, Text: model.SourceOn(f.Data)}
	return frontends.ProgramOnTape(typed, func() bool { return model.IsTyped(f.Data) }, dialects)
}

func guessDialect(text *source.File) (d *frontends.Dialect, compiles bool) {
	return frontends.Guess(frontends.Input{Program: []*source.File{text}}, dialects)
}

// decodeSource returns the text of a source file, which may be a tape image.
func decodeSource(f File) (*source.File, error) {
	if coreImageModel(f) != nil {
		return nil, source.Refuse(f.Name, "this is a core image, not source text; it can be run as it is")
	}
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

// Load takes an object tape, of this toolchain's or of the period, or a core image. Unless
// machine names one, the tape itself tells which it is for. If the tape is at fault, the
// error is a [Diagnostics]. The program's warnings say what remains on the tape.
func Load(tape File, machine string) (*Program, error) {
	return LoadTapes(LoadOptions{Machine: machine}, tape)
}

// LoadOptions are the choices for [LoadTapes].
type LoadOptions struct {
	Machine string // as for [Load]
	// Part, counted from 1, is the part of the last tape to start. Those before it are loaded
	// but not run. If it names no program, the loader reads on to one that does.
	Part int
}

// LoadTapes is [Load] for tapes that are read one over another, as a patch is over a
// program. All but the last are read to their ends, and none of them is run.
func LoadTapes(o LoadOptions, tapes ...File) (*Program, error) {
	if len(tapes) == 0 {
		return nil, errors.New("there is no tape to load")
	}
	p := &Program{Machine: o.Machine}
	var loading machines.Loading
	for i, f := range tapes {
		t, err := ReadTape(f, p.Machine)
		if err != nil {
			return nil, err
		}
		p.Machine, p.name = t.Model.Name, f.Name
		p.target, _ = targetNamed(p.Machine)
		p.Warnings = append(p.Warnings, t.Warnings...)
		if i > 0 && p.target.HasHeader(&t.Parts[0].Image) {
			return nil, fmt.Errorf("%s is a compiled tape, so it is the whole program; give data with --data", f.Name)
		}
		if i == len(tapes)-1 {
			return p.startPart(t, o.Part, &loading)
		}
		if t.Damage != nil {
			return nil, t.refuseDamage()
		}
		loading.Preload(t.frames, t.Contents)
		p.note(t.Remains(len(t.Parts)))
	}
	return p, nil
}

// startPart sets a program to start at a part of its last tape, and says what is left out.
func (p *Program) startPart(t *ObjectTape, number int, loading *machines.Loading) (*Program, error) {
	_, err := t.Part(cmp.Or(number, 1))
	if err != nil {
		return nil, err
	}
	chosen := max(number, 1) - 1
	end := t.LoadedFrom(chosen)
	if number == 0 && t.Parts[end-1].ReadsOn && t.Damage != nil {
		return nil, t.refuseDamage()
	}
	p.tape = loading.StartAt(t.frames, t.Contents, chosen, p.target.HasHeader)
	p.before = loading.Before
	p.note(loading.NothingToRun(t.Model))
	p.note(t.Remains(end))
	return p, nil
}

// note adds a warning about the tape in hand, unless the message is "".
func (p *Program) note(message string) {
	if message != "" {
		p.Warnings = append(p.Warnings, warning(p.name, message)...)
	}
}

// An ObjectTape is a tape or a core image that has been read, but not loaded.
type ObjectTape struct {
	Model *machines.Model
	*machines.Contents
	Warnings Diagnostics

	name   string
	frames []byte
}

// ReadTape lists what is on an object tape or in a core image. The machine and the
// error are as for [Load], but damage after the first part is no error.
func ReadTape(f File, machine string) (*ObjectTape, error) {
	_, err := targetNamed(machine)
	if machine != "" && err != nil {
		return nil, err
	}
	t := &ObjectTape{Model: coreImageModel(f), name: f.Name, frames: f.Data}
	if t.Model != nil {
		err = t.readCoreImage()
	} else {
		err = t.readFrames()
	}
	if err != nil {
		return nil, err
	}
	if machine != "" && machine != t.Model.Name {
		first := slices.IndexFunc(f.Data, func(frame byte) bool { return frame != 0 })
		return nil, source.Refuse(f.Name, "bad tape: frame %d: this tape is for machine %s, not %s", first, t.Model.Name, machine)
	}
	return t, nil
}

func (t *ObjectTape) readFrames() (err error) {
	t.Model, err = Models().OfObjectTape(t.frames)
	if err != nil {
		return refuseObjectTape(File{t.name, t.frames}, err)
	}
	t.Contents, err = t.Model.Contents(t.frames)
	return err
}

func (t *ObjectTape) readCoreImage() error {
	text, err := source.DecodeWithin(maxAssembly, t.name, t.frames)
	if err != nil {
		return err
	}
	at := func(e *machines.TapeError) source.Diagnostic {
		return source.Diagnostic{Pos: ir.Pos{File: t.name, Line: e.Line, Col: 1}, Message: e.Message}
	}
	t.frames = []byte(text.Text)
	t.Contents, err = t.Model.ReadCoreImage(t.frames)
	if bad, ok := errors.AsType[*machines.TapeError](err); ok {
		return source.Locate(Diagnostics{at(bad)}, text)
	}
	if err != nil {
		return err
	}
	for _, e := range t.Contents.Warnings {
		w := at(e)
		w.Warning = true
		t.Warnings = append(t.Warnings, w)
	}
	return nil
}

// Part returns a part by its number, counted from 1. If it is the damaged one, or
// lies beyond that, the error is a [Diagnostics].
func (t *ObjectTape) Part(number int) (*machines.Part, error) {
	switch {
	case number > len(t.Parts) && t.Damage != nil:
		return nil, t.refuseDamage()
	case number < 1 || number > len(t.Parts):
		return nil, fmt.Errorf("%s has no part %d; its last is part %d", t.name, number, len(t.Parts))
	}
	return &t.Parts[number-1], nil
}

func (t *ObjectTape) refuseDamage() Diagnostics {
	return source.Refuse(t.name, "bad tape: %v (in part %d)", t.Damage, len(t.Parts)+1)
}

// Remains says what is left on the tape once so many parts have been read, or returns "".
func (t *ObjectTape) Remains(read int) string { return t.Model.Remains(t.Contents, read) }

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
	_, err := source.Decode(f.Name, f.Data)
	switch {
	case len(frames) == 0:
		return "it is blank"
	case err == nil:
		return "it seems to be text"
	}
	seems := func(typed string) string { return source.Seems(&source.File{Text: typed}) }
	return Models().DescribeStranger(frames, seems)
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
