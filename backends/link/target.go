package link

import (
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

	// Library holds the target's hand-written *.asm files. A label that is the name of a routine
	// of package runtime replaces that routine. A line ".section" starts a part that is linked if one
	// of its labels is named, and is code that stays in the fast store, unless these words follow:
	//
	//	movable   code that may go in an overlay, and is called at its first label or at a routine's name
	//	constant  a table, or working lines, of which each segment may have its own copy
	//	variable  data that stays in the fast store
	//	reals     real numbers only, written as in Go; "low" keeps them below Store.Orders
	//
	// Within movable code, ".cut" marks a place where a segment may end, and ".local NAME int" or
	// ".local NAME real" declares a variable that keeps its value while the routine runs. Such
	// code may call other movable code, if all that it needs afterwards is in variables.
	Library fs.FS
	// Tables is more of the same, which the back end has worked out.
	Tables string
	// MakeTables, if set, returns still more. It is not called until a program is linked.
	MakeTables func() string
	// Runtime, if set, is the run-time library with this machine's own versions of some routines, as runtime.With makes it.
	Runtime ir.Library

	// Literals lets any item have {word}, or {word|word}, for the address of a constant. A machine
	// whose jumps are indirect can then write one as a single item, such as /P {label-1}.
	Literals bool
	// LongestTable is as in lower.Target.
	LongestTable int
	// NoAlarms says that the machine never stops by itself for an overflow, so its header needs no jumps.
	NoAlarms bool

	// Select returns a function that emits the orders for each statement of a core
	// routine in turn, having emitted those for its entry. The linker may cut in a
	// jump to another segment between any two statements.
	Select func(*Emitter, *ir.Routine) func(ir.Stmt)

	// Digits is how many significant decimal digits its reals are good for.
	Digits int
	// WideReals says that they are exact for whole numbers within ±2³⁸, and so hold any index of Mark I Autocode.
	WideReals bool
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
	// FinalStop is the order that ends a program. The library's pause stops with another.
	FinalStop string

	// FarJump and FarCall return veneers. Segments are numbered from 1; link names
	// the called routine's return link. The overlay routine that they use must
	// keep the accumulators, and the number of the present segment in the integer
	// overlay.now. The linker gives it overlay.area, and the number of that page as
	// overlay.area.page; overlay.table, with a Segment entry for each segment; and
	// overlay.stack, with two words for each call that can be in progress.
	FarJump func(segment int, label string) []string
	FarCall func(segment int, label, link string) []string
	Segment func(drumAddress, words int) []string

	// Veneer takes the place of FarJump and FarCall if the overlay routine keeps no table. It is given the
	// segment's own Segment entry, of one word, which is also what overlay.now must hold.
	Veneer func(entry, label string, call bool) []string
	// EmptyStack is obeyed as the program starts and at a fault, if it has to be, so that
	// overlay.stack need not hold the calls of the program and of its post-mortem together.
	EmptyStack []string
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

	// If DrumGroup is set, transfers do not cross its multiples on the drum, unless the program can be
	// fitted no other way. The overlay routine is given overlay.crossing, which is then Crossing, and else 0.
	DrumGroup, Crossing int
	Transfers           int // if set, drum transfers must lie below this address of the fast store

	// If Boundary is set, no real or other datum of several words lies across one of its multiples.
	// But the elements of an array may be parted there, after their first Joined words.
	Boundary, Joined int

	// Area, if set, is the length of the overlay area, which is then the top of the fast store. It
	// marks a store so cramped that all which can leave it must be able to: see cramped.go.
	Area int
	// PageReals, if set, is how many reals a Page of the drum holds. The target then has its own
	// drum.load and drum.store, as pager.go describes.
	PageReals int
}

// Expand is lower.Expand, but makes use of wide reals if the target has them.
func (t *Target) Expand(p *ir.Program) *ir.Program {
	if t.WideReals {
		p = lower.WithSingleIndices(p)
	}
	return lower.Expand(p)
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
	// Each pass asks about the same constants, and to answer the target writes their words.
	held := map[float64]bool{}
	holds := func(v float64) bool {
		ok, known := held[v]
		if !known {
			_, ok = t.Real(v)
			held[v] = ok
		}
		return ok
	}
	return opt.Target{
		Holds:          holds,
		Integers:       t.Integers,
		SlowOperations: t.SlowOperations,
		Extended:       t.Extended != nil,
		TooSmall:       tooSmall,
	}
}

const outOfRangeAdvice = "scale the problem, or choose another machine"

// zero returns the words of the real 0.
func (t *Target) zero() []string {
	words, _ := t.Real(0)
	return words
}

// realWords returns how many words a real takes.
func (t *Target) realWords() int { return len(t.zero()) }

// intWord returns the word that holds the integer n.
func (t *Target) intWord(n int) machines.Word {
	words, _ := t.Model.Encode(t.Ints(n)[0], nil)
	return words[0]
}

// Signed returns integers as the ones' complement machines write them, one to a word.
func Signed(values ...int) []string {
	words := make([]string, len(values))
	for i, n := range values {
		words[i] = fmt.Sprintf("%+d", n)
	}
	return words
}

// SignedValue is the IntValue that goes with Signed, for words of so many bits.
func SignedValue(bits int) func(func(int) machines.Word, int, int) int {
	return func(store func(int) machines.Word, address, element int) int {
		w := int(store(address + element))
		if negative := w>>(bits-1) == 1; negative {
			allOnes := 1<<bits - 1
			return w - allOnes
		}
		return w
	}
}
