package conformance

import (
	"flag"
	"math"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/conformance/internal/generate"
)

var programs = flag.Int("programs", 40, "how many programs to generate in each dialect")

// shapeOf makes one program in twenty too big for any machine's fast store.
func shapeOf(dialect string, seed uint64) (shape generate.Shape, big bool) {
	lines := map[string]int{"whirlwind": 520, "mercury": 1150, "mark1": 920, "unicode": 750}[dialect]
	switch {
	case seed%20 != 19:
		return generate.Shape{Lines: lines * (3 + int(seed%6)) / 100, Array: 8}, false
	case dialect == "mercury":
		return generate.Shape{Lines: lines, Array: 460}, true
	}
	return generate.Shape{Lines: lines, Array: 3000}, true
}

// eachProgram runs a test on the generated programs, a dialect to a subtest.
func eachProgram(t *testing.T, test func(t *testing.T, dialect, source string, big bool)) {
	for _, dialect := range generate.Dialects {
		t.Run(dialect, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(*programs) {
				shape, big := shapeOf(dialect, seed)
				source := generate.Program(dialect, seed, shape)
				if test(t, dialect, source, big); t.Failed() {
					t.Fatalf("seed %d:\n%.3000s", seed, source)
				}
			}
		})
	}
}

func pageOf(t *testing.T, o autocode.Options, source string) (string, *autocode.Program) {
	t.Helper()
	p, err := autocode.Compile(t.Context(), o, autocode.File{Name: "generated", Data: []byte(source)})
	if err != nil {
		t.Errorf("%s on %s: %v", o.Dialect, o.Machine, err)
		return "", nil
	}
	var page strings.Builder
	result, err := p.Run(t.Context(), autocode.RunOptions{Page: &page, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil || result.Outcome != autocode.Stopped {
		t.Errorf("%s on %s: %v %v", o.Dialect, o.Machine, err, result)
	}
	return page.String(), p
}

// agree compares the values on two pages. They are all within ±1.
func agree(t *testing.T, what, got, want string) {
	t.Helper()
	g, w := valuesOn(got), valuesOn(want)
	if len(g) != len(w) || len(w) == 0 {
		t.Errorf("%s: got %d values, want %d", what, len(g), len(w))
		return
	}
	for i := range w {
		if math.Abs(g[i]-w[i]) > 2e-6 {
			t.Errorf("%s: value %d is %v, want %v", what, i+1, g[i], w[i])
			return
		}
	}
}

func TestMachinesAgreeWithTheEvaluator(t *testing.T) {
	eachProgram(t, func(t *testing.T, dialect, source string, big bool) {
		want, _ := pageOf(t, autocode.Options{Dialect: dialect, Machine: autocode.Reference}, source)
		for _, machine := range autocode.Machines() {
			if machine == autocode.Reference {
				continue
			}
			plain, _ := pageOf(t, autocode.Options{Dialect: dialect, Machine: machine, Plain: true}, source)
			agree(t, machine+" without the optimiser", plain, want)
			got, p := pageOf(t, autocode.Options{Dialect: dialect, Machine: machine}, source)
			if agree(t, machine, got, want); strings.Count(got, "\n") != strings.Count(want, "\n") {
				t.Errorf("%s: the page has other lines than the evaluator's", machine)
			}
			if big && p != nil && !strings.Contains(p.Assembly(), "; Segment 2") {
				t.Errorf("%s: the program was meant to need overlays", machine)
			}
		}
	})
}
