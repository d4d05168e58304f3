package conformance

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/conformance/internal/generate"
)

// A tally sums up the trials of one edge.
type tally struct {
	programs int
	wrong    [stages]int // programs, each under the first stage at which it failed
	failed   []*trial
	excuses  map[string]int
}

// report logs a table of the edges, and fails with the seeds of each that went wrong.
func report(t *testing.T, trials []*trial) {
	tallies := map[string]*tally{}
	runs := 0
	for _, tr := range trials {
		if tr.edge == "" {
			continue
		}
		if tallies[tr.edge] == nil {
			tallies[tr.edge] = &tally{excuses: map[string]int{}}
		}
		tallies[tr.edge].add(tr)
		runs += tr.runs
	}
	if runs == 0 {
		t.Fatal("the flags chose no programs")
	}

	var table, excuses strings.Builder
	table.WriteString("| Edge | Programs | Wrong | First on `reference` | With `-O0` | Optimised | Translated |\n")
	table.WriteString("|---|--:|--:|--:|--:|--:|--:|\n")
	for _, edge := range slices.Sorted(maps.Keys(tallies)) {
		sum := tallies[edge]
		fmt.Fprintf(&table, "| %s | %d | %d |", edge, sum.programs, len(sum.failed))
		for _, n := range sum.wrong {
			fmt.Fprintf(&table, " %d |", n)
		}
		table.WriteString("\n")
		for _, excuse := range slices.Sorted(maps.Keys(sum.excuses)) {
			fmt.Fprintf(&excuses, "%6d  %s: %s\n", sum.excuses[excuse], edge, excuse)
		}
		if sum.excuses[noOverlays] > sum.programs/2 {
			t.Errorf("%s: the programs have become too short to need overlays", edge)
		}
		if len(sum.failed) > 0 {
			t.Errorf("%s: %d of %d programs are wrong\n%s", edge, len(sum.failed), sum.programs, sum.describe())
		}
	}
	t.Logf("%d runs\n%s\nNot judged:\n%s", runs, &table, &excuses)
	if len(trials) == 1 {
		t.Log(trials[0].inFull())
	}
}

func (sum *tally) add(tr *trial) {
	sum.programs++
	for _, excuse := range tr.excuses {
		sum.excuses[excuse]++
	}
	if len(tr.failures) == 0 {
		return
	}
	sum.failed = append(sum.failed, tr)
	first := stages
	for _, f := range tr.failures {
		first = min(first, f.stage)
	}
	sum.wrong[first]++
}

// describe groups the programs by where they first went wrong. It gives every seed, and what the first few did.
func (sum *tally) describe() string {
	const examples = 2
	groups := map[string][]*trial{}
	for _, tr := range sum.failed {
		key := fmt.Sprintf("-dialect %s, %s", tr.dialect, tr.failures[0].where)
		groups[key] = append(groups[key], tr)
	}
	var text strings.Builder
	for _, key := range slices.Sorted(maps.Keys(groups)) {
		var seeds []uint64
		for _, tr := range groups[key] {
			seeds = append(seeds, tr.seed)
		}
		fmt.Fprintf(&text, "%s: seeds %v\n", key, seeds)
		for _, tr := range groups[key][:min(examples, len(seeds))] {
			firstLine, _, _ := strings.Cut(tr.failures[0].err.Error(), "\n")
			fmt.Fprintf(&text, "    %d: %s\n", tr.seed, firstLine)
		}
	}
	return text.String()
}

// inFull shows a program, its answer, all that went wrong, and the first translation that did.
func (tr *trial) inFull() string {
	p := generate.New(tr.dialect, tr.seed)
	answer := p.Answers["reference"]
	var text strings.Builder
	fmt.Fprintf(&text, "%s\nvalues: %v\nfaults: %v\n", p.Source, answer.Values, answer.Faults)
	translation := ""
	for _, f := range tr.failures {
		fmt.Fprintf(&text, "%s: %v\n", f.where, f.err)
		if translation == "" {
			translation = f.source
		}
	}
	return text.String() + translation
}
