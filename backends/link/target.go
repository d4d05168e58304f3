package link

import (
	"fmt"
	"io/fs"

	"github.com/autocode/autocode/ir"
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
