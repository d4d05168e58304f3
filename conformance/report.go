package conformance

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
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
	var dialects, machines []string
	cells := map[[2]string][]Trial{}
	for _, t := range trials {
		if t.Verdict == Failed {
			fmt.Fprintf(&b, "FAIL %s on %s (%s:%d)\n    %s\n\n", t.Case.Name, t.Machine, t.Case.File, t.Case.Line, strings.ReplaceAll(t.Detail, "\n", "\n    "))
		}
		if !slices.Contains(dialects, t.Case.Dialect) {
			dialects = append(dialects, t.Case.Dialect)
		}
		if !slices.Contains(machines, t.Machine) {
			machines = append(machines, t.Machine)
		}
		cells[[2]string{t.Case.Dialect, t.Machine}] = append(cells[[2]string{t.Case.Dialect, t.Machine}], t)
	}
	slices.Sort(dialects)
	slices.Sort(machines)
	table := tabwriter.NewWriter(&b, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "\t"+strings.Join(machines, "\t"))
	for _, dialect := range dialects {
		row := dialect
		for _, machine := range machines {
			if cell := cells[[2]string{dialect, machine}]; cell == nil {
				row += "\t-"
			} else {
				row += fmt.Sprintf("\t%d/%d", Count(cell, Passed), len(cell)-Count(cell, Skipped))
			}
		}
		fmt.Fprintln(table, row)
	}
	table.Flush()
	fmt.Fprintf(&b, "\n%d passed, %d failed, %d skipped\n", Count(trials, Passed), Count(trials, Failed), Count(trials, Skipped))
	return b.String()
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
		results = append(results, result{t.Case.Name, t.Case.Dialect, t.Machine, append([]string{}, t.Case.Sections...), t.Verdict, t.Detail})
	}
	text, _ := json.MarshalIndent(map[Verdict]any{
		Passed: Count(trials, Passed), Failed: Count(trials, Failed), Skipped: Count(trials, Skipped), "results": results,
	}, "", "  ")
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
	suite := testsuite{Name: "conformance", Tests: len(trials), Failures: Count(trials, Failed), Skipped: Count(trials, Skipped)}
	for _, t := range trials {
		c := testcase{Class: t.Case.Dialect + "." + t.Machine, Name: t.Case.Name, Seconds: fmt.Sprintf("%.3f", t.Time.Seconds())}
		switch first, _, _ := strings.Cut(t.Detail, "\n"); t.Verdict {
		case Failed:
			c.Failure = &note{first, t.Detail}
		case Skipped:
			c.Skipped = &note{Message: first}
		}
		suite.Cases = append(suite.Cases, c)
	}
	text, _ := xml.MarshalIndent(struct {
		XMLName xml.Name  `xml:"testsuites"`
		Suite   testsuite `xml:"testsuite"`
	}{Suite: suite}, "", "  ")
	return []byte(xml.Header + string(text) + "\n")
}

// Coverage lists each section with the cases that come from it, and returns those that have none.
func (s *Suite) Coverage() (report string, uncovered []string) {
	sections, cases := slices.Clone(s.Sections), map[string][]string{}
	for _, c := range s.Cases {
		for _, name := range c.Sections {
			if cases[name] == nil && !slices.ContainsFunc(sections, func(s Section) bool { return s.Name == name }) {
				sections = append(sections, Section{Name: name})
			}
			cases[name] = append(cases[name], c.Name)
		}
	}
	var b strings.Builder
	for _, section := range sections {
		if cases[section.Name] == nil {
			uncovered, cases[section.Name] = append(uncovered, section.Name), []string{"NO CASE"}
		}
		fmt.Fprintf(&b, "%s\n    %s\n", strings.TrimSpace(section.Name+"  "+section.Title), strings.Join(cases[section.Name], ", "))
	}
	fmt.Fprintf(&b, "\n%d sections, %d without a case\n", len(sections), len(uncovered))
	return b.String(), uncovered
}
