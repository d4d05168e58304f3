// Package generate writes random programs in each dialect, and works out what they must print.
//
// A program starts as a description, a small tree of statements, which is read in two ways:
//
//	description -+-> a writer for the dialect -> source text
//	             +-> a run in math/big        -> the answer
//
// The answer follows the manuals, and shares nothing with the compiler. Each of its values is
// exact, and has a bound on the error that a machine's rounding can make in it. The bound is 0
// for counts, whole numbers and short binary fractions. A description in which rounding could
// change a branch or a count is thrown away, and another is drawn.
//
// Each program goes to one edge of its language, among some tame statements. The edges are
// listed in edges.go, and docs/testing.md describes the method.
package generate

import (
	"fmt"
	"math/big"
	"math/rand/v2"
)

// Dialects are those in which programs can be written.
var Dialects = []string{"whirlwind", "mercury", "mark1", "unicode"}

// A Program is source text with its answers.
type Program struct {
	Dialect  string
	Seed     uint64
	Edge     string // what it is meant to try
	Source   string
	Answers  map[string]Answer // for each machine, and for Translated
	Warns    bool              // the compiler must warn of something in it
	Elements int               // of all its arrays
	TooBig   map[string]bool   // the machines on which it must need overlays
}

// A dialect is what the generator knows of one language.
type dialect struct {
	writer      func(*text) writer
	labelFormat string
	filler      string
	layout      layout
	edges       []edge   // its own, besides those of all dialects
	functions   []string // that are smooth and gentle within ±½, besides those in every dialect
	idiom       func(*builder) statement

	// So many tame terms were found to overfill Whirlwind and Mercury, and the 1103A too, with a margin.
	longTerms, longerTerms int

	// settle makes an index of a whole number. It is nil if indices are reals like any other.
	settle func(*run, *big.Int) int

	lowestSubscript  int
	checksSubscripts bool    // if not, a subscript runs on into the next array
	lastPlace        float64 // of every printed number, if that is fixed
	hasFixedLayouts  bool
	hasRoundedOrders bool
	hasPowers        bool
	hasSubprograms   bool // in place of procedures
	hasChapters      bool
	wrapsIndices     bool // at ten bits
	dividesIndices   bool
	separateIndices  bool // they cannot stand in an expression of reals
	takesAnyRoot     bool // that of a negative number is nonsense, but not a fault
}

var dialects = map[string]*dialect{
	"whirlwind": {
		writer:           func(t *text) writer { return laning{t} },
		labelFormat:      "%d ",
		filler:           "e = 0,",
		layout:           laningLayout,
		edges:            laningEdges,
		functions:        []string{"sin", "cos", "tan", "arcsin", "arctan", "sec", "exp-", "sinh", "cosh", "tanh", "sech"},
		idiom:            (*builder).laningIdiom,
		longTerms:        65,
		longerTerms:      420,
		checksSubscripts: true,
		hasPowers:        true,
	},
	"mercury": {
		writer:           func(t *text) writer { return mercury{t} },
		labelFormat:      "%d) ",
		layout:           mercuryLayout,
		edges:            mercuryEdges,
		functions:        []string{"sin", "cos", "tan"},
		idiom:            (*builder).mercuryIdiom,
		longTerms:        75,
		longerTerms:      480,
		settle:           wrapped,
		hasFixedLayouts:  true,
		hasRoundedOrders: true,
		wrapsIndices:     true,
		hasChapters:      true,
	},
	"mark1": {
		writer:          func(t *text) writer { return markOne{t} },
		labelFormat:     "%d ",
		filler:          "v29 = 0",
		layout:          markOneLayout,
		edges:           markOneEdges,
		functions:       []string{"cos turns", "atan/pi"},
		idiom:           (*builder).markOneIdiom,
		longTerms:       55,
		longerTerms:     220,
		settle:          unwrapped,
		lastPlace:       1e-10,
		dividesIndices:  true,
		separateIndices: true,
		takesAnyRoot:    true,
	},
	"unicode": {
		writer:           func(t *text) writer { return unicode{t} },
		labelFormat:      "%d ",
		filler:           "Z = 0 .",
		layout:           unicodeLayout,
		edges:            unicodeEdges,
		functions:        []string{"sin", "cos", "tan"},
		idiom:            (*builder).unicodeIdiom,
		longTerms:        85,
		longerTerms:      680,
		lowestSubscript:  1,
		checksSubscripts: true,
		hasPowers:        true,
		hasSubprograms:   true,
	},
}

// maxDraws is far more descriptions than any edge needs, to find one that has an answer.
const maxDraws = 200

// New returns the same program for the same arguments.
func New(dialect string, seed uint64) *Program {
	d := dialects[dialect]
	e := d.edgeFor(seed)
	random := rand.New(rand.NewPCG(seed, 1954))
	for range maxDraws {
		b := newBuilder(d, random)
		b.compose(e)
		answers, ok := b.answers()
		if ok {
			return &Program{
				Dialect:  dialect,
				Seed:     seed,
				Edge:     e.name,
				Source:   b.source(),
				Answers:  answers,
				Elements: b.elements(),
				Warns:    b.warns,
				TooBig:   b.tooBig,
			}
		}
	}
	panic(fmt.Sprintf("generate: no program of %s in %s has one answer", e.name, dialect))
}

func (b *builder) answers() (map[string]Answer, bool) {
	answers := map[string]Answer{}
	for machine, a := range arithmetics {
		answer, ok := b.answer(b.dialect, a)
		if !ok {
			return nil, false
		}
		answers[machine] = answer
	}
	return answers, answers["reference"].InRange
}

func (b *builder) source() string {
	t := &text{description: b.description, filler: b.dialect.filler}
	t.writer = b.dialect.writer(t)
	t.writer.program()
	return t.join(b.dialect.labelFormat)
}
