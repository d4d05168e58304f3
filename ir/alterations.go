package ir

import "slices"

// Alterations finds the variables to which the statements of a program may give values.
// It follows calls of the program's own routines, and looks into each of those only once.
// The library's routines are left out, since they alter only the library's variables.
type Alterations struct {
	program   *Program
	byRoutine map[string][]*Var
}

// NewAlterations returns those of a program, whose routines must not change while it is in use.
func NewAlterations(p *Program) *Alterations {
	return &Alterations{program: p, byRoutine: map[string][]*Var{}}
}

// By returns the scalars and arrays that s may alter, itself or by its calls.
func (a *Alterations) By(s Stmt) []*Var {
	return slices.Concat(Stores(s), a.ByCalls(s))
}

// ByCalls returns only those that the routines which s calls may alter.
func (a *Alterations) ByCalls(s Stmt) (vars []*Var) {
	for _, name := range Callees(&Routine{Body: []Stmt{s}}) {
		vars = append(vars, a.inRoutine(name)...)
	}
	return vars
}

// inRoutine always ends, because nothing is recursive.
func (a *Alterations) inRoutine(name string) []*Var {
	vars, done := a.byRoutine[name]
	if done {
		return vars
	}
	if r := a.program.Routine(name); r != nil {
		seen := map[*Var]bool{}
		for _, s := range r.Body {
			for _, v := range a.By(s) {
				if !seen[v] {
					seen[v] = true
					vars = append(vars, v)
				}
			}
		}
	}
	a.byRoutine[name] = vars
	return vars
}
