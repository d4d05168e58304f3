package unicode

import (
	"fmt"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends"
)

// This file tells an editor where each name is defined, and whose it is. It goes by
// the tokens and not by the tree, since the sentence may be half written.

func (o *outline) assignRoles(w wording) {
	const changeWords = 4 // CHANGE SENTENCE k TO
	if w[0].Value == "CHANGE" && len(w) > changeWords {
		w = w[changeWords:]
	}
	tokens := make([]lexer.Token, len(w))
	for i, p := range w {
		tokens[i] = p.Token
	}
	switch first := w[0]; {
	case first.Value == "START":
		o.started = true
	case first.Value == "SUB":
		o.beginSubprogram(w)
	case first.Value == "DIMENSION", first.Value == "RESULT":
		o.declareAll(w, 0)
	case first.Value == "REPLACE", first.Value == "VARY":
		o.storeAll(w)
	case isOrder(tokens):
		o.readOrder(w, tokens)
	case first.Type == nameToken && slices.ContainsFunc(tokens, isEquals):
		o.store(w, 0)
		if !o.started {
			o.bindFormals(w)
		}
	}
	noteBrackets(w)
}

func (o *outline) beginSubprogram(w wording) {
	name := w.at(1)
	o.unit = fmt.Sprint("SUB at line ", w[0].Pos.Line) // until it has a name
	o.started = false
	if name.Type == nameToken {
		o.unit = name.Value
		o.subs[name.Value] = true
		name.shown = frontends.Token{Kind: frontends.Subprogram, Name: name.Value, Defines: true}
	}
	o.declareAll(w, 1)
}

// declareAll declares the names that are within so many brackets.
func (o *outline) declareAll(w wording, depth int) {
	for _, p := range w {
		if p.Type == nameToken && p.depth == depth {
			p.shown.Defines = true
			o.own[scopedName{o.unit, p.Value}] = true
		}
	}
}

// storeAll notes the variables to which a REPLACE or a VARY gives values.
func (o *outline) storeAll(w wording) {
	for i, p := range w {
		startsPart := i == 1 || w.at(i-1).Value == "AND" || w.at(i-1).Value == "WITH"
		if p.Type == nameToken && startsPart {
			o.store(w, i)
		}
	}
}

// store notes that piece i is given a value. That makes a single-valued variable a subprogram's own.
func (o *outline) store(w wording, i int) {
	w[i].shown.Defines = true
	if w.at(i+1).Value != "(" {
		o.own[scopedName{o.unit, w[i].Value}] = true
	}
}

// bindFormals makes the X of a defining equation Y(X) = ... that equation's own.
func (o *outline) bindFormals(w wording) {
	scope := fmt.Sprintf("%s at %d:%d", w[0].Value, w[0].Pos.Line, w[0].Pos.Column)
	onLeft := true
	for i, p := range w {
		onLeft = onLeft && p.Value != "="
		if p.Type != nameToken {
			continue
		}
		formal := scopedName{scope, p.Value}
		isPlainArgument := p.depth > 0 && w.at(i+1).Value != "("
		if onLeft && isPlainArgument && !o.own[formal] {
			p.shown.Defines = true
			o.own[formal] = true
		}
		if o.own[formal] {
			p.shown.Scope = scope
		}
	}
}

// readOrder leaves the fields as they are unless the order is whole.
func (o *outline) readOrder(w wording, tokens []lexer.Token) {
	w[0].shown = frontends.Token{Kind: frontends.Keyword, Word: w[0].Value}
	s := o.parseOrder(tokens)
	if s == nil {
		return
	}
	indexOf := func(at lexer.Position) int {
		return slices.IndexFunc(w, func(p *piece) bool { return p.Pos.Line == at.Line && p.Pos.Column == at.Column })
	}
	for _, n := range s.order.sentences() {
		p := w.at(indexOf(n.Pos))
		p.shown = labelFor(p)
	}
	for _, r := range s.order.stores() {
		o.store(w, indexOf(r.Pos))
	}
	for _, f := range s.order.Fields {
		switch p := w.at(indexOf(f.Pos)); {
		case f.isRegister():
			p.shown = frontends.Token{Kind: frontends.Keyword, Word: p.Value}
		case f.isOctal():
			p.shown = frontends.Token{Kind: frontends.Number, Word: "17B"}
		}
	}
}

// noteBrackets tells each name of any bracket that follows it.
func noteBrackets(w wording) {
	if w[0].Value == "VARY" {
		return // there the bracket holds a step
	}
	for i, p := range w {
		if p.shown.Kind != frontends.Variable || w.at(i+1).Value != "(" {
			continue
		}
		p.bracket = w[i+1]
		p.bracket.shown.Word = "A(I)"
		argument := w.at(i + 2)
		if argument.Type == nameToken && !isSubscript(argument.Value) {
			p.bracket.shown.Word = "F(X)"
		}
	}
}

// resolve settles whose a name is, once the whole tape has been read.
func (o *outline) resolve(p *piece) {
	t := &p.shown
	switch {
	case t.Kind == frontends.Label:
	case t.Kind != frontends.Variable:
		t.Scope = ""
	case o.own[scopedName{t.Scope, t.Name}]:
	case o.subs[t.Name]:
		p.callAs(frontends.Token{Kind: frontends.Subprogram, Name: t.Name})
	case t.Name == arctangent && p.bracket != nil && !o.own[scopedName{"", arctangent}]:
		p.callAs(frontends.Token{Kind: frontends.Function, Word: arctangent})
	default:
		t.Scope = "" // a subprogram shares the program's
	}
}

// callAs is for a name that turns out to be no variable, so that its bracket holds operands.
func (p *piece) callAs(t frontends.Token) {
	p.shown = t
	if p.bracket != nil {
		p.bracket.shown.Word = "("
	}
}
