package mark1_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/backends/dialect/internal/casetest"
)

func TestCases(t *testing.T)                           { casetest.Run(t) }
func TestIRTextTranslatesAsItsSourceDoes(t *testing.T) { casetest.RunByWayOfIR(t) }

func translate(t *testing.T, from, text string, ascii bool) (string, error) {
	o := autocode.TranslateOptions{Options: autocode.Options{Dialect: from}, To: "mark1", ASCII: ascii}
	result, err := autocode.Translate(t.Context(), o, autocode.File{Name: "source", Data: []byte(text)})
	if err != nil {
		return "", err
	}
	return result.Text, nil
}

func mustTranslate(t *testing.T, from, text string, ascii bool) string {
	t.Helper()
	translation, err := translate(t, from, text, ascii)
	if err != nil {
		t.Fatal(err)
	}
	return translation
}

// pageOf passes a few halts, and stops a program that would go on for ever.
func pageOf(t *testing.T, text string) string {
	t.Helper()
	p, err := autocode.Compile(t.Context(), autocode.Options{Dialect: "mark1", Machine: autocode.Reference}, autocode.File{Name: "tape", Data: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	if _, err := p.Run(t.Context(), autocode.RunOptions{Page: &page, MaxSteps: 1_000_000, Resume: 3}); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func countLines(text string) (n int) {
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			n++
		}
	}
	return n
}

func TestEveryProgramComesBackAsItself(t *testing.T) {
	const root = "../../../../"
	patterns := []string{
		"docs/examples/mark1/*.mk1", "conformance/suite/*/*.mk1",
		"../shared/corpus/mark1-original/*.mk1", "../shared/corpus/mercury-autocode/mark1/*.ba.txt",
	}
	for _, pattern := range patterns {
		t.Run(pattern, func(t *testing.T) {
			paths, _ := filepath.Glob(root + pattern)
			if len(paths) == 0 {
				t.Skip("these programs are absent")
			}
			for _, path := range paths {
				t.Run(filepath.Base(path), func(t *testing.T) { checkComesBack(t, path) })
			}
		})
	}
}

func checkComesBack(t *testing.T, path string) {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := autocode.Check(t.Context(), autocode.Options{Dialect: "mark1"}, autocode.File{Name: path, Data: data}); err != nil {
		return // it is an example of an error
	}
	source := string(data)
	tidied := mustTranslate(t, "mark1", source, false)
	if countLines(tidied) > countLines(source) {
		t.Errorf("%d lines became %d", countLines(source), countLines(tidied))
	}
	if got, want := strings.Count(tidied, ";"), strings.Count(source, ";"); got != want {
		t.Errorf("%d comment marks became %d", want, got)
	}
	if got, want := pageOf(t, tidied), pageOf(t, source); got != want {
		t.Errorf("it prints\n%s\nand not\n%s", got, want)
	}
	if again := mustTranslate(t, "mark1", mustTranslate(t, "mark1", tidied, true), false); again != tidied {
		t.Errorf("by way of ASCII\n%s\nbecame\n%s", tidied, again)
	}
}

func TestLoopsShareLabelsWhenThereAreTooFew(t *testing.T) {
	const loops = 70
	var program strings.Builder
	for i := 1; i <= loops; i++ {
		fmt.Fprintf(&program, "%d s = s + 1, e = s - %d, CP %[1]d,\n", i, 2*i)
	}
	translation := mustTranslate(t, "whirlwind", program.String()+"PRINT s.\nSTOP", false)
	if page := pageOf(t, translation); page != "\n+140. \n" {
		t.Errorf("got %q", page)
	}
}

func TestASubscriptIsCountedFromAVariable(t *testing.T) {
	const program = "ASSIGN a|40,\nx = 16.5, y = 39.49,\na|x = 5, a|y = 7,\nz = a|x a|y,\nPRINT a|17, a|39, z.\nSTOP"
	page := pageOf(t, mustTranslate(t, "whirlwind", program, false))
	if got := strings.Join(strings.Fields(page), " "); got != "+5. +7. +35." {
		t.Errorf("got %q", page)
	}
}

func TestRefusals(t *testing.T) {
	var skips strings.Builder
	for i := 1; i <= 70; i++ {
		fmt.Fprintf(&skips, "e = F3(s), CP %d, s = s + 1,\n%[1]d s = s + 2,\n", i)
	}
	for program, want := range map[string]string{
		skips.String(): "has 63 labels",
		strings.Repeat("s = ((s + 1)s + 2)s + 3,\n", 101): "has room for 500 lines",
	} {
		_, err := translate(t, "whirlwind", program+"PRINT s.\nSTOP", false)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
