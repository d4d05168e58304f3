// Package link is what all back ends share. It takes a program from the IR to
// an object tape, asking a [Target] only for what differs between machines.
//
// The linker works in assembly text, one word to a line:
//
//  1. Starting from main, it gathers sections: routines, which it has lowered and
//     the target has selected orders for; the target's hand-written routines;
//     constants and variables. What nothing names is left out.
//  2. It places them in the fast store. If they do not fit, the largest arrays go
//     to the drum behind a page buffer, and the code is cut into segments that take
//     turns in one overlay area.
//  3. It writes one assembly program, which the machine's own assembler and punch
//     turn into the tape.
//
// Code is always generated as if everything were in the fast store. A reference to
// code in another segment is pointed at a veneer, a few words that ask the target's
// overlay routine to fetch that segment. A call returns with the caller's segment
// back in place, and each routine keeps its return link outside the overlay area.
//
// To read the package, start at [Generate]. Step 1 is in gather.go and compile.go; step 2 in
// plan.go, drum.go, buffers.go and segment.go; step 3 in write.go. What a back end gives is in target.go,
// and what it is given in emit.go. For a store as cramped as the Ferranti Mark I's, step 2 is in
// cramped.go (the plan), idle.go and pager.go (variables), lives.go and slots.go (locals), and pack.go (segments).
package link

import (
	"errors"
	"fmt"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/opt"
)

// Options are the choices of one linking.
type Options struct {
	Title string
	Plain bool // leave out the optimiser
	// Debug, which goes with Plain, lets a debugger change any variable between two statements.
	Debug bool
	// Source, if set, returns the source line at a position, for comments.
	Source func(ir.Pos) string
}

// Link expands, optimises, generates and punches a verified program, as the root package's
// pipeline does a phase at a time. An error is one or more *ir.Error.
func Link(t *Target, p *ir.Program, o Options) (object *Object, err error) {
	defer ir.Recover(&err)
	improve := opt.Optimise
	if o.Plain {
		improve = opt.Fold
	}
	var warnings []*ir.Error
	warn := func(w *ir.Error) { warnings = append(warnings, w) }
	improved := improve(t.Expand(p), t.Optimiser(warn))
	layout, err := Generate(t, improved, o)
	switch {
	case errors.Is(err, ErrTooBig) && !o.Plain:
		// The optimiser's variables and tables may be what is too much.
		o.Plain = true
		return Link(t, p, o)
	case errors.Is(err, ErrTooBig):
		return nil, &ir.Error{Message: err.Error()}
	case err != nil:
		return nil, err
	}
	object, err = layout.Punch()
	if err == nil {
		object.Warnings = append(warnings, object.Warnings...)
	}
	return object, err
}

// A Layout is a whole program in assembly, with a place for everything.
type Layout struct{ writer *writer }

// Generate selects the orders for a program that has been through lower.Expand and package opt.
// It moves more and more to the drum, until what is left goes into the fast store. Each routine is
// lowered to the core here, since how a variable is reached depends on where it lives.
// An error is one or more *ir.Error, or else wraps [ErrTooBig].
func Generate(t *Target, p *ir.Program, o Options) (*Layout, error) {
	library, err := t.readLibrary()
	if err != nil {
		return nil, err
	}
	if o.Debug {
		t = t.withFreshReads()
	}
	if layout := generateWithoutMarks(t, library, p, o); layout != nil {
		return layout, nil
	}
	drum := newDrumPlan(t, p)
	if t.Store.isCramped() && !o.Debug { // a debugger may give a subscript any value
		drum.trimmed = lengthsUsed(p)
	}
	for { // each turn is one attempt, and leaves more on the drum for the next
		l := gather(t, library, drum, o.Plain)
		if len(l.errors) > 0 {
			return nil, errors.Join(l.errors...)
		}
		if arrays := l.boundForDrum(); len(arrays) > 0 {
			drum.add(arrays)
			continue
		}
		plan, shortfall := l.plan()
		// Paging is slow, but less so than overlays that are too small for a loop.
		if evicted := l.chooseEvictions(shortfall, plan == nil); len(evicted) > 0 {
			drum.add(evicted)
			continue
		}
		if plan == nil && len(l.errors) > 0 {
			return nil, errors.Join(l.errors...)
		}
		if plan == nil {
			have := t.Store.Size - t.Store.Origin
			return nil, tooBig("the fast store", have+l.lacking, have)
		}
		need, have := drum.demand(plan.drumEnd)
		if need <= have {
			if !o.Debug { // a cursor would not follow a subscript that was changed
				l, plan = l.withBuffers(plan)
			}
			l, plan = l.withFront(plan)
			return l.write(plan, o)
		}
		if drum.shorten(need - have) {
			continue
		}
		gapsMayBeToBlame := len(plan.segments) > 0 && t.Store.DrumGroup > 0 && t.Store.Crossing != 0
		if !gapsMayBeToBlame {
			return nil, tooBig("the drum", need, have)
		}
		ungrouped := *t
		ungrouped.Store.DrumGroup = 0
		return Generate(&ungrouped, p, o)
	}
}

// ErrTooBig says that a program does not fit a machine, even with its drum.
var ErrTooBig = errors.New("the program is too big for this machine")

func tooBig(where string, need, have int) error {
	return fmt.Errorf("%w: it needs %d words of %s, and there are %d", ErrTooBig, need, where, have)
}
