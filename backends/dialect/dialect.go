// Package dialect turns the IR back into source text, so that a program can be
// translated from one dialect to another.
//
// The dialects have little in common but assignments and jumps, so a program is
// worked down to those, as one list of statements, keeping whatever the target has a
// word for:
//
//  1. While its routines are still apart, Mercury's cycles are replaced (cycles.go), and
//     the checks that cannot fail are dropped (faults.go).
//  2. Each call that has side effects gets a statement of its own (effects.go), and what
//     served only the source's layout and post-mortem is dropped (plain.go).
//  3. Each routine that the target lacks is written out, in place or as a subsequence (inline.go).
//  4. Mercury's groups become arrays (groups.go). Each check that is left becomes a test
//     or a warning (faults.go). Integers become reals (arithmetic.go). What is then idle
//     is dropped (tidy.go, specialise.go).
//  5. The target's writer splits what it cannot say at once, and chooses names and labels.
//
// No step changes which operands an operation has, or the order of side effects. After
// step 4 the statements are no longer well typed, and only this package may see them.
package dialect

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
}

// A translation is one program on its way to a target.
type translation struct {
	*target
	Result
	ascii    bool
	source   *ir.Program
	declared map[*ir.Var]bool // the source's global variables
	written  *writtenNames

	errors  []error
	doubts  []*doubt
	crowded bool // the arrays do not fit

	effects   map[string]*effects         // of each routine, by its name
	plainText map[*ir.Routine]*ir.Routine // each routine after step 2
	keepSpace bool                        // the source's spaces and new lines are carried over

	main        *unit
	subprograms []*unit
	carried     []ir.Expr            // data that follows the program
	groupsIn    map[string][]*ir.Var // the groups that share each array, by its name
	labels      int                  // how many have been made up
}

// Translate writes a verified program in one of the [Targets], with the period's symbols
// or in ASCII. An error is one or more *ir.Error.
func Translate(p *ir.Program, to string, ascii bool) (*Result, error) {
	i := slices.IndexFunc(targets, func(t *target) bool { return t.name == to })
	if i < 0 {
		return nil, &ir.Error{Message: "there is no way to write dialect " + to}
	}
	p = lower.WriteOut(p)
	t := newTranslation(targets[i], ascii, writtenNamesOf(p))
	t.admit(p)
	if t.errors == nil {
		p = lower.ExpandSteps(writeOutSteps(p))
		t.translate(p)
	}
	if t.crowded && sparse.Size(p) > 0 {
		t = t.withLessRoom(p)
	}
	if t.errors != nil {
		return nil, errors.Join(t.errors...)
	}
	t.Warnings = t.warnings()
	return &t.Result, nil
}

func newTranslation(to *target, ascii bool, written *writtenNames) *translation {
	return &translation{
		target:    to,
		ascii:     ascii,
		written:   written,
		declared:  map[*ir.Var]bool{},
		effects:   map[string]*effects{},
		plainText: map[*ir.Routine]*ir.Routine{},
		groupsIn:  map[string][]*ir.Var{},
	}
}

// translate takes a program that has no ir.Step.
func (t *translation) translate(p *ir.Program) {
	for _, v := range p.Vars {
		t.declared[v] = true
	}
	t.simplifySource(p)
	t.main = t.prepare(t.find(ir.Main))
	if t.errors == nil {
		t.Text = t.write(t)
	}
}

// withLessRoom translates afresh, giving the arrays that have no size of their own less and
// less room until all fit. If they never seem to, it returns the tightest that was not refused.
func (t *translation) withLessRoom(p *ir.Program) *translation {
	tightest := t
	for room := t.arrayRoom; room > 0; room = room * 3 / 4 {
		layout := sparse.Fit(p, room)
		if layout == nil {
			break
		}
		attempt := newTranslation(t.target, t.ascii, t.written)
		attempt.translate(layout.Program)
		if !attempt.crowded {
			return attempt
		}
		if attempt.errors == nil {
			tightest = attempt
		}
	}
	return tightest
}

// simplifySource is step 1. It comes first because more is known of a loop's counter
// before the calls in the loop have become jumps.
func (t *translation) simplifySource(p *ir.Program) {
	t.source = lower.ExpandSome(p, hasHardLimits)
	t.keepSpace = t.mercuryLayout && hasOnlyMercuryLayout(t.source)
	t.eachRoutine((*unit).dropRounding)
	t.eachRoutine((*unit).dropLayoutCalls)
	if !t.indices {
		t.replaceCycles()
	}
	t.eachRoutine((*unit).dropIdleChecks)
}

// eachRoutine applies a pass to each of the source's routines, with the facts of the whole program.
func (t *translation) eachRoutine(pass func(*unit)) {
	before := t.source
	facts := factsOf(func() *ir.Program { return before })
	after := &ir.Program{Vars: before.Vars}
	for _, r := range before.Routines {
		u := t.newUnit(r)
		u.facts = facts
		pass(u)
		rewritten := *r
		rewritten.Body = u.Body
		after.Routines = append(after.Routines, &rewritten)
	}
	t.source = after
}

// prepare takes a routine through steps 3 and 4.
func (t *translation) prepare(r *ir.Routine) *unit {
	u := t.newUnit(r)
	if len(u.Body) == 0 || ir.GoesOn(u.Body[len(u.Body)-1]) {
		u.Stop()
	}
	u.inline()
	u.dropUnreachable()
	u.fixSingleElements()
	u.separateGroups()
	u.shrinkArrays()
	// Without its integers a program may need more routines, which have integers of their own.
	for t.errors == nil {
		u.keepFaults()
		u.arithmetic()
		if len(u.lacking()) == 0 {
			break
		}
		u.inline()
	}
	u.eachConstant(u.warnOfConstant)
	u.warnOfProducts()
	u.tidy()
	u.specialise()
	u.shortenExpressions()
	return u
}
