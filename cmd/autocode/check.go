package main

import (
	"errors"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
)

func checkCommand() *cli.Command {
	return &cli.Command{
		Name:      "check",
		Usage:     "report errors without running anything",
		UsageText: "autocode check [flags] FILE...",
		Description: `Checks each file, source or object tape, as a program by itself, and says nothing if
all is well. With --machine it also checks that the program suits that machine.

Examples:
   autocode check *.lz
   autocode check orbit.lz --strict --machine whirlwind`,
		Flags:  sourceFlags("none", &cli.StringFlag{Name: "data", Usage: "check the data in `FILE` with each program"}),
		Action: check,
	}
}

func check(c *cli.Context) error {
	o, err := readOptions(c)
	if err != nil {
		return err
	}
	worst := statusOK
	for _, name := range c.Args().Slice() {
		file, err := readFile(c.Context, name)
		if err == nil {
			err = checkFile(c, o, file)
			if _, refused := errors.AsType[autocode.Diagnostics](err); err != nil && !refused {
				return err // a bad flag: the next file would fare no better
			}
		}
		if c.Err() != nil {
			return c.Err()
		}
		worst = max(worst, report(err))
	}
	return worst
}

func checkFile(c *cli.Context, o autocode.Options, file autocode.File) error {
	if autocode.IsTape(file) || isAssembly(file) {
		program, err := prepare(c, autocode.Options{Machine: o.Machine}, []autocode.File{file})
		if err == nil {
			printDiagnostics(program.Warnings)
		}
		return err
	}
	warnings, err := autocode.Check(c.Context, o, file)
	printDiagnostics(warnings)
	return err
}
