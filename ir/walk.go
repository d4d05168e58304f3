package ir

import "slices"

// Operands returns the expressions directly inside e, from left to right.
func Operands(e Expr) []Expr { return operandsIn(new([2]Expr), e) }

// operandsIn lists them in the caller's room, unless e has a list of its own. So a walk allocates nothing.
func operandsIn(room *[2]Expr, e Expr) []Expr {
	switch e := e.(type) {
	case *Elem:
		return append(room[:0], e.Index)
	case *Entry:
		return e.Args
	case *Check:
		return append(room[:0], e.X)
	case *Call:
		return e.Args
	case *Op:
		if e.Y == nil {
			return append(room[:0], e.X)
		}
		return append(room[:0], e.X, e.Y)
	case nil, *Const, *Char, *Var:
		return nil
	}
	panic(Unexpected(e))
}

// Walk calls visit for e and everything inside it, outermost first.
func Walk(e Expr, visit func(Expr)) {
	visit(e)
	walkOperands(e, visit)
}

func walkOperands(e Expr, visit func(Expr)) {
	var room [2]Expr
	walkAll(operandsIn(&room, e), visit)
}

func walkAll(list []Expr, visit func(Expr)) {
	for _, e := range list {
		Walk(e, visit)
	}
}

// MapOperands returns a copy of e with f applied to each operand, from left to right.
func MapOperands(e Expr, f func(Expr) Expr) Expr {
	switch e := e.(type) {
	case *Elem:
		return &Elem{e.Array, f(e.Index)}
	case *Entry:
		return &Entry{e.Table, mapAll(e.Args, f)}
	case *Check:
		return &Check{f(e.X), e.Min, e.Max, e.Cause}
	case *Call:
		return &Call{e.Name, mapAll(e.Args, f), e.Result}
	case *Op:
		if e.Y == nil {
			return Unary(e.Kind, f(e.X))
		}
		return Binary(e.Kind, f(e.X), f(e.Y))
	case nil, *Const, *Char, *Var:
		return e
	}
	panic(Unexpected(e))
}

// Rewrite returns e with f applied to every node, innermost first.
func Rewrite(e Expr, f func(Expr) Expr) Expr {
	return f(MapOperands(e, func(x Expr) Expr { return Rewrite(x, f) }))
}

func mapAll(list []Expr, f func(Expr) Expr) []Expr {
	list = slices.Clone(list)
	for i, e := range list {
		list[i] = f(e)
	}
	return list
}

// MapExprs returns a copy of s with f applied to each expression that it
// evaluates. What s assigns to is not one of them, but its subscript is. For a
// [Do], f must return a *Call.
func MapExprs(s Stmt, f func(Expr) Expr) Stmt {
	switch s := s.(type) {
	case *Assign:
		c := *s
		c.Target = MapOperands(s.Target, f)
		c.Value = f(s.Value)
		return &c
	case *Code:
		c := *s
		c.Operand = MapOperands(s.Operand, f)
		return &c
	case *Rate:
		return &Rate{s.Pos, MapOperands(s.Target, f), f(s.Value)}
	case *If:
		return &If{s.Pos, f(s.X), s.Rel, f(s.Y), s.Label}
	case *Switch:
		return &Switch{s.Pos, f(s.X), s.Cases}
	case *Do:
		return &Do{s.Pos, f(s.Call).(*Call)}
	case *Return:
		if s.Value == nil {
			return s
		}
		return &Return{s.Pos, f(s.Value)}
	case *Print:
		return &Print{s.Pos, s.Format, mapAll(s.Args, f)}
	case *Loop:
		counters := slices.Clone(s.Counters)
		for i, c := range counters {
			counters[i] = Counter{c.Var, f(c.From), f(c.By), f(c.To), c.Exact}
		}
		return &Loop{s.Pos, s.Name, counters}
	case phrase:
		return mapEvaluated(s, f)
	case nil, *Label, *Goto, *Stop, *Fault, *Text, *Repeat, *Step, *Advance, *Mark:
		return s
	}
	panic(Unexpected(s))
}

// RewriteStmt returns a copy of s with f applied to every node, innermost first,
// including the variables and elements that s stores in or names.
func RewriteStmt(s Stmt, f func(Expr) Expr) Stmt {
	s = MapExprs(s, func(e Expr) Expr { return Rewrite(e, f) })
	switch s := s.(type) {
	case *Assign:
		s.Target = f(s.Target)
	case *Rate:
		s.Target = f(s.Target)
	case *Code:
		if s.Operand != nil {
			s.Operand = f(s.Operand)
		}
		if s.Second != nil && s.Second.Operand != nil {
			s.Second = &Address{Operand: Rewrite(s.Second.Operand, f)}
		}
	case *Loop:
		for i, c := range s.Counters {
			s.Counters[i].Var = f(c.Var).(*Var)
		}
	case *Step:
		return &Step{s.Pos, f(s.T).(*Var), f(s.H).(*Var)}
	case phrase:
		return s.rebuilt(unchanged, f)
	}
	return s
}

// WalkStmt calls visit for every node of every expression that s evaluates, in the order
// of [MapExprs]. Every pass uses it, so it has cases of its own, which copy nothing.
func WalkStmt(s Stmt, visit func(Expr)) {
	switch s := s.(type) {
	case *Assign:
		walkOperands(s.Target, visit)
		Walk(s.Value, visit)
	case *Code:
		walkOperands(s.Operand, visit)
	case *Rate:
		walkOperands(s.Target, visit)
		Walk(s.Value, visit)
	case *If:
		Walk(s.X, visit)
		Walk(s.Y, visit)
	case *Switch:
		Walk(s.X, visit)
	case *Do:
		Walk(s.Call, visit)
	case *Return:
		if s.Value != nil {
			Walk(s.Value, visit)
		}
	case *Print:
		walkAll(s.Args, visit)
	case *Loop:
		for _, c := range s.Counters {
			walkAll([]Expr{c.From, c.By, c.To}, visit)
		}
	case nil, *Label, *Goto, *Stop, *Fault, *Text, *Repeat, *Step, *Advance, *Mark:
		// These evaluate nothing.
	case phrase:
		walkAll(evaluatedBy(s), visit)
	default:
		panic(Unexpected(s))
	}
}

// Stores returns the scalars and arrays to which s itself gives values. Those of a
// [Repeat] are its loop's.
func Stores(s Stmt) (vars []*Var) {
	switch s := s.(type) {
	case *Assign:
		return []*Var{VariableOf(s.Target)}
	case *Loop:
		for _, c := range s.Counters {
			vars = append(vars, c.Var)
		}
	case phrase:
		_, places := partsOf(s)
		for _, place := range places {
			vars = append(vars, VariableOf(place))
		}
	}
	return vars
}

// GoesOn reports whether control can pass from s to the statement after it.
func GoesOn(s Stmt) bool {
	switch s.(type) {
	case *Return, *Goto, *Stop, *Fault, leavingPhrase:
		return false
	}
	return true
}

// Jumps returns the labels to which s may jump.
func Jumps(s Stmt) []string {
	switch s := s.(type) {
	case *Goto:
		return []string{s.Label}
	case *If:
		return []string{s.Label}
	case *Code:
		var labels []string
		for _, a := range s.Addresses() {
			if a.Label != "" {
				labels = append(labels, a.Label)
			}
		}
		return labels
	case *Switch:
		labels := make([]string, len(s.Cases))
		for i, c := range s.Cases {
			labels[i] = c.Label
		}
		return labels
	case jumpingPhrase:
		return s.jumps()
	}
	return nil
}

// Callees returns the names of the routines that r calls, each once, in the
// order of their first use.
func Callees(r *Routine) []string {
	var names []string
	seen := map[string]bool{}
	add := func(name string) {
		if !seen[name] {
			seen[name] = true
			names = append(names, name)
		}
	}
	for _, s := range r.Body {
		WalkStmt(s, func(e Expr) {
			if call, ok := e.(*Call); ok {
				add(call.Name)
			}
		})
		if p, ok := s.(*Print); ok {
			add(p.Format)
		}
		if c, ok := s.(*Compute); ok {
			for _, name := range c.Equations {
				add(name)
			}
		}
	}
	return names
}
