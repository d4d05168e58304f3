package conformance

import (
	"fmt"
	"math"
	"regexp"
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
	foreign                 bool // it is another implementation's, so the wording is its own
}

// judge returns what is wrong, or "".
func (c *Case) judge(o outcome) string {
	if !c.expects() {
		return "the case expects nothing; say what it should do, or record that with --update"
	}
	for _, kind := range []struct {
		part string
		got  autocode.Diagnostics
	}{{"error", o.errors}, {"fault", o.fault}, {"warning", o.warnings}} {
		if len(kind.got) > 0 && !c.has(kind.part) && kind.part != "warning" {
			return fmt.Sprintf("unexpected %s:\n%v", kind.part, kind.got)
		}
		for line := range strings.Lines(c.part(kind.part)) {
			if line = strings.TrimSpace(line); line != "" && !slices.ContainsFunc(kind.got, o.says(line)) {
				return strings.TrimSpace(fmt.Sprintf("no %s says %q\n%v", kind.part, line, kind.got))
			}
		}
	}
	if want := tidy(c.part("page")); c.has("page") && !c.samePage(tidy(o.page), want) {
		_, lines, _ := strings.Cut(string(diff.Diff("want", []byte(want+"\n"), "got", []byte(tidy(o.page)+"\n"))), "\n")
		return "the page differs:\n" + strings.TrimSpace(lines)
	}
	if c.has("values") {
		want, _ := parseValues(c.part("values"))
		return c.compare(valuesOn(c.usual(o.page)), want)
	}
	return ""
}

var placed = regexp.MustCompile(`^(\d+): *(.*)`)

func (o outcome) says(want string) func(source.Diagnostic) bool {
	line := 0
	if m := placed.FindStringSubmatch(want); m != nil {
		line, _ = strconv.Atoi(m[1])
		want = m[2]
	}
	return func(d source.Diagnostic) bool {
		return o.foreign || (line == 0 || d.Pos.Line == line) && strings.Contains(strings.ToLower(d.Message), strings.ToLower(want))
	}
}

var lineEnds = regexp.MustCompile(`(?m)[ \t\r]+$`)

func tidy(page string) string {
	return strings.Trim(lineEnds.ReplaceAllString(strings.ToUpper(page), ""), "\n")
}

func (c *Case) samePage(got, want string) bool {
	if got == want || !c.tolerant {
		return got == want
	}
	got, want = c.usual(got), c.usual(want)
	frame := func(page string) string { return strings.ReplaceAll(number.ReplaceAllString(page, "#"), " ", "") }
	return frame(got) == frame(want) && c.compare(numbersIn(number, got), numbersIn(number, want)) == ""
}

func (c *Case) compare(got, want []float64) string {
	for i := range min(len(got), len(want)) {
		if !(math.Abs(got[i]-want[i]) <= c.relative*math.Abs(want[i])+c.absolute) {
			return fmt.Sprintf("value %d is %.10g, want %.10g\n got %v\nwant %v", i+1, got[i], want[i], got, want)
		}
	}
	if len(got) != len(want) {
		return fmt.Sprintf("there are %d values, want %d\n got %v\nwant %v", len(got), len(want), got, want)
	}
	return ""
}

// A number's groups are its digits, and its power of ten in each dialect's way or with an E.
// Mark I prints zero as a sign and a point.
const numberPattern = `(?:([+-]\.\d{8})([+-]\d\d)|([+-]?(?:\d+\.?\d*|\.\d+)|[+-]\.)(?:, *([+-]?\d+)|\(([+-]?\d+)\)|[eE]([+-]?\d+))?)`

var (
	number      = regexp.MustCompile(numberPattern)
	afterEquals = regexp.MustCompile(`= *` + numberPattern)
)

func numbersIn(pattern *regexp.Regexp, text string) (values []float64) {
	for _, m := range pattern.FindAllStringSubmatch(text, -1) {
		digits := m[1] + m[3]
		if strings.HasSuffix(digits, ".") {
			digits += "0"
		}
		v, _ := strconv.ParseFloat(strings.TrimSuffix(digits+"e"+m[2]+m[4]+m[5]+m[6], "e"), 64)
		values = append(values, v)
	}
	return values
}

// valuesOn returns the numbers that follow an equals sign, or stand on a line of numbers.
func valuesOn(page string) (values []float64) {
	for line := range strings.Lines(page) {
		if strings.Contains(line, "=") {
			values = append(values, numbersIn(afterEquals, line)...)
		} else if strings.TrimSpace(number.ReplaceAllString(line, "")) == "" {
			values = append(values, numbersIn(number, line)...)
		}
	}
	return values
}
