package unicode

import (
	"slices"
	"strings"
)

// only returns the primary that is all there is of an expression, or nil.
func (e *expression) only() *primary {
	f := e.onlyFactor()
	if f == nil || f.Prefixes != nil || f.Exponents != nil {
		return nil
	}
	return f.Base
}

// onlyFactor is like only, but allows signs, functions and exponents.
func (e *expression) onlyFactor() *factor {
	if e.Rest != nil || e.First.Rest != nil {
		return nil
	}
	return e.First.First
}

// reference returns the one that is all there is of an expression, or nil.
func (e *expression) reference() *reference {
	if p := e.only(); p != nil {
		return p.Reference
	}
	return nil
}

// variable returns the name that is all there is of an expression, or "".
func (e *expression) variable() string {
	if r := e.reference(); r != nil && r.Args == nil {
		return r.Name
	}
	return ""
}

// withinSubscripted returns the I of an argument X(I), and any other expression as it is.
func (e *expression) withinSubscripted() *expression {
	if r := e.reference(); r != nil && len(r.Args) == 1 {
		return r.Args[0]
	}
	return e
}

// isConstant reports whether e is a number, with or without a sign.
func (e *expression) isConstant() bool {
	f := e.onlyFactor()
	if f == nil || f.Exponents != nil || f.Base.Number == nil {
		return false
	}
	return strings.Trim(strings.Join(f.Prefixes, ""), "+-") == ""
}

// isSubscript reports whether a name has one of the initials of a subscript.
func isSubscript(name string) bool { return name != "" && 'I' <= name[0] && name[0] <= 'M' }

// A visitor is called for each reference, and says whether to look inside it.
type visitor func(*reference) bool

func (r *reference) walk(visit visitor) {
	if r != nil && visit(r) {
		for _, arg := range r.Args {
			arg.walk(visit)
		}
	}
}

func (e *expression) walk(visit visitor) {
	if e == nil {
		return
	}
	for _, t := range append([]*term{e.First}, e.Rest...) {
		for _, f := range append([]*factor{t.First}, t.Rest...) {
			f.Base.walk(visit)
			for _, x := range f.Exponents {
				x.Value.walk(visit)
			}
		}
	}
}

func (p *primary) walk(visit visitor) {
	if p != nil {
		p.Reference.walk(visit)
		p.Group.walk(visit)
		p.Absolute.walk(visit)
	}
}

// stores returns what a sentence gives values to by naming them on its left.
func (s *sentence) stores() (targets []*reference) {
	if s.Equation != nil {
		targets = append(targets, s.Equation.Left)
	}
	for _, r := range s.Replace {
		targets = append(targets, r.Targets...)
	}
	return targets
}

// walk visits every reference but those that stores returns.
func (s *sentence) walk(visit visitor) {
	if s.Equation != nil {
		s.Equation.Right.walk(visit)
	}
	if s.If != nil {
		s.If.X.walk(visit)
		s.If.Y.walk(visit)
	}
	for _, r := range s.Replace {
		r.Value.walk(visit)
	}
	for _, item := range s.Write {
		item.Variable.walk(visit)
	}
	for _, list := range [][]*reference{s.Compute, s.Type} {
		for _, r := range list {
			r.walk(visit)
		}
	}
}

func (u *unit) sentences() []*sentence {
	all := slices.Clone(u.equations)
	for _, s := range u.body {
		all = append(all, s.sentence)
	}
	return all
}

// String returns a reference as it was written, without spaces. An argument that is
// more than a variable or a constant is shown as a dash.
func (r *reference) String() string {
	if r.Args == nil {
		return r.Name
	}
	var args []string
	for _, arg := range r.Args {
		switch {
		case arg.reference() != nil:
			args = append(args, arg.reference().String())
		case arg.isConstant():
			args = append(args, strings.Join(arg.First.First.Prefixes, "")+arg.First.First.Base.Number.Digits)
		default:
			args = append(args, "-")
		}
	}
	return r.Name + "(" + strings.Join(args, ",") + ")"
}
