package ir

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Limits that no real program meets, and that keep a stored one from
// exhausting the host.
const (
	maxArray    = 1_000_000 // elements of one array
	maxElements = 4_000_000 // elements of all arrays
	maxMark     = 16_000    // what the library's record of equations holds
)

// Verify checks that p is a whole program and keeps the rules stated on this
// package's types, which every later pass takes on trust. The library may be
// nil. Errors are of type [*Error], joined with [errors.Join]; one about a
// statement that has no source position quotes the statement instead.
func Verify(p *Program, library Library) error {
	v := verifier{scope: newScope(library), machine: p.Machine, keepsUnused: p.keepsUnused()}
	v.require(len(p.Data) == 0 || p.Machine != "", "data is for machine orders, and needs the program to name its machine")
	v.declareGlobals(p.Vars)
	for _, x := range p.Vars {
		v.checkSymbol(x)
	}
	v.declareRoutines(p.Routines)
	for _, r := range p.Routines {
		v.checkRoutine(r)
	}
	v.routine = nil
	v.checkEntries(p)
	v.checkInstructions(p)
	v.checkComments(p.Comments)
	if v.errs == nil {
		v.checkUsedOrders(p)
		v.checkRecursion(p)
	}
	return v.errs.join()
}

type verifier struct {
	scope
	errs    complaints
	machine string
	routine *Routine // being checked, or nil
	stmt    Stmt     // likewise

	keepsUnused bool // see [Program.UsedRoutines]
}

// require complains, about the routine or statement being checked, unless ok.
func (v *verifier) require(ok bool, format string, args ...any) bool {
	if ok || v.errs.full() {
		return ok
	}
	var pos Pos
	var where string
	switch {
	case v.stmt != nil:
		pos = v.stmt.Position()
		if pos.Line == 0 {
			where = fmt.Sprintf("routine %s: %s", v.routine.Name, quoteStmt(v.stmt))
		}
	case v.routine != nil:
		pos = v.routine.Pos
		where = fmt.Sprintf("routine %s: ", v.routine.Name)
	}
	v.errs.add(pos, where+fmt.Sprintf(format, args...))
	return false
}

// quoteStmt returns the start of s, to stand before a message.
func quoteStmt(s Stmt) string {
	const room, cutMark = 80, " ..."
	if flawIn(s) != "" {
		return ""
	}
	text := FormatStmt(s)
	if runes := []rune(text); len(runes) > room {
		text = string(runes[:room-len(cutMark)]) + cutMark
	}
	return fmt.Sprintf("at `%s`: ", text)
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

func isName(s string) bool  { return s != "" && nameSize(s) == len(s) }
func isLabel(s string) bool { return isName(s) || s != "" && digitsSize(s) == len(s) }

func isWhole(n int) bool { return -Whole <= n && n <= Whole }

func (v *verifier) checkType(t Type, of string) {
	soundRange := isWhole(t.Min) && isWhole(t.Max) && t.Min <= t.Max
	v.require(t == Real || t.Int && soundRange,
		"the range %d..%d of %s must be that of an integer, not empty, and within ±%d", t.Min, t.Max, of, Whole)
}

func (v *verifier) declareVar(in map[string]*Var, x *Var) {
	v.require(isName(x.Name), "%q is not a name for a variable", x.Name)
	v.require(in[x.Name] == nil, "variable %s is declared twice", x.Name)
	v.checkType(x.Type, x.Name)
	in[x.Name] = x
}

const onlyLocalReals = "only a real parameter or local can be extended"

func (v *verifier) declareGlobals(vars []*Var) {
	elements := 0
	for _, x := range vars {
		v.declareVar(v.globals, x)
		v.require(!x.Extended, onlyLocalReals)
		other := v.library.Var(x.Name)
		v.require(other == nil || other == x, "variable %s belongs to the library; choose another name", x.Name)
		if v.require(0 <= x.Len && x.Len <= maxArray, "array %s has %d elements; the limit is %d", x.Name, x.Len, maxArray) {
			elements = min(elements+x.Len, maxElements+1)
			v.require(isWhole(x.First) && isWhole(x.First+x.Len-1), "the subscripts of %s must be within ±%d", x.Name, Whole)
			v.require(x.Len > 0 || x.First == 0, "scalar %s has a first subscript", x.Name)
			v.checkInit(x)
			v.checkPlace(x)
			v.checkSparse(x)
			v.checkDrum(x)
		}
	}
	v.require(elements <= maxElements, "the arrays have more than %d elements in all", maxElements)
}

func (v *verifier) checkSparse(x *Var) {
	realsFromZero := x.Type == Real && x.Len > 0 && x.First == 0
	bare := len(x.Init) == 0 && x.In == nil && v.machine == ""
	v.require(!x.Sparse || realsFromZero && bare,
		"the sparse array %s must be of reals numbered from 0, without values, and in a program without machine orders", x.Name)
	v.require(x.In == nil || !x.In.Sparse, "%s cannot be a view of a sparse array", x.Name)
}

// checkDrum leaves the routines to the library, since the linker trusts the places that they give.
func (v *verifier) checkDrum(x *Var) {
	if x.Drum == nil {
		return
	}
	elsewhere := x.Sparse || x.In != nil || x.Place != ""
	v.require(x.Type == Real && x.Len > 0 && !elsewhere, "to live on the drum, %s must be an array of reals with no other place", x.Name)
	v.require(*x.Drum == Drum{} || v.library.Var(x.Name) == x,
		"only an array of the library can name routines to place it on the drum, and %s is not one", x.Name)
}

const needsMachine = "machine orders and fixed places need the program to name its machine"

func (v *verifier) checkPlace(x *Var) {
	v.require(x.Place == "" || v.machine != "", needsMachine)
	v.require(x.Place == "" || !x.Type.Int || x.Len+len(x.Init) == 0,
		"the integer %s has a place, so must be a scalar that starts at 0", x.Name)
	if x.In != nil {
		v.checkView(x, x.In)
	}
}

func (v *verifier) checkView(x, in *Var) {
	ofSuitableArray := v.globals[in.Name] == in && in.In == nil && in.Type == x.Type
	liesWithin := x.Len > 0 && in.First <= x.Offset && x.Offset+x.Len <= in.First+in.Len
	bare := len(x.Init) == 0 && x.Place == ""
	v.require(ofSuitableArray && liesWithin && bare,
		"the view %s must lie within an earlier array of its type, and have no values or place of its own", x.Name)
}

func (v *verifier) checkCode(s *Code) {
	v.require(v.machine != "" || v.keepsUnused, needsMachine)
	for _, a := range s.Addresses() {
		v.checkAddress(a)
		if element, ok := a.Operand.(*Elem); ok && s.Second != nil {
			v.require(IsConstant(element.Index), "an order with two addresses cannot have a variable subscript")
		}
	}
	if s.Second != nil {
		v.require(len(s.Addresses()) == 2 && *s.Second != Address{}, "an order with a second address needs a first, and neither may be empty")
	}
}

func (v *verifier) checkAddress(a Address) {
	switch a.Operand.(type) {
	case nil:
	case *Var, *Elem, *Const:
		v.require(a.Label == "", "an order has an operand or a label, not both")
		v.expr(a.Operand)
	default:
		v.require(false, "the operand of an order is a variable, an element or a constant")
	}
}

func (v *verifier) checkInit(x *Var) {
	size := max(x.Len, 1)
	v.require(len(x.Init) <= size, "%s has room for %s, not %d", x.Name, counted(size, "starting value"), len(x.Init))
	v.require(len(x.Init) >= size || !x.Type.Int || x.Type.Holds(Range(0, 0)),
		"%s would start at 0, outside its range; give it starting values", x.Name)
	for _, e := range x.Init {
		if _, ok := e.(*Const); !v.require(ok || isChar(e), "a starting value of %s is not a constant", x.Name) {
			return
		}
		v.expr(e)
		if t := TypeOf(e); t != x.Type && !x.Type.Holds(t) {
			v.require(false, "%s is %s, and cannot start at %s", x.Name, formatType(x.Type), Format(e))
		}
	}
}

func (v *verifier) declareRoutines(routines []*Routine) {
	for _, r := range routines {
		v.routine = r
		_, operator := operatorSpelt(r.Name)
		other := v.library.Routine(r.Name)
		v.require(isName(r.Name), "%q is not a name for a routine", r.Name)
		for _, a := range r.Attributes {
			v.require(slices.Contains(attributes, a), "there is no attribute %s; choose from %v", a, attributes)
		}
		v.require(!operator && r.Name != checkWord, "the name belongs to an operator; choose another")
		v.require(other == nil || other == r, "the name belongs to the library; choose another")
		v.require(v.routines[r.Name] == nil, "it is declared twice")
		v.routines[r.Name] = r
	}
}

func (v *verifier) checkRoutine(r *Routine) {
	v.routine = r
	v.locals = map[string]*Var{}
	for _, list := range [][]*Var{r.Params, r.Locals} {
		for _, x := range list {
			v.declareVar(v.locals, x)
			v.checkSymbol(x)
			scalar := x.Len == 0 && x.First == 0
			bare := len(x.Init) == 0 && x.In == nil && x.Place == ""
			v.require(scalar && bare, "%s must be a scalar without a starting value", x.Name)
			v.require(!x.Extended || !x.Type.Int, onlyLocalReals)
			v.require(v.globals[x.Name] != x, "%s is also a variable of the program", x.Name)
		}
	}
	if r.Result != nil {
		v.checkType(*r.Result, "the result")
	}
	if r.Primitive {
		v.require(len(r.Body)+len(r.Locals) == 0, "a primitive has no body and no locals")
		return
	}
	v.require(r.Result == nil || len(r.Body) > 0 && !GoesOn(r.Body[len(r.Body)-1]),
		"it can reach its end without a result; end it with return, goto, stop or fault")
	v.checkBody(r.Body)
}

// checkEntries checks the two routines that run without being called.
func (v *verifier) checkEntries(p *Program) {
	if main := v.routines[Main]; v.require(main != nil, "the program has no routine %s", Main) {
		v.require(len(main.Params) == 0 && main.Result == nil && !main.Primitive,
			"routine %s must have a body, no parameters and no result", Main)
	}
	if p.PostMortem == "" {
		return
	}
	if r := v.findRoutine(p.PostMortem); v.require(r != nil, "the post-mortem routine %s is not declared", p.PostMortem) {
		v.require(len(r.Params) == 0 && r.Name != Main, "the post-mortem must be a routine without parameters, other than %s", Main)
	}
}

// maxCalls bounds a chain of calls, over which later passes recurse.
const maxCalls = 200

// checkRecursion follows only the program's routines: the library's never call back.
func (v *verifier) checkRecursion(p *Program) {
	const active = -1
	heights := map[*Routine]int{} // the longest chain of calls that starts with each
	var path []string
	var visit func(r *Routine) int
	visit = func(r *Routine) int {
		v.routine = r
		path = append(path, r.Name)
		defer func() { path = path[:len(path)-1] }()
		if heights[r] == active {
			v.require(false, "routines cannot be recursive: %s", strings.Join(path, " calls "))
		}
		if heights[r] == 0 && len(path) <= maxCalls {
			heights[r] = active
			height := 1
			for _, name := range Callees(r) {
				if callee := v.routines[name]; callee != nil && v.errs == nil {
					height = max(height, 1+visit(callee))
				}
			}
			heights[r] = height
		}
		if v.errs == nil {
			v.require(len(path)-1+max(heights[r], 1) <= maxCalls, "calls are nested more than %d deep", maxCalls)
		}
		return heights[r]
	}
	for _, r := range p.Routines {
		if v.errs == nil {
			visit(r)
		}
	}
}

// pairing is what the statements so far have opened and defined.
type pairing struct {
	labels  map[string]bool
	loops   map[string]bool // true until the loop's Repeat
	step    *Step
	defined map[string]bool // every label of the routine
}

func (v *verifier) checkBody(body []Stmt) {
	state := pairing{labels: map[string]bool{}, loops: map[string]bool{}, defined: map[string]bool{}}
	for _, s := range body {
		if l, ok := s.(*Label); ok {
			state.defined[l.Name] = true
		}
	}
	for _, s := range body {
		v.stmt = s
		flaw := flawIn(s)
		if v.require(flaw == "", "%s", flaw) {
			v.checkStmt(s)
			v.checkPairing(s, &state)
		}
	}
	// Whatever is still open has no end.
	for _, s := range body {
		v.stmt = s
		switch s := s.(type) {
		case *Loop:
			v.require(!state.loops[s.Name], "loop %s has no repeat", s.Name)
		case *Vary:
			v.require(!state.loops[s.Name], "loop %s has no repeat", s.Name)
		case *Step:
			v.require(s != state.step, "the step has no advance")
		}
	}
	v.stmt = nil
}

func (v *verifier) checkPairing(s Stmt, state *pairing) {
	for _, label := range Jumps(s) {
		v.require(state.defined[label], "label %s is not defined in this routine", label)
	}
	switch s := s.(type) {
	case *Label:
		v.require(isLabel(s.Name), "%q is not a name for a label", s.Name)
		v.require(!state.labels[s.Name], "label %s is defined twice", s.Name)
		v.checkNames(s.Written(), s.Name)
		state.labels[s.Name] = true
	case *Loop:
		v.openLoop(s.Name, state)
	case *Vary:
		v.openLoop(s.Name, state)
	case *Repeat:
		if v.require(state.loops[s.Name], "no loop %s is open", s.Name) {
			state.loops[s.Name] = false
		}
	case *Step:
		v.require(state.step == nil, "the step before this one has no advance")
		state.step = s
	case *Rate:
		v.require(state.step != nil, "a rate belongs between a step and its advance")
	case *Advance:
		v.require(state.step != nil, "no step is open")
		state.step = nil
	}
}

func (v *verifier) openLoop(name string, state *pairing) {
	_, seen := state.loops[name]
	v.require(isLabel(name), "%q is not a name for a loop", name)
	v.require(!seen, "two loops are named %s", name)
	state.loops[name] = true
}

func (v *verifier) checkStmt(s Stmt) {
	switch s := s.(type) {
	case *Assign:
		v.operand(s.Value, v.target(s.Target), "the value")
		v.checkStored(s.Target)
	case *If:
		v.operand(s.Y, v.expr(s.X), "the right side")
		equality := s.Rel == Eq || s.Rel == Ne
		v.require(equality || !isChar(s.X) && !isChar(s.Y), charsOnlyMove)
	case *Switch:
		v.number(s.X, integers, "the selector")
		seen := map[int]bool{}
		for _, c := range s.Cases {
			v.require(isWhole(c.Value), "case %d is not within ±%d", c.Value, Whole)
			v.require(!seen[c.Value], "case %d appears twice", c.Value)
			seen[c.Value] = true
		}
	case *Do:
		v.call(s.Call.Name, s.Call.Args)
	case *Return:
		v.checkReturn(s)
	case *Code:
		v.checkCode(s)
	case *Fault:
		v.checkCause(s.Cause)
	case *Text:
		v.require(utf8.ValidString(s.Text), "the text is not UTF-8")
	case *Print:
		if r := v.call(s.Format, s.Args); r != nil {
			v.require(len(r.Params) > 0 && !r.Params[0].Type.Int, "%s cannot print a result: its first parameter must be a real", r.Name)
			v.require(r.Heading(SubPart) == nil, "%s is a subprogram, and cannot lay out a result", r.Name)
		}
	case *Loop:
		v.checkCounters(s.Counters)
	case *Step:
		v.operand(s.T, reals, "the independent variable")
		v.operand(s.H, reals, "the length of the step")
	case *Rate:
		_, isEntry := s.Target.(*Entry)
		v.require(v.target(s.Target)&reals != 0, "only a real has a rate")
		v.require(!isEntry, "an entry has no rate")
		v.operand(s.Value, reals, "the rate")
	case *Mark:
		v.require(1 <= s.Number && s.Number <= maxMark, "equations are numbered from 1 to %d", maxMark)
	case *Label, *Goto, *Stop, *Repeat, *Advance:
		// checkPairing sees to these.
	case phrase:
		s.verify(v)
	default:
		panic(Unexpected(s))
	}
}

func (v *verifier) checkReturn(s *Return) {
	switch result := v.routine.Result; {
	case v.routine.Name == Main:
		v.require(false, "%s cannot return; write stop", Main)
	case result == nil:
		v.require(s.Value == nil, "the routine has no result to return")
	case v.require(s.Value != nil, "the routine must return a result"):
		v.operand(s.Value, classOf(*result), "the result")
	}
}

func (v *verifier) checkCounters(counters []Counter) {
	v.require(len(counters) > 0, "a loop needs a counter")
	seen := map[*Var]bool{}
	for _, c := range counters {
		class := v.expr(c.Var)
		v.number(c.From, class, "the first value")
		v.number(c.By, class, "the step")
		v.number(c.To, class, "the last value")
		v.require(!c.Exact || c.Var.Type == Index, "the exact counter %s must be %s", c.Var.Name, formatType(Index))
		v.require(!seen[c.Var], "the loop counts %s twice", c.Var.Name)
		seen[c.Var] = true
	}
}

func (v *verifier) checkCause(c Cause) {
	v.require(1 <= c && int(c) < len(causes), "%d is not the number of a cause", int(c))
}
