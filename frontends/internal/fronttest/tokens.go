package fronttest

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/source"
)

// TokenProperties checks what a dialect's Tokens promises of any text. It tries every prefix of the
// vocabulary's programs, the programs of some annotated files, and seeded jumbles of words and junk.
func TokenProperties(t *testing.T, d *frontends.Dialect, annotated ...string) {
	pieces := strings.Split("0 1 7 99999999999999999999 a x n X . , ( ) = | / - ^ ² ⁻ # ; ' \" // /* é 𝑥 \t \f \r \x00 \xff \u0301", " ")
	pieces = append(pieces, " ", " ", "\n", "\n")
	for _, e := range d.Vocabulary().Entries {
		for end := range e.Program {
			CheckTokens(t, d, e.Program[:end])
		}
		CheckTokens(t, d, e.Program)
		pieces = append(pieces, e.Spellings()...)
		pieces = append(pieces, e.Example)
	}
	for _, path := range annotated {
		for _, text := range Programs(t, path) {
			CheckTokens(t, d, text)
		}
	}
	const jumbles, mostPieces = 500, 30
	random := rand.New(rand.NewPCG(1, 2))
	for range jumbles {
		var text strings.Builder
		for range random.IntN(mostPieces) {
			text.WriteString(pieces[random.IntN(len(pieces))])
		}
		CheckTokens(t, d, text.String())
	}
}

// CheckTokens returns the tokens of a text, having checked that they are in order, within their
// lines and clear of each other, and that their words are the vocabulary's.
func CheckTokens(t testing.TB, d *frontends.Dialect, text string) []frontends.Token {
	t.Helper()
	defer func() {
		if fault := recover(); fault != nil {
			t.Errorf("Tokens panics at %q", text)
			panic(fault)
		}
	}()
	file := &source.File{Text: text}
	tokens := d.Tokens(file)
	last := frontends.Token{Line: 1, Col: 1}
	for _, token := range tokens {
		follows := token.Line > last.Line || token.Line == last.Line && token.Col >= last.Col+last.Len
		width := utf8.RuneCountInString(file.Line(token.Line))
		fits := token.Col >= 1 && token.Len >= 1 && token.Col+token.Len-1 <= width
		known := slices.ContainsFunc(d.Vocabulary().Entries, func(e frontends.Entry) bool { return e.Word == token.Word })
		switch {
		case !follows:
			t.Fatalf("%+v does not follow %+v in %q", token, last, text)
		case !fits:
			t.Fatalf("%+v is not within its line in %q", token, text)
		case token.Word != "" && !known:
			t.Fatalf("%+v has a word that the vocabulary lacks, in %q", token, text)
		case token.Defines && token.Name == "":
			t.Fatalf("%+v defines no name in %q", token, text)
		}
		last = token
	}
	return tokens
}
