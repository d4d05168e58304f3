package ir

import (
	"strconv"
	"strings"
)

// This file reads and writes the clauses that give a [Symbol] in the text form.

// clauses reads the phrases that may follow the declaration of v.
func (p *parser) clauses(v *Var) {
	s := &v.Symbol
	for {
		switch {
		case p.at("as"):
			s.Names = append(s.Names, p.names()...)
		case p.accept("hidden"):
			s.Hidden = true
		case p.accept("element"):
			s.Element = p.quoted()
		case p.accept("sizes"):
			p.expect("(")
			p.list(func() { v.Sizes = append(v.Sizes, p.whole()) })
			p.expect(")")
		case p.accept("arguments"):
			p.expect("(")
			p.list(func() { v.Arguments = append(v.Arguments, p.argument()) })
			p.expect(")")
		case p.accept("retained"):
			s.Retained = true
		case p.accept("of"):
			s.Routine = p.name().text
		case p.accept("chapters"):
			p.expect("(")
			p.list(func() { s.Chapters = append(s.Chapters, p.label()) })
			p.expect(")")
		case p.accept("plus"):
			s.High = p.name().text
			p.expect("times")
			s.Radix = p.whole()
		default:
			return
		}
	}
}

// names = "as" STRING {"or" STRING}
func (p *parser) names() []string {
	p.expect("as")
	names := []string{p.quoted()}
	for p.accept("or") {
		names = append(names, p.quoted())
	}
	return names
}

// labelSymbol reads a label's names, if it has any.
func (p *parser) labelSymbol() *Symbol {
	if !p.at("as") {
		return nil
	}
	return &Symbol{Names: p.names()}
}

// clauses writes what there is to say of how the source writes v.
func (w *printer) clauses(v *Var) {
	s := v.Symbol
	w.names(s.Names)
	if s.Hidden {
		w.put(" hidden")
	}
	if s.Element != "" {
		w.put(" element ", strconv.Quote(s.Element))
	}
	if len(v.Sizes) > 0 {
		w.put(" sizes(")
		for i, size := range v.Sizes {
			w.put(comma(i), size)
		}
		w.put(")")
	}
	if v.IsFunction() {
		w.arguments(v.Arguments)
	}
	if s.Retained {
		w.put(" retained")
	}
	if s.Routine != "" {
		w.put(" of ", s.Routine)
	}
	if len(s.Chapters) > 0 {
		w.put(" chapters(", strings.Join(s.Chapters, ", "), ")")
	}
	if s.High != "" {
		w.put(" plus ", s.High, " times ", s.Radix)
	}
}

func (w *printer) names(names []string) {
	before := " as "
	for _, name := range names {
		w.put(before, strconv.Quote(name))
		before = " or "
	}
}
