// Package endtoend tries the whole toolchain by way of its Go API, from source to printed page.
// It holds only tests. They run at the top of the checkout, so paths start there.
package endtoend

import (
	"flag"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

var update = flag.Bool("update", false, "record the pages of docs/examples, and the tables that tests keep true")

func TestMain(m *testing.M) {
	if err := os.Chdir("../.."); err != nil {
		log.Fatal(err)
	}
	debug.SetGCPercent(400) // compiling makes much garbage and keeps little
	m.Run()
}

// slow leaves a test out of go test -short. It is for those that take more than about half a second.
func slow(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("too slow for -short")
	}
}

func text(name, text string) autocode.File { return autocode.File{Name: name, Data: []byte(text)} }

func readFile(t *testing.T, path string) autocode.File {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return autocode.File{Name: path, Data: data}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	return strings.ReplaceAll(string(readFile(t, path).Data), "\r\n", "\n")
}

func fileExists(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}

// period reads a file of the period material, which is kept beside the project.
func period(t *testing.T, name string) autocode.File {
	t.Helper()
	const corpus = "../shared/corpus"
	if _, err := os.Stat(corpus); err != nil {
		t.Skipf("%s is absent", corpus)
	}
	return readFile(t, filepath.Join(corpus, name))
}

// unicode makes a whole UNICODE program of some statements, which start on line 4.
func unicode(statements string) autocode.File {
	return text("p.uni", "UNICODE PROGRAM .\nDIMENSION A(3), F(1) .\nSTART .\n"+statements+"\nSTOP .\nEND OF TAPE .")
}

// tpk returns the example that is written in every dialect.
func tpk(t *testing.T, dialect string) (source autocode.File, data *autocode.File) {
	paths, _ := filepath.Glob("docs/examples/" + dialect + "/tpk.*")
	for _, path := range paths {
		switch filepath.Ext(path) {
		case ".page":
		case ".data":
			data = new(readFile(t, path))
		default:
			source = readFile(t, path)
		}
	}
	return source, data
}

func compile(t *testing.T, machine string, source autocode.File) *autocode.Program {
	t.Helper()
	return compileWith(t, machine, source, nil)
}

func compileWith(t *testing.T, machine string, source autocode.File, data *autocode.File) *autocode.Program {
	t.Helper()
	program, err := autocode.Compile(t.Context(), autocode.Options{Machine: machine, Data: data, UseReader: true}, source)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// run runs a program however it may end, and returns what it printed.
func run(t *testing.T, program *autocode.Program, data *autocode.File) (string, *autocode.Result) {
	t.Helper()
	var page strings.Builder
	result, err := program.Run(t.Context(), autocode.RunOptions{Page: &page, Data: data, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil {
		t.Fatal(err)
	}
	return page.String(), result
}

// pageOf runs a program that should stop normally, and returns what it printed.
func pageOf(t *testing.T, program *autocode.Program, data *autocode.File) string {
	t.Helper()
	page, result := run(t, program, data)
	if result.Outcome != autocode.Stopped {
		t.Fatalf("%v\nafter printing\n%s", result.Report, page)
	}
	return page
}

// outcome compiles a program and runs it, however it may end.
func outcome(t *testing.T, machine string, source autocode.File, data string) (string, *autocode.Result) {
	t.Helper()
	return run(t, compileWith(t, machine, source, new(text("data", data))), nil)
}

// faultsAt reports whether a run ended in a fault with that line and cause.
func faultsAt(result *autocode.Result, line int, cause string) bool {
	if result.Outcome != autocode.Faulted {
		return false
	}
	fault := result.Report[0]
	return fault.Pos.Line == line && strings.Contains(fault.Message, cause)
}

// withData runs a program whose data is carried, or else put in the reader. It
// returns the page and all that was said.
func withData(t *testing.T, machine string, reader bool, program autocode.File, data string) (string, autocode.Diagnostics) {
	t.Helper()
	o := autocode.Options{Machine: machine, UseReader: reader}
	if data != "" {
		o.Data = new(text("data", data))
	}
	p, err := autocode.Compile(t.Context(), o, program)
	if err != nil {
		t.Fatalf("%q with %q: %v", program.Data, data, err)
	}
	page, result := run(t, p, nil)
	return page, append(p.Warnings, result.Report...)
}

// everywhere runs a test for each machine, and for the evaluator.
func everywhere(t *testing.T, test func(t *testing.T, machine string)) {
	for _, machine := range allOrOne(t, autocode.Machines()) {
		t.Run(machine, func(t *testing.T) {
			t.Parallel()
			test(t, machine)
		})
	}
}

// onComputers runs a test for each machine that has tapes.
func onComputers(t *testing.T, test func(t *testing.T, machine string, model *machines.Model)) {
	for _, model := range allOrOne(t, autocode.Models()) {
		t.Run(model.Name, func(t *testing.T) { test(t, model.Name, model) })
	}
}

// allOrOne returns all the choices, or with -short one that differs from test to test.
func allOrOne[T any](t *testing.T, choices []T) []T {
	if !testing.Short() {
		return choices
	}
	i := len(t.Name()) % len(choices)
	return choices[i : i+1]
}

func matches(err error, pattern string) bool {
	return err != nil && regexp.MustCompile(pattern).MatchString(err.Error())
}
