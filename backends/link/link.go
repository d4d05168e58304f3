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
package link

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/opt"
	"github.com/autocode/autocode/machines"
)

// A Target is a back end. Its functions return assembly, one word to a string.
type Target struct {
	Model *machines.Model
	Store Store

	// Integers and Wraps are as in lower.Target, and SlowOperations as in opt.Target.
	Integers       ir.Type
	Wraps          bool
	SlowOperations bool

	// Library holds the target's hand-written *.asm files. A line ".section" starts a
	// part that is linked if one of its labels is named, and stays in the fast
	// store. With the word "movable" it may go in an overlay, provided that it is
	// entered only at its first label and calls nothing movable. With "reals" it
	// holds real numbers only, written as in Go, and "low" keeps those below
	// Store.Orders. A label that is the name of a routine of package
	// runtime replaces that routine.
	Library fs.FS
	// Tables is more of the same, which the back end has worked out.
	Tables string

	// Select returns a function that emits the orders for each statement of a core
	// routine in turn, having emitted those for its entry. The linker may cut in a
	// jump to another segment between any two statements.
	Select func(*Emitter, *ir.Routine) func(ir.Stmt)

	// Digits is how many significant decimal digits its reals are good for.
	Digits int
	// Real returns a number, unless it is outside the machine's range.
	Real func(float64) ([]string, bool)
	// Ints returns the elements of an integer array, or a single scalar.
	Ints func(...int) []string
	// RealValue and IntValue read back from a store what Real and Ints put at an address.
	RealValue func(store func(int) machines.Word, address int) float64
	IntValue  func(store func(int) machines.Word, address, element int) int
	// Extended is set if the real accumulator has more range than a stored real.
	Extended *Extended
	// Character returns the value of an ir.Char, if the machine can print it.
	Character func(rune) (code int, ok bool)
	// Jump returns an unconditional jump.
	Jump func(label string) string

	// FarJump and FarCall return veneers. Segments are numbered from 1; link names
	// the called routine's return link. The overlay routine that they use must
	// keep the accumulators, and the number of the present segment in the integer
	// overlay.now. The linker gives it overlay.area, and the number of that page as
	// overlay.area.page; overlay.table, with a Segment entry for each segment; and overlay.stack, with two words for each
	// call that can be in progress.
	FarJump func(segment int, label string) []string
	FarCall func(segment int, label, link string) []string
	Segment func(drumAddress, words int) []string
}

// Extended describes how a target keeps an extended variable: as a copy of its real accumulator.
type Extended struct {
	Words int
	Value func(store func(int) machines.Word, address int) float64 // like Target.RealValue
}

// A Store gives a machine's capacities, in words.
type Store struct {
	Origin int // the first address that programs may use
	Orders int // orders and integers must lie below this address
	Size   int // and reals below this one

	RealAlign int // the address of a real is a multiple of this
	Page      int // drum transfers start and end at multiples of this

	DrumOrigin, DrumSize int // like Origin and Size
}

// Options are the choices of one linking.
type Options struct {
	Title string
	Plain bool // leave out the optimiser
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
	layout, err := Generate(t, improve(lower.Expand(p), t.Optimiser(warn)), o)
	switch {
	case errors.Is(err, ErrTooBig) && !o.Plain:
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

// Optimiser returns what package opt must know of the target. warn is given each of its warnings once.
func (t *Target) Optimiser(warn func(*ir.Error)) opt.Target {
	warned := map[ir.Pos]bool{}
	tooSmall := func(pos ir.Pos) {
		if !warned[pos] {
			warned[pos] = true
			warn(&ir.Error{Pos: pos, Message: fmt.Sprintf(
				"this constant is too small for machine %s, which stores it as zero; %s", t.Model.Name, outOfRangeAdvice)})
		}
	}
	return opt.Target{Integers: t.Integers, SlowOperations: t.SlowOperations, Extended: t.Extended != nil, Holds: t.holds, TooSmall: tooSmall}
}

const outOfRangeAdvice = "scale the problem, or choose another machine"

func (t *Target) holds(v float64) bool {
	_, ok := t.Real(v)
	return ok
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
	drum := newDrumPlan(t, p)
	for {
		l := gather(t, library, drum.program(), drum, o.Plain)
		if len(l.errors) > 0 {
			return nil, errors.Join(l.errors...)
		}
		if drum.add(l.tooLong()...) {
			continue
		}
		plan, short := l.plan()
		// Paging is slow, but less so than overlays that are too small for a loop.
		if short > 0 && drum.take(l.pageable(), short, plan == nil) {
			continue
		}
		if plan == nil {
			return nil, tooBig("the fast store", t.Store.Size-t.Store.Origin+l.lacking, t.Store.Size-t.Store.Origin)
		}
		need, have := drum.load(plan.drumEnd)
		if need <= have {
			return l.write(plan, o)
		}
		if !drum.shorten(need - have) {
			return nil, tooBig("the drum", need, have)
		}
	}
}

// ErrTooBig says that a program does not fit a machine, even with its drum.
var ErrTooBig = errors.New("the program is too big for this machine")

func tooBig(where string, need, have int) error {
	return fmt.Errorf("%w: it needs %d words of %s, and there are %d", ErrTooBig, need, where, have)
}
