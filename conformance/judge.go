package conformance

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
)

// An outcome is what became of a case.
type outcome struct {
	page                    string
	errors, warnings, fault autocode.Diagnostics
	foreign                 bool   // it is another implementation's, so the wording is its own
	unprintable             string // what the machine's printer lacks
}

// judge returns the first thing that is wrong, or "".
func (c *Case) judge(o outcome) string {
	if !c.expects() {
		return "the case expects nothing; say what it should do, or record that with --update"
	}
	return cmp.Or(
		c.unexpected("error", o.errors),
		c.missing("error", o.errors, o.foreign),
		c.unexpected("fault", o.fault),
		c.missing("fault", o.fault, o.foreign),
		c.missing("warning", o.warnings, o.foreign), // an unexpected warning does no harm
		c.judgePage(o),
		c.judgeValues(o.page),
	)
}

// unexpected complains of diagnostics for which the case has no part.
func (c *Case) unexpected(part string, got autocode.Diagnostics) string {
	if len(got) > 0 && !c.has(part) {
		return fmt.Sprintf("unexpected %s:\n%v", part, got)
	}
	return ""
}

// missing complains of the first line of a part that no diagnostic says.
func (c *Case) missing(part string, got autocode.Diagnostics, anyWording bool) string {
	for line := range strings.Lines(c.part(part)) {
		want := strings.TrimSpace(line)
		matches := func(d source.Diagnostic) bool { return anyWording || says(d, want) }
		if want != "" && !slices.ContainsFunc(got, matches) {
			return strings.TrimSpace(fmt.Sprintf("no %s says %q\n%v", part, want, got))
		}
	}
	return ""
}

var lineAndWords = lazyPattern(`^(\d+): *(.*)`)

// says reports whether a diagnostic is as wanted: "3: some words" on line 3, or "some words" on any.
func says(d source.Diagnostic, want string) bool {
	if m := lineAndWords().FindStringSubmatch(want); m != nil {
		line, _ := strconv.Atoi(m[1])
		if line != 0 && line != d.Pos.Line {
			return false
		}
		want = m[2]
	}
	return strings.Contains(strings.ToLower(d.Message), strings.ToLower(want))
}

func (c *Case) judgePage(o outcome) string {
	mustBeBlank := o.foreign && c.omitsPage()
	if !c.has("page") && !mustBeBlank {
		return ""
	}
	got, want := tidy(o.page), tidy(c.part("page"))
	if got == want || c.statesTolerance && c.differOnlyInLastDigits(got, want) {
		return ""
	}
	if strings.ContainsAny(want, o.unprintable) && c.differOnlyInStandIns(got, want, o.unprintable) {
		return ""
	}
	difference := diff.Diff("want", []byte(want+"\n"), "got", []byte(got+"\n"))
	_, afterHeading, _ := strings.Cut(string(difference), "\n")
	return "the page differs:\n" + strings.TrimSpace(afterHeading)
}

func (c *Case) differOnlyInLastDigits(got, want string) bool {
	got, want = c.inUsualNotation(got), c.inUsualNotation(want)
	if withoutNumbers(got) != withoutNumbers(want) {
		return false
	}
	return c.compare(numbersIn(number(), got), numbersIn(number(), want)) == ""
}

// differOnlyInStandIns lets a printer put any one character for one that it lacks, and mark a power of ten in its own way.
func (c *Case) differOnlyInStandIns(got, want, unprintable string) bool {
	got, want = c.inUsualNotation(got), c.inUsualNotation(want)
	stands := func(printed, wanted rune) bool { return printed == wanted || strings.ContainsRune(unprintable, wanted) }
	if !slices.EqualFunc([]rune(withoutNumbers(got)), []rune(withoutNumbers(want)), stands) {
		return false
	}
	gotNumbers, wantNumbers := numbersIn(number(), got), numbersIn(number(), want)
	if c.statesTolerance {
		return c.compare(gotNumbers, wantNumbers) == ""
	}
	return slices.Equal(gotNumbers, wantNumbers)
}

func (c *Case) judgeValues(page string) string {
	if !c.has("values") {
		return ""
	}
	want, _ := parseValues(c.part("values")) // checked when the case was loaded
	return c.compare(valuesOn(c.inUsualNotation(page)), want)
}

// compare returns the first difference that is beyond the tolerance, or "".
func (c *Case) compare(got, want []float64) string {
	for i := range min(len(got), len(want)) {
		isClose := math.Abs(got[i]-want[i]) <= c.relative*math.Abs(want[i])+c.absolute
		if !isClose {
			return fmt.Sprintf("value %d is %.10g, want %.10g\n got %v\nwant %v", i+1, got[i], want[i], got, want)
		}
	}
	if len(got) != len(want) {
		return fmt.Sprintf("there are %d values, want %d\n got %v\nwant %v", len(got), len(want), got, want)
	}
	return ""
}
