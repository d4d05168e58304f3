package conformance

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode"
)

// Record returns the text of a file of cases, with what is expected filled in for each of
// those given that is in the file and does not yet say.
func Record(ctx context.Context, file, text string, cases []*Case) (string, error) {
	lines := strings.SplitAfter(endLine(text), "\n")
	// From the last case to the first, so that the line numbers of those still to come stay true.
	for _, c := range slices.Backward(cases) {
		if c.File != file || c.expects() {
			continue
		}
		o, err := c.run(ctx, c.lastMachine())
		if err != nil {
			return "", fmt.Errorf("%s:%d: %v", file, c.Line, err)
		}
		lines = slices.Insert(lines, c.lastLine, c.partsFor(o))
	}
	return strings.Join(lines, ""), nil
}

// endLine returns a text that ends in a newline.
func endLine(text string) string { return strings.TrimSuffix(text, "\n") + "\n" }

// partsFor writes the parts that expect an outcome.
func (c *Case) partsFor(o outcome) string {
	text := diagnosticsPart("error", o.errors) + diagnosticsPart("fault", o.fault)
	values := valuesOn(c.inUsualNotation(o.page))
	switch {
	case values != nil && !c.printsOnlyText():
		text += "-- values --\n"
		for _, v := range values {
			text += fmt.Sprintln(v)
		}
	case text == "":
		text = endLine("-- page --\n" + tidy(o.page))
	}
	return text
}

// diagnosticsPart gives each one's line and cause, but not the advice after its semicolon.
func diagnosticsPart(name string, diagnostics autocode.Diagnostics) string {
	if len(diagnostics) == 0 {
		return ""
	}
	text := "-- " + name + " --\n"
	for _, d := range diagnostics {
		if d.Pos.Line != 0 {
			text += fmt.Sprintf("%d: ", d.Pos.Line)
		}
		cause, _, _ := strings.Cut(d.Message, ";")
		text += cause + "\n"
	}
	return text
}
