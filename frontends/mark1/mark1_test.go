package mark1

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
	"github.com/autocode/autocode/ir/lower"
)

func withoutData(files []*source.File, strict bool) (*ir.Program, source.Diagnostics) {
	return Compile(files, nil, strict)
}

func TestErrors(t *testing.T)   { fronttest.Annotated(t, "testdata/errors.mk1", withoutData) }
func TestPrograms(t *testing.T) { fronttest.Annotated(t, "testdata/programs.mk1", withoutData) }

func file(text string) *source.File { return &source.File{Name: "t.mk1", Text: text} }

func mustCompile(t *testing.T, text string) *ir.Program {
	t.Helper()
	p, d := fronttest.Compile(t, withoutData, file(text), false)
	if len(d) > 0 {
		t.Fatal(d)
	}
	return p
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// The pages are those of Brooker's translator, whose logarithm is wrong by 6e-6,
// which Prog2 magnifies. All but the digits must be the same.
func TestCorpus(t *testing.T) {
	paths, _ := filepath.Glob("../../../shared/corpus/mercury-autocode/mark1/*.ba.txt")
	if len(paths) == 0 {
		t.Skip("../shared is absent")
	}
	printed := regexp.MustCompile(`[+-]\d*\.\d*`)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			text := readFile(t, path)
			if !Recognise(file(text)) {
				t.Error("not recognised")
			}
			page, fault := fronttest.Run(t, mustCompile(t, text))
			original := readFile(t, strings.TrimSuffix(path, "ba.txt")+"10dp.out")
			if fault != "" || printed.ReplaceAllString(page, "N") != printed.ReplaceAllString(original, "N") {
				t.Fatalf("got fault %q and page\n%s\nwant\n%s", fault, page, original)
			}
			tolerance := 1e-5
			if strings.Contains(path, "Prog2") {
				tolerance = 4e-4
			}
			want := printed.FindAllString(original, -1)
			for i, got := range printed.FindAllString(page, -1) {
				g, _ := strconv.ParseFloat(got+"0", 64)
				w, _ := strconv.ParseFloat(want[i]+"0", 64)
				if math.Abs(g-w) > tolerance+1e-9*math.Abs(w) {
					t.Errorf("number %d is %s, want %s", i+1, got, want[i])
				}
			}
		})
	}
}

func TestTapesAndDataAreReadInTurn(t *testing.T) {
	p, d := Compile([]*source.File{file("1 P=I\nj1"), file("(j1)\n1 2"), file("3")}, file("4.5,+1"), true)
	if len(d) > 0 {
		t.Fatal(d)
	}
	if page, _ := fronttest.Run(t, p); page != "+1. +2. +3. +45. " {
		t.Errorf("got %q", page)
	}
}

// Data that is apart from a tape without numbers serves every part of it.
func TestSeparateDataServesEveryPart(t *testing.T) {
	p, d := Compile([]*source.File{file("1 P=I\n(j1)\nP=I\n(j1)")}, file("1 2 3"), true)
	if len(d) > 0 {
		t.Fatal(d)
	}
	if page, _ := fronttest.Run(t, p); page != "+1. +2. +3. \n" {
		t.Errorf("got %q", page)
	}
}

func TestRoomForLines(t *testing.T) {
	for lines, refused := range map[int]bool{periodLines: false, periodLines + 1: true} {
		text := "1 " + strings.Repeat("v1 = 1\n", lines) + "(j1)"
		if _, d := Compile([]*source.File{file(text)}, nil, true); d.HasErrors() != refused {
			t.Errorf("%d lines: %v", lines, d)
		}
		mustCompile(t, text)
	}
}

func TestStoreIsNoLargerThanNeeded(t *testing.T) {
	const loop = "1 n1 = 1\n2 vn1 = 7\nn1 = n1 + 1\nj2, %s\n(j1)"
	for test, want := range map[string]string{
		"11 >= n1":  "var v[0..11] real\nvar n1 int 0..12\n",
		"n1 != 300": "var v[0..299] real\nvar n1 int 0..300\n",
		"v20 > 0":   "var v[0..5000] real\nvar n1 int 0..5001\n",
	} {
		if got := lower.WriteOut(mustCompile(t, fmt.Sprintf(loop, test))).String(); !strings.Contains(got, want) {
			t.Errorf("%s: want\n%sin\n%s", test, want, got)
		}
	}
}

// The evaluator refuses an integer or a subscript that leaves its range, so it
// would catch a range that had been cut too far.
func TestRangesHold(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 55))
	pick := func(words string) string {
		list := strings.Fields(words)
		return list[random.IntN(len(list))]
	}
	programs := 500
	if testing.Short() {
		programs = 100
	}
	for range programs {
		var text strings.Builder
		text.WriteString("(n1=0\nn2=0\nn3=0\nv2=0)\n") // so that none is warned of
		for label := 1; label <= 8; label++ {
			n, x := pick("n1 n2 n3"), pick("n1 n2 n3 1 2 -3 7 100")
			fmt.Fprintln(&text, label, pick(strings.Join([]string{
				n + "=" + x, n + "=" + n + "+" + x, n + "=" + pick("n1 n2 5") + pick("+ - x /") + x, "v" + n + "=v2",
				"j" + pick("1 2 3 4 5 6 7 8 n1") + "," + n + pick("> ≥ = ≠ < ≤") + x,
				"j" + pick("1 2 3 4") + "," + x + pick("> ≠") + n,
			}, " ")))
		}
		p := mustCompile(t, text.String()+"(j1)")
		if _, err := eval.Run(t.Context(), p, eval.Options{Page: io.Discard, MaxSteps: 3000}); err != nil {
			t.Fatalf("%v in\n%v", err, p)
		}
	}
}

func TestRecognise(t *testing.T) {
	for text, want := range map[string]bool{
		"1 *v1 = 2\n(j1)\n3 4 5":      true,
		"1 v1 = 2\nv2 = = 3\nH\n(j1)": true,
		"v1 = v2 x v3\n":              true,
		"":                            false,
		"1\n2\n":                      false,
		"x = 1\ny = 2\nz = 3\n":       false,
		"v = 1,\nPRINT v.\nSTOP":      false,
		"chapter 0\nv1 = 1\nv2 = 2\nv3 = v1\nclose\n": false,
		"1 START .\n2 V1 = 2 .\n3 STOP .\n":           false,
	} {
		if Recognise(file(text)) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}

func FuzzCompile(f *testing.F) {
	for _, path := range []string{"testdata/errors.mk1", "testdata/programs.mk1", "testdata/warnings.mk1", "testdata/spellings.mk1"} {
		for _, text := range fronttest.Programs(f, path) {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		if decoded, err := source.Decode("t.mk1", []byte(text)); err == nil {
			Recognise(decoded)
			fronttest.Compile(t, withoutData, decoded, false)
		}
	})
}
