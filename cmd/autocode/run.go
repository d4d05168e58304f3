package main

import (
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
			&cli.StringFlag{Name: "data", Usage: "the program's data, in `FILE`"},
			// A string, since an Int64Flag would take 010 for octal.
			&cli.StringFlag{Name: "max-steps", Usage: "give up after `N` orders; 0 is no limit",
				Value: strconv.Itoa(autocode.DefaultMaxSteps), DefaultText: strconv.Itoa(autocode.DefaultMaxSteps)},
			switchFlag("stats", "print orders, machine time and size on standard error"),
			&cli.StringFlag{Name: "stats-json", Usage: "write the same figures to `FILE` as JSON"},
			switchFlag("profile", "print machine time by source line and library routine on standard error"),
			switchFlag("trace", "print each order obeyed on standard error"),
		),
		Action: run,
	}
}

func run(c *cli.Context) error {
	steps, err := strconv.ParseInt(c.String("max-steps"), 10, 64)
	if err != nil || steps < 0 {
		return usageError(c.Command, "--max-steps takes a whole number, or 0 for no limit, not %q", c.String("max-steps"))
	}
	options, files, err := readInputs(c)
	if err != nil {
		return err
	}
	out, err := planOutputs(c, "stats-json")
	if err != nil {
		return err
	}
	program, err := prepare(c, options, files)
	if err != nil {
		return err
	}
	printDiagnostics(program.Warnings)

	var screen spool
	o := autocode.RunOptions{Page: screen.to(os.Stdout), MaxSteps: steps, Profile: c.Bool("profile")}
	if o.Profile && program.Assembly() == "" {
		return usageError(c.Command, "--profile needs a source program, and a machine other than %s", autocode.Reference)
	}
	if slices.ContainsFunc(files, autocode.IsTape) {
		o.Data = options.Data
	}
	if c.Bool("trace") {
		if program.Machine == autocode.Reference {
			return usageError(c.Command, "--trace shows a machine's orders, and %s has none; choose another --machine", autocode.Reference)
		}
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
	figures, err := json.MarshalIndent(result.Stats, "", "  ")
	if err != nil {
		return err
	}
	if err := out.write(append(figures, '\n')); err != nil {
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

// prepare loads an object tape, or compiles source.
func prepare(c *cli.Context, o autocode.Options, files []autocode.File) (*autocode.Program, error) {
	switch tape := slices.IndexFunc(files, autocode.IsTape); {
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
			if name = fmt.Sprintf("%s:%d: %s", filepath.Base(cost.File), cost.Line, strings.Join(strings.Fields(name), " ")); i == 0 {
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
