package symbols_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/symbols"
)

func TestAFunctionKeptInScalarsIsFoundByItsName(t *testing.T) {
	p, err := ir.Parse("p.ir", "ir 1\nvar Y real retained = 7.0\nvar Y1 real as \"Y1\" or \"Y\" retained = 8.0\nroutine main()\nend\n", nil)
	if err != nil {
		t.Fatal(err)
	}
	scope := symbols.NewScope(p, ir.Pos{}, "", func(_ string, v *ir.Var, _ int) float64 { return v.Init[0].(*ir.Const).Value })
	for written, want := range map[string]string{
		"y":      "[Y, value 1 of those kept Y, value 2 of those kept] [7 8]",
		"Y1":     "[Y1] [8]",
		"Y(0.5)": "Y is a function",
	} {
		names, read, err := scope.Find(written)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(names, read())
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", written, got, want)
		}
	}
}
