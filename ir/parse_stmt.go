package ir

import "slices"

// A form is a kind of statement, as the text has it.
type form struct {
	keyword string
	usage   string // for error messages
	read    func(p *parser, source Pos) Stmt
}

var commonForms = []form{
	{"chapter", "chapter LABEL", (*parser).chapter},
	{"rounded", "rounded VARIABLE = X", (*parser).assignment},
	{"code", `code "ORDER", followed by a comma and a variable or constant, by goto LABEL, or by nothing`, (*parser).code},
	{"goto", "goto LABEL", func(p *parser, pos Pos) Stmt { return &Goto{pos, p.label()} }},
	{"if", "if X < Y goto LABEL", (*parser).ifStmt},
	{"switch", "switch N: VALUE LABEL, ...", (*parser).switchStmt},
	{"do", "do ROUTINE(X, ...)", func(p *parser, pos Pos) Stmt { return &Do{pos, p.call(p.name())} }},
	{"return", "return X", (*parser).returnStmt},
	{"stop", "stop", func(_ *parser, pos Pos) Stmt { return &Stop{pos} }},
	{"fault", "fault CAUSE", func(p *parser, pos Pos) Stmt { return &Fault{pos, p.cause(p.name())} }},
	{"text", `text "TEXT"`, func(p *parser, pos Pos) Stmt { return &Text{pos, p.quoted()} }},
	{"print", "print ROUTINE(X, ...)", (*parser).print},
	{"loop", "loop NAME: VARIABLE from X by Y to Z, ...", (*parser).loop},
	{"repeat", "repeat NAME", func(p *parser, pos Pos) Stmt { return &Repeat{pos, p.label()} }},
	{"step", "step VARIABLE by VARIABLE", (*parser).step},
	{"rate", "rate VARIABLE = X", (*parser).rate},
	{"advance", "advance", func(_ *parser, pos Pos) Stmt { return &Advance{pos} }},
	{"mark", "mark NUMBER", func(p *parser, pos Pos) Stmt { return &Mark{pos, p.magnitude(p.take(intToken))} }},
}

var forms = slices.Concat(commonForms, phraseForms)

// statementForm returns the form of a line that starts with a token, if any statement can.
func statementForm(first token) (form, bool) {
	switch first.kind {
	case labelToken:
		return form{usage: "LABEL: alone on its line", read: (*parser).labelStmt}, true
	case keywordToken:
		i := slices.IndexFunc(forms, func(f form) bool { return f.keyword == first.text })
		if i < 0 {
			return form{}, false
		}
		return forms[i], true
	}
	return form{usage: "VARIABLE = X", read: (*parser).assignment}, true
}

func (p *parser) labelStmt(pos Pos) Stmt {
	name := p.next().text
	p.expect(":")
	return &Label{Pos: pos, Name: name, Symbol: p.labelSymbol()}
}

func (p *parser) chapter(pos Pos) Stmt {
	name := p.label()
	return &Label{Pos: pos, Name: name, Chapter: true, Symbol: p.labelSymbol()}
}

func (p *parser) assignment(pos Pos) Stmt {
	target := p.place(p.name())
	p.expect("=")
	return &Assign{Pos: pos, Target: target, Value: p.expr(), Rounded: p.first.kind == keywordToken}
}

func (p *parser) ifStmt(pos Pos) Stmt {
	s := &If{Pos: pos, X: p.expr()}
	s.Rel = Rel(slices.Index(relations[:], p.take(relationToken).text))
	s.Y = p.expr()
	p.expect("goto")
	s.Label = p.label()
	return s
}

func (p *parser) switchStmt(pos Pos) Stmt {
	s := &Switch{Pos: pos, X: p.expr()}
	p.expect(":")
	if !p.atEnd() {
		p.list(func() { s.Cases = append(s.Cases, Case{p.whole(), p.label()}) })
	}
	return s
}

func (p *parser) returnStmt(pos Pos) Stmt {
	if p.atEnd() {
		return &Return{Pos: pos}
	}
	return &Return{pos, p.expr()}
}

func (p *parser) print(pos Pos) Stmt {
	call := p.call(p.name())
	return &Print{pos, call.Name, call.Args}
}

func (p *parser) loop(pos Pos) Stmt {
	s := &Loop{Pos: pos, Name: p.label()}
	p.expect(":")
	p.list(func() { s.Counters = append(s.Counters, p.counter()) })
	return s
}

// counter = NAME increment ["exact"]
func (p *parser) counter() (c Counter) {
	c.Var = p.variable(p.name())
	c.From, c.By, c.To = p.increment()
	c.Exact = p.accept("exact")
	return c
}

// increment = "from" expr "by" expr "to" expr
func (p *parser) increment() (from, by, to Expr) {
	p.expect("from")
	from = p.expr()
	p.expect("by")
	by = p.expr()
	p.expect("to")
	return from, by, p.expr()
}

func (p *parser) step(pos Pos) Stmt {
	t := p.variable(p.name())
	p.expect("by")
	return &Step{pos, t, p.variable(p.name())}
}

func (p *parser) rate(pos Pos) Stmt {
	target := p.place(p.name())
	p.expect("=")
	return &Rate{pos, target, p.expr()}
}

// code = STRING [address [address]]
func (p *parser) code(pos Pos) Stmt {
	s := &Code{Pos: pos, Written: p.posOf(p.peek())}
	s.Order = p.quoted()
	if !p.atEnd() {
		first := p.address()
		s.Operand = first.Operand
		s.Label = first.Label
	}
	if !p.atEnd() {
		s.Second = new(p.address())
	}
	return s
}

// address = "," expr | "goto" label
func (p *parser) address() Address {
	if p.accept(",") {
		return Address{Operand: p.expr()}
	}
	p.expect("goto")
	return Address{Label: p.label()}
}
