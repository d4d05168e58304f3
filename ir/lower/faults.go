package lower

import (
	"strings"

	"github.com/autocode/autocode/ir"
)

// FaultCause names the integer variable that holds the ir.Cause of the first
// fault, or 0. FaultRoutine names the routine that sets it, runs the
// post-mortem and stops.
const (
	FaultCause   = "fault.cause"
	FaultRoutine = "fault"
)

// A label that starts with faultMark stands for a fault, and cannot clash with
// the program's own.
const faultMark = "!"

func faultLabel(c ir.Cause) string { return faultMark + FaultRoutine + "." + c.Name() }

// FaultEntry returns the routine that a jump to label enters, if it is a fault's.
func FaultEntry(label string) (routine string, ok bool) { return strings.CutPrefix(label, faultMark) }

// IsFaultRoutine reports whether a name is FaultRoutine, or that of the entry to it for some cause.
func IsFaultRoutine(name string) bool {
	return name == FaultRoutine || strings.HasPrefix(name, FaultRoutine+".")
}

// causeType holds an ir.Cause, in the integers of any machine.
var causeType = ir.Range(0, ir.Index.Max)

// faultRoutines makes FaultRoutine, and an entry to it for each cause.
func faultRoutines(firstCause *ir.Var, postMortem string) map[string]*ir.Routine {
	routines := map[string]*ir.Routine{FaultRoutine: faultRoutine(firstCause, postMortem)}
	for _, c := range ir.Causes() {
		var b ir.Builder
		b.Do(FaultRoutine, ir.IntConst(int(c)))
		name, _ := FaultEntry(faultLabel(c))
		routines[name] = &ir.Routine{Name: name, Body: b.Body}
	}
	return routines
}

func faultRoutine(firstCause *ir.Var, postMortem string) *ir.Routine {
	cause := &ir.Var{Name: "code", Type: causeType}
	var b ir.Builder
	if postMortem == "" {
		b.Assign(firstCause, cause)
	} else {
		// A fault within the post-mortem only stops the machine.
		b.If(firstCause, ir.Gt, ir.IntConst(0), "again")
		b.Assign(firstCause, cause)
		b.Do(postMortem)
		b.Label("again")
	}
	b.Stop()
	return &ir.Routine{Name: FaultRoutine, Params: []*ir.Var{cause}, Body: b.Body}
}
