package ir

import "cmp"

// A Library holds the routines and variables that a program may use without
// declaring them. Its methods return nil for a name that it does not have.
type Library interface {
	Routine(name string) *Routine
	Var(name string) *Var
}

type noLibrary struct{}

func (noLibrary) Routine(string) *Routine { return nil }
func (noLibrary) Var(string) *Var         { return nil }

// A scope says what names mean: the routine's own come first, then the
// program's, then the library's. Variables and routines do not share names.
type scope struct {
	locals, globals map[string]*Var
	routines        map[string]*Routine
	library         Library
}

func newScope(library Library) scope {
	if library == nil {
		library = noLibrary{}
	}
	return scope{globals: map[string]*Var{}, routines: map[string]*Routine{}, library: library}
}

func (s *scope) findVar(name string) *Var {
	if v := cmp.Or(s.locals[name], s.globals[name]); v != nil {
		return v
	}
	return s.library.Var(name)
}

func (s *scope) findRoutine(name string) *Routine {
	if r := s.routines[name]; r != nil {
		return r
	}
	return s.library.Routine(name)
}
