package ir

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// This file has the phrases of Mercury Autocode. They belong in [Main]. ir/verbs.go lists
// their verbs, and docs/ir.md says what each does.

// A Command is a statement such as a matrix operation, a drum transfer or the call of a
// chapter. Control goes on from it, perhaps by way of one of its Cases.
type Command struct {
	Pos
	Verb     string
	Operands []Expr
	Results  []Expr // the variables and elements that it stores in
	Cases    []Case
	Rounded  bool // as for an [Assign]
}

// A Transfer is a [Command] from which control does not go on.
type Transfer Command

// A Directive is a line that guided the source's translator, such as the heading of a
// chapter. It changes nothing that a program does.
type Directive struct {
	Pos
	Word    string
	Name    string // of the group or the function that it concerns, if any
	Numbers []int
}

func (*Command) stmt()   {}
func (*Transfer) stmt()  {}
func (*Directive) stmt() {}

const commandUsage = ` VERB(X, ...), and as the verb needs: into VARIABLE, ...; goto VALUE LABEL, ...; rounded`

var commandForms = []form{
	{"command", "command" + commandUsage, func(p *parser, pos Pos) Stmt { return p.command(pos) }},
	{"transfer", "transfer" + commandUsage, func(p *parser, pos Pos) Stmt { return (*Transfer)(p.command(pos)) }},
	{"directive", `directive WORD "NAME" NUMBER, ...; the name and numbers may be left out`, (*parser).directive},
}

// command = NAME arguments ["into" place {"," place}] ["goto" case {"," case}] ["rounded"]
func (p *parser) command(pos Pos) *Command {
	s := &Command{Pos: pos, Verb: p.name().text}
	s.Operands = p.arguments()
	if p.accept("into") {
		p.list(func() { s.Results = append(s.Results, p.place(p.name())) })
	}
	if p.accept("goto") {
		p.list(func() { s.Cases = append(s.Cases, Case{p.whole(), p.label()}) })
	}
	s.Rounded = p.accept("rounded")
	return s
}

// directive = NAME [STRING] [whole {"," whole}]
func (p *parser) directive(pos Pos) Stmt {
	s := &Directive{Pos: pos, Word: p.name().text}
	if p.peek().kind == stringToken {
		s.Name = p.quoted()
	}
	if !p.atEnd() {
		p.list(func() { s.Numbers = append(s.Numbers, p.whole()) })
	}
	return s
}

func (s *Command) write(w *printer)  { s.writeAfter("command ", w) }
func (s *Transfer) write(w *printer) { (*Command)(s).writeAfter("transfer ", w) }

func (s *Command) writeAfter(keyword string, w *printer) {
	w.put(keyword, s.Verb, "(", s.Operands, ")")
	if len(s.Results) > 0 {
		w.put(" into ", s.Results)
	}
	before := " goto "
	for _, c := range s.Cases {
		w.put(before, c.Value, " ", c.Label)
		before = ", "
	}
	if s.Rounded {
		w.put(" rounded")
	}
}

func (s *Directive) write(w *printer) {
	w.put("directive ", s.Word)
	if s.Name != "" {
		w.put(" ", strconv.Quote(s.Name))
	}
	before := " "
	for _, n := range s.Numbers {
		w.put(before, n)
		before = ", "
	}
}

func (s *Command) rebuilt(value, place func(Expr) Expr) Stmt {
	c := *s
	c.Operands = mapAll(s.Operands, value)
	c.Results = mapAll(s.Results, place)
	return &c
}

func (s *Transfer) rebuilt(value, place func(Expr) Expr) Stmt {
	return (*Transfer)((*Command)(s).rebuilt(value, place).(*Command))
}

func (s *Directive) rebuilt(_, _ func(Expr) Expr) Stmt { return s }

func (s *Command) jumps() []string  { return Jumps(&Switch{Cases: s.Cases}) }
func (s *Transfer) jumps() []string { return (*Command)(s).jumps() }
func (*Transfer) leaves()           {}

func (s *Command) verify(v *verifier)  { s.verifyAs("command", commandVerbs, v) }
func (s *Transfer) verify(v *verifier) { (*Command)(s).verifyAs("transfer", transferVerbs, v) }

func (s *Command) verifyAs(kind string, verbs map[string]verb, v *verifier) {
	v.require(v.routine.Name == Main, "a %s belongs in %s", kind, Main)
	takes, known := verbs[s.Verb]
	if !v.require(known, "there is no %s %s", kind, s.Verb) {
		return
	}
	for _, result := range s.Results {
		v.require(VariableOf(result) != nil, "only a variable or an element can be given a value")
	}
	v.checkRoles(s.Operands, takes.operands, "operand", s.Verb)
	v.checkRoles(s.Results, takes.results, "result", s.Verb)
	v.require(len(s.Cases) >= takes.fewestCases, "%s needs a label to go to", s.Verb)
	v.require(len(s.Cases) <= takes.mostCases, "%s takes at most %s", s.Verb, counted(takes.mostCases, "label"))
	v.checkStmt(&Switch{X: IntConst(0), Cases: s.Cases})
	if takes.check != nil && v.errs == nil {
		takes.check(s, v)
	}
}

// checkRoles checks the operands or the results of a verb against the letters that describe them.
func (v *verifier) checkRoles(list []Expr, roles, noun, verb string) {
	roles, repeats := strings.CutSuffix(roles, "*")
	fewest := len(roles)
	if repeats {
		fewest--
	}
	rightNumber := len(list) == fewest || repeats && len(list) > fewest
	if !v.require(rightNumber, "%s takes %s, not %d", verb, counted(fewest, noun), len(list)) {
		return
	}
	for i, e := range list {
		v.checkRole(e, roles[min(i, len(roles)-1)], noun+" "+strconv.Itoa(i+1)+" of "+verb)
	}
}

func (v *verifier) checkRole(e Expr, role byte, what string) {
	_, isElement := e.(*Elem)
	_, isScalar := e.(*Var)
	switch role {
	case 'x':
		v.number(e, reals, what)
	case 'n':
		v.number(e, integers, what)
	case '?':
		v.number(e, numbers, what)
	case 'a':
		v.number(e, reals, what)
		v.require(isElement, "%s must be an element of an array", what)
	case 's':
		v.number(e, reals, what)
		v.require(isScalar, "%s must be a scalar", what)
	case 'i':
		v.expr(e)
		v.require(isScalar && TypeOf(e) == Index, "%s must be a scalar of type %s", what, formatType(Index))
	}
}

func (s *Directive) verify(v *verifier) {
	v.require(v.routine.Name == Main, "a directive belongs in %s", Main)
	count, known := directiveWords[s.Word]
	if v.require(known, "there is no directive %s", s.Word) {
		v.require(len(s.Numbers) == count, "directive %s takes %s, not %d", s.Word, counted(count, "number"), len(s.Numbers))
	}
	outOfRange := func(n int) bool { return n < 0 || n > Whole }
	v.require(!slices.ContainsFunc(s.Numbers, outOfRange), "the numbers of a directive are from 0 to %d", Whole)
	v.require(utf8.ValidString(s.Name), "the name is not UTF-8")
}
