package retention

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// An analysis is of one program.
type analysis struct {
	program   *ir.Program
	routines  map[string]*ir.Routine
	functions map[*ir.Var]*function
	altered   *ir.Alterations
	stores    map[*ir.Var]int         // how many statements give each variable a value; a loop counts twice
	layouts   map[*ir.Routine]*layout // of those that are followed; of any other, only what it alters matters

	// The scalars that are followed are those on which an argument or a branch may depend.
	scalars  []*ir.Var
	atoms    map[*ir.Var]*atom
	formulas map[string]*atom

	// keys hold the arguments of a COMPUTE while its equation is worked out.
	keys map[*ir.Routine][]*ir.Var

	limits map[*ir.Var][]float64 // with which each scalar has been compared
	work   int
}

func newAnalysis(p *ir.Program) *analysis {
	a := &analysis{
		program: p, routines: map[string]*ir.Routine{}, functions: map[*ir.Var]*function{}, altered: ir.NewAlterations(p),
		stores: map[*ir.Var]int{}, layouts: map[*ir.Routine]*layout{}, atoms: map[*ir.Var]*atom{}, formulas: map[string]*atom{},
		keys: map[*ir.Routine][]*ir.Var{}, limits: map[*ir.Var][]float64{},
	}
	for _, v := range p.Vars {
		if v.IsFunction() {
			positions := slices.Repeat([]position{{leastGap: infinity}}, len(v.Sizes))
			a.functions[v] = &function{Var: v, index: len(a.functions), positions: positions, uses: map[*ir.Entry]Use{}}
		}
	}
	for _, r := range p.Routines {
		a.routines[r.Name] = r
	}
	s := &survey{analysis: a, sources: map[*ir.Var][]ir.Expr{}, reaches: map[*ir.Routine]bool{}}
	for _, r := range p.Routines {
		isEntry := r.Name == ir.Main || r.Name == p.PostMortem
		if isEntry || r.Definition() != nil || s.reachesFunction(r) {
			s.routine(r)
		}
	}
	for len(s.wanted) > 0 {
		e := s.wanted[0]
		s.wanted = s.wanted[1:]
		ir.Walk(e, s.want)
	}
	return a
}

// A survey finds the routines and the scalars that are to be followed.
type survey struct {
	*analysis
	wanted  []ir.Expr
	sources map[*ir.Var][]ir.Expr // all that each variable is given
	reaches map[*ir.Routine]bool
}

// reachesFunction reports whether r names a function, itself or by its calls.
func (s *survey) reachesFunction(r *ir.Routine) bool {
	reaches, done := s.reaches[r]
	if done || r == nil {
		return reaches
	}
	reaches = slices.ContainsFunc(r.Body, func(stmt ir.Stmt) bool {
		return slices.ContainsFunc(ir.Stores(stmt), (*ir.Var).IsFunction) || ir.StmtContains(stmt, s.isFunction)
	})
	reaches = reaches || slices.ContainsFunc(ir.Callees(r), func(name string) bool { return s.reachesFunction(s.routines[name]) })
	s.reaches[r] = reaches
	return reaches
}

func (a *analysis) isFunction(e ir.Expr) bool { return a.functions[ir.VariableOf(e)] != nil }

func (s *survey) routine(r *ir.Routine) {
	s.layouts[r] = newLayout(r)
	for _, l := range s.layouts[r].loops {
		if l.started != nil {
			s.want(l.started)
		}
	}
	if d := r.Definition(); d != nil && s.isFunction(d.Target) {
		for range ir.Operands(d.Target) {
			key := &ir.Var{}
			s.keys[r] = append(s.keys[r], key)
			s.want(key)
		}
	}
	for _, stmt := range r.Body {
		ir.WalkStmt(stmt, s.expression)
		for _, v := range ir.Stores(stmt) {
			s.stores[v]++
		}
		s.statement(stmt)
	}
}

func (s *survey) statement(stmt ir.Stmt) {
	switch stmt := stmt.(type) {
	case *ir.Assign:
		s.gives(stmt.Target, stmt.Value)
	case *ir.Define:
		s.gives(stmt.Target, stmt.Value)
	case *ir.Compute:
		s.wanted = append(s.wanted, stmt.Target)
	case *ir.If:
		s.wanted = append(s.wanted, stmt.X, stmt.Y)
	case *ir.Print:
		s.expression(&ir.Call{Name: stmt.Format, Args: stmt.Args})
	case *ir.Vary:
		ir.WalkStmt(stmt, func(e ir.Expr) { s.wanted = append(s.wanted, e) })
		for _, part := range stmt.Parts {
			s.stores[part.Var]++
			s.wanted = append(s.wanted, part.Var)
		}
	}
}

func (s *survey) gives(target, value ir.Expr) {
	s.expression(target)
	v := ir.VariableOf(target)
	s.sources[v] = append(s.sources[v], value)
}

func (s *survey) expression(e ir.Expr) {
	call, isCall := e.(*ir.Call)
	switch {
	case s.isFunction(e), isCall && s.askedAbout(call) != nil:
		s.wanted = append(s.wanted, e)
	case s.isOwnCall(e):
		for i, param := range s.routines[call.Name].Params {
			s.sources[param] = append(s.sources[param], call.Args[i])
		}
	}
}

// want follows a scalar, and all that it is worked out from.
func (s *survey) want(e ir.Expr) {
	v, ok := e.(*ir.Var)
	if !ok || v.Len > 0 || s.atoms[v] != nil {
		return
	}
	if runtime.Library.Var(v.Name) == v {
		return // the library may change it unseen
	}
	s.atoms[v] = &atom{number: len(s.scalars), scalar: v, reads: []*ir.Var{v}}
	s.scalars = append(s.scalars, v)
	s.wanted = append(s.wanted, s.sources[v]...)
}

// A layout says where the labels and loops of a routine are, by the numbers of its statements.
type layout struct {
	labels map[string]int // those that are jumped to
	loops  []*loop
	named  map[string]*loop
}

type loop struct {
	head, foot int
	number     int

	// started is set if the range can be entered from outside. It is 1 once the head has been passed.
	started *ir.Var
}

func (l *loop) holds(statement int) bool { return l.head < statement && statement <= l.foot }

func newLayout(r *ir.Routine) *layout {
	l := &layout{labels: map[string]int{}, named: map[string]*loop{}}
	open := func(name string, head int) {
		l.named[name] = &loop{head: head, number: len(l.loops)}
		l.loops = append(l.loops, l.named[name])
	}
	places := map[string]int{}
	for i, s := range r.Body {
		switch s := s.(type) {
		case *ir.Label:
			places[s.Name] = i
		case *ir.Loop:
			open(s.Name, i)
		case *ir.Vary:
			open(s.Name, i)
		case *ir.Repeat:
			l.named[s.Name].foot = i
		}
	}
	for i, s := range r.Body {
		for _, label := range ir.Jumps(s) {
			l.labels[label] = places[label]
			for _, each := range l.loops {
				if each.holds(places[label]) && !each.holds(i) {
					each.started = &ir.Var{}
				}
			}
		}
	}
	return l
}
