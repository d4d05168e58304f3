package unicode

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"
	"text/template"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// The library's routines cannot be given arrays, so each function gets a copy of
// those that keep its values.
//
//go:embed retained.ir
var keeperText string

var keeperTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("keeper").Parse(keeperText))
})

// The routines of retained.ir that a program calls, after the function's name.
const (
	cellRoutine = ".cell" // finds a value
	keepRoutine = ".keep" // makes room for one
)

// cleanArgument names the library's routine that turns an argument which is zero but for rounding to zero.
const cleanArgument = "tolerance.clean"

// A history is the values of one argument that are retained: count of them in keys, newest first.
type history struct{ keys, count *ir.Var }

// histories returns one for each position of a function. That of a subscript is empty.
func (l *lowering) histories(t *table) []history {
	if t.histories != nil {
		return t.histories
	}
	l.functions = append(l.functions, t)
	t.values.Symbol.Retained = true
	t.histories = make([]history, len(t.positions))
	for i, p := range t.positions {
		if p.kind == subscript {
			continue
		}
		keys := l.variable(fmt.Sprint(t.values.Name, ".key", i+1), ir.Real)
		keys.First = 1
		keys.Len = p.size
		count := l.variable(fmt.Sprint(t.values.Name, ".count", i+1), ir.Range(0, p.size))
		t.histories[i] = history{keys, count}
	}
	return t.histories
}

// look calls a function's cellRoutine or keepRoutine for the arguments of r.
func (s *scope) look(routine string, t *table, r *reference) ir.Expr {
	s.histories(t)
	call := &ir.Call{Name: t.values.Name + routine, Result: ir.Range(0, t.lastIndex())}
	for i, arg := range r.Args {
		p := t.positions[i]
		if p.kind == subscript {
			call.Args = append(call.Args, s.subscript(arg, p.size))
			continue
		}
		value := s.argument(p, arg)
		call.Args = append(call.Args, value, toleranceOf(value))
	}
	return call
}

func (t *table) lastIndex() int { return t.values.First + t.values.Len - 1 }

// argument returns the value by which an argument is known, or a subscript as a real.
func (s *scope) argument(p position, e *expression) ir.Expr {
	if value := s.evaluated[e]; value != nil {
		return value
	}
	if p.kind != argument {
		return s.checkSubscript(s.key(p, e))
	}
	e.walk(func(r *reference) bool {
		if t := s.table(r.Name); t != nil && t.isFunction() {
			s.errorf(r.Pos, "a function cannot be the argument of a function; give its value to a variable first")
		} else if t != nil && len(r.Args) > 1 && e.reference() == r {
			s.errorf(r.Pos, "a subscripted variable that is an argument may have only one subscript")
		}
		return true
	})
	return s.value(e)
}

// evaluateOnce is for a reference whose arguments are wanted twice. If one of them calls a
// subprogram, they are all worked out now.
func (s *scope) evaluateOnce(r *reference) {
	t := s.tableOf(r)
	if t == nil || !s.callsSubprogram(r) {
		return
	}
	for i, arg := range r.Args {
		if t.positions[i].kind == argument {
			held := s.variable(s.prefix+"argument", ir.Real)
			s.Assign(held, s.argument(t.positions[i], arg))
			s.evaluated[arg] = held
		}
	}
}

func (s *scope) callsSubprogram(r *reference) bool {
	calls := false
	r.walk(func(r *reference) bool {
		calls = calls || s.subprograms[r.Name] != nil
		return true
	})
	return calls
}

// retained returns a value of a function, or faults if it is not kept.
func (s *scope) retained(t *table, r *reference) ir.Expr {
	index := &ir.Check{X: s.look(cellRoutine, t, r), Min: t.values.First, Max: t.lastIndex(), Cause: ir.NotKept}
	return &ir.Elem{Array: t.values, Index: index}
}

// kept returns the place for a new value of a function.
func (s *scope) kept(t *table, r *reference) ir.Expr {
	return &ir.Elem{Array: t.values, Index: s.look(keepRoutine, t, r)}
}

// addKeepers gives each function its copy of retained.ir. It follows addTolerances, so that
// a function whose values are all stored under exact arguments needs no room for tolerances.
func (l *lowering) addKeepers() {
	inexact := map[string]bool{} // the routines that are ever given a tolerance
	noteCall := func(e ir.Expr) {
		if call, ok := e.(*ir.Call); ok && hasTolerance(call) {
			inexact[call.Name] = true
		}
	}
	for _, r := range l.out.Routines {
		for _, s := range r.Body {
			ir.WalkStmt(s, noteCall)
		}
	}
	for _, t := range l.functions {
		keeper := t.keeper(inexact[t.values.Name+keepRoutine])
		l.out.Vars = append(l.out.Vars, keeper.Vars...)
		l.out.Routines = append(l.out.Routines, keeper.Routines...)
	}
}

// hasTolerance reports whether a call that look made has one that is not zero. Its reals
// come in pairs: an argument, and its tolerance.
func hasTolerance(call *ir.Call) bool {
	reals := slices.DeleteFunc(slices.Clone(call.Args), func(e ir.Expr) bool { return ir.TypeOf(e).Int })
	for i := 1; i < len(reals); i += 2 {
		if !isZero(reals[i]) {
			return true
		}
	}
	return false
}

// A place is what retained.ir is told of one position of a function.
type place struct {
	N, Size      int
	Stride, Span int  // of one value of this position, and of all its values, in the function's array
	Kept         bool // it is an argument, not a subscript
}

func (t *table) keeper(inexact bool) *ir.Program {
	var places []place
	span := t.values.Len
	for i, p := range t.positions {
		places = append(places, place{N: i + 1, Size: p.size, Stride: span / p.size, Span: span, Kept: p.kind != subscript})
		span /= p.size
	}
	var text strings.Builder
	err := keeperTemplate().Execute(&text, map[string]any{
		"F": t.values.Name, "Places": places, "Several": len(places) > 1, "Inexact": inexact,
		"First": t.values.First, "Last": t.lastIndex(), "Beyond": t.values.First + 2*t.values.Len,
	})
	if err != nil {
		panic(err) // the text is part of the binary
	}
	keeper, err := ir.Parse("retained.ir", text.String(), withHistories{runtime.Library, t.histories})
	if err != nil {
		panic(err)
	}
	return keeper
}

// withHistories lets retained.ir name a function's histories as it names the library's variables.
type withHistories struct {
	ir.Library
	histories []history
}

func (w withHistories) Var(name string) *ir.Var {
	for _, h := range w.histories {
		for _, v := range []*ir.Var{h.keys, h.count} {
			if v != nil && v.Name == name {
				return v
			}
		}
	}
	return w.Library.Var(name)
}
