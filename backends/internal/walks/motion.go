package walks

import (
	"maps"
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// With these bounds, and terms that buffer.exact accepts, a sum of reals is exact in 24 bits.
// A longer stride would gain little, since a page would serve only a turn or two.
const (
	longestStride = 16
	mostTerms     = 8
	largestTerm   = 1 << 14
)

// A motion says how a subscript changes as a loop turns.
type motion struct {
	counter *ir.Var // nil if it stands still
	stepAt  int     // the place of the statement that steps the counter
	stride  int     // what that adds to the subscript
	// The counter is not stepped but worked out afresh, so each step is a guess that must be tested.
	guessed bool
	by      int // the step that is guessed

	bounds []bound   // it moves so only while these hold
	terms  []ir.Expr // and if these reals are exact
}

// A bound is the range within which a moving integer passes its check, or does not wrap.
type bound struct {
	value  ir.Expr
	within ir.Type
	stride int
}

// definitions returns, for each statement of a loop, the scalars that are known there to have
// been worked out from others in the same turn, as n is by n = i + 100.
func (r *rewriter) definitions(l *loop) []map[*ir.Var]ir.Expr {
	all := make([]map[*ir.Var]ir.Expr, len(l.body))
	known := map[*ir.Var]ir.Expr{}
	definedAt := map[*ir.Var]int{}
	for i, s := range l.body {
		for _, from := range l.jumpsTo(s) {
			maps.DeleteFunc(known, func(v *ir.Var, _ ir.Expr) bool { return from < definedAt[v] || from > i })
		}
		all[i] = maps.Clone(known)
		v, value := definition(s)
		if v != nil {
			value = substitute(value, known)
		}
		stores := r.effectsOf(s).stores
		maps.DeleteFunc(known, func(v *ir.Var, value ir.Expr) bool { return stores[v] || mentionsAny(value, stores) })
		if v != nil && isPlain(value) && !ir.Mentions(value, v) {
			known[v] = value
			definedAt[v] = i
		}
	}
	return all
}

// A study finds the motion of one subscript.
type study struct {
	*rewriter
	loop        *loop
	definitions []map[*ir.Var]ir.Expr
	motion
	reals      int  // how many terms it has met
	isGuessing bool // it serves another study, and makes no guess of its own
}

// motionOf reports false unless a subscript stands still, or moves by a short and constant stride.
func (s study) motionOf(subscript ir.Expr) (motion, bool) {
	stride, linear := s.strideOf(subscript, 1)
	s.stride = stride
	// The room of a cursor is counted in elements, which is safe only for a bound that moves no faster.
	isFaster := func(b bound) bool { return abs(b.stride) > abs(stride) }
	cancels := s.counter != nil && stride == 0
	isShort := abs(stride) <= longestStride && s.reals <= mostTerms
	isSteady := linear && isShort && !cancels
	return s.motion, isSteady && !slices.ContainsFunc(s.bounds, isFaster)
}

// strideOf returns what a step of the counter adds to e. scale is the size of what multiplies e.
func (s *study) strideOf(e ir.Expr, scale int) (stride int, linear bool) {
	if s.isInvariant(e) {
		return 0, s.noteTerm(e)
	}
	switch e := e.(type) {
	case *ir.Var:
		if s.counter != nil && s.counter != e {
			return 0, false
		}
		by, steps := s.noteCounter(e)
		if !steps {
			by, steps = s.guessCounter(e)
		}
		return by, steps && s.noteTerm(e)
	case *ir.Check:
		return s.bounded(e, e.X, scale)
	case *ir.Op:
		return s.strideOfOperation(e, scale)
	}
	return 0, false
}

func (s *study) strideOfOperation(e *ir.Op, scale int) (stride int, linear bool) {
	switch e.Kind {
	case ir.Wrap:
		return s.bounded(e, e.X, scale)
	case ir.Floor:
		return s.strideOf(e.X, scale)
	case ir.Float:
		stride, linear = s.strideOf(e.X, scale)
		return stride, linear && s.noteTerm(e)
	case ir.Neg:
		stride, linear = s.strideOf(e.X, scale)
		return -stride, linear
	case ir.Add, ir.Sub:
		x, xLinear := s.strideOf(e.X, scale)
		y, yLinear := s.strideOf(e.Y, scale)
		if e.Kind == ir.Sub {
			y = -y
		}
		return x + y, xLinear && yLinear
	case ir.Mul:
		x, factor, ok := withSmallConstant(e)
		if !ok || scale*abs(factor) > longestStride {
			return 0, false
		}
		stride, linear = s.strideOf(x, scale*abs(factor))
		return stride * factor, linear
	}
	return 0, false
}

// bounded is strideOf for e, which checks or wraps x.
func (s *study) bounded(e, x ir.Expr, scale int) (stride int, linear bool) {
	stride, linear = s.strideOf(x, scale)
	if stride != 0 {
		s.bounds = append(s.bounds, bound{e, ir.TypeOf(e), stride})
	}
	return stride, linear
}

// noteTerm reports false for a real that is known not to be exact. One that may be is tested as the program runs.
func (s *study) noteTerm(e ir.Expr) bool {
	if ir.TypeOf(e).Int {
		return true
	}
	s.reals++
	if c, known := e.(*ir.Const); known {
		return math.Abs(c.Value) <= largestTerm && math.Mod(c.Value, 0.5) == 0
	}
	float := ir.Operation(e, ir.Float)
	if float == nil || !ir.Range(-largestTerm, largestTerm).Holds(ir.TypeOf(float.X)) {
		s.terms = append(s.terms, e)
	}
	return true
}

// noteCounter returns the constant that the loop adds to v, if it alters v in no other way.
func (s *study) noteCounter(v *ir.Var) (by int, ok bool) {
	places := s.loop.stores[v]
	if len(places) != 1 {
		return 0, false
	}
	assigned, value := definition(s.loop.body[places[0]])
	if assigned != v {
		return 0, false
	}
	value = withoutChecks(substitute(value, s.definitions[places[0]]))
	wrap := ir.Operation(value, ir.Wrap)
	if wrap != nil {
		value = wrap.X
	}
	sum := ir.Operation(value, ir.Add, ir.Sub)
	if sum == nil {
		return 0, false
	}
	x, by, ok := withSmallConstant(sum)
	if !ok || x != ir.Expr(v) {
		return 0, false
	}
	if sum.Kind == ir.Sub {
		by = -by
	}
	if wrap != nil {
		s.bounds = append(s.bounds, bound{v, ir.Index, by})
	}
	s.counter = v
	s.stepAt = places[0]
	return by, wrap == nil || ir.Index.Holds(v.Type)
}

// guessCounter returns the likely step of a real that the loop works out from a true counter. So
// does VARY, to keep its variable from drifting, unless it knows that the numbers are whole.
func (s *study) guessCounter(v *ir.Var) (by int, ok bool) {
	if v.Type.Int || s.isGuessing {
		return 0, false
	}
	for _, place := range s.loop.stores[v] {
		assigned, value := definition(s.loop.body[place])
		if assigned != v {
			continue
		}
		inner := study{rewriter: s.rewriter, loop: s.loop, definitions: s.definitions, isGuessing: true}
		m, linear := inner.motionOf(value)
		if linear && m.stride != 0 {
			s.counter = v
			s.guessed = true
			s.by = m.stride
			return m.stride, true
		}
	}
	return 0, false
}

// withSmallConstant takes apart x + n, x - n or x * n, where n is small and whole.
func withSmallConstant(e *ir.Op) (x ir.Expr, n int, ok bool) {
	x, y := e.X, e.Y
	if ir.IsConstant(x) && e.Kind != ir.Sub {
		x, y = y, x
	}
	c, known := y.(*ir.Const)
	if !known || c.Value != math.Trunc(c.Value) || math.Abs(c.Value) > longestStride {
		return nil, 0, false
	}
	return x, int(c.Value), c.Value != 0
}

// isInvariant reports whether e is the same all through the loop, and can be worked out without the drum.
func (s *study) isInvariant(e ir.Expr) bool {
	return !ir.Contains(e, func(e ir.Expr) bool {
		if v := ir.VariableOf(e); v != nil {
			return len(s.loop.stores[v]) > 0 || s.onDrum(v) || runtime.Library.Var(v.Name) == v
		}
		return isImpureCall(e) || s.effectsOfCall(e) != nil
	})
}

func isImpureCall(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	return ok && !runtime.Is(call.Name, ir.Pure)
}

// withoutChecks is for an expression whose checks are known to have been passed.
func withoutChecks(e ir.Expr) ir.Expr {
	return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		if check, ok := e.(*ir.Check); ok {
			return check.X
		}
		return e
	})
}

func abs(n int) int { return max(n, -n) }
