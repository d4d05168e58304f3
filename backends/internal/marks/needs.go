package marks

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// How many of the last two numbers an alarm may yet have to type. Each mark makes it one fewer.
const (
	none = 0
	both = 2
)

// needs holds that count for every point of a program. It is a liveness analysis.
type needs struct {
	routines map[string]*ir.Routine
	before   map[*ir.Routine][]int // each statement, and then the routine's end
	labels   map[*ir.Routine]map[string]int
	changed  bool
}

func findNeeds(p *ir.Program) *needs {
	n := &needs{routines: map[string]*ir.Routine{}, before: map[*ir.Routine][]int{}, labels: map[*ir.Routine]map[string]int{}}
	for _, r := range p.Routines {
		n.routines[r.Name] = r
		n.before[r] = make([]int, len(r.Body)+1)
		n.labels[r] = map[string]int{}
	}
	for n.changed = true; n.changed; {
		n.changed = false
		for _, r := range p.Routines {
			n.sweep(r)
		}
	}
	return n
}

func (n *needs) sweep(r *ir.Routine) {
	before := n.before[r]
	for i, s := range slices.Backward(r.Body) {
		after := before[i+1]
		need := max(after, n.elsewhere(r, s))
		switch s := s.(type) {
		case *ir.Mark:
			need = max(after-1, none)
		case *ir.Label:
			n.labels[r][s.Name] = after
		case *ir.Goto, *ir.Return, *ir.Stop:
			need = n.elsewhere(r, s)
		}
		for _, callee := range n.callees(s) {
			n.raise(callee, len(callee.Body), after)
			if n.mayFault(s) { // perhaps once the call is over
				n.raise(callee, len(callee.Body), both)
			} else {
				need = n.before[callee][0]
			}
		}
		if n.mayFault(s) {
			need = both
		}
		n.raise(r, i, need)
	}
}

func (n *needs) raise(r *ir.Routine, i, need int) {
	if need > n.before[r][i] {
		n.before[r][i] = need
		n.changed = true
	}
}

// elsewhere returns what is needed at the places where paths meet, and to which s leads.
func (n *needs) elsewhere(r *ir.Routine, s ir.Stmt) (need int) {
	switch s := s.(type) {
	case *ir.Label:
		return n.labels[r][s.Name]
	case *ir.Return:
		need = n.before[r][len(r.Body)]
	}
	for _, label := range ir.Jumps(s) {
		need = max(need, n.labels[r][label])
	}
	for _, callee := range n.callees(s) {
		need = max(need, n.before[callee][0])
		if n.mayFault(s) {
			need = both
		}
	}
	return need
}

// callees returns the program's own routines that s calls.
func (n *needs) callees(s ir.Stmt) (called []*ir.Routine) {
	ir.WalkStmt(s, func(e ir.Expr) {
		if call, ok := e.(*ir.Call); ok && n.routines[call.Name] != nil {
			called = append(called, n.routines[call.Name])
		}
	})
	return called
}

// mayFault reports whether an alarm can come in a statement itself, and not in a routine of the program's.
func (n *needs) mayFault(s ir.Stmt) bool {
	switch s := s.(type) {
	case *ir.Mark, *ir.Label, *ir.Goto, *ir.Stop, *ir.Text:
		return false
	case *ir.Assign:
		return !isSafe(s.Value) || !isSafe(s.Target)
	case *ir.If:
		return !isSafe(s.X) || !isSafe(s.Y)
	case *ir.Do:
		return n.routines[s.Call.Name] == nil || len(s.Call.Args) > 0
	}
	return true
}

// isSafe reports whether e is sure to give a value that can be stored.
func isSafe(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		return true
	case *ir.Var:
		return !e.Extended
	case *ir.Elem:
		return isSafe(e.Index)
	}
	if op := ir.Operation(e, ir.Neg, ir.Abs, ir.Float); op != nil {
		return isSafe(op.X)
	}
	op := ir.Operation(e, ir.Add, ir.Sub)
	if op == nil || !isSafe(op.X) || !isSafe(op.Y) {
		return false
	}
	return ir.TypeOf(e).Int || isModest(op.X) || isModest(op.Y)
}

// isModest reports whether e is a constant that is lost in a sum long before it could make that overflow.
func isModest(e ir.Expr) bool {
	c, ok := e.(*ir.Const)
	return ok && math.Abs(c.Value) <= ir.Whole
}
