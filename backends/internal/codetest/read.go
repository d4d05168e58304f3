package codetest

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A testCase is a program, and what is expected of it.
type testCase struct {
	title    string
	line     int // of the title, in its file
	source   []string
	expected map[string][]string // the lines under each heading
}

var headings = []string{"code", "has", "lacks", "warnings", "error", "page", "values", "fault"}

func (c *testCase) expects(heading string) bool {
	_, given := c.expected[heading]
	return given
}

func (c *testCase) isOptimised() bool { return strings.HasSuffix(c.title, "(optimised)") }

// readCases cuts up the text of one file.
func readCases(text string) ([]*testCase, error) {
	var cases []*testCase
	var c *testCase
	heading := "" // none while the program is being read
	for i, line := range strings.Split(text, "\n") {
		line = strings.TrimSpace(line)
		switch {
		case strings.HasPrefix(line, "=== "):
			c = &testCase{title: strings.TrimPrefix(line, "=== "), line: i + 1, expected: map[string][]string{}}
			cases = append(cases, c)
			heading = ""
		case c == nil:
		case strings.HasPrefix(line, "--- "):
			heading = strings.TrimPrefix(line, "--- ")
			if !slices.Contains(headings, heading) || c.expects(heading) {
				return nil, fmt.Errorf("line %d: a case may have each of %v once", i+1, headings)
			}
			c.expected[heading] = nil
		case heading == "":
			c.source = append(c.source, line)
		case !isBlankOrComment(line):
			c.expected[heading] = append(c.expected[heading], tidy(line))
		}
	}
	for _, c := range cases {
		if len(c.expected) == 0 || c.expects("error") && len(c.expected) > 1 {
			return nil, fmt.Errorf("line %d: a case expects either an error, or else at least one other thing", c.line)
		}
	}
	return cases, nil
}

func isBlankOrComment(line string) bool { return line == "" || strings.HasPrefix(line, "#") }

// tidy leaves one space between words, and none at the ends.
func tidy(line string) string { return strings.Join(strings.Fields(line), " ") }

// tidyLines returns those that are not blank.
func tidyLines(text string) (lines []string) {
	for line := range strings.Lines(text) {
		if tidied := tidy(line); tidied != "" {
			lines = append(lines, tidied)
		}
	}
	return lines
}

// fileName is the one that positions give.
const fileName = "case.ir"

// text returns the program as a whole file of IR.
func (c *testCase) text() string {
	var declarations, main strings.Builder
	into := &main
	for i, line := range c.source {
		keyword, _, _ := strings.Cut(line, " ")
		switch {
		case isBlankOrComment(line):
		case slices.Contains([]string{"var", "primitive", "machine", "postmortem", "data"}, keyword):
			fmt.Fprintln(&declarations, line)
		case keyword == "routine":
			into = &declarations
			fmt.Fprintln(into, line)
		case line == "end":
			fmt.Fprintln(into, line)
			into = &main
		default:
			statement, copies := repetition(line)
			into.WriteString(strings.Repeat(fmt.Sprintf("%s @%d:1\n", statement, i+1), copies))
		}
	}
	return fmt.Sprintf("ir 1\nfile %q\n%sroutine main()\n%send\n", fileName, &declarations, &main)
}

// repetition takes apart a line such as "500 times: x = x + y". Any other is one copy of itself.
func repetition(line string) (statement string, copies int) {
	count, statement, _ := strings.Cut(line, " times: ")
	copies, err := strconv.Atoi(count)
	if err != nil {
		return line, 1
	}
	return statement, copies
}
