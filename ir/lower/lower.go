// Package lower turns the IR into the small core that back ends accept.
//
// [Expand] removes the high form. The rest is done a routine at a time, as the
// linker asks for each, in three passes:
//
//   - page turns uses of variables that live on the drum into library calls, or elements of the front;
//   - widen holds as reals the integers that are too wide for the target;
//   - flatten cuts trees into chains, which one accumulator can work through.
//
// # The core
//
// A target has a real and an integer accumulator. Expressions are chains:
//
//	index   = constant | scalar | scalar + constant         counted from 0, whatever Var.First is
//	operand = constant | character | scalar | array[index]
//	chain   = operand
//	        | chain (Add | Sub | Mul | Div) operand          an integer operand is not an element
//	        | operand Div chain
//	        | chain (High | Low) constant
//	        | (Neg | Abs | Float | Floor) chain
//	        | routine() | routine(chain)
//
// Floor saturates at the ends of the target's integers. A routine takes its
// first parameter, and leaves its result, in the accumulator; the caller has
// assigned to the other parameters. The statements are:
//
//	Label, Goto, Stop
//	Assign    operand = chain; an integer element takes only a scalar or a constant
//	If        chain relation operand; an integer operand is not an element
//	Switch    on a scalar that equals one of the cases, which are consecutive
//	Do        a call as above
//	Return    with a chain, or without
//	Text      of a few dozen characters at most
//	Code      with an operand as above
//
// No routine runs off its end. A fault is a jump to a label for which
// [FaultEntry] names a routine.
package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// A Target says what lowering must know of a machine and of the linker's plan.
type Target struct {
	// Integers are those that the machine's own orders handle. Unless Wraps is
	// set, it can also form the difference of any two.
	Integers ir.Type
	// Wraps says that integer arithmetic is modulo 1024, without alarms.
	Wraps bool
	// Extended says that the real accumulator has far more range than the store.
	Extended bool
	// Native reports whether the back end has its own code for a library routine.
	Native func(name string) bool
	// Runtime, if set, is the run-time library with this machine's own versions of some routines.
	Runtime ir.Library
	// LongestTable, if set, limits the cases of a Switch more than usual.
	LongestTable int
	// Drum gives the drum address, in reals, of each variable that lives there.
	Drum map[*ir.Var]int
	// Front, if set, is an array in the fast store that stands for the drum addresses just below 0.
	Front *ir.Var
	// Room gives how many reals of the drum each of those has. An array that names a routine
	// for a crowded drum may have fewer than its length.
	Room map[*ir.Var]int
	// Auxiliary is the room of such an array, if Room leaves it out.
	Auxiliary int
	// Buffered says that the drum is reached through the library's several buffers, and not its one.
	Buffered bool
	// Warn, if set, takes warnings about machine orders.
	Warn func(pos ir.Pos, message string)
}

func (t Target) warn(pos ir.Pos, message string) {
	if t.Warn != nil {
		t.Warn(pos, message)
	}
}

// farthestOffset bounds the constant that a back end is given to add to an address. Doubled
// for Whirlwind's reals, and with the address, it still fits 15 bits.
const farthestOffset = 1 << 13

func isNear(offset int) bool { return -farthestOffset <= offset && offset <= farthestOffset }

// A Core lowers the routines of one program, and of the library, on demand.
type Core struct {
	target   Target
	own      map[string]*ir.Routine // the program's
	faults   map[string]*ir.Routine // those that faults.go makes
	cause    *ir.Var                // the one that FaultCause names
	globals  map[*ir.Var]bool       // the program's
	wide     map[*ir.Var]*ir.Var    // the real that stands for each integer that is too wide
	original map[*ir.Var]*ir.Var    // the inverse of wide

	// What narrow has found. It is asked of every part of a long sum, again and again.
	narrowOps map[*ir.Op]bool
}

// New prepares to lower a program that has been through [Expand].
func New(p *ir.Program, t Target) *Core {
	if t.Runtime == nil {
		t.Runtime = runtime.Library
	}
	c := &Core{
		target:   t,
		own:      map[string]*ir.Routine{},
		cause:    &ir.Var{Name: FaultCause, Type: causeType},
		globals:  map[*ir.Var]bool{},
		wide:     map[*ir.Var]*ir.Var{},
		original: map[*ir.Var]*ir.Var{},

		narrowOps: map[*ir.Op]bool{},
	}
	for _, r := range p.Routines {
		c.own[r.Name] = r
	}
	for _, v := range p.Vars {
		c.globals[v] = true
	}
	c.faults = faultRoutines(c.cause, p.PostMortem)
	return c
}

// declaration finds a routine as it was written.
func (c *Core) declaration(name string) *ir.Routine {
	if r := c.own[name]; r != nil {
		return r
	}
	if r := c.faults[name]; r != nil {
		return r
	}
	return c.target.Runtime.Routine(name)
}

// Routine returns the core form of a routine, or nil if there is no such
// routine. One that the back end supplies is Primitive.
func (c *Core) Routine(name string) *ir.Routine {
	r := c.declaration(name)
	if r == nil {
		return nil
	}
	out := &ir.Routine{Pos: r.Pos, Name: name, Params: c.holdAll(r.Params)}
	if r.Result != nil {
		out.Result = new(c.holdType(*r.Result))
	}
	out.Primitive = r.Primitive || c.own[name] == nil && c.target.Native(name)
	if out.Primitive {
		return out
	}
	out.Locals = c.holdAll(r.Locals)
	f := flattener{builder: newBuilder(r), core: c, routine: out}
	f.Body = make([]ir.Stmt, 0, len(r.Body))
	for _, s := range r.Body {
		s = c.page(s)
		s = c.widen(s, r)
		f.statement(s)
	}
	f.finish()
	return out
}

// DeclaredLocals returns the locals that a routine was written with. Unlike its parameters
// and temporaries, they may be among the variables of Target.Drum.
func (c *Core) DeclaredLocals(routine string) []*ir.Var { return c.declaration(routine).Locals }

// Var returns one of the library's variables as the core holds it, or nil.
func (c *Core) Var(name string) *ir.Var {
	if name == FaultCause {
		return c.cause
	}
	if v := c.target.Runtime.Var(name); v != nil {
		return c.hold(v)
	}
	return nil
}

// Original returns the variable for which one in the core stands.
func (c *Core) Original(v *ir.Var) *ir.Var {
	if o := c.original[v]; o != nil {
		return o
	}
	return v
}
