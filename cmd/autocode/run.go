package main

import (
	"cmp"
	"encoding/json"
	"os"
	"slices"
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
)

func runCommand() *cli.Command {
	return &cli.Command{
		Name:      "run",
		Usage:     "run a source program or an object tape",
		UsageText: "autocode run [flags] FILE...",
		Description: `Compiles the source, punches a tape, and runs it on the simulator. Several files are
several tapes of one program. Standard output is only what the machine printed.

Examples:
   autocode run orbit.lz --stats
   autocode run orbit.lz --machine reference
   autocode run orbit.tape --speed 1
   autocode run nim.7ch --switch preset2=7 --script moves.txt --scope nim.gif`,
		Flags: slices.Concat(sourceFlags("the dialect's own, or the tape's",
			&cli.StringFlag{Name: "data", Usage: "the program's data, in `FILE`; a .csv or .tsv file is a table"},
			dataPhaseFlag(),
			stepsFlag("give up after `N` orders", autocode.DefaultMaxSteps),
			&cli.StringFlag{Name: "resume", Usage: "press Continue `N` times, at Mark I's H or Mercury's halt"},
			&cli.StringFlag{Name: "scope", Usage: "draw the scope in `FILE`: a still picture in SVG, or a moving one if the name ends in .gif"},
			&cli.StringFlag{Name: "sound", Usage: "keep the sound of the hooter in `FILE`, as WAV"},
			&cli.StringFlag{Name: "punch", Usage: "keep what the machine punches in `FILE`, as a tape image"},
			&cli.StringSliceFlag{Name: "uniservo", Usage: "write the listing of Uniservo N to a file, given as `N=FILE`; may be repeated", KeepSpace: true},
			switchFlag("stats", "print orders, machine time and size on standard error"),
			&cli.StringFlag{Name: "stats-json", Usage: "write the same figures to `FILE` as JSON"},
			switchFlag("profile", "print machine time by source line and library routine on standard error"),
			switchFlag("trace", "print each order obeyed on standard error"),
		), consoleFlags(), operatorFlags()),
		Action: run,
	}
}

func run(c *cli.Context) error {
	if c.Bool("controls") {
		return listControls(c)
	}
	steps, err := maxSteps(c)
	if err != nil {
		return err
	}
	resume, err := strconv.Atoi(cmp.Or(c.String("resume"), "0"))
	if err != nil || resume < 0 {
		return usageError(c.Command, "--resume takes a whole number of times, not %q", c.String("resume"))
	}
	options, files, err := readInputs(c)
	if err != nil {
		return err
	}
	out, err := planOutputs(c, "stats-json", "scope", "punch", "sound")
	if err != nil {
		return err
	}
	listings, err := planListings(c, &out)
	if err != nil {
		return err
	}
	program, err := prepare(c, options, files)
	if err != nil {
		return err
	}
	printDiagnostics(program.Warnings)

	if err := checkDevices(c, program); err != nil {
		return err
	}
	var screen spool
	o := autocode.RunOptions{Page: screen.to(os.Stdout), Data: readerData(files, options), MaxSteps: steps, Resume: resume, Profile: c.Bool("profile")}
	if err := readOperator(c, program, &o); err != nil {
		return err
	}
	if o.Speed > 0 && !c.Bool("trace") {
		o.Page = os.Stdout // a spool would bunch the characters
	}
	devices := connectRecorders(c, program, &o)
	o.Uniservos = listings.writers()
	if c.Bool("trace") {
		o.Trace = screen.to(os.Stderr)
	}
	result, err := program.Run(c.Context, o)
	if err := cmp.Or(screen.flush(), err); err != nil {
		return err
	}

	printDiagnostics(result.Report)
	printProfile(result)
	if c.Bool("stats") {
		printStats(program.Machine, result.Stats)
	}
	var figures []byte
	if c.IsSet("stats-json") {
		figures, err = json.MarshalIndent(result.Stats, "", "  ")
	}
	if err != nil {
		return err
	}
	contents := [][]byte{append(figures, '\n'), devices.picture(result.Stats), devices.punched.Bytes(), devices.sound()}
	if err := out.write(append(contents, listings.contents()...)...); err != nil {
		return err
	}
	switch result.Outcome {
	case autocode.Faulted:
		return statusFault
	case autocode.StepLimit:
		return statusStepLimit
	}
	return nil
}
