package mercury_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/backends/dialect/internal/casetest"
)

func TestCases(t *testing.T)          { casetest.Run(t) }
func TestCasesByWayOfIR(t *testing.T) { casetest.RunByWayOfIR(t) }

const root = "../../../../"

// Where the programs of each kind of file start, and where they end.
var (
	suiteSource = regexp.MustCompile(`(?s)\ndialect: mercury\n.*?-- source --\n(.*?\n)-- `)
	caseSource  = regexp.MustCompile(`(?s)\n=== [^\n]*\.mer\n(.*?\n)--- `)
	annotation  = regexp.MustCompile(`(?m)^###.*\n| *###.*`)
)

// programs returns all that the project has in Mercury Autocode, and the shared ones if they are there.
func programs(t *testing.T) (all []autocode.File) {
	add := func(pattern string, cut func(text string) []string) {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Logf("skipping %s, which is absent", pattern)
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			for i, text := range cut(string(data)) {
				all = append(all, autocode.File{Name: fmt.Sprint(filepath.Base(path), i, ".mer"), Data: []byte(text)})
			}
		}
	}
	whole := func(text string) []string { return []string{text} }
	add(root+"docs/examples/mercury/*.mer", whole)
	add("testdata/*.txt", matching(caseSource))
	if testing.Short() {
		return all
	}
	add(root+"conformance/suite/brooker/*.case", matching(suiteSource))
	add(root+"frontends/mercury/testdata/programs.mer", func(text string) []string {
		return strings.Split(annotation.ReplaceAllString(text, ""), "\n---\n")
	})
	add(root+"../shared/acceptance/*.mer", whole)
	add(root+"../shared/reports/*/*.mer", whole)
	add(root+"../shared/corpus/mercury-autocode/*/*.mer", whole)
	return all
}

func matching(source *regexp.Regexp) func(string) []string {
	return func(text string) (sources []string) {
		for _, match := range source.FindAllStringSubmatch(text, -1) {
			sources = append(sources, match[1])
		}
		return sources
	}
}

func TestAProgramComesBackAsItself(t *testing.T) {
	for _, source := range programs(t) {
		compiled, err := autocode.Compile(t.Context(), autocode.Options{}, source)
		if err != nil {
			continue // it is there to be refused
		}
		t.Run(source.Name, func(t *testing.T) {
			t.Parallel()
			text := tidied(t, source, false)
			back := autocode.File{Name: "back.mer", Data: []byte(text)}
			ascii := autocode.File{Name: "ascii.mer", Data: []byte(tidied(t, source, true))}
			same := func(what, got, want string) {
				if got != want {
					t.Errorf("%s:\n%s\nwant:\n%s\nfrom:\n%s", what, got, want, source.Data)
				}
			}
			same("tidied again", tidied(t, back, false), text)
			same("by way of its IR", tidied(t, autocode.File{Name: "text.ir", Data: []byte(compiled.IR())}, false), text)
			same("the page", page(t, back), page(t, source))
			if !strings.Contains(text, "//") {
				same("by way of ASCII", tidied(t, ascii, false), text)
			}
			hasCaption := strings.Contains(text, "caption") || strings.Contains(text, "title")
			if !hasCaption && strings.ContainsFunc(string(ascii.Data), func(r rune) bool { return r > unicode.MaxASCII }) {
				t.Errorf("this is not ASCII:\n%s", ascii.Data)
			}
			if filledLines(text) > filledLines(string(source.Data)) {
				t.Errorf("it has grown:\n%s\nfrom:\n%s", text, source.Data)
			}
		})
	}
}

func tidied(t *testing.T, source autocode.File, ascii bool) string {
	t.Helper()
	result, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: "mercury", ASCII: ascii}, source)
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, source.Data)
	}
	return result.Text
}

// page returns what a program prints on Mercury, and how it ends. Of a long run it returns only that.
func page(t *testing.T, source autocode.File) string {
	t.Helper()
	const enough = 300_000 // orders
	p, err := autocode.Compile(t.Context(), autocode.Options{}, source)
	if err != nil {
		t.Fatal(err)
	}
	var printed strings.Builder
	result, err := p.Run(t.Context(), autocode.RunOptions{Page: &printed, MaxSteps: enough})
	if err != nil {
		t.Fatal(err)
	}
	if result.Outcome == autocode.StepLimit {
		printed.Reset()
	}
	return fmt.Sprint(printed.String(), result.Outcome)
}

func filledLines(text string) (n int) {
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			n++
		}
	}
	return n
}
