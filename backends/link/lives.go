package link

import (
	"math/big"
	"slices"

	"github.com/autocode/autocode/ir"
)

// In a cramped store two locals share a place unless both are live at once, even if they belong
// to one routine, or to a routine and one that it calls. Return links are shared with them.
//
// Each statement of a compiled routine is a point, and so is each hand-written section as a whole.
// A set of points is a set of bits.

// A local is a variable that has no section of its own.
type local struct {
	symbol string
	form   form
}

// A step gives the pieces that hold one statement.
type step struct{ first, end int }

// A life says when a local, or any of those that share a place, holds a value.
type life struct {
	at     big.Int // the points at which it is used, or waits to be
	during big.Int // the points of the routines that are called while it waits
}

func meet(a, b *big.Int) bool { return new(big.Int).And(a, b).Sign() != 0 }

func (a *life) overlaps(b *life) bool {
	return meet(&a.at, &b.at) || meet(&a.at, &b.during) || meet(&a.during, &b.at)
}

func (a *life) include(b *life) {
	a.at.Or(&a.at, &b.at)
	a.during.Or(&a.during, &b.during)
}

// A survey finds the lives of all the locals of a program.
type survey struct {
	*linker
	locals []local
	lives  map[string]*life      // by symbol
	points map[*section]span     // a section's own
	within map[*section]*big.Int // and those with the points of all that it calls
}

func (l *linker) surveyLives() *survey {
	v := &survey{linker: l, lives: map[string]*life{}, points: map[*section]span{}, within: map[*section]*big.Int{}}
	next := 0
	for _, s := range l.sections {
		if !s.isCode() {
			continue
		}
		v.points[s] = span{next, next + max(len(s.steps), 1)}
		next = v.points[s].end
		for _, x := range l.localsOf(s) {
			if _, named := l.owner[x.symbol]; named && v.lives[x.symbol] == nil {
				v.locals = append(v.locals, x)
				v.lives[x.symbol] = &life{}
			}
		}
	}
	for _, s := range l.sections {
		switch {
		case len(s.steps) > 0:
			v.followRoutine(s)
		case s.isCode():
			v.followHandWritten(s)
		}
	}
	return v
}

// localsOf returns the parameters, locals and link of each routine that a section holds.
func (l *linker) localsOf(s *section) []local {
	locals := slices.Clone(s.locals)
	for label := range s.labels() {
		if d := l.entries[label]; d != nil {
			for _, v := range frame(d.Routine) {
				locals = append(locals, local{l.vars[v], l.formOf(v)})
			}
		}
	}
	if link := s.name + linkSuffix; l.owner[link] == nil {
		locals = append(locals, local{link, integerForm})
	}
	return locals
}

// calledBy returns the code that is entered by a name, if control comes back from it.
func (v *survey) calledBy(caller *section, name string) *section {
	callee := v.owner[name]
	isOtherCode := callee != nil && callee != caller && callee.isCode()
	if !isOtherCode || isFaultEntry(name) {
		return nil
	}
	return callee
}

// pointsWithin returns those that may be passed in a call of a section.
func (v *survey) pointsWithin(s *section) *big.Int {
	if v.within[s] != nil {
		return v.within[s]
	}
	points := new(big.Int)
	reached := []*section{s}
	for i := 0; i < len(reached); i++ {
		caller := reached[i]
		for point := v.points[caller].start; point < v.points[caller].end; point++ {
			points.SetBit(points, point, 1)
		}
		for name := range caller.names() {
			if callee := v.calledBy(caller, name); callee != nil && !slices.Contains(reached, callee) {
				reached = append(reached, callee)
			}
		}
	}
	v.within[s] = points
	return points
}

// followHandWritten takes every local that a section names to be live throughout.
func (v *survey) followHandWritten(s *section) {
	var whole life
	whole.at.SetBit(&whole.at, v.points[s].start, 1)
	whole.during.Set(v.pointsWithin(s))
	for name := range s.names() {
		if life := v.lives[name]; life != nil {
			life.include(&whole)
		}
	}
}

// A use says what one statement does with locals, which it knows by their symbols.
type use struct {
	before   []int    // the statements from which control can come to it
	assigned string   // the scalar that it gives a new value
	read     []string // its orders may name others, which are included
	passed   []string // those of them that only make the arguments of its first call
	first    string   // the routine of that call
	callees  []*section
}

// followRoutine traces each local back from where it is read to where it is assigned.
func (v *survey) followRoutine(s *section) {
	uses := v.usesIn(s)
	liveAfter := make([]map[string]bool, len(uses))
	for i := range uses {
		liveAfter[i] = map[string]bool{}
	}
	var wantedAt func(i int, symbol string)
	wantedAt = func(i int, symbol string) {
		for _, earlier := range uses[i].before {
			if !liveAfter[earlier][symbol] {
				liveAfter[earlier][symbol] = true
				if uses[earlier].assigned != symbol {
					wantedAt(earlier, symbol)
				}
			}
		}
	}
	always := v.alwaysLive(s)
	for i, u := range uses {
		for _, symbol := range u.read {
			wantedAt(i, symbol)
		}
	}
	for i, u := range uses {
		point := v.points[s].start + i
		v.note(u.assigned, point, nil)
		for _, symbol := range u.read {
			callees := u.callees
			if slices.Contains(u.passed, symbol) {
				callees = slices.DeleteFunc(slices.Clone(callees), func(c *section) bool { return c == v.owner[u.first] })
			}
			v.note(symbol, point, callees)
		}
		for symbol := range liveAfter[i] {
			if symbol != u.assigned {
				v.note(symbol, point, u.callees)
			}
		}
		for _, symbol := range always {
			v.note(symbol, point, u.callees)
		}
	}
	// The parameters have their values as the routine is entered, whether or not they are wanted.
	for _, param := range s.routine.Params {
		v.note(v.vars[param], v.points[s].start, nil)
	}
}

// alwaysLive returns a routine's link, and the variables that a debugger may be asked for.
func (v *survey) alwaysLive(s *section) []string {
	symbols := []string{s.name + linkSuffix}
	if !s.own || !v.plain {
		return symbols
	}
	declared := frame(v.program.Routine(s.routine.Name))
	for _, x := range frame(s.routine) {
		if slices.Contains(declared, v.core.Original(x)) {
			symbols = append(symbols, v.vars[x])
		}
	}
	return symbols
}

// note says that a local is live at a point, and during some calls.
func (v *survey) note(symbol string, point int, callees []*section) {
	life := v.lives[symbol]
	if life == nil {
		return
	}
	life.at.SetBit(&life.at, point, 1)
	for _, callee := range callees {
		life.during.Or(&life.during, v.pointsWithin(callee))
	}
}

func (v *survey) usesIn(s *section) []use {
	body := s.routine.Body
	uses := make([]use, len(body))
	labels := map[string]int{}
	for i, statement := range body {
		uses[i] = v.useOf(s, statement, s.steps[i])
		if label, ok := statement.(*ir.Label); ok {
			labels[label.Name] = i
		}
	}
	for i, statement := range body {
		if ir.GoesOn(statement) && i+1 < len(body) {
			uses[i+1].before = append(uses[i+1].before, i)
		}
		for _, label := range ir.Jumps(statement) {
			if to, ok := labels[label]; ok {
				uses[to].before = append(uses[to].before, i)
			}
		}
	}
	return uses
}

func (v *survey) useOf(s *section, statement ir.Stmt, at step) (u use) {
	if _, isLabel := statement.(*ir.Label); isLabel {
		return u
	}
	mentions := map[string]int{}
	var calls []*ir.Call // the outermost first
	ir.WalkStmt(statement, func(e ir.Expr) {
		switch e := e.(type) {
		case *ir.Var:
			mentions[v.vars[e]]++
		case *ir.Call:
			calls = append(calls, e)
		}
	})
	if a, ok := statement.(*ir.Assign); ok {
		if target, isScalar := a.Target.(*ir.Var); isScalar && !ir.Mentions(a.Value, target) {
			u.assigned = v.vars[target]
		}
	}
	for i, call := range calls {
		d := v.routines[call.Name]
		params := v.laterParams(d)
		for _, symbol := range params {
			mentions[symbol]++
		}
		if i == len(calls)-1 && !slices.ContainsFunc(calls[:i], func(c *ir.Call) bool { return c.Name == call.Name }) {
			u.first = d.symbol
			u.passed = v.onlyPassed(call, params, mentions)
		}
	}
	for _, p := range s.pieces[at.first:at.end] {
		for _, name := range p.names {
			if callee := v.calledBy(s, name); callee != nil {
				u.callees = append(u.callees, callee)
			}
			if v.lives[name] != nil && !v.isStoredOnEntry(s, name, at) {
				mentions[name]++
			}
		}
	}
	for symbol := range mentions {
		if v.lives[symbol] != nil && symbol != u.assigned {
			u.read = append(u.read, symbol)
		}
	}
	return u
}

// isStoredOnEntry reports whether a piece may name a local only because it holds the routine's entry.
func (v *survey) isStoredOnEntry(s *section, symbol string, at step) bool {
	params := s.routine.Params
	return at.first == 0 && len(params) > 0 && v.vars[params[0]] == symbol
}

// laterParams returns the symbols of the parameters that a caller assigns to.
func (v *survey) laterParams(d *declared) (symbols []string) {
	for _, param := range d.Params[min(1, len(d.Params)):] {
		symbols = append(symbols, v.vars[param])
	}
	return symbols
}

// onlyPassed returns the locals that a statement mentions for the sake of one call alone.
func (v *survey) onlyPassed(call *ir.Call, params []string, mentions map[string]int) []string {
	within := map[string]int{}
	ir.Walk(call, func(e ir.Expr) {
		if x, ok := e.(*ir.Var); ok {
			within[v.vars[x]]++
		}
	})
	passed := params
	for symbol, count := range within {
		if count == mentions[symbol] {
			passed = append(passed, symbol)
		}
	}
	return passed
}
