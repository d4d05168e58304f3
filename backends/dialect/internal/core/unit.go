package core

import (
	"fmt"
	"slices"
	"sync"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// A Unit is a routine that is being rewritten. In the end everything that it calls is
// written out in it.
type Unit struct {
	*Translation
	ir.Builder
	Routine *ir.Routine
	Facts   facts

	computed Links // of the jumps that the target makes by itself

	temps []*ir.Var // of the pass in hand
	Held  int       // how many of them the statement in hand has taken
}

func (t *Translation) newUnit(r *ir.Routine) *Unit {
	u := &Unit{Translation: t, Routine: r}
	u.Body = slices.Clone(r.Body)
	return u
}

// NewLabel returns one that no source has.
func (t *Translation) NewLabel() string {
	t.labels++
	return fmt.Sprint("label ", t.labels)
}

// Rewrite is one pass: it replaces each statement with those that f emits. Each pass has
// temporaries of its own, since it may put statements between those of an earlier.
func (u *Unit) Rewrite(f func(ir.Stmt)) {
	body := u.Body
	u.Body = nil
	u.temps = nil
	for _, s := range body {
		u.Pos = s.Position()
		u.Held = 0
		f(s)
	}
}

// RewriteNodes applies f to every node of every statement, innermost first.
func (u *Unit) RewriteNodes(f func(ir.Expr) ir.Expr) {
	u.Rewrite(func(s ir.Stmt) { u.Emit(ir.RewriteStmt(s, f)) })
}

// Temporary returns a variable that lasts for the statement in hand.
func (u *Unit) Temporary() *ir.Var {
	if u.Held == len(u.temps) {
		u.temps = append(u.temps, &ir.Var{Name: "work"})
	}
	u.Held++
	return u.temps[u.Held-1]
}

// Hold puts a value in a temporary.
func (u *Unit) Hold(value ir.Expr) *ir.Var {
	v := u.Temporary()
	u.Assign(v, value)
	return v
}

// Variables returns those that the statements name, in order of first mention.
func (u *Unit) Variables() []*ir.Var { return variablesIn(u.Body) }

func variablesIn(body []ir.Stmt) (vars []*ir.Var) {
	seen := map[*ir.Var]bool{nil: true}
	for _, s := range body {
		Visit(s, func(e ir.Expr) {
			v := ir.VariableOf(e)
			if !seen[v] {
				seen[v] = true
				vars = append(vars, v)
			}
		})
	}
	return vars
}

// FirstMention returns the place of the first statement of the source that names v.
func (u *Unit) FirstMention(v *ir.Var) (pos ir.Pos) {
	for _, s := range u.Body {
		Visit(s, func(e ir.Expr) {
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
func (u *Unit) isSetUnseen(v *ir.Var) bool {
	return slices.Contains(u.Routine.Params, v) || u.PairRoutines != nil && v == PairSecond()
}

// Analyse makes the facts those of the statements as they now stand.
func (u *Unit) Analyse() { u.analyseBody(slices.Clone(u.Body)) }

func (u *Unit) analyseBody(body []ir.Stmt) {
	u.Facts = factsOf(func() *ir.Program {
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
