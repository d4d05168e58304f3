package dialect

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// The routines with which a program reads numbers. Those that it carries come first, and
// then those in the reader. Mark I has a second pair for indices too wide for a real.
const (
	readData        = "read"
	carriedData     = "read.carried"
	checkData       = "read.carried.check" // there if Mark I has program between the numbers
	readWideData    = "wide.read"
	carriedWideData = "read.carried.wide"
)

const wideDataWarning = "the translation reads this index as a variable, so only eight of its digits are sure; " +
	"give the data with --data to keep them all"

func (t *translation) canRead() bool { return t.functions[readData] != "" }

// carry takes the numbers out of a program, to follow it on its tape. If bad data follows
// them, or some are wanted as wide indices or may be passed over, they are left to be
// written out as arrays.
func (t *translation) carry(r *ir.Routine) bool {
	last, sound := r.Body[len(r.Body)-1].(*ir.Return)
	needsArrays := t.source.Routine(carriedWideData) != nil || t.source.Routine(checkData) != nil
	if !sound || callOf(last.Value, readData) == nil || needsArrays {
		return false
	}
	for _, s := range r.Body {
		ir.WalkStmt(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				t.carried = element.Array.Init
			}
		})
	}
	return true
}

// adaptReading deals with what a routine takes from the reader. For a target that has none,
// the end of the carried numbers is the end of the data, and so of the run.
func (u *unit) adaptReading() {
	carried := u.routine.Name == carriedData || u.routine.Name == carriedWideData
	u.rewrite(func(s ir.Stmt) {
		readsWide := slices.Contains(calls(s), readWideData)
		reads := readsWide || slices.Contains(calls(s), readData)
		if carried && reads && !u.canRead() {
			u.Stop()
			return
		}
		if readsWide && !carried && u.canRead() {
			u.warn(s.Position(), wideDataWarning)
		}
		u.Emit(s)
	})
}
