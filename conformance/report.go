package conformance

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"
)

// Count returns how many of the trials have a verdict.
func Count(trials []Trial, v Verdict) (n int) {
	for _, t := range trials {
		if t.Verdict == v {
			n++
		}
	}
	return n
}

// Summary returns each failure, and then a table of passes by dialect and machine.
func Summary(trials []Trial) string {
	var b strings.Builder
	for _, t := range trials {
		if t.Verdict == Failed {
			indented := strings.ReplaceAll(t.Detail, "\n", "\n    ")
			fmt.Fprintf(&b, "FAIL %s on %s (%s:%d)\n    %s\n\n", t.Case.Name, t.Machine, t.Case.File, t.Case.Line, indented)
		}
	}
	writeTable(&b, trials)
	if passes := passesByKind(trials); passes != nil {
		fmt.Fprintf(&b, "\nPassed by running: %d; by a refusal: %d; by a fault: %d", passes[soundCase], passes[refusalCase], passes[faultCase])
	}
	fmt.Fprintf(&b, "\n%d passed, %d failed, %d skipped\n", Count(trials, Passed), Count(trials, Failed), Count(trials, Skipped))
	return b.String()
}

// writeTable gives a row to each dialect that was tried, and a column to each machine.
func writeTable(w io.Writer, trials []Trial) {
	type cell struct{ dialect, machine string }
	cells := map[cell][]Trial{}
	var rows, columns []string
	for _, t := range trials {
		at := cell{t.Case.Dialect, t.Machine}
		cells[at] = append(cells[at], t)
		rows = append(rows, at.dialect)
		columns = append(columns, at.machine)
	}
	rows, columns = distinct(rows), distinct(columns)

	const gap = 3 // spaces between columns
	table := tabwriter.NewWriter(w, 0, 0, gap, ' ', 0)
	fmt.Fprintln(table, "\t"+strings.Join(columns, "\t"))
	for _, dialect := range rows {
		fmt.Fprint(table, dialect)
		for _, machine := range columns {
			fmt.Fprint(table, "\t", score(cells[cell{dialect, machine}]))
		}
		fmt.Fprintln(table)
	}
	table.Flush()
}

// distinct sorts some names, and keeps each once.
func distinct(names []string) []string {
	slices.Sort(names)
	return slices.Compact(names)
}

// score gives the passes out of the trials that were not skipped, such as "9/10".
func score(trials []Trial) string {
	if len(trials) == 0 {
		return "-"
	}
	return fmt.Sprintf("%d/%d", Count(trials, Passed), len(trials)-Count(trials, Skipped))
}

// JSON returns the totals and every trial.
func JSON(trials []Trial) []byte {
	type result struct {
		Case     string   `json:"case"`
		Dialect  string   `json:"dialect"`
		Machine  string   `json:"machine"`
		Sections []string `json:"sections"`
		Verdict  Verdict  `json:"verdict"`
		Detail   string   `json:"detail,omitempty"`
	}
	results := []result{}
	for _, t := range trials {
		sections := append([]string{}, t.Case.Sections...) // never nil, which would be written as null
		results = append(results, result{t.Case.Name, t.Case.Dialect, t.Machine, sections, t.Verdict, t.Detail})
	}
	report := map[string]any{"results": results}
	for _, v := range []Verdict{Passed, Failed, Skipped} {
		report[string(v)] = Count(trials, v)
	}
	if passes := passesByKind(trials); passes != nil {
		report["passed_by_kind"] = passes
	}
	text, _ := json.MarshalIndent(report, "", "  ")
	return append(text, '\n')
}

// JUnit returns the trials as the XML that CI servers read.
func JUnit(trials []Trial) []byte {
	type note struct {
		Message string `xml:"message,attr"`
		Text    string `xml:",chardata"`
	}
	type testcase struct {
		Class   string `xml:"classname,attr"`
		Name    string `xml:"name,attr"`
		Seconds string `xml:"time,attr"`
		Failure *note  `xml:"failure"`
		Skipped *note  `xml:"skipped"`
	}
	type testsuite struct {
		Name     string     `xml:"name,attr"`
		Tests    int        `xml:"tests,attr"`
		Failures int        `xml:"failures,attr"`
		Skipped  int        `xml:"skipped,attr"`
		Cases    []testcase `xml:"testcase"`
	}
	type testsuites struct {
		Suite testsuite `xml:"testsuite"`
	}
	suite := testsuite{Name: "conformance", Tests: len(trials), Failures: Count(trials, Failed), Skipped: Count(trials, Skipped)}
	for _, t := range trials {
		c := testcase{Class: t.Case.Dialect + "." + t.Machine, Name: t.Case.Name, Seconds: fmt.Sprintf("%.3f", t.Time.Seconds())}
		firstLine, _, _ := strings.Cut(t.Detail, "\n")
		switch t.Verdict {
		case Failed:
			c.Failure = &note{firstLine, t.Detail}
		case Skipped:
			c.Skipped = &note{Message: firstLine}
		}
		suite.Cases = append(suite.Cases, c)
	}
	text, _ := xml.MarshalIndent(testsuites{Suite: suite}, "", "  ")
	return []byte(xml.Header + string(text) + "\n")
}

// Coverage lists each section with the cases that come from it, and returns those that have none.
func (s *Suite) Coverage() (report string, uncovered []string) {
	sections := slices.Clone(s.Sections)
	cases := map[string][]string{} // their names, by section
	for _, c := range s.Cases {
		for _, name := range c.Sections {
			isListed := slices.ContainsFunc(sections, func(s Section) bool { return s.Name == name })
			if !isListed {
				sections = append(sections, Section{Name: name})
			}
			cases[name] = append(cases[name], c.Name)
		}
	}
	var b strings.Builder
	for _, section := range sections {
		if cases[section.Name] == nil {
			uncovered = append(uncovered, section.Name)
			cases[section.Name] = []string{"NO CASE"}
		}
		heading := strings.TrimSpace(section.Name + "  " + section.Title)
		fmt.Fprintf(&b, "%s\n    %s\n", heading, strings.Join(cases[section.Name], ", "))
	}
	fmt.Fprintf(&b, "\n%d sections, %d without a case\n", len(sections), len(uncovered))
	return b.String(), uncovered
}
