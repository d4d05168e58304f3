package dialect

import (
	"cmp"
	_ "embed"
	"fmt"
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

// carriedData names the routine with which a program reads the numbers that it carries.
const carriedData = "read.carried"

// find returns the text of a routine, or nil if the target has a word for it.
func (t *translation) find(name string) *ir.Routine {
	switch own := t.source.Routine(name); {
	case name == carriedData && t.functions["read"] != "" && t.carry(own):
		return nil
	case own != nil:
		return own
	case t.functions[name] != "":
		return nil
	case name == "arctan" && t.functions["angle"] == "":
		return runtime.Library.Routine(name) // of which angle is made
	}
	return cmp.Or(prelude().Routine("plain."+name), runtime.Library.Routine(name))
}

// carry takes the numbers out of a program, to follow it on its tape. If bad data follows
// them, it leaves them to be written out like any other routine.
func (t *translation) carry(r *ir.Routine) bool {
	_, sound := r.Body[len(r.Body)-1].(*ir.Return)
	for _, s := range r.Body {
		visit(s, func(e ir.Expr) {
			if v := variableOf(e); sound && v != nil && v.Len > 0 {
				t.carried = v.Init
			}
		})
	}
	return sound
}

// height is the length of the longest chain of calls from a routine.
func (t *translation) height(name string, known map[string]int) int {
	if r := t.find(name); r != nil && known[name] == 0 {
		height := 1
		for _, callee := range calls(r.Body) {
			height = max(height, 1+t.height(callee, known))
		}
		known[name] = height
	}
	return known[name]
}

// calls returns the name of the routine in each call.
func calls(body []ir.Stmt) (names []string) {
	for _, s := range body {
		ir.WalkStmt(s, func(e ir.Expr) {
			if call, ok := e.(*ir.Call); ok {
				names = append(names, call.Name)
			}
		})
	}
	return names
}

// pure reports whether a routine only works out a value from its operands.
func (t *translation) pure(r *ir.Routine) bool {
	pure := r.Result != nil && !r.Primitive
	for _, s := range r.Body {
		switch s.(type) {
		case *ir.Print, *ir.Text, *ir.Stop:
			return false
		}
		visit(s, func(e ir.Expr) {
			v := variableOf(e)
			pure = pure && (v == nil || slices.Contains(r.Params, v) || slices.Contains(r.Locals, v))
		})
	}
	return pure && !slices.ContainsFunc(calls(r.Body), func(name string) bool { return t.find(name) != nil && !t.pure(t.find(name)) })
}

// subprogram returns the unit that stands for a routine, if it stays one.
func (t *translation) subprogram(name string) *unit {
	for _, u := range t.subprograms {
		if u.routine == t.find(name) {
			return u
		}
	}
	return nil
}

// inline writes out the routines that the target lacks, callers before what they call.
func (u *unit) inline() {
	heights := map[string]int{}
	for u.errors == nil {
		names := slices.DeleteFunc(calls(u.Body), func(name string) bool { return u.find(name) == nil || u.subprogram(name) != nil })
		if len(names) == 0 {
			return
		}
		name := slices.MaxFunc(names, func(a, b string) int { return u.height(a, heights) - u.height(b, heights) })
		sites := len(slices.DeleteFunc(names, func(other string) bool { return other != name }))
		switch r := u.find(name); {
		case name == "read" || r.Primitive:
			u.refuseCalls(name)
		case formula(r) != nil:
			u.expand(name, r, nil)
		case u.keepsFunctions && len(r.Params) > 0 && u.pure(r):
			sub := u.prepare(r)
			u.subprograms = append(u.subprograms, sub)
		// A jump out of a VARY cannot come back, so UNICODE does better with copies.
		case sites == 1 || len(r.Body) <= 3 || u.keepsFunctions && sites*len(r.Body) <= 150:
			u.expand(name, r, nil)
		default:
			sub := &subsequence{entry: u.newLabel(), link: &ir.Var{Name: "link"}, result: &ir.Var{Name: "result"}}
			u.expand(name, r, sub)
			u.Pos = r.Pos
			u.Label(sub.entry)
			u.copyBody(name, r, nil, sub.result)
			u.Switch(sub.link, ir.BadReturn).Cases = sub.returns
		}
	}
}

func (u *unit) refuseCalls(name string) {
	for _, s := range u.Body {
		switch {
		case !slices.Contains(calls([]ir.Stmt{s}), name):
		case name == "read":
			u.refuse(s.Position(), "%s cannot read data as it runs; give the data with --data, to be written into the program", u.title)
		default:
			u.refuse(s.Position(), "%s has nothing like the primitive %s", u.title, name)
		}
	}
}

// formula returns the expression that is all there is of a routine, or nil.
func formula(r *ir.Routine) ir.Expr {
	if len(r.Body) == 1 {
		if only, ok := r.Body[0].(*ir.Return); ok {
			return only.Value
		}
	}
	return nil
}

// A subsequence is one copy of a routine, and a link that says where it is to go back to.
type subsequence struct {
	entry        string
	link, result *ir.Var
	returns      []ir.Case
}

// expand replaces each call of one routine with its text, or with a jump to sub.
func (u *unit) expand(name string, r *ir.Routine, sub *subsequence) {
	pass := fmt.Sprint(name, u.labels)
	u.rewrite(func(s ir.Stmt) {
		if !slices.Contains(calls([]ir.Stmt{s}), name) {
			u.Emit(s)
			return
		}
		// A call that is the whole statement can leave its result where it is wanted.
		var whole ir.Expr
		var into *ir.Var
		switch s := s.(type) {
		case *ir.Do:
			whole = s.Call
		case *ir.Assign:
			if v, ok := s.Target.(*ir.Var); ok && formula(r) == nil {
				whole, into = s.Value, v
			}
		}
		replace := func(e ir.Expr) ir.Expr {
			call, ok := e.(*ir.Call)
			switch {
			case !ok || call.Name != name:
				return e
			case formula(r) != nil:
				return ir.Rewrite(formula(r), substitution(u.bindFormula(pass, r, call.Args)))
			}
			result := u.temporary(pass)
			u.call(name, r, call.Args, sub, result)
			return result
		}
		if call, ok := whole.(*ir.Call); ok && call.Name == name {
			call = ir.MapOperands(call, func(e ir.Expr) ir.Expr { return ir.Rewrite(e, replace) }).(*ir.Call)
			u.call(name, r, call.Args, sub, into)
			return
		}
		u.Emit(ir.MapExprs(s, func(e ir.Expr) ir.Expr { return ir.Rewrite(e, replace) }))
	})
}

func substitution(values map[*ir.Var]ir.Expr) func(ir.Expr) ir.Expr {
	return func(e ir.Expr) ir.Expr {
		if v, ok := e.(*ir.Var); ok && values[v] != nil {
			return values[v]
		}
		return e
	}
}

// bindFormula works out first any operand that the formula would work out twice.
func (u *unit) bindFormula(pass string, r *ir.Routine, args []ir.Expr) map[*ir.Var]ir.Expr {
	values := map[*ir.Var]ir.Expr{}
	for i, param := range r.Params {
		uses := 0
		ir.Walk(formula(r), func(e ir.Expr) {
			if e == ir.Expr(param) {
				uses++
			}
		})
		if values[param] = args[i]; uses > 1 && !isSimple(args[i]) {
			values[param] = u.hold(pass, args[i])
		}
	}
	return values
}

// call emits one call. into, if not nil, takes the result.
func (u *unit) call(name string, r *ir.Routine, args []ir.Expr, sub *subsequence, into *ir.Var) {
	leaf := !slices.ContainsFunc(calls(r.Body), func(name string) bool { return u.source.Routine(name) != nil })
	stored := map[*ir.Var]bool{}
	for _, s := range r.Body {
		for _, v := range ir.Stores(s) {
			stored[v] = true
		}
	}
	values := map[*ir.Var]ir.Expr{}
	for i, param := range r.Params {
		if sub == nil && leaf && isSimple(args[i]) && !stored[param] && !stored[variableOf(args[i])] {
			values[param] = args[i]
		} else {
			u.Assign(param, args[i])
		}
	}
	if sub == nil {
		u.copyBody(name, r, values, into)
		return
	}
	back := ir.Case{Value: len(sub.returns) + 1, Label: u.newLabel()}
	sub.returns = append(sub.returns, back)
	u.Assign(sub.link, ir.IntConst(back.Value))
	u.Goto(sub.entry)
	if u.Label(back.Label); into != nil {
		u.Assign(into, sub.result)
	}
}

// copyBody emits a routine's statements with new labels. Those of the library take the
// place of the call, which is where any complaint about them belongs.
func (u *unit) copyBody(name string, r *ir.Routine, values map[*ir.Var]ir.Expr, into *ir.Var) {
	done, at := u.newLabel(), u.Pos
	relabel := func(label string) string { return done + " " + label }
	for _, s := range r.Body {
		u.Pos = cmp.Or(s.Position(), at)
		switch s := ir.RewriteStmt(s, substitution(values)).(type) {
		case *ir.Return:
			if call, ok := s.Value.(*ir.Call); ok && name == carriedData && u.functions[call.Name] == "" {
				u.Stop() // the end of the data
			} else if into != nil {
				u.Assign(into, s.Value)
			}
			u.Goto(done)
		case *ir.Text:
			// The library's own texts are layout, as in φ8.
			if s.Pos.Line > 0 || u.name == "mercury" {
				u.Emit(s)
			}
		case *ir.Do:
			if s.Call.Name == mercuryLayout {
				u.Print(mercuryLayout, s.Call.Args...)
			} else {
				u.Do(s.Call.Name, s.Call.Args...)
			}
		default:
			u.Emit(moved(s, u.Pos, relabel))
		}
	}
	u.Pos = at
	u.Label(done)
}

// moved returns a copy of s with another position and other labels.
func moved(s ir.Stmt, pos ir.Pos, relabel func(string) string) ir.Stmt {
	switch s := s.(type) {
	case *ir.Label:
		return &ir.Label{Pos: pos, Name: relabel(s.Name)}
	case *ir.Goto:
		return &ir.Goto{Pos: pos, Label: relabel(s.Label)}
	case *ir.If:
		return &ir.If{Pos: pos, X: s.X, Rel: s.Rel, Y: s.Y, Label: relabel(s.Label)}
	case *ir.Switch:
		cases := slices.Clone(s.Cases)
		for i := range cases {
			cases[i].Label = relabel(cases[i].Label)
		}
		return &ir.Switch{Pos: pos, X: s.X, Cases: cases}
	case *ir.Loop:
		return &ir.Loop{Pos: pos, Name: relabel(s.Name), Counters: s.Counters}
	case *ir.Repeat:
		return &ir.Repeat{Pos: pos, Name: relabel(s.Name)}
	case *ir.Assign:
		return &ir.Assign{Pos: pos, Target: s.Target, Value: s.Value, Rounded: s.Rounded}
	case *ir.Print:
		return &ir.Print{Pos: pos, Format: s.Format, Args: s.Args}
	case *ir.Fault:
		return &ir.Fault{Pos: pos, Cause: s.Cause}
	}
	return s
}
