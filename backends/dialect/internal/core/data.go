package core

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// The routines with which a program reads numbers. Those that it carries come first, and
// then those in the reader. Mark I has a second pair for indices too wide for a real.
const (
	ReadData        = "read"
	CarriedData     = "read.carried"
	checkData       = "read.carried.check" // there if Mark I has program between the numbers
	readWideData    = "wide.read"
	carriedWideData = "read.carried.wide"
)

const plainIndexWarning = "this index has no known bound, and the translation holds it in a variable; " +
	"the two agree only if it stays within 16 million"

const wideDataWarning = "the translation reads this index as a variable, so only eight of its digits are sure; " +
	"give the data with --data to keep them all"

func (t *Translation) canRead() bool { return t.Functions[ReadData] != "" }

// carry takes the numbers out of a program, to follow it on its tape. If bad data follows
// them, or some are wanted as wide indices or may be passed over, they are left to be
// written out as arrays.
func (t *Translation) carry(r *ir.Routine) bool {
	last, sound := r.Body[len(r.Body)-1].(*ir.Return)
	needsArrays := t.source.Routine(carriedWideData) != nil || t.source.Routine(checkData) != nil
	if !sound || CallOf(last.Value, ReadData) == nil || needsArrays {
		return false
	}
	for _, s := range r.Body {
		ir.WalkStmt(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				t.Carried = element.Array.Init
			}
		})
	}
	return true
}

// adaptReading deals with what a routine takes from the reader. For a target that has none,
// the end of the carried numbers is the end of the data, and so of the run.
func (u *Unit) adaptReading() {
	carried := u.Routine.Name == CarriedData || u.Routine.Name == carriedWideData
	u.Rewrite(func(s ir.Stmt) {
		readsWide := slices.Contains(Calls(s), readWideData)
		reads := readsWide || slices.Contains(Calls(s), ReadData)
		if carried && reads && !u.canRead() {
			u.Stop()
			return
		}
		if readsWide && !carried && u.canRead() {
			u.Warn(s.Position(), wideDataWarning)
		}
		u.Emit(s)
	})
}
