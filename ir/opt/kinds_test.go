package opt

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/runtime"
)

// Each pass is run alone, so that no other can have removed a kind of node before it sees that.
// backends/kinds_test.go checks that the samples hold every kind, and that the evaluator runs them rightly.
func TestEachPassKnowsEveryKind(t *testing.T) {
	paths, _ := filepath.Glob("../testdata/kinds/*.ir")
	if len(paths) == 0 {
		t.Fatal("there are no samples")
	}
	target := Target{Integers: ir.Index, SlowOperations: true, Holds: func(float64) bool { return true }}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		p, err := ir.Parse(path, string(text), runtime.Library)
		if err != nil {
			t.Fatal(err)
		}
		p = lower.Expand(p)
		if p.Machine != "" {
			if got := Optimise(p, target); got.String() != p.String() {
				t.Errorf("%s has machine orders, but became\n%s", path, got)
			}
			continue
		}
		want := behaviour(t, p)
		for i, pass := range passes {
			o := copyOf(p, target)
			pass(o)
			if got := behaviour(t, o.Program); got != want {
				t.Errorf("after passes[%d], %s gives\n%s\nwant\n%s", i, path, got, want)
			}
		}
	}
}

// behaviour returns what a program prints, and its fault.
func behaviour(t *testing.T, p *ir.Program) string {
	t.Helper()
	if err := ir.Verify(p, runtime.Library); err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	result, err := eval.Run(t.Context(), p, eval.Options{Page: &page})
	if err != nil {
		t.Fatal(err)
	}
	if result.Fault != 0 {
		page.WriteString(result.Fault.Name())
	}
	return page.String()
}
