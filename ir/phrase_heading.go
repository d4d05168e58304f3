package ir

import (
	"slices"
	"strconv"
	"unicode/utf8"
)

// A Heading is a sentence of the source that does nothing, but sets out a routine. A
// subprogram is a routine for each set of arrays that it is given, all with the same headings.
type Heading struct {
	Pos
	Part Part
	Text string
	Vars []*Var
}

// A Part is a kind of [Heading].
type Part string

// The parts of a program and of a subprogram.
const (
	ProgramPart   Part = "program"   // begins the main routine; routines that it never reaches are only for the reader
	TitlePart     Part = "title"     // Text is a line of the title
	DimensionPart Part = "dimension" // declares the arrays in Vars
	SubPart       Part = "sub"       // Text names the subprogram, and Vars are its dummies, one for each parameter
	ResultPart    Part = "result"    // Vars is the one that holds the result
	StartPart     Part = "start"     // the statements follow
	EndPart       Part = "end"       // where the source ends, after any subprograms
)

var parts = []Part{ProgramPart, TitlePart, DimensionPart, SubPart, ResultPart, StartPart, EndPart}

// Heading returns the routine's first of a kind, or nil.
func (r *Routine) Heading(part Part) *Heading {
	for _, s := range r.Body {
		if heading, ok := s.(*Heading); ok && heading.Part == part {
			return heading
		}
	}
	return nil
}

// UsedRoutines returns those of a verified program that can be run. One that has a [ProgramPart]
// may keep others, for the reader: subprograms that it never calls, and equations that it never computes.
func (p *Program) UsedRoutines() []*Routine {
	if !p.keepsUnused() {
		return p.Routines
	}
	unused := map[string]*Routine{}
	for _, r := range p.Routines {
		unused[r.Name] = r
	}
	pending := []string{Main, p.PostMortem}
	for len(pending) > 0 {
		r := unused[pending[0]]
		pending = pending[1:]
		if r != nil {
			delete(unused, r.Name)
			pending = append(pending, Callees(r)...)
		}
	}
	return slices.DeleteFunc(slices.Clone(p.Routines), func(r *Routine) bool { return unused[r.Name] != nil })
}

func (p *Program) keepsUnused() bool {
	main := p.Routine(Main)
	return main != nil && main.Heading(ProgramPart) != nil
}

// checkUsedOrders lets a program that names no machine have orders only in routines that are never run.
func (v *verifier) checkUsedOrders(p *Program) {
	for _, r := range p.UsedRoutines() {
		v.routine = r
		for _, s := range r.Body {
			v.stmt = s
			_, isOrder := s.(*Code)
			v.require(!isOrder || p.Machine != "", needsMachine)
		}
	}
	v.routine, v.stmt = nil, nil
}

func (*Heading) stmt() {}

func (s *Heading) rebuilt(_, _ func(Expr) Expr) Stmt { return new(*s) }

// heading = NAME [STRING] [variables]
func (p *parser) heading(pos Pos) Stmt {
	s := &Heading{Pos: pos, Part: Part(p.name().text)}
	if p.peek().kind == stringToken {
		s.Text = p.quoted()
	}
	if !p.atEnd() {
		s.Vars = p.variables()
	}
	return s
}

func (s *Heading) write(w *printer) {
	w.put("heading ", string(s.Part))
	if s.Text != "" {
		w.put(" ", strconv.Quote(s.Text))
	}
	if len(s.Vars) > 0 && !slices.Contains(s.Vars, nil) {
		w.variables(s.Vars)
	}
}

func (s *Heading) verify(v *verifier) {
	v.require(slices.Contains(parts, s.Part), "there is no heading %s; choose from %v", s.Part, parts)
	v.require(utf8.ValidString(s.Text), "the text is not UTF-8")
	if !v.require(!slices.Contains(s.Vars, nil), lacksPart) {
		return
	}
	for _, x := range s.Vars {
		v.checkDeclared(x)
	}
	switch s.Part {
	case SubPart:
		v.checkDummies(s)
	case ResultPart:
		v.require(len(s.Vars) == 1, "a subprogram has one result")
	}
}

// checkDummies holds a dummy array to being a view of the whole of the one that it stands
// for. Its parameter only keeps a place among the operands, and is dropped with the heading.
func (v *verifier) checkDummies(s *Heading) {
	r := v.routine
	first := Stmt(s) == r.Body[0] && r.Name != Main
	if !v.require(first && len(s.Vars) == len(r.Params), "this heading must begin a subprogram, and have a dummy for each parameter") {
		return
	}
	for i, dummy := range s.Vars {
		if dummy.Len == 0 {
			continue
		}
		param := r.Params[i]
		whole := dummy.In == nil || dummy.Len == dummy.In.Len && dummy.First == dummy.In.First
		v.require(whole, "the dummy %s must be a view of a whole array", dummy.Name)
		v.require(!slices.ContainsFunc(r.Body, func(s Stmt) bool { return flawIn(s) == "" && names(s, param) }),
			"%s only keeps a place for the array %s, and has no value", param.Name, dummy.Name)
	}
}

// names reports whether a statement reads a variable, stores in it or takes its address.
func names(s Stmt, x *Var) (found bool) {
	RewriteStmt(s, func(e Expr) Expr {
		found = found || e == Expr(x)
		return e
	})
	return found
}
