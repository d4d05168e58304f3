package unicode

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

// A lowering checks each sentence as it turns it into IR. After an error it carries
// on with a stand-in, and the result is thrown away.
type lowering struct {
	*compilation
	ir.Builder
	trees.Labels
	out         *ir.Program
	main        *scope
	subprograms map[string]*unit

	instances map[string]*ir.Routine // of subprograms, by name and arrays
	active    map[*unit]bool
	called    map[*unit]bool
	names     map[string]bool // in the IR

	inventing bool // arrays of unknown size have been made up

	given map[*ir.Var]bool           // something stores in it
	used  map[*ir.Var]lexer.Position // where it is first read
}

// A scope is the program, or a subprogram with its dummy arrays equated to real ones.
type scope struct {
	*lowering
	*unit
	prefix  string // of its names in the IR
	scalars map[string]*ir.Var
	own     map[string]bool // a subprogram's scalars; it may read any others of the program
	tables  map[string]*table
	defined map[string][]*definition

	// working holds the arguments of the equation or WRITE in hand, which hide the
	// variables of the same names (appendix B).
	working map[string]ir.Expr
}

func (c *compilation) lower(main *unit, subprograms map[string]*unit, t Tapes) *ir.Program {
	l := &lowering{
		compilation: c, out: &ir.Program{}, subprograms: subprograms,
		instances: map[string]*ir.Routine{}, active: map[*unit]bool{}, called: map[*unit]bool{},
		names: map[string]bool{}, given: map[*ir.Var]bool{}, used: map[*ir.Var]lexer.Position{},
	}
	l.main = l.newScope(main, "")
	routine := l.routine(ir.Main)
	l.main.declare()
	routine.Body = l.main.statements()
	routine.Body = append(l.main.headings(), routine.Body...)
	if t.Data != nil {
		l.main.preset(t.Data)
	}
	if t.DataPhase && !l.Failed() {
		l.main.addDataPhase(routine)
	}
	l.warnOfUnset()
	if !l.Failed() {
		l.warnOfSums()
	}

	// What is never called is compiled for its errors and for the translator, and ties the program to no machine.
	machine := l.out.Machine
	l.main.defineAll()
	for _, name := range slices.Sorted(maps.Keys(subprograms)) {
		if u := subprograms[name]; !l.called[u] && u.at.Filename == main.at.Filename {
			l.instance(u, nil, u.at)
		}
	}
	l.out.Machine = machine
	l.carryComments()
	return l.out
}

func (l *lowering) newScope(u *unit, prefix string) *scope {
	return &scope{
		lowering: l, unit: u, prefix: prefix, scalars: map[string]*ir.Var{}, own: map[string]bool{},
		tables: map[string]*table{}, defined: map[string][]*definition{},
	}
}

// fresh returns an unused name for the IR, where none may start with a digit.
func (l *lowering) fresh(want string) string {
	if syntax.IsDigit(want[0]) {
		want = "n" + want
	}
	name := want
	for i := 2; l.names[name]; i++ {
		name = fmt.Sprint(want, ".", i)
	}
	l.names[name] = true
	return name
}

// variable adds one of the compiler's own to the program.
func (l *lowering) variable(name string, t ir.Type) *ir.Var {
	v := &ir.Var{Name: l.fresh(name), Type: t, Symbol: ir.Symbol{Hidden: true}}
	l.out.Vars = append(l.out.Vars, v)
	return v
}

// namedVariable adds one of the programmer's. Only a subprogram sees its own.
func (s *scope) namedVariable(name string) *ir.Var {
	v := s.variable(s.prefix+name, ir.Real)
	v.Symbol = s.symbol(v, name)
	return v
}

// symbol says that a variable of this scope is written with a name.
func (s *scope) symbol(v *ir.Var, name string) ir.Symbol {
	symbol := ir.Symbol{Routine: strings.TrimSuffix(s.prefix, ".")}
	if v.Name != name {
		symbol.Names = []string{name}
	}
	return symbol
}

func (l *lowering) routine(name string) *ir.Routine {
	r := &ir.Routine{Name: l.fresh(name)}
	l.out.Routines = append(l.out.Routines, r)
	return r
}

// scalar returns a single-valued variable.
func (s *scope) scalar(name string, at lexer.Position) *ir.Var {
	switch {
	case s.table(name) != nil:
		s.errorf(at, "%s is in a DIMENSION, so it needs its subscripts or arguments here", name)
	case s.subprograms[name] != nil && !s.own[name]:
		s.errorf(at, "%s is a pseudo operation, so it cannot name a variable", name)
	}
	if s != s.main && !s.own[name] {
		s = s.main
	}
	if s.scalars[name] == nil {
		s.scalars[name] = s.namedVariable(name)
	}
	return s.scalars[name]
}

// hold keeps a value for the rest of a sentence, in the scope's temporary.
func (s *scope) hold(value ir.Expr) ir.Expr {
	const name = "value0"
	if s.scalars[name] == nil {
		s.scalars[name] = s.variable(s.prefix+name, ir.Real)
	}
	s.Assign(s.scalars[name], value)
	return s.scalars[name]
}

func (l *lowering) read(v *ir.Var, at lexer.Position) *ir.Var {
	if _, seen := l.used[holder(v)]; !seen {
		l.used[holder(v)] = at
	}
	return v
}

func (l *lowering) warnOfUnset() {
	if l.Failed() {
		return
	}
	for _, v := range l.out.Vars {
		at, used := l.used[v]
		if !used || l.given[v] {
			continue
		}
		name := v.Written()[0]
		if v.Symbol.Routine != "" {
			name = v.Symbol.Routine + "." + name
		}
		switch {
		case l.main.defined[name] != nil:
			l.Warnf(at, "%s has a defining equation, but no COMPUTE names it, so it stays 0", name)
		case syntax.IsDigit(name[0]):
			l.Warnf(at, "%s is taken for a variable, and has no value, so it is 0; write a product as 2 * X, and a power of ten as 2 * 10^5", name)
		case constants[name] != "":
			l.Warnf(at, "%s is never given a value, so it is 0; no constant is built in, so write %[1]s = %s after START", name, constants[name])
		case name == arctangent:
			l.Warnf(at, "ATAN is taken here for a variable, which is 0; for the function write ATAN (X)")
		default:
			l.Warnf(at, "%s is never given a value, so it is 0; an input value comes from --data", name)
		}
	}
}

// restorePos is deferred by whatever lowers one sentence in the middle of another.
func (l *lowering) restorePos(pos ir.Pos) { l.Pos = pos }

// statements returns the IR of all that follows START.
func (s *scope) statements() []ir.Stmt {
	defer s.restorePos(s.Pos)
	return s.Aside(func() {
		for _, st := range s.body {
			if s.Full() {
				return
			}
			s.Pos = syntax.At(st.Pos)
			if s.needsLabel(st) {
				s.setLabel(st)
			}
			s.lowerStatement(st)
			s.closeRanges(st)
		}
		if trees.FallsThrough(s.Body) {
			s.leave(s.heading != nil)
		}
	})
}

func (s *scope) needsLabel(st *statement) bool {
	return s.numbered[st.line.number] == st && (st.line.hasOwnNumber() || s.jumpedTo(st))
}

// closeRanges makes the foot of each VARY whose range ends with st, the innermost first.
func (s *scope) closeRanges(st *statement) {
	if st.Vary != nil && st.last == st {
		s.repeat(st) // after an error, its range is empty
	}
	for v := st.within; v != nil && v.last == st; v = v.within {
		s.repeat(v)
	}
}

// jumpedTo reports whether a jump names a number that the compiler assigned.
func (s *scope) jumpedTo(to *statement) bool {
	if s.targets == nil {
		s.targets = map[string]bool{}
		for _, st := range s.body {
			if st.Jump != nil {
				s.targets[canonical(st.Jump.Digits)] = true
			} else if st.Vary != nil && st.Vary.Jump != nil {
				s.targets[canonical(st.Vary.Jump.Digits)] = true
			}
			for _, n := range st.order.sentences() {
				s.targets[canonical(n.Digits)] = true
			}
		}
	}
	return s.targets[to.line.number]
}

func (st *statement) label() string { return label(st.line.number) }

func (s *scope) setLabel(st *statement) {
	l := &ir.Label{Pos: s.Pos, Name: st.label()}
	if strings.HasPrefix(l.Name, pointedLabel) {
		l.Symbol = &ir.Symbol{Names: []string{canonical(st.line.number)}}
	}
	s.Emit(l)
}

// pointedLabel goes before a line number that has a point, to make it a name in the IR.
const pointedLabel = "s"

// label returns the IR's name for a line number.
func label(number string) string {
	number = canonical(number)
	digits, whole := strings.CutSuffix(number, ".0")
	if whole && digits != "" && !strings.Contains(digits, ".") {
		return digits
	}
	return pointedLabel + number
}

// leave makes an EXIT, or else a STOP.
func (s *scope) leave(exit bool) {
	if !exit {
		s.Stop()
	} else if s.result != nil {
		s.Emit(&ir.Return{Pos: s.Pos, Value: s.read(s.scalar(s.result.Name, s.result.Pos), s.result.Pos)})
	}
}

var relations = map[string]ir.Rel{"=": ir.Eq, "NOT=": ir.Ne, "<": ir.Lt, ">": ir.Gt, "<=": ir.Le, ">=": ir.Ge}

func (s *scope) lowerStatement(st *statement) {
	switch {
	case st.Equation != nil:
		s.checkExplicit(st.Equation)
		s.store(st.Equation.Left, s.value(st.Equation.Right))
	case st.Replace != nil:
		s.replace(st.Replace)
	case st.Compute != nil:
		for _, r := range st.Compute {
			s.compute(r)
		}
	case st.Vary != nil:
		s.vary(st)
	case st.If != nil:
		s.If(s.comparand(st.If.X), relations[st.If.Relation], s.comparand(st.If.Y), label(st.Jump.Digits))
	case st.Jump != nil:
		s.Goto(label(st.Jump.Digits))
	case st.Resume != nil:
		s.Goto(resumption(st.Resume.Digits))
	case st.Write != nil:
		s.write(st)
	case st.Type != nil:
		s.typeOut(st.Type)
	case st.Print.Value != "":
		s.checkPrint(st)
		s.Text(unquoted(st.Print) + "\n")
	case st.order != nil:
		s.machineOrder(st.order)
	case st.Word == "START":
		s.Emit(&ir.Heading{Pos: s.Pos, Part: ir.StartPart})
	case st.Word == "STOP", st.Word == "EXIT":
		s.leave(st.Word == "EXIT")
	}
}

func (s *scope) comparand(e *expression) ir.Expr {
	if e.reference() == nil && !e.isConstant() {
		s.errorf(e.Pos, "IF compares variables and constants, not expressions; work this one out in an equation first")
	}
	return s.value(e)
}

func (s *scope) replace(list []*replacement) {
	for _, r := range list {
		value := s.value(r.Value)
		if _, constant := value.(*ir.Const); !constant && len(r.Targets) > 1 {
			value = s.hold(value)
		}
		for _, target := range r.Targets {
			s.store(target, value)
		}
	}
}

func (s *scope) store(r *reference, value ir.Expr) { s.Assign(s.target(r), value) }

// target returns the place that r names on the left of = or BY.
func (s *scope) target(r *reference) ir.Expr {
	if r.Args == nil {
		v := s.scalar(r.Name, r.Pos)
		s.given[v] = true
		return v
	}
	t := s.dimensioned(r)
	if t == nil {
		return &ir.Var{}
	}
	s.checkLeft(t, r)
	s.given[holder(t.values)] = true
	return s.entry(t, r)
}
