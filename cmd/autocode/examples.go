package main

import (
	"fmt"
	"os"
	"path"
	"slices"
	"text/tabwriter"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
)

func examplesCommand() *cli.Command {
	return &cli.Command{
		Name:      "examples",
		Usage:     "list the built-in examples, or print one",
		UsageText: "autocode examples [NAME]",
		Description: `A program that needs data or a script has it under the name that the list gives.

Examples:
   autocode examples
   autocode examples orbit.lz > orbit.lz
   autocode examples pendulum | autocode run -`,
		Action: examples,
	}
}

func examples(c *cli.Context) error {
	switch c.NArg() {
	case 0:
		return listExamples()
	case 1:
		return printExample(c, c.Args().First())
	}
	return usageError(c.Command, "examples prints one at a time")
}

func allExamples() []autocode.Example {
	return append(autocode.Examples(), autocode.AssemblyExamples()...)
}

// companions returns the files that go with an example's program.
func companions(e autocode.Example) []*autocode.File {
	return slices.DeleteFunc([]*autocode.File{e.Data, e.Script}, func(f *autocode.File) bool { return f == nil })
}

func listExamples() error {
	list := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, e := range allExamples() {
		about := e.Title
		for _, f := range companions(e) {
			about += " (with " + f.Name + ")"
		}
		fmt.Fprintf(list, "%s\t%s\n", e.Source.Name, about)
	}
	return list.Flush()
}

// printExample takes a file's name with or without its folder, and a program's without its ending too.
func printExample(c *cli.Context, wanted string) error {
	var names []string
	var found []autocode.File
	consider := func(f autocode.File, optionalEnding string) {
		base := path.Base(f.Name)
		names = append(names, f.Name, base)
		if wanted == f.Name || wanted == base || wanted+optionalEnding == base {
			found = append(found, f)
		}
	}
	for _, e := range allExamples() {
		consider(e.Source, path.Ext(e.Source.Name))
		for _, f := range companions(e) {
			consider(*f, "")
		}
	}
	switch {
	case len(found) == 0:
		return usageError(c.Command, "there is no example %q%s", wanted, source.DidYouMean(wanted, names))
	case len(found) > 1:
		return usageError(c.Command, "several examples are called %s; name one in full, as %s", wanted, found[0].Name)
	}
	_, err := os.Stdout.Write(found[0].Data)
	return err
}
