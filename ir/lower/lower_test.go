package lower

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

const declarations = `ir 1
var x real
var y real
var i int -512..511
var w int 0..100000
var a[1..9] real
`

// What the core computes is tested in package backends. These show its shape.
func TestCore(t *testing.T) {
	for source, want := range map[string]string{
		"x = x * y + y * y":                      "temp0 = x * y; x = y * y + temp0",
		"x = y - x * y":                          "x = -(x * y) + y",
		"x = y / (x + y)":                        "x = y / (x + y)",
		"x = y ^ 5":                              "x = y * y * y * y * y",
		"x = y ^ 6":                              "temp0 = y * y * y; x = temp0 * temp0",
		"a[i + 2] = x":                           "a[i + 1] = x",
		"x = a[i * i]":                           "itemp0 = i * i; x = a[itemp0 + -1]",
		"w = w + i":                              "w = float(i) + w",
		"i = wrap(i * 3 + 1)":                    "i = i * 3 + 1",
		"i = wrap(w)":                            "i = whole.wrap(w)",
		"x = angle(x, y)":                        "y = y; x = angle(x)",
		"x = a[check(i, 1, 511, jump)]":          "if i < 1 goto !fault.jump; x = a[i + -1]",
		"if x < y goto l\ngoto m\nl:\nx = y\nm:": "if x >= y goto m; x = y; m:",
	} {
		p, err := ir.Parse("p.ir", declarations+"routine main()\n"+source+"\nend\n", runtime.Library)
		if err != nil {
			t.Fatal(err)
		}
		core := New(Expand(p), Target{Integers: ir.Index, Wraps: true, Native: func(string) bool { return false }})
		var got []string
		for _, s := range core.Routine(ir.Main).Body {
			got = append(got, ir.FormatStmt(s))
		}
		if got := strings.Join(got, "; "); got != want+"; stop" {
			t.Errorf("%s\n got %s\nwant %s; stop", source, got, want)
		}
	}
}

func TestHowAnElementOnTheDrumIsFound(t *testing.T) {
	const text = "ir 1\nvar x real\nvar i int 1..9 = 1\nvar a[1..9] real drum\nroutine main()\na[i] = x\nx = auxiliary[i]\nend\n"
	p, err := ir.Parse("p.ir", text, runtime.Library)
	if err != nil {
		t.Fatal(err)
	}
	a, auxiliary := p.Vars[2], runtime.Auxiliary()
	body := p.Routine(ir.Main).Body
	for _, c := range []struct {
		target    Target
		statement ir.Stmt
		want      string
	}{
		{Target{}, body[0], "do drum.store(i + 99, x)"},
		{Target{Room: map[*ir.Var]int{auxiliary: auxiliary.Len}}, body[1], "x = drum.load(auxiliary.place(i) + 200)"},
		{Target{Room: map[*ir.Var]int{auxiliary: 640}}, body[1], "x = drum.load(auxiliary.shared(i, 200, 640) + 200)"},
		{Target{Auxiliary: auxiliary.Len}, body[1], "x = drum.load(auxiliary.place(i) + 200)"},
		{Target{Auxiliary: 640}, body[1], "x = drum.load(auxiliary.shared(i, 200, 640) + 200)"},
	} {
		c.target.Drum = map[*ir.Var]int{a: 100, auxiliary: 200}
		if got := ir.FormatStmt(New(p, c.target).page(c.statement)); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
