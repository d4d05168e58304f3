package conformance

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/conformance/internal/generate"
)

// docs/testing.md describes these flags, and the method.
var (
	programs    = flag.Int("programs", 0, "how many programs to generate in each dialect (default 40, or 3 with -short)")
	firstSeed   = flag.Uint64("seed", 0, "the seed of the first program in each dialect")
	onlyDialect = flag.String("dialect", "", "generate programs in this dialect alone")
	onlyMachine = flag.String("machine", "", "try this machine alone beside the evaluator, and no translation")
	onlyEdge    = flag.String("edge", "", "try only the programs whose edge has these words in its name")
	byTurns     = flag.Bool("turns", false, "give each program one machine without the optimiser and one translation, by turns")
	binaryPath  = flag.String("binary", "", "try this autocode command, instead of the Go package")
)

func programCount() int {
	switch {
	case *programs > 0:
		return *programs
	case testing.Short():
		return 2
	}
	return 40
}

func TestGeneratedPrograms(t *testing.T) {
	var tools toolchain = library{}
	if *binaryPath != "" {
		tools = binary(*binaryPath)
	}

	// Each worker takes the next program that no other has begun.
	var trials []*trial
	queue := make(chan *trial)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for next := range queue {
				next.try(t.Context())
			}
		})
	}
	for n := range uint64(programCount()) {
		for _, dialect := range generate.Dialects {
			if *onlyDialect == "" || *onlyDialect == dialect {
				next := &trial{tools: tools, dialect: dialect, seed: *firstSeed + n}
				trials = append(trials, next)
				queue <- next
			}
		}
	}
	close(queue)
	workers.Wait()
	report(t, trials)
}

// A trial is one generated program, and what was found by running it.
type trial struct {
	tools   toolchain
	dialect string
	seed    uint64
	edge    string // "" if the program was not tried

	runs     int
	failures []failure
	excuses  []string // for the runs and translations that could not be judged
}

// A failure is one run that did not give the answer.
type failure struct {
	stage  stage
	where  string
	err    error
	source string // that was run, if it is a translation
}

// A stage says which part of the toolchain is most likely at fault.
type stage int

const (
	onReference stage = iota
	withoutOptimiser
	withOptimiser
	inTranslation
	stages
)

func (tr *trial) try(ctx context.Context) {
	if !strings.Contains(generate.EdgeOf(tr.dialect, tr.seed), *onlyEdge) {
		return
	}
	p := generate.New(tr.dialect, tr.seed)
	tr.edge = p.Edge

	evaluated, err := tr.runSource(ctx, p, autocode.Reference, false)
	if err == nil && p.Warns && len(evaluated.warnings) == 0 {
		err = errors.New("no warning, want one")
	}
	tr.note(failure{stage: onReference, where: autocode.Reference, err: err})
	machines := autocode.Models().Names()
	if *onlyMachine != "" {
		tr.tryMachine(ctx, p, *onlyMachine, slices.Contains(chosen(p, machines), *onlyMachine), evaluated)
		return
	}
	plain := chosen(p, machines)
	for _, machine := range machines {
		tr.tryMachine(ctx, p, machine, slices.Contains(plain, machine), evaluated)
	}
	tr.tryTranslations(ctx, p, evaluated.warnings)
}

// chosen returns all the choices, or else one by turns.
// A long program always gets just one, since it is slow to compile.
func chosen(p *generate.Program, choices []string) []string {
	if !*byTurns && len(p.TooBig) == 0 {
		return choices
	}
	// The seed's remainders choose the edge, so they would give an edge the same turn every time.
	turn := rand.New(rand.NewPCG(p.Seed, uint64(len(choices)))).IntN(len(choices))
	return choices[turn : turn+1]
}

func (tr *trial) note(f failure) {
	if f.err != nil {
		tr.failures = append(tr.failures, f)
	}
}

// judge runs source text, and returns what is wrong with the result. Only translations are run strictly.
func (tr *trial) judge(ctx context.Context, source string, o autocode.Options, answer generate.Answer) (attempt, error) {
	tr.runs++
	a := tr.tools.run(ctx, source, o)
	if a.err != nil {
		return a, a.err
	}
	return a, answer.Judge(generate.Page{Text: a.output, Faulted: a.faulted, Dialect: o.Dialect, Translated: o.Strict})
}

func (tr *trial) runSource(ctx context.Context, p *generate.Program, machine string, plain bool) (attempt, error) {
	o := autocode.Options{Dialect: p.Dialect, Machine: machine, Plain: plain}
	return tr.judge(ctx, p.Source, o, p.Answers[machine])
}

func (tr *trial) tryMachine(ctx context.Context, p *generate.Program, machine string, alsoPlain bool, evaluated attempt) {
	// A program that fills the 1103A's core is more than the Mark I's whole drum.
	if machine == "mark1" && p.TooBig["1103a"] {
		tr.excuses = append(tr.excuses, "too long for the drum of mark1")
		return
	}
	inRange := p.Answers[machine].InRange
	if alsoPlain || !inRange {
		_, err := tr.runSource(ctx, p, machine, true)
		// Out of range nothing is promised, except that the optimiser spoils nothing that is right without it.
		if err != nil && !inRange {
			tr.excuses = append(tr.excuses, "a number is out of range on "+machine)
			return
		}
		tr.note(failure{stage: withoutOptimiser, where: machine + " -O0", err: err})
	}

	a, err := tr.runSource(ctx, p, machine, false)
	if err == nil && a.stopped() && evaluated.stopped() {
		err = compareLines(a.output, evaluated.output)
	}
	tr.note(failure{stage: withOptimiser, where: machine, err: err})
	if p.TooBig[machine] && a.assembly != "" && !strings.Contains(a.assembly, "; Segment 2") {
		tr.excuses = append(tr.excuses, noOverlays)
	}
}

const noOverlays = "needed no overlays after all"

// compareLines looks at the layout, which the answer does not give.
func compareLines(page, evaluated string) error {
	lines, want := strings.Count(page, "\n"), strings.Count(evaluated, "\n")
	if lines != want {
		return fmt.Errorf("%d lines, but %d on the evaluator", lines, want)
	}
	return nil
}
