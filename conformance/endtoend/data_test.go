package endtoend

import (
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// Each of these prints every number that it can read.
var (
	mercuryEcho = text("echo.mer", "1) read (x)\nprint (x) 3, 5\njump 1\nend\n")
	markOneEcho = text("echo.mk1", "1 *v1 = I\nj1\n(j1)\n")
)

// fed runs a program with data, and returns its page and all that was said, or the error.
func fed(t *testing.T, o autocode.Options, program, data autocode.File, asTape bool) (page string, said error) {
	t.Helper()
	var printed strings.Builder
	running := autocode.RunOptions{Page: &printed}
	if asTape {
		running.Data = &data
	} else {
		o.Data = &data
	}
	p, err := autocode.Compile(t.Context(), o, program)
	if err != nil {
		return "", err
	}
	if asTape {
		p = bare(t, p)
	}
	result, err := p.Run(t.Context(), running)
	if err != nil {
		return "", err
	}
	return printed.String(), append(p.Warnings, result.Report...)
}

// everyWayIn runs a test with data carried in the program, in the reader, and given to an object tape.
func everyWayIn(t *testing.T, dataPhase bool, test func(t *testing.T, feed func(program, data autocode.File) (string, error))) {
	everywhere(t, func(t *testing.T, machine string) {
		for _, way := range []string{"carried", "reader", "tape"} {
			o := autocode.Options{Machine: machine, UseReader: way == "reader", DataPhase: dataPhase && way != "carried"}
			t.Run(way, func(t *testing.T) {
				test(t, func(program, data autocode.File) (string, error) { return fed(t, o, program, data, way == "tape") })
			})
		}
	})
}

func TestTablesAndExponentsAreReadAsPlainNumbers(t *testing.T) {
	slow(t)
	everyWayIn(t, false, func(t *testing.T, feed func(program, data autocode.File) (string, error)) {
		for _, program := range []autocode.File{mercuryEcho, markOneEcho} {
			want, _ := feed(program, text("plain", "1.5 2 0.25 400"))
			if !strings.Contains(want, "1.5") || !strings.Contains(want, "400") {
				t.Fatalf("%s printed %q", program.Name, want)
			}
			for _, data := range []autocode.File{
				text("columns.csv", "1.5,2\n0.25,400\n"),
				text("continental.csv", "width;height\r\n1,5;2\r\n2,5E-01;400\r\n"),
				text("exponent.txt", "1.5 2e0\n2.5E-01 4E+2"),
			} {
				page, said := feed(program, data)
				hasHeading := data.Name == "continental.csv"
				if page != want || matches(said, "continental.csv:1:1: warning: .*heading") != hasHeading {
					t.Errorf("%s with %s printed %q, not %q: %v", program.Name, data.Name, page, want, said)
				}
			}
		}
	})
}

func TestExponentsAfterTheProgram(t *testing.T) {
	everywhere(t, func(t *testing.T, machine string) {
		for _, program := range []autocode.File{text("p.mer", string(mercuryEcho.Data)+"->\n"), markOneEcho} {
			want, _ := withData(t, machine, false, text(program.Name, string(program.Data)+"0.25 400\n"), "")
			page, _ := withData(t, machine, false, text(program.Name, string(program.Data)+"2.5E-01 4e2\n"), "")
			if page != want || !strings.Contains(page, "400") {
				t.Errorf("%s printed %q, not %q", program.Name, page, want)
			}
		}
	})
}

func TestExponentsOnADataTape(t *testing.T) {
	for _, model := range autocode.Models() {
		frames, err := model.PunchText("2.5e-1 4e2\n")
		if err != nil {
			t.Fatal(err)
		}
		for _, machine := range autocode.Machines() {
			page, said := fed(t, autocode.Options{Machine: machine}, mercuryEcho, autocode.File{Name: "tape", Data: frames}, true)
			if !strings.Contains(page, "0.25000") || !strings.Contains(page, "400.0") {
				t.Errorf("%s reads a tape of %s's as %q: %v", machine, model.Name, page, said)
			}
		}
	}
}

func TestBadDataIsNamed(t *testing.T) {
	slow(t)
	everyWayIn(t, false, func(t *testing.T, feed func(program, data autocode.File) (string, error)) {
		for _, c := range []struct{ name, text, said string }{
			{"word.txt", "1 2\n3e0 4\n5 six seven\n", `word.txt:3:3: \w+: "six"`},
			{"word.csv", "1;2\n3,5;six\n", `word.csv:2:5: \w+: "six" at row 2, column 2`},
		} {
			_, said := feed(mercuryEcho, text(c.name, c.text))
			saidOnce := said != nil && strings.Count(said.Error(), `"six"`) == 1
			if !matches(said, c.said) || !matches(said, "error: bad data") || !saidOnce {
				t.Errorf("%s: got %v", c.name, said)
			}
		}
		page, said := feed(markOneEcho, text("gap.csv", "1,2\n,4\n"))
		if page != "" || !matches(said, "gap.csv:2:1: error: row 2, column 1 is empty") {
			t.Errorf("an empty cell: got %q, %v", page, said)
		}
	})
}

func TestOnlyTheWordThatWasReadIsBlamed(t *testing.T) {
	o := autocode.Options{UseReader: true}
	carrying := text("p.mer", string(mercuryEcho.Data)+"->\n1 two\n")
	_, said := fed(t, o, carrying, text("data", "three"), false)
	if !matches(said, `p.mer:6:3: .*"two"`) || matches(said, "three") {
		t.Errorf("with bad data of its own: got %v", said)
	}
	_, said = fed(t, autocode.Options{Machine: "whirlwind"}, mercuryEcho, text("data", "1 1e60 1e70"), true)
	if !matches(said, `(?s)overflow.*data:1:3: error: this very large number`) {
		t.Errorf("beyond the machine's range: got %v", said)
	}
	// The orders take a letter shift, A and a figure shift.
	readsText := text("p.mer", "600 (i)\n600 (i)\n600 (i)\nread (x)\nread (x)\nend\n")
	_, said = fed(t, o, readsText, text("data", "A 1 B C"), false)
	if !matches(said, `(?s)^p.mer:5:1: error: bad data.*data:1:5: error: "B"`) {
		t.Errorf("with machine orders: got %v", said)
	}
}

var unicodeSum = text("sum.uni", `UNICODE PROGRAM .
DIMENSION X(3) .
S = N*X(1) + X(2) + X(3) .
START .
COMPUTE S .
TYPE (S) .
STOP .
END OF TAPE .
`)

func TestHeadingsNameVariables(t *testing.T) {
	slow(t)
	everyWayIn(t, true, func(t *testing.T, feed func(program, data autocode.File) (string, error)) {
		for _, c := range []struct{ name, text, sum, said string }{
			{"t.csv", "N,X\n2,1.5\n,2.5\n,4E1\n", "45.5", `^$`},
			{"t.csv", "Trial 3\n\nx (cm);;n\n1,5;;2\n2,5\n40\n", "45.5", `^t.csv:1:1: warning: .*title.*\n.*\n.*$`},
			{"t.csv", "Note,N,X\na,2,1.5\nb,,2.5\n,,40\n", "45.5", `^t.csv:2:1: warning: column 1.*passed over`},
			{"t.csv", "N = 2\nX = 1.5, 2.5, 4e1\n", "45.5", `^$`},
			{"t.tsv", "N\tX\n2\t1.5\n\t2.5\n", "5.5", `^t.tsv:1:3: warning: too few values: X has room for 3, but the data gives 2`},
			{"t.txt", "N = 3\nX = 1.5\n", "4.5", `^t.txt:2:1: warning: too few values: X has room for 3, but the data gives 1`},
			{"t.csv", "X,N\n1,2\n2,3\n3\n", "", `t.csv:\d:3: error: .*too many values`},
			{"t.csv", "X,M\n1,2\n2\n3\n", "", `t.csv:1:3: error: .*unknown name`},
			{"t.csv", "X,N\n,2\n2\n", "", `t.csv:2:1: error: row 2, column 1 is empty`},
			{"t.csv", "X,N\nsix,2\n", "", `t.csv:2:1: error: "six" at row 2, column 1`},
			{"t.csv", "X,N\n1,5,2\n", "", `t.csv:2:5: error: row 2, column 3 has no heading`},
			{"t.csv", "X(1),N\n1,2\n", "", `t.csv:1:1: error: the heading "X\(1\)"`},
			{"t.csv", "X,X\n1,2\n", "", `t.csv:1:3: error: X already has a column`},
			{"t.csv", "1,2\n", "", `t.csv:1:1: error: this table has no heading`},
		} {
			page, said := feed(unicodeSum, text(c.name, c.text))
			rightPage := strings.Contains(page, c.sum) && (page == "") == (c.sum == "")
			if !rightPage || !matches(said, c.said) {
				t.Errorf("%q: got %q, %v", c.text, page, said)
			}
		}
	})
}

func TestTableForATapeWithoutADataPhase(t *testing.T) {
	table := text("t.csv", "N,X\n2,1.5\n")
	_, said := fed(t, autocode.Options{}, unicodeSum, table, true)
	if !matches(said, "read nothing from the table.*--data-phase") {
		t.Errorf("UNICODE: got %v", said)
	}
	_, said = fed(t, autocode.Options{}, text("p.mer", "read (x)\nend\n"), table, true)
	if matches(said, "read nothing") {
		t.Errorf("Mercury: got %v", said)
	}
}
