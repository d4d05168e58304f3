package syntax

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/source"
)

func TestExplainRewordsOnlyRefusedLines(t *testing.T) {
	file := &source.File{Name: "f", Text: "π = a ** 2\nb = ? ; not **\nc = d ** 3\n"}
	habits := []Habit{{`(\w) (?P<at>\*\*) (\d)`, "write ${1}^${3}"}, {`\*\*`, "no"}}
	code := func(line string) string { return strings.Split(line, ";")[0] }

	var r Report
	r.Errorf(LineStart("f", 1), "unexpected *")
	r.Errorf(LineStart("f", 1), "unexpected * again")
	r.Errorf(LineStart("f", 2), "unexpected ?")
	r.Warnf(LineStart("f", 3), "d has no value")
	r.Explain(habits, code, file)

	var got []string
	for _, d := range r.Diagnostics(file) {
		got = append(got, fmt.Sprintf("%d:%d %s", d.Pos.Line, d.Pos.Col, d.Message))
	}
	want := []string{"1:7 write a^2", "2:1 unexpected ?", "3:1 d has no value"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestExplainAFullReport(t *testing.T) {
	const lines = 2 * source.MaxErrors
	file := &source.File{Name: "f", Text: strings.Repeat("x += 1\n", lines)}
	var r Report
	for line := range lines {
		r.Errorf(LineStart("f", line+1), "unexpected +")
	}
	r.Explain([]Habit{{`\+=`, "write x = x + 1"}}, strings.TrimSpace, file)

	d := r.Diagnostics(file)
	if d[0].Message != "write x = x + 1" || !strings.HasPrefix(d[len(d)-1].Message, "more than") {
		t.Errorf("got %v", d)
	}
}
