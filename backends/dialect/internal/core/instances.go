package core

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A UNICODE subprogram is a routine for each set of arrays that it is given, and no other dialect
// can pass an array. So that a long one may stand once, it gets arrays of its own, and each
// use copies the operands into them and any changes back.

// What that costs, in statements.
const (
	copyLength = 3 // a loop of one assignment
	linkLength = 2 // setting a link, and the jump
)

// withSharedSubprograms returns a program in which each has one body, if that is shorter and does the same.
func withSharedSubprograms(p *ir.Program) *ir.Program {
	var kinds []string
	instances := map[string][]*ir.Routine{}
	for _, r := range p.Routines {
		if sub := r.Heading(ir.SubPart); sub != nil {
			kind := sub.Text
			for _, dummy := range sub.Vars {
				kind += fmt.Sprint(dummy.Sizes)
			}
			if instances[kind] == nil {
				kinds = append(kinds, kind)
			}
			instances[kind] = append(instances[kind], r)
		}
	}
	for _, kind := range kinds {
		s := sharing{program: p, instances: instances[kind]}
		worthSharing := len(s.instances) > 1 && s.areCopies() && s.saves()
		if worthSharing && !slices.ContainsFunc(s.instances, s.wouldNotice) {
			p = s.share()
		}
	}
	return p
}

// A sharing is the routines of one subprogram whose arrays have the same sizes.
type sharing struct {
	program   *ir.Program
	instances []*ir.Routine
}

func dummiesOf(r *ir.Routine) []*ir.Var { return r.Heading(ir.SubPart).Vars }

// differing returns the places of the operands that are not the same array in every use.
func (s sharing) differing() (places []int) {
	for i, dummy := range dummiesOf(s.instances[0]) {
		if slices.ContainsFunc(s.instances, func(r *ir.Routine) bool { return dummiesOf(r)[i].In != dummy.In }) {
			places = append(places, i)
		}
	}
	return places
}

// areCopies reports whether the routines seem to be one text, and differ only in arrays that can be copied.
func (s sharing) areCopies() bool {
	first := s.instances[0]
	for _, r := range s.instances {
		if r.Pos != first.Pos || len(r.Body) != len(first.Body) || r.Result == nil {
			return false
		}
		for _, i := range s.differing() {
			if dummy := dummiesOf(r)[i]; dummy.In == nil || dummy.IsFunction() {
				return false
			}
		}
	}
	return true
}

func (s sharing) saves() bool {
	first := s.instances[0]
	length := 0
	for _, statement := range first.Body {
		if _, heading := statement.(*ir.Heading); !heading && !isMarker(statement) {
			length++
		}
	}
	perUse := linkLength
	for _, i := range s.differing() {
		perUse += copyLength
		if StoresIn(first.Body, dummiesOf(first)[i]) {
			perUse += copyLength
		}
	}
	return (len(s.instances)-1)*length > len(s.instances)*perUse
}

// wouldNotice reports whether a routine could tell that it has copies of its arrays, or shares its
// variables: it reaches an array by two names and alters it, or remembers anything between uses.
func (s sharing) wouldNotice(r *ir.Routine) bool {
	if r.Heading(ir.DimensionPart) != nil || hasTable(r) {
		return true
	}
	for _, callee := range ir.Callees(r) {
		if s.program.Routine(callee) != nil && s.usesArrays(s.program.Routine(callee)) {
			return true
		}
	}
	vars := variablesIn(r.Body)
	flow := newFlow(r.Body, successors(r.Body))
	for _, v := range vars {
		isOwn := v.Symbol.Routine == r.Name && v.Len == 0 && !slices.Contains(r.Params, v)
		if isOwn && flow.IsLive(v, []int{0}) {
			return true
		}
		isOtherName := func(other *ir.Var) bool { return other != v && storeOf(other) == storeOf(v) }
		if StoresIn(r.Body, v) && slices.ContainsFunc(vars, isOtherName) {
			return true
		}
	}
	return false
}

// usesArrays reports whether a routine may: it names one, is an equation, or calls another of the program's.
func (s sharing) usesArrays(r *ir.Routine) bool {
	isArray := func(v *ir.Var) bool { return v.Len > 0 }
	isOwn := func(name string) bool { return s.program.Routine(name) != nil }
	return r.Definition() != nil || slices.ContainsFunc(variablesIn(r.Body), isArray) || slices.ContainsFunc(ir.Callees(r), isOwn)
}

func (s sharing) share() *ir.Program {
	out := *s.program
	out.Vars = slices.Clone(out.Vars)
	first := s.instances[0]
	copies := map[*ir.Var]*ir.Var{}
	for _, i := range s.differing() {
		dummy := dummiesOf(first)[i]
		copies[dummy] = &ir.Var{Name: "copy of " + dummy.Name, First: dummy.First, Len: dummy.Len, Sizes: dummy.Sizes, Symbol: dummy.Symbol}
		out.Vars = append(out.Vars, copies[dummy])
	}
	shared := *first
	shared.Name = "shared by all." + first.Name
	shared.Body = nil
	for _, statement := range first.Body {
		shared.Body = append(shared.Body, ir.RewriteStmt(statement, func(e ir.Expr) ir.Expr {
			if entry, ok := e.(*ir.Entry); ok && copies[entry.Table] != nil {
				return &ir.Entry{Table: copies[entry.Table], Args: entry.Args}
			}
			return e
		}))
	}
	out.Routines = append(slices.Clone(out.Routines), &shared)
	for _, r := range s.instances {
		out.Routines[slices.Index(out.Routines, r)] = s.caller(r, &shared, copies)
	}
	return &out
}

// caller returns what takes the place of one of the routines. Its statements have no place in the source, and so take that of each use.
func (s sharing) caller(r, shared *ir.Routine, copies map[*ir.Var]*ir.Var) *ir.Routine {
	counter := &ir.Var{Name: "copy.i", Type: ir.Range(0, ir.Whole), Symbol: ir.Symbol{Hidden: true}}
	result := &ir.Var{Name: "result", Symbol: ir.Symbol{Hidden: true}}
	caller := &ir.Routine{Name: r.Name, Result: r.Result, Locals: []*ir.Var{counter, result}}
	var args []ir.Expr
	for _, param := range r.Params {
		own := &ir.Var{Name: param.Name, Type: param.Type, Symbol: ir.Symbol{Hidden: true}}
		caller.Params = append(caller.Params, own)
		args = append(args, own)
	}
	var b, back ir.Builder
	b.Emit(r.Heading(ir.SubPart))
	for _, i := range s.differing() {
		dummy := dummiesOf(s.instances[0])[i]
		actual := dummiesOf(r)[i].In
		b.Emit(copyArray(fmt.Sprint("in", i), copies[dummy], actual, counter)...)
		if StoresIn(s.instances[0].Body, dummy) {
			back.Emit(copyArray(fmt.Sprint("back", i), actual, copies[dummy], counter)...)
		}
	}
	b.Assign(result, &ir.Call{Name: shared.Name, Args: args, Result: *r.Result})
	b.Emit(back.Body...)
	b.Emit(&ir.Return{Value: result})
	caller.Body = b.Body
	return caller
}

func copyArray(name string, to, from, counter *ir.Var) []ir.Stmt {
	each := ir.Counter{Var: counter, From: ir.IntConst(to.First), By: ir.IntConst(1), To: ir.IntConst(LastSubscript(to))}
	return []ir.Stmt{
		&ir.Loop{Name: name, Counters: []ir.Counter{each}},
		&ir.Assign{Target: &ir.Elem{Array: to, Index: counter}, Value: &ir.Elem{Array: from, Index: counter}},
		&ir.Repeat{Name: name},
	}
}
