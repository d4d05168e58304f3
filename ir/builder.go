package ir

import "slices"

// A Builder collects the statements of a routine.
type Builder struct {
	Body    []Stmt
	Pos     Pos  // given to each statement that a method makes
	Rounded bool // likewise, to each Assign
}

// Emit adds statements as they are.
func (b *Builder) Emit(s ...Stmt) {
	if len(b.Body) == cap(b.Body) {
		// Double the room. Left to append, a long body would grow by quarters, and be copied far more.
		b.Body = slices.Grow(b.Body, len(b.Body))
	}
	b.Body = append(b.Body, s...)
}

// Label adds a [Label].
func (b *Builder) Label(name string) { b.Emit(&Label{Pos: b.Pos, Name: name}) }

// Goto adds a [Goto].
func (b *Builder) Goto(label string) { b.Emit(&Goto{b.Pos, label}) }

// If adds an [If].
func (b *Builder) If(x Expr, rel Rel, y Expr, label string) { b.Emit(&If{b.Pos, x, rel, y, label}) }

// Assign adds an [Assign].
func (b *Builder) Assign(target, value Expr) { b.Emit(&Assign{b.Pos, target, value, b.Rounded}) }

// Increase adds an [Assign] that adds a whole number to an integer.
func (b *Builder) Increase(target Expr, by int) { b.Assign(target, Binary(Add, target, IntConst(by))) }

// Do adds a [Do].
func (b *Builder) Do(name string, args ...Expr) { b.Emit(&Do{b.Pos, &Call{Name: name, Args: args}}) }

// Text adds a [Text].
func (b *Builder) Text(text string) { b.Emit(&Text{b.Pos, text}) }

// Print adds a [Print].
func (b *Builder) Print(format string, args ...Expr) { b.Emit(&Print{b.Pos, format, args}) }

// Fault adds a [Fault].
func (b *Builder) Fault(c Cause) { b.Emit(&Fault{b.Pos, c}) }

// Stop adds a [Stop].
func (b *Builder) Stop() { b.Emit(&Stop{b.Pos}) }

// Switch adds a [Switch], whose cases may be filled in later, and a fault for any
// value that has none.
func (b *Builder) Switch(x Expr, otherwise Cause) *Switch {
	s := &Switch{Pos: b.Pos, X: x}
	b.Emit(s)
	b.Fault(otherwise)
	return s
}

// Aside returns the statements that f adds, and leaves them out of Body.
func (b *Builder) Aside(f func()) []Stmt {
	outer := b.Body
	b.Body = nil
	f()
	inner := b.Body
	b.Body = outer
	return inner
}

// Function returns a call of a routine whose result is real.
func Function(name string, args ...Expr) Expr { return &Call{Name: name, Args: args} }
