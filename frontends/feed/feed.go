// Package feed does the operator's work with a data file. It puts the file on the tape or
// the reels that a program reads as it runs, and after a fault finds the place in the file to blame.
//
// A machine tells only the cause of a fault, and an object tape nothing of its variables. So
// whatever else is wanted is learnt by trial: the program is run again, unheard, on other data.
//
// It is for the root package, whose Program.Run and Session are the way for other programs to give data.
package feed

import (
	"context"
	"slices"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// A Program is what the operator can do with one that is ready to run.
type Program struct {
	// Punch makes a paper tape for its machine. It is nil for the evaluator, which reads text.
	Punch    func(text string) ([]byte, error)
	HasReels bool // its machine has magnetic tape units
	// Try runs it unheard, for at most so many steps, and past any stop that can be passed.
	Try func(ctx context.Context, input Input, steps int64) (Ending, error)
}

// An Ending says how a trial ended.
type Ending struct {
	Fault     ir.Cause // or 0
	OutOfData bool
}

// Input is what a program reads, in the one form that its machine takes.
type Input struct {
	Text  string          // for the evaluator
	Tape  []byte          // for the paper tape reader
	Reels frontends.Reels // for magnetic tape units
}

// Data is a file that is ready for one program to read. The zero Data is no file.
type Data struct {
	Input
	Warnings source.Diagnostics

	program Program
	file    *source.File
	punched string            // the text that is in the reader
	words   []source.Datum    // of that text
	trials  []frontends.Trial // of a data phase
}

// Numbers makes the data for a program that reads the numbers of a file one after another. Frames,
// if there are any, are a tape that holds them already. An error is a [source.Diagnostics].
func (p Program) Numbers(file *source.File, numbers source.Data, frames []byte) (Data, error) {
	d := Data{program: p, file: file, punched: numbers.Text, words: numbers.Items}
	bad := slices.IndexFunc(d.words, isBad)
	if source.IsTable(file.Name) && bad >= 0 {
		// Other data may hold text for machine orders to read, but a table is all meant as numbers.
		first := d.words[bad]
		d.warn(first.Pos, first.Problem+"; reading it will be a fault")
	}
	if frames != nil {
		d.Tape = frames
		return d, nil
	}
	input, err := p.inReader(numbers.Text)
	if err != nil {
		return Data{}, d.refuseUnpunched(err)
	}
	d.Input = input
	return d, nil
}

func isBad(word source.Datum) bool { return word.Problem != "" }

// refuseUnpunched adds to the punch's complaint the word that holds a character which its code lacks.
func (d Data) refuseUnpunched(err error) source.Diagnostics {
	refusal := source.Diagnose(err, d.file.Name)
	for _, word := range d.words {
		_, err := d.program.inReader(word.Text)
		if err != nil && isBad(word) {
			return append(refusal, d.complaint(word.Pos, word.Problem))
		}
	}
	return refusal
}

// Named makes the data for a data phase, from the tapes that were typed from a file.
func (p Program) Named(ctx context.Context, file *source.File, tapes *frontends.DataTapes) (Data, error) {
	input, err := p.mount(tapes.Reels)
	if err != nil {
		return Data{}, err
	}
	d := Data{Input: input, program: p, file: file, trials: tapes.Trials}
	err = d.warnOfShortLists(ctx)
	return d, err
}

func (d Data) complaint(at ir.Pos, message string) source.Diagnostic {
	return source.Diagnostic{Pos: at, Message: message, Line: d.file.Line(at.Line)}
}

func (d *Data) warn(at ir.Pos, message string) {
	warning := d.complaint(at, message)
	warning.Warning = true
	d.Warnings = append(d.Warnings, warning)
}

// inReader puts a text in the paper tape reader.
func (p Program) inReader(text string) (Input, error) {
	if p.Punch == nil {
		return Input{Text: text}, nil
	}
	tape, err := p.Punch(text)
	return Input{Tape: tape}, err
}

// mount puts reels on the machine's tape units, or if it has none, through its reader.
func (p Program) mount(reels frontends.Reels) (Input, error) {
	if p.HasReels {
		return Input{Reels: reels}, nil
	}
	return p.inReader(reels.Joined())
}

// spareSteps is ample for the directory of a trial. Its data takes no more than it did in the run itself.
const spareSteps = 1_000_000

// try runs the program for a little more than so many steps.
func (p Program) try(ctx context.Context, input Input, steps int64) (Ending, error) {
	return p.Try(ctx, input, steps+spareSteps)
}

func (p Program) tryReels(ctx context.Context, reels frontends.Reels, steps int64) (ir.Cause, error) {
	input, err := p.mount(reels)
	if err != nil {
		return 0, err
	}
	end, err := p.try(ctx, input, steps)
	return end.Fault, err
}
