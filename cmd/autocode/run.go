package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/cmd/internal/picture"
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
   autocode run orbit.tape`,
		Flags: sourceFlags("the dialect's own, or the tape's",
			&cli.StringFlag{Name: "data", Usage: "the program's data, in `FILE`; a .csv or .tsv file is a table"},
			dataPhaseFlag(),
			stepsFlag("give up after `N` orders", autocode.DefaultMaxSteps),
			&cli.StringFlag{Name: "resume", Usage: "press Continue `N` times, at Mark I's H or Mercury's halt"},
			&cli.StringFlag{Name: "scope", Usage: "draw what the machine plots in `FILE`, as SVG"},
			&cli.StringFlag{Name: "punch", Usage: "keep what the machine punches in `FILE`, as a tape image"},
			&cli.StringSliceFlag{Name: "uniservo", Usage: "write the listing of Uniservo N to a file, given as `N=FILE`; may be repeated", KeepSpace: true},
			switchFlag("stats", "print orders, machine time and size on standard error"),
			&cli.StringFlag{Name: "stats-json", Usage: "write the same figures to `FILE` as JSON"},
			switchFlag("profile", "print machine time by source line and library routine on standard error"),
			switchFlag("trace", "print each order obeyed on standard error"),
		),
		Action: run,
	}
}

func run(c *cli.Context) error {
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
	out, err := planOutputs(c, "stats-json", "scope", "punch")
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

	var screen spool
	o := autocode.RunOptions{Page: screen.to(os.Stdout), Data: readerData(files, options), MaxSteps: steps, Resume: resume, Profile: c.Bool("profile")}
	if err := checkDevices(c, program); err != nil {
		return err
	}
	var scope *picture.Scope
	if c.IsSet("scope") {
		model, _ := autocode.Model(program.Machine)
		scope = picture.NewScope(model)
		o.Scope = scope.Plot
	}
	var punched bytes.Buffer
	if c.IsSet("punch") {
		o.Punch = &punched
	}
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
	contents := [][]byte{append(figures, '\n'), scope.SVG(), punched.Bytes()}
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

// checkDevices refuses a flag that asks for something that the program's machine lacks.
func checkDevices(c *cli.Context, program *autocode.Program) error {
	model, _ := autocode.Model(program.Machine) // nil for the evaluator
	hasScope := model != nil && model.ScopeMax > model.ScopeMin
	switch {
	case c.Bool("profile") && program.Assembly() == "":
		return usageError(c.Command, "--profile needs a source program, and a machine other than %s", autocode.Reference)
	case c.IsSet("scope") && !hasScope:
		return usageError(c.Command, "machine %s has no scope", program.Machine)
	case c.IsSet("punch") && model == nil:
		return usageError(c.Command, "machine %s has no punch", program.Machine)
	case c.Bool("trace") && model == nil:
		return usageError(c.Command, "--trace shows a machine's orders, and %s has none; choose another --machine", autocode.Reference)
	}
	return nil
}

// readerData returns the data that a program has not been given already, by being compiled.
func readerData(files []autocode.File, o autocode.Options) *autocode.File {
	if autocode.IsTape(files[0]) || isAssembly(files[0]) {
		return o.Data
	}
	return nil
}

func isAssembly(f autocode.File) bool { return strings.EqualFold(filepath.Ext(f.Name), ".asm") }

// prepare loads an object tape, or assembles or compiles source.
func prepare(c *cli.Context, o autocode.Options, files []autocode.File) (*autocode.Program, error) {
	switch tape := slices.IndexFunc(files, autocode.IsTape); {
	case len(files) == 1 && isAssembly(files[0]):
		return autocode.Assemble(files[0], o.Machine)
	case tape < 0:
		o.UseReader = true
		return autocode.Compile(c.Context, o, files...)
	case len(files)+len(o.Corrections)+len(o.Library) > 1:
		return nil, usageError(c.Command, "%s is an object tape, so it is the whole program; give data with --data", files[tape].Name)
	}
	return autocode.Load(files[0], c.String("machine"))
}

func printProfile(result *autocode.Result) {
	table := tabwriter.NewWriter(os.Stderr, 0, 0, 2, ' ', tabwriter.AlignRight)
	for i, cost := range result.Profile {
		name := cost.Name
		switch {
		case cost.Line > 0:
			name = fmt.Sprintf("%s:%d: %s", filepath.Base(cost.File), cost.Line, strings.Join(strings.Fields(name), " "))
			if i == 0 {
				fmt.Fprintln(table, "time\tshare\torders\t  source line, with the library routines that it calls")
			}
		case i == 0 || result.Profile[i-1].Line > 0:
			fmt.Fprintln(table, "time\tshare\torders\t  library routine")
		}
		share := 100 * float64(cost.BusyUS) / float64(max(result.Stats.BusyUS, 1))
		fmt.Fprintf(table, "%.3f s\t%.1f%%\t%d\t  %s\n", float64(cost.BusyUS)/1e6, share, cost.Orders, name)
	}
	table.Flush()
}

func printStats(machine string, s autocode.Stats) {
	line := func(name string, value any) { fmt.Fprintf(os.Stderr, "%-14s %v\n", name, value) }
	if machine == autocode.Reference {
		line("statements", s.Orders)
		return
	}
	line("orders", s.Orders)
	line("busy time", time.Duration(s.BusyUS)*time.Microsecond)
	line("elapsed time", time.Duration(s.ElapsedUS)*time.Microsecond)
	if s.ProgramWords > 0 {
		line("program words", s.ProgramWords)
		line("runtime words", s.RuntimeWords)
	}
}
