package opt_test

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/opt"
	"github.com/autocode/autocode/ir/runtime"
)

var programs = flag.Int("programs", 300, "how many tangled programs to try")

// A tangle writes programs that jump anywhere, with tests and constants at the edges of the
// machines' integers, and calls that alter what their callers are reading.
type tangle struct{ *rand.Rand }

const tangleHead = `ir 1
var x real
var y real = 3.0
var z real
var k real
var e real
var i int -512..511
var j int -512..511 = 2
var a[0..19] real = 1.0, 2.0, 3.0
routine bump(p real) real
  k = k + 1.0
  text "b"
  return p + 1.0
end
routine set(p real, n int -512..511)
  z = p + float(n)
end
routine show(p real)
  print print.whirlwind(p)
end
routine main()
`

func (g tangle) pick(choices ...string) string { return choices[g.IntN(len(choices))] }
func (g tangle) variable() string              { return g.pick("x", "y", "z", "k") }

func (g tangle) constant() string {
	return g.pick("0.0", "1.0", "1.0", "2.0", "3.0", "5.0", "9.5", "(-1.0)", "(-4.0)", "0.5", "19.0", "511.0", "512.0", "16383.0", "50000.0")
}

func (g tangle) real(depth int) string {
	if depth == 0 {
		return g.pick(g.variable(), g.variable(), g.constant(), "float("+g.pick("i", "j")+")")
	}
	x, y := g.real(depth-1), g.real(g.IntN(depth))
	return g.pick(x, x, "("+x+" + "+y+")", "("+x+" - "+y+")", "("+x+" * "+y+")", "("+x+" + "+g.constant()+")",
		g.pick("abs", "entier", "-", "bump")+"("+x+")", g.pick("("+x+" / 4.0)", g.element(), x))
}

func (g tangle) element() string {
	return "a[check(" + g.pick("floor("+g.variable()+" + 0.5)", "i", "j * 2 + i", "i * 3 + 1") + ", 0, 19, subscript)]"
}

func (g tangle) statement(labels int) string {
	v := g.variable()
	label := fmt.Sprint("l", g.IntN(labels))
	relation := g.pick(" < ", " <= ", " > ", " >= ", " == ", " != ")
	index := g.pick("i", "j")
	return g.pick(
		v+" = "+g.real(2),
		v+" = "+g.constant(),
		v+" = "+v+" + "+g.constant(),
		v+" = "+v+" + 1.0\ne = "+v+" - "+g.constant()+"\nif e < 0.0 goto "+label,
		index+" = wrap("+index+" + "+g.pick("1", "1", "-1", "3", "j", "200")+")",
		index+" = wrap("+index+" + 1)\nif "+index+relation+g.pick("5", "j", "511")+" goto "+label,
		"if "+g.real(g.IntN(2))+relation+g.real(g.IntN(2))+" goto "+label,
		g.pick("goto "+label, "switch "+index+": 0 "+label+", 2 l0", "do set("+g.real(1)+", j)", g.element()+" = "+g.real(1)),
		"e = "+v+g.pick(" + ", " - ")+g.real(0)+"\ndo show(a[check(floor(e + 0.5), 0, 19, subscript)])",
		"do show("+g.real(2)+")",
	)
}

func (g tangle) program() string {
	text := tangleHead
	labels := 1 + g.IntN(4)
	for n := range labels {
		text += fmt.Sprintf("l%d:\n", n)
		counted := g.IntN(3) == 0
		if counted {
			counter := g.pick("i from 0 by 1 to 5", "j from 4 by -1 to i exact", "k from 1.0 by 2.0 to y", "x from z by y to 9.5")
			text += fmt.Sprintf("loop l%d: %s\n", n, counter)
		}
		for range 1 + g.IntN(5) {
			text += g.statement(labels) + "\n"
		}
		if counted {
			text += fmt.Sprintf("repeat l%d\n", n)
		}
	}
	return text + "do show(" + g.real(2) + ")\nend\n"
}

// outcome returns what a program prints and whether it faults, unless it does not end soon.
func outcome(t *testing.T, p *ir.Program, steps int64) (page string, ended bool, err error) {
	var printed strings.Builder
	result, err := eval.Run(t.Context(), p, eval.Options{Page: &printed, MaxSteps: steps})
	if err != nil {
		return "", false, err
	}
	return fmt.Sprint(printed.String(), " fault: ", result.Fault != 0), !result.StepLimit, nil
}

// The evaluator refuses an integer that leaves its range, so this also tries every bound
// that the optimiser claims to have proved.
func TestOptimisedProgramsDoTheSame(t *testing.T) {
	holds := func(v float64) bool { return v == 0 || math.Abs(math.Log2(math.Abs(v))) < 63 }
	targets := []opt.Target{
		{Holds: holds, Integers: ir.Index, SlowOperations: true},
		{Holds: holds, Integers: ir.Range(-16383, 16383), Extended: true},
		{Holds: holds, Integers: ir.Range(-ir.Whole, ir.Whole)},
	}
	const steps = 10_000
	count := *programs
	if testing.Short() {
		count /= 10
	}
	compared := 0
	for seed := range count {
		text := tangle{rand.New(rand.NewPCG(uint64(seed), 1))}.program()
		p, err := ir.Parse("p.ir", text, runtime.Library)
		if err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
		want, ended, err := outcome(t, p, steps)
		if err != nil {
			continue // the program itself takes an index out of its range
		}
		improved := opt.Optimise(lower.Expand(p), targets[seed%len(targets)])
		got, alsoEnded, err := outcome(t, improved, 2*steps)
		if err != nil && !ended {
			continue // it may be about to
		}
		agrees := alsoEnded && got == want
		if err != nil || ended && !agrees {
			t.Fatalf("seed %d: got %.200q, %v; want %.200q\n%s\n%s", seed, got, err, want, text, improved)
		}
		if ended {
			compared++
		}
	}
	if compared < count/3 {
		t.Errorf("only %d programs of %d ended", compared, count)
	}
}
