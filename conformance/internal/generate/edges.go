package generate

import "slices"

// An edge is a part of a language where a compiler is likely to go wrong.
type edge struct {
	name    string
	draw    func(*builder) block
	setting setting
}

// A setting says what may surround an edge.
type setting int

const (
	once       setting = iota // among a few tame statements
	repeatable                // the same, and now and then inside a tame cycle
	alone
)

var commonEdges = []edge{
	{"tame", (*builder).ordinary, once},
	{"exact tests", (*builder).exactTest, repeatable},
	{"halving", (*builder).halving, repeatable},
	{"near 511 and 32767", (*builder).nearWordSize, repeatable},
	{"ends of the range", (*builder).nearRangeEnd, repeatable},
	{"order of operations", (*builder).orderOfOperations, repeatable},
	{"unreachable code", (*builder).unreachable, repeatable},
	{"printed digits", (*builder).printedDigits, once},
	{"faults", (*builder).fault, repeatable},
}

var laningEdges = []edge{
	{"letters without ASSIGN", (*builder).manyLetters, once},
	{"rounded subscripts and jumps", (*builder).roundedLetter, repeatable},
}

var mercuryEdges = []edge{
	{"integral parts", (*builder).integralParts, repeatable},
	{"groups", (*builder).straySuffix, repeatable},
	{"double length", (*builder).doubleLength, repeatable},
	{"drum and chapters", (*builder).drumOrChapter, repeatable},
}

var markOneEdges = []edge{
	{"quotients of indices", (*builder).indexQuotient, repeatable},
	{"wide indices", (*builder).wideIndex, repeatable},
	{"whole turns", (*builder).wholeTurns, repeatable},
}

var unicodeEdges = []edge{
	{"VARY by steps", (*builder).varyBySteps, repeatable},
	{"VARY WITH and lists", (*builder).varyWith, repeatable},
	{"VARY changed in its range", (*builder).varyChanged, repeatable},
	{"retained values", (*builder).retainedValues, once},
	{"defining equations", (*builder).definingEquation, once},
	{"order of calls", (*builder).orderOfCalls, repeatable},
	{"several tapes", (*builder).severalTapes, alone},
}

// EdgeOf returns the edge of the program that New would make.
func EdgeOf(dialect string, seed uint64) string { return dialects[dialect].edgeFor(seed).name }

// edgeFor takes the edges in turn, but makes every twentieth program a long one.
func (d *dialect) edgeFor(seed uint64) edge {
	const period = 20
	if seed%period == period-1 {
		// The 1103A is slow to fill, so it has only the second long program in each ten.
		forAll := seed/period%10 == 1
		return edge{"overlays and the drum", func(b *builder) block { return b.long(forAll) }, once}
	}
	edges := slices.Concat(commonEdges, d.edges)
	return edges[(seed-seed/period)%uint64(len(edges))]
}

func (b *builder) ordinary() block {
	return block{b.tameCycle(func() block { return b.tame(2) }), b.tame(b.between(1, 3)), b.tameCall(), show(b.scalar())}
}

// long is too big for the two small fast stores, or for all three, and has a long array.
func (b *builder) long(forAll bool) block {
	size := 3000
	if b.dialect.wrapsIndices {
		size = 440 // a suffix is an index, and so below 512
	}
	b.tameArray(1)
	b.tameArrays = append(b.tameArrays, b.newArray(size))
	terms := b.dialect.longTerms
	b.tooBig = map[string]bool{"whirlwind": true, "mercury": true}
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
