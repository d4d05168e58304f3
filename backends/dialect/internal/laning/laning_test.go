package laning_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/backends/dialect/internal/casetest"
)

func TestCases(t *testing.T)     { casetest.Run(t) }
func TestByWayOfIR(t *testing.T) { casetest.RunByWayOfIR(t) }

const (
	root   = "../../../.."
	shared = root + "/../shared"
)

func TestTheExamplesComeBack(t *testing.T) { eachProgram(t, root+"/docs/examples", comesBack) }

func TestTheSharedProgramsComeBack(t *testing.T) {
	needShared(t)
	eachProgram(t, shared+"/", comesBack)
}

// The front end's own programs hold every odd corner of the language, and the post-mortems.
func TestTheFrontEndsProgramsComeBack(t *testing.T) {
	for _, text := range strings.Split(read(t, root+"/frontends/whirlwind/testdata/programs.lz"), "\n---") {
		comesBack(t, text[strings.Index(text, "\n")+1:])
	}
}

func TestTheSuitesProgramsComeBack(t *testing.T) {
	paths, _ := filepath.Glob(root + "/conformance/suite/laning/*.case")
	source := regexp.MustCompile(`(?s)\n-- source --\n(.*?)\n-- `)
	sound := 0
	for _, path := range paths {
		for _, match := range source.FindAllStringSubmatch(read(t, path), -1) {
			_, err := autocode.Check(t.Context(), autocode.Options{}, autocode.File{Name: "p.lz", Data: []byte(match[1])})
			if err == nil {
				sound++
				comesBack(t, match[1])
			}
		}
	}
	if sound == 0 {
		t.Error("the suite has no programs")
	}
}

func TestRepeatedEquationsFitByWayOfSR(t *testing.T) {
	source := "1 v1 = 1\n" + strings.Repeat("*v1 = v1 + 0.5\n", 150) + "H\n(j1)\n"
	file := autocode.File{Name: "long.mk1", Data: []byte(source)}
	result, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: "whirlwind"}, file)
	if err != nil {
		t.Fatal(err)
	}
	printed := strings.Fields(page(t, result.Text))
	if len(printed) != 150 || printed[149] != "v=+.76000000+02" {
		t.Errorf("got %v, want 150 values up to 76", printed)
	}
}

func needShared(t *testing.T) {
	if _, err := os.Stat(shared); err != nil {
		t.Skip("the shared material is absent")
	}
}

func eachProgram(t *testing.T, dir string, test func(*testing.T, string)) {
	err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".lz" {
			t.Run(filepath.Base(path), func(t *testing.T) { test(t, read(t, path)) })
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

var (
	comments = regexp.MustCompile(`(?m) *#.*$`)
	fullLine = regexp.MustCompile(`(?m)^.*\S.*$`)
)

func comesBack(t *testing.T, source string) {
	t.Helper()
	tidied := translate(t, source, false)
	if again := translate(t, tidied, false); again != tidied {
		t.Errorf("%s\nchanged again, to\n%s", tidied, again)
	}
	if len(fullLine.FindAllString(tidied, -1)) > len(fullLine.FindAllString(source, -1)) {
		t.Errorf("%s\ngrew, to\n%s", source, tidied)
	}
	if len(comments.FindAllString(tidied, -1)) != len(comments.FindAllString(source, -1)) {
		t.Errorf("%s\nlost a comment:\n%s", source, tidied)
	}
	if got, want := page(t, tidied), page(t, source); got != want {
		t.Errorf("%s\nprinted\n%s\nwant\n%s", tidied, got, want)
	}
	ascii := translate(t, source, true)
	back := translate(t, ascii, false)
	isWide := func(r rune) bool { return r > unicode.MaxASCII }
	if strings.ContainsFunc(ascii, isWide) || symbols(back) != symbols(tidied) {
		t.Errorf("%s\nis in ASCII\n%s\nand then\n%s", tidied, ascii, back)
	}
}

// symbols returns a program without its comments and its layout.
func symbols(text string) string {
	return strings.Join(strings.Fields(comments.ReplaceAllString(text, "")), " ")
}

func translate(t *testing.T, text string, ascii bool) string {
	t.Helper()
	o := autocode.TranslateOptions{To: "whirlwind", ASCII: ascii}
	result, err := autocode.Translate(t.Context(), o, autocode.File{Name: "p.lz", Data: []byte(text)})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return result.Text
}

func page(t *testing.T, text string) string {
	t.Helper()
	p, err := autocode.Compile(t.Context(), autocode.Options{Machine: autocode.Reference}, autocode.File{Name: "p.lz", Data: []byte(text)})
	if err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	var page strings.Builder
	_, err = p.Run(t.Context(), autocode.RunOptions{Page: &page, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
