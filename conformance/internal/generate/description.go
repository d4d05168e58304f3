package generate

import "math/big"

// This file declares what a description is made of. Its two readings are elsewhere:
// answer.go obeys it, and a writer for each dialect turns it into source text.

// A description is a whole program.
type description struct {
	main        block
	arrays      []*array
	procedures  []*procedure
	subprograms []*subprogram
	functions   []*retainedFunction
	directives  []string // lines that the dialect wants before the statements
	labels      int      // how many have been given out
}

// label returns a new statement number.
func (d *description) label() int {
	const postMortem = 100 // Laning and Zierler obey this equation after a fault
	d.labels++
	if d.labels == postMortem {
		d.labels++
	}
	return d.labels
}

// elements returns how many all the arrays have.
func (d *description) elements() int {
	if len(d.arrays) == 0 {
		return 0
	}
	last := d.arrays[len(d.arrays)-1]
	return last.base + last.size + 1
}

// An expr has a value. Operands are worked out from left to right.
type expr interface {
	value(r *run) number
}

// A place is a variable, an element or a retained value.
type place interface {
	expr
	store(r *run, x number)
}

// A constant is a terminating decimal with no sign.
type constant struct {
	digits *big.Rat
	power  int // of ten, by which the digits are multiplied
}

// A variable is a scalar. Each dialect has names for ten reals and eight indices,
// and UNICODE for four more reals.
type variable struct {
	number int
	index  bool
	owner  int // 0 for the program's own, or the number of a subprogram
}

// An element is one of an array. Its subscript is an index, if there is one, plus an offset.
type element struct {
	array  *array
	index  *variable
	offset int
}

type array struct {
	number     int
	size       int  // the highest subscript
	base       int  // where element 0 lies, with all the arrays laid end to end
	undeclared bool // it has no ASSIGN
	matrix     bool // UNICODE holds it as the second row of a matrix
	dummy      bool // it stands for the array that a subprogram was given
}

// A binary is one of the four rules: + - * or /.
type binary struct {
	operator byte
	x, y     expr
}

type negation struct{ x expr }

// A power has a whole exponent that is not zero.
type power struct {
	x        expr
	exponent int
}

// A function is one of those in functions.go.
type function struct {
	name string
	x    expr
}

// A call uses a UNICODE subprogram.
type call struct {
	subprogram *subprogram
	array      *array
	x          expr
}

// A subprogram takes an array by name, and a value in its variable 0. Its result is its variable 1.
type subprogram struct {
	number int
	body   block
}

// A statement does something.
type statement interface {
	obey(r *run)
}

// A block is statements, obeyed in turn.
type block []statement

type assignment struct {
	to      place
	from    expr
	rounded bool // Mercury Autocode's =, rather than ≈
}

// An input takes a number from the data, in a dialect that can read. It must be obeyed just once.
type input struct {
	to   variable
	from expr // a constant, perhaps negated
}

// An output prints a value.
type output struct {
	x place
	// Mercury Autocode's places before and after the point. With none before, it is floating.
	before, after int
}

// A condition compares two values by one of = ≠ < ≤ > ≥.
type condition struct {
	x        expr
	relation rune
	y        expr
}

// A when obeys its body if the condition holds.
type when struct {
	condition
	body block
}

// A skipped is a block that is always jumped over.
type skipped struct{ body block }

// A cycle steps an index until it equals the limit, and leaves it there.
type cycle struct {
	index    variable
	from, to expr
	by       int
	body     block
}

// A repetition obeys its body, and goes back for as long as the condition holds.
type repetition struct {
	body  block
	while condition
}

// A leave jumps out of the innermost loop, and a resume to the end of its present pass.
type (
	leave  struct{}
	resume struct{}
)

// A procedure shares all the program's variables. As a statement it is a call.
type procedure struct {
	label   int
	body    block
	chapter int // if not 0, Mercury Autocode has it in this chapter and goes down to it
	across  int // if not 0, the label of its only call, to which it goes across instead of up
}

// An idiom is something that only one dialect can say, with what it means.
type idiom struct {
	text    string
	meaning block
}

func (c condition) opposite() condition {
	opposites := map[rune]rune{'=': '≠', '≠': '=', '<': '≥', '≥': '<', '>': '≤', '≤': '>'}
	return condition{c.x, opposites[c.relation], c.y}
}

// withoutLess swaps the sides if need be, since Brooker's keyboards have no < or ≤.
func (c condition) withoutLess() condition {
	switch c.relation {
	case '<':
		return condition{c.y, '>', c.x}
	case '≤':
		return condition{c.y, '≥', c.x}
	}
	return c
}

// ofIndices reports whether either side is an index. Then the other is an index or a constant.
func (c condition) ofIndices() bool { return isIndex(c.x) || isIndex(c.y) }

func isIndex(e expr) bool {
	v, ok := e.(variable)
	return ok && v.index
}

// The rest of this file is shorthand for building descriptions.

func plus(x, y expr) expr  { return binary{'+', x, y} }
func minus(x, y expr) expr { return binary{'-', x, y} }
func times(x, y expr) expr { return binary{'*', x, y} }
func over(x, y expr) expr  { return binary{'/', x, y} }

func set(to place, from expr) statement { return assignment{to: to, from: from} }

func increase(v place, by expr) statement { return set(v, plus(v, by)) }

// show prints eight significant figures, or as many as the dialect has.
func show(x place) statement {
	if isIndex(x) {
		return output{x: x, before: 3}
	}
	return output{x: x, after: 7}
}

// literal returns a constant, negated if x is negative.
func literal(x *big.Rat) expr {
	c := constant{digits: new(big.Rat).Abs(x)}
	if x.Sign() < 0 {
		return negation{c}
	}
	return c
}

func whole(n int) expr { return literal(big.NewRat(int64(n), 1)) }

// decimal returns n × 10^-places.
func decimal(n, places int) expr {
	return literal(new(big.Rat).Mul(big.NewRat(int64(n), 1), ratPower(10, -places)))
}

// dyadic returns n × 2^-places, which a binary machine can hold exactly.
func dyadic(n, places int) expr {
	return literal(new(big.Rat).Mul(big.NewRat(int64(n), 1), ratPower(2, -places)))
}

func ratPower(base, exponent int) *big.Rat {
	size := big.NewInt(int64(max(exponent, -exponent)))
	x := new(big.Rat).SetInt(size.Exp(big.NewInt(int64(base)), size, nil))
	if exponent < 0 {
		return x.Inv(x)
	}
	return x
}

func (c constant) exact() *big.Rat {
	if c.power == 0 {
		return c.digits
	}
	return new(big.Rat).Mul(c.digits, ratPower(10, c.power))
}
