package main

import (
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/cmd/internal/debugger"
)

func debugCommand() *cli.Command {
	return &cli.Command{
		Name:      "debug",
		Usage:     "run a program a step at a time, and look inside the machine",
		UsageText: "autocode debug [flags] FILE...",
		Description: `Takes source, assembly text or an object tape. Commands come from the terminal or a pipe;
help lists them. Source is compiled without the optimiser.

Examples:
   autocode debug orbit.lz
   printf 'break 7\ncontinue\nprint x\n' | autocode debug orbit.lz --machine mercury
   printf 'break 7 if x > 2\ncontinue\nset x = 0.5\nlist\n' | autocode debug orbit.lz`,
		Flags: sourceFlags("the dialect's own, or the tape's",
			append(consoleFlags(),
				&cli.StringFlag{Name: "data", Usage: "the program's data, in `FILE`"},
				stepsFlag("pause after `N` orders of one command", 50_000_000))...),
		Action: debugProgram,
	}
}

func debugProgram(c *cli.Context) error {
	steps, err := maxSteps(c)
	if err != nil {
		return err
	}
	if slices.Contains(inputNames(c), stdio) {
		return usageError(c.Command, "debug takes its commands from standard input, so it needs its files by name")
	}
	options, files, err := readInputs(c)
	if err != nil {
		return err
	}
	options.Debug = true
	program, err := prepare(c, options, files)
	if err != nil {
		return err
	}
	printDiagnostics(program.Warnings)
	run := autocode.RunOptions{Data: readerData(files, options), MaxSteps: steps}
	if err := readConsole(c, program, &run); err != nil {
		return err
	}
	d, err := debugger.New(program, run, os.Stdout)
	if err != nil {
		return err
	}
	d.Repeats = isTerminal(os.Stdin)
	failed, err := converse(func() string { return "(debug) " }, debugger.Commands(), d.Obey)
	if err == nil && failed {
		return statusUsage
	}
	return err
}
