// Package mark1 writes Mark I Autocode.
//
// A Mark I program is only tidied (restate.go). Any other is cut into instructions of one
// operation each (statements.go). The language has no way from a variable to an index or back,
// so the chief choice is which scalars are to be indices, and which of those need a copy among
// the variables (indices.go). Both roads end in a tape of [ir.TapeLine], which text.go spells.
package mark1

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// Target describes the dialect to the translator. Its programs run on Mercury.
var Target = &core.Target{
	Name:         "mark1",
	Title:        "Mark I Autocode",
	Functions:    functions,
	Restate:      restate,
	Write:        write,
	HighestPower: 511,
	ArrayRoom:    highestVariable - scalarRoom,
	Numbers:      core.NumberFormat{Machine: "Mercury", Bits: 29, Smallest: 0x1p-256, Largest: 0x1p255},

	OneOperation: true,
}

// functions are the routines that this package writes itself. F7 and F8 are not used, since
// Brooker's own translator lacked them.
var functions = map[string]string{
	"sqrt": "F1", uncheckedRoot: "F1", "cos.turns": "F2", "exp": "F3", "ln": "F4", "arctan": "F5",
	"entier": bySubroutine, "sin": bySubroutine, "arcsin": bySubroutine, "arccos": bySubroutine,
	core.ReadData: "I", ir.Pause: "H",
}

const bySubroutine = "a subroutine"

// The limits of 1955.
const (
	highestVariable = 5000
	highestIndex    = 18
	highestLabel    = 63
	storedLines     = 500
	largestIndex    = 1 << 18 // beyond which comparisons went wrong
)

const (
	scalarRoom = 200 // variables kept back from the arrays
	mostLinks  = 8   // any other subsequences return by tests, to leave indices for subscripts

	// shortestTable is the fewest starting values for which a loop that reads them saves lines.
	shortestTable = 6
)

// A writer holds what is settled about a program before its instructions are written.
type writer struct {
	*core.Unit
	links   core.Links
	tables  []ir.Expr       // the starting values that are read from the tape
	offsets map[*ir.Var]int // what is added to an array's subscript, to give a variable's number
	arrays  []*ir.Var       // in the order in which they lie
	below   int             // the scalars are numbered from one more than this
	used    int             // the highest number that the arrays take

	indexed map[*ir.Var]bool // the scalars that are indices
	copied  map[*ir.Var]bool // those of them that are also kept as variables

	neverNegative map[*ir.Var]bool

	counting    *subroutine
	subroutines []*subroutine // that, and those for functions
}

func write(t *core.Translation) string {
	w := &writer{Unit: t.Main, counting: newCounting()}
	w.subroutines = []*subroutine{w.counting, newIntegralPart(), newSine(), newArcsine(), newArccosine()}
	w.ExpandLoops(func(core.Loop) bool { return false })
	w.chooseLinks()
	w.ExpandSwitches(w.links)
	w.readTables()
	w.stopAtEnd()
	w.Analyse()
	w.findNeverNegative()
	w.placeArrays()
	if t.Errors != nil {
		return ""
	}
	p := w.withLowScalars(w.fit())
	tape := p.tape()
	return text(t, tape, p.remarks(tape), nil)
}

func (w *writer) chooseLinks() {
	found := w.FindLinks()
	w.links = core.Links{}
	for _, v := range w.Variables() {
		if found[v] != nil && len(w.links) < mostLinks {
			w.links[v] = found[v]
		}
	}
}

// readTables gives the variables their starting values. Those of a long table go on the tape, before any data.
func (w *writer) readTables() {
	var start ir.Builder
	place := &ir.Var{Name: "place"}
	w.Initialise(func(v *ir.Var) bool {
		if len(v.Init) < shortestTable {
			return false
		}
		next := w.NewLabel()
		start.Assign(place, ir.IntConst(v.First))
		start.Label(next)
		start.Assign(&ir.Elem{Array: v, Index: place}, ir.Function(core.ReadData))
		start.Increase(place, 1)
		start.If(place, ir.Le, ir.IntConst(v.First+len(v.Init)-1), next)
		w.tables = append(w.tables, v.Init...)
		return true
	})
	w.Body = append(start.Body, w.Body...)
}

// endLabel is that of the last line. An H anywhere else is not final, since the operator can pass it.
const endLabel = "the end"

// stopAtEnd makes each stop a jump to the last statement.
func (w *writer) stopAtEnd() {
	w.Rewrite(func(s ir.Stmt) {
		if _, stops := s.(*ir.Stop); stops {
			w.Goto(endLabel)
		} else {
			w.Emit(s)
		}
	})
	w.Label(endLabel)
	w.Stop()
	w.ThreadJumps()
	w.DropUnreachable()
}

// fit writes the program with as many indices as there is room for, beside those that it needs for working.
func (w *writer) fit() *page {
	wanted := w.wantedIndices()
	for {
		w.indexed = map[*ir.Var]bool{w.counting.result: true}
		for _, v := range slices.Concat(wanted, slices.Collect(maps.Keys(w.links))) {
			w.indexed[v] = true
		}
		p := w.settle()
		excess := len(p.indices) - highestIndex
		if excess <= 0 {
			return p
		}
		if len(wanted) == 0 {
			w.Refuse(w.FirstMention(w.Variables()[0]), "%s has %d indices, and the translation needs %d", w.Title, highestIndex, len(p.indices))
			return p
		}
		wanted = wanted[:max(len(wanted)-excess, 0)]
	}
}

// settle writes the program again and again, since only writing it shows which indices need a
// copy among the variables, and which subroutines are called more than once.
func (w *writer) settle() *page {
	w.copied = map[*ir.Var]bool{}
	var calls map[*subroutine]int
	for {
		copies := len(w.copied)
		p := newPage(w, calls)
		p.writeProgram()
		if len(w.copied) == copies && maps.Equal(p.calls, calls) {
			return p
		}
		calls = p.calls
	}
}
