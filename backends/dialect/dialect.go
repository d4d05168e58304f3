// Package dialect turns the IR back into source text, so that a program can be
// translated from one dialect to another.
//
// The dialects have little in common but assignments and jumps, so a program is
// worked down to those, as one list of statements, keeping whatever the target has a
// word for:
//
//  1. plain drops what served only the source's own layout and post-mortem.
//  2. inline writes out each routine that the target lacks, in place or as a subsequence.
//  3. arithmetic does away with the difference between integers and reals.
//  4. The target's writer splits what it cannot say at once, and chooses names and labels.
//
// After step 3 the statements are no longer well typed, and only this package may see them.
package dialect

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/ranges"
)

// A target is a dialect that can be written.
type target struct {
	name      string
	title     string            // for messages
	functions map[string]string // the library's routines that it has, and how it spells them
	text      bool              // it can print text
	// keepsFunctions says that a routine which only works out a value can stay one.
	keepsFunctions bool
	write          func(*translation) string
}

var targets = []*target{
	{name: "whirlwind", title: "Laning and Zierler's language", functions: laningFunctions, write: writeLaning},
	{name: "mercury", title: "Mercury Autocode", functions: mercuryFunctions, text: true, write: writeMercury},
	{name: "unicode", title: "UNICODE", functions: unicodeFunctions, text: true, keepsFunctions: true, write: writeUnicode},
}

// Targets returns the names of the dialects that can be written.
func Targets() (names []string) {
	for _, t := range targets {
		names = append(names, t.name)
	}
	return names
}

// A Result is a translated program.
type Result struct {
	Text     string
	Warnings []*ir.Error
	// Renamed lists, as "n is now k", the renamings for which Text has no comment.
	Renamed []string
}

// A translation is one program on its way to a target.
type translation struct {
	*target
	Result
	ascii  bool
	source *ir.Program
	errors []error

	main        *unit
	subprograms []*unit
	carried     []ir.Expr // data that follows the program
	labels      int       // how many have been made up
}

// A unit is a routine with everything that it calls written out in it.
type unit struct {
	*translation
	ir.Builder
	routine *ir.Routine
	facts   *ranges.Facts
	temps   map[string]*ir.Var
	held    int // temporaries, by the statement in hand
}

// Translate writes a verified program in one of the [Targets], with the period's symbols
// or in ASCII. An error is one or more *ir.Error.
func Translate(p *ir.Program, to string, ascii bool) (*Result, error) {
	i := slices.IndexFunc(targets, func(t *target) bool { return t.name == to })
	if i < 0 {
		return nil, &ir.Error{Message: "there is no way to write dialect " + to}
	}
	t := &translation{target: targets[i], ascii: ascii}
	t.source = t.plain(lower.ExpandSteps(writeOutSteps(p)))
	if t.errors == nil {
		t.main = t.prepare(t.source.Routine(ir.Main))
	}
	if t.errors == nil {
		t.Text = t.write(t)
	}
	if t.errors != nil {
		return nil, errors.Join(t.errors...)
	}
	return &t.Result, nil
}

func (t *translation) prepare(r *ir.Routine) *unit {
	u := &unit{translation: t, routine: r, temps: map[string]*ir.Var{}}
	if u.Body = slices.Clone(r.Body); len(u.Body) == 0 || ir.GoesOn(u.Body[len(u.Body)-1]) {
		u.Stop()
	}
	u.inline()
	u.separateViews()
	u.arithmetic()
	u.tidy()
	return u
}

// refuse gives one reason for each line.
func (t *translation) refuse(pos ir.Pos, format string, args ...any) {
	err := &ir.Error{Pos: pos, Message: fmt.Sprintf(format, args...)}
	if len(t.errors) < 20 && !slices.ContainsFunc(t.errors, func(e error) bool { return e.Error() == err.Error() }) {
		t.errors = append(t.errors, err)
	}
}

func (t *translation) warn(pos ir.Pos, message string) {
	if !slices.ContainsFunc(t.Warnings, func(w *ir.Error) bool { return w.Pos == pos && w.Message == message }) {
		t.Warnings = append(t.Warnings, &ir.Error{Pos: pos, Message: message})
	}
}

// spell chooses between the period's symbol and its ASCII spelling.
func (t *translation) spell(period, ascii string) string {
	if t.ascii {
		return ascii
	}
	return period
}

// newLabel returns one that no source has.
func (t *translation) newLabel() string {
	t.labels++
	return fmt.Sprint("label ", t.labels)
}

// rewrite replaces each statement with those that f emits.
func (u *unit) rewrite(f func(ir.Stmt)) {
	body := u.Body
	u.Body = nil
	for _, s := range body {
		u.Pos, u.held = s.Position(), 0
		f(s)
	}
}

// hold puts a value in a temporary that lasts for the statement in hand. Each pass has
// its own, since a later one may put statements between those of an earlier.
func (u *unit) hold(pass string, value ir.Expr) *ir.Var {
	v := u.temporary(pass)
	u.Assign(v, value)
	return v
}

func (u *unit) temporary(pass string) *ir.Var {
	u.held++
	key := fmt.Sprint(pass, u.held)
	if u.temps[key] == nil {
		u.temps[key] = &ir.Var{Name: "work"}
	}
	return u.temps[key]
}

// variables returns those that the statements name, in order of first mention.
func (u *unit) variables() (vars []*ir.Var) {
	seen := map[*ir.Var]bool{}
	for _, s := range u.Body {
		visit(s, func(e ir.Expr) {
			if v := variableOf(e); v != nil && !seen[v] {
				seen[v], vars = true, append(vars, v)
			}
		})
	}
	return vars
}

// analyse learns which values are whole numbers, and their bounds.
func (u *unit) analyse() {
	p := &ir.Program{Routines: []*ir.Routine{{Name: ir.Main, Body: u.Body}}}
	for _, v := range u.variables() {
		if v.In != nil && !slices.Contains(p.Vars, v.In) {
			p.Vars = append(p.Vars, v.In)
		}
		// Nothing is known of a subprogram's operands.
		if !slices.Contains(u.routine.Params, v) {
			p.Vars = append(p.Vars, v)
		}
	}
	u.facts = ranges.Analyse(p)
}

// visit calls f for every node of a statement, with what it stores in.
func visit(s ir.Stmt, f func(ir.Expr)) {
	ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
		f(e)
		return e
	})
}

// variableOf returns the scalar, or the array, that e names; or nil.
func variableOf(e ir.Expr) *ir.Var {
	if element, ok := e.(*ir.Elem); ok {
		return element.Array
	}
	v, _ := e.(*ir.Var)
	return v
}

func mentions(e ir.Expr, v *ir.Var) (found bool) {
	ir.Walk(e, func(e ir.Expr) { found = found || variableOf(e) == v })
	return found
}

// constant returns the value of e if it is a number.
func constant(e ir.Expr) (float64, bool) {
	if c, ok := e.(*ir.Const); ok {
		return c.Value, true
	}
	return 0, false
}

func isNumber(e ir.Expr, value float64) bool {
	v, ok := constant(e)
	return ok && v == value
}

// isSimple reports whether e is a constant or a scalar.
func isSimple(e ir.Expr) bool {
	_, scalar := e.(*ir.Var)
	_, known := constant(e)
	return scalar || known
}

// operation returns e if it applies one of the operators, or else nil.
func operation(e ir.Expr, kinds ...ir.OpKind) *ir.Op {
	if op, ok := e.(*ir.Op); ok && slices.Contains(kinds, op.Kind) {
		return op
	}
	return nil
}
