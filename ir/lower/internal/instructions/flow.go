package instructions

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// CP and CR test "the last computed quantity" (section 5), which in 1954 was
// simply what the accumulator held. Nearly always that is the variable of the
// equation just before, and the jump can test the variable. Where paths with
// different quantities meet, the equations that lead there keep a copy instead.

// flow is what traceFlow learns of a statement.
type flow struct {
	arriving  quantity     // the last one computed before the statement
	from      []*statement // those that may be obeyed just before it
	keepsCopy bool         // what it computes must be copied to lastQuantity
}

// lastQuantity names the copy.
const lastQuantity = "last.quantity"

// A quantity is the variable that holds the last result on every path so far.
// The zero quantity means that nothing is computed yet, which agrees with any
// variable: they all start at zero.
type quantity name

// unheld is a result that no one variable is sure to hold.
var unheld = quantity{letter: "?"}

// computes returns what s itself computes, if anything.
func (s *statement) computes() quantity {
	switch s.Order {
	case ir.OrderTable, ir.OrderD:
		return unheld
	case ir.OrderEquation:
		n := nameOf(s.Target)
		if n.subscript == indexed {
			return unheld
		}
		return quantity(n)
	}
	return quantity{}
}

// effect returns the statements that may compute the last quantity when s is
// obeyed, and whether an earlier quantity may instead still be the last.
func (s *statement) effect() (computing []*statement, transparent bool) {
	obeyed := []*statement{s}
	if s.Order.Returns() {
		obeyed = s.targets
		transparent = s.Order.IsConditional()
	}
	for _, t := range obeyed {
		if t.computes() == (quantity{}) {
			transparent = true
		} else {
			computing = append(computing, t)
		}
	}
	return computing, transparent
}

// leaving returns the last quantity once s has been obeyed.
func (s *statement) leaving() (q quantity) {
	computing, transparent := s.effect()
	if transparent {
		q = s.arriving
	}
	for _, c := range computing {
		q = q.merge(c.computes())
	}
	return q
}

// successors returns the statements that may be obeyed after s. The way back from
// the last D equation to the first does not matter, as the first computes afresh.
func (p *program) successors(s *statement) (next []*statement) {
	goesOn := s.Order != ir.OrderStop
	if s.Order.IsJump() && !s.Order.Returns() {
		next = append(next, s.targets...)
		goesOn = s.Order.IsConditional()
	}
	if goesOn && s.index+1 < len(p.statements) {
		next = append(next, p.statements[s.index+1])
	}
	return next
}

// traceFlow works out the quantity that arrives at each statement, by the usual worklist.
func (p *program) traceFlow() {
	for _, s := range p.statements {
		for _, next := range p.successors(s) {
			next.from = append(next.from, s)
		}
	}
	// A statement's quantity changes at most twice, so this is linear.
	work := slices.Clone(p.statements)
	for len(work) > 0 {
		s := work[0]
		work = work[1:]
		leaving := s.leaving()
		for _, next := range p.successors(s) {
			if q := next.arriving.merge(leaving); q != next.arriving {
				next.arriving = q
				work = append(work, next)
			}
		}
	}
	p.keepCopies()
}

// keepCopies goes back from each jump that tests the copy to the equations that must make it.
func (p *program) keepCopies() {
	var work []*statement
	for _, s := range p.statements {
		if s.Order.IsConditional() && s.arriving == unheld {
			work = append(work, s.from...)
		}
	}
	seen := map[*statement]bool{}
	for len(work) > 0 {
		s := work[0]
		work = work[1:]
		if seen[s] {
			continue
		}
		seen[s] = true
		computing, transparent := s.effect()
		for _, c := range computing {
			c.keepsCopy = true
		}
		if transparent {
			work = append(work, s.from...)
		}
	}
}

// merge returns the quantity where a path that has q meets one that has r.
func (q quantity) merge(r quantity) quantity {
	switch {
	case q == r, r == quantity{}:
		return q
	case q == quantity{}:
		return r
	}
	return unheld
}
