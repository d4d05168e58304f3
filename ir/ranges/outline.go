package ranges

import "github.com/autocode/autocode/ir"

// An outline is what the sweeps need to know of a routine's text. There may be dozens of
// them, so it is worked out once.
type outline struct {
	routine   *ir.Routine
	steps     []step               // one for each statement
	all       []*junction          // in the order of the text
	junctions map[string]*junction // the same, by label
	loops     map[string]*ir.Loop  // by name
	alteredAt map[*ir.Var][]int    // the statements that may alter each variable, in order
}

// A step describes one statement.
type step struct {
	altered  []*ir.Var   // by its calls
	checks   []*ir.Check // that it must pass, if it is to go on
	junction *junction   // that comes just after it, if it is a label or the head of a loop
	target   *junction   // to which it may jump, if it is a test, a plain jump or the foot of a loop
}

// A junction is a place to which statements may jump.
type junction struct {
	at     int   // the statement before it
	edge   state // from the jumps of this sweep
	back   state // from the jumps backwards of earlier ones
	passed state // with which a growing sweep last went by
	tries  int   // how often back has been widened
}

func (a *analysis) outlineOf(r *ir.Routine) *outline {
	if o := a.outlines[r]; o != nil {
		return o
	}
	o := &outline{
		routine:   r,
		steps:     make([]step, len(r.Body)),
		junctions: map[string]*junction{},
		loops:     map[string]*ir.Loop{},
		alteredAt: map[*ir.Var][]int{},
	}
	for i, s := range r.Body {
		o.add(i, s, a.alteredByCalls(s))
	}
	for i, s := range r.Body {
		o.steps[i].target = o.targetOf(s)
	}
	a.outlines[r] = o
	return o
}

// add describes statement i, given what its calls may alter.
func (o *outline) add(i int, s ir.Stmt, byCalls []*ir.Var) {
	for _, v := range append(ir.Stores(s), byCalls...) {
		o.alteredAt[v] = append(o.alteredAt[v], i)
	}
	step := &o.steps[i]
	step.altered = byCalls
	switch s := s.(type) {
	case *ir.Label:
		step.junction = o.newJunction(s.Name, i)
	case *ir.Loop:
		// Its checks do not count, since its limits are not worked out until the foot.
		step.junction = o.newJunction(top(s.Name), i)
		o.loops[s.Name] = s
	case *ir.Repeat:
		if head := o.junctions[top(s.Name)]; head != nil {
			step.altered = o.steps[head.at].altered // the head holds the expressions of the foot
		}
	default:
		step.checks = checksIn(s)
	}
}

func (o *outline) targetOf(s ir.Stmt) *junction {
	switch s := s.(type) {
	case *ir.If:
		return o.junctions[s.Label]
	case *ir.Goto:
		return o.junctions[s.Label]
	case *ir.Repeat:
		return o.junctions[top(s.Name)]
	}
	return nil
}

func (o *outline) newJunction(label string, at int) *junction {
	j := &junction{at: at}
	o.all = append(o.all, j)
	o.junctions[label] = j
	return j
}

func checksIn(s ir.Stmt) (checks []*ir.Check) {
	ir.WalkStmt(s, func(e ir.Expr) {
		if check, ok := e.(*ir.Check); ok {
			checks = append(checks, check)
		}
	})
	return checks
}

func (a *analysis) alteredByCalls(s ir.Stmt) []*ir.Var {
	if len(a.program.Routines) == 1 {
		return nil // there is only main
	}
	return a.alterations.ByCalls(s)
}
