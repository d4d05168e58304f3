package dialect

import (
	"slices"
	"strings"
	"unicode"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// admit refuses what no dialect can say, and any node that this package was not written for.
func (t *translation) admit(p *ir.Program) {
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

func (t *translation) admitStatement(s ir.Stmt) {
	switch s.(type) {
	case *ir.Code:
		t.refuse(s.Position(), "a machine order cannot be translated; put ordinary statements in its place")
	case *ir.Label, *ir.Assign, *ir.Goto, *ir.If, *ir.Switch, *ir.Do, *ir.Return, *ir.Stop, *ir.Fault,
		*ir.Text, *ir.Print, *ir.Loop, *ir.Repeat, *ir.Step, *ir.Rate, *ir.Advance, *ir.Mark:
		ir.MapExprs(s, func(e ir.Expr) ir.Expr {
			t.admitNode(s.Position(), e)
			return e
		})
	default:
		t.unknown(s.Position(), s)
	}
}

func (t *translation) admitNode(pos ir.Pos, e ir.Expr) {
	switch e := e.(type) {
	case *ir.Const, *ir.Var, *ir.Elem, *ir.Check, *ir.Call:
	case *ir.Char:
		t.refuse(pos, "%s has no characters among its values", t.title)
	case *ir.Op:
		if e.Kind < ir.Add || e.Kind > ir.Low {
			t.unknown(pos, e)
		}
	default:
		t.unknown(pos, e)
		return
	}
	for _, x := range ir.Operands(e) {
		t.admitNode(pos, x)
	}
}

// dropRounding forgets that an assignment asked for Mercury's rounded orders, unless the
// target can ask for them too, and they would touch nothing but the source's own arithmetic.
func (u *unit) dropRounding() {
	writtenOut := func(e ir.Expr) bool {
		call, ok := e.(*ir.Call)
		return ok && u.functions[call.Name] == ""
	}
	for i, s := range u.Body {
		a, ok := s.(*ir.Assign)
		if ok && a.Rounded {
			keep := u.roundedOrders && hasArithmetic(a.Value) && !ir.Contains(a.Value, writtenOut)
			u.Body[i] = &ir.Assign{Pos: a.Pos, Target: a.Target, Value: a.Value, Rounded: keep}
		}
	}
}

// hasArithmetic reports whether e has one of the four rules outside its subscripts.
func hasArithmetic(e ir.Expr) bool {
	if _, element := e.(*ir.Elem); element {
		return false
	}
	return ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Div) != nil || slices.ContainsFunc(ir.Operands(e), hasArithmetic)
}

// dropLayoutCalls drops the calls that only lay out the page, if their operands have no side
// effects. It must come before the facts are learnt, or a Check that is about to go would vouch
// for the subscripts after it.
func (u *unit) dropLayoutCalls() {
	u.Body = slices.DeleteFunc(u.Body, func(s ir.Stmt) bool {
		do, ok := s.(*ir.Do)
		return ok && runtime.Is(do.Call.Name, ir.Layout) && !u.effectsOf(do.Call.Args...).hasSideEffects()
	})
}

// mercuryLayout is the one format whose places, spaces and new lines a target can keep.
const mercuryLayout = "print.mercury"

func hasOnlyMercuryLayout(p *ir.Program) bool {
	for _, r := range p.Routines {
		for _, s := range r.Body {
			if print, ok := s.(*ir.Print); ok && print.Format != mercuryLayout {
				return false
			}
		}
	}
	return true
}

// plain returns a routine with its side effects in order, and without its marks and its
// layout. A Text that is left is a caption, or else white space in Mercury's layout.
func (t *translation) plain(r *ir.Routine) *ir.Routine {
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

func (u *unit) dropLayout() {
	printing := map[ir.Pos]bool{}
	for _, s := range u.Body {
		if _, ok := s.(*ir.Print); ok {
			printing[s.Position()] = true
		}
	}
	u.rewrite(func(s ir.Stmt) {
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

func (u *unit) plainCall(call *ir.Call) {
	r := u.definition(call.Name)
	switch {
	case call.Name == mercuryLayout:
		u.plainPrint(call.Name, call.Args)
	case call.Name == ir.Pause:
		u.pause()
	case r == nil || r.Result != nil:
		u.hold(call) // no dialect can drop a result
	default:
		u.Do(call.Name, call.Args...)
	}
}

// pause keeps a stop that the operator can pass, or else makes it final.
func (u *unit) pause() {
	if u.functions[ir.Pause] != "" {
		u.Do(ir.Pause)
		return
	}
	u.warn(u.Pos, u.title+" has no stop that the operator can pass, so the translation ends here for good")
	u.Stop()
}

// plainPrint keeps only the value, unless the target has the format.
func (u *unit) plainPrint(format string, args []ir.Expr) {
	if format == mercuryLayout && u.mercuryLayout {
		u.Print(format, args...)
	} else {
		u.Print("", args[0])
	}
}

// keepsText reports whether a text is carried over. Among a statement's values only a whole
// line of words is a caption; the rest is names and signs, which the target supplies.
func (u *unit) keepsText(s *ir.Text, amongValues bool) bool {
	lineOfWords := strings.HasSuffix(s.Text, "\n") && strings.ContainsFunc(s.Text, unicode.IsLetter)
	switch {
	case strings.TrimSpace(s.Text) == "":
		return u.keepSpace
	case amongValues && !lineOfWords:
		return false
	case !u.text:
		u.warn(s.Pos, u.title+" cannot print text, so this text is left out")
	}
	return u.text
}

// captionLines returns the lines of a caption that are not empty.
func captionLines(text string) []string {
	return slices.DeleteFunc(strings.Split(text, "\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
}
