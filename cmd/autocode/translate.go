package main

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
)

func translateCommand() *cli.Command {
	flags := sourceFlags("",
		&cli.StringFlag{Name: "to", Usage: "dialect `D` to write: " + strings.Join(autocode.TranslationTargets(), ", ")},
		&cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `OUT`", DefaultText: "standard output"},
		&cli.StringFlag{Name: "data", Usage: "write the data in `FILE` into the program"},
		switchFlag("ascii", "write ASCII spellings in place of the period's symbols"),
		switchFlag("comments", "write comments even in a dialect that had none, though --strict refuses them"),
	)
	return &cli.Command{
		Name:      "translate",
		Usage:     "write a program in another dialect, or tidy it in its own",
		UsageText: "autocode translate [flags] FILE... --to D",
		Description: `The result prints the same values in the same order, in its own layout. What cannot be
carried over gets a warning, or is refused if it would change the numbers. In its own
dialect a program comes back as itself, in a standard layout.

Examples:
   autocode translate orbit.lz --to mercury -o orbit.mer
   autocode translate orbit.lz --to whirlwind --ascii`,
		Flags:  slices.DeleteFunc(flags, func(f cli.Flag) bool { return f.Names()[0] == "machine" || f.Names()[0] == "O0" }),
		Action: translate,
	}
}

func translate(c *cli.Context) error {
	if !c.IsSet("to") {
		return usageError(c.Command, "translate needs --to, with one of %s", strings.Join(autocode.TranslationTargets(), ", "))
	}
	if !c.IsSet("output") {
		if err := c.Set("output", stdio); err != nil {
			return err
		}
	}
	o, files, err := readInputs(c)
	if err != nil {
		return err
	}
	out, err := planOutputs(c, "output")
	if err != nil {
		return err
	}
	choices := autocode.TranslateOptions{Options: o, To: c.String("to"), ASCII: c.Bool("ascii"), Comments: c.Bool("comments")}
	t, err := autocode.Translate(c.Context, choices, files...)
	if err != nil {
		return err
	}
	printDiagnostics(t.Warnings)
	return out.write([]byte(t.Text))
}
