package machines

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/autocode/autocode/machines/internal/operand"
)

// A Token is a piece of assembly text, as an editor needs to know it. It lies on one line.
type Token struct {
	Line, Col int // counted from 1, Col in characters
	Len       int // in characters
	Kind      TokenKind

	Word    string // that of its entry in the machine's card, if it has one
	Name    string // of a label
	Defines bool   // the label is given its value here
}

// A TokenKind says how a token is coloured.
type TokenKind int

// The kinds of token.
const (
	KeywordToken TokenKind = iota // an order, a directive, or a name that the notation reserves
	OperatorToken
	NumberToken
	TextToken
	CommentToken
	LabelToken // or a name that is defined with =
)

// Tokens takes assembly text apart as the assembler does. The text may be unfinished, or not assembly at all.
func (m *Model) Tokens(text string) []Token {
	if rest, marked := strings.CutPrefix(text, "\uFEFF"); marked {
		text = " " + rest
	}
	t := tokenizer{model: m, words: map[string]string{}}
	if m.Card != nil {
		for _, e := range m.Card().Entries {
			for _, spelling := range e.Spellings() {
				t.words[strings.ToLower(spelling)] = e.Word
			}
		}
	}
	lines := strings.Split(text, "\n")
	if m.WrittenTokens != nil {
		t.tokens = m.WrittenTokens(text)
		blankOut(lines, t.tokens)
	}
	for i, line := range lines {
		t.line, t.col, t.rest = i+1, 1, line
		t.scanLine()
	}
	slices.SortStableFunc(t.tokens, func(a, b Token) int { return cmp.Or(a.Line-b.Line, a.Col-b.Col) })
	return t.tokens
}

// blankOut puts spaces in place of tokens, which are in order.
func blankOut(lines []string, tokens []Token) {
	for len(tokens) > 0 {
		number := tokens[0].Line
		line := []rune(lines[number-1])
		for ; len(tokens) > 0 && tokens[0].Line == number; tokens = tokens[1:] {
			for i := range tokens[0].Len {
				line[tokens[0].Col-1+i] = ' '
			}
		}
		lines[number-1] = string(line)
	}
}

type tokenizer struct {
	model  *Model
	words  map[string]string // of the card, by their spellings in small letters
	tokens []Token

	line, col int
	rest      string // of the line, from col on
}

// take makes a token of a piece of text, which is next but for spaces.
func (t *tokenizer) take(piece string, token Token) {
	if piece == "" {
		return
	}
	spaces, rest, _ := strings.Cut(t.rest, piece)
	token.Line = t.line
	token.Col = t.col + utf8.RuneCountInString(spaces)
	token.Len = utf8.RuneCountInString(piece)
	t.tokens = append(t.tokens, token)
	t.col = token.Col + token.Len
	t.rest = rest
}

// scanLine follows assembler.scan.
func (t *tokenizer) scanLine() {
	labels, item := t.model.Labels(t.model.StripComment(t.rest))
	for _, label := range labels {
		t.take(label, Token{Kind: LabelToken, Name: label, Defines: true})
		t.take(":", Token{Kind: OperatorToken})
	}
	name, value, isDefinition := operand.Definition(item)
	switch {
	case isDefinition:
		t.take(name, Token{Kind: LabelToken, Name: name, Defines: true})
		t.take("=", Token{Kind: OperatorToken, Word: t.words["="]})
		t.operands(value)
	case strings.HasPrefix(item, "."):
		t.directive(item)
	case t.model.Mnemonic != nil:
		mnemonic, word := t.model.Mnemonic(item)
		t.take(mnemonic, Token{Kind: KeywordToken, Word: word})
		t.operands(item[len(mnemonic):])
	default:
		t.item(item)
	}
	t.take(strings.TrimSpace(t.rest), Token{Kind: CommentToken})
}

func (t *tokenizer) directive(item string) {
	name, rest := operand.Name(item[1:])
	t.take("."+name, Token{Kind: KeywordToken, Word: t.words["."+name]})
	switch name {
	case "title", "data", "section", "machine":
		t.take(strings.TrimSpace(rest), Token{Kind: TextToken})
	default:
		t.operands(rest)
	}
}

// item takes an order or a number.
func (t *tokenizer) item(item string) {
	first, _ := operand.Term(item)
	letters := strings.TrimRight(first, "0123456789") // an address may be joined to its order, as in ca040
	for _, order := range []string{first, letters} {
		if word := t.words[strings.ToLower(order)]; word != "" {
			t.take(order, Token{Kind: KeywordToken, Word: word})
			t.operands(item[len(order):])
			return
		}
	}
	if t.isBuiltIn(first, first) {
		t.take(first, Token{Kind: NumberToken}) // such as p10
		item = item[len(first):]
	}
	t.operands(item)
}

// isBuiltIn reports whether the notation itself gives a name its meaning in an item.
func (t *tokenizer) isBuiltIn(name, item string) bool {
	m := t.model
	if name == "" || m.Reserved == nil || m.Reserved(name) == "" {
		return false
	}
	_, err := m.Encode(item, func(string) (int, bool) { return 0, false })
	return err == nil
}

func (t *tokenizer) operands(text string) {
	for {
		text = strings.TrimLeftFunc(text, unicode.IsSpace)
		piece, _ := operand.Term(text)
		name, _ := operand.Name(piece)
		switch {
		case text == "":
			return
		case piece == "":
			_, size := utf8.DecodeRuneInString(text)
			piece = text[:size]
			t.take(piece, Token{Kind: OperatorToken})
		case name == "":
			t.take(piece, Token{Kind: NumberToken})
		case t.isBuiltIn(name, "+"+name):
			t.take(piece, Token{Kind: KeywordToken}) // a register
		default:
			t.take(piece, Token{Kind: LabelToken, Name: name})
		}
		text = text[len(piece):]
	}
}
