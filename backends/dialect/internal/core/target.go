package core

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// A Target is a dialect that can be written. Only its writer knows more of it than this.
type Target struct {
	Name      string
	Title     string            // for messages
	Functions map[string]string // the library's routines that it has, and how it spells them

	// Restate, if set, is tried first. It writes the high form of a program as it stands, or
	// reports that it met something for which the dialect has no word. All that it did to
	// the Translation is then forgotten, and it must not have changed the program.
	Restate func(*Translation, *ir.Program) (text string, ok bool)

	// Write writes any other program, once that has been worked down to Main and Subprograms.
	Write func(*Translation) string

	PrintsText     bool // it can print text
	Indices        bool // it has indices that wrap, and cycles that end only on equality
	RoundedOrders  bool // it can ask for Mercury's rounded orders
	Auxiliary      bool // it has the auxiliary variables on the drum
	KeepsFunctions bool // a routine that only works out a value can stay one
	FunctionsApart bool // each function takes a statement of its own
	OneOperation   bool // so does each operation

	Layout string // the format of an ir.Print, if any, whose places, spaces and new lines it can keep

	PairRoutines []string // those for complex and double-length numbers for which it has statements

	RealPowers   bool    // an exponent may be any expression
	HighestPower float64 // otherwise, the largest whole number that it may be

	ChecksSubscripts bool
	SparseArrays     bool // an array need not be given a size
	FirstSubscript   int
	MainVariables    int // how many lie end to end in groups, if any do
	ArrayRoom        int // the most elements that its arrays can have between them

	Numbers NumberFormat
}

// A NumberFormat describes the reals of a dialect's own machine.
type NumberFormat struct {
	Machine           string
	Bits              int
	Smallest, Largest float64
}

// Holds reports whether v is within the range of the machine.
func (f NumberFormat) Holds(v float64) bool {
	return v == 0 || f.Smallest <= math.Abs(v) && math.Abs(v) < f.Largest
}

// PairSecond returns the variable in which each of the PairRoutines leaves the second half of its result.
func PairSecond() *ir.Var { return runtime.Library.Var("pair.second") }

// IsPairOperation reports whether a routine is one of the PairRoutines.
func (t *Target) IsPairOperation(name string) bool { return slices.Contains(t.PairRoutines, name) }

// Spell chooses between the period's symbol and its ASCII spelling.
func (t *Translation) Spell(period, ascii string) string {
	if t.ascii {
		return ascii
	}
	return period
}
