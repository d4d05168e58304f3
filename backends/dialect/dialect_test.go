package dialect

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
)

// These stand for kinds of node that the IR may one day gain.
type (
	newStatement  struct{ ir.Stop }
	newExpression struct{ ir.Const }
)

func TestUnknownNodeIsAnInternalError(t *testing.T) {
	x := &ir.Var{Name: "x"}
	for name, s := range map[string]ir.Stmt{
		"statement":  &newStatement{},
		"expression": &ir.Assign{Target: x, Value: ir.Unary(ir.Neg, &newExpression{})},
		"operator":   &ir.Assign{Target: x, Value: ir.Unary(ir.Low+1, x)},
	} {
		for _, to := range Targets() {
			p := &ir.Program{Vars: []*ir.Var{x}, Routines: []*ir.Routine{{Name: ir.Main, Body: []ir.Stmt{s}}}}
			_, err := Translate(p, to, false)
			if err == nil || !strings.HasPrefix(err.Error(), "internal error") {
				t.Errorf("an unknown %s, to %s: got %v", name, to, err)
			}
		}
	}
}
