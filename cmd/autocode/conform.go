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

	"github.com/autocode/autocode/conformance"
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
		_, err = fmt.Sscanf(shard+"\n", "%d/%d\n", &o.Shard, &o.Shards)
		if err != nil || o.Shard < 1 || o.Shard > o.Shards {
			return o, usageError(c.Command, "--shard takes I/N, with I from 1 to N, not %q", shard)
		}
	}
	if c.IsSet("command") {
		o.Command, err = shellquote.Split(c.String("command"))
		if err != nil || len(o.Command) == 0 || !strings.Contains(c.String("command"), "{}") {
			return o, usageError(c.Command, "--command takes a program and its arguments, with {} for the source file")
		}
	}
	if isTerminal(os.Stderr) {
		o.Progress = showProgress
	}
	return o, nil
}

func showProgress(done, total int) {
	fmt.Fprintf(os.Stderr, "\r%d of %d", done, total)
	if done == total {
		fmt.Fprintf(os.Stderr, "\r%20s\r", "")
	}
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
	if c.Bool("update") {
		if err := record(c, o); err != nil {
			return err
		}
	}
	suite, cases, err := loadSuites(c, o)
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
	all := &conformance.Suite{}
	if !c.Args().Present() {
		builtIn, err := conformance.Load(conformance.BuiltIn(), ".")
		if err != nil {
			return nil, nil, err
		}
		all = builtIn
	}
	for _, name := range c.Args().Slice() {
		suite, err := loadSuite(name)
		if err != nil {
			return nil, nil, err
		}
		all.Cases = append(all.Cases, suite.Cases...)
		all.Sections = append(all.Sections, suite.Sections...)
	}
	cases, err := o.Choose(all.Cases)
	return all, cases, err
}

// loadSuite reads a folder or a file of cases, and names each case from the working directory.
func loadSuite(name string) (*conformance.Suite, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, fileError("read", name, err)
	}
	dir, root := name, "."
	if !info.IsDir() {
		dir, root = filepath.Dir(name), filepath.Base(name)
	}
	suite, err := conformance.Load(os.DirFS(dir), root)
	if err != nil {
		return nil, fmt.Errorf("in %s:\n%v", dir, err)
	}
	if _, err := (conformance.Options{}).Choose(suite.Cases); err != nil {
		return nil, fmt.Errorf("%s: %v", name, err)
	}
	for _, k := range suite.Cases {
		k.File = filepath.Join(dir, k.File)
		k.Name = path.Join(filepath.ToSlash(dir), k.Name)
	}
	return suite, nil
}

// record writes into the chosen cases' files what is expected of those that do not yet say.
func record(c *cli.Context, o conformance.Options) error {
	_, cases, err := loadSuites(c, o)
	if err != nil {
		return err
	}
	if !c.Args().Present() || c.IsSet("command") {
		return usageError(c.Command, "--update records this toolchain's results in a folder of your own cases")
	}
	var names []string
	for _, k := range cases {
		names = append(names, k.File)
	}
	for _, name := range slices.Compact(names) {
		was, err := readText(c.Context, name)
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
