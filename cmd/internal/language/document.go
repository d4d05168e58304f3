// Package language answers an editor's questions about a text in one of the dialects or in
// assembly: what is wrong with it, how to colour it, what a word means, where a name is used,
// and what might be typed next.
//
// It knows no protocol, and no one language: all its facts come from the records of the
// dialects and the machines. Its positions are those of the text as the editor holds it.
package language

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
)

// A Document is one state of a text. It never changes, so goroutines may share it.
type Document struct {
	name, languageID, text string

	language *language
	decoded  func() *decoded
	tokens   func() []Token
}

// A Token is that of a front end, with its place in the editor's text.
type Token struct {
	frontends.Token
	Range Range
}

// A Diagnostic is an error or a warning.
type Diagnostic struct {
	Range   Range
	Warning bool
	Message string
}

// Open takes a text to be in the language that the ending of its name says, or else its language
// id, or else its content. An id is "asm", or a dialect's name or ending, with or without "autocode-" before it.
func Open(name, languageID, text string) *Document {
	return open(name, languageID, text, identify(name, languageID, text))
}

// OpenAssembly takes a text to be in the assembly language of a machine.
func OpenAssembly(machine, text string) *Document {
	return open("", assemblyID, text, ofAssembly(machine))
}

func open(name, languageID, text string, l *language) *Document {
	d := &Document{name: name, languageID: languageID, text: text, language: l}
	d.decoded = sync.OnceValue(func() *decoded { return decode(name, text) })
	d.tokens = sync.OnceValue(d.scan)
	return d
}

// WithText returns the document after an edit. If that leaves it like no language, it keeps the one it had.
func (d *Document) WithText(text string) *Document {
	next := Open(d.name, d.languageID, text)
	if next.language.name == "" {
		next.language = d.language
	}
	return next
}

// Text returns the text as it was given.
func (d *Document) Text() string { return d.text }

// Tokens returns the pieces of the text that mean something, in order. Each lies on one line.
func (d *Document) Tokens() []Token { return d.tokens() }

func (d *Document) scan() (tokens []Token) {
	if d.language.scan == nil {
		return nil
	}
	text := d.decoded()
	for _, t := range d.language.scan(text.file) {
		tokens = append(tokens, Token{t, text.span(t.Line, t.Col, t.Len)})
	}
	return tokens
}

// tokenAt returns the wanted token that a position is in, or else the one that ends there, or nil.
func (d *Document) tokenAt(p Position, wanted func(Token) bool) *Token {
	tokens := d.Tokens()
	first, _ := slices.BinarySearchFunc(tokens, p, func(t Token, p Position) int { return t.Range.End.compare(p) })
	var found *Token
	for i := first; i < len(tokens) && tokens[i].Range.Start.compare(p) <= 0; i++ {
		if wanted(tokens[i]) {
			found = &tokens[i]
		}
	}
	return found
}

// Diagnostics returns what autocode check would say. It compiles the text, so it alone may be
// slow. If ctx ends first, the answer is worthless.
func (d *Document) Diagnostics(ctx context.Context) (all []Diagnostic) {
	said, err := d.language.check(ctx, autocode.File{Name: d.name, Data: []byte(d.text)})
	if refusal, ok := errors.AsType[autocode.Diagnostics](err); ok {
		said = refusal
	} else if err != nil {
		said = source.Refuse(d.name, "%v", err)
	}
	for _, s := range said {
		all = append(all, Diagnostic{Range: d.blame(s), Warning: s.Warning, Message: s.Message})
	}
	return all
}

// blame returns what to underline: the rest of a token, or a character, or a line.
// The first line stands for the whole file.
func (d *Document) blame(s source.Diagnostic) Range {
	text := d.decoded()
	if s.Pos.Line == 0 || s.Pos.Col == 0 {
		return text.span(s.Pos.Line, 1, len(d.text))
	}
	place := text.span(s.Pos.Line, s.Pos.Col, 1)
	t := d.tokenAt(place.Start, func(t Token) bool { return t.Range.End != place.Start })
	if t != nil {
		place.End = t.Range.End
	}
	return place
}
