package fronttest

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
	"github.com/autocode/autocode/ir/runtime"
)

// Compile compiles a file and checks what every front end promises: either errors
// or a program that passes the verifier, and a place for each diagnostic.
func Compile(t testing.TB, compile Compiler, f *source.File, strict bool) (*ir.Program, source.Diagnostics) {
	t.Helper()
	p, diagnostics := compile([]*source.File{f}, strict)
	if (p == nil) != diagnostics.HasErrors() {
		t.Fatalf("want either a program or errors; got %v and %v", p, diagnostics)
	}
	for _, d := range diagnostics {
		if d.Pos.File != f.Name || d.Pos.Line < 1 || d.Pos.Col < 1 {
			t.Errorf("no place for %v", d)
		}
	}
	if p != nil {
		if err := ir.Verify(p, runtime.Library); err != nil {
			t.Fatalf("%v\nin\n%v", err, p)
		}
	}
	return p, diagnostics
}

// Run evaluates a program. It returns the page, and the name of the fault if there was one.
func Run(t testing.TB, p *ir.Program) (page, fault string) {
	t.Helper()
	var printed strings.Builder
	result, err := eval.Run(t.Context(), p, eval.Options{Page: &printed, MaxSteps: 10_000_000})
	if err != nil {
		t.Fatal(err)
	}
	if result.StepLimit {
		t.Fatalf("the program does not stop; it had reached %v", result.Pos)
	}
	if result.Fault != 0 {
		fault = result.Fault.Name()
	}
	return printed.String(), fault
}

// Fuzz starts from the programs of annotated files and, unless the tests are to be short,
// from each with a line left out.
func Fuzz(f *testing.F, compile Compiler, paths ...string) {
	for _, path := range paths {
		for _, text := range Programs(f, path) {
			f.Add(text)
			if testing.Short() {
				continue
			}
			for line := range strings.Lines(text) {
				f.Add(strings.Replace(text, line, "", 1))
			}
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if file, err := source.Decode("fuzz", []byte(text)); err == nil {
			Compile(t, compile, file, false)
		}
	})
}
