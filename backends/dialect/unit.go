package dialect

import (
	"fmt"
	"slices"
	"sync"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// A unit is a routine that is being rewritten. In the end everything that it calls is
// written out in it.
type unit struct {
	*translation
	ir.Builder
	routine *ir.Routine
	facts   facts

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
func (u *unit) variables() []*ir.Var { return variablesIn(u.Body) }

func variablesIn(body []ir.Stmt) (vars []*ir.Var) {
	seen := map[*ir.Var]bool{nil: true}
	for _, s := range body {
		visit(s, func(e ir.Expr) {
			v := ir.VariableOf(e)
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
			if ir.VariableOf(e) == v && pos.Line == 0 {
				pos = s.Position()
			}
		})
	}
	return pos
}

// facts say which values are whole numbers, and their bounds. They take long to work out,
// so that waits until a pass asks for one.
type facts func() *ranges.Facts

func factsOf(program func() *ir.Program) facts {
	return sync.OnceValue(func() *ranges.Facts { return ranges.Analyse(program()) })
}

// At returns a range for e as s works it out, or if s is nil, as any statement might.
func (f facts) At(s ir.Stmt, e ir.Expr) ranges.Range { return f().At(s, e) }

// Of returns a range for all that v ever holds.
func (f facts) Of(v *ir.Var) ranges.Range { return f().Of(v) }

// isSetUnseen reports whether v takes values otherwise than by assignment: it is a
// subprogram's operand, or one of the target's own statements sets it.
func (u *unit) isSetUnseen(v *ir.Var) bool {
	return slices.Contains(u.routine.Params, v) || u.pairs && v == pairSecond()
}

// analyse makes the facts those of the statements as they now stand.
func (u *unit) analyse() {
	body := slices.Clone(u.Body)
	u.facts = factsOf(func() *ir.Program {
		p := &ir.Program{Routines: []*ir.Routine{{Name: ir.Main, Body: body}}}
		for _, v := range variablesIn(body) {
			if v.In != nil && !slices.Contains(p.Vars, v.In) {
				p.Vars = append(p.Vars, v.In)
			}
			if !u.isSetUnseen(v) {
				p.Vars = append(p.Vars, v)
			}
		}
		return p
	})
}
