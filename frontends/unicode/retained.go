package unicode

import (
	_ "embed"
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

var keeperTemplate = sync.OnceValue(func() *template.Template { return template.Must(template.New("keeper").Parse(keeperText)) })

// A keeper is the routines and variables that retain one function's values.
type keeper struct{ *ir.Program }

func (t *table) keepers(l *lowering) *keeper {
	if t.keeper != nil {
		return t.keeper
	}
	type place struct {
		N, Size, Stride, Span int
		Kept                  bool
	}
	places, stride := make([]place, len(t.positions)), t.values.Len
	for i, p := range t.positions {
		places[i] = place{N: i + 1, Size: p.size, Stride: stride / p.size, Span: stride, Kept: p.kind != subscript}
		stride /= p.size
	}
	var text strings.Builder
	err := keeperTemplate().Execute(&text, map[string]any{
		"F": t.values.Name, "Places": places, "Several": len(places) > 1,
		"First": t.values.First, "Last": t.values.First + t.values.Len - 1, "Beyond": t.values.First + 2*t.values.Len,
	})
	t.keeper = &keeper{}
	if err == nil {
		t.keeper.Program, err = ir.Parse("retained.ir", text.String(), runtime.Library)
	}
	if err != nil {
		panic(err) // the text is part of the binary
	}
	l.out.Vars, l.out.Routines = append(l.out.Vars, t.keeper.Vars...), append(l.out.Routines, t.keeper.Routines...)
	return t.keeper
}

func (k *keeper) variable(name string) *ir.Var {
	for _, v := range k.Vars {
		if strings.HasSuffix(v.Name, "."+name) {
			return v
		}
	}
	return nil
}

// look calls the routine cell or keep for the arguments of r.
func (s *scope) look(routine string, t *table, r *reference) ir.Expr {
	call := &ir.Call{Name: t.values.Name + "." + routine}
	call.Result = *t.keepers(s.lowering).Routine(call.Name).Result
	for i, arg := range r.Args {
		p := t.positions[i]
		if p.kind == subscript {
			call.Args = append(call.Args, s.subscript(arg, p.size))
			continue
		}
		if call.Args = append(call.Args, s.argument(p, arg)); routine == "cell" {
			call.Args = append(call.Args, s.cancelled(p, arg))
		}
	}
	return call
}

// argument returns the value by which an argument is known, or a subscript as a real.
func (s *scope) argument(p position, e *expression) ir.Expr {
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

// cancelled returns the first term of a sum. X - H may be nearly zero, and yet be out
// by as much as X is.
func (s *scope) cancelled(p position, e *expression) ir.Expr {
	plain := p.kind == argument && e.Rest != nil
	e.walk(func(r *reference) bool {
		plain = plain && s.subprograms[r.Name] == nil
		return true
	})
	if !plain {
		return ir.RealConst(0)
	}
	return s.term(e.First)
}

// retained returns a value of a function, or faults if it is not kept.
func (s *scope) retained(t *table, r *reference) ir.Expr {
	v := t.values
	return &ir.Elem{Array: v, Index: &ir.Check{X: s.look("cell", t, r), Min: v.First, Max: v.First + v.Len - 1, Cause: ir.NotKept}}
}

// kept returns the place for a new value of a function.
func (s *scope) kept(t *table, r *reference) ir.Expr {
	return &ir.Elem{Array: t.values, Index: s.look("keep", t, r)}
}
