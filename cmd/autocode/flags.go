package main

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/urfave/cli/v2"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
)

// sourceFlags returns the flags that readInputs reads, followed by more.
func sourceFlags(defaultMachine string, more ...cli.Flag) []cli.Flag {
	return append([]cli.Flag{
		&cli.StringFlag{Name: "machine", Usage: "target `M`: " + strings.Join(autocode.Machines(), ", "), DefaultText: defaultMachine},
		&cli.StringFlag{Name: "dialect", Usage: "source language `D`: " + strings.Join(autocode.Dialects(), ", "), DefaultText: "by the file's ending or content"},
		&cli.StringSliceFlag{Name: "corrections", Usage: "merge the UNICODE correction tape in `FILE`; may be repeated", KeepSpace: true},
		&cli.StringSliceFlag{Name: "library", Usage: "take UNICODE subprograms from `FILE`; may be repeated", KeepSpace: true},
		switchFlag("O0", "turn the optimiser off"),
		switchFlag("strict", "enforce the period's limits and refuse modern extras"),
	}, more...)
}

// stepsFlag is a string, since an Int64Flag would take 010 for octal.
func stepsFlag(usage string, steps int64) cli.Flag {
	text := strconv.FormatInt(steps, 10)
	return &cli.StringFlag{Name: "max-steps", Usage: usage + "; 0 is no limit", Value: text, DefaultText: text}
}

func maxSteps(c *cli.Context) (int64, error) {
	steps, err := strconv.ParseInt(c.String("max-steps"), 10, 64)
	if err != nil || steps < 0 {
		return 0, usageError(c.Command, "--max-steps takes a whole number, or 0 for no limit, not %q", c.String("max-steps"))
	}
	return steps, nil
}

func dataPhaseFlag() cli.Flag {
	return switchFlag("data-phase", "have a UNICODE program read its data as it starts, so that one tape can run with any --data")
}

func outputFlag(otherwise string) cli.Flag {
	return &cli.StringFlag{Name: "output", Aliases: []string{"o"}, Usage: "write to `OUT`; - is standard output", Value: otherwise, DefaultText: otherwise}
}

func switchFlag(name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, DisableDefaultText: true}
}

// flagsFirst moves a command's flags in front of its files, because urfave/cli
// stops looking for flags at the first file.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	if len(args) == 0 || app.Command(args[0]) == nil {
		return args, nil
	}
	command := app.Command(args[0])
	var flags, files []string
	for rest := args[1:]; len(rest) > 0; rest = rest[1:] {
		arg := rest[0]
		if arg == "--" {
			files = append(files, rest[1:]...)
			break
		}
		if !isFlag(arg) {
			files = append(files, arg)
			continue
		}
		spelling, value, joined := strings.Cut(arg, "=")
		name := strings.TrimPrefix(spelling[1:], "-")
		if slices.Contains(cli.HelpFlag.Names(), name) {
			return []string{command.Name, "--help"}, nil
		}
		flag := flagNamed(command, name)
		if flag == nil {
			return nil, unknownFlag(command, spelling)
		}
		if flag.TakesValue() {
			switch {
			case joined:
			case slices.Contains(reports, name) && (len(rest) == 1 || !namesReport(rest[1])):
				value = stdio
			case command.Name == "explain" && len(rest) == 1 && len(files) > 0:
				value, files = files[0], files[1:] // explain mercury --machine
			case len(rest) > 1 && !strings.HasPrefix(rest[1], "--"):
				rest = rest[1:]
				value = rest[0]
			}
			if value == "" {
				return nil, usageError(command, "%s needs a value", spelling)
			}
			arg = "--" + flag.Names()[0] + "=" + value
		}
		flags = append(flags, arg)
	}
	return slices.Concat(args[:1], flags, []string{"--"}, files), nil
}

// isFlag is false for - alone, and for words such as -> and -.5 that explain may be asked about.
func isFlag(arg string) bool {
	name := strings.TrimLeft(arg, "-")
	first, _ := utf8.DecodeRuneInString(name)
	return name != arg && unicode.IsLetter(first)
}

// reports are the flags whose file may be left out, for standard output.
var reports = []string{"json", "junit", "svg"}

// namesReport reports whether the word after such a flag is its file, and not a flag or a suite.
func namesReport(arg string) bool {
	info, err := os.Stat(arg)
	isSuite := strings.HasSuffix(arg, ".case") || err == nil && info.IsDir()
	return !isSuite && !isFlag(arg)
}

func flagNamed(command *cli.Command, name string) cli.DocGenerationFlag {
	for _, flag := range command.Flags {
		if slices.Contains(flag.Names(), name) {
			return flag.(cli.DocGenerationFlag)
		}
	}
	return nil
}

func usageError(command *cli.Command, format string, args ...any) error {
	help := "autocode --help"
	if command != nil && command.Name != "autocode" {
		help = "autocode " + command.Name + " --help"
	}
	return fmt.Errorf("%s\nSee '%s'", fmt.Sprintf(format, args...), help)
}

func onUsageError(c *cli.Context, err error, _ bool) error {
	return usageError(c.Command, "%v", err)
}

func unknownFlag(command *cli.Command, spelling string) error {
	return usageError(command, "%s has no flag %s%s", command.Name, spelling, source.DidYouMean(spelling, flagNames(command)))
}

func unknownCommand(app *cli.App, name string) error {
	var names []string
	for _, command := range app.Commands {
		names = append(names, command.Name)
	}
	return usageError(nil, "there is no command %q%s", name, source.DidYouMean(name, names))
}
