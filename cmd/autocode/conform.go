package main

import (
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kballard/go-shellquote"
	"github.com/urfave/cli/v2"
	"golang.org/x/term"

	"github.com/autocode/autocode/conformance"
	"github.com/autocode/autocode/frontends/source"
)

func conformCommand() *cli.Command {
	return &cli.Command{
		Name:      "conform",
		Usage:     "run a conformance suite on every machine",
		UsageText: "autocode conform [flags] [DIR...]",
		Description: `With no folder it runs the built-in suite. The status is 1 if a case fails.

Examples:
   autocode conform
   autocode conform my-cases --update
   autocode conform --dialect mercury --command 'their-autocode {}'`,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "dialect", Usage: "only cases in dialect `D`"},
			&cli.StringFlag{Name: "machine", Usage: "only on machine `M`"},
			&cli.StringFlag{Name: "only", Usage: "only cases with `TEXT` in their name or section"},
			&cli.StringFlag{Name: "shard", Usage: "only part `I/N`, counting from 1"},
			&cli.StringFlag{Name: "command", Usage: "judge another implementation: `PROGRAM` with {} for the source"},
			&cli.StringFlag{Name: "json", Usage: "write the results to `FILE` as JSON; alone, to standard output"},
			&cli.StringFlag{Name: "junit", Usage: "write the results to `FILE` as JUnit XML, likewise"},
			switchFlag("sections", "list the manuals' sections against their cases"),
			switchFlag("update", "record what is expected of each case that does not yet say"),
		},
		Action: conform,
	}
}

func conformOptions(c *cli.Context) (o conformance.Options, err error) {
	o = conformance.Options{Dialect: c.String("dialect"), Machine: c.String("machine"), Only: c.String("only")}
	if shard := c.String("shard"); shard != "" {
		if _, err := fmt.Sscanf(shard+"\n", "%d/%d\n", &o.Shard, &o.Shards); err != nil || o.Shard < 1 || o.Shard > o.Shards {
			return o, usageError(c.Command, "--shard takes I/N, with I from 1 to N, not %q", shard)
		}
	}
	if c.IsSet("command") {
		if o.Command, err = shellquote.Split(c.String("command")); err != nil || len(o.Command) == 0 || !strings.Contains(c.String("command"), "{}") {
			return o, usageError(c.Command, "--command takes a program and its arguments, with {} for the source file")
		}
	}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		o.Progress = func(done, total int) {
			if fmt.Fprintf(os.Stderr, "\r%d of %d", done, total); done == total {
				fmt.Fprintf(os.Stderr, "\r%20s\r", "")
			}
		}
	}
	return o, nil
}

func conform(c *cli.Context) error {
	o, err := conformOptions(c)
	if err != nil {
		return err
	}
	out, err := planOutputs(c, "json", "junit")
	if err != nil {
		return err
	}
	suite, cases, err := loadSuites(c, o)
	if err == nil && c.Bool("update") {
		if err = record(c, cases); err == nil {
			suite, cases, err = loadSuites(c, o)
		}
	}
	if err != nil {
		return err
	}
	if c.Bool("sections") {
		report, _ := suite.Coverage()
		_, err := fmt.Print(report)
		return err
	}
	trials, err := conformance.Run(c.Context, cases, o)
	if err != nil {
		return err
	}
	if c.String("json") != stdio && c.String("junit") != stdio {
		fmt.Print(conformance.Summary(trials))
	}
	if err := out.write(conformance.JSON(trials), conformance.JUnit(trials)); err != nil {
		return err
	}
	switch {
	case conformance.Count(trials, conformance.Failed) > 0:
		return statusRefused
	case len(trials) > 0 && conformance.Count(trials, conformance.Passed) == 0:
		return errors.New("every case was skipped")
	}
	return nil
}

// loadSuites returns all that the folders hold, and the cases that are chosen from it.
func loadSuites(c *cli.Context, o conformance.Options) (*conformance.Suite, []*conformance.Case, error) {
	all, err := &conformance.Suite{}, error(nil)
	if !c.Args().Present() {
		if all, err = conformance.Load(conformance.BuiltIn(), "."); err != nil {
			return nil, nil, err
		}
	}
	for _, name := range c.Args().Slice() {
		info, err := os.Stat(name)
		if err != nil {
			return nil, nil, fileError("read", name, err)
		}
		dir, root := name, "."
		if !info.IsDir() {
			dir, root = filepath.Dir(name), filepath.Base(name)
		}
		suite, err := conformance.Load(os.DirFS(dir), root)
		if err != nil {
			return nil, nil, fmt.Errorf("in %s:\n%v", dir, err)
		}
		if _, err := (conformance.Options{}).Choose(suite.Cases); err != nil {
			return nil, nil, fmt.Errorf("%s: %v", name, err)
		}
		for _, k := range suite.Cases {
			k.File, k.Name = filepath.Join(dir, k.File), path.Join(filepath.ToSlash(dir), k.Name)
		}
		all.Cases, all.Sections = append(all.Cases, suite.Cases...), append(all.Sections, suite.Sections...)
	}
	cases, err := o.Choose(all.Cases)
	return all, cases, err
}

func record(c *cli.Context, cases []*conformance.Case) error {
	if !c.Args().Present() || c.IsSet("command") {
		return usageError(c.Command, "--update records this toolchain's results in a folder of your own cases")
	}
	var names []string
	for _, k := range cases {
		names = append(names, k.File)
	}
	for _, name := range slices.Compact(names) {
		file, err := readFile(c.Context, name)
		if err != nil {
			return err
		}
		was, err := source.Decode(name, file.Data)
		if err != nil {
			return err
		}
		now, err := conformance.Record(c.Context, name, was.Text, cases)
		if err == nil && strings.TrimSpace(now) != strings.TrimSpace(was.Text) {
			fmt.Fprintln(os.Stderr, "recorded", name)
			err = writeFile(name, []byte(now))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
