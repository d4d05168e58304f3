package backends_test

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/backends/mercury"
	"github.com/autocode/autocode/backends/univac"
	"github.com/autocode/autocode/backends/whirlwind"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
)

func orderVariables(machine string) string {
	return `machine "` + machine + `"
var r real
var x real = 2.5
var y real
var n int -9999..9999
var m int -9999..9999
var i int -9..9 = -1
var a[-2..2] real = 10.0, 20.0, 30.0
var ints[-2..2] int -9999..9999 = 100, 200, 300
var fixed int 0..99 at "100"`
}

// filler is enough statements to fill a segment on any machine.
var filler = strings.Repeat("y = y * y + y;", 2200)

// machineOrders are trials for each machine whose orders no dialect has.
var machineOrders = map[string][]trial{
	"whirlwind": {
		{`code "ca", 40;code "ad", 2;code "ts", n;r = float(n)`, 42},
		{`code "ca 1";code "slh 5";code "ts 100";r = float(fixed)`, 32},
		{`code "ca", x;code "ts", r;code "ca *+1", x;code "ts *+1", r`, 2.5},
		{`code "ca", 0.75;code "ts", r;code "ca *+1", 0.75;code "ts *+1", r`, 0.75},
		{`code "ca", 5;code "ad", ints[i];code "ts", ints[i + 2];r = float(ints[1])`, 205},
		{`code "ca", a[i];code "ts", r;code "ca *+1", a[i];code "ts *+1", r`, 20},
		// The low half of the product waits in BR while the subscript is planted.
		{`code "ca", 7;code "mh", 6;code "ts", ints[i];code "slh 15";code "ts", n;r = float(n)`, 42},
		{`code "cs", 2;code "ts", m;l:;code "ao", n;code "ao", m;code "cp" goto l;r = float(n)`, 3},
		{`code "sp" goto sub;r = float(n);goto done;sub:;code "ta" goto back;code "ao", n;back:;code "sp 0";done:`, 1},
		{`n = 3;code "ao", n;m = n + 1;r = float(m)`, 5},
		{`code "ca", 42;code "sp" goto far;` + filler + `far:;code "ts", n;code "ad", 8;code "ts", m;r = float(n + m)`, 92},
	},
	"1103a": {
		{`code "TP * A", 40;code "AT * A", 2;code "TP A", n;r = float(n)`, 42},
		{`code "TP * Q", x;code "FM Q", 3.0;code "TP Q", r`, 7.5},
		{`code "TP * 100", 32;r = float(fixed)`, 32},
		{`code "TP * A", -5;code "AT * A", ints[i];code "TP A", ints[i + 2];r = float(ints[1])`, 195},
		{`code "TP * Q", x;code "FA Q", a[i];code "TP Q", r`, 22.5},
		// The left half of A waits while the subscript is planted.
		{`code "SP * 36", 42;code "TP Q", a[i];code "LT 0", n;r = float(n)`, 42},
		{`l:;n = n + 1;code "TP * A", n;code "ST * A", 3;code "TJ 100" goto l;r = float(n)`, 3},
		{`code "TP * Q", x;code "RP 010003" goto on;code "FA Q", a[-2];on:;code "TP Q", r`, 62.5},
		{`code "TP * A", 42;code "MJ 0" goto far;` + filler + `far:;code "TP A", n;code "AT * A", 8;code "TP A", m;r = float(n + m)`, 92},
	},
}

func TestMachineOrdersAreAssembled(t *testing.T) {
	for machine, trials := range machineOrders {
		t.Run(machine, func(t *testing.T) {
			t.Parallel()
			try(t, machine, orderVariables(machine), trials)
		})
	}
}

func TestBadOrdersAreRefusedWithTheirPlace(t *testing.T) {
	for _, c := range []struct{ machine, statements, want string }{
		{"whirlwind", `code "utter nonsense"`, "p.ir:1:1.*not an order of machine whirlwind"},
		{"1103a", `code "utter nonsense"`, "p.ir:1:1.*not an order of machine 1103a"},
		{"mercury", `code "utter nonsense"`, "p.ir:1:1.*not a Mercury order"},
		{"whirlwind", `code ""`, "p.ir:1:1.*not an order"},
		{"whirlwind", `stop;code "ca 5", n`, "p.ir:2:1.*not an order"},
		{"whirlwind", `code "sp fp.add"`, "p.ir:1:1.*not defined"},
		{"whirlwind", `code "ca *"`, `p.ir:1:1.*one \*`},
		{"whirlwind", `code "ca", 70000`, "p.ir:1:1.*does not fit"},
		{"whirlwind", `code "ca", a[5000]`, "p.ir:1:1.*cannot take its address"},
		{"whirlwind", `code "sa", n;code "ca", ints[i]`, "p.ir:2:1.*variable subscript"},
		{"whirlwind", `code "ts" goto far;` + filler + `far:;code "+0"`, "p.ir:1:1.*another overlay"},
		{"1103a", `code "TP * *", n`, `p.ir:1:1.*one \*`},
		{"1103a", `code "TP A Q", n`, "p.ir:1:1.*not an order"},
		{"1103a", `code "RP 3" goto l;code "FA Q", a[i];l:`, "p.ir:2:1.*after RP"},
		{"1103a", `code "TV A" goto far;` + filler + `far:;code "MJ 0 0"`, "p.ir:1:1.*another overlay"},
	} {
		if testing.Short() && strings.Contains(c.statements, filler) {
			continue
		}
		_, err := compile(c.machine, program(orderVariables(c.machine), strings.Split(c.statements, ";")...))
		if err == nil || !regexp.MustCompile(c.want).MatchString(err.Error()) {
			t.Errorf("%.60s on %s: got %v, want %s", c.statements, c.machine, err, c.want)
		}
	}
}

func TestAnOrderWithoutAPositionIsPlacedInTheText(t *testing.T) {
	_, err := compile("whirlwind", "ir 1\nmachine \"whirlwind\"\nroutine main()\n  code \"nonsense\"\nend\n")
	if err == nil || !strings.HasPrefix(err.Error(), "p.ir:4:8: error") {
		t.Errorf("got %v", err)
	}
}

func TestOrdersThatMaySurpriseGetAWarning(t *testing.T) {
	for statements, want := range map[string]string{
		`code "ca", wide`:                    "finds a real number",
		`code "ca 1";code "ad", ints[i * i]`: "put it in a variable first",
	} {
		p, err := compile("whirlwind", program(orderVariables("whirlwind")+"\nvar wide int 0..100000", strings.Split(statements, ";")...))
		if err != nil || len(p.Warnings) != 1 || !strings.Contains(p.Warnings[0].Message, want) {
			t.Errorf("%s: got %v, %v", statements, p, err)
		}
	}
}

func TestAnArrayThatAnOrderNamesStaysOffTheDrum(t *testing.T) {
	declarations := "machine \"whirlwind\"\nvar r real\nvar named[1..400] real = 1.5\nvar other[1..390] real\nvar third[1..390] real"
	const statements = `other[1] = 1.0;third[1] = 2.0;code "ca", named[1];code "ts", r;code "ca *+1", named[1];code "ts *+1", r`
	try(t, "whirlwind", declarations, []trial{{statements, 1.5}})
}

func TestBadPlacesAreRefused(t *testing.T) {
	for _, c := range []struct{ machine, declaration string }{
		{"whirlwind", `var v int 0..9 at "100+"`},
		{"whirlwind", `var v int 0..9 at "0100"`},
		{"mercury", `var v real at "101"`},
	} {
		_, err := compile(c.machine, program(`machine "`+c.machine+"\"\n"+c.declaration, "v = v"))
		if err == nil || !strings.Contains(err.Error(), "cannot keep v") {
			t.Errorf("%s on %s: got %v", c.declaration, c.machine, err)
		}
	}
}

// No pass knows these, as none would know a kind of node that had just been added.
type (
	strangeStatement  struct{ *ir.Stop }
	strangeExpression struct{ *ir.Const }
)

func TestAnUnknownNodeIsAnInternalError(t *testing.T) {
	x := &ir.Var{Name: "x"}
	for _, s := range []ir.Stmt{
		strangeStatement{&ir.Stop{}},
		&ir.Assign{Target: x, Value: strangeExpression{ir.RealConst(1)}},
		&ir.Assign{Target: x, Value: ir.Binary(ir.Low+1, x, x)},
	} {
		p := &ir.Program{Vars: []*ir.Var{x}, Routines: []*ir.Routine{{Name: ir.Main, Body: []ir.Stmt{s}}}}
		if ir.Verify(p, nil) == nil {
			t.Errorf("the verifier accepts %#v", s)
		}
		_, err := eval.Run(t.Context(), p, eval.Options{})
		failures := []error{err}
		for _, target := range []*link.Target{whirlwind.Target(), mercury.Target(), univac.Target()} {
			for _, plain := range []bool{false, true} {
				_, err := link.Link(target, p, link.Options{Plain: plain})
				failures = append(failures, err)
			}
		}
		if slices.ContainsFunc(failures, func(err error) bool { return !isInternal(err) }) {
			t.Errorf("%#v: got %v", s, failures)
		}
	}
}

func isInternal(err error) bool {
	e, ok := errors.AsType[*ir.Error](err)
	return ok && strings.HasPrefix(e.Message, "internal error")
}

// Every kind of statement that the verifier accepts must leave its mark on every machine.
func TestEveryKindOfStatementIsCompiled(t *testing.T) {
	const declarations = "var r real\nvar t real\nvar h real = 0.5\nvar n int 0..9\npostmortem postmortem\n" +
		"routine f() real\nreturn 100.0\nend\nroutine g()\nr = r + f()\nend"
	const statements = "mark 1;loop l: n from 1 by 1 to 3;r = r + 1.0;repeat l;" +
		"step t by h;rate r = 20.0;advance;do g();switch n: 3 m;fault jump;chapter m;goto o;stop;o:;if r > 0.0 goto p;stop;p:"
	for _, machine := range autocode.Machines() {
		try(t, machine, declarations, []trial{{statements, 113}})
	}
}
