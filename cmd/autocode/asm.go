package main

import (
	"strconv"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

func machineFlag(otherwise string) cli.Flag {
	return &cli.StringFlag{Name: "machine", Usage: "machine `M`: " + autocode.Models().Choice("or"), DefaultText: otherwise}
}

func asmCommand() *cli.Command {
	return &cli.Command{
		Name:      "asm",
		Usage:     "assemble a machine's own orders into an object tape",
		UsageText: "autocode asm [flags] FILE -o OUT",
		Description: `The notation is the machine's own, with labels. Mercury's may be in the period's written form, with (7 and v7.
run and debug take a file that ends in .asm as it is.

Example:
   autocode asm count.asm --machine whirlwind -o count.tape`,
		Flags: []cli.Flag{
			machineFlag("that of the text's .machine line"),
			outputFlag(""),
			&cli.StringFlag{Name: "listing", Usage: "write the text with its addresses and words to `FILE`"},
		},
		Action: asm,
	}
}

func asm(c *cli.Context) error {
	if !c.IsSet("output") {
		return usageError(c.Command, "asm needs -o OUT, or -o - for standard output")
	}
	file, out, err := oneFile(c, c.Args().Slice(), "output", "listing")
	if err != nil {
		return err
	}
	program, err := autocode.Assemble(file, c.String("machine"))
	if err != nil {
		return err
	}
	printDiagnostics(program.Warnings)
	return out.write(program.Tape(), []byte(program.Listing()))
}

func disasmCommand() *cli.Command {
	return &cli.Command{
		Name:      "disasm",
		Usage:     "write an object tape as assembly text",
		UsageText: "autocode disasm [flags] TAPE",
		Description: `asm turns the text into a tape that loads the same words. Without --part, those are the words
that run would load.

Example:
   autocode disasm orbit.tape -o orbit.asm`,
		Flags:  []cli.Flag{machineFlag("the tape's"), partFlag("write only"), outputFlag(stdio)},
		Action: disasm,
	}
}

func disasm(c *cli.Context) error {
	file, out, err := oneFile(c, c.Args().Slice(), "output")
	if err != nil {
		return err
	}
	number, err := partNumber(c)
	if err != nil {
		return err
	}
	t, err := autocode.ReadTape(file, c.String("machine"))
	if err != nil {
		return err
	}
	printDiagnostics(t.Warnings)
	if number > 0 {
		part, err := t.Part(number)
		if err != nil {
			return err
		}
		return out.write([]byte(t.Model.DisassemblePart(*part)))
	}
	loaded := t.LoadedFrom(0)
	if remains := t.Remains(loaded); remains != "" {
		printDiagnostics(autocode.Diagnostics{{Pos: ir.Pos{File: file.Name}, Warning: true, Message: remains}})
	}
	return out.write([]byte(t.Model.DisassemblePart(machines.Overlay(t.Parts[:loaded]))))
}

// partFlag is a string, since an IntFlag would take 010 for octal.
func partFlag(verb string) cli.Flag {
	return &cli.StringFlag{Name: "part", Usage: verb + " part `N` of a tape that has several, counted from 1"}
}

// partNumber returns 0 if no part is chosen.
func partNumber(c *cli.Context) (int, error) {
	if !c.IsSet("part") {
		return 0, nil
	}
	number, err := strconv.Atoi(c.String("part"))
	if err != nil || number < 1 {
		return 0, usageError(c.Command, "--part takes a whole number, counted from 1, not %q", c.String("part"))
	}
	return number, nil
}

// loadTapes reads object tapes one over another, as --machine and --part say.
func loadTapes(c *cli.Context, files []autocode.File) (*autocode.Program, error) {
	number, err := partNumber(c)
	if err != nil {
		return nil, err
	}
	return autocode.LoadTapes(autocode.LoadOptions{Machine: c.String("machine"), Part: number}, files...)
}

// oneFile reads the only input of a command, and plans the outputs that the flags name.
func oneFile(c *cli.Context, names []string, flags ...string) (autocode.File, outputs, error) {
	if len(names) != 1 {
		return autocode.File{}, nil, usageError(c.Command, "%s takes one file, or - for standard input", c.Command.Name)
	}
	out, err := planOutputs(c, flags...)
	if err != nil {
		return autocode.File{}, nil, err
	}
	file, err := readFile(c.Context, names[0])
	return file, out, err
}
