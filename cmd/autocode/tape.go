package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/cmd/internal/picture"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines"
)

func tapeCommand() *cli.Command {
	return &cli.Command{
		Name:      "tape",
		Usage:     "dump, decode, punch or draw a paper tape",
		UsageText: "autocode tape [dump|decode|punch] [flags] FILE",
		Description: `dump lists what each part of an object tape loads, decode types a text tape, and punch
makes one from text. With no such word, an object tape is dumped and any other decoded.

Examples:
   autocode tape orbit.tape
   autocode tape orbit.tape --json
   autocode tape orbit.tape --svg orbit.svg
   autocode tape punch numbers.txt --machine mercury -o numbers.tape
   autocode tape decode numbers.tape`,
		Flags: []cli.Flag{
			machineFlag("by the tape's holes"),
			outputFlag(stdio),
			switchFlag("json", "dump an object tape as JSON"),
			&cli.StringFlag{Name: "svg", Usage: "draw the tape at its true size in `FILE`, or else in place of the usual output"},
		},
		Action: tape,
	}
}

// A tapeJob returns the machine concerned, the tape, and what to write.
type tapeJob func(file autocode.File, machine string) (model *machines.Model, frames, output []byte, err error)

var tapeJobs = map[string]tapeJob{"dump": dumpTape, "decode": decodeTape, "punch": punchTape}

func tape(c *cli.Context) error {
	job, names := tapeJob(dumpOrDecode), c.Args().Slice()
	verb := "dump"
	if len(names) > 1 && tapeJobs[names[0]] != nil {
		verb = names[0]
		job, names = tapeJobs[verb], names[1:]
	}
	if c.Bool("json") {
		if verb != "dump" {
			return usageError(c.Command, "--json is for the dump of an object tape, not for tape %s", verb)
		}
		job = dumpJSON
	}
	hasOutput := c.IsSet("output") || c.IsSet("svg")
	if c.Args().First() == "punch" && !(c.IsSet("machine") && hasOutput) {
		return usageError(c.Command, "tape punch needs --machine, and -o OUT or --svg")
	}
	// With one place to write to, the picture has it.
	flags := []string{"output", "svg"}
	if c.String("svg") == stdio {
		flags = []string{"", "output"}
	} else if c.IsSet("svg") && !c.IsSet("output") {
		flags[0] = ""
	}
	file, out, err := oneFile(c, names, flags...)
	if err != nil {
		return err
	}
	if c.IsSet("svg") && isCoreImage(file) {
		return source.Refuse(file.Name, "this is a core image, which has no holes to draw")
	}
	model, frames, text, err := job(file, c.String("machine"))
	var drawing []byte
	if err == nil && c.IsSet("svg") {
		drawing, err = picture.Tape(model, frames)
	}
	if err != nil {
		return err
	}
	if c.Args().First() == "punch" {
		warnIfSpoilt(c.Context, file, frames)
	}
	return out.write(text, drawing)
}

// warnIfSpoilt tells of a sound program that is not sound on tape, as when a code has no small letters.
func warnIfSpoilt(ctx context.Context, text autocode.File, frames []byte) {
	if _, err := autocode.Check(ctx, autocode.Options{}, text); err != nil {
		return
	}
	if _, err := autocode.Check(ctx, autocode.Options{}, autocode.File{Name: text.Name, Data: frames}); err != nil {
		warning := source.Refuse(text.Name, "this program will not run from a tape in this code; punch source for its dialect's own machine, and give assembly to asm")
		warning[0].Warning = true
		printDiagnostics(warning)
	}
}

// dumpOrDecode does not take a damaged object tape for text.
func dumpOrDecode(file autocode.File, machine string) (*machines.Model, []byte, []byte, error) {
	_, err := autocode.Models().OfObjectTape(file.Data)
	bad, ok := errors.AsType[*machines.TapeError](err)
	if !ok || !bad.Foreign || isCoreImage(file) {
		return dumpTape(file, machine)
	}
	if machine == "" && isPlainText(file) {
		return nil, nil, nil, source.Refuse(file.Name, "this is text, not a tape image; tape punch makes a tape of it")
	}
	return decodeTape(file, machine)
}

func isCoreImage(file autocode.File) bool { return !source.IsImage(file.Data) && autocode.IsTape(file) }

func isPlainText(file autocode.File) bool {
	text, err := source.Decode(file.Name, file.Data)
	return err == nil && strings.ContainsAny(text.Text, " \n") && !autocode.IsTape(file)
}

func decodeTape(file autocode.File, machine string) (*machines.Model, []byte, []byte, error) {
	if len(bytes.Trim(file.Data, "\x00")) == 0 {
		return nil, nil, nil, source.Refuse(file.Name, "this tape is blank")
	}
	if machine == "" {
		likeliest := autocode.Models().OfTextTape(file.Data)
		if slices.Max(file.Data)>>likeliest.Holes != 0 {
			return nil, nil, nil, refuseNoTape(file)
		}
		machine = likeliest.Name
	}
	model, err := autocode.Model(machine)
	if err != nil {
		return nil, nil, nil, err
	}
	if i := slices.IndexFunc(file.Data, func(frame byte) bool { return frame>>model.Holes != 0 }); i >= 0 {
		return nil, nil, nil, source.Refuse(file.Name, "bad tape: frame %d: this has more than the %d holes of a tape for machine %s", i, model.Holes, machine)
	}
	return model, file.Data, []byte(model.ReadText(file.Data)), nil
}

// refuseNoTape says what a file seems to be that has more holes than any machine's tape.
func refuseNoTape(file autocode.File) error {
	if _, err := source.Decode(file.Name, file.Data); err != nil && !source.IsImage(file.Data) {
		return err
	}
	_, err := autocode.Load(file, "")
	return cmp.Or[error](err, source.Refuse(file.Name, "this is an object tape; tape dump lists it"))
}

func punchTape(file autocode.File, machine string) (*machines.Model, []byte, []byte, error) {
	model, err := autocode.Model(machine)
	if err != nil {
		return nil, nil, nil, err
	}
	text, err := source.Decode(file.Name, file.Data)
	if err != nil {
		return nil, nil, nil, err
	}
	frames, err := punchText(model, text)
	if err != nil {
		return nil, nil, nil, source.Refuse(file.Name, "%v", err)
	}
	// Blank tape at each end is something to thread, and tells a tape image from text.
	blank := make([]byte, 20)
	frames = slices.Concat(blank, frames, blank)
	return model, frames, frames, nil
}

// punchText respells a program that has characters which the machine's code lacks.
func punchText(model *machines.Model, text *source.File) ([]byte, error) {
	frames, err := model.PunchText(text.Text)
	if err == nil {
		return frames, nil
	}
	var dialects []*frontends.Dialect
	for _, name := range autocode.Dialects() {
		d, _ := autocode.Dialect(name)
		dialects = append(dialects, d)
	}
	d := frontends.Identify(text, dialects)
	if d == nil || d.ToTape == nil {
		return nil, err
	}
	frames, err = model.PunchText(d.ToTape(text.Text))
	if err != nil && d.TapeCode != model.Name {
		return nil, fmt.Errorf("%w; %s is best punched with --machine %s", err, d.Title, d.TapeCode)
	}
	return frames, err
}
