package dialect_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/backends/dialect/internal/casetest"
)

var tangles = flag.Int("tangles", 25, "how many programs of random jumps to translate")

// tangle returns a Mercury Autocode program that reads, prints and jumps at random, into and
// out of its cycles too. No one would write it, but it tries every way of tidying.
func tangle(r *rand.Rand) string {
	const length, labels = 14, 4
	pick := func(words ...string) string { return words[r.IntN(len(words))] }
	var lines []string
	var cycles []string // the indices of those that are open
	for range length {
		index, label := pick("i", "j"), 1+r.IntN(labels)
		switch r.IntN(12) {
		case 0, 1:
			lines = append(lines, "read (x)")
		case 2:
			lines = append(lines, "print ("+pick("x", "y", "i", "j")+") 3, 0")
		case 3:
			lines = append(lines, index+" = "+pick(index+" + 1", index+" - 1", "0", "2"))
		case 4:
			lines = append(lines, "y ≈ "+pick("y + x", "2x", "φ int pt (0.5x)", "y + "+index))
		case 5:
			lines = append(lines, fmt.Sprintf("jump %d, %s", label, pick("x > 4", "y ≥ x", "3 > i", "j = 2", "1 > 2")))
		case 6:
			lines = append(lines, index+" = "+index+" + 1", fmt.Sprintf("jump %d, 3 > %s", label, index))
		case 7:
			lines = append(lines, pick(fmt.Sprint("jump ", label), fmt.Sprint("jump ", label), "end"))
		case 8, 9:
			if !slices.Contains(cycles, index) {
				cycles = append(cycles, index)
				lines = append(lines, index+" = "+pick("1(1)3", "4(-2)0", "1(1)2"))
			}
		default:
			if len(cycles) > 0 {
				cycles = cycles[:len(cycles)-1]
				lines = append(lines, "repeat")
			}
		}
	}
	lines = append(lines, slices.Repeat([]string{"repeat"}, len(cycles))...)
	lines = append(lines, "print (x) 3, 0", "print (y) 3, 0", "newline", "end")
	for label, place := range r.Perm(len(lines))[:labels] {
		lines[place] = fmt.Sprintf("%d) %s", label+1, lines[place])
	}
	lines = append(lines, "→")
	for range 1 + r.IntN(8) {
		lines = append(lines, fmt.Sprint(r.IntN(10)))
	}
	return strings.Join(lines, "\n") + "\n"
}

// evaluate returns what a program prints, unless it does not end within so many steps.
func evaluate(t *testing.T, file autocode.File, steps int64) (values []string, ends bool) {
	p, err := autocode.Compile(t.Context(), autocode.Options{Machine: autocode.Reference}, file)
	if err != nil {
		t.Fatalf("%v\n%s", err, file.Data)
	}
	var page strings.Builder
	result, err := p.Run(t.Context(), autocode.RunOptions{Page: &page, MaxSteps: steps})
	if err != nil {
		t.Fatal(err)
	}
	return casetest.Printed(page.String(), result.Outcome), result.Outcome != autocode.StepLimit
}

func TestTangledJumpsTranslateRightlyAndTidily(t *testing.T) {
	const steps = 20_000 // most go to lay out the numbers
	count := *tangles
	if testing.Short() {
		count = 3
	}
	for seed := range count {
		source := autocode.File{Name: "tangle.mer", Data: []byte(tangle(rand.New(rand.NewPCG(uint64(seed), 0))))}
		want, ends := evaluate(t, source, steps)
		for _, to := range autocode.TranslationTargets() {
			result, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: to}, source)
			if err != nil {
				t.Fatalf("seed %d, to %s: %v\n%s", seed, to, err, source.Data)
			}
			d, _ := autocode.Dialect(to)
			if faults := grammars[to].untidiness(result.Text); faults != nil && d.Ending != ".mer" {
				t.Errorf("seed %d: %q in\n%s\nfrom\n%s", seed, faults, result.Text, source.Data)
			}
			if !ends || strings.Contains(result.Warnings.Error(), "the two agree only if") {
				continue
			}
			got, _ := evaluate(t, autocode.File{Name: "translation" + d.Ending, Data: []byte(result.Text)}, 100*steps)
			if !slices.EqualFunc(got, want, casetest.SameValue) {
				t.Errorf("seed %d: got %v, want %v, of\n%s\nfrom\n%s", seed, got, want, result.Text, source.Data)
			}
		}
	}
}
