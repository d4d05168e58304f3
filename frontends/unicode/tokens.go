package unicode

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
)

// This file cuts a tape into tokens for an editor, with the compiler's own cutter and scanner.
// roles.go says what each name and number in a sentence stands for.

// A piece is a token of the scanner's, with what an editor is told of it.
type piece struct {
	lexer.Token
	typed text
	depth int // of the brackets around it
	shown frontends.Token

	bracket *piece // that opens a name's subscripts, arguments or operands
}

// An outline gathers the tokens of a tape.
type outline struct {
	compilation // whose complaints are not wanted
	tokens      []frontends.Token
	pieces      []*piece // of the sentences, which wait until every name is known

	unit    string // the subprogram that is being read, or "" in the program
	started bool   // its START has been passed
	own     map[scopedName]bool
	subs    map[string]bool
}

// A scopedName is a name that belongs to the program, a subprogram or a defining equation.
type scopedName struct{ scope, name string }

func editorTokens(f *source.File) []frontends.Token {
	o := &outline{own: map[scopedName]bool{}, subs: map[string]bool{}}
	o.betweenSentences = o.showPunctuation
	o.readLines(o.cut(f))
	for _, p := range o.pieces {
		o.resolve(p)
		o.show(p.typed, p.shown)
	}
	slices.SortFunc(o.tokens, func(a, b frontends.Token) int { return cmp.Or(a.Line-b.Line, a.Col-b.Col) })
	return o.tokens
}

// show adds a token for each line of a text.
func (o *outline) show(t text, token frontends.Token) {
	start := 0
	for row := range strings.Lines(t.string) {
		part := t.slice(start, start+len(row)).trimmed()
		start += len(row)
		if part.string != "" {
			token.Line, token.Col = part.start().Line, part.start().Column
			token.Len = utf8.RuneCountInString(part.string)
			o.tokens = append(o.tokens, token)
		}
	}
}

func (o *outline) showPunctuation(t text) {
	if t.string == "." {
		o.show(t, frontends.Token{Kind: frontends.Operator, Word: "."})
	} else {
		o.show(t, frontends.Token{Kind: frontends.Comment, Word: "(comment)"})
	}
}

func (o *outline) readLines(lines []*line) {
	heading := slices.IndexFunc(lines, isHeading)
	onTape := len(upToEnd(lines))
	inTitle := false
	for i, l := range lines {
		inTitle = inTitle && mayBeTitle(l)
		number := frontends.Token{Line: l.numberAt.Line, Col: l.numberAt.Column, Len: l.numberSize, Kind: frontends.Comment}
		if inTitle || i >= onTape {
			o.show(l.text, frontends.Token{Kind: frontends.Comment})
		} else {
			o.readSentence(l)
			number.Kind, number.Defines = frontends.Label, true
			number.Name, number.Scope = spoken(l.number), o.unit
		}
		if l.hasOwnNumber() {
			o.tokens = append(o.tokens, number)
		}
		inTitle = inTitle || i == heading
	}
}

func (o *outline) readSentence(l *line) {
	pieces := o.scanAll(l.text)
	for i := range pieces {
		pieces[i].shown = appearance(pieces, i)
	}
	if len(pieces) > 0 {
		o.assignRoles(pieces)
	}
	for _, p := range pieces {
		p.shown.Scope = cmp.Or(p.shown.Scope, o.unit)
	}
	o.pieces = append(o.pieces, pieces...)
}

// scanAll is like scan, but goes on past what is wrong.
func (c *compilation) scanAll(t text) (pieces wording) {
	s := &scanner{compilation: c, sentence: t, rest: t, quoting: holdsText(t.string)}
	for s.rest.string != "" {
		before, count, depth := s.rest, len(s.tokens), len(s.awaited)
		switch {
		case s.next():
		case before.string[0] == '(': // a text that is not closed yet
			s.add(textToken, before.string, len(before.string))
		default:
			_, size := utf8.DecodeRuneInString(before.string)
			s.rest = before.from(size).trimmed()
			continue
		}
		p := &piece{Token: s.tokens[count], depth: min(depth, len(s.awaited))}
		p.typed = before.slice(0, len(before.string)-len(s.rest.string)).trimmed()
		pieces = append(pieces, p)
	}
	return pieces
}

// A wording is the pieces of one sentence.
type wording []*piece

// at returns piece i, or an empty one if there is none.
func (w wording) at(i int) *piece {
	if i < 0 || i >= len(w) {
		return &piece{}
	}
	return w[i]
}

// appearance returns what can be told of piece i from its neighbours alone.
func appearance(w wording, i int) frontends.Token {
	p, before := w[i], w.at(i-1)
	switch {
	case w[0].Value == "END" && (p.Value == "OF" || p.Value == "TAPE"):
		return frontends.Token{Kind: frontends.Keyword, Word: "END OF TAPE"}
	case before.Value == "UNICODE" && p.Value == "PROGRAM":
		return frontends.Token{Kind: frontends.Keyword, Word: "UNICODE PROGRAM"}
	case p.Type == numberToken && slices.Contains(beforeLineNumber, before.Value):
		return labelFor(p)
	}
	switch p.Type {
	case wordToken:
		return frontends.Token{Kind: frontends.Keyword, Word: entryWords()[p.Value]}
	case functionToken:
		return frontends.Token{Kind: frontends.Function, Word: p.Value}
	case nameToken:
		return frontends.Token{Kind: frontends.Variable, Name: p.Value}
	case numberToken:
		return frontends.Token{Kind: frontends.Number}
	case raisedToken:
		return frontends.Token{Kind: frontends.Number, Word: "²"}
	case titleToken:
		return frontends.Token{Kind: frontends.Text, Word: "((title))"}
	case textToken:
		return frontends.Token{Kind: frontends.Text}
	default:
		return frontends.Token{Kind: frontends.Operator, Word: signWord(w, i)}
	}
}

func labelFor(p *piece) frontends.Token {
	return frontends.Token{Kind: frontends.Label, Name: spoken(canonical(p.Value))}
}

// signWord returns the entry for the sign at i, which may be half of a relation.
func signWord(w wording, i int) string {
	p, before, after := w[i], w.at(i-1), w.at(i+1)
	switch {
	case p.Value == "=" && slices.Contains([]string{"<", ">", "NOT"}, before.Value):
		return entryWords()[before.Value+"="]
	case after.Value == "=" && (p.Value == "<" || p.Value == ">"):
		return entryWords()[p.Value+"="]
	}
	return cmp.Or(entryWords()[p.typed.string], entryWords()[p.Value])
}
