// Package commands writes out the phrases of Mercury Autocode: each [ir.Command] and
// [ir.Transfer] becomes assignments, jumps and calls, and each [ir.Directive] is dropped.
package commands

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A writing is one program being written out.
type writing struct {
	ir.Builder
	in  []ir.Stmt // the main routine, as it was
	out *ir.Program

	taken   map[string]bool    // the names of variables, routines, labels and loops
	working map[string]*ir.Var // the variables made here, by what they are for
	labels  int                // how many have been made

	downs   returns
	steps   returns // of the present chapter
	deepest int     // how many downs can be waiting at once
	dumps   *dumps  // nil if there is no preserve or restore
	forget  string  // the routine that makes room for one more down, if one is needed
}

// WriteOut returns a verified program without those phrases.
func WriteOut(p *ir.Program) *ir.Program {
	main := p.Routine(ir.Main)
	if main == nil || !slices.ContainsFunc(main.Body, isPhrase) {
		return p
	}
	out := *p
	out.Vars = slices.Clone(p.Vars)
	out.Routines = slices.Clone(p.Routines)
	out.Comments = slices.Clone(p.Comments)
	w := &writing{in: main.Body, out: &out, taken: namesIn(p), working: map[string]*ir.Var{}}
	w.prepareCalls()
	for _, s := range main.Body {
		w.Pos = s.Position()
		w.statement(ir.RewriteStmt(s, wrapConstant))
	}
	w.steps.finish()
	w.downs.finish()
	written := *main
	written.Body = w.Body
	out.Routines[slices.Index(out.Routines, main)] = &written
	return &out
}

// wrapConstant works out one such as 955, which the high form keeps as it was written.
func wrapConstant(e ir.Expr) ir.Expr {
	op := ir.Operation(e, ir.Wrap)
	if op == nil || !ir.IsConstant(op.X) {
		return e
	}
	n := int(op.X.(*ir.Const).Value)
	return ir.IntConst((n-ir.Index.Min)&(ir.Index.Max-ir.Index.Min) + ir.Index.Min)
}

func isPhrase(s ir.Stmt) bool {
	switch s.(type) {
	case *ir.Command, *ir.Transfer, *ir.Directive:
		return true
	}
	return false
}

func startsChapter(s ir.Stmt) bool {
	label, ok := s.(*ir.Label)
	return ok && label.Chapter
}

func (w *writing) statement(s ir.Stmt) {
	if startsChapter(s) {
		w.steps.finish()
		w.steps = returns{}
	}
	switch s := s.(type) {
	case *ir.Command:
		w.command(s)
	case *ir.Transfer:
		w.transfer(s)
	case *ir.Directive:
	default:
		w.Emit(s)
	}
}

// titles says in ordinary words what stands in the place of a command, for a translation.
// The translator names the library's routines by itself.
var titles = map[string]string{
	"poly":     "a polynomial, by Horner's rule",
	"max":      "the place of the greatest",
	"min":      "the place of the least",
	"int.step": "one step of the Runge-Kutta method",
	"φ10":      "the reading of a matrix",
}

func (w *writing) command(s *ir.Command) {
	if titles[s.Verb] != "" && s.Line > 0 {
		w.out.Comments = append(w.out.Comments, &ir.Comment{Pos: s.Pos, Text: "Written out: " + titles[s.Verb]})
	}
	switch s.Verb {
	case "read":
		w.read(s.Results[0], s.Operands[0])
	case "query":
		w.query(s.Operands[0])
	case "poly":
		w.polynomial(s)
	case "max":
		w.extreme(s, ir.Le)
	case "min":
		w.extreme(s, ir.Ge)
	case "link":
		w.link(s)
	case "down":
		w.down(s)
	case "preserve", "restore":
		w.Do(w.dumps.routines[s.Verb])
	case "int.step":
		w.intStep(s)
	case "φ6":
		w.drumTransfer(s.Operands[0], s.Operands[1], s.Results, w.fromDrum)
	case "φ7":
		w.drumTransfer(s.Operands[0], s.Operands[1], s.Operands[2:], w.toDrum)
	default:
		if strings.HasPrefix(s.Verb, "φ") {
			w.matrix(s)
		} else {
			w.pairs(s)
		}
	}
}

func (w *writing) transfer(s *ir.Transfer) {
	switch s.Verb {
	case "across":
		w.enter((*ir.Command)(s))
	case "up":
		w.up(s)
	case "rmp":
		w.readMore(s)
	case "jump":
		w.computedJump(s)
	case "int.return":
		w.steps.jumps = append(w.steps.jumps, w.Switch(w.stepLink(), ir.BadReturn))
	default:
		panic(ir.Unexpected(s))
	}
}

// read takes the number before it checks a subscript, since the end of the data is a normal stop.
func (w *writing) read(place, number ir.Expr) {
	isCheck := func(e ir.Expr) bool {
		_, ok := e.(*ir.Check)
		return ok
	}
	if ir.Contains(place, isCheck) && !ir.TypeOf(place).Int {
		w.Assign(w.real("argument"), number)
		number = w.real("argument")
	}
	w.Assign(place, number)
}

// query prints on a new line: an index whole, and a variable to ten places.
func (w *writing) query(x ir.Expr) {
	places := 10
	if ir.TypeOf(x).Int {
		places = 0
	}
	w.Text("\n")
	w.Print("print.mercury", asReal(x), ir.IntConst(1), ir.IntConst(places))
}

func asReal(x ir.Expr) ir.Expr {
	if ir.TypeOf(x).Int {
		return ir.Unary(ir.Float, x)
	}
	return x
}

// indexOf returns the integral part of a real, wrapped.
func indexOf(x ir.Expr) ir.Expr { return &ir.Call{Name: "index", Args: []ir.Expr{x}, Result: ir.Index} }

func namesIn(p *ir.Program) map[string]bool {
	names := map[string]bool{}
	for _, v := range p.Vars {
		names[v.Name] = true
	}
	for _, r := range p.Routines {
		names[r.Name] = true
	}
	main := p.Routine(ir.Main)
	for _, v := range main.Locals {
		names[v.Name] = true
	}
	for _, s := range main.Body {
		switch s := s.(type) {
		case *ir.Label:
			names[s.Name] = true
		case *ir.Loop:
			names[s.Name] = true
		}
	}
	return names
}

// newName takes a name, with primes if the program has it already.
func (w *writing) newName(name string) string {
	for w.taken[name] {
		name += "'"
	}
	w.taken[name] = true
	return name
}

func (w *writing) newLabel(stem string) string {
	w.labels++
	return w.newName(fmt.Sprint(stem, ".", w.labels))
}

// variable returns a working variable, declaring it on first use.
func (w *writing) variable(purpose string, t ir.Type) *ir.Var {
	if w.working[purpose] == nil {
		v := &ir.Var{Name: w.newName(purpose), Type: t, Symbol: ir.Symbol{Hidden: true}}
		w.working[purpose] = v
		w.out.Vars = append(w.out.Vars, v)
	}
	return w.working[purpose]
}

func (w *writing) real(purpose string) *ir.Var  { return w.variable(purpose, ir.Real) }
func (w *writing) index(purpose string) *ir.Var { return w.variable(purpose, ir.Index) }

// addRoutine adds one whose body is what write emits, and returns its name.
func (w *writing) addRoutine(name string, write func()) string {
	r := &ir.Routine{Name: w.newName(name), Body: w.Aside(write)}
	w.out.Routines = append(w.out.Routines, r)
	return r.Name
}

// withVerb returns the program's commands that have one of some verbs.
func (w *writing) withVerb(verbs ...string) (found []*ir.Command) {
	for _, s := range w.in {
		command, ok := s.(*ir.Command)
		if ok && slices.Contains(verbs, command.Verb) {
			found = append(found, command)
		}
	}
	return found
}
