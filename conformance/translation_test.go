package conformance

import (
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// translated returns "" if the program is more than the target's period allowed.
func translated(t *testing.T, source, from, to string, ascii bool) string {
	t.Helper()
	o := autocode.TranslateOptions{Options: autocode.Options{Dialect: from}, To: to, ASCII: ascii}
	result, err := autocode.Translate(t.Context(), o, autocode.File{Name: "generated", Data: []byte(source)})
	switch {
	case err == nil:
		return result.Text
	case to == "unicode" || !strings.Contains(err.Error(), "the translation has") && !strings.Contains(err.Error(), "needs"):
		t.Errorf("%s to %s: %v", from, to, err)
	}
	return ""
}

func TestTranslationsAgreeWithTheEvaluator(t *testing.T) {
	eachProgram(t, func(t *testing.T, from, source string, big bool) {
		want, _ := pageOf(t, autocode.Options{Dialect: from, Machine: autocode.Reference}, source)
		check := func(text, dialect, machine string) {
			if text != "" {
				got, _ := pageOf(t, autocode.Options{Dialect: dialect, Machine: machine, Strict: true}, text)
				if agree(t, "in "+dialect, got, want); t.Failed() {
					t.Fatalf("%.6000s\nfrom\n%.3000s", text, source)
				}
			}
		}
		for _, to := range autocode.TranslationTargets() {
			there := translated(t, source, from, to, len(source)%2 == 0)
			if there == "" && to == "mercury" && !big {
				t.Errorf("a small program was refused")
			}
			check(there, to, autocode.Reference)
			if !big {
				check(there, to, "")
			}
			if there != "" && !big && from != "mark1" && from != to {
				check(translated(t, there, to, from, false), from, autocode.Reference)
			}
		}
	})
}
