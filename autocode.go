// Package autocode compiles programs in the first algebraic languages to object
// tapes for the computers of their day, and runs those tapes on simulators.
//
// [Compile] turns source files into a [Program], and [Load] takes an object tape
// that already exists. [Program.Run] runs either. [Check] only looks for errors.
package autocode

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode/backends/link"
	mercurycode "github.com/autocode/autocode/backends/mercury"
	"github.com/autocode/autocode/backends/univac"
	wwcode "github.com/autocode/autocode/backends/whirlwind"
	"github.com/autocode/autocode/frontends/mark1"
	"github.com/autocode/autocode/frontends/mercury"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/frontends/unicode"
	lz "github.com/autocode/autocode/frontends/whirlwind"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// A dialect is a source language.
type dialect struct {
	name      string
	ending    string // of its files' names
	home      string // its own machine
	recognise func(*source.File) bool
	compile   func(tapes, bool) (*ir.Program, Diagnostics)
	reads     bool // its programs can take data from the reader as they run
	// record is set if it has correction tapes and libraries. It merges the corrections.
	record func(tapes) []unicode.Line
}

// tapes are all that a front end might be given. UNICODE's takes every kind.
type tapes = unicode.Tapes

// dialects are in the order in which they are tried on a file of unknown kind.
var dialects = []dialect{
	{name: "ir", ending: ".ir", home: Reference, recognise: recogniseIR, compile: withoutData(compileIR), reads: true},
	{name: "unicode", ending: ".uni", home: "1103a", recognise: unicode.Recognise, compile: unicode.Compile, record: unicode.Lines},
	{name: "whirlwind", ending: ".lz", home: "whirlwind", recognise: lz.Recognise, compile: withoutData(lz.Compile), reads: true},
	{name: "mark1", ending: ".mk1", home: "mercury", recognise: mark1.Recognise, compile: withData(mark1.Compile), reads: true},
	{name: "mercury", ending: ".mer", home: "mercury", recognise: mercury.Recognise, compile: withData(mercury.Compile), reads: true},
}

func withData(compile func([]*source.File, *source.File, bool) (*ir.Program, Diagnostics)) func(tapes, bool) (*ir.Program, Diagnostics) {
	return func(t tapes, strict bool) (*ir.Program, Diagnostics) { return compile(t.Program, t.Data, strict) }
}

func withoutData(compile func([]*source.File, bool) (*ir.Program, Diagnostics)) func(tapes, bool) (*ir.Program, Diagnostics) {
	return func(t tapes, strict bool) (*ir.Program, Diagnostics) {
		p, d := compile(t.Program, strict)
		if t.Data != nil {
			d = append(d, refuse(t.Data.Name, "a program in this dialect cannot carry data")...)
		}
		return p, d
	}
}

// A machine is a computer for which there is a back end and a simulator.
type machine struct {
	name   string
	target func() *link.Target
}

var computers = []machine{
	{"whirlwind", wwcode.Target},
	{"mercury", mercurycode.Target},
	{"1103a", univac.Target},
}

// Reference names the evaluator, which runs the IR in double precision. It
// counts as a machine, but has no tapes.
const Reference = "reference"

// Dialects returns the names of the source languages. "ir" is the text form of
// the intermediate representation.
func Dialects() []string {
	var names []string
	for _, d := range dialects {
		names = append(names, d.name)
	}
	return names
}

// Machines returns the names of the machines, [Reference] last.
func Machines() []string {
	var names []string
	for _, m := range computers {
		names = append(names, m.name)
	}
	return append(names, Reference)
}

// Ending returns that of the names of a dialect's files, such as ".lz", or "" if there
// is no such dialect.
func Ending(dialect string) string {
	d, _ := dialectNamed(dialect)
	return d.ending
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

func dialectNamed(name string) (dialect, error) {
	for _, d := range dialects {
		if d.name == name {
			return d, nil
		}
	}
	return dialect{}, unknown("dialect", name, Dialects())
}

// targetNamed returns nil for Reference.
func targetNamed(name string) (*link.Target, error) {
	for _, m := range computers {
		if m.name == name {
			return m.target(), nil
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
