package core

import (
	"slices"
	"strings"
	"unicode"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// admit refuses what no dialect can say, and any node that this package was not written for.
func (t *Translation) admit(p *ir.Program) {
	for _, r := range p.Routines {
		for _, s := range r.Body {
			t.admitStatement(s)
		}
	}
	for _, v := range p.Vars {
		for _, value := range v.Init {
			t.admitNode(ir.Pos{}, value)
		}
	}
}

func (t *Translation) admitStatement(s ir.Stmt) {
	switch s.(type) {
	case *ir.Code:
		t.Refuse(s.Position(), "a machine order cannot be translated; put ordinary statements in its place")
	case *ir.Label, *ir.Assign, *ir.Goto, *ir.If, *ir.Switch, *ir.Do, *ir.Return, *ir.Stop, *ir.Fault,
		*ir.Text, *ir.Print, *ir.Loop, *ir.Repeat, *ir.Step, *ir.Rate, *ir.Advance, *ir.Mark:
		ir.MapExprs(s, func(e ir.Expr) ir.Expr {
			t.admitNode(s.Position(), e)
			return e
		})
	default:
		t.Unknown(s.Position(), s)
	}
}

func (t *Translation) admitNode(pos ir.Pos, e ir.Expr) {
	switch e := e.(type) {
	case *ir.Const, *ir.Var, *ir.Elem, *ir.Check, *ir.Call:
	case *ir.Char:
		t.Refuse(pos, "%s has no characters among its values", t.Title)
	case *ir.Op:
		if e.Kind < ir.Add || e.Kind > ir.Low {
			t.Unknown(pos, e)
		}
	default:
		t.Unknown(pos, e)
		return
	}
	for _, x := range ir.Operands(e) {
		t.admitNode(pos, x)
	}
}

// dropRounding forgets that an assignment asked for Mercury's rounded orders, unless the
// target can ask for them too, and they would touch nothing but the source's own arithmetic.
func (u *Unit) dropRounding() {
	writtenOut := func(e ir.Expr) bool {
		call, ok := e.(*ir.Call)
		return ok && u.Functions[call.Name] == ""
	}
	for i, s := range u.Body {
		a, ok := s.(*ir.Assign)
		if ok && a.Rounded {
			keep := u.RoundedOrders && HasArithmetic(a.Value) && !ir.Contains(a.Value, writtenOut)
			u.Body[i] = &ir.Assign{Pos: a.Pos, Target: a.Target, Value: a.Value, Rounded: keep}
		}
	}
}

// HasArithmetic reports whether e has one of the four rules outside its subscripts.
func HasArithmetic(e ir.Expr) bool {
	if _, element := e.(*ir.Elem); element {
		return false
	}
	return ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Div) != nil || slices.ContainsFunc(ir.Operands(e), HasArithmetic)
}

// dropLayoutCalls drops the calls that only lay out the page, if their operands have no side
// effects. It must come before the facts are learnt, or a Check that is about to go would vouch
// for the subscripts after it.
func (u *Unit) dropLayoutCalls() {
	u.Body = slices.DeleteFunc(u.Body, func(s ir.Stmt) bool {
		do, ok := s.(*ir.Do)
		return ok && runtime.Is(do.Call.Name, ir.Layout) && !u.effectsOf(do.Call.Args...).hasSideEffects()
	})
}

func hasOnlyLayout(p *ir.Program, format string) bool {
	for _, r := range p.Routines {
		for _, s := range r.Body {
			if print, ok := s.(*ir.Print); ok && print.Format != format {
				return false
			}
		}
	}
	return true
}

// plain returns a routine with its side effects in order, and without its marks and its
// layout. A Text that is left is a caption, or else white space in Mercury's layout.
func (t *Translation) plain(r *ir.Routine) *ir.Routine {
	if t.plainText[r] == nil {
		u := t.newUnit(r)
		u.adaptReading()
		u.sequence()
		u.dropLayoutCalls()
		u.dropLayout()
		plain := *r
		plain.Body = u.Body
		t.plainText[r] = &plain
	}
	return t.plainText[r]
}

func (u *Unit) dropLayout() {
	printing := map[ir.Pos]bool{}
	for _, s := range u.Body {
		if _, ok := s.(*ir.Print); ok {
			printing[s.Position()] = true
		}
	}
	u.Rewrite(func(s ir.Stmt) {
		switch s := s.(type) {
		case *ir.Mark:
		case *ir.Do:
			u.plainCall(s.Call)
		case *ir.Print:
			u.plainPrint(s.Format, s.Args)
		case *ir.Text:
			if u.keepsText(s, printing[s.Pos]) {
				u.Emit(s)
			}
		default:
			u.Emit(s)
		}
	})
}

func (u *Unit) plainCall(call *ir.Call) {
	r := u.definition(call.Name)
	switch {
	case runtime.Is(call.Name, ir.Rounds):
		u.plainPrint(call.Name, call.Args)
	case call.Name == ir.Pause:
		u.pause()
	case r == nil || r.Result != nil:
		u.Hold(call) // no dialect can drop a result
	default:
		u.Do(call.Name, call.Args...)
	}
}

// pause keeps a stop that the operator can pass, or else makes it final.
func (u *Unit) pause() {
	if u.Functions[ir.Pause] != "" {
		u.Do(ir.Pause)
		return
	}
	u.Warn(u.Pos, u.Title+" has no stop that the operator can pass, so the translation ends here for good")
	u.Stop()
}

// plainPrint keeps only the value, unless the target has the format.
func (u *Unit) plainPrint(format string, args []ir.Expr) {
	if format == u.Layout {
		u.Print(format, args...)
	} else {
		u.Print("", args[0])
	}
}

// keepsText reports whether a text is carried over. Among a statement's values only a whole
// line of words is a caption; the rest is names and signs, which the target supplies.
func (u *Unit) keepsText(s *ir.Text, amongValues bool) bool {
	lineOfWords := strings.HasSuffix(s.Text, "\n") && strings.ContainsFunc(s.Text, unicode.IsLetter)
	switch {
	case strings.TrimSpace(s.Text) == "":
		return u.keepSpace
	case amongValues && !lineOfWords:
		return false
	case !u.PrintsText:
		u.Warn(s.Pos, u.Title+" cannot print text, so this text is left out")
	}
	return u.PrintsText
}

// CaptionLines returns the lines of a caption that are not empty.
func CaptionLines(text string) []string {
	return slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
}
