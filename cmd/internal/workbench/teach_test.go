package workbench

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// lookUp asks a question as the page does, and reads the answer into an A.
func lookUp[A any](t *testing.T, method string, q any) (answer A) {
	t.Helper()
	body, err := json.Marshal(q)
	if err != nil {
		t.Fatal(err)
	}
	text, err := Answer(t.Context(), method, body)
	if err != nil {
		t.Fatal(err)
	}
	err = json.Unmarshal(text, &answer)
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestTokensArePlacedAsABrowserCounts(t *testing.T) {
	type token struct {
		Start, End int
		Kind       string
	}
	for _, c := range []struct {
		job  job
		want token // on the second line
	}{
		{job{Dialect: "whirlwind", Source: "x = 1,\nPRINT x. STOP"}, token{0, 5, "keyword"}},
		{job{Dialect: "mercury", Source: "x = 1\ny = 2 // 𝑥\n"}, token{6, 11, "comment"}},
		{job{Kind: assemblyKind, Machine: "whirlwind", Source: "\n  ca 40"}, token{2, 4, "keyword"}},
		{job{Kind: assemblyKind, Machine: "mercury", Source: ".machine whirlwind\n  ca 40"}, token{2, 4, "keyword"}},
	} {
		got := lookUp[map[int][]token](t, "tokens", c.job)[1]
		if !slices.Contains(got, c.want) {
			t.Errorf("%q has %v, without %v", c.job.Source, got, c.want)
		}
	}
}

func TestEveryDialectAndMachineHasItsCard(t *testing.T) {
	var jobs []job
	for _, e := range autocode.Examples() {
		jobs = append(jobs, job{Dialect: e.Dialect})
	}
	for _, m := range autocode.Models() {
		jobs = append(jobs, job{Kind: assemblyKind, Machine: m.Name})
	}
	for _, j := range jobs {
		card := lookUp[struct{ Sections []struct{ Notes []note } }](t, "card", j)
		if card.Sections[0].Notes[0].Example == "" {
			t.Errorf("the card of %s%s starts with no example", j.Dialect, j.Machine)
		}
	}
}

type explained struct{ Words []word }

func TestWordsAreExplainedOnTheirLineAlone(t *testing.T) {
	q := wordsQuestion{job{Dialect: "whirlwind", Source: "x = 1,\nPRINT x.\nSTOP"}, 1}
	words := lookUp[explained](t, "words", q).Words
	if words[0].span != (span{0, 5}) || !strings.HasPrefix(words[0].Notes[0].Form, "PRINT") {
		t.Errorf("the first word is %v", words[0])
	}
	if strings.Contains(fmt.Sprint(words), "STOP") {
		t.Errorf("another line is explained: %v", words)
	}
}

func TestANameIsTracedToItsDefinition(t *testing.T) {
	q := wordsQuestion{job{Kind: assemblyKind, Machine: "whirlwind", Source: "\nagain: ca 40\n sp again"}, 2}
	got := fmt.Sprint(lookUp[explained](t, "words", q).Words)
	if !strings.Contains(got, "A label, first defined on line 2") {
		t.Errorf("the line is explained as %s", got)
	}
}

// The code pane asks about one line at a time, with no .machine before it.
func TestCompiledOrdersAreExplainedAlone(t *testing.T) {
	for _, m := range autocode.Models() {
		j := job{Dialect: "whirlwind", Machine: m.Name, Source: "x = 3,\ny = x + x,\nPRINT y. STOP"}
		listing := lookUp[struct{ Assembly []line }](t, "build", j).Assembly
		orders := 0
		for _, l := range listing {
			if l.From != 2 {
				continue
			}
			orders++
			q := wordsQuestion{job: job{Kind: assemblyKind, Machine: m.Name, Source: l.Text}}
			words := lookUp[explained](t, "words", q).Words
			if len(words) == 0 || words[0].Notes[0].Source == "" {
				t.Errorf("on %s, %q is explained as %v", m.Name, l.Text, words)
			}
		}
		if orders == 0 {
			t.Errorf("on %s, the sum has no orders", m.Name)
		}
	}
}

func TestPrintedNumbersAreRead(t *testing.T) {
	for _, c := range []struct{ dialect, printed, want string }{
		{"whirlwind", "d|¹=+.25000000+02 e=-.50000000+00", "[4 17 25][20 33 -0.5]"},
		{"mercury", "J0 𝑥 1.5", "[6 9 1.5]"},
		{"unicode", "X = 1.75000000(-2)", "[4 18 0.0175]"},
		{"mark1", "-.2500000000 ", "[0 12 -0.25]"},
		{"mark1", "no number", ""},
	} {
		got := ""
		for _, w := range lookUp[explained](t, "numbers", numbersQuestion{c.dialect, c.printed}).Words {
			reading := strings.Fields(w.Notes[0].Form)
			got += fmt.Sprintf("[%d %d %s]", w.Start, w.End, reading[len(reading)-1])
		}
		if got != c.want {
			t.Errorf("%q is read as %s, want %s", c.printed, got, c.want)
		}
	}
}

func TestEachStepOfTheLessonIsDoneByItsLineAndNoSooner(t *testing.T) {
	dialect, err := autocode.Dialect(firstProgram.Dialect)
	if err != nil {
		t.Fatal(err)
	}
	isDone := func(step lessonStep, source, machine string) bool {
		j := job{Dialect: dialect.Name, Machine: machine, Source: source}
		page := lookUp[struct{ Page string }](t, "run", j).Page
		return regexp.MustCompile(step.Typed).MatchString(source) && regexp.MustCompile(step.Printed).MatchString(page)
	}
	source := firstProgram.Source
	for i, step := range firstProgram.Steps {
		if step.Line != "" {
			if isDone(step, source, dialect.Home) {
				t.Errorf("step %d is done before it is taken", i+1)
			}
			source = strings.Replace(source, "\n"+step.Above, "\n"+step.Line+"\n"+step.Above, 1)
		}
		for _, m := range autocode.Models() {
			if !isDone(step, source, m.Name) {
				t.Errorf("on %s, step %d is not done by\n%s", m.Name, i+1, source)
			}
		}
	}
}
