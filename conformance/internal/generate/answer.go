package generate

import (
	"math"
	"math/big"
)

// An Answer is what a program must do on one machine.
type Answer struct {
	Values []Value // that it prints, in order
	Faults bool    // after printing them

	// InRange reports that the machine can hold every number on the way. If not, the
	// values are those of a machine that could, and nothing is promised.
	InRange bool

	// Peculiar reports that the run does something that another dialect may have no way to do: it
	// faults, lets a suffix stray, or has an index that wraps or passes 24 bits.
	Peculiar bool
}

// A Value is one printed number.
type Value struct {
	Exact *big.Rat
	Bound float64 // how far rounding can take the stored number from Exact; 0 if it must be equal
	Place float64 // of the last digit, if the source prints a fixed number of decimals
	Index bool    // its own dialect prints it in full, however many figures it has
}

// A flow says where control is going.
type flow int

const (
	onward    flow = iota
	leaving        // the innermost loop
	resuming       // the innermost loop
	faulted        // and so the run is over
	undecided      // the rulings allow more than one answer, so the program is of no use
)

// maxPasses ends a description whose loops run on too long.
const maxPasses = 20_000

// A run obeys a description in one arithmetic.
type run struct {
	arithmetic
	*description
	dialect *dialect
	answer  Answer
	flow    flow
	passes  int
	forcing bool // the last bit of each result

	variables map[variable]number
	stored    map[int]number // the elements, by position
	given     *array         // to the subprogram that is running
	kept      map[*retainedFunction]*keptValues
}

// answer obeys the description. It fails if a branch or a count would depend on rounding.
func (d *description) answer(dialect *dialect, a arithmetic) (answer Answer, ok bool) {
	r := &run{
		arithmetic:  a,
		description: d,
		dialect:     dialect,
		answer:      Answer{InRange: true},
		variables:   map[variable]number{},
		stored:      map[int]number{},
		kept:        map[*retainedFunction]*keptValues{},
	}
	d.main.obey(r)
	r.answer.Faults = r.flow == faulted
	r.answer.Peculiar = r.answer.Peculiar || r.answer.Faults
	return r.answer, r.flow != undecided
}

// end takes control out of the present block, unless it is on its way out already.
func (r *run) end(f flow) {
	if r.flow == onward {
		r.flow = f
	}
}

// force turns Mercury's rounded orders on or off, until the result is called.
func (r *run) force(rounded bool) (restore func()) {
	before := r.forcing
	r.forcing = rounded && r.forcesLastBit
	return func() { r.forcing = before }
}

func (c constant) value(r *run) number {
	x := number{exact: c.exact()}
	switch {
	case c.power != 0:
		x.bound = 3 * r.unit * x.size() // for the digits, the power and their product
	case !fits(x.exact, exactBits):
		x.bound = math.Ldexp(x.size(), -r.bits) // rounded to the nearest
	}
	r.checkRange(x)
	return x
}

func orZero(x number) number {
	if x.exact == nil {
		return exactly(0)
	}
	return x
}

func (v variable) value(r *run) number    { return orZero(r.variables[v]) }
func (v variable) store(r *run, x number) { r.variables[v] = x }
func (e element) value(r *run) number     { return orZero(r.stored[e.position(r)]) }
func (e element) store(r *run, x number)  { r.stored[e.position(r)] = x }

func (e element) position(r *run) int {
	a := e.array
	if a.dummy {
		a = r.given
	}
	subscript := e.offset
	if e.index != nil {
		index := e.index.value(r)
		if index.bound > 0 {
			r.end(undecided)
		}
		subscript += int(approximate(index.exact))
	}
	position := a.base + subscript
	if r.dialect.lowestSubscript <= subscript && subscript <= a.size {
		return position
	}
	inNoArray := position < 0 || position >= r.elements()
	switch {
	case r.dialect.checksSubscripts && !a.undeclared:
		r.end(faulted)
	case r.dialect.checksSubscripts || inNoArray:
		r.end(undecided)
	default:
		r.answer.Peculiar = true
	}
	return position
}

func (b binary) value(r *run) number {
	x := b.x.value(r)
	y := b.y.value(r)
	return r.operate(b.operator, x, y)
}

func (n negation) value(r *run) number {
	x := n.x.value(r)
	if r.forcing {
		return r.operate('-', exactly(0), x)
	}
	return number{new(big.Rat).Neg(x.exact), x.bound}
}

func (p power) value(r *run) number {
	x := p.x.value(r)
	y := x
	for range max(p.exponent, -p.exponent) - 1 {
		y = r.operate('*', y, x)
	}
	if p.exponent < 0 {
		return r.operate('/', exactly(1), y)
	}
	return y
}

func (c call) value(r *run) number {
	owner := c.subprogram.number
	variable{number: 0, owner: owner}.store(r, c.x.value(r))
	r.given = c.array
	c.subprogram.body.obey(r)
	return variable{number: 1, owner: owner}.value(r)
}

// A blurred is a value that the product may reach by another formula, with more roundings.
type blurred struct {
	x         expr
	roundings float64 // each of a number no larger than 1
}

func (b blurred) value(r *run) number {
	x := b.x.value(r)
	x.bound += b.roundings * r.unit
	return x
}

// A doubled is a value that is worked out in double length, and then stored in single.
type doubled struct{ x expr }

func (d doubled) value(r *run) number {
	// Twice the machine's digits, but no more than the fact sheet's "about 16".
	single := r.unit
	r.unit = max(4*single*single, 1e-16)
	x := d.x.value(r)
	r.unit = single
	x.bound += single * (x.size() + x.bound)
	return x
}

func (b block) obey(r *run) {
	for _, s := range b {
		if r.flow != onward {
			return
		}
		s.obey(r)
	}
}

func (a assignment) obey(r *run) {
	if isIndex(a.to) {
		a.to.store(r, r.index(a.from))
		return
	}
	defer r.force(a.rounded)()
	wasInRange := r.answer.InRange
	x := a.from.value(r)
	if wasInRange && r.overflows(x) && onVariables(a.from) {
		r.answer.InRange = true // the machine must notice this, so the fault is promised
		r.end(faulted)
	}
	if r.flow == onward {
		a.to.store(r, x)
	}
}

// onVariables reports whether e is one operation on variables, which have been stored and so are in range.
func onVariables(e expr) bool {
	b, ok := e.(binary)
	if !ok {
		return false
	}
	_, first := b.x.(variable)
	_, second := b.y.(variable)
	return first && second
}

func (i input) obey(r *run) {
	set(i.to, i.from).obey(r)
	x := i.to.value(r)
	if !x.exact.IsInt() {
		x.bound += 4 * r.unit * x.size() // the machine may have to convert it
		i.to.store(r, x)
	}
}

func (o output) obey(r *run) {
	x := o.x.value(r)
	v := Value{Exact: x.exact, Bound: x.bound, Place: r.dialect.lastPlace}
	v.Index = isIndex(o.x) && r.dialect.settle != nil
	if v.Index && !fits(x.exact, exactBits) {
		v.Bound = 2 * r.unit * x.size() // a translation has to put its parts together in one real
	}
	if r.dialect.hasFixedLayouts && o.before > 0 {
		v.Place = math.Pow10(-o.after)
	}
	if r.flow == onward {
		r.answer.Values = append(r.answer.Values, v)
	}
}

func (c condition) holds(r *run) bool {
	var x, y number
	if c.ofIndices() {
		x, y = r.index(c.x), r.index(c.y)
	} else {
		x, y = c.x.value(r), c.y.value(r)
	}
	difference := number{new(big.Rat).Sub(x.exact, y.exact), x.bound + y.bound}
	if difference.bound > 0 {
		difference.bound += r.unit * (x.size() + y.size())
	}
	r.checkRange(difference)
	sign := r.sign(difference)
	switch c.relation {
	case '=':
		return sign == 0
	case '≠':
		return sign != 0
	case '<':
		return sign < 0
	case '≤':
		return sign <= 0
	case '>':
		return sign > 0
	}
	return sign >= 0
}

func (w when) obey(r *run) {
	if w.holds(r) {
		w.body.obey(r)
	}
}

func (skipped) obey(*run)        {}
func (leave) obey(r *run)        { r.end(leaving) }
func (resume) obey(r *run)       { r.end(resuming) }
func (p *procedure) obey(r *run) { p.body.obey(r) }
func (i idiom) obey(r *run)      { i.meaning.obey(r) }

// pass obeys the body of a loop once, and reports whether control is still in the loop.
func (r *run) pass(body block) bool {
	r.passes++
	if r.passes > maxPasses {
		r.end(undecided)
	}
	body.obey(r)
	switch r.flow {
	case leaving:
		r.flow = onward
		return false
	case resuming:
		r.flow = onward
	}
	return r.flow == onward
}

func (c cycle) obey(r *run) {
	set(c.index, c.from).obey(r)
	unfinished := condition{c.index, '≠', c.to}
	step := increase(c.index, whole(c.by))
	for r.pass(c.body) && unfinished.holds(r) {
		step.obey(r)
	}
}

func (l repetition) obey(r *run) {
	again := true
	for again {
		again = r.pass(l.body) && l.while.holds(r)
	}
}
