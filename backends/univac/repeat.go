package univac

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/machines/univac"
)

// A run is a loop that does nothing but count and obey one floating instruction on Q: an
// inner product, a polynomial or a sum. All the turns that are sure to go round again are
// done at once, under Repeat if the addresses step by one:
//
//	RP 3n on              site: FI a b
//	FI a b          or          RA site steps
//	on: ...                     IJ n site
//
// The loop's ordinary code follows and does the last turn, so it alone decides how the loop
// ends, and finds any subscript that is out of range.
type run struct {
	body   []ir.Stmt
	at     int             // of the statement that accumulates
	set    map[*ir.Var]int // where each integer is assigned
	slope  map[*ir.Var]int // and how much it grows in a turn
	limits []limit

	op      string
	u, v    ir.Expr // u is nil for Q
	negated bool
}

// A limit lets a run go on for (bound - counter) * slope + slack turns.
type limit struct {
	counter *ir.Var
	bound   ir.Expr
	slack   int
}

const (
	longestRun = 16 // statements
	fewest     = 2  // turns that repay the setting up
)

// findRuns gives each run by the statement that accumulates.
func findRuns(body []ir.Stmt) map[ir.Stmt]*run {
	runs, head := map[ir.Stmt]*run{}, -1
	for i, s := range body {
		if _, ok := s.(*ir.Label); ok {
			head = i
		} else if head >= 0 && i-head <= longestRun && slices.Contains(ir.Jumps(s), body[head].(*ir.Label).Name) {
			r := &run{body: body[head+1 : i+1], at: -1, set: map[*ir.Var]int{}, slope: map[*ir.Var]int{}}
			if r.findSlopes() && r.findLimits() && r.findInstruction() {
				runs[r.body[r.at]] = r
			}
			head = -1
		}
	}
	return runs
}

func (r *run) findSlopes() bool {
	for i, s := range r.body {
		switch s := s.(type) {
		case *ir.If, *ir.Goto:
		case *ir.Assign:
			v, scalar := s.Target.(*ir.Var)
			if _, twice := r.set[v]; scalar && v.Type.Int && !twice {
				r.set[v] = i
			} else if r.at < 0 && !ir.TypeOf(s.Target).Int {
				r.at = i
			} else {
				return false
			}
		default:
			return false
		}
	}
	for v, i := range r.set {
		if rest, by := lower.Split(unwrapped(r.body[i].(*ir.Assign).Value)); rest == ir.Expr(v) {
			r.slope[v] = by
		}
	}
	// What is not a counter must be worked out from counters, ahead of its use.
	for i, s := range r.body[:max(r.at, 0)] {
		if a, ok := s.(*ir.Assign); ok && r.set[a.Target.(*ir.Var)] == i {
			if _, counter := r.slope[a.Target.(*ir.Var)]; counter {
				continue
			}
			slope, linear := r.slopeOf(a.Value)
			if !linear {
				return false
			}
			r.slope[a.Target.(*ir.Var)] = slope
		}
	}
	return r.at >= 0 && len(r.slope) == len(r.set)
}

// unwrapped takes the wrap off the step of a Mercury index.
func unwrapped(e ir.Expr) ir.Expr {
	rest, by := lower.Split(e)
	if low, ok := rest.(*ir.Op); ok && low.Kind == ir.Low && isConstant(low.Y, 10) && by == ir.Index.Min {
		return ir.Binary(ir.Add, low.X, ir.IntConst(by))
	}
	return e
}

func (r *run) slopeOf(e ir.Expr) (slope int, linear bool) {
	switch e := e.(type) {
	case nil, *ir.Const:
		return 0, true
	case *ir.Var:
		slope, known := r.slope[e]
		_, varies := r.set[e]
		return slope, known || !varies
	case *ir.Elem:
		if !e.Array.Type.Int {
			return r.slopeOf(e.Index)
		}
	case *ir.Op:
		x, xLinear := r.slopeOf(e.X)
		y, yLinear := r.slopeOf(e.Y)
		by, constant := e.Y.(*ir.Const)
		linear = xLinear && yLinear
		switch {
		case e.Kind == ir.Add:
			return x + y, linear
		case e.Kind == ir.Sub:
			return x - y, linear
		case e.Kind == ir.Mul && constant:
			return x * int(by.Value), linear && isSmall(x) && isSmall(int(by.Value))
		}
	}
	return 0, false
}

func (r *run) findLimits() bool {
	for i, s := range r.body {
		_, jumps := s.(*ir.Goto)
		test, tests := s.(*ir.If)
		last := i == len(r.body)-1
		if jumps && !last || tests && !r.limitBy(test, i, last) {
			return false
		}
	}
	// A counter that wraps must be kept from doing so by a limit of its own kind.
	for v, i := range r.set {
		if step := r.body[i].(*ir.Assign).Value; unwrapped(step) != step && !slices.ContainsFunc(r.limits, func(l limit) bool {
			return l.counter == v && l.slack == 0 && i > r.at && ir.Index.Holds(ir.TypeOf(l.bound))
		}) {
			return false
		}
	}
	return len(r.limits) > 0
}

// limitBy notes how long a test lets the loop go on, and reports whether that is known.
func (r *run) limitBy(test *ir.If, at int, goesOn bool) bool {
	x, rel, y := test.X, test.Rel, test.Y
	if _, varies := r.set[ir.VariableOf(y)]; varies {
		x, rel, y = y, rel.Swapped(), x
	}
	counter, scalar := x.(*ir.Var)
	if _, varies := r.set[ir.VariableOf(y)]; !scalar || !counter.Type.Int || varies || !lower.IsOperand(y) || ir.VariableOf(y) != nil && ir.VariableOf(y).Len > 0 {
		return false
	}
	slope := r.slope[counter]
	if !goesOn {
		rel = rel.Not()
	}
	if slope < 0 {
		rel = rel.Swapped()
	}
	set, varies := r.set[counter]
	switch passed := at < r.at && (!varies || set < at); {
	case slope == 0 || rel == ir.Gt || rel == ir.Ge:
		return passed // and so it always will be
	case slope != 1 && slope != -1 || rel == ir.Eq:
		return false
	}
	l := limit{counter: counter, bound: y}
	if rel == ir.Le {
		l.slack++
	}
	if after := func(i int) int { return (i - r.at + len(r.body)) % len(r.body) }; after(set) < after(at) {
		l.slack--
	}
	r.limits = append(r.limits, l)
	return true
}

func (r *run) findInstruction() bool {
	a := r.body[r.at].(*ir.Assign)
	sum, ok := a.Value.(*ir.Op)
	if slope, linear := r.slopeOf(a.Target); !ok || sum.Kind != ir.Add || slope != 0 || !linear {
		return false
	}
	isTotal := func(e ir.Expr) bool { return r.samePlace(e, a.Target) }
	term := sum.X
	if minus, ok := term.(*ir.Op); ok && minus.Kind == ir.Neg && isTotal(sum.Y) {
		term, r.negated = minus.X, true
	}
	switch product, _ := term.(*ir.Op); {
	case product == nil && isTotal(sum.Y):
		r.op, r.v = "FA", term
	case product == nil && isTotal(term):
		r.op, r.v = "FA", sum.Y
	case product == nil || product.Kind != ir.Mul:
		return false
	case isTotal(sum.Y):
		r.op, r.u, r.v = "FI", product.X, product.Y
	case isTotal(product.X):
		r.op, r.u, r.v = "FP", product.Y, sum.Y
	case isTotal(product.Y):
		r.op, r.u, r.v = "FP", product.X, sum.Y
	default:
		return false
	}
	for _, e := range []ir.Expr{r.u, r.v} {
		if e != nil && !r.canStep(e, ir.VariableOf(a.Target)) {
			return false
		}
	}
	return true
}

// canStep reports whether e is an operand, other than the total, whose address moves evenly.
func (r *run) canStep(e ir.Expr, total *ir.Var) bool {
	slope, linear := r.slopeOf(e)
	return linear && isSmall(slope) && lower.IsOperand(e) && ir.VariableOf(e) != total
}

// isSmall reports whether a step is shorter than the core store. No longer one could be repeated.
func isSmall(step int) bool { return max(step, -step) < univac.Model.CoreSize }

// samePlace reports whether two operands are one variable, or elements whose subscripts are
// worked out alike.
func (r *run) samePlace(x, y ir.Expr) bool {
	a, aIsElement := x.(*ir.Elem)
	b, bIsElement := y.(*ir.Elem)
	if !aIsElement || !bIsElement {
		return x == y
	}
	return a.Array == b.Array && r.spelt(a.Index) == r.spelt(b.Index)
}

// spelt writes out a subscript, with the values of the temporaries in it. Variables are told
// apart by address, since a local may have the name of a global.
func (r *run) spelt(index ir.Expr) string {
	index = ir.Rewrite(index, func(e ir.Expr) ir.Expr {
		v, _ := e.(*ir.Var)
		if i, varies := r.set[v]; varies && i < r.at && r.slope[v] == 0 {
			return r.body[i].(*ir.Assign).Value
		}
		return e
	})
	text := ir.Format(index)
	ir.Walk(index, func(e ir.Expr) { text += fmt.Sprintf(" %p", ir.VariableOf(e)) })
	return text
}

// hurry emits the turns of a run that are sure to go round again.
func (s *selector) hurry(r *run) {
	site, on, skip := s.NewLabel(), s.NewLabel(), s.NewLabel()
	s.turns(r)
	s.Order("TJ %s %s", s.integer(fewest), skip)

	u, v := inQ, s.place(r.v)
	if r.u != nil {
		u = s.place(r.u)
	}
	s.plant(r.op, u, v, site)
	du, _ := r.slopeOf(r.u)
	dv, _ := r.slopeOf(r.v)
	repeat := ""
	if du|dv == 1 {
		repeat = s.NewLabel()
		s.Order("SP work 0")
		s.Order("SA %s 15", s.integer((2*du+dv)<<12))
		s.Order("TU A %s", repeat)
	}
	s.advance(r)

	total := r.body[r.at].(*ir.Assign).Target
	s.a, s.q = "", ""
	if r.negated {
		s.evaluate(ir.Unary(ir.Neg, total))
	} else {
		s.evaluate(total)
	}
	if repeat != "" {
		s.Label(repeat)
		s.Order("RP 0 %s", on)
	} else {
		s.Order("RS work one")
	}
	s.Label(site)
	s.Order("%s 0 0", r.op)
	if repeat == "" {
		s.Order("RA %s %s", site, s.integer(du<<15+dv))
		s.Order("IJ work %s", site)
	}
	s.Label(on)
	s.a = ""
	if r.negated {
		s.Order("TN Q A")
		s.Order("TP A Q")
	}
	s.store(total)
	s.Label(skip)
	s.a, s.q = "", ""
}

// turns leaves in A, and in work, the least of what the limits allow.
func (s *selector) turns(r *run) {
	for i, l := range r.limits {
		from, to := s.Address(l.counter), s.Address(l.bound)
		if r.slope[l.counter] < 0 {
			from, to = to, from
		}
		s.Order("TP %s A", to)
		if l.slack != 0 {
			s.Order("AT %s A", s.integer(l.slack))
		}
		if i == 0 {
			s.Order("ST %s work", from)
			continue
		}
		less := s.NewLabel()
		s.Order("ST %s A", from)
		s.Order("TJ work %s", less)
		s.Order("TP work A")
		s.Label(less)
		s.Order("TP A work")
	}
	s.a = ""
}

// advance moves every counter on by the turns in work.
func (s *selector) advance(r *run) {
	for _, st := range r.body {
		for _, v := range ir.Stores(st) {
			switch slope := r.slope[v]; slope {
			case 0:
			case 1:
				s.Order("RA %s work", s.Address(v))
			case -1:
				s.Order("RS %s work", s.Address(v))
			default:
				s.Order("MP work %s", s.integer(slope))
				s.Order("AT %s %[1]s", s.Address(v))
			}
		}
	}
}

func (s *selector) integer(n int) string { return s.Constant(link.Signed(n)...) }
