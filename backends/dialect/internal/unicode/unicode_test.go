package unicode_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/backends/dialect/internal/casetest"
)

func TestCases(t *testing.T)     { casetest.Run(t) }
func TestByWayOfIR(t *testing.T) { casetest.RunByWayOfIR(t) }

const root = "../../../../"

// wholeProgram finds each program of a file that may hold many.
var wholeProgram = regexp.MustCompile(`(?is)UNICODE.PROGRAM.*?END.OF.TAPE[ ∧^]*\.`)

// programsIn returns those that compile, from the files under a folder.
func programsIn(t *testing.T, folder string) (programs []autocode.File) {
	err := filepath.WalkDir(folder+"/", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.Contains(".uni .txt .case .txtar", filepath.Ext(path)) {
			return err
		}
		text, err := os.ReadFile(path)
		for _, data := range wholeProgram.FindAll(text, -1) {
			file := autocode.File{Name: entry.Name() + ".uni", Data: data}
			if _, err := autocode.Compile(t.Context(), fastestFor(file), file); err == nil {
				programs = append(programs, file)
			}
		}
		return err
	})
	if os.IsNotExist(err) {
		t.Skipf("there is no %s", folder)
	}
	if err != nil || len(programs) == 0 {
		t.Fatal("no programs", err)
	}
	return programs
}

var machineOrder = regexp.MustCompile(`(?im)^[\d ]*(TP|TN|FA|FM|RA|SP|MJ|PR|PS) `)

func fastestFor(file autocode.File) autocode.Options {
	if machineOrder.Match(file.Data) {
		return autocode.Options{}
	}
	return autocode.Options{Machine: autocode.Reference}
}

func tidied(t *testing.T, file autocode.File, ascii bool) autocode.File {
	t.Helper()
	result, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: "unicode", ASCII: ascii}, file)
	if err != nil {
		t.Fatalf("%v\n%s", err, file.Data)
	}
	return autocode.File{Name: "tidied.uni", Data: []byte(result.Text)}
}

// run returns the start of a program's page, and its IR.
func run(t *testing.T, file autocode.File) (page string, ir autocode.File) {
	t.Helper()
	const enough = 100_000
	p, err := autocode.Compile(t.Context(), fastestFor(file), file)
	if err != nil {
		t.Fatalf("%v\n%s", err, file.Data)
	}
	var printed strings.Builder
	if _, err := p.Run(t.Context(), autocode.RunOptions{Page: &printed, MaxSteps: enough}); err != nil {
		t.Fatal(err)
	}
	return printed.String(), autocode.File{Name: "text.ir", Data: []byte(p.IR())}
}

func countLines(file autocode.File) int {
	return len(regexp.MustCompile(`(?m)^.*\S`).FindAll(file.Data, -1))
}

func TestAProgramComesBackAsItself(t *testing.T) {
	folders := []string{"docs/examples", "conformance/suite", "frontends/unicode/testdata", "../shared/acceptance", "../shared/reports"}
	if testing.Short() {
		folders = folders[:1]
	}
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			worst := 0.0
			programs := programsIn(t, root+folder)
			for _, source := range programs {
				t.Run(source.Name, func(t *testing.T) { worst = max(worst, checkComesBack(t, source)) })
			}
			t.Logf("%d programs, the worst of which has %.2f times its lines", len(programs), worst)
		})
	}
}

func checkComesBack(t *testing.T, source autocode.File) (ratio float64) {
	once := tidied(t, source, false)
	same := func(what string, got autocode.File) {
		if string(got.Data) != string(once.Data) {
			t.Errorf("%s it is\n%s\nbut directly\n%s", what, got.Data, once.Data)
		}
	}
	page, ir := run(t, source)
	if again, _ := run(t, once); again != page {
		t.Errorf("%s\nprints\n%s\nbut the source\n%s", once.Data, again, page)
	}
	same("tidied twice", tidied(t, once, false))
	same("by way of the IR", tidied(t, ir, false))
	ascii := tidied(t, source, true)
	if strings.ContainsAny(string(ascii.Data), "²³¹ᐟ⁻") {
		t.Errorf("in ASCII it is\n%s", ascii.Data)
	}
	same("by way of ASCII", tidied(t, ascii, false))
	ratio = float64(countLines(once)) / float64(countLines(source))
	if ratio > 1.2 {
		t.Errorf("%s\ngrew to\n%s", source.Data, once.Data)
	}
	return ratio
}

func TestOtherDialectsGetOnlyTheManualsWords(t *testing.T) {
	paths, _ := filepath.Glob(root + "docs/examples/*/*.[lm]*")
	if len(paths) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		o := autocode.TranslateOptions{To: "unicode", ASCII: len(text)%2 == 0} // each spelling has its share
		if data, err := os.ReadFile(strings.TrimSuffix(path, filepath.Ext(path)) + ".data"); err == nil {
			o.Data = &autocode.File{Name: "data", Data: data}
		}
		result, err := autocode.Translate(t.Context(), o, autocode.File{Name: filepath.Base(path), Data: text})
		if err != nil {
			t.Fatal(err)
		}
		warnings, err := autocode.Check(t.Context(), autocode.Options{Strict: true}, autocode.File{Name: "out.uni", Data: []byte(result.Text)})
		if err != nil || len(warnings) > 0 {
			t.Errorf("%s: %v %v", path, err, warnings)
		}
	}
}
