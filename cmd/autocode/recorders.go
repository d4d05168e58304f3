package main

import (
	"bytes"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/cmd/internal/picture"
	"github.com/autocode/autocode/cmd/internal/sound"
)

// checkDevices refuses a flag that asks for something that the program's machine lacks.
func checkDevices(c *cli.Context, program *autocode.Program) error {
	model, _ := autocode.Model(program.Machine) // nil for the evaluator
	hasScope := model != nil && model.ScopeMax > model.ScopeMin
	hasHooter := model != nil && model.HasHooter
	switch {
	case c.Bool("profile") && program.Assembly() == "":
		return usageError(c.Command, "--profile needs a source program, and a machine other than %s", autocode.Reference)
	case c.IsSet("scope") && !hasScope:
		return usageError(c.Command, "machine %s has no scope", program.Machine)
	case c.IsSet("sound") && !hasHooter:
		return usageError(c.Command, "machine %s has no hooter", program.Machine)
	case c.IsSet("punch") && model == nil:
		return usageError(c.Command, "machine %s has no punch", program.Machine)
	case c.Bool("trace") && model == nil:
		return usageError(c.Command, "--trace shows a machine's orders, and %s has none; choose another --machine", autocode.Reference)
	}
	return nil
}

// recorders keep what a machine draws, punches and sounds, for their files, until the run ends.
type recorders struct {
	camera  picture.Camera   // nil unless it is wanted
	hooter  *sound.Recording // likewise
	punched bytes.Buffer
}

// connectRecorders connects those that the flags ask for, once checkDevices has passed them.
func connectRecorders(c *cli.Context, program *autocode.Program, o *autocode.RunOptions) *recorders {
	r := &recorders{}
	if c.IsSet("scope") {
		model, _ := autocode.Model(program.Machine)
		r.camera = picture.NewCamera(model, c.String("scope"))
		o.Draw = r.camera.Draw
	}
	if c.IsSet("sound") {
		r.hooter = &sound.Recording{}
		o.Hooter = r.hooter.Pulse
	}
	if c.IsSet("punch") {
		o.Punch = &r.punched
	}
	return r
}

func (r *recorders) picture(stats autocode.Stats) []byte {
	if r.camera == nil {
		return nil
	}
	return r.camera.Picture(stats.ElapsedUS)
}

// sound returns the WAV file, and warns if that is not what was hoped for.
func (r *recorders) sound() []byte {
	switch {
	case r.hooter == nil:
		return nil
	case r.hooter.IsSilent():
		fmt.Fprintln(os.Stderr, "autocode: warning: the hooter never sounded, so the recording is empty")
	case r.hooter.IsCutShort():
		fmt.Fprintf(os.Stderr, "autocode: warning: only the first %.0f minutes of sound are kept\n", sound.Longest.Minutes())
	}
	return r.hooter.WAV()
}
