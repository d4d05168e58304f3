package workbench

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// A view is an answer of debug's, as the page reads it.
type view struct {
	Moment    moment
	State     string
	Line      int
	Page      string
	Order     string
	Variables []variable
	Assembly  []line
}

// values writes the variables that are named, with a star on those that have changed.
func (v view) values(names ...string) string {
	var all []string
	for _, top := range v.Variables {
		for _, x := range append(top.Elements, top) {
			if !slices.Contains(names, x.Name) {
				continue
			}
			text := x.Name + "=" + x.Value
			if x.Changed {
				text += "*"
			}
			all = append(all, text)
		}
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func askDebugger[A any](t *testing.T, method string, q any) (answer A) {
	t.Helper()
	body, _ := json.Marshal(q)
	reply, err := Answer(t.Context(), method, body)
	if err != nil || strings.Contains(string(reply), `"refused":true`) {
		t.Fatalf("%v %s", err, reply)
	}
	if err := json.Unmarshal(reply, &answer); err != nil {
		t.Fatal(err)
	}
	return answer
}

// press makes a move from where the last one ended.
func (q *debugQuestion) press(t *testing.T, move string) view {
	t.Helper()
	q.Move = move
	v := askDebugger[view](t, "debug", q)
	q.From = v.Moment
	q.Since = v.Moment
	return v
}

func onEachMachine(t *testing.T, j job, test func(*testing.T, *debugQuestion)) {
	for _, model := range autocode.Models() {
		j.Machine = model.Name
		t.Run(model.Name, func(t *testing.T) { test(t, &debugQuestion{job: j}) })
	}
}

const squares = `chapter 0
a -> 200
x = 0.5
i = 1(1)3
x = x + i
a(i+150) = x
repeat
end
close
`

func TestContinueShowsEachPass(t *testing.T) {
	onEachMachine(t, job{Dialect: "mercury", Source: squares}, func(t *testing.T, q *debugQuestion) {
		q.Lines = []int{6}
		for _, want := range []string{"i=1* x=1.5*", "a151=1.5* i=2* x=3.5*", "a152=3.5* i=3* x=6.5*"} {
			v := q.press(t, "continue")
			got := v.values("i", "x", "a151", "a152")
			if v.State != atBreakpoint || v.Line != 6 || got != want {
				t.Errorf("got %s at line %d with %s; want %s", v.State, v.Line, got, want)
			}
		}
		if v := q.press(t, "continue"); v.State != ended {
			t.Errorf("got %s", v.State)
		}
	})
}

func TestContinuePassesHalts(t *testing.T) {
	for dialect, source := range map[string]string{
		"mercury": "x = 1\nhalt\nx = 2\nhalt\nx = 3\nend\n",
		"mark1":   "1 v1 = 1\nH\nv1 = 2\nH\nv1 = 3\nH\n(j1)\n",
	} {
		onEachMachine(t, job{Dialect: dialect, Source: source}, func(t *testing.T, q *debugQuestion) {
			q.Lines = []int{3}
			for _, want := range []string{"halted 2 1", "breakpoint 3 1", "halted 4 2"} {
				v := q.press(t, "continue")
				if got := fmt.Sprint(v.State, " ", v.Line, " ", v.Variables[0].Value); got != want {
					t.Errorf("%s: got %s, want %s", dialect, got, want)
				}
			}
			if v := q.press(t, "continue"); v.Variables[0].Value != "3" {
				t.Errorf("%s: got %v", dialect, v.Variables)
			}
		})
	}
}

func TestALineOfSeveralStatementsStopsOnceAPass(t *testing.T) {
	j := job{Dialect: "whirlwind", Source: "x = 0,\n1 x = x + 1, y = x - 2.5, CP 1,\nSTOP"}
	onEachMachine(t, j, func(t *testing.T, q *debugQuestion) {
		q.Lines = []int{2}
		for _, want := range []string{"x=0", "x=1*", "x=2*", "x=3*"} {
			if got := q.press(t, "continue").values("x"); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	})
}

func TestNoVariableIsSeenHalfStored(t *testing.T) {
	q := &debugQuestion{job: job{Dialect: "whirlwind", Machine: "whirlwind", Source: "x = 1000.5,\nx = -0.375,\nSTOP"}, Lines: []int{2}}
	v := q.press(t, "continue")
	for v.Line == 2 {
		if got := v.Variables[0].Value; got != "1000.5" {
			t.Fatalf("before %s, x is %s", v.Order, got)
		}
		for _, l := range v.Assembly {
			if l.Next && !strings.HasPrefix(v.Order, l.Address) {
				t.Errorf("the next order is %s, but %v is marked", v.Order, l)
			}
		}
		v = q.press(t, "order")
	}
	if got := v.values("x"); got != "x=-0.375*" {
		t.Errorf("got %s", got)
	}
}

func TestALongRunIsReplayedToTheSamePlace(t *testing.T) {
	source := "x = 0,\n1 x = x + 1, y = x - 2999.5, CP 1,\nx = x + x,\nSTOP"
	q := &debugQuestion{job: job{Dialect: "whirlwind", Machine: "whirlwind", Source: source}, Lines: []int{3}}
	if v := q.press(t, "continue"); v.Moment.Orders < lookBack {
		t.Fatalf("%d orders are too few for this test", v.Moment.Orders)
	}
	if got := q.press(t, "statement").values("x", "y"); got != "x=6000* y=0.5" {
		t.Errorf("got %s", got)
	}
}

func TestAssemblyAndItsTape(t *testing.T) {
	const text = "\n.machine whirlwind\n.org 100\n.start go\ngo: ao n\nao n\nsi 0\nn: +5\n"
	q := &debugQuestion{job: job{Kind: assemblyKind, Source: text}, Lines: []int{5, 7}}
	if v := q.press(t, "continue"); v.Line != 5 || v.Moment.Orders != 0 {
		t.Errorf("passed the first line, for line %d", v.Line)
	}
	v := q.press(t, "continue")
	if n := v.Assembly[7]; n.Word != "0.00007" || !n.Altered {
		t.Errorf("got %v", n)
	}

	p, _ := q.compile(t.Context())
	q = &debugQuestion{job: job{Kind: tapeKind, Tape: p.Tape()}, Addresses: []string{v.Assembly[5].Address}}
	v = q.press(t, "continue")
	holdsSix := slices.ContainsFunc(v.Assembly, func(l line) bool { return l.Word == "0.00006" })
	if v.State != atBreakpoint || v.Moment.Orders != 1 || !holdsSix {
		t.Errorf("got %+v", v)
	}
	if !slices.ContainsFunc(v.Assembly, func(l line) bool { return l.Word == "0.00000" && l.Address == "0146" }) {
		t.Error("the order to stop is not listed")
	}
}

func TestBreakableLines(t *testing.T) {
	j := job{Dialect: "whirlwind", Machine: "mercury", Source: "# unused\nx = 1,\n\ny = 2, PRINT y.\nSTOP"}
	if got := askDebugger[struct{ Lines []int }](t, "breakable", j).Lines; !slices.Equal(got, []int{2, 4, 5}) {
		t.Errorf("got %v", got)
	}
}

func TestBadDebugQuestions(t *testing.T) {
	const program = `{"dialect": "whirlwind", "machine": "whirlwind", "source": "STOP", `
	for _, rest := range []string{`"move": "leap"}`, `"from": {"orders": -1}}`, `"since": {"orders": 9}}`, `"addresses": ["77777"]}`, `"addresses": ["x"]}`} {
		if _, err := Answer(t.Context(), "debug", []byte(program+rest)); err == nil {
			t.Errorf("%s was accepted", rest)
		}
	}
}

// Every example, stepped into and then continued, must print what it does when it is run.
func TestExamplesContinueToTheirPages(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	for _, e := range autocode.Examples() {
		dialect, _ := autocode.Dialect(e.Dialect)
		q := &debugQuestion{job: job{Dialect: e.Dialect, Machine: dialect.Home, Source: string(e.Source.Data), Debug: true}}
		if e.Data != nil {
			q.Data = string(e.Data.Data)
		}
		q.press(t, "statement")
		v := q.press(t, "continue")
		want := askDebugger[view](t, "run", q.job).Page
		if v.Page != want || len(v.Variables) == 0 {
			t.Errorf("%s: %s with %d variables, and printed\n%s", e.Source.Name, v.State, len(v.Variables), v.Page)
		}
	}
}

func TestABareTapeStopsAtAnAddressThatItLists(t *testing.T) {
	onEachMachine(t, job{Dialect: "mercury", Source: squares}, func(t *testing.T, q *debugQuestion) {
		q.Lines = []int{6}
		inSource := q.press(t, "continue")
		p, _ := q.debugProgram(t.Context())
		next := inSource.Assembly[slices.IndexFunc(inSource.Assembly, func(l line) bool { return l.Next })]

		bare := &debugQuestion{job: job{Kind: tapeKind, Tape: p.Tape()}, Addresses: []string{next.Address}}
		v := bare.press(t, "continue")
		isListed := slices.ContainsFunc(v.Assembly, func(l line) bool { return l.Next && l.Word == next.Word })
		if v.Moment != inSource.Moment || !isListed {
			t.Errorf("stopped at %v, not %v; listed: %v", v.Moment, inSource.Moment, isListed)
		}
	})
}

func TestAFaultEndsAtItsLine(t *testing.T) {
	onEachMachine(t, job{Dialect: "mercury", Source: "x = -4\ny = φ sqrt(x)\nx = 1\nend\n"}, func(t *testing.T, q *debugQuestion) {
		for range 2 {
			v := q.press(t, "continue")
			if v.State != ended || v.Line != 2 || !strings.HasPrefix(v.values("x"), "x=-4") {
				t.Errorf("got %s at line %d with %s", v.State, v.Line, v.values("x"))
			}
		}
	})
}
