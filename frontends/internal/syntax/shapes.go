package syntax

import (
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"
)

// participle makes over a hundred allocations for a short statement, which would be nearly half
// of a long compilation. But x = y + 1 and a = b + 2 have one shape: they differ only in names
// and numbers, which no rule looks at. So a shape is parsed once, with blanks in place of
// those, and each statement gets a copy of that tree with the blanks filled in.

const (
	longestShape = 32   // tokens; a longer statement is unlikely to come again
	mostShapes   = 1000 // that are kept, since a server goes on for ever

	// blank is a byte that no text holds. In a tree, the next byte is the index of a token.
	blank = "\xff"
)

// shapes holds the trees of those that have been parsed. It is safe for concurrent use.
type shapes[T any] struct {
	free []lexer.TokenType // the kinds of token that become blanks

	lock  sync.Mutex
	trees map[string]*T
}

// parse returns nil if the statement is unsound, or has no shape.
func (s *shapes[T]) parse(tokens []lexer.Token, parse func([]lexer.Token) (*T, error)) *T {
	shape := s.shapeOf(tokens)
	if shape == "" {
		return nil
	}
	tree := s.find(shape)
	if tree == nil {
		var err error
		tree, err = parse(s.withBlanks(tokens))
		if err != nil {
			return nil
		}
		s.keep(shape, tree)
	}
	own := *tree
	filling(tokens).fill(reflect.ValueOf(&own).Elem())
	return &own
}

// shapeOf spells out all that the grammar can see of a statement. It returns "" for one that is not to be kept.
func (s *shapes[T]) shapeOf(tokens []lexer.Token) string {
	if len(tokens) > longestShape {
		return ""
	}
	shape := make([]byte, 0, 4*longestShape) // room enough for most
	for _, t := range tokens {
		if strings.Contains(t.Value, blank) {
			return ""
		}
		shape = append(shape, byte(t.Type))
		if !slices.Contains(s.free, t.Type) {
			shape = append(shape, t.Value...)
		}
		shape = append(shape, blank...)
	}
	return string(shape)
}

// withBlanks also puts each token on a line of its own, so that a position in the tree tells which it was.
func (s *shapes[T]) withBlanks(tokens []lexer.Token) []lexer.Token {
	tokens = slices.Clone(tokens)
	for i := range tokens {
		tokens[i].Pos = LineStart("", i+1)
		if slices.Contains(s.free, tokens[i].Type) {
			tokens[i].Value = blank + string(rune(i))
		}
	}
	return tokens
}

func (s *shapes[T]) find(shape string) *T {
	s.lock.Lock()
	defer s.lock.Unlock()
	return s.trees[shape]
}

func (s *shapes[T]) keep(shape string, tree *T) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if len(s.trees) == mostShapes {
		clear(s.trees)
	}
	s.trees[shape] = tree
}

// A filling is the statement whose names, numbers and positions go into a tree.
type filling []lexer.Token

// fill fills in a node, and gives it copies of all that it shares with the shape's tree.
func (f filling) fill(node reflect.Value) {
	switch node.Kind() {
	case reflect.String:
		node.SetString(f.text(node.String()))
	case reflect.Pointer:
		if !node.IsNil() {
			own := reflect.New(node.Type().Elem())
			own.Elem().Set(node.Elem())
			node.Set(own)
			f.fill(own.Elem())
		}
	case reflect.Slice:
		shared := node.Slice(0, node.Len())
		node.SetZero()
		node.Grow(shared.Len())
		node.SetLen(shared.Len())
		reflect.Copy(node, shared)
		for i := range node.Len() {
			f.fill(node.Index(i))
		}
	case reflect.Struct:
		f.fillStruct(node)
	}
}

func (f filling) fillStruct(node reflect.Value) {
	if node.Type() == reflect.TypeFor[lexer.Position]() {
		at := node.Addr().Interface().(*lexer.Position)
		*at = f.position(*at)
		return
	}
	for i := range node.NumField() {
		field := node.Field(i)
		if field.CanSet() && !field.IsZero() {
			f.fill(field)
		}
	}
}

func (f filling) text(withBlanks string) string {
	before, after, found := strings.Cut(withBlanks, blank)
	if !found {
		return before
	}
	return before + f[after[0]].Value + f.text(after[1:])
}

func (f filling) position(inShape lexer.Position) lexer.Position {
	t := f[inShape.Line-1]
	if inShape.Column > 1 {
		return End(t)
	}
	return t.Pos
}
