package ir

// An Expr is a *Const, *Char, scalar *Var, *Elem, *Op, *Check, *Call or *Entry.
// Nodes are never changed once built, so trees may share them.
type Expr interface{ expr() }

// A Const is a number. Pos, if set, is where it was written.
type Const struct {
	Pos
	Value float64
	Int   bool
}

// A Char is the target's code for a character. Its type is [Character].
type Char struct{ Rune rune }

// An Elem is an element of an array. Index is an integer, and is not checked
// unless it is a [Check].
type Elem struct {
	Array *Var
	Index Expr
}

// An Op applies an operator. Y is nil for one that takes a single operand.
type Op struct {
	Kind OpKind
	X, Y Expr
}

// A Check is the integer X, and a fault if that is not from Min to Max.
type Check struct {
	X        Expr
	Min, Max int
	Cause    Cause
}

// A Call runs a routine of the program or of the library. Within an expression
// operands are evaluated from left to right, and Result repeats the routine's
// result type.
type Call struct {
	Name   string
	Args   []Expr
	Result Type
}

func (*Const) expr() {}
func (*Char) expr()  {}
func (*Var) expr()   {}
func (*Elem) expr()  {}
func (*Op) expr()    {}
func (*Check) expr() {}
func (*Call) expr()  {}

// An OpKind names an operator. Integer arithmetic is exact; nothing converts
// between the types by itself.
type OpKind int

// The operators.
const (
	Add   OpKind = iota // two reals or two integers
	Sub                 // likewise
	Mul                 // likewise
	Div                 // two reals
	Pow                 // a real to a real or integer power; anything to the power 0 is 1
	Neg                 // a real or an integer
	Abs                 // a real
	Float               // an integer as a real
	Floor               // the greatest integer not above a real; unless it is within ±Whole, only Check may use it
	Wrap                // an integer brought into Index by multiples of 1024
	High                // an integer X ≥ 0 without its low Y bits, Y being constant
	Low                 // the low Y bits of such an X
)

// RealConst returns a real constant.
func RealConst(v float64) *Const { return &Const{Value: v} }

// IntConst returns an integer constant.
func IntConst(n int) *Const { return &Const{Value: float64(n), Int: true} }

// Binary returns x kind y.
func Binary(kind OpKind, x, y Expr) Expr { return &Op{Kind: kind, X: x, Y: y} }

// Unary returns kind applied to x.
func Unary(kind OpKind, x Expr) Expr { return &Op{Kind: kind, X: x} }

// TypeOf returns the type of a well-formed expression. For an integer it is a
// range that holds every value the expression can take.
func TypeOf(e Expr) Type {
	switch e := e.(type) {
	case *Const:
		if e.Int {
			return Range(int(e.Value), int(e.Value))
		}
		return Real
	case *Char:
		return Character
	case *Var:
		return e.Type
	case *Elem:
		return e.Array.Type
	case *Check:
		return Range(e.Min, e.Max)
	case *Call:
		return e.Result
	case *Op:
		return opType(e)
	case nil, *Entry:
		return Real
	}
	panic(Unexpected(e))
}

func opType(e *Op) Type {
	switch e.Kind {
	case Div, Pow, Abs, Float:
		return Real
	case Floor:
		return Range(-Whole, Whole)
	case Wrap:
		return Index
	}
	x := TypeOf(e.X)
	if !x.Int {
		return Real
	}
	if e.Kind == Neg {
		return Range(-x.Max, -x.Min)
	}
	y := TypeOf(e.Y)
	switch e.Kind {
	case Add:
		return Range(x.Min+y.Min, x.Max+y.Max)
	case Sub:
		return Range(x.Min-y.Max, x.Max-y.Min)
	case High:
		return Range(max(x.Min, 0)>>y.Min, max(x.Max, 0)>>y.Min)
	case Low:
		return Range(0, 1<<y.Min-1)
	}
	// Products can pass 32 bits, which is all that int has on some hosts.
	product := func(a, b int) int { return int(min(max(int64(a)*int64(b), -Whole), Whole)) }
	a, b, c, d := product(x.Min, y.Min), product(x.Min, y.Max), product(x.Max, y.Min), product(x.Max, y.Max)
	return Range(min(a, b, c, d), max(a, b, c, d))
}
