package sparse

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A pool holds the elements of several arrays, laid out as the package comment shows.
// Its place 0 is never stored in, and stands for every element that has no place.
type pool struct {
	arrays  []string // their names; an array's number is its place here
	stretch int      // how many of each array's elements have fixed places
	longest int      // the length of the longest array

	values, keys *ir.Var
	used         *ir.Var // how many of the keys are in use

	find, claim string // the names of its routines
}

func newPool(p *ir.Program, arrays []*ir.Var, stretch, listed int) *pool {
	name := unusedName(p)
	pl := &pool{stretch: stretch, find: name + ".find", claim: name + ".claim"}
	for _, v := range arrays {
		pl.arrays = append(pl.arrays, v.Name)
		pl.longest = max(pl.longest, v.Len)
	}
	pl.values = &ir.Var{Name: name, Len: pl.lastFixed() + 1 + listed}
	pl.keys = &ir.Var{Name: name + ".keys", First: 1, Len: listed}
	pl.used = &ir.Var{Name: name + ".used", Type: ir.Range(0, listed)}
	return pl
}

// unusedName returns a stem with which none of the program's names starts.
func unusedName(p *ir.Program) string {
	var names []string
	for _, v := range p.Vars {
		names = append(names, v.Name)
	}
	for _, r := range p.Routines {
		names = append(names, r.Name)
	}
	stem := "pool"
	for slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, stem) }) {
		stem += "_"
	}
	return stem
}

// lastFixed is the place at which the stretches end. The element with key number k is k places on.
func (pl *pool) lastFixed() int { return len(pl.arrays) * pl.stretch }

// element returns the pool's element for one of an array's.
func (pl *pool) element(e *ir.Elem, storing bool) ir.Expr {
	routine := pl.find
	if storing {
		routine = pl.claim
	}
	array := ir.IntConst(slices.Index(pl.arrays, e.Array.Name))
	place := &ir.Call{Name: routine, Args: []ir.Expr{e.Index, array}, Result: pl.places()}
	return &ir.Elem{Array: pl.values, Index: place}
}

func (pl *pool) places() ir.Type { return ir.Range(0, pl.values.Len-1) }

// newRoutine starts one that takes a subscript and an array's number, and returns a place.
func (pl *pool) newRoutine(name string) (r *ir.Routine, subscript, array *ir.Var) {
	subscript = &ir.Var{Name: "subscript", Type: ir.Range(0, pl.longest-1)}
	array = &ir.Var{Name: "array", Type: ir.Range(0, len(pl.arrays)-1)}
	return &ir.Routine{Name: name, Params: []*ir.Var{subscript, array}, Result: new(pl.places())}, subscript, array
}

// key returns a number that no other element has. It is a real, since it may be
// too large for a machine's integers.
func (pl *pool) key(subscript, array *ir.Var) ir.Expr {
	scaled := ir.Binary(ir.Mul, ir.Unary(ir.Float, subscript), ir.RealConst(float64(len(pl.arrays))))
	return ir.Binary(ir.Add, scaled, ir.Unary(ir.Float, array))
}

// findRoutine returns the routine that gives an element's place, or 0 if it has none.
func (pl *pool) findRoutine() *ir.Routine {
	r, subscript, array := pl.newRoutine(pl.find)
	key := &ir.Var{Name: "key"}
	entry := &ir.Var{Name: "entry", Type: pl.used.Type}
	r.Locals = []*ir.Var{key, entry}

	var b ir.Builder
	b.If(subscript, ir.Ge, ir.IntConst(pl.stretch), "listed")
	start := ir.Binary(ir.Mul, array, ir.IntConst(pl.stretch))
	b.Emit(&ir.Return{Value: plus(ir.Binary(ir.Add, start, subscript), 1)})

	b.Label("listed")
	b.Assign(key, pl.key(subscript, array))
	b.Assign(entry, pl.used)
	b.Label("search")
	b.If(entry, ir.Le, ir.IntConst(0), "absent")
	b.If(&ir.Elem{Array: pl.keys, Index: entry}, ir.Eq, key, "found")
	b.Increase(entry, -1)
	b.Goto("search")

	b.Label("found")
	b.Emit(&ir.Return{Value: plus(entry, pl.lastFixed())})
	b.Label("absent")
	b.Emit(&ir.Return{Value: ir.IntConst(0)})
	r.Body = b.Body
	return r
}

// claimRoutine returns the routine that gives an element's place, making one if need be.
func (pl *pool) claimRoutine() *ir.Routine {
	r, subscript, array := pl.newRoutine(pl.claim)
	place := &ir.Var{Name: "place", Type: pl.places()}
	r.Locals = []*ir.Var{place}

	var b ir.Builder
	b.Assign(place, &ir.Call{Name: pl.find, Args: []ir.Expr{subscript, array}, Result: pl.places()})
	b.If(place, ir.Gt, ir.IntConst(0), "placed")
	b.If(pl.used, ir.Lt, ir.IntConst(pl.keys.Len), "room")
	b.Fault(ir.NoRoom)

	b.Label("room")
	b.Increase(pl.used, 1)
	b.Assign(&ir.Elem{Array: pl.keys, Index: pl.used}, pl.key(subscript, array))
	b.Assign(place, plus(pl.used, pl.lastFixed()))
	b.Label("placed")
	b.Emit(&ir.Return{Value: place})
	r.Body = b.Body
	return r
}

func plus(x ir.Expr, n int) ir.Expr { return ir.Binary(ir.Add, x, ir.IntConst(n)) }

// lookUp returns an element's place as the find routine would, and its key.
func (pl *pool) lookUp(v *ir.Var, subscript int, read func(*ir.Var, int) float64) (place int, key float64) {
	array := slices.Index(pl.arrays, v.Name)
	if subscript < pl.stretch {
		return array*pl.stretch + subscript + 1, 0
	}
	key = float64(subscript*len(pl.arrays) + array)
	for i := range int(read(pl.used, 0)) {
		if read(pl.keys, i) == key {
			return pl.lastFixed() + i + 1, key
		}
	}
	return 0, key
}

func (pl *pool) value(v *ir.Var, subscript int, read func(*ir.Var, int) float64) float64 {
	place, _ := pl.lookUp(v, subscript, read)
	return read(pl.values, place)
}
