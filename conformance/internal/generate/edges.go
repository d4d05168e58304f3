package generate

import "slices"

// An edge is a part of a language where a compiler is likely to go wrong.
type edge struct {
	name       string
	draw       func(*builder) block
	repeatable bool // it may be put inside a cycle
}

var commonEdges = []edge{
	{"tame", (*builder).ordinary, false},
	{"whole numbers", (*builder).wholeNumbers, false},
	{"inner products", (*builder).innerProduct, true},
	{"exact tests", (*builder).exactTest, true},
	{"halving", (*builder).halving, true},
	{"near 511 and 32767", (*builder).nearWordSize, true},
	{"ends of the range", (*builder).nearRangeEnd, true},
	{"order of operations", (*builder).orderOfOperations, true},
	{"unreachable code", (*builder).unreachable, true},
	{"printed digits", (*builder).printedDigits, false},
	{"faults", (*builder).fault, true},
}

var laningEdges = []edge{
	{"letters without ASSIGN", (*builder).manyLetters, false},
	{"rounded subscripts and jumps", (*builder).roundedLetter, true},
}

var mercuryEdges = []edge{
	{"integral parts", (*builder).integralParts, true},
	{"groups", (*builder).straySuffix, true},
	{"double length", (*builder).doubleLength, true},
	{"drum and chapters", (*builder).drumOrChapter, true},
}

var markOneEdges = []edge{
	{"quotients of indices", (*builder).indexQuotient, true},
	{"wide indices", (*builder).wideIndex, true},
	{"whole turns", (*builder).wholeTurns, true},
}

var unicodeEdges = []edge{
	{"VARY by steps", (*builder).varyBySteps, true},
	{"VARY WITH and lists", (*builder).varyWith, true},
	{"VARY changed in its range", (*builder).varyChanged, true},
	{"retained values", (*builder).retainedValues, false},
	{"defining equations", (*builder).definingEquation, false},
	{"order of calls", (*builder).orderOfCalls, true},
}

// EdgeOf returns the edge of the program that New would make.
func EdgeOf(dialect string, seed uint64) string { return dialects[dialect].edgeFor(seed).name }

// edgeFor takes the edges in turn, but makes every twentieth program a long one.
func (d *dialect) edgeFor(seed uint64) edge {
	const period = 20
	if seed%period == period-1 {
		// The 1103A is slow to fill, so it has only the second long program in each ten.
		forAll := seed/period%10 == 1
		return edge{"overlays and the drum", func(b *builder) block { return b.long(forAll) }, false}
	}
	edges := slices.Concat(commonEdges, d.edges)
	return edges[(seed-seed/period)%uint64(len(edges))]
}

func (b *builder) ordinary() block {
	return block{b.tameCycle(func() block { return b.tame(2) }), b.tame(b.between(1, 3)), b.tameCall(), show(b.scalar())}
}

// long is too big for the small fast stores, or for the 1103A's too, and has a long array.
func (b *builder) long(forAll bool) block {
	size := 3000
	if b.dialect.wrapsIndices {
		size = 440 // a suffix is an index, and so below 512
	}
	b.tameArray(1)
	b.tameArrays = append(b.tameArrays, b.newArray(size))
	terms := b.dialect.longTerms
	b.tooBig = map[string]bool{"whirlwind": true, "mercury": true, "mark1": true}
	if forAll {
		terms = b.dialect.longerTerms
		b.tooBig["1103a"] = true
	}
	var drawn block
	for b.terms < terms {
		drawn = append(drawn, b.tameStatement())
	}
	return drawn
}
