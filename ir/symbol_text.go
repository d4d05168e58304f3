package ir

import (
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// This file reads and writes the clauses that give a [Symbol] in the text form.

// A clauseSyntax is one of the phrases that may follow a declaration.
type clauseSyntax struct {
	Names    *namesSyntax    `parser:"  @@"`
	Hidden   bool            `parser:"| @'hidden'"`
	Element  lexer.Token     `parser:"| 'element' @String"`
	Sizes    []literalSyntax `parser:"| 'sizes' '(' @@ (',' @@)* ')'"`
	Retained bool            `parser:"| @'retained'"`
	Routine  string          `parser:"| 'of' @Name"`
	Chapters []string        `parser:"| 'chapters' '(' @(Name | Int) (',' @(Name | Int))* ')'"`
	High     string          `parser:"| 'plus' @Name"`
	Radix    literalSyntax   `parser:"  'times' @@"`
}

type namesSyntax struct {
	Names []quotedSyntax `parser:"'as' @@ ('or' @@)*"`
}

type quotedSyntax struct {
	Text lexer.Token `parser:"@String"`
}

// describe gives a variable what the clauses of its declaration say.
func (p *parser) describe(v *Var, clauses []clauseSyntax) {
	for _, c := range clauses {
		switch {
		case c.Names != nil:
			v.Symbol.Names = append(v.Symbol.Names, p.names(c.Names)...)
		case c.Hidden:
			v.Symbol.Hidden = true
		case c.Element.Value != "":
			v.Symbol.Element = p.unquote(c.Element)
		case c.Sizes != nil:
			for _, size := range c.Sizes {
				v.Sizes = append(v.Sizes, p.whole(size))
			}
		case c.Retained:
			v.Symbol.Retained = true
		case c.Routine != "":
			v.Symbol.Routine = c.Routine
		case c.Chapters != nil:
			v.Symbol.Chapters = append(v.Symbol.Chapters, c.Chapters...)
		default:
			v.Symbol.High = c.High
			v.Symbol.Radix = p.whole(c.Radix)
		}
	}
}

func (p *parser) names(s *namesSyntax) (names []string) {
	for _, name := range s.Names {
		names = append(names, p.unquote(name.Text))
	}
	return names
}

func (p *parser) labelSymbol(s *namesSyntax) *Symbol {
	if s == nil {
		return nil
	}
	return &Symbol{Names: p.names(s)}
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
