package ir

// A Stmt is a pointer to one of the statement types in this package.
type Stmt interface {
	Position() Pos
	stmt()
}

// A Label names the place before the next statement, within its routine. The
// name is spelt like a variable's, or is a whole number.
type Label struct {
	Pos
	Name string

	// Chapter says that the program falls into parts here. If it must be cut into
	// overlays, this is the place to cut.
	Chapter bool

	// Symbol, if set, has the Names by which the source knows the label.
	Symbol *Symbol
}

// An Assign stores a value in a scalar *Var, an *Elem or an *Entry of the same kind of type.
type Assign struct {
	Pos
	Target, Value Expr

	// Rounded asks for the rounded orders, on a machine that has both kinds.
	// Mercury rounds by forcing the last bit, so even whole numbers are not exact.
	Rounded bool
}

// A Goto jumps.
type Goto struct {
	Pos
	Label string
}

// An If jumps when a relation holds between two reals or two integers.
type If struct {
	Pos
	X     Expr
	Rel   Rel
	Y     Expr
	Label string
}

// A Rel is a relation between two numbers.
type Rel int

// The relations, each beside its opposite, from which it differs only in the last bit.
const (
	Eq Rel = iota
	Ne
	Lt
	Ge
	Gt
	Le
)

// Not returns the relation that holds when r does not.
func (r Rel) Not() Rel { return r ^ 1 }

// Swapped returns the relation that holds between y and x when r holds between x and y.
func (r Rel) Swapped() Rel { return [...]Rel{Eq, Ne, Gt, Le, Lt, Ge}[r] }

// A Switch jumps to the label of the case whose value the integer X has. If
// there is none, it goes on to the next statement.
type Switch struct {
	Pos
	X     Expr
	Cases []Case
}

// A Case is one way out of a [Switch].
type Case struct {
	Value int
	Label string
}

// A Do calls a routine and drops its result, if any.
type Do struct {
	Pos
	Call *Call
}

// A Return leaves a routine other than [Main]. Value is nil if it has no result.
type Return struct {
	Pos
	Value Expr
}

// A Stop ends the program normally.
type Stop struct{ Pos }

// Pause names the library's routine that stops the machine until the operator presses Continue.
const Pause = "operator.pause"

// IsPause reports whether s is a call of [Pause].
func IsPause(s Stmt) bool {
	do, ok := s.(*Do)
	return ok && do.Call.Name == Pause
}

// A Fault ends the program abnormally, by way of its post-mortem.
type Fault struct {
	Pos
	Cause Cause
}

// A Text prints characters. "\n" starts a new line.
type Text struct {
	Pos
	Text string
}

// A Print prints one of the program's results, the real Args[0]. Format names
// the library routine that lays it out, and that takes all of Args.
type Print struct {
	Pos
	Format string
	Args   []Expr
}

// A Loop is the head of a counted loop: it sets each counter to its first
// value. The body runs at least once, and control may leave it and come back.
type Loop struct {
	Pos
	Name     string // pairs the head with its Repeat; spelt like a label, but distinct from them
	Counters []Counter
}

// A Counter is a scalar that a [Loop] steps. By and To are evaluated afresh at
// each [Repeat].
//
// An Exact counter is an [Index]; it is finished when it equals To, and wraps
// as it steps. Any other is finished when To lies less than [Nearly] a step
// ahead of it, or behind it.
type Counter struct {
	Var          *Var
	From, By, To Expr
	Exact        bool
}

// Nearly is the part of a step within which a counter has reached its limit. It is
// less than a whole step, so that rounding does not lose the last value.
const Nearly = 63.0 / 64

// A Repeat is the foot of a [Loop] or a [Vary], later in the same routine. If any counter is
// finished it goes on to the next statement; otherwise it steps them all and
// goes back to the statement after the head.
type Repeat struct {
	Pos
	Name string
}

// A Step opens one step of Gill's method, of length H in the independent
// variable T. The statements from here to the next [Advance] in the routine
// are obeyed four times.
type Step struct {
	Pos
	T, H *Var
}

// A Rate, between a [Step] and its [Advance], gives the derivative of Target,
// a real scalar *Var or *Elem.
type Rate struct {
	Pos
	Target, Value Expr
}

// An Advance ends a pass of a [Step]. It moves every Target together, and T by
// H/2 after the first and third passes.
type Advance struct{ Pos }

// A Mark notes that the equation with this number, from 1 up, has begun. The
// library's post-mortem prints the last two numbers noted.
type Mark struct {
	Pos
	Number int
}

// A Code is one order of the program's Machine, in its written form. Its address
// is that of Operand, a *Var, *Elem or *Const; or that of Label; or else it is
// part of Order. On Whirlwind and the 1103A a * in Order stands for that address, which
// otherwise comes last. Nothing is put between two orders that would alter what they see.
type Code struct {
	Pos
	Order   string
	Operand Expr
	Label   string

	// Second, if set, is for a second * in Order, on a machine whose orders have two addresses.
	// Neither address may then have a variable subscript.
	Second *Address

	// Written is the place of Order in IR text, for errors in a statement that has no other.
	Written Pos
}

// An Address is that of an Operand, as in a [Code], or else of a Label.
type Address struct {
	Operand Expr
	Label   string
}

// Addresses returns those that an order takes, from left to right.
func (s *Code) Addresses() (all []Address) {
	if s.Operand != nil || s.Label != "" {
		all = append(all, Address{s.Operand, s.Label})
	}
	if s.Second != nil {
		all = append(all, *s.Second)
	}
	return all
}

func (*Code) stmt()    {}
func (*Label) stmt()   {}
func (*Assign) stmt()  {}
func (*Goto) stmt()    {}
func (*If) stmt()      {}
func (*Switch) stmt()  {}
func (*Do) stmt()      {}
func (*Return) stmt()  {}
func (*Stop) stmt()    {}
func (*Fault) stmt()   {}
func (*Text) stmt()    {}
func (*Print) stmt()   {}
func (*Loop) stmt()    {}
func (*Repeat) stmt()  {}
func (*Step) stmt()    {}
func (*Rate) stmt()    {}
func (*Advance) stmt() {}
func (*Mark) stmt()    {}
