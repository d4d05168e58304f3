package autocode

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/frontends/unicode"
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

// Options are the choices for [Compile] and [Check].
type Options struct {
	Dialect string // by default found from the first file's name, or else its content
	Machine string // by default the dialect's own
	Strict  bool   // enforce the period's limits, and refuse modern extras
	Plain   bool   // leave out the optimiser

	// Data, if set, is carried in the program, and so on its tape.
	Data *File
	// UseReader keeps Data out of a program that can read it. [Program.Run] then
	// puts it in the reader, unless it is given other data.
	UseReader bool

	// Corrections are UNICODE's correction tapes, merged in turn. Library holds its
	// users' subprograms, of which those that are called are compiled in.
	Corrections, Library []File
}

// Diagnostics are errors and warnings, each with its place. As an error, they
// mean that a source file or a tape was refused.
type Diagnostics = source.Diagnostics

// A Program is ready to run.
type Program struct {
	Machine  string
	Warnings Diagnostics

	name    string
	files   []*source.File // nil for a bare tape
	ir      *ir.Program    // likewise
	object  *link.Object   // likewise, and for the evaluator
	target  *link.Target   // nil for the evaluator
	tape    []byte
	data    *File // for the reader
	presets bool  // its data is put in store when it is compiled
	record  []unicode.Line
}

// Compile compiles one program. Several files are several tapes, read in turn.
// If the source is at fault, the error is a [Diagnostics].
func Compile(ctx context.Context, o Options, files ...File) (*Program, error) {
	return compile(ctx, o, o.Machine == "", files)
}

// compile may choose another machine than the options', if anyMachine is set.
func compile(ctx context.Context, o Options, anyMachine bool, files []File) (*Program, error) {
	p, err := analyse(ctx, o, anyMachine, files)
	if err != nil || p.target == nil {
		return p, err
	}
	title := strings.TrimSuffix(filepath.Base(p.name), filepath.Ext(p.name))
	p.object, err = link.Link(p.target, p.ir, link.Options{Title: title, Plain: o.Plain, Source: p.sourceLine})
	if err != nil {
		return nil, p.locate(append(p.Warnings, diagnose(err, p.name)...))
	}
	for _, w := range p.object.Warnings {
		p.Warnings = append(p.Warnings, source.Diagnostic{Pos: w.Pos, Warning: true, Message: w.Message})
	}
	p.Warnings, p.tape = p.locate(p.Warnings), p.object.Tape
	return p, ctx.Err()
}

// Check returns a program's warnings, or an error as [Compile] does. Whether the
// program suits a machine is checked only if the options name one, or if it has
// machine orders.
func Check(ctx context.Context, o Options, files ...File) (Diagnostics, error) {
	anyMachine := o.Machine == ""
	if anyMachine {
		o.Machine = Reference
	}
	p, err := compile(ctx, o, anyMachine, files)
	if err != nil {
		return nil, err
	}
	return p.Warnings, nil
}

// analyse takes a program as far as the IR.
func analyse(ctx context.Context, o Options, anyMachine bool, files []File) (*Program, error) {
	if len(files) == 0 {
		return nil, errors.New("there is no source file")
	}
	p := &Program{name: files[0].Name, Machine: o.Machine}
	var t tapes
	for i, list := range []*[]*source.File{&t.Program, &t.Corrections, &t.Library} {
		for _, f := range [][]File{files, o.Corrections, o.Library}[i] {
			text, err := decode(f)
			if err != nil {
				return nil, err
			}
			p.files, *list = append(p.files, text), append(*list, text)
		}
	}
	d, err := dialectOf(p.files[0], o.Dialect)
	if err != nil {
		return nil, err
	}
	if d.record == nil && len(p.files) > len(files) {
		return nil, fmt.Errorf("only UNICODE has correction tapes and libraries, and %s is in dialect %s", p.name, d.name)
	}
	if p.Machine == "" {
		p.Machine = d.home
	}
	p.target, err = targetNamed(p.Machine)
	if err != nil {
		return nil, err
	}
	p.presets = !d.reads
	if o.UseReader && d.reads {
		p.data = o.Data
	} else if o.Data != nil {
		t.Data, err = p.decodeData(*o.Data)
		if err != nil {
			return nil, err
		}
		p.files = append(p.files, t.Data)
	}
	p.ir, p.Warnings = d.compile(t, o.Strict)
	if d.record != nil && p.ir != nil {
		p.record = d.record(t)
	}
	if !p.Warnings.HasErrors() {
		p.Warnings = append(p.Warnings, diagnose(ir.Verify(p.ir, runtime.Library), p.name)...)
	}
	if !p.Warnings.HasErrors() && p.ir.Machine != "" {
		p.Warnings = append(p.Warnings, p.bindToMachine(anyMachine)...)
	}
	p.Warnings = p.locate(p.Warnings)
	if p.Warnings.HasErrors() {
		return nil, p.Warnings
	}
	return p, ctx.Err()
}

// bindToMachine refuses a program with machine orders for any machine but its own,
// or chooses that one if the choice is free.
func (p *Program) bindToMachine(free bool) Diagnostics {
	own, err := targetNamed(p.ir.Machine)
	if err == nil && own != nil && (free || own == p.target) {
		p.Machine, p.target = p.ir.Machine, own
		return nil
	}
	return p.report(firstCode(p.ir), fmt.Sprintf(
		"this is an order in the code of machine %s, so the program cannot run on machine %s; put ordinary statements in place of its machine orders",
		p.ir.Machine, p.Machine))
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

func dialectOf(f *source.File, name string) (dialect, error) {
	if name != "" {
		return dialectNamed(name)
	}
	for _, d := range dialects {
		if strings.EqualFold(filepath.Ext(f.Name), d.ending) {
			return d, nil
		}
	}
	for _, d := range dialects {
		if d.recognise(f) {
			return d, nil
		}
	}
	return dialect{}, refuse(f.Name, "cannot tell which dialect this is; name one of %s", strings.Join(Dialects(), ", "))
}

func recogniseIR(f *source.File) bool { return strings.HasPrefix(f.Text, "ir ") }

func compileIR(files []*source.File, _ bool) (*ir.Program, Diagnostics) {
	if len(files) > 1 {
		return nil, refuse(files[1].Name, "a program in IR text is one file")
	}
	p, err := ir.Parse(files[0].Name, files[0].Text, runtime.Library)
	return p, diagnose(err, files[0].Name)
}

// refuse complains of a whole file.
func refuse(file, format string, args ...any) Diagnostics {
	return Diagnostics{{Pos: ir.Pos{File: file}, Message: fmt.Sprintf(format, args...)}}
}

// diagnose turns errors from the IR, a back end or a tape into diagnostics. Those
// without a place are laid at the door of the named file.
func diagnose(err error, file string) Diagnostics {
	switch err := err.(type) {
	case nil:
		return nil
	case interface{ Unwrap() []error }:
		var all Diagnostics
		for _, e := range err.Unwrap() {
			all = append(all, diagnose(e, file)...)
		}
		return all
	case *ir.Error:
		if err.Pos.Line > 0 {
			return Diagnostics{{Pos: err.Pos, Message: err.Message}}
		}
	case *machines.AssemblyError:
		return Diagnostics{{Pos: ir.Pos{File: err.File, Line: err.Line}, Message: err.Message}}
	case *machines.TapeError:
		return refuse(file, "bad tape: %v", err)
	}
	return refuse(file, "%v", err)
}

func (p *Program) locate(d Diagnostics) Diagnostics { return source.Locate(d, p.files...) }

func (p *Program) sourceLine(pos ir.Pos) string {
	for _, f := range p.files {
		if f.Name == pos.File {
			return f.Line(pos.Line)
		}
	}
	return ""
}
