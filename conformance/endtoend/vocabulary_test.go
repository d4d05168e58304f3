package endtoend

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
)

func TestVocabularies(t *testing.T) {
	for _, name := range autocode.Dialects() {
		d, _ := autocode.Dialect(name)
		if d.Vocabulary == nil {
			continue
		}
		t.Run(name, func(t *testing.T) {
			v := d.Vocabulary()
			if v.Summary == "" || v.Numbers == "" {
				t.Error("the card needs a summary, and a word on printed numbers")
			}
			for _, e := range v.Entries {
				t.Run(e.Word, func(t *testing.T) {
					checkEntry(t, d, e)
					runEntry(t, d, e)
				})
			}
		})
	}
}

func checkEntry(t *testing.T, d *frontends.Dialect, e frontends.Entry) {
	if slices.Contains([]string{e.Kind, e.Meaning, e.Section, e.Example}, "") {
		t.Error("an entry needs a kind, a meaning, a section and an example")
	}
	if strings.ContainsFunc(e.ASCII, func(r rune) bool { return r > '~' }) {
		t.Errorf("%s is not ASCII", e.ASCII)
	}
	if found := d.Vocabulary().Find(e.Word); found.Meaning != e.Meaning {
		t.Errorf("looking it up finds %s instead", found.Word)
	}
	tokens := d.Tokens(&source.File{Text: cmp.Or(e.Correction, e.Program)})
	if !slices.ContainsFunc(tokens, func(t frontends.Token) bool { return t.Word == e.Word }) {
		t.Errorf("no token of its example is this word:\n%s", e.Program)
	}
}

func runEntry(t *testing.T, d *frontends.Dialect, e frontends.Entry) {
	tapes := []autocode.File{text("example"+d.Ending, e.Program)}
	if e.Correction != "" {
		tapes = append(tapes, text("correction"+d.Ending, e.Correction))
	}
	program, err := autocode.Compile(t.Context(), autocode.Options{}, tapes...)
	if err != nil {
		t.Fatal(err)
	}
	if len(program.Warnings) > 0 {
		t.Error(program.Warnings)
	}
	page := pageOf(t, program, nil)
	if e.Prints == nil {
		return
	}
	values := valuesOn(t, page)
	if len(values) != len(e.Prints) {
		t.Fatalf("want the values %v on the page\n%s", e.Prints, page)
	}
	for i, figures := range e.Prints {
		if !agreesToFigures(values[i], figures) {
			t.Errorf("value %d is %v, want %s", i+1, values[i], figures)
		}
	}
}

// agreesToFigures allows a unit in the last decimal that is given, and the machine's own rounding.
func agreesToFigures(value float64, figures string) bool {
	const rounding = 1e-6
	want, err := strconv.ParseFloat(figures, 64)
	allowed := rounding * max(math.Abs(want), 1)
	if _, decimals, ok := strings.Cut(figures, "."); ok && !strings.Contains(decimals, "e") {
		allowed += math.Pow10(-len(decimals))
	}
	return err == nil && math.Abs(value-want) <= allowed
}
