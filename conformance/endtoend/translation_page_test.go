package endtoend

// These tests keep the programs and the figures of docs/translation.md true.

import (
	"fmt"
	"html"
	"path"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

const translationPage = "docs/translation.md"

func titleOf(t *testing.T, dialect string) string {
	d, err := autocode.Dialect(dialect)
	if err != nil {
		t.Fatal(err)
	}
	return d.Title
}

func TestTranslationPageShowsOneProgram(t *testing.T) {
	source, data := tpk(t, "mark1")
	heads := "<th>" + titleOf(t, "mark1") + "</th>"
	cells := preformattedCell(string(source.Data))
	for _, to := range autocode.TranslationTargets() {
		if to != "mark1" {
			heads += "<th>" + titleOf(t, to) + "</th>"
			cells += preformattedCell(sameValues(t, to, source, data))
		}
	}
	keepTrue(t, translationPage, "tpk", "<table>\n<tr>"+heads+"</tr>\n<tr valign=\"top\">\n"+cells+"</tr>\n</table>\n")
}

// preformattedCell leaves out blank lines, which would end the table in Markdown.
func preformattedCell(program string) string {
	return "<td><pre>\n" + html.EscapeString(strings.Join(filledLines(program), "")) + "</pre></td>\n"
}

func filledLines(text string) (lines []string) {
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) != "" {
			lines = append(lines, line)
		}
	}
	return lines
}

func TestTranslationPageCountsLines(t *testing.T) {
	table := "| Example | Lines |"
	for _, to := range autocode.TranslationTargets() {
		table += " " + titleOf(t, to) + " |"
	}
	table += "\n|---|--:|" + strings.Repeat("--:|", len(autocode.TranslationTargets())) + "\n"
	for _, example := range autocode.Examples() {
		table += rowOfLineCounts(t, example) + "\n"
	}
	keepTrue(t, translationPage, "lines", table)
}

// rowOfLineCounts counts the lines of an example with its data, and those of each translation.
func rowOfLineCounts(t *testing.T, example autocode.Example) string {
	lines, dataLines := len(filledLines(string(example.Source.Data))), 0
	if example.Data != nil {
		dataLines = len(filledLines(string(example.Data.Data)))
	}
	name := path.Base(example.Source.Name)
	row := fmt.Sprintf("| [%s](examples/%s/%s) | %d |", name, example.Dialect, name, lines+dataLines)
	growth := func(out int) string { return fmt.Sprintf("%d (%.1f)", out, float64(out)/float64(lines+dataLines)) }
	for _, to := range autocode.TranslationTargets() {
		if to == example.Dialect {
			row += " *" + growth(linesWhenTidied(t, example)+dataLines) + "* |"
			continue
		}
		result, err := translate(t, to, example.Source, example.Data)
		if err != nil {
			row += " refused |"
			continue
		}
		row += " " + growth(len(filledLines(result.Text))) + " |"
	}
	return row
}

func linesWhenTidied(t *testing.T, example autocode.Example) int {
	const mostGrowth = 1.2
	result, err := translate(t, example.Dialect, example.Source, nil)
	if err != nil {
		t.Fatal(err)
	}
	before, after := len(filledLines(string(example.Source.Data))), len(filledLines(result.Text))
	if float64(after) > mostGrowth*float64(before) {
		t.Errorf("%s has %d lines, and %d when it is tidied", example.Source.Name, before, after)
	}
	return after
}

func TestSimpsonIsShort(t *testing.T) {
	const mostLines = 30
	check := func(t *testing.T, source autocode.File) {
		for _, to := range []string{"whirlwind", "mercury"} {
			if got := sameValues(t, to, source, nil); len(filledLines(got)) > mostLines {
				t.Errorf("want at most %d lines, got\n%s", mostLines, got)
			}
		}
	}
	t.Run("ours", func(t *testing.T) { check(t, readFile(t, "docs/examples/unicode/ellipse.uni")) })
	t.Run("the manual's", func(t *testing.T) { check(t, period(t, "../acceptance/simpson-functions.uni")) })
}
