package runtime

import (
	"math"
	"os"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
)

func everything() *ir.Program {
	p := &ir.Program{}
	for _, parse := range declarations() {
		p.Vars = append(p.Vars, parse().Vars...)
		p.Routines = append(p.Routines, parse().Routines...)
	}
	return p
}

func TestLibraryPassesTheVerifier(t *testing.T) {
	p := everything()
	p.Routines = append(p.Routines, &ir.Routine{Name: ir.Main})
	if err := ir.Verify(p, Library); err != nil {
		t.Error(err)
	}
}

func TestConstantsSuitEveryMachine(t *testing.T) {
	for _, r := range everything().Routines {
		for _, s := range r.Body {
			ir.WalkStmt(s, func(e ir.Expr) {
				if c, ok := e.(*ir.Const); ok && c.Value != 0 && math.Abs(math.Log2(math.Abs(c.Value))) > 62 {
					t.Errorf("%s holds %g", r.Name, c.Value)
				}
			})
		}
	}
}

func TestEveryFileIsDocumented(t *testing.T) {
	page, err := os.ReadFile("../../docs/runtime.md")
	if err != nil {
		t.Fatal(err)
	}
	entries, _ := files.ReadDir(".")
	for _, e := range entries {
		if !strings.Contains(string(page), "`"+e.Name()+"`") {
			t.Errorf("docs/runtime.md does not mention %s", e.Name())
		}
	}
}
