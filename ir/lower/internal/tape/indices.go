package tape

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
	"github.com/autocode/autocode/ir/runtime"
)

// The language declares nothing, so any index might need 38 bits and select any of 5000
// variables. That would make every count slow, and put every array on a drum. So the program is
// first lowered to a draft, in which an index is a number of no particular size. Range analysis of
// the draft shows how far each can go, and this file then rewrites the statements that use one.
//
// A small index becomes an integer. Any other is wide: two reals, as the library's wide.ir has them,
// or one on a machine whose reals have digits enough.

// million is what the high part of a wide number counts.
const million = 1_000_000

// An index of this magnitude is an overflow.
const indexLimit = 1 << 38

var (
	small   = ir.Range(-ir.Whole/2, ir.Whole/2) // so that a sum or a remainder is exact too
	lowPart = ir.Range(1-million, million-1)
)

// The calls that the draft makes on indices.
const (
	quotient  = "quotient.nearest"
	readIndex = "wide.read"
)

// The library's routines for a wide index that is held in one real.
const (
	readSingle  = "wide.single.read"
	checkSingle = "wide.single.check"
)

// A whole is the value of an index or a constant: high × million + low. A small one has no high part.
type whole struct{ high, low ir.Expr }

// A holder rewrites the draft.
type holder struct {
	*lowerer
	facts   *ranges.Facts
	drafted []*ir.Var         // the indices of the draft
	held    map[*ir.Var]whole // the variables that stand for each index of the draft
	draft   ir.Stmt           // the statement in hand
	highest int               // the last variable that any statement can select

	forReader bool // the program is to be translated, so shortness matters more than speed
	plain     bool // a wide index is held in one real
	exact     bool // and that is never rounded
	doubts    []ir.Pos
}

// holdIndices replaces the draft in Body, and returns the variables that hold the indices.
// The doubts are the places at which an index that is held plainly may be rounded.
func (l *lowerer) holdIndices(how holding) (vars []*ir.Var, doubts []ir.Pos) {
	indices := inOrder(l.indices)
	draft := l.Body
	h := &holder{lowerer: l, facts: &ranges.Facts{}, drafted: indices, held: map[*ir.Var]whole{}}
	if how == widely {
		h.facts = anyWholeNumbers(indices)
	} else if len(indices) > 0 {
		h.facts = ranges.Analyse(&ir.Program{
			Vars:     slices.Concat(indices, l.reals()),
			Routines: []*ir.Routine{{Name: ir.Main, Body: draft}},
		})
	}
	h.forReader = how == plainly
	h.exact = how == singly
	h.plain = h.exact || h.forReader && !h.needsAllDigits(draft)
	for _, index := range indices {
		vars = append(vars, h.declare(index)...)
	}
	l.Body = nil
	for _, s := range draft {
		h.Pos = s.Position()
		h.draft = s
		h.statement(ir.RewriteStmt(s, h.element))
	}
	if l.array != nil {
		l.array.Len = h.highest + 1
	}
	return vars, h.doubts
}

// anyWholeNumbers returns facts that tell nothing of the indices, but that they are whole.
func anyWholeNumbers(indices []*ir.Var) *ranges.Facts {
	var b ir.Builder
	for _, index := range indices {
		b.Assign(index, ir.Function("entier", ir.Function(readIndex)))
	}
	return ranges.Analyse(&ir.Program{Vars: indices, Routines: []*ir.Routine{{Name: ir.Main, Body: b.Body}}})
}

func (h *holder) declare(index *ir.Var) []*ir.Var {
	low := &ir.Var{Name: index.Name, Symbol: index.Symbol}
	values := h.facts.Of(index)
	if values.Within(small) {
		low.Type, _ = values.Type()
	}
	if values.Within(small) || h.plain {
		h.held[index] = whole{low: low}
		return []*ir.Var{low}
	}
	high := &ir.Var{Name: index.Name + ".millions", Symbol: ir.Symbol{Hidden: true}}
	low.Symbol.High = high.Name
	low.Symbol.Radix = million
	h.held[index] = whole{high, low}
	return []*ir.Var{low, high}
}

func (h *holder) isIndex(e ir.Expr) bool {
	v, ok := e.(*ir.Var)
	return ok && h.held[v].low != nil
}

// whole returns an operand of the statement in hand.
func (h *holder) whole(operand ir.Expr) whole {
	if c, ok := operand.(*ir.Const); ok {
		return h.constant(c)
	}
	value := h.held[operand.(*ir.Var)]
	if h.values(operand).Within(lowPart) {
		value.high = nil
	}
	return value
}

func (h *holder) values(e ir.Expr) ranges.Range { return h.facts.At(h.draft, e) }

func (h *holder) constant(c *ir.Const) whole {
	if math.Abs(c.Value) <= float64(small.Max) {
		return whole{low: &ir.Const{Pos: c.Pos, Value: c.Value, Int: true}}
	}
	if h.exact {
		return whole{low: &ir.Const{Pos: c.Pos, Value: c.Value}}
	}
	return parts(c.Value)
}

func parts(n float64) whole {
	return whole{high: ir.RealConst(float64(int64(n) / million)), low: ir.RealConst(float64(int64(n) % million))}
}

// reals returns both parts, as the library takes them.
func (w whole) reals() []ir.Expr {
	if w.high == nil {
		return []ir.Expr{ir.RealConst(0), asReal(w.low)}
	}
	return []ir.Expr{w.high, w.low}
}

// nearest returns the value as one number, which is exact if it is within ±2²⁴.
func (w whole) nearest() ir.Expr {
	if w.high == nil {
		return w.low
	}
	return ir.Binary(ir.Add, ir.Binary(ir.Mul, w.high, ir.RealConst(million)), w.low)
}

// sum adds or subtracts part by part, and carries nothing.
func sum(kind ir.OpKind, x, y whole) whole {
	result := whole{high: x.high, low: ir.Binary(kind, asReal(x.low), asReal(y.low))}
	if y.high != nil {
		result.high = ir.Binary(kind, x.reals()[0], y.high)
	}
	return result
}

func (h *holder) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Assign:
		if h.isIndex(s.Target) {
			h.assign(h.held[s.Target.(*ir.Var)], s.Value)
			return
		}
	case *ir.If:
		if h.isIndex(s.X) || h.isIndex(s.Y) {
			h.compare(s)
			return
		}
	case *ir.Print:
		if h.isIndex(s.Args[0]) {
			h.print(s.Format, h.whole(s.Args[0]))
			return
		}
	case *ir.Switch:
		if h.isIndex(s.X) {
			s.X = h.label(s.X)
		}
	}
	h.Emit(s)
}

// element gives vn its subscript, with a check if that can fail.
func (h *holder) element(e ir.Expr) ir.Expr {
	element, ok := e.(*ir.Elem)
	if !ok {
		return e
	}
	check, selected := element.Index.(*ir.Check)
	if !selected {
		h.highest = max(h.highest, ir.TypeOf(element.Index).Max)
		return e
	}
	passed, possible := h.values(check).Type()
	if !possible {
		// No value passes, or control never comes here.
		passed = ir.Range(0, 0)
	}
	h.highest = max(h.highest, passed.Max)
	return &ir.Elem{Array: element.Array, Index: h.integer(check.X, passed, ir.BadSubscript)}
}

// label returns the integer for a jump to the label that an index holds.
func (h *holder) label(index ir.Expr) ir.Expr {
	if value := h.whole(index).nearest(); ir.TypeOf(value).Int {
		return value
	}
	return h.integer(index, ir.Range(0, highestLabel), ir.BadJump)
}

// integer returns an index as an integer of a type, or a fault.
func (h *holder) integer(index ir.Expr, t ir.Type, otherwise ir.Cause) ir.Expr {
	return checked(h.whole(index).nearest(), h.values(index), t, otherwise)
}

// checked makes an integer of a whole number, whose values are known.
func checked(e ir.Expr, values ranges.Range, t ir.Type, otherwise ir.Cause) ir.Expr {
	if !ir.TypeOf(e).Int {
		e = ir.Unary(ir.Floor, e)
	} else if values.Within(t) {
		return e
	}
	return &ir.Check{X: e, Min: t.Min, Max: t.Max, Cause: otherwise}
}

// compare looks at the sign of the difference, if either number is wide. Rounding cannot change that.
func (h *holder) compare(s *ir.If) {
	x, y := h.whole(s.X), h.whole(s.Y)
	if x.high != nil || y.high != nil {
		h.If(sum(ir.Sub, x, y).nearest(), s.Rel, ir.RealConst(0), s.Label)
		return
	}
	a, b := alike(x.low, y.low)
	h.If(a, s.Rel, b, s.Label)
}

// asReal returns a whole number of either type as a real.
func asReal(e ir.Expr) ir.Expr {
	c, isConstant := e.(*ir.Const)
	switch {
	case !ir.TypeOf(e).Int:
		return e
	case isConstant:
		return &ir.Const{Pos: c.Pos, Value: c.Value}
	}
	return ir.Unary(ir.Float, e)
}

// alike returns two integers, or else two reals.
func alike(x, y ir.Expr) (ir.Expr, ir.Expr) {
	if ir.TypeOf(x).Int && ir.TypeOf(y).Int {
		return x, y
	}
	return asReal(x), asReal(y)
}

func (h *holder) print(format string, value whole) {
	if value.high == nil {
		h.Print(format, asReal(value.low))
	} else {
		h.Print("print.wide", value.nearest(), value.high, value.low)
	}
}

func (h *holder) assign(target whole, value ir.Expr) {
	values := h.values(value)
	result := h.evaluate(value)
	if h.plain && !ir.TypeOf(target.low).Int {
		if !values.Within(small) && !h.isIndex(value) {
			h.doubts = append(h.doubts, h.Pos)
		}
		h.Assign(target.low, asReal(result.low))
		return
	}
	needsNoCheck := isIntegralPart(result.low) && values.Within(ir.TypeOf(target.low))
	if h.forReader && needsNoCheck {
		h.Assign(target.low, ir.Unary(ir.Floor, result.low))
		return
	}
	if target.high == nil {
		h.Assign(target.low, checked(result.nearest(), values, ir.TypeOf(target.low), ir.Overflow))
		return
	}
	if result.high == nil && !values.Within(lowPart) {
		result = h.carry(result)
	}
	h.Assign(target.high, result.reals()[0])
	h.Assign(target.low, result.reals()[1])
}

// evaluate works out the right side of an equation, in one number if that is sure to be exact.
func (h *holder) evaluate(value ir.Expr) whole {
	switch e := value.(type) {
	case *ir.Check: // a small number of the data
		return whole{low: e}
	case *ir.Op:
		return h.operation(e)
	case *ir.Call:
		if e.Name == quotient && h.forReader && h.isEasyQuotient(e.Args[0], e.Args[1]) {
			return whole{low: easyQuotient(asReal(h.whole(e.Args[0]).low), asReal(h.whole(e.Args[1]).low))}
		}
		if e.Name == quotient {
			return h.divide(h.whole(e.Args[0]), h.whole(e.Args[1]))
		}
		if h.exact {
			return h.readExactly()
		}
		if h.plain {
			return whole{low: ir.Function("entier", h.data.read(h.program))}
		}
		h.Do(h.data.readWide(h.program))
		return wideResult()
	}
	return h.whole(value)
}

// readExactly reads an index into one real. Carried numbers come in two parts all the same.
func (h *holder) readExactly() whole {
	if h.data.isEmpty() {
		return whole{low: ir.Function(readSingle)}
	}
	h.Do(h.data.readWide(h.program))
	return whole{low: wideResult().nearest()}
}

func (h *holder) operation(e *ir.Op) whole {
	x, y := h.whole(e.X), h.whole(e.Y)
	switch {
	case x.high == nil && y.high == nil && h.values(e).Within(small):
		a, b := alike(x.low, y.low)
		return whole{low: ir.Binary(e.Kind, a, b)}
	case h.exact && !isSureToFit(h.values(e)):
		return whole{low: ir.Function(checkSingle, ir.Binary(e.Kind, asReal(x.low), asReal(y.low)))}
	case h.plain:
		return whole{low: ir.Binary(e.Kind, asReal(x.low), asReal(y.low))}
	case e.Kind == ir.Mul:
		return h.call("wide.multiply", x, y)
	}
	return h.carry(sum(e.Kind, x, y))
}

func isSureToFit(values ranges.Range) bool { return -indexLimit < values.Lo && values.Hi < indexLimit }

func (h *holder) divide(x, y whole) whole {
	if x.high == nil && y.high == nil {
		return whole{low: ir.Function(quotient, asReal(x.low), asReal(y.low))}
	}
	return h.call("wide.divide", x, y)
}

// carry brings the low part under a million.
func (h *holder) carry(w whole) whole {
	if c, ok := w.low.(*ir.Const); ok && w.high == nil {
		return parts(c.Value)
	}
	return h.call("wide.set", w)
}

func (h *holder) call(routine string, operands ...whole) whole {
	var args []ir.Expr
	for _, w := range operands {
		args = append(args, w.reals()...)
	}
	h.Do(routine, args...)
	return wideResult()
}

func wideResult() whole {
	return whole{high: runtime.Library.Var("wide.high"), low: runtime.Library.Var("wide.low")}
}
