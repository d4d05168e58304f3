package runtime

import (
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/autocode/autocode/ir"
)

func everything() *ir.Program {
	p := &ir.Program{}
	declarations := readIndex(files)
	for name := range declarations.vars {
		p.Vars = append(p.Vars, Library.Var(name))
	}
	for name := range declarations.routines {
		p.Routines = append(p.Routines, Library.Routine(name))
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

// The optimiser may drop or move a call of a pure routine, so neither it nor anything that it calls
// may print, or leave a value behind in one of the library's variables.
func TestPureRoutinesHaveNoSideEffects(t *testing.T) {
	library := everything()
	alterations := ir.NewAlterations(library)
	var check func(pure string, r *ir.Routine)
	check = func(pure string, r *ir.Routine) {
		if r.Primitive && (r.Result == nil || len(r.Params) == 0) {
			t.Errorf("%s calls the primitive %s, which can be there only for its effect", pure, r.Name)
		}
		for _, s := range r.Body {
			if _, prints := s.(*ir.Text); prints || slices.ContainsFunc(alterations.By(s), isGlobal) {
				t.Errorf("%s is pure, but comes to %s", pure, ir.FormatStmt(s))
			}
		}
		for _, name := range ir.Callees(r) {
			check(pure, Library.Routine(name))
		}
	}
	for _, r := range library.Routines {
		if r.Is(ir.Pure) {
			check(r.Name, r)
		}
	}
}

func isGlobal(v *ir.Var) bool { return Library.Var(v.Name) == v }

func TestWithReplacesAndAddsRoutines(t *testing.T) {
	own := With(fstest.MapFS{"own.ir": {Data: []byte(`ir 1
routine sin(x real) real
  return own.sin(cos(x))
end
primitive own.sin(x real) real
`)}})
	if got := ir.Callees(own.Routine("sin")); !slices.Contains(got, "own.sin") || !own.Routine("own.sin").Primitive {
		t.Errorf("sin calls %v, want the new primitive among them", got)
	}
	if own.Routine("cos") != Library.Routine("cos") || own.Var("numerals") != Library.Var("numerals") {
		t.Error("what is not replaced should be the portable library's own")
	}
	if Library.Routine("own.sin") != nil || own.Routine("no.such.routine") != nil {
		t.Error("a library has a routine that it was not given")
	}
}

func TestIs(t *testing.T) {
	if !Is("sin", ir.Smooth) || Is("ln", ir.Smooth) || Is("no.such.routine", ir.Pure) {
		t.Error("sin is smooth, ln is not, and a routine that the library lacks is nothing")
	}
}

func TestEveryFileAndAttributeIsDocumented(t *testing.T) {
	page, err := os.ReadFile("../../docs/runtime.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range everything().Routines {
		for _, a := range r.Attributes {
			if !strings.Contains(string(page), "| `"+string(a)+"` |") {
				t.Errorf("docs/runtime.md has no row for the attribute %s", a)
			}
		}
	}
	entries, _ := files.ReadDir(".")
	for _, e := range entries {
		if !strings.Contains(string(page), "`"+e.Name()+"`") {
			t.Errorf("docs/runtime.md does not mention %s", e.Name())
		}
	}
}
