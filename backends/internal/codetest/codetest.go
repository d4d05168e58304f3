// Package codetest runs the text files that test the linker and the back ends.
//
// A file holds any number of cases. Each is a title, a program in the IR's text form, and
// one or more things that are expected of it:
//
//	=== a product is left in the accumulator
//	var x real = 3.0
//	x = x * x
//	--- code
//	p.main:
//	    400 v.x
//	    520 v.x
//	    410 v.x
//	    990 0
//	--- values
//	x = 9
//
// Lines that start with # are comments, and so is all before the first case. Blank lines and
// the amount of white space do not matter. A program needs no "ir 1", and the statements that
// stand outside any routine make up main. A line such as "500 times: x = x + y" stands for so
// many copies. A statement's position is its line in the case, the first after the title being 1.
// The optimiser is left out unless the title ends in "(optimised)".
//
// What can be expected:
//
//	code      the assembly of the program's own routines, without comments; the labels and
//	          constants that the linker makes up are numbered l.1, l.2, c.1, c.2 as they appear
//	has       lines that the listing has, in this order; * stands for any text
//	lacks     lines that it does not have, written in the same way
//	warnings  all of them, each as "line: message"; there are none unless this is given
//	error     likewise, for a program that is refused; * stands for any text
//	page      what the program prints when it is run
//	values    some of its variables at the end, as "x = 9" or "a[2] = 0.5", to six digits
//	fault     the one that ends the run, as "line: cause"; there is none unless this is given
//
// There is no way to record what the compiler now does as what is expected. Write that
// from the machine's order code.
package codetest

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/backends/runner"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
	"github.com/autocode/autocode/machines"
)

// Run tries on a target every case in the files that match a pattern, such as testdata/*.txt.
func Run(t *testing.T, target *link.Target, pattern string) {
	files, _ := filepath.Glob(pattern)
	if len(files) == 0 {
		t.Fatalf("no file matches %s", pattern)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		cases, err := readCases(string(text))
		if err != nil {
			t.Fatalf("%s: %v", file, err)
		}
		for _, c := range cases {
			t.Run(filepath.Base(file)+"/"+c.title, func(t *testing.T) {
				for _, complaint := range c.try(target) {
					t.Errorf("%s:%d: %s", file, c.line, complaint)
				}
			})
		}
	}
}

// A trial is one case on one target.
type trial struct {
	*testCase
	program    *ir.Program
	object     *link.Object
	complaints []string
}

func (t *trial) complain(format string, args ...any) {
	t.complaints = append(t.complaints, fmt.Sprintf(format, args...))
}

// try returns the ways in which a case fails.
func (c *testCase) try(target *link.Target) []string {
	program, err := ir.Parse(fileName, c.text(), runtime.Library)
	if err == nil {
		err = ir.Verify(program, runtime.Library)
	}
	if err != nil {
		return []string{"the case is not valid IR: " + err.Error()}
	}
	t := &trial{testCase: c, program: program}
	t.object, err = link.Link(target, program, link.Options{Title: "case", Plain: !c.isOptimised()})
	if err != nil || c.expects("error") {
		t.compare("error", errorLines(err), matches)
		return t.complaints
	}
	t.checkAssembly()
	if c.expects("page") || c.expects("values") || c.expects("fault") {
		t.checkRun(target)
	}
	return t.complaints
}

// compare holds some lines to those of one heading.
func (t *trial) compare(heading string, got []string, agree func(want, got string) bool) {
	want := t.expected[heading]
	if !slices.EqualFunc(want, got, agree) {
		t.complain("wrong %s\ngot:\n\t%s\nwant:\n\t%s", heading, strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
	}
}

func same(want, got string) bool { return want == got }

func matches(pattern, line string) bool { return compile(pattern).MatchString(line) }

// compile takes * in a pattern for any text.
func compile(pattern string) *regexp.Regexp {
	expression := strings.ReplaceAll(regexp.QuoteMeta(pattern), `\*`, ".*")
	return regexp.MustCompile("^" + expression + "$")
}

// errorLines writes each of the errors that err joins as "line: message", or as the message alone if it has no place.
func errorLines(err error) (lines []string) {
	switch err := err.(type) {
	case nil:
	case interface{ Unwrap() []error }:
		for _, part := range err.Unwrap() {
			lines = append(lines, errorLines(part)...)
		}
	case *ir.Error:
		if err.Pos.Line == 0 {
			return []string{err.Message}
		}
		return []string{fmt.Sprintf("%d: %s", err.Pos.Line, err.Message)}
	default:
		return []string{err.Error()}
	}
	return lines
}

func (t *trial) checkAssembly() {
	var warnings []string
	for _, w := range t.object.Warnings {
		warnings = append(warnings, errorLines(w)...)
	}
	t.compare("warnings", warnings, matches)
	if t.expects("code") {
		t.compare("code", t.ownCode(), same)
	}

	listing := t.listing()
	rest := listing
	for _, pattern := range t.expected["has"] {
		at := find(pattern, rest)
		if at < 0 {
			t.complain("the listing lacks %q, or has it too soon:\n%.3000s", pattern, strings.Join(listing, "\n"))
			break
		}
		rest = rest[at+1:]
	}
	for _, pattern := range t.expected["lacks"] {
		if at := find(pattern, listing); at >= 0 {
			t.complain("the listing has %q", listing[at])
		}
	}
}

// find returns the number of the first line that matches a pattern, or -1.
func find(pattern string, lines []string) int {
	return slices.IndexFunc(lines, compile(pattern).MatchString)
}

// listing returns the store map and then the assembly, without the margin of addresses and words.
func (t *trial) listing() []string {
	storeMap, _, _ := strings.Cut(t.object.Listing(), ".machine")
	return tidyLines(storeMap + "\n" + t.object.Assembly)
}

// ownCode returns the orders of the program's own routines, with their labels.
func (t *trial) ownCode() (code []string) {
	own := map[int]bool{} // by the number of the line
	for _, order := range t.object.Orders() {
		own[order.Line] = t.object.RoutineOf(order) != ""
	}
	var labels []string // since the last word
	for i, line := range strings.Split(t.object.Assembly, "\n") {
		startsSection := line == ""
		line, _, _ = strings.Cut(line, ";")
		line = tidy(line)
		isOwn, isWord := own[i+1]
		switch {
		case isOwn:
			code = append(append(code, labels...), line)
			labels = nil
		case isWord, startsSection:
			labels = nil
		case strings.HasSuffix(line, ":"):
			labels = append(labels, line)
		}
	}
	return renumber(code)
}

// madeSymbol matches the labels and constants that the linker makes up.
var madeSymbol = regexp.MustCompile(`(^| )[lc]\.\d+`)

// renumber calls those l.1, l.2 and c.1, c.2 in the order in which they appear, since the linker's
// own numbers change whenever it names one more thing.
func renumber(code []string) []string {
	renamed := map[string]string{}
	counts := map[string]int{} // of each kind
	rename := func(match string) string {
		symbol := strings.TrimSpace(match)
		if renamed[symbol] == "" {
			kind, _, _ := strings.Cut(symbol, ".")
			counts[kind]++
			renamed[symbol] = fmt.Sprint(kind, ".", counts[kind])
		}
		return strings.Replace(match, symbol, renamed[symbol], 1)
	}
	for i, line := range code {
		code[i] = madeSymbol.ReplaceAllStringFunc(line, rename)
	}
	return code
}

// mostOrders ends a case that would never stop.
const mostOrders = 20_000_000

func (t *trial) checkRun(target *link.Target) {
	var page strings.Builder
	run, err := runner.Load(runner.Job{Target: target, Tape: t.object.Tape, Object: t.object, Devices: machines.Devices{Page: &page}})
	if err != nil {
		t.complain("the tape does not load: %v", err)
		return
	}
	// Only the context or the page could give these an error.
	stop, _ := run.Until(context.Background(), mostOrders)
	end, _ := run.End(context.Background(), stop)

	var fault []string
	switch {
	case end.Fault != 0:
		fault = []string{fmt.Sprintf("%d: %s", end.Pos.Line, end.Fault.Name())}
	case stop.Reason != machines.Halted:
		t.complain("the run did not end with a stop order: %+v", stop)
	}
	t.compare("fault", fault, same)
	if t.expects("page") {
		t.compare("page", tidyLines(page.String()), same)
	}

	var values []string
	for _, line := range t.expected["values"] {
		name, _, _ := strings.Cut(line, " = ")
		values = append(values, name+" = "+t.value(run.Machine, name))
	}
	t.compare("values", values, same)
}

// value returns what a machine holds for a scalar, such as x, or for an element, such as a[2].
func (t *trial) value(m machines.Machine, written string) string {
	name, subscript, _ := strings.Cut(strings.TrimSuffix(written, "]"), "[")
	index, _ := strconv.Atoi(subscript)
	for _, v := range t.program.Vars {
		if v.Name == name {
			return fmt.Sprintf("%.6g", t.object.Value(m, "", v, index-v.First))
		}
	}
	return "(there is no such variable)"
}
