// Package syntax holds what the front ends share in reading a program.
//
// A front end cuts its tokens into statements and hands each to a [Grammar] by
// itself. So one mistake does not hide the next, and time stays linear in the
// length of the file. What it finds wrong goes into a [Report].
package syntax

import (
	"errors"
	"fmt"
	"io"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// At converts a position of participle's.
func At(p lexer.Position) ir.Pos { return ir.Pos{File: p.Filename, Line: p.Line, Col: p.Column} }

// End returns the position just after a token that lies on one line.
func End(t lexer.Token) lexer.Position {
	t.Pos.Offset += len(t.Value)
	t.Pos.Column += utf8.RuneCountInString(t.Value)
	return t.Pos
}

// A Grammar parses one statement into a T, whose tags give the rules.
type Grammar[T any] struct {
	parser func() *participle.Parser[T]
	shapes *shapes[T]
}

// NewGrammar returns a grammar over the named kinds of token; it is built when
// first used. It never backtracks, so that the token at which it fails is the
// one at fault: alternatives must differ in their first token, or start with a
// lookahead group.
func NewGrammar[T any](kinds map[string]lexer.TokenType, options ...participle.Option) Grammar[T] {
	return Grammar[T]{shapes: &shapes[T]{trees: map[string]*T{}}, parser: sync.OnceValue(func() *participle.Parser[T] {
		own := []participle.Option{participle.Lexer(symbols(kinds)), participle.UseLookahead(0)}
		return participle.MustBuild[T](append(own, options...)...)
	})}
}

// WithFree names the kinds of token, such as names and numbers, whose text no rule spells
// out. Statements that differ only in those are parsed once between them.
func (g Grammar[T]) WithFree(kinds ...lexer.TokenType) Grammar[T] {
	g.shapes = &shapes[T]{free: kinds, trees: map[string]*T{}}
	return g
}

// A Mismatch says where a statement leaves its grammar.
type Mismatch struct {
	Index int    // of the token at fault, or the number of tokens if there are too few
	Limit string // the complaint, if a limit was passed; otherwise the dialect words its own
}

// Pos returns the place of the token at fault, or else the end of the statement.
func (m *Mismatch) Pos(tokens []lexer.Token) lexer.Position {
	if m.Index < len(tokens) {
		return tokens[m.Index].Pos
	}
	return End(tokens[len(tokens)-1])
}

// Parse parses all the tokens, of which there must be at least one.
func (g Grammar[T]) Parse(tokens []lexer.Token) (*T, *Mismatch) {
	if len(tokens) > source.MaxSymbols {
		return nil, &Mismatch{source.MaxSymbols, fmt.Sprintf("a statement may have at most %d symbols; split this one", source.MaxSymbols)}
	}
	// participle recurses, so depth is bounded before it starts.
	if i := TooDeep(tokens, source.MaxNesting); i >= 0 {
		return nil, &Mismatch{i, fmt.Sprintf("at most %d parentheses may be open at once; work out the inner part first", source.MaxNesting)}
	}
	if tree := g.shapes.parse(tokens, g.parse); tree != nil {
		return tree, nil
	}
	tree, err := g.parse(tokens)
	if err != nil {
		return nil, mismatchOf(err, tokens)
	}
	return tree, nil
}

func (g Grammar[T]) parse(tokens []lexer.Token) (*T, error) {
	stream, err := lexer.Upgrade(&replay{tokens, End(tokens[len(tokens)-1])})
	if err != nil {
		return nil, err
	}
	return g.parser().ParseFromLexer(stream)
}

// mismatchOf finds the token at which participle failed.
func mismatchOf(err error, tokens []lexer.Token) *Mismatch {
	failure, placed := errors.AsType[participle.Error](err)
	if !placed {
		return &Mismatch{}
	}
	for i, t := range tokens {
		if t.Pos == failure.Position() {
			return &Mismatch{Index: i}
		}
	}
	return &Mismatch{Index: len(tokens)}
}

// TooDeep returns the index of the first parenthesis that makes more than limit
// open at once, or -1.
func TooDeep(tokens []lexer.Token, limit int) int {
	depth := 0
	for i, t := range tokens {
		switch t.Value {
		case "(":
			depth++
			if depth > limit {
				return i
			}
		case ")":
			depth = max(depth-1, 0)
		}
	}
	return -1
}

// symbols tells participle the kinds of token, and nothing else.
type symbols map[string]lexer.TokenType

func (s symbols) Symbols() map[string]lexer.TokenType { return s }

func (symbols) Lex(string, io.Reader) (lexer.Lexer, error) { return nil, errors.ErrUnsupported }

// replay is a lexer over tokens that are already cut.
type replay struct {
	tokens []lexer.Token
	end    lexer.Position
}

func (r *replay) Next() (lexer.Token, error) {
	if len(r.tokens) == 0 {
		return lexer.EOFToken(r.end), nil
	}
	t := r.tokens[0]
	r.tokens = r.tokens[1:]
	return t, nil
}
