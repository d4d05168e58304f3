package generate

import (
	"math/rand/v2"
	"slices"
)

// A builder draws a description at random.
type builder struct {
	*description
	*rand.Rand
	scope
	dialect *dialect
	warns   bool
	tooBig  map[string]bool

	tameArrays     []*array
	tameProcedures []*procedure
	terms          int // how many tame ones there are, as a measure of the program's size
	hasIntegrated  bool
}

// A scope is what the statements being drawn may use.
type scope struct {
	counters []variable // of the tame cycles that are open
	free     []variable // for further cycles
	owner    int        // the subprogram, or 0
	inCallee bool       // of a procedure or a subprogram, which calls no other
}

// The first six reals and four indices belong to the tame statements. These are the edge's.
var (
	realP, realQ, realX, realY = variable{number: 6}, variable{number: 7}, variable{number: 8}, variable{number: 9}

	indexI, indexJ, indexK, indexL = indexNumbered(4), indexNumbered(5), indexNumbered(6), indexNumbered(7)
)

func indexNumbered(n int) variable { return variable{number: n, index: true} }

func newBuilder(d *dialect, random *rand.Rand) *builder {
	return &builder{
		description: &description{},
		Rand:        random,
		scope:       scope{free: []variable{indexNumbered(0), indexNumbered(1)}},
		dialect:     d,
	}
}

// compose puts an edge among a few tame statements, and now and then inside a tame cycle.
func (b *builder) compose(e edge) {
	b.main = block{b.tameStart(), b.tame(b.IntN(2))}
	if e.repeatable && b.oneIn(4) {
		b.main = append(b.main, b.tameCycle(func() block { return e.draw(b) }))
	} else {
		b.main = append(b.main, e.draw(b))
	}
	b.main = append(b.main, b.tame(b.IntN(2)), show(b.scalar()))
}

func (b *builder) oneIn(n int) bool { return b.IntN(n) == 0 }

// between returns a whole number from low to high, both included.
func (b *builder) between(low, high int) int { return low + b.IntN(high-low+1) }

// sign returns 1 or -1.
func (b *builder) sign() int { return 1 - 2*b.IntN(2) }

func oneOf[T any](b *builder, choices ...T) T { return choices[b.IntN(len(choices))] }

// anyOf draws one of several kinds of block.
func (b *builder) anyOf(kinds ...func() block) block { return oneOf(b, kinds...)() }

// sometimes returns the statements one time in n, and otherwise nothing.
func (b *builder) sometimes(n int, s ...statement) block {
	if b.oneIn(n) {
		return s
	}
	return nil
}

func (b *builder) relation() rune { return oneOf(b, '=', '≠', '<', '≤', '>', '≥') }

// name returns a variable as the dialect writes it.
func (b *builder) name(v variable) string { return b.dialect.writer(nil).name(v) }

// hidden gives v a constant value. Sometimes that is read as data, where no compiler can see it.
func (b *builder) hidden(v variable, value expr) statement {
	_, isConstant := signedConstant(value)
	obeyedOnce := len(b.counters) == 0 && !b.inCallee
	if isConstant && obeyedOnce && b.oneIn(3) {
		return input{v, value}
	}
	return set(v, value)
}

// count is a cycle of indexI from 1 to n.
func count(n int, body ...statement) statement {
	return cycle{index: indexI, from: whole(1), by: 1, to: whole(n), body: body}
}

func (b *builder) newArray(size int) *array {
	a := &array{number: len(b.arrays), size: size, base: b.elements()}
	b.arrays = append(b.arrays, a)
	return a
}

func at(a *array, index variable) element { return element{array: a, index: &index} }

// inScope draws a block in another scope.
func (b *builder) inScope(s scope, draw func() block) block {
	outer := b.scope
	b.scope = s
	defer func() { b.scope = outer }()
	return draw()
}

// newProcedure makes one that has its own counter, and no calls.
func (b *builder) newProcedure(counter variable, draw func() block) *procedure {
	p := &procedure{label: b.label()}
	b.procedures = append(b.procedures, p)
	if b.dialect.hasChapters && b.oneIn(2) {
		p.chapter = len(b.procedures)
	}
	p.body = b.inScope(scope{free: []variable{counter}, inCallee: true}, draw)
	return p
}

// newSubprogram makes one whose variables 1 and 2 start at zero on each call.
func (b *builder) newSubprogram(draw func() block) *subprogram {
	s := &subprogram{number: len(b.subprograms) + 1}
	b.subprograms = append(b.subprograms, s)
	counter := variable{number: 2, index: true, owner: s.number}
	s.body = b.inScope(scope{free: []variable{counter}, owner: s.number, inCallee: true}, func() block {
		return block{set(b.own(1), whole(0)), set(b.own(2), whole(0)), draw()}
	})
	return s
}

// own returns a variable of the subprogram that is being drawn, or else of the program.
func (b *builder) own(number int) variable { return variable{number: number, owner: b.owner} }

// dummyArray is a subprogram's name for the array that it is given.
var dummyArray = &array{dummy: true}

func (b *builder) newFunction(dimensions ...int) *retainedFunction {
	f := &retainedFunction{number: len(b.functions) + 1, dimensions: dimensions}
	b.functions = append(b.functions, f)
	return f
}

func (f *retainedFunction) of(arguments ...expr) retained { return retained{f, arguments} }

// direct adds a directive, unless the program has it already.
func (b *builder) direct(directive string) {
	if !slices.Contains(b.directives, directive) {
		b.directives = append(b.directives, directive)
	}
}
