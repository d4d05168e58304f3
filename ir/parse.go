package ir

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// version is the number on the first line of the text form.
const version = "1"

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
	p := parser{scope: newScope(library), program: &Program{}, file: file, source: file}
	s := newScanner(file, text)
	if !p.readVersion(s) {
		return nil, p.errs.join()
	}
	// Declarations come first, so that a name may be used above its own.
	for s.more() && !p.syntaxErrs.full() {
		p.declareLine(s)
	}
	p.requireEnded()
	for _, b := range p.bodies {
		p.buildBody(b)
	}
	errs := p.errs
	if p.syntaxErrs != nil {
		errs = p.syntaxErrs // the others may well follow from these
	}
	if errs != nil {
		slices.SortStableFunc(errs, func(a, b *Error) int { return cmp.Compare(a.Pos.Line, b.Pos.Line) })
		return nil, errs.join()
	}
	return p.program, nil
}

// A parser reads each line by recursive descent. It is written by hand, and not with a
// grammar, since every compilation starts by reading part of the library.
type parser struct {
	scope
	cursor
	program *Program
	file    string // the name of the text
	source  string // the file that the last file line named

	open   *routineText // the routine that has yet to end, if any
	bodies []*routineText

	syntaxErrs complaints
	errs       complaints // about lines that could be read
}

// A textLine is a line's tokens, and the place in the source that it gives.
type textLine struct {
	tokens []token
	source Pos
}

// A routineText is a routine whose statements have yet to be built.
type routineText struct {
	routine *Routine
	head    token
	locals  map[string]*Var
	lines   []textLine
}

func (p *parser) posOf(t token) Pos { return Pos{p.file, t.line, t.col} }

// errorf complains of a token, and lets the reading of its line go on.
func (p *parser) errorf(at token, format string, args ...any) {
	p.errs.add(p.posOf(at), fmt.Sprintf(format, args...))
}

func (p *parser) readVersion(s *scanner) bool {
	s.more()
	start := s.pos()
	tokens, _ := s.scanLine()
	if tokens != nil {
		tokens = p.withSource(tokens).tokens
	}
	isVersion := len(tokens) == 3 && tokens[0].text == "ir" && tokens[1].kind == intToken
	switch {
	case !isVersion:
		p.errs.add(start, fmt.Sprintf("IR text must be UTF-8 and start with the line \"ir %s\"", version))
	case tokens[1].text != version:
		p.errorf(tokens[1], "this is version %s of the IR, and only version %s can be read", tokens[1].text, version)
	}
	return p.errs == nil
}

// declareLine reads the next line if it is a declaration, and puts a statement aside.
func (p *parser) declareLine(s *scanner) {
	tokens, err := s.scanLine()
	if err != nil {
		p.syntaxErrs.add(err.Pos, err.Message)
		return
	}
	l := p.withSource(tokens)
	first := tokens[0]
	d, isDeclaration := declarations[first.text]
	_, isStatement := statementForm(first)
	switch {
	case isDeclaration && first.kind == keywordToken:
		p.readLine(l, d.usage, func() { d.read(p, l.source) })
	case !isStatement:
		p.syntaxErrs.add(p.posOf(first), "no statement starts with "+first.text+`; an assignment needs "=", a label ":" and a call "do"`)
	case p.inRoutine(first):
		l.tokens = slices.Clone(l.tokens)
		p.open.lines = append(p.open.lines, l)
	}
}

// withSource takes @LINE:COLUMN from the end of a line.
func (p *parser) withSource(tokens []token) textLine {
	const size = 5 // with the end of the line
	if len(tokens) <= size {
		return textLine{tokens: tokens}
	}
	tail := tokens[len(tokens)-size:]
	hasMarks := tail[0].text == "@" && tail[2].text == ":"
	hasNumbers := tail[1].kind == intToken && tail[3].kind == intToken
	if !hasMarks || !hasNumbers {
		return textLine{tokens: tokens}
	}
	tail[0] = token{endToken, "", tail[0].line, tail[0].col}
	source := Pos{p.source, p.magnitude(tail[1]), p.magnitude(tail[3])}
	return textLine{tokens[:len(tokens)-size+1], source}
}

// inRoutine complains of a line's first token unless a routine is open.
func (p *parser) inRoutine(first token) bool {
	if p.open == nil {
		p.errorf(first, "this line belongs inside a routine")
	}
	return p.open != nil
}

func (p *parser) requireEnded() {
	if p.open != nil {
		p.errorf(p.open.head, "routine %s has no end line", p.open.routine.Name)
		p.open = nil
	}
}

func (p *parser) buildBody(b *routineText) {
	p.locals = b.locals
	for _, l := range b.lines {
		f, _ := statementForm(l.tokens[0])
		p.readLine(l, f.usage, func() {
			s := f.read(p, l.source)
			if flawIn(s) != "" { // only its depth can be wrong
				p.errorf(p.first, "%s", tooDeep)
			}
			b.routine.Body = append(b.routine.Body, s)
		})
	}
}
