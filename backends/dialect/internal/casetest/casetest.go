// Package casetest runs the translator's tests that are written as text, for any package
// that has some in its testdata.
package casetest

import (
	"cmp"
	"errors"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// Each file in testdata holds programs, which are translated to every dialect and run on
// that dialect's machine:
//
//	=== what it shows.mer
//	the program; one in UNICODE may leave out its first and last lines
//	--- prints 1 2.5 fault
//	--- only mercury unicode
//	--- unicode warns line: start of the message
//	--- mercury has
//	some lines of the translation
//	--- mercury lacks
//	lines that must not be in it
//	--- mercury is
//	the whole of it
//	--- whirlwind refuses line: start of the message
//
// A warning that is not listed is an error. A translation that is warned of is not run.
// With -short, each program is translated to only one of its dialects, taken in turn.
type testCase struct {
	source   autocode.File
	prints   []string
	targets  []string
	warnings map[string][]string
	texts    []expectedText
	refusals map[string]string
}

// An expectedText is a section that says what a translation has, lacks or is.
type expectedText struct{ target, verb, text string }

func readCase(t *testing.T, text string) testCase {
	sections := strings.Split(text, "\n--- ")
	name, program, _ := strings.Cut(sections[0], "\n")
	if strings.HasSuffix(name, ".uni") {
		program = "UNICODE PROGRAM . " + program + "\nEND OF TAPE ."
	}
	c := testCase{
		source:   autocode.File{Name: name, Data: []byte(program + "\n")},
		targets:  autocode.TranslationTargets(),
		warnings: map[string][]string{},
		refusals: map[string]string{},
	}
	for _, section := range sections[1:] {
		heading, body, _ := strings.Cut(section, "\n")
		words := strings.Fields(heading)
		switch {
		case words[0] == "prints":
			c.prints = words[1:]
		case words[0] == "only":
			c.targets = words[1:]
		case words[1] == "warns":
			c.warnings[words[0]] = append(c.warnings[words[0]], strings.Join(words[2:], " "))
		case words[1] == "refuses":
			c.refusals[words[0]] = strings.Join(words[2:], " ")
		case words[1] == "has", words[1] == "lacks", words[1] == "is":
			c.texts = append(c.texts, expectedText{words[0], words[1], strings.TrimSpace(body)})
		default:
			t.Fatalf("%s: unknown section %q", name, heading)
		}
	}
	return c
}

// Run checks every case in the testdata of the package under test.
func Run(t *testing.T) {
	for _, c := range readCases(t) {
		for _, to := range c.targets {
			t.Run(c.source.Name+"/"+to, func(t *testing.T) { c.check(t, to) })
		}
	}
}

func readCases(t *testing.T) (cases []testCase) {
	paths, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases", err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range strings.Split(string(data), "\n=== ")[1:] {
			c := readCase(t, text)
			if testing.Short() {
				c.targets = []string{c.targets[len(cases)%len(c.targets)]}
			}
			cases = append(cases, c)
		}
	}
	return cases
}

// RunByWayOfIR checks that the IR text of each case translates as its source does.
func RunByWayOfIR(t *testing.T) {
	if testing.Short() {
		t.Skip("it translates every program twice more")
	}
	for _, c := range readCases(t) {
		p, err := autocode.Compile(t.Context(), autocode.Options{Machine: autocode.Reference}, c.source)
		// One that has machine orders compiles only for their machine.
		for _, machine := range autocode.Models().Names() {
			if err != nil {
				p, err = autocode.Compile(t.Context(), autocode.Options{Machine: machine}, c.source)
			}
		}
		if err != nil {
			t.Fatal(err)
		}
		text := autocode.File{Name: "text.ir", Data: []byte(p.IR())}
		for _, to := range c.targets {
			if c.refusals[to] != "" {
				continue
			}
			if got, want := translate(t, to, text).Text, translate(t, to, c.source).Text; got != want {
				t.Errorf("%s, to %s by way of its IR:\n%s\nbut directly:\n%s", c.source.Name, to, got, want)
			}
		}
	}
}

func translate(t *testing.T, to string, source autocode.File) *autocode.Translation {
	t.Helper()
	result, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: to}, source)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func (c testCase) check(t *testing.T, to string) {
	if c.refusals[to] != "" {
		c.checkRefusal(t, to)
		return
	}
	result := translate(t, to, c.source)
	defer func() {
		if t.Failed() {
			t.Log("\n" + result.Text)
		}
	}()
	for _, want := range c.texts {
		if want.target == to && !want.holdsOf(result.Text) {
			t.Errorf("it is not true that the translation %s\n%s", want.verb, want.text)
		}
	}
	warnings := c.newWarnings(t, result.Warnings)
	if !slices.ContainsFunc(c.warnings[to], isAboutLayout) {
		warnings = slices.DeleteFunc(warnings, isAboutLayout)
	}
	if !slices.EqualFunc(warnings, c.warnings[to], strings.HasPrefix) {
		t.Errorf("got warnings %q, want %q", warnings, c.warnings[to])
	}
	if len(warnings) > 0 {
		return
	}
	if got := run(t, to, result.Text); !slices.EqualFunc(got, c.prints, SameValue) {
		t.Errorf("got %v, want %v", got, c.prints)
	}
}

// isAboutLayout reports whether a warning is the one that Mark I's layout draws for any fraction. It
// excuses a translation from being run only where a case lists it.
func isAboutLayout(warning string) bool { return strings.Contains(warning, "prints ten decimals") }

func (want expectedText) holdsOf(translation string) bool {
	switch want.verb {
	case "is":
		return strings.TrimSpace(translation) == want.text
	case "lacks":
		return !strings.Contains(translation, want.text)
	}
	return strings.Contains(translation, want.text)
}

func (c testCase) checkRefusal(t *testing.T, to string) {
	_, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: to}, c.source)
	all, _ := errors.AsType[autocode.Diagnostics](err)
	isWanted := func(message string) bool { return strings.HasPrefix(message, c.refusals[to]) }
	if !slices.ContainsFunc(c.newWarnings(t, all), isWanted) {
		t.Errorf("got %v, want the refusal %q", err, c.refusals[to])
	}
}

// newWarnings leaves out the list of renamings, and what the source draws by itself.
func (c testCase) newWarnings(t *testing.T, all autocode.Diagnostics) (list []string) {
	own, err := autocode.Check(t.Context(), autocode.Options{}, c.source)
	if err != nil {
		t.Fatal(err)
	}
	for _, w := range all {
		if !strings.HasPrefix(w.Message, "renamed") && !strings.Contains(own.Error(), w.Message) {
			list = append(list, strconv.Itoa(w.Pos.Line)+": "+w.Message)
		}
	}
	return list
}

// number matches a printed value. Its groups are the digits, and the power of ten as
// Whirlwind, Mercury and UNICODE write it.
var number = regexp.MustCompile(`(?:^|[\s=])([+-]?\d*\.\d+|[+-]\d*\.|-?\d+)(?:([+-]\d\d)|, *(-?\d+)|\((-?\d+)\))?`)

// run returns the values that a program prints, and then "fault" if it does not stop normally.
func run(t *testing.T, dialect, text string) []string {
	p, err := autocode.Compile(t.Context(), autocode.Options{Dialect: dialect}, autocode.File{Name: "translation", Data: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	var page strings.Builder
	result, err := p.Run(t.Context(), autocode.RunOptions{Page: &page, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil || result.Outcome == autocode.StepLimit {
		t.Fatal("the run did not end", err)
	}
	return Printed(page.String(), result.Outcome)
}

// Printed returns the values on a page of any dialect, and then "fault" if that is how the run ended.
func Printed(page string, outcome autocode.Outcome) (values []string) {
	beforePostMortem, _, _ := strings.Cut(page, "alarm")
	for _, m := range number.FindAllStringSubmatch(beforePostMortem, -1) {
		if strings.HasSuffix(m[1], ".") {
			m[1] += "0" // Mark I's zero is a sign and a point
		}
		values = append(values, m[1]+"e"+cmp.Or(m[2], m[3], m[4], "0"))
	}
	if outcome == autocode.Faulted {
		values = append(values, "fault")
	}
	return values
}

// SameValue compares two that [Printed] gives, but for their last digits.
func SameValue(got, want string) bool {
	const tolerance = 1e-6
	x, xErr := strconv.ParseFloat(got, 64)
	y, yErr := strconv.ParseFloat(want, 64)
	if xErr != nil || yErr != nil {
		return got == want
	}
	return math.Abs(x-y) <= tolerance*math.Abs(y)
}
