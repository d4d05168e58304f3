// Package core is what the writers of all the dialects share.
//
// A [Target] is first offered the program as it stands, and may tidy it (restate.go). That
// is how a program comes back in its own dialect.
//
// The dialects have little in common but assignments and jumps, so any other program is
// worked down to those, as one list of statements, keeping whatever the target has a
// word for:
//
//  1. While its routines are still apart, Mercury's cycles are replaced (cycles.go), the
//     checks that cannot fail are dropped (faults.go), and the reads are counted (table.go).
//  2. Each call that has side effects gets a statement of its own (effects.go), and what
//     served only the source's layout and post-mortem is dropped (plain.go).
//  3. Each routine that the target lacks is written out, in place or as a subsequence (inline.go),
//     with a note of what it is (notes.go).
//  4. Mercury's groups become arrays (groups.go). Each check that is left becomes a test
//     or a warning (faults.go). Integers become reals (arithmetic.go). What is then idle
//     is dropped (tidy.go, specialise.go, copies.go), and the jumps are straightened (jumps.go).
//  5. The target's writer splits what it cannot say at once, and chooses names and labels.
//
// No step changes which operands an operation has, or the order of side effects. After
// step 4 the statements are no longer well typed, and only the writers may see them.
package core

import (
	"errors"
	"slices"

	"github.com/autocode/autocode/backends/internal/sparse"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A Result is a translated program.
type Result struct {
	Text     string
	Warnings []*ir.Error
	// Renamed lists, as "n is now k", the renamings for which Text has no comment.
	Renamed []string
	// Restated says that the program was written as it stood.
	Restated bool
	// Commented, if set, is Text with comments that the dialect did not have in its day.
	Commented string
}

// A Translation is one program on its way to a target.
type Translation struct {
	*Target
	Result
	ascii    bool
	given    *ir.Program
	source   *ir.Program // as the passes have left it
	comments []*ir.Comment
	Declared map[*ir.Var]bool // the source's global variables
	Written  *writtenNames

	Errors  []error
	doubts  []*doubt
	Crowded bool // the arrays do not fit

	effects   map[string]*effects         // of each routine, by its name
	plainText map[*ir.Routine]*ir.Routine // each routine after step 2
	keepSpace bool                        // the source's spaces and new lines are carried over

	annotations []annotation // see notes.go
	columns     map[annotation]int
	unbounded   map[string][]ir.Pos // for a long array, by its name, the subscripts that have no known bound

	Main        *Unit
	Subprograms []*Unit
	table       string               // the name of the array of data, if it is simply kept
	fixesFirst  bool                 // the first numbers of the data stand in the program, though it could read them
	Carried     []ir.Expr            // data that follows the program
	GroupsIn    map[string][]*ir.Var // the groups that share each array, by its name
	labels      int                  // how many have been made up
}

// Translate writes a verified program in a target's dialect, with the period's symbols or
// in ASCII. An error is one or more *ir.Error.
func Translate(p *ir.Program, to *Target, ascii bool) (*Result, error) {
	if result := restate(p, to, ascii); result != nil {
		return result, nil
	}
	p, mayRound := lower.WithPlainIndices(p)
	p = writeOutSteps(lower.WriteOut(withPlainTables(withSharedSubprograms(withSharedSteps(p)), to)))
	t := newTranslation(p, to, ascii)
	warn := func(t *Translation) {
		for _, pos := range mayRound {
			t.Warn(pos, plainIndexWarning)
		}
	}
	warn(t)
	t.admit(p)
	if t.Errors == nil {
		p = lower.ExpandSteps(p)
		t.translate(p)
		t = t.withFirstNumbersFixed(p, warn)
	}
	if t.Crowded && sparse.Size(p) > 0 {
		t = t.withLessRoom(p)
	}
	if t.Errors != nil {
		return nil, errors.Join(t.Errors...)
	}
	t.Warnings = t.warnings()
	return &t.Result, nil
}

func newTranslation(p *ir.Program, to *Target, ascii bool) *Translation {
	return &Translation{
		Target:    to,
		ascii:     ascii,
		given:     p,
		Written:   writtenNamesOf(p),
		comments:  slices.Clone(p.Comments),
		Declared:  map[*ir.Var]bool{},
		columns:   map[annotation]int{},
		unbounded: map[string][]ir.Pos{},
		effects:   map[string]*effects{},
		plainText: map[*ir.Routine]*ir.Routine{},
		GroupsIn:  map[string][]*ir.Var{},
	}
}

// translate takes a program that has no ir.Step.
func (t *Translation) translate(p *ir.Program) {
	for _, v := range p.Vars {
		t.Declared[v] = true
	}
	t.simplifySource(p)
	t.Main = t.prepare(t.find(ir.Main), nil)
	if t.Errors == nil {
		t.dropUncalled()
		t.Text = t.Write(t)
	}
}

// withLessRoom translates afresh, giving the arrays that have no size of their own less and
// less room until all fit. If they never seem to, it returns the tightest that was not refused.
func (t *Translation) withLessRoom(p *ir.Program) *Translation {
	tightest := t
	for room := t.ArrayRoom; room > 0; room = room * 3 / 4 {
		layout := sparse.Fit(p, room)
		if layout == nil {
			break
		}
		attempt := newTranslation(t.given, t.Target, t.ascii)
		attempt.translate(layout.Program)
		if !attempt.Crowded {
			return attempt
		}
		if attempt.Errors == nil {
			tightest = attempt
		}
	}
	return tightest
}

// simplifySource is step 1. It comes first because more is known of a loop's counter
// before the calls in the loop have become jumps.
func (t *Translation) simplifySource(p *ir.Program) {
	t.source = lower.ExpandSome(p, hasHardLimits)
	t.keepSpace = t.Layout != "" && hasOnlyLayout(t.source, t.Layout)
	t.eachRoutine((*Unit).dropRounding)
	t.eachRoutine((*Unit).dropLayoutCalls)
	t.takeFirstNumbers()
	if !t.Indices {
		t.replaceCycles()
	}
	t.eachRoutine((*Unit).dropIdleChecks)
	t.dropEndTest()
}

// eachRoutine applies a pass to each of the source's routines, with the facts of the whole program.
func (t *Translation) eachRoutine(pass func(*Unit)) {
	before := t.source
	facts := factsOf(func() *ir.Program { return before })
	after := &ir.Program{Vars: before.Vars}
	for _, r := range before.Routines {
		u := t.newUnit(r)
		u.Facts = facts
		pass(u)
		rewritten := *r
		rewritten.Body = u.Body
		after.Routines = append(after.Routines, &rewritten)
	}
	t.source = after
}

// prepare takes a routine through steps 3 and 4. A subprogram has a note.
func (t *Translation) prepare(r *ir.Routine, n *note) *Unit {
	u := t.newUnit(r)
	if n != nil {
		u.Rewrite(func(s ir.Stmt) {
			u.Pos = t.annotated(u.Pos, n)
			u.emitCopy(s, func(label string) string { return label })
		})
	}
	if len(u.Body) == 0 || ir.GoesOn(u.Body[len(u.Body)-1]) {
		u.Stop()
	}
	u.DropUnreachable()
	u.inline(isFloor)
	u.DropUnreachable()
	u.fixSingleElements()
	u.separateGroups()
	u.shrinkArrays()
	u.removeIntegers(isFloor)
	// An integral part is long when written out, and its operand may yet prove to be whole.
	if t.Errors == nil && len(u.lacking(nil)) > 0 {
		u.specialise()
		u.removeIntegers(nil)
	}
	u.EachConstant(u.warnOfConstant)
	u.warnOfProducts()
	u.tidy()
	u.gatherExits()
	u.compareDirectly()
	u.specialise()
	u.raiseLoops(u.suitsAnyTarget)
	u.closeLoops()
	u.stopAtOnce()
	if n == nil {
		u.preloadData()
	}
	u.shrinkArrays()
	u.dropUnusedZeroth()
	u.shortenExpressions()
	return u
}

// removeIntegers leaves only reals, and only calls that the target can make or that are to wait.
// Without its integers a program may need more routines, which have integers of their own.
func (u *Unit) removeIntegers(waits func(routine string) bool) {
	for u.Errors == nil {
		u.keepFaults()
		u.arithmetic()
		if len(u.lacking(waits)) == 0 {
			return
		}
		u.inline(waits)
	}
}
