package core

import (
	"cmp"
	_ "embed"
	"slices"
	"sync"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

//go:embed prelude.ir
var preludeText string

var prelude = sync.OnceValue(func() *ir.Program {
	p, err := ir.Parse("prelude.ir", preludeText, runtime.Library)
	if err != nil {
		panic(err) // the text is part of the binary
	}
	return p
})

// definition returns a routine as it was written, or nil if the target has a word for it.
func (t *Translation) definition(name string) *ir.Routine {
	own := t.source.Routine(name)
	switch {
	case name == CarriedData && t.canRead() && t.carry(own):
		return nil
	case own != nil:
		return own
	case t.Functions[name] != "", t.IsPairOperation(name):
		return nil
	}
	angular := prelude().Routine("angular." + name)
	if angular != nil && t.Functions["angle"] != "" {
		return angular
	}
	plain := prelude().Routine("plain." + name)
	if plain == nil || t.isCircular(name, plain) {
		return runtime.Library.Routine(name)
	}
	return plain
}

// isCircular reports whether the prelude makes a routine from one that the target also lacks,
// and that the library makes from the first, as with the arc tangent and the angle of a point.
func (t *Translation) isCircular(name string, plain *ir.Routine) bool {
	return slices.ContainsFunc(Calls(plain.Body...), func(callee string) bool {
		r := runtime.Library.Routine(callee)
		fromLibrary := r != nil && t.Functions[callee] == "" && prelude().Routine("plain."+callee) == nil
		return fromLibrary && slices.Contains(Calls(r.Body...), name)
	})
}

// find returns a routine's plain text, or nil if the target has a word for it.
func (t *Translation) find(name string) *ir.Routine {
	r := t.definition(name)
	if r == nil {
		return nil
	}
	return t.plain(r)
}

// height is the length of the longest chain of calls from a routine.
func (t *Translation) height(name string, known map[string]int) int {
	r := t.find(name)
	if r != nil && known[name] == 0 {
		height := 1
		for _, callee := range Calls(r.Body...) {
			height = max(height, 1+t.height(callee, known))
		}
		known[name] = height
	}
	return known[name]
}

// Calls returns the name of the routine in each call.
func Calls(body ...ir.Stmt) (names []string) {
	for _, s := range body {
		ir.WalkStmt(s, func(e ir.Expr) {
			if call, ok := e.(*ir.Call); ok {
				names = append(names, call.Name)
			}
		})
	}
	return names
}

// Subprogram returns the unit that stands for a routine, if it stays one.
func (t *Translation) Subprogram(name string) *Unit {
	for _, u := range t.Subprograms {
		if u.Routine == t.find(name) {
			return u
		}
	}
	return nil
}

// dropUncalled drops each subprogram whose calls have all turned out to be idle.
func (t *Translation) dropUncalled() {
	called := []*Unit{t.Main}
	for i := 0; i < len(called); i++ {
		for _, name := range Calls(called[i].Body...) {
			if sub := t.Subprogram(name); sub != nil && !slices.Contains(called, sub) {
				called = append(called, sub)
			}
		}
	}
	t.Subprograms = slices.DeleteFunc(t.Subprograms, func(u *Unit) bool { return !slices.Contains(called, u) })
}

// lacking returns the name of the routine in each call that the target cannot make,
// but for any that waits, if given, puts off.
func (u *Unit) lacking(waits func(routine string) bool) []string {
	return slices.DeleteFunc(Calls(u.Body...), func(name string) bool {
		putOff := waits != nil && waits(name)
		return putOff || u.definition(name) == nil || u.Subprogram(name) != nil
	})
}

// inline writes out the routines that the target lacks, callers before what they call.
func (u *Unit) inline(waits func(routine string) bool) {
	heights := map[string]int{}
	for u.Errors == nil {
		u.foldFunctions()
		names := u.lacking(waits)
		if len(names) == 0 {
			return
		}
		name := slices.MaxFunc(names, func(a, b string) int { return u.height(a, heights) - u.height(b, heights) })
		sites := len(slices.DeleteFunc(names, func(other string) bool { return other != name }))
		u.writeOut(name, sites)
	}
}

func (u *Unit) writeOut(name string, sites int) {
	r := u.find(name)
	isShort := len(Calls(r.Body...)) < 2 && !u.outgrowsCall(r)
	switch {
	case name == ReadData || r.Primitive:
		u.refuseCalls(name)
	case formula(r) != nil && (isShort || u.worthCopying(r, sites)):
		u.expandFormula(name, r)
	case u.KeepsFunctions && len(r.Params) > 0 && u.isPure(name):
		sub := u.prepare(r, u.noteOfSubroutine(name))
		u.Subprograms = append(u.Subprograms, sub)
	case u.worthCopying(r, sites):
		u.expand(name, nil)
	default:
		sub := &subsequence{entry: u.NewLabel(), link: &ir.Var{Name: "link"}, result: placeOfResult(r)}
		n := u.noteOfSubroutine(name)
		u.expand(name, sub)
		u.Pos = u.annotated(r.Pos, n)
		u.Label(sub.entry)
		u.copyBody(name, nil, sub.result, n)
		u.Switch(sub.link, ir.BadReturn).Cases = sub.returns
	}
}

// worthCopying reports whether a routine does better copied to each call than jumped to.
func (u *Unit) worthCopying(r *ir.Routine, sites int) bool {
	if u.outgrowsCall(r) {
		return sites == 1
	}
	length := 0
	for _, s := range r.Body {
		if _, label := s.(*ir.Label); !label {
			length++
		}
		if ir.StmtContains(s, isLongFormula) {
			length += callLength(r)
		}
	}
	for _, name := range Calls(r.Body...) {
		if callee := u.definition(name); callee != nil {
			length += callLength(callee)
		}
	}
	// A jump out of a VARY cannot come back, and UNICODE pays for each return with a test.
	prefersCopies := u.KeepsFunctions && length <= 2*callLength(r)
	return sites == 1 || length <= callLength(r) || prefersCopies
}

// outgrowsCall reports whether one of the programmer's own routines, once the target has split its
// formulae, takes more statements than the link, the jump and the copying of its operands and any result.
func (u *Unit) outgrowsCall(r *ir.Routine) bool {
	if u.source.Routine(r.Name) == nil {
		return false
	}
	room := linkLength + len(r.Params)
	if r.Result != nil {
		room++
	}
	length := 0
	for _, s := range r.Body {
		ir.WalkStmt(s, func(e ir.Expr) {
			if u.standsApart(e) {
				length++
			}
		})
	}
	// Unless each operation is counted, there is also the statement that uses the functions.
	if !u.OneOperation {
		length++
	}
	return length > room
}

// standsApart reports whether the target needs a statement for the outermost operation of e.
func (t *Target) standsApart(e ir.Expr) bool {
	if _, isCall := e.(*ir.Call); isCall {
		return t.FunctionsApart || t.OneOperation
	}
	if power := ir.Operation(e, ir.Pow); power != nil && t.FunctionsApart {
		exponent, known := Constant(power.Y)
		return !known || !IsWhole(exponent)
	}
	return t.OneOperation && ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Pow, ir.Neg) != nil
}

// isLongFormula reports whether e is too long to be read twice with pleasure, as a series is.
func isLongFormula(e ir.Expr) bool {
	const nodes = 20
	return ir.CountNodes(e) > nodes
}

// callLength is the statements that a jump to a routine takes: one for each operand, the
// link, the jump, and the result.
func callLength(r *ir.Routine) int { return len(r.Params) + 3 }

func (u *Unit) refuseCalls(name string) {
	for _, s := range u.Body {
		switch {
		case !slices.Contains(Calls(s), name):
		case name == ReadData:
			u.Refuse(s.Position(), "%s cannot read data as it runs; give the data with --data, to be written into the program", u.Title)
		default:
			u.Refuse(s.Position(), "%s has nothing like the primitive %s", u.Title, name)
		}
	}
}

// formula returns the expression that is all there is of a routine, or nil.
func formula(r *ir.Routine) ir.Expr {
	if len(r.Body) != 1 {
		return nil
	}
	if only, ok := r.Body[0].(*ir.Return); ok {
		return only.Value
	}
	return nil
}

// rewriteCalls returns s with what f gives for each call of one routine, innermost first.
func rewriteCalls(s ir.Stmt, name string, f func(*ir.Call) ir.Expr) ir.Stmt {
	return ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
		if call := CallOf(e, name); call != nil {
			return f(call)
		}
		return e
	})
}

// expandFormula replaces each call of a routine with its formula.
func (u *Unit) expandFormula(name string, r *ir.Routine) {
	u.Rewrite(func(s ir.Stmt) {
		u.Emit(rewriteCalls(s, name, func(call *ir.Call) ir.Expr {
			return ir.Rewrite(formula(r), Substitution(u.bindFormula(r, call.Args)))
		}))
	})
}

// bindFormula works out first any operand that the formula would not work out just once.
func (u *Unit) bindFormula(r *ir.Routine, args []ir.Expr) map[*ir.Var]ir.Expr {
	values := map[*ir.Var]ir.Expr{}
	for i, param := range r.Params {
		uses := 0
		ir.Walk(formula(r), func(e ir.Expr) {
			if e == ir.Expr(param) {
				uses++
			}
		})
		values[param] = args[i]
		if uses != 1 && !IsSimple(args[i]) {
			values[param] = u.Hold(args[i])
		}
	}
	return values
}

// A subsequence is one copy of a routine, and a link that says where it is to go back to.
type subsequence struct {
	entry        string
	link, result *ir.Var
	returns      []ir.Case
}

// placeOfResult returns where a subsequence is to leave its result: in a variable of its own
// that it returns, which saves a copy, or else in a new one.
func placeOfResult(r *ir.Routine) *ir.Var {
	own := slices.Concat(r.Params, r.Locals)
	for _, s := range r.Body {
		if exit, ok := s.(*ir.Return); ok {
			v, _ := exit.Value.(*ir.Var)
			if slices.Contains(own, v) && (!v.Type.Int || v.Type.Holds(*r.Result)) {
				return v
			}
		}
	}
	return &ir.Var{Name: "result"}
}

// expand replaces each call of one routine with its text, or with a jump to sub.
func (u *Unit) expand(name string, sub *subsequence) {
	u.Rewrite(func(s ir.Stmt) {
		if !slices.Contains(Calls(s), name) {
			u.Emit(s)
			return
		}
		// A call that is the whole statement can leave its result where it is wanted.
		whole, into := wholeCall(s, name)
		if whole != nil && !slices.Contains(Calls(s)[1:], name) {
			u.call(whole, sub, into)
			return
		}
		u.Emit(rewriteCalls(s, name, func(call *ir.Call) ir.Expr {
			result := u.Temporary()
			u.call(call, sub, result)
			return result
		}))
	})
}

// wholeCall returns the call of a routine that is all that s does, and the scalar, if any,
// that takes its result.
func wholeCall(s ir.Stmt, name string) (*ir.Call, *ir.Var) {
	switch s := s.(type) {
	case *ir.Do:
		return CallOf(s.Call, name), nil
	case *ir.Assign:
		if v, scalar := s.Target.(*ir.Var); scalar {
			return CallOf(s.Value, name), v
		}
	}
	return nil, nil
}

// call emits one call. into, if not nil, takes the result.
func (u *Unit) call(call *ir.Call, sub *subsequence, into *ir.Var) {
	r := u.find(call.Name)
	values := map[*ir.Var]ir.Expr{}
	for i, param := range r.Params {
		if sub == nil && (u.canStandFor(call.Args[i], param, call.Name) || u.worksInPlace(call, i, into)) {
			values[param] = call.Args[i]
		} else {
			u.Assign(param, call.Args[i])
		}
	}
	if sub == nil {
		u.copyBody(call.Name, values, into, u.noteOfCopy(call.Name))
		return
	}
	back := ir.Case{Value: len(sub.returns) + 1, Label: u.NewLabel()}
	sub.returns = append(sub.returns, back)
	u.Assign(sub.link, ir.IntConst(back.Value))
	u.Goto(sub.entry)
	u.Label(back.Label)
	if into != nil {
		u.Assign(into, sub.result)
	}
}

// canStandFor reports whether an operand may be written in place of a parameter throughout
// a routine, because neither changes while it runs.
func (u *Unit) canStandFor(arg ir.Expr, param *ir.Var, routine string) bool {
	if !IsSimple(arg) || u.effectsOfRoutine(routine).stores[ir.VariableOf(arg)] {
		return false
	}
	return !StoresIn(u.find(routine).Body, param)
}

// worksInPlace reports whether a call is x = f(x), where nothing else would see f alter x.
func (u *Unit) worksInPlace(call *ir.Call, operand int, into *ir.Var) bool {
	if into == nil || into.Type.Int || call.Args[operand] != ir.Expr(into) {
		return false
	}
	others := u.effectsOf(slices.Delete(slices.Clone(call.Args), operand, operand+1)...)
	others.include(u.effectsOfRoutine(call.Name))
	return !others.reads[into] && !others.stores[into]
}

// StoresIn reports whether any of the statements gives v a value.
func StoresIn(body []ir.Stmt, v *ir.Var) bool {
	return slices.ContainsFunc(body, func(s ir.Stmt) bool { return slices.Contains(ir.Stores(s), v) })
}

// copyBody emits a routine's statements with new labels. Those of the library take the
// place of the call, which is where any complaint about them belongs.
func (u *Unit) copyBody(name string, values map[*ir.Var]ir.Expr, into *ir.Var, n *note) {
	done := u.NewLabel()
	at := u.Pos
	relabel := func(label string) string { return done + " " + label }
	for _, s := range u.find(name).Body {
		u.Pos = u.annotated(cmp.Or(s.Position(), at), n)
		s = ir.RewriteStmt(s, Substitution(values))
		exit, returns := s.(*ir.Return)
		switch {
		case !returns:
			u.emitCopy(s, relabel)
		case exit.Value != nil:
			u.Assign(into, exit.Value)
			u.Goto(done)
		default:
			u.Goto(done)
		}
	}
	u.Pos = at
	u.Label(done)
}

// emitCopy emits s at the present position, with other labels.
func (u *Unit) emitCopy(s ir.Stmt, relabel func(string) string) {
	switch s := s.(type) {
	case *ir.Label:
		u.Label(relabel(s.Name))
	case *ir.Goto:
		u.Goto(relabel(s.Label))
	case *ir.If:
		u.If(s.X, s.Rel, s.Y, relabel(s.Label))
	case *ir.Switch:
		cases := slices.Clone(s.Cases)
		for i := range cases {
			cases[i].Label = relabel(cases[i].Label)
		}
		u.Emit(&ir.Switch{Pos: u.Pos, X: s.X, Cases: cases})
	case *ir.Loop:
		u.Emit(&ir.Loop{Pos: u.Pos, Name: relabel(s.Name), Counters: s.Counters})
	case *ir.Repeat:
		u.Emit(&ir.Repeat{Pos: u.Pos, Name: relabel(s.Name)})
	case *ir.Assign:
		u.Emit(&ir.Assign{Pos: u.Pos, Target: s.Target, Value: s.Value, Rounded: s.Rounded})
	case *ir.Do:
		u.Do(s.Call.Name, s.Call.Args...)
	case *ir.Print:
		u.Print(s.Format, s.Args...)
	case *ir.Text:
		u.Text(s.Text)
	case *ir.Fault:
		u.Fault(s.Cause)
	case *ir.Stop:
		u.Stop()
	case *ir.Return:
		u.Emit(&ir.Return{Pos: u.Pos, Value: s.Value})
	default:
		u.Unknown(u.Pos, s)
	}
}
