package ir

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// version is the number on the first line of the text form.
const version = "1"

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

// complaints gathers errors, up to a number that is still worth reading.
type complaints []*Error

const maxComplaints = 50

func (c complaints) full() bool { return len(c) >= maxComplaints }

func (c *complaints) add(pos Pos, message string) {
	if !c.full() {
		*c = append(*c, &Error{pos, message})
	}
}

func (c complaints) join() error {
	errs := make([]error, len(c))
	for i, e := range c {
		errs[i] = e
	}
	return errors.Join(errs...)
}

// Parse reads the text form of a program. The library, which may be nil, is
// asked only for names that the text does not declare. Errors are of type
// [*Error], joined with [errors.Join], and give places in the text.
//
// Parse resolves names and no more: the result has yet to pass [Verify].
func Parse(file, text string, library Library) (*Program, error) {
	p := parser{scope: newScope(library), program: &Program{}, source: file}
	lines := p.readLines(newScanner(file, text))
	if p.errs == nil {
		// Declarations come first, so that a name may be used above its own.
		for _, b := range p.declare(lines) {
			p.buildBody(b)
		}
	}
	if p.errs != nil {
		slices.SortStableFunc(p.errs, func(a, b *Error) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) })
		return nil, p.errs.join()
	}
	return p.program, nil
}

type parser struct {
	scope
	program *Program
	source  string // the file that the last file line named
	errs    complaints
}

type textLine struct {
	*lineSyntax
	first  lexer.Token
	source Pos
}

// keyword returns the word that starts l, or "" for an assignment or a label.
func (l textLine) keyword() string {
	if l.first.Type != keywordToken {
		return ""
	}
	return l.first.Value
}

// A routineText is a routine whose statements have yet to be built.
type routineText struct {
	routine *Routine
	head    lexer.Position
	locals  map[string]*Var
	lines   []textLine
}

func (p *parser) errorf(pos lexer.Position, format string, args ...any) {
	p.errs.add(textPos(pos), fmt.Sprintf(format, args...))
}

// readLines returns the lines that follow the version.
func (p *parser) readLines(s *scanner) (lines []textLine) {
	s.more()
	start := s.pos
	switch l, ok := p.readLine(s); {
	case !ok || l.keyword() != "ir":
		p.errs = nil
		p.errorf(start, "IR text must be UTF-8 and start with the line \"ir %s\"", version)
		return nil
	case l.Number.Value != version:
		p.errorf(l.Number.Pos, "this is version %s of the IR, and only version %s can be read", l.Number.Value, version)
		return nil
	}
	for s.more() && !p.errs.full() {
		if l, ok := p.readLine(s); ok {
			lines = append(lines, l)
		}
	}
	return lines
}

func (p *parser) readLine(s *scanner) (l textLine, ok bool) {
	tokens, err := lexer.Upgrade(s)
	if e, ok := errors.AsType[*Error](err); ok {
		p.errs.add(e.Pos, e.Message)
		return l, false
	}
	l.first = s.first
	if word := l.keyword(); word != "" && forms[word] == "" {
		p.errorf(l.first.Pos, "no statement starts with %s; an assignment needs \"=\", a label \":\" and a call \"do\"", word)
		return l, false
	}
	l.lineSyntax, err = lineParser().ParseFromLexer(tokens)
	if err != nil {
		p.syntaxError(l, err)
	}
	return l, err == nil
}

func (p *parser) syntaxError(l textLine, err error) {
	form := cmp.Or(forms[l.keyword()], "VARIABLE = X")
	if l.first.Type == labelToken {
		form = "LABEL: alone on its line"
	}
	e, ok := errors.AsType[*participle.UnexpectedTokenError](err)
	switch {
	case !ok:
		p.errorf(l.first.Pos, "cannot read the line; the form is: %s", form)
	case e.Unexpected.EOF():
		p.errorf(e.Unexpected.Pos, "the line ends too soon; the form is: %s", form)
	default:
		p.errorf(e.Unexpected.Pos, "unexpected %q; the form is: %s", e.Unexpected.Value, form)
	}
}

// declare enters the program's variables and routines, and returns the bodies.
func (p *parser) declare(lines []textLine) (bodies []*routineText) {
	var open *routineText
	unended := func() {
		if open != nil {
			p.errorf(open.head, "routine %s has no end line", open.routine.Name)
			open = nil
		}
	}
	for _, l := range lines {
		if at := l.Source; at != nil {
			l.source = Pos{p.source, p.whole(literalSyntax{Value: at.Line}), p.whole(literalSyntax{Value: at.Col})}
		}
		switch word := l.keyword(); {
		case word == "ir":
			p.errorf(l.first.Pos, "the version belongs on the first line only")
		case word == "file":
			p.source = p.unquote(l.Quoted)
		case word == "machine":
			p.program.Machine = p.unquote(l.Quoted)
		case word == "data":
			p.program.Data = append(p.program.Data, &Text{l.source, p.unquote(l.Quoted)})
		case word == "postmortem":
			if p.program.PostMortem != "" {
				p.errorf(l.first.Pos, "the program already has a post-mortem, %s", p.program.PostMortem)
			}
			p.program.PostMortem = l.PostMortem
		case word == "var":
			if open != nil {
				p.errorf(l.first.Pos, "var inside routine %s; write local, or end the routine first", open.routine.Name)
			}
			p.program.Vars = append(p.program.Vars, p.global(l.Var))
		case l.Routine != nil:
			unended()
			if b := p.routine(l); !b.routine.Primitive {
				open = b
				bodies = append(bodies, b)
			}
		case open == nil:
			p.errorf(l.first.Pos, "this line belongs inside a routine")
		case word == "end":
			open = nil
		case word == "local":
			open.routine.Locals = append(open.routine.Locals, p.local(open, *l.Local))
		default:
			open.lines = append(open.lines, l)
		}
	}
	unended()
	return bodies
}

func (p *parser) declareVar(in map[string]*Var, name lexer.Token, t typeSyntax) *Var {
	if in[name.Value] != nil {
		p.errorf(name.Pos, "variable %s is declared twice", name.Value)
	}
	v := &Var{Name: name.Value, Type: p.typ(t)}
	in[v.Name] = v
	return v
}

// local declares a parameter or a local variable.
func (p *parser) local(in *routineText, s typedSyntax) *Var {
	v := p.declareVar(in.locals, s.Name, s.Type)
	v.Extended = s.Extended
	p.describe(v, s.Clauses)
	return v
}

func (p *parser) global(s *varSyntax) *Var {
	v := p.declareVar(p.globals, s.Name, s.Type)
	v.Sparse = s.Sparse
	p.describe(v, s.Clauses)
	if s.Drum != nil {
		v.Drum = &Drum{Place: s.Drum.Place, Crowded: s.Drum.Crowded}
	}
	if s.Bounds != nil {
		bounds := p.bounds(s.Bounds)
		v.First = bounds.Min
		v.Len = bounds.Max - bounds.Min + 1
	}
	if s.In.Value != "" {
		v.In = p.globals[s.In.Value]
		v.Offset = p.whole(s.Offset)
		if v.In == nil {
			p.errorf(s.In.Pos, "array %s must be declared above its view", s.In.Value)
		}
	}
	if s.Place.Value != "" {
		v.Place = p.unquote(s.Place)
	}
	for _, value := range s.Init {
		v.Init = append(v.Init, p.literal(value))
	}
	return v
}

func (p *parser) routine(l textLine) *routineText {
	s := l.Routine
	r := &Routine{Pos: l.source, Name: s.Name.Value, Primitive: l.keyword() == "primitive", Attributes: s.Attributes}
	b := &routineText{routine: r, head: l.first.Pos, locals: map[string]*Var{}}
	for _, param := range s.Params {
		r.Params = append(r.Params, p.local(b, param))
	}
	if s.Result != nil {
		r.Result = new(p.typ(*s.Result))
	}
	if p.routines[r.Name] != nil {
		p.errorf(s.Name.Pos, "routine %s is declared twice", r.Name)
	}
	p.routines[r.Name] = r
	p.program.Routines = append(p.program.Routines, r)
	return b
}

func (p *parser) buildBody(b *routineText) {
	p.locals = b.locals
	for _, l := range b.lines {
		s := p.statement(l)
		if flawIn(s) != "" { // only its depth can be wrong
			p.errorf(l.first.Pos, "%s", tooDeep)
		}
		b.routine.Body = append(b.routine.Body, s)
	}
}

func (p *parser) typ(s typeSyntax) Type {
	switch s.Word {
	case "real":
		return Real
	case "char":
		return Character
	}
	return p.bounds(s.Range)
}

func (p *parser) bounds(s *rangeSyntax) Type {
	t := Range(p.whole(s.Min), p.whole(s.Max))
	if t.Min > t.Max {
		p.errorf(s.Min.Value.Pos, "the range %d..%d is empty; the lesser bound comes first", t.Min, t.Max)
	}
	return t
}

func (p *parser) statement(l textLine) Stmt {
	pos := l.source
	switch l.keyword() {
	case "goto":
		return &Goto{pos, l.Goto}
	case "if":
		return &If{pos, p.expr(l.If.X), Rel(slices.Index(relations[:], l.If.Rel)), p.expr(l.If.Y), l.If.Label}
	case "switch":
		s := &Switch{Pos: pos, X: p.expr(l.Switch.X)}
		for _, c := range l.Switch.Cases {
			s.Cases = append(s.Cases, Case{p.whole(c.Value), c.Label})
		}
		return s
	case "do":
		return &Do{pos, p.call(l.Do.Name, l.Do.Args)}
	case "return":
		if l.Return == nil {
			return &Return{Pos: pos}
		}
		return &Return{pos, p.expr(l.Return)}
	case "stop":
		return &Stop{pos}
	case "fault":
		return &Fault{pos, p.cause(l.Fault.Value, l.Fault.Pos)}
	case "text":
		return &Text{pos, p.unquote(l.Quoted)}
	case "print":
		call := p.call(l.Print.Name, l.Print.Args)
		return &Print{pos, call.Name, call.Args}
	case "loop":
		s := &Loop{Pos: pos, Name: l.Loop.Name}
		for _, c := range l.Loop.Counters {
			s.Counters = append(s.Counters, Counter{p.variable(c.Name), p.expr(c.From), p.expr(c.By), p.expr(c.To), c.Exact})
		}
		return s
	case "repeat":
		return &Repeat{pos, l.Repeat}
	case "step":
		return &Step{pos, p.variable(l.Step.T), p.variable(l.Step.H)}
	case "rate":
		return &Rate{pos, p.place(l.Rate.Name, l.Rate.Index), p.expr(l.Rate.Value)}
	case "code":
		return p.code(pos, l.Code)
	case "advance":
		return &Advance{pos}
	case "mark":
		return &Mark{pos, p.whole(literalSyntax{Value: l.Number})}
	}
	if a := cmp.Or(l.Assign, l.Rounded); a != nil {
		return &Assign{pos, p.place(a.Name, a.Index), p.expr(a.Value), l.Rounded != nil}
	}
	if l.Chapter != nil {
		return &Label{Pos: pos, Name: l.Chapter.Name, Chapter: true, Symbol: p.labelSymbol(l.Chapter.Names)}
	}
	return &Label{Pos: pos, Name: l.Label.Name, Symbol: p.labelSymbol(l.Label.Names)}
}

func (p *parser) unquote(t lexer.Token) string {
	text, err := strconv.Unquote(t.Value)
	if err != nil || t.Type == charToken && text == "" {
		p.errorf(t.Pos, "%s is not quoted as Go would quote it", t.Value)
	}
	return text
}

func (p *parser) code(pos Pos, c *codeSyntax) *Code {
	s := &Code{Pos: pos, Order: p.unquote(c.Order), Written: textPos(c.Order.Pos)}
	if c.First != nil {
		first := p.address(c.First)
		s.Operand, s.Label = first.Operand, first.Label
	}
	if c.Second != nil {
		s.Second = new(p.address(c.Second))
	}
	return s
}

func (p *parser) address(a *addressSyntax) Address {
	if a.Operand != nil {
		return Address{Operand: p.expr(a.Operand)}
	}
	return Address{Label: a.Label}
}
