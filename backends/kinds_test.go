package backends_test

// The programs in ir/testdata/kinds hold, between them, every kind of IR node. A comment
// "# prints 42" gives the next value that one prints, and "# faults" says that it ends in a fault.
// "# untranslatable: text" says that the translator must refuse it, with that text in its message, and
// "# a translation may warn: text" excuses a translation that has such a warning from printing the same.
// Here each goes through every pass and every back end; ir/opt tries its passes one at a time.
//
// A new kind of node fails TestTheSamplesHoldEveryKind until one of the programs uses it.

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/backends/dialect"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/ranges"
	"github.com/autocode/autocode/ir/runtime"
)

// A sample is one of those programs.
type sample struct {
	autocode.File
	program *ir.Program
	prints  []float64
	faults  bool
	refusal string // from the translator, if any
	excuse  string // likewise a warning
}

var (
	printsComment  = regexp.MustCompile(`# prints (\S+)`)
	excuseComment  = regexp.MustCompile(`# a translation may warn: (.+)`)
	refusalComment = regexp.MustCompile(`# untranslatable: (.+)`)
)

func readSamples(t *testing.T) (samples []sample) {
	paths, _ := filepath.Glob("../ir/testdata/kinds/*.ir")
	if len(paths) == 0 {
		t.Fatal("there are no samples")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		text := string(data)
		s := sample{File: autocode.File{Name: filepath.Base(path), Data: data}, faults: strings.Contains(text, "# faults")}
		s.program = parseIR(t, text)
		for _, match := range printsComment.FindAllStringSubmatch(text, -1) {
			s.prints = append(s.prints, parseNumber(t, match[1]))
		}
		if match := refusalComment.FindStringSubmatch(text); match != nil {
			s.refusal = match[1]
		}
		if match := excuseComment.FindStringSubmatch(text); match != nil {
			s.excuse = match[1]
		}
		samples = append(samples, s)
	}
	return samples
}

func onEachSample(t *testing.T, test func(*testing.T, sample)) {
	for _, s := range readSamples(t) {
		t.Run(s.Name, func(t *testing.T) { test(t, s) })
	}
}

// parseIR also verifies the program.
func parseIR(t *testing.T, text string) *ir.Program {
	t.Helper()
	p, err := ir.Parse("sample.ir", text, runtime.Library)
	if err == nil {
		err = ir.Verify(p, runtime.Library)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func parseNumber(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

// declaredKinds reads the source of package ir. It returns the name of each type of statement and
// expression, and of each operator and relation, by the key that kindsIn gives it.
func declaredKinds(t *testing.T) map[string]string {
	fileSet := token.NewFileSet()
	var files []*ast.File
	paths, _ := filepath.Glob("../ir/*.go")
	for _, path := range paths {
		if strings.HasSuffix(path, "_test.go") {
			continue
		}
		file, err := parser.ParseFile(fileSet, path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	// The nodes depend on no other package, so there is no need to load any, and the errors do not matter.
	config := types.Config{IgnoreFuncBodies: true, Error: func(error) {}}
	pkg, _ := config.Check("ir", fileSet, files, nil)

	isA := func(object types.Object, name string) bool {
		kind := pkg.Scope().Lookup(name).Type().Underlying().(*types.Interface)
		return types.Implements(types.NewPointer(object.Type()), kind)
	}
	kinds := map[string]string{}
	for _, name := range pkg.Scope().Names() {
		switch object := pkg.Scope().Lookup(name).(type) {
		case *types.TypeName:
			// A type that holds something from a package not loaded seems to implement anything, but none such is exported.
			if object.Exported() && (isA(object, "Stmt") || isA(object, "Expr")) {
				kinds["*ir."+name] = name
			}
		case *types.Const:
			if of := object.Type().String(); of == "ir.OpKind" || of == "ir.Rel" {
				kinds[fmt.Sprint(of, " ", object.Val())] = name
			}
		}
	}
	return kinds
}

// kindsIn returns a key for each kind of node in a program, such as "*ir.Goto" or "ir.Rel 2".
func kindsIn(p *ir.Program) map[string]bool {
	kinds := map[string]bool{}
	note := func(node any) {
		kinds[fmt.Sprintf("%T", node)] = true
		switch node := node.(type) {
		case *ir.Op:
			kinds[fmt.Sprintf("ir.OpKind %d", node.Kind)] = true
		case *ir.If:
			kinds[fmt.Sprintf("ir.Rel %d", node.Rel)] = true
		}
	}
	for _, r := range p.Routines {
		for _, s := range r.Body {
			note(s)
			ir.WalkStmt(s, func(e ir.Expr) { note(e) })
		}
	}
	return kinds
}

func TestTheSamplesHoldEveryKind(t *testing.T) {
	declared := declaredKinds(t)
	used := map[string]bool{}
	for _, s := range readSamples(t) {
		for key := range kindsIn(s.program) {
			used[key] = true
			if declared[key] == "" {
				t.Errorf("%s is in %s, but was not found in the source of package ir", key, s.Name)
			}
		}
	}
	for key, name := range declared {
		if !used[key] {
			t.Errorf("no program in ir/testdata/kinds uses ir.%s; add it to one, with what it must print", name)
		}
	}
}

func TestEveryKindIsPrintedAndParsed(t *testing.T) {
	onEachSample(t, func(t *testing.T, s sample) {
		again := parseIR(t, s.program.String())
		// The text form does not keep the place where a machine order was written.
		sameNodes := s.program.Machine != "" || reflect.DeepEqual(again, s.program)
		if !sameNodes || again.String() != s.program.String() {
			t.Errorf("%s\ncame back as\n%s", s.program, again)
		}
	})
}

func TestEveryKindIsExpanded(t *testing.T) {
	onEachSample(t, func(t *testing.T, s sample) {
		expanded := lower.Expand(s.program)
		if err := ir.Verify(expanded, runtime.Library); err != nil {
			t.Error(err)
		}
		left := kindsIn(expanded)
		for _, high := range []ir.Stmt{&ir.Loop{}, &ir.Repeat{}, &ir.Step{}, &ir.Rate{}, &ir.Advance{}, &ir.Mark{}, &ir.Print{}} {
			if left[fmt.Sprintf("%T", high)] {
				t.Errorf("a %T is left", high)
			}
		}
	})
}

// Each sample prints from main, in the order in which its statements stand.
func TestEveryKindHasASoundRange(t *testing.T) {
	onEachSample(t, func(t *testing.T, s sample) {
		p := lower.ExpandSteps(lower.WriteOut(s.program))
		facts := ranges.Analyse(p)
		prints := s.prints
		for _, statement := range p.Routine(ir.Main).Body {
			print, ok := statement.(*ir.Print)
			if !ok || len(prints) == 0 {
				continue
			}
			r := facts.At(print, print.Args[0])
			value := prints[0]
			prints = prints[1:]
			wronglyWhole := r.Whole && value != math.Trunc(value)
			if value < r.Lo || value > r.Hi || wronglyWhole {
				t.Errorf("%s prints %v, which is outside %+v", ir.FormatStmt(print), value, r)
			}
		}
	})
}

// printedNumber matches the digits of a number, and its power of ten as Laning and Zierler,
// Mercury Autocode or UNICODE write it.
var printedNumber = regexp.MustCompile(`([+-]?\d*\.\d+|[+-]\d*\.|-?\b\d+)(?:([+-]\d\d)|, *(-?\d+)|\((-?\d+)\))?`)

// check compiles and runs a file, which must do what the sample says.
func (s sample) check(t *testing.T, o autocode.Options, file autocode.File) {
	t.Helper()
	p, err := autocode.Compile(t.Context(), o, file)
	if err != nil {
		t.Fatalf("%v\n%s", err, file.Data)
	}
	var page strings.Builder
	result, err := p.Run(t.Context(), autocode.RunOptions{Page: &page, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil {
		t.Fatal(err)
	}
	want := autocode.Stopped
	if s.faults {
		want = autocode.Faulted
	}
	if result.Outcome != want {
		t.Errorf("%+v: the outcome is %v, want %v", o, result.Outcome, want)
	}
	beforePostMortem, _, _ := strings.Cut(page.String(), "alarm")
	var got []float64
	for _, m := range printedNumber.FindAllStringSubmatch(beforePostMortem, -1) {
		if strings.HasSuffix(m[1], ".") {
			m[1] += "0" // Mark I's zero is a sign and a point
		}
		got = append(got, parseNumber(t, m[1]+"e"+cmp.Or(m[2], m[3], m[4], "0")))
	}
	isNear := func(got, want float64) bool { return math.Abs(got-want) <= 1e-6*math.Abs(want) }
	if !slices.EqualFunc(got, s.prints, isNear) {
		t.Errorf("%+v: it printed %v, want %v", o, got, s.prints)
	}
}

// This takes in the evaluator, and on the way to a machine the optimiser, the lowering and the linker.
func TestEveryKindRunsOnEveryMachine(t *testing.T) {
	onEachSample(t, func(t *testing.T, s sample) {
		machines := autocode.Machines()
		if s.program.Machine != "" {
			machines = []string{s.program.Machine}
			_, err := eval.Run(t.Context(), s.program, eval.Options{})
			checkRefusal(t, err, "orders for machine")
		}
		for _, machine := range machines {
			s.check(t, autocode.Options{Machine: machine}, s.File)
			s.check(t, autocode.Options{Machine: machine, Plain: true}, s.File)
		}
	})
}

func TestEveryKindIsTranslated(t *testing.T) {
	onEachSample(t, func(t *testing.T, s sample) {
		for _, to := range dialect.Targets() {
			result, err := dialect.Translate(s.program, to, false)
			switch {
			case s.refusal != "":
				checkRefusal(t, err, s.refusal)
			case err != nil:
				t.Errorf("to %s: %v", to, err)
			case s.excuse != "" && strings.Contains(fmt.Sprint(result.Warnings), s.excuse):
				// The user has been told.
			default:
				translation := autocode.File{Name: "translation", Data: []byte(result.Text)}
				s.check(t, autocode.Options{Dialect: to, Machine: autocode.Reference}, translation)
			}
		}
	})
}

func checkRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) || isInternal(err) {
		t.Errorf("got %v, want an error with %q", err, want)
	}
}
