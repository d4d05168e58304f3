// Package equations writes out defining equations, the entries of tables, and VARY.
//
// A function keeps its values in scalars (variables.go) or an array (grid.go) if package retention
// can prove that to be the same as looking them up, and otherwise in a cache (cache.go).
//
// The program is gone over in four steps:
//
//	rewrite        makes calls of COMPUTE, and gives each function somewhere to keep its values
//	countPasses    makes each VARY count as it would in exact arithmetic
//	addTolerances  works out how much rounding is in each argument that is looked up
//	addKeepers     adds the routines that look values up
package equations

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/retention"
	"github.com/autocode/autocode/ir/runtime"
)

// WriteOut returns a verified program without any Define, Compute, Vary or Entry. It must have
// no other phrases.
func WriteOut(p *ir.Program) *ir.Program {
	if !hasWork(p) {
		return p
	}
	return writeOut(p, retention.Plans(p)).out
}

// TooManySums reports whether more than MaxFollowed lead to the arguments that are looked up.
func TooManySums(p *ir.Program) bool {
	return countNodes(p) > MaxFollowed && writeOut(p, retention.Plans(p)).tooManySums
}

// countNodes returns the size of a program's expressions, which is more than the sums that it can come to have.
func countNodes(p *ir.Program) (n int) {
	for _, r := range p.Routines {
		for _, s := range r.Body {
			ir.WalkStmt(s, func(ir.Expr) { n++ })
		}
	}
	return n
}

func hasWork(p *ir.Program) bool {
	isTable := func(v *ir.Var) bool { return len(v.Sizes) > 0 }
	hasPhrase := func(r *ir.Routine) bool {
		return r.Definition() != nil || slices.ContainsFunc(r.Body, func(s ir.Stmt) bool {
			_, ok := s.(*ir.Vary)
			return ok
		})
	}
	return slices.ContainsFunc(p.Vars, isTable) || slices.ContainsFunc(p.Routines, hasPhrase)
}

// A writer makes the new program.
type writer struct {
	ir.Builder
	source, out *ir.Program
	routines    map[string]*ir.Routine // of the source
	names       map[string]bool        // of variables and routines
	labels      map[string]bool

	keepers  map[*ir.Var]keeper // of each function
	caches   []*cache
	choosers map[string]string // by the names of the equations among which they choose
	held     *ir.Var           // see hold

	varies      map[*ir.Loop]bool // the loops that countPasses has yet to rewrite
	turns       map[*ir.Var]bool  // the reals that it makes to count passes, which are exact
	tooManySums bool
}

func writeOut(p *ir.Program, plans map[*ir.Var]*retention.Plan) *writer {
	w := newWriter(p)
	w.declare(plans)
	for _, r := range p.Routines {
		rewritten := *r
		rewritten.Params = slices.Clone(r.Params)
		w.out.Routines = append(w.out.Routines, &rewritten)
		rewritten.Body = w.Aside(func() { w.rewrite(r) })
	}
	w.countPasses()
	w.addTolerances()
	w.addKeepers()
	return w
}

func newWriter(p *ir.Program) *writer {
	out := *p
	out.Vars = nil
	out.Routines = nil
	w := &writer{
		source: p, out: &out, routines: map[string]*ir.Routine{}, names: map[string]bool{}, labels: map[string]bool{},
		keepers: map[*ir.Var]keeper{}, choosers: map[string]string{}, varies: map[*ir.Loop]bool{}, turns: map[*ir.Var]bool{},
	}
	for _, v := range p.Vars {
		w.names[v.Name] = true
	}
	for _, r := range p.Routines {
		w.routines[r.Name] = r
		w.names[r.Name] = true
		for _, v := range slices.Concat(r.Params, r.Locals) {
			w.names[v.Name] = true
		}
		for _, s := range r.Body {
			if l, ok := s.(*ir.Label); ok {
				w.labels[l.Name] = true
			}
		}
	}
	return w
}

// declare carries the variables over, with a keeper in place of each function.
func (w *writer) declare(plans map[*ir.Var]*retention.Plan) {
	for _, v := range w.source.Vars {
		switch {
		case !v.IsFunction():
			w.out.Vars = append(w.out.Vars, v)
		case v.In != nil:
			w.keepers[v] = w.keepers[v.In]
		case plans[v] == nil:
			w.keepers[v] = w.newCache(v)
		case plans[v].Grid != nil:
			w.keepers[v] = w.newGrid(v, plans[v].Grid)
		default:
			w.keepers[v] = w.newVariables(v, plans[v].Uses)
		}
	}
}

func (w *writer) rewrite(r *ir.Routine) {
	for _, s := range r.Body {
		w.Pos = s.Position()
		switch s := s.(type) {
		case *ir.Vary:
			w.vary(s)
		case *ir.Compute:
			w.compute(s)
		case *ir.Define:
			w.store(s, s.Target, s.Value)
		case *ir.Assign:
			w.Rounded = s.Rounded
			w.store(s, s.Target, s.Value)
			w.Rounded = false
		default:
			w.Emit(ir.MapExprs(s, w.value))
		}
	}
}

// fresh returns an unused name for a variable or a routine.
func (w *writer) fresh(want string) string {
	name := want
	for i := 2; w.isTaken(name); i++ {
		name = fmt.Sprint(want, ".", i)
	}
	w.names[name] = true
	return name
}

func (w *writer) isTaken(name string) bool {
	return w.names[name] || runtime.Library.Var(name) != nil || runtime.Library.Routine(name) != nil
}

// newLabel returns one that differs from all others. The stem says what it is for.
func (w *writer) newLabel(stem string) string {
	name := fmt.Sprint(stem, ".", len(w.labels))
	for w.labels[name] {
		name += "'"
	}
	w.labels[name] = true
	return name
}

// variable adds one of the compiler's own to the program.
func (w *writer) variable(name string, t ir.Type) *ir.Var {
	v := &ir.Var{Name: w.fresh(name), Type: t, Symbol: ir.Symbol{Hidden: true}}
	w.out.Vars = append(w.out.Vars, v)
	return v
}

// hold keeps a value while room is made for it.
func (w *writer) hold(value ir.Expr) ir.Expr {
	if ir.IsConstant(value) {
		return value
	}
	if w.held == nil {
		w.held = w.variable("value", ir.Real)
	}
	w.Assign(w.held, value)
	return w.held
}
