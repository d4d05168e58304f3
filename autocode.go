// Package autocode compiles programs in the first algebraic languages to object
// tapes for the computers of their day, and runs those tapes on simulators.
//
// [Compile] turns source files into a [Program], and [Load] takes an object tape
// that already exists. [Program.Run] runs either, and [Program.Start] lets it be run
// a little at a time. [Check] only looks for errors, and [Translate] writes a
// program in another dialect.
//
// A source or a tape that is refused gives an error of type [Diagnostics].
package autocode

import (
	"embed"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/link"
	mark1code "github.com/autocode/autocode/backends/mark1"
	mercurycode "github.com/autocode/autocode/backends/mercury"
	univaccode "github.com/autocode/autocode/backends/univac"
	whirlwindcode "github.com/autocode/autocode/backends/whirlwind"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/irtext"
	"github.com/autocode/autocode/frontends/mark1"
	"github.com/autocode/autocode/frontends/mercury"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/frontends/unicode"
	"github.com/autocode/autocode/frontends/whirlwind"
	"github.com/autocode/autocode/machines"
)

// dialects is the one table of source languages, from the most distinctive to the plainest.
// The order settles which is chosen for a text that several could read.
var dialects = []*frontends.Dialect{
	irtext.Dialect,
	unicode.Dialect,
	whirlwind.Dialect,
	mark1.Dialect,
	mercury.Dialect,
}

// targets is the one table of machines. Each back end names its simulator.
var targets = []*link.Target{
	whirlwindcode.Target(),
	mercurycode.Target(),
	univaccode.Target(),
	mark1code.Target(),
}

// Reference names the evaluator, which runs the IR in double precision. It
// counts as a machine, but has no tapes.
const Reference = "reference"

// Dialects returns the names of the source languages. "ir" is the text form of
// the intermediate representation.
func Dialects() []string {
	var names []string
	for _, d := range dialects {
		names = append(names, d.Name)
	}
	return names
}

// Dialect returns the description of a source language. Its file extension, with or
// without the point, may stand for its name.
func Dialect(name string) (*frontends.Dialect, error) {
	for _, d := range dialects {
		if slices.Contains([]string{d.Name, d.Ending, d.Ending[1:]}, strings.ToLower(name)) {
			return d, nil
		}
	}
	return nil, unknown("dialect", name, Dialects())
}

// Ending returns a dialect's file extension, such as ".lz", or "" if there is no such dialect.
func Ending(dialect string) string {
	d, err := Dialect(dialect)
	if err != nil {
		return ""
	}
	return d.Ending
}

// Machines returns the names of the machines, [Reference] last.
func Machines() []string { return append(Models().Names(), Reference) }

// Models returns the description of every machine but [Reference].
func Models() machines.Models {
	var models machines.Models
	for _, t := range targets {
		models = append(models, t.Model)
	}
	return models
}

// Model returns the description of a machine, with its simulator and its assembler.
func Model(machine string) (*machines.Model, error) {
	target, err := targetNamed(machine)
	if err != nil {
		return nil, err
	}
	if target == nil {
		return nil, fmt.Errorf("machine %s is the evaluator, which has no orders and no tapes", Reference)
	}
	return target.Model, nil
}

// targetNamed returns nil for Reference.
func targetNamed(name string) (*link.Target, error) {
	for _, t := range targets {
		if t.Model.Name == name {
			return t, nil
		}
	}
	if name == Reference {
		return nil, nil
	}
	return nil, unknown("machine", name, Machines())
}

func unknown(kind, name string, choices []string) error {
	return fmt.Errorf("there is no %s %q; choose from %s%s", kind, name, strings.Join(choices, ", "), source.DidYouMean(name, choices))
}

//go:embed docs/examples
var exampleFiles embed.FS

// An Example is one of the built-in programs. Its files are named like whirlwind/orbit.lz.
type Example struct {
	Title   string
	Dialect string // empty if it is in assembly
	Source  File
	Data    *File // nil if it needs none
	Script  *File // what the operator does while it runs; nil if it needs none
}

// Examples returns the built-in programs that are for [Compile].
func Examples() (examples []Example) {
	return slices.DeleteFunc(allExamples(), func(e Example) bool { return e.Dialect == "" })
}

// AssemblyExamples returns the built-in programs that are for [Assemble]. Each
// names its own machine, and draws on the scope until its script ends the run.
func AssemblyExamples() []Example {
	return slices.DeleteFunc(allExamples(), func(e Example) bool { return e.Dialect != "" })
}

func allExamples() (examples []Example) {
	index := exampleFile("README.md")
	// The index has a row for each: | [name](path) | what it finds | ...
	rows := regexp.MustCompile(`(?m)^\| \[.*?\]\((.*?)\) \| (.*?) \|`)
	for _, row := range rows.FindAllStringSubmatch(string(index.Data), -1) {
		name := row[1]
		stem := strings.TrimSuffix(name, path.Ext(name))
		e := Example{
			Title:  strings.ReplaceAll(row[2], "`", ""),
			Source: *exampleFile(name),
			Data:   exampleFile(stem + ".data"),
			Script: exampleFile(stem + ".script"),
		}
		if path.Ext(name) != ".asm" {
			e.Dialect = path.Dir(name)
		}
		examples = append(examples, e)
	}
	return examples
}

// exampleFile returns nil if there is no such file.
func exampleFile(name string) *File {
	data, err := exampleFiles.ReadFile("docs/examples/" + name)
	if err != nil {
		return nil
	}
	return &File{Name: name, Data: data}
}
