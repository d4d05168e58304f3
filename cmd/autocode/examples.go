package main

import (
	"fmt"
	"os"
	"path"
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
		Description: `A program that needs data has it under the name that the list gives.

Examples:
   autocode examples
   autocode examples orbit.lz > orbit.lz
   autocode examples pendulum | autocode run -`,
		Action: examples,
	}
}

func examples(c *cli.Context) error {
	if c.NArg() > 1 {
		return usageError(c.Command, "examples prints one at a time")
	}
	list := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	var names []string
	var found []autocode.File
	for _, e := range autocode.Examples() {
		files, about := []autocode.File{e.Source}, e.Title
		if e.Data != nil {
			files, about = append(files, *e.Data), about+" (with "+e.Data.Name+")"
		}
		for i, f := range files {
			base, want := path.Base(f.Name), c.Args().First()
			if names = append(names, f.Name, base); want == f.Name || want == base || i == 0 && want+path.Ext(base) == base {
				found = append(found, f)
			}
		}
		if !c.Args().Present() {
			fmt.Fprintf(list, "%s\t%s\n", e.Source.Name, about)
		}
	}
	switch {
	case !c.Args().Present():
		return list.Flush()
	case len(found) == 0:
		return usageError(c.Command, "there is no example %q%s", c.Args().First(), source.DidYouMean(c.Args().First(), names))
	case len(found) > 1:
		return usageError(c.Command, "several examples are called %s; name one in full, as %s", c.Args().First(), found[0].Name)
	}
	_, err := os.Stdout.Write(found[0].Data)
	return err
}
