package dialect

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// A unit is a routine that is being rewritten. In the end everything that it calls is
// written out in it.
type unit struct {
	*translation
	ir.Builder
	routine *ir.Routine
	facts   *ranges.Facts

	temps []*ir.Var // of the pass in hand
	held  int       // how many of them the statement in hand has taken
}

func (t *translation) newUnit(r *ir.Routine) *unit {
	u := &unit{translation: t, routine: r}
	u.Body = slices.Clone(r.Body)
	return u
}

// newLabel returns one that no source has.
func (t *translation) newLabel() string {
	t.labels++
	return fmt.Sprint("label ", t.labels)
}

// rewrite is one pass: it replaces each statement with those that f emits. Each pass has
// temporaries of its own, since it may put statements between those of an earlier.
func (u *unit) rewrite(f func(ir.Stmt)) {
	body := u.Body
	u.Body = nil
	u.temps = nil
	for _, s := range body {
		u.Pos = s.Position()
		u.held = 0
		f(s)
	}
}

// rewriteNodes applies f to every node of every statement, innermost first.
func (u *unit) rewriteNodes(f func(ir.Expr) ir.Expr) {
	u.rewrite(func(s ir.Stmt) { u.Emit(ir.RewriteStmt(s, f)) })
}

// temporary returns a variable that lasts for the statement in hand.
func (u *unit) temporary() *ir.Var {
	if u.held == len(u.temps) {
		u.temps = append(u.temps, &ir.Var{Name: "work"})
	}
	u.held++
	return u.temps[u.held-1]
}

// hold puts a value in a temporary.
func (u *unit) hold(value ir.Expr) *ir.Var {
	v := u.temporary()
	u.Assign(v, value)
	return v
}

// variables returns those that the statements name, in order of first mention.
func (u *unit) variables() (vars []*ir.Var) {
	seen := map[*ir.Var]bool{nil: true}
	for _, s := range u.Body {
		visit(s, func(e ir.Expr) {
			v := variableOf(e)
			if !seen[v] {
				seen[v] = true
				vars = append(vars, v)
			}
		})
	}
	return vars
}

func (u *unit) firstMention(v *ir.Var) (pos ir.Pos) {
	for _, s := range u.Body {
		visit(s, func(e ir.Expr) {
			if variableOf(e) == v && pos.Line == 0 {
				pos = s.Position()
			}
		})
	}
	return pos
}

// analyse learns which values are whole numbers, and their bounds.
func (u *unit) analyse() {
	p := &ir.Program{Routines: []*ir.Routine{{Name: ir.Main, Body: u.Body}}}
	for _, v := range u.variables() {
		if v.In != nil && !slices.Contains(p.Vars, v.In) {
			p.Vars = append(p.Vars, v.In)
		}
		// Nothing is known of a subprogram's operands, or of what the target's own statements set.
		setUnseen := slices.Contains(u.routine.Params, v) || u.pairs && v == pairSecond()
		if !setUnseen {
			p.Vars = append(p.Vars, v)
		}
	}
	u.facts = ranges.Analyse(p)
}
