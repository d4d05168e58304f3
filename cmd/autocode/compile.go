package main

import (
	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
)

func compileCommand() *cli.Command {
	return &cli.Command{
		Name:      "compile",
		Usage:     "make an object tape, assembly text or IR",
		UsageText: "autocode compile [flags] FILE... -o OUT",
		Description: `Several files are several tapes of one program. If the compilation fails, existing
output files are left alone.

Examples:
   autocode compile orbit.lz -o orbit.tape --listing orbit.lst
   autocode compile orbit.lz --emit asm -o -`,
		Flags: sourceFlags("the dialect's own",
			outputFlag(""),
			&cli.StringFlag{Name: "emit", Value: "tape", DefaultText: "tape", Usage: "`FORM` to write: tape, asm, ir, or source (UNICODE with its corrections merged)"},
			&cli.StringFlag{Name: "listing", Usage: "write the store map and the code, with source lines, to `FILE`"},
			&cli.StringFlag{Name: "data", Usage: "carry the data in `FILE` on the object tape"},
			dataPhaseFlag(),
		),
		Action: compile,
	}
}

// forms are the choices for --emit.
var forms = map[string]func(*autocode.Program) []byte{
	"tape":   (*autocode.Program).Tape,
	"asm":    func(p *autocode.Program) []byte { return []byte(p.Assembly()) },
	"source": func(p *autocode.Program) []byte { return []byte(p.Source()) },
	"ir":     func(p *autocode.Program) []byte { return []byte(p.IR()) },
}

func compile(c *cli.Context) error {
	form := c.String("emit")
	if forms[form] == nil {
		return usageError(c.Command, "--emit takes tape, asm, ir or source, not %q", form)
	}
	if !c.IsSet("output") {
		return usageError(c.Command, "compile needs -o OUT, or -o - for standard output")
	}
	o, files, err := readInputs(c)
	if err != nil {
		return err
	}
	out, err := planOutputs(c, "output", "listing")
	if err != nil {
		return err
	}
	program, err := autocode.Compile(c.Context, o, files...)
	if err != nil {
		return err
	}
	needsOrders := form == "tape" || form == "asm" || c.IsSet("listing")
	if needsOrders && program.Machine == autocode.Reference {
		return usageError(c.Command, "machine %s has no tape, assembly or listing; use --emit ir, or choose another --machine", autocode.Reference)
	}
	if form == "source" && program.Source() == "" {
		return usageError(c.Command, "--emit source merges UNICODE's corrections, and this program is in another dialect")
	}
	if form == "ir" && program.IR() == "" {
		return usageError(c.Command, "--emit ir needs a source program, and this is assembly, which has no IR")
	}
	printDiagnostics(program.Warnings)
	var listing string
	if c.IsSet("listing") {
		listing = program.Listing()
	}
	return out.write(forms[form](program), []byte(listing))
}
