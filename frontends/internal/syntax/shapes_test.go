package syntax

import (
	"reflect"
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2/lexer"
)

type sampleSum struct {
	Pos   lexer.Position
	Left  lexer.Token   `parser:"@Name '='"`
	Terms []*sampleTerm `parser:"@@+"`
	Tail  *sampleTail   `parser:"@@"`
}

type sampleTerm struct {
	Pos  lexer.Position
	Text string `parser:"@(('+' | '-') Name Name?)"`
}

type sampleTail struct {
	Pos   lexer.Position
	Marks []string `parser:"@'!'*"`
}

const (
	sampleName lexer.TokenType = iota + 1
	sampleSign
)

func sampleTokens(line int, text string) (tokens []lexer.Token) {
	for i, word := range strings.Fields(text) {
		t := lexer.Token{Type: sampleName, Value: word, Pos: lexer.Position{Filename: "f", Line: line, Column: 1 + 10*i}}
		if strings.Contains("=+-!", word) {
			t.Type = sampleSign
		}
		tokens = append(tokens, t)
	}
	return tokens
}

func TestShapesGiveWhatParticipleWould(t *testing.T) {
	g := NewGrammar[sampleSum](map[string]lexer.TokenType{"Name": sampleName}).WithFree(sampleName)
	for line, text := range []string{
		"x = + a - b c", "yy = + dd - e ff", "x = - a - b c", "x = + a ! !", "z = + q ! !", "x = + a\xff",
		"x =" + strings.Repeat(" + a", longestShape),
	} {
		tokens := sampleTokens(line+1, text)
		want, err := g.parse(tokens)
		got, mismatch := g.Parse(tokens)
		if err != nil || mismatch != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%q: got %+v, %v; want %+v, %v", text, got, mismatch, want, err)
		}
		// A front end may write in its tree, and the next statement must not see that.
		got.Terms[0].Text = "spoiled"
		clear(got.Tail.Marks)
	}
	if len(g.shapes.trees) != 3 {
		t.Errorf("%d shapes are kept, want 3", len(g.shapes.trees))
	}
}
