package equations

import (
	"math/big"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
	"github.com/autocode/autocode/ir/runtime"
)

// VARY X p(q)r makes the passes that the manual's test gives in exact arithmetic, and in
// pass k, X is p + kq. Adding q again and again would give neither, so each increment is
// rewritten in the cheapest of the forms in increments.go that is right for it. This file
// finds out which that is.

// An increment is a p(q)r of a VARY, and what is known of it.
type increment struct {
	ir.Counter
	p, q, r *big.Rat // in exact arithmetic; nil if not known until the run
	precise bool     // the last digit of X may matter
	changed bool     // the range may give a value to X, q or r
}

// A passCounter rewrites the VARY loops of a program.
type passCounter struct {
	*writer
	facts   *ranges.Facts // worked out when first wanted
	stores  map[*ir.Var]int
	altered *ir.Alterations
	precise map[*ir.Var]bool
}

func (w *writer) countPasses() {
	if len(w.varies) == 0 {
		return
	}
	c := &passCounter{writer: w, stores: map[*ir.Var]int{}, altered: ir.NewAlterations(w.out), precise: digitsMatter(w.out)}
	for _, r := range w.out.Routines {
		if isDataPhase(w.out, r) {
			continue // it is over before START, so it cannot undo a variable's one assignment
		}
		for _, v := range r.Params {
			c.stores[v] += 2 // as often as it is called
		}
		for _, s := range r.Body {
			for _, v := range append(ir.Stores(s), addressedBy(s)...) {
				c.stores[v]++
			}
		}
	}
	// The bodies are replaced only at the end, since facts are about the old statements.
	bodies := make([][]ir.Stmt, len(w.out.Routines))
	for i, r := range w.out.Routines {
		bodies[i] = c.rewrite(r)
	}
	for i, r := range w.out.Routines {
		r.Body = bodies[i]
	}
}

func (c *passCounter) rewrite(r *ir.Routine) []ir.Stmt {
	if !slices.ContainsFunc(r.Body, c.isVary) {
		return r.Body
	}
	flow := c.survey(r)
	known := c.inputValues()
	feet := map[string][]ir.Stmt{}
	body := make([]ir.Stmt, 0, len(r.Body))
	for i, s := range r.Body {
		// A scalar such as H is a constant if its one assignment cannot be passed over.
		if v, value := scalarAssigned(s); c.stores[v] == 1 && !flow.skipped[i] {
			known[v] = known.of(value)
		}
		repeat, isFoot := s.(*ir.Repeat)
		switch {
		case c.isVary(s):
			loop := s.(*ir.Loop)
			rewritten := c.choose(loop, r.Body[flow.feet[loop.Name]], known, flow.storedInRange(i))
			body = append(body, rewritten.head()...)
			feet[loop.Name] = rewritten.foot()
		case isFoot && feet[repeat.Name] != nil:
			body = append(body, feet[repeat.Name]...)
		default:
			body = append(body, s)
		}
	}
	return body
}

// isDataPhase reports whether r is the routine with which a program begins by reading its data.
func isDataPhase(p *ir.Program, r *ir.Routine) bool {
	main := p.Routine(ir.Main)
	if len(main.Body) == 0 {
		return false
	}
	first, ok := main.Body[0].(*ir.Do)
	return ok && first.Call.Name == r.Name && runtime.HasDataPhase(&ir.Program{Routines: []*ir.Routine{r}})
}

// isVary reports whether s opens a VARY with an increment.
func (c *passCounter) isVary(s ir.Stmt) bool {
	loop, ok := s.(*ir.Loop)
	return ok && c.varies[loop] && slices.ContainsFunc(loop.Counters, isIncrement)
}

// isIncrement tells a p(q)r from a list, whose counter is an integer.
func isIncrement(c ir.Counter) bool { return !c.Var.Type.Int }

// inputValues returns those of the scalars that only the data gives values to.
func (c *passCounter) inputValues() exactValues {
	known := exactValues{}
	for _, v := range c.out.Vars {
		if v.Len == 0 && len(v.Init) == 1 && c.stores[v] == 0 {
			known[v] = known.of(v.Init[0])
		}
	}
	return known
}

// choose gives each increment of a loop its form.
func (c *passCounter) choose(loop *ir.Loop, foot ir.Stmt, known exactValues, stored func(*ir.Var) bool) *varyLoop {
	v := c.newVaryLoop(loop)
	changes := func(e ir.Expr) bool {
		return mentions(e, func(v *ir.Var) bool { return stored(v) || counts(loop, v) })
	}
	for _, counter := range loop.Counters {
		if !isIncrement(counter) {
			v.counters = append(v.counters, counter)
			continue
		}
		in := increment{Counter: counter, p: known.of(counter.From), q: known.of(counter.By), r: known.of(counter.To)}
		in.precise = c.precise[in.Var]
		in.changed = stored(in.Var) || changes(in.By) || changes(in.To)
		if in.isConstant() {
			v.byConstants(in)
		} else if whole, ok := c.wholeSteps(in, loop, foot); ok {
			v.byWholeNumbers(in, whole)
		} else if in.hasKnownStep() {
			v.byAllowance(in)
		} else {
			v.byTesting(in)
		}
	}
	return v
}

func (in increment) isConstant() bool { return in.p != nil && in.r != nil && in.hasKnownStep() }

func (in increment) hasKnownStep() bool { return in.q != nil && in.q.Sign() != 0 && !in.changed }

// wholeSteps reports whether X is a whole number in every pass, so that adding q is exact.
func (c *passCounter) wholeSteps(in increment, head, foot ir.Stmt) (wholeIncrement, bool) {
	if c.facts == nil {
		c.facts = ranges.Analyse(c.out)
	}
	first := c.facts.At(head, in.From)
	whole := wholeIncrement{step: c.facts.At(foot, in.By), limit: c.facts.At(foot, in.To)}
	exact := holdsExactly(first) && holdsExactly(whole.step) && c.facts.At(foot, in.Var).Whole
	if whole.limit.Whole {
		return whole, exact && holdsExactly(whole.limit)
	}
	// Such a limit is made whole once, before the first pass, and towards the start.
	oneWay := whole.step.Lo > 0 || whole.step.Hi < 0
	return whole, exact && oneWay && !in.changed
}

// holdsExactly reports whether the values are whole, and not known to be too long for a machine.
func holdsExactly(r ranges.Range) bool { return r.Whole && r.Lo < ir.Whole && r.Hi > -ir.Whole }

// counts reports whether v is one of a loop's counters.
func counts(loop *ir.Loop, v *ir.Var) bool {
	return slices.ContainsFunc(loop.Counters, func(c ir.Counter) bool { return c.Var == v })
}

// A flow says where things happen in a routine, by the numbers of its statements.
type flow struct {
	body    []ir.Stmt
	feet    map[string]int    // of each loop
	jumps   map[string][]int  // to each label
	stores  map[*ir.Var][]int // that may give each variable a value, in order
	skipped []bool            // whether a jump passes over each statement
}

func (c *passCounter) survey(r *ir.Routine) *flow {
	f := &flow{body: r.Body, feet: map[string]int{}, jumps: map[string][]int{}, stores: map[*ir.Var][]int{}}
	passed, ahead := map[string]bool{}, map[string]bool{} // labels
	for i, s := range r.Body {
		switch s := s.(type) {
		case *ir.Repeat:
			f.feet[s.Name] = i
		case *ir.Label:
			passed[s.Name] = true
			delete(ahead, s.Name)
		}
		for _, label := range ir.Jumps(s) {
			f.jumps[label] = append(f.jumps[label], i)
			if !passed[label] {
				ahead[label] = true
			}
		}
		for _, v := range append(c.altered.By(s), addressedBy(s)...) {
			f.stores[v] = append(f.stores[v], i)
		}
		f.skipped = append(f.skipped, len(ahead) > 0)
	}
	return f
}

// storedInRange returns a test of whether a variable may be given a value between two passes
// of the loop at head. If a RESUME comes from outside the range, that could be anywhere.
func (f *flow) storedInRange(head int) func(*ir.Var) bool {
	foot := f.feet[f.body[head].(*ir.Loop).Name]
	outside := func(i int) bool { return i <= head || foot < i }
	resumed := slices.ContainsFunc(f.body[head:foot], func(s ir.Stmt) bool {
		label, ok := s.(*ir.Label)
		return ok && slices.ContainsFunc(f.jumps[label.Name], outside)
	})
	return func(v *ir.Var) bool {
		places := f.stores[v]
		if resumed {
			return slices.ContainsFunc(places, func(i int) bool { return i != head })
		}
		next, _ := slices.BinarySearch(places, head+1)
		return next < len(places) && places[next] <= foot
	}
}
