// Package walks lets loops reach arrays on the drum without seeking each element.
//
// A subscript that moves by a constant in each turn of a loop gets a cursor: the place of its
// element in the buffers of the library's buffers.ir. The loop steps the cursor, and works out
// the subscript only when the cursor reaches its end, which is the end of the page or the
// point at which a check would fail. So s = s + a[i] becomes
//
//	    place = place + 1
//	    if place != end goto ready
//	    place = buffer.walk(address of a[i], 0)
//	    end = place + the room that is left
//	ready:
//	    s = s + drum.page[place]
//
// Every way into the loop puts its cursors at their ends. Other elements are left for package
// lower, which has the library seek each one in the same buffers.
//
// loops.go finds the loops, unshare.go and motion.go study their subscripts, cursors.go
// chooses the cursors, and emit.go writes the new statements.
package walks

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A Drum says where variables lie, and what the buffers may be.
type Drum struct {
	Addresses   map[*ir.Var]int // in reals
	PageReals   int
	MostBuffers int
	Extended    bool // the accumulator has more digits than a variable that is not extended
}

// A Program is one whose loops have been given cursors.
type Program struct {
	*ir.Program
	Buffers int              // how many it is to have
	Sought  map[*ir.Var]bool // the arrays that some loop reaches without a cursor
}

// Rewrite takes a program that has been through lower.Expand. It returns nil if that is better
// off with one page buffer, or must have it.
func Rewrite(p *ir.Program, d Drum) *Program {
	if p.Machine != "" || slices.ContainsFunc(p.Routines, namesPager) {
		return nil // machine orders may see and alter anything
	}
	r := &rewriter{Drum: d, program: p, effects: map[string]*effects{}, sought: map[*ir.Var]bool{}}
	out := *p
	out.Routines = slices.Clone(p.Routines)
	for i, routine := range p.Routines {
		out.Routines[i] = r.routine(routine)
	}
	// One buffer is never pinned, so that any element can be sought at any time.
	buffers := min(r.mostCursors+max(r.mostSought, 1), d.MostBuffers)
	if buffers < 2 {
		return nil
	}
	return &Program{Program: &out, Buffers: buffers, Sought: r.sought}
}

// namesPager reports whether a routine uses the library's paging by name, or takes one of its names.
func namesPager(r *ir.Routine) bool {
	isPager := func(name string) bool {
		return strings.HasPrefix(name, "drum.") || strings.HasPrefix(name, "buffer.")
	}
	found := isPager(r.Name)
	for _, s := range r.Body {
		eachNode(s, func(e ir.Expr) {
			if call, ok := e.(*ir.Call); ok {
				found = found || isPager(call.Name)
			}
			if v := ir.VariableOf(e); v != nil {
				found = found || isPager(v.Name)
			}
		})
	}
	return found
}

// eachNode visits all that a statement evaluates, and then what it assigns to.
func eachNode(s ir.Stmt, visit func(ir.Expr)) {
	ir.WalkStmt(s, visit)
	if a, ok := s.(*ir.Assign); ok {
		visit(a.Target)
	}
}

// A rewriter works on one program.
type rewriter struct {
	Drum
	program *ir.Program
	effects map[string]*effects // of its routines

	sought      map[*ir.Var]bool
	mostCursors int // of any loop
	mostSought  int // likewise, the elements that have no cursor
}

func (r *rewriter) onDrum(e ir.Expr) bool {
	_, there := r.Addresses[ir.VariableOf(e)]
	return there
}

// routine returns a copy with cursors in its loops.
func (r *rewriter) routine(routine *ir.Routine) *ir.Routine {
	loops := r.findLoops(routine)
	if len(loops) == 0 {
		return routine
	}
	out := *routine
	out.Body = slices.Clone(routine.Body)
	out.Locals = slices.Clone(routine.Locals)
	temporaries := temporariesOf(routine)
	e := newEmitter(r, &out)
	for _, l := range loops {
		e.redirectEntries(l)
	}
	done := 0
	for _, l := range loops {
		l.body = out.Body[l.first : l.last+1]
		l.onwards = out.Body[l.first:]
		r.unshare(l, temporaries)
		r.chooseCursors(l)
		e.Emit(out.Body[done:l.first]...)
		e.loop(l)
		done = l.last + 1
	}
	e.Emit(out.Body[done:]...)
	out.Body = e.Body
	return &out
}
