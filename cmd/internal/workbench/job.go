package workbench

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
)

// The kinds of job.
const (
	sourceKind   = ""
	assemblyKind = "assembly"
	tapeKind     = "tape" // an object tape or a core image
)

const sourceName, dataName = "program", "data"

// A job is a program and its data. A question about a program embeds one.
type job struct {
	Kind             string
	Source, Data     string // the Source may be assembly
	Dialect, Machine string
	Plain, Debug     bool
	Table            string // the ending of the data's file, if that was a spreadsheet's table

	Tape []byte
	Name string // of the Tape's file, whose ending may say that it is a core image
}

func (j job) data() *autocode.File {
	if strings.TrimSpace(j.Data) == "" {
		return nil
	}
	return &autocode.File{Name: dataName + j.Table, Data: []byte(j.Data)}
}

// isCoreImage tells the two things apart that a job's Tape may be: a core image is text.
func (j job) isCoreImage() bool {
	text, err := source.DecodeWithin(maxFile, j.Name, j.Tape)
	return j.Kind == tapeKind && err == nil && autocode.Models().OfCoreImage(j.Name, text.Text) != nil
}

func (j job) inputs() (autocode.Options, autocode.File) {
	o := autocode.Options{Dialect: j.Dialect, Machine: j.Machine, Plain: j.Plain, Debug: j.Debug, Data: j.data()}
	return o, autocode.File{Name: sourceName, Data: []byte(j.Source)}
}

// compile makes the program, whatever the kind of job. Source carries its data on the tape, so
// that a tape that is saved is the whole job. Assembly and tapes may leave the Machine unnamed.
func (j job) compile(ctx context.Context) (*autocode.Program, error) {
	o, file := j.inputs()
	switch j.Kind {
	case assemblyKind:
		return autocode.Assemble(file, j.Machine)
	case tapeKind:
		return autocode.Load(autocode.File{Name: cmp.Or(j.Name, sourceName), Data: j.Tape}, j.Machine)
	case sourceKind:
		_, err := autocode.Model(j.Machine)
		if err != nil {
			return nil, err
		}
		return autocode.Compile(ctx, o, file)
	}
	return nil, fmt.Errorf("there is no kind of program called %q", j.Kind)
}

// readerData returns the data for RunOptions: that which compile has not put on the tape.
func (j job) readerData() *autocode.File {
	if j.Kind == sourceKind {
		return nil
	}
	return j.data()
}
