package opt

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

const declarations = "var x real;var y real;var e real;var k real;var i int -512..511;var j int 0..9;var a[0..99] real = 0.3;"

// after runs one pass on the statements of main, which are parted by semicolons. It checks each
// against what is wanted, or against itself if that is "".
func after(t *testing.T, pass func(*program), more string, cases map[string]string) {
	t.Helper()
	for from, want := range cases {
		text := "ir 1;" + declarations + more + "routine main();" + from + ";end;"
		p, err := ir.Parse("p", strings.ReplaceAll(text, ";", "\n"), runtime.Library)
		if err != nil {
			t.Fatal(err)
		}
		o := copyOf(p, Target{Integers: ir.Index, SlowOperations: true, Holds: func(float64) bool { return true }})
		pass(o)
		var got []string
		for _, s := range o.Routine(ir.Main).Body {
			got = append(got, ir.FormatStmt(s))
		}
		if want == "" {
			want = from
		}
		if got := strings.Join(got, ";"); got != want {
			t.Errorf("%s\n got %s\nwant %s", from, got, want)
		}
		if err := ir.Verify(o.Program, runtime.Library); err != nil {
			t.Errorf("%s: %v", from, err)
		}
	}
}

func TestInline(t *testing.T) {
	after(t, (*program).inline, "routine f(p real);y = p * p;end;routine g();if x < y goto l;y = x;l:;end;", map[string]string{
		"do f(x + 1.0)":   "p = x + 1.0;y = p * p",
		"do f(x);do f(y)": "",
		"do g()":          "",
	})
}

func TestCompareDirectly(t *testing.T) {
	after(t, (*program).compareDirectly, "", map[string]string{
		"l:;e = x - 9.5;if e < 0.0 goto l":       "l:;e = x - 9.5;if x < 9.5 goto l",
		"l:;e = x - 9.5;if e < 0.0 goto l;y = e": "",
		"l:;e = x - y;if e < 0.0 goto l":         "", // the difference might overflow
	})
}

func TestDropDeadStores(t *testing.T) {
	after(t, (*program).dropDeadStores, "", map[string]string{
		"e = x + 1.0;a[0] = x":               "a[0] = x",
		"x = 1.0;x = y;a[0] = x":             "x = y;a[0] = x",
		"e = 1.0 / x":                        "", // a fault is not to be lost
		"x = 1.0;l:;a[0] = x;x = y;goto l":   "",
		"x = 1.0;x = x + y;a[0] = x":         "",
		"x = 1.0;do put('a');x = y;a[0] = x": "",
	})
	after(t, (*program).dropDeadStores, "postmortem m;routine m();a[1] = x;end;", map[string]string{
		"x = 1.0;a[0] = 1.0 / y;x = y": "",
	})
}

func TestNarrow(t *testing.T) {
	after(t, (*program).narrow, "", map[string]string{
		"l:;k = k + 1.0;if k < 9.5 goto l;x = x / k":             "l:;k = k + 1;if k <= 9 goto l;x = x / float(k)",
		"k = 3.0;x = a[check(floor(k + 0.5), 0, 99, subscript)]": "k = 3;x = a[k]",
		"i = 5;i = wrap(i + 1)":                                  "i = 5;i = i + 1",
		"l:;k = k + 1.0;if k < 600.0 goto l":                     "", // too wide for this machine
		"l:;k = k + 0.5;if k < 9.0 goto l":                       "",
		"x = a[check(floor(a[0]), 0, 99, subscript)]":            "",
	})
}

func TestCheapenDivision(t *testing.T) {
	after(t, (*program).cheapenDivision, "", map[string]string{
		"l:;x = a[0] / 5.0;goto l":                   "l:;x = a[0] * 0.2;goto l",
		"j = 3;l:;x = a[0] / float(j);goto l":        "j = 3;l:;x = a[0] * reciprocals[j];goto l",
		"l:;x = 1.0 / (1.0 - a[0] / 3.0);goto l":     "",
		"l:;x = 1.0 - a[0] / 3.0;y = e / x;goto l":   "",
		"l:;x = ln(a[0] / 3.0);goto l":               "",
		"l:;x = a[0] / 3.0;do print.mark1(x);goto l": "",
		"x = a[0] / 5.0":                             "",
		"l:;x = a[0] / float(j);goto l":              "", // j is 0
		"l:;x = a[0] / 5.0;if x < y goto l":          "",
		"l:;x = a[0] / 5.0;y = entier(x);goto l":     "",
		"l:;k = k + 5.0;x = k / 5.0;goto l":          "",
	})
}

func TestHoistInvariants(t *testing.T) {
	after(t, (*program).hoistInvariants, "", map[string]string{
		"l:;x = x + sin(y);if x < e goto l":            "invariant.0 = sin(y);l:;x = x + invariant.0;if x < e goto l",
		"l:;x = x + sin(y);y = x;goto l":               "",
		"l:;if x < e goto m;x = x + sqrt(y);goto l;m:": "", // it might never have been worked out
		"l:;text \"a\";x = x + sqrt(y);goto l":         "", // or the fault would come too soon
		"goto m;l:;x = x + sin(y);m:;goto l":           "",
		"l:;x = x + y * y;if x < e goto l;m:;x = x + e * e;goto m": "invariant.0 = y * y;l:;x = x + invariant.0;" +
			"if x < e goto l;invariant.0 = e * e;m:;x = x + invariant.0;goto m",
	})
}

func TestStepSubscripts(t *testing.T) {
	after(t, (*program).stepSubscripts, "", map[string]string{
		"l:;x = a[j * 10 + 3];j = j + 1;if j < 9 goto l": "subscript.0 = j * 10 + 3;l:;x = a[subscript.0];" +
			"subscript.0 = subscript.0 + 10;j = j + 1;if j < 9 goto l",
		"l:;x = a[j + 3];j = j + 1;if j < 9 goto l": "",
		"l:;x = a[j * j];j = j + 1;if j < 9 goto l": "",
	})
}

func TestShareSubexpressions(t *testing.T) {
	after(t, (*program).shareSubexpressions, "", map[string]string{
		"x = sin(y) + e;k = sin(y) * e":      "common.0 = sin(y);x = common.0 + e;k = common.0 * e",
		"y = sin(y);k = sin(y)":              "",
		"x = sin(y);l:;k = sin(y)":           "",
		"x = read() + read()":                "",
		"x = a[j] * y;a[0] = e;k = a[j] * y": "",
	})
}
