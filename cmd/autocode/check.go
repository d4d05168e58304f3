package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"os"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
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
		Flags: sourceFlags("none",
			&cli.StringFlag{Name: "data", Usage: "check the data in `FILE` with each program"},
			switchFlag("json", "list the errors and warnings on standard output, as JSON"),
		),
		Action: check,
	}
}

func check(c *cli.Context) error {
	o, err := readOptions(c)
	if err != nil {
		return err
	}
	worst := statusOK
	var all autocode.Diagnostics
	for _, name := range c.Args().Slice() {
		var found autocode.Diagnostics
		file, err := readFile(c.Context, name)
		if err == nil {
			found, err = checkFile(c, o, file)
			if _, refused := errors.AsType[autocode.Diagnostics](err); err != nil && !refused {
				return err // a bad flag: the next file would fare no better
			}
		}
		if c.Err() != nil {
			return c.Err()
		}
		if c.Bool("json") {
			complaints, s := diagnose(err, name)
			all = slices.Concat(all, found, complaints)
			worst = max(worst, s)
		} else {
			printDiagnostics(found)
			worst = max(worst, report(err))
		}
	}
	if c.Bool("json") {
		return cmp.Or(printAsJSON(all), error(worst))
	}
	return worst
}

// checkFile returns the warnings of a file that is not refused.
func checkFile(c *cli.Context, o autocode.Options, file autocode.File) (autocode.Diagnostics, error) {
	if !autocode.IsTape(file) && !isAssembly(file) {
		return autocode.Check(c.Context, o, file)
	}
	program, err := prepare(c, autocode.Options{Machine: o.Machine}, []autocode.File{file})
	if err != nil {
		return nil, err
	}
	return program.Warnings, nil
}

// diagnose is like report, but returns what that would print.
func diagnose(err error, file string) (autocode.Diagnostics, status) {
	if err == nil {
		return nil, statusOK
	}
	if refusal, ok := errors.AsType[autocode.Diagnostics](err); ok {
		return refusal, statusRefused
	}
	return source.Refuse(file, "%v", err), statusUsage
}

// A finding is a diagnostic in JSON. docs/command-line.md gives the fields, which are promised.
type finding struct {
	File     string `json:"file"`
	Line     int    `json:"line"`
	Column   int    `json:"column"`
	Severity string `json:"severity"`
	Message  string `json:"message"`
	Text     string `json:"text"`
}

func printAsJSON(all autocode.Diagnostics) error {
	findings := []finding{} // so that none is [] and not null
	for _, d := range all {
		f := finding{d.Pos.File, d.Pos.Line, d.Pos.Col, "error", d.Message, d.Line}
		if d.Warning {
			f.Severity = "warning"
		}
		findings = append(findings, f)
	}
	out := json.NewEncoder(os.Stdout)
	out.SetEscapeHTML(false)
	out.SetIndent("", "  ")
	return out.Encode(findings)
}
