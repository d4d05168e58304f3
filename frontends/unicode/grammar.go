package unicode

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

var grammar = syntax.NewGrammar[sentence](tokenKinds).WithFree(nameToken, numberToken)

// A sentence is one of those in appendix A.
type sentence struct {
	Pos       lexer.Position
	Equation  *equation      `parser:"  @@"`
	Word      string         `parser:"| @('START' | 'STOP' | 'EXIT')"`
	Dimension []*reference   `parser:"| 'DIMENSION' @@ (',' @@)*"`
	Replace   []*replacement `parser:"| 'REPLACE' @@ ('AND' @@)*"`
	Compute   []*reference   `parser:"| 'COMPUTE' @@ ('AND' @@)*"`
	Vary      *vary          `parser:"| 'VARY' @@"`
	If        *condition     `parser:"| ( 'IF' @@ ','?"`
	Jump      *number        `parser:"    'JUMP' 'TO' 'SENTENCE'? @@ | 'JUMP' 'TO' 'SENTENCE'? @@ )"`
	Resume    *number        `parser:"| 'RESUME' 'SENTENCE'? @@"`
	Write     []*item        `parser:"| ('WRITE' | 'LIST') @@ ((?= ',' | Title | Text | 'TAPE') ','? @@)*"`
	Type      []*reference   `parser:"| 'TYPE' ( '(' @@ (',' @@)* ')' | @@ (',' @@)* )"`
	Print     lexer.Token    `parser:"| 'PRINT' @Text"`
	Sub       *reference     `parser:"| 'SUB' @@"`
	Result    *reference     `parser:"| 'RESULT' @@"`

	order *order // in machine language, which has a grammar of its own
}

type number struct {
	Pos    lexer.Position
	Digits string `parser:"@Number"`
}

type equation struct {
	Left  *reference  `parser:"@@ '='"`
	Right *expression `parser:"@@"`
}

// X AND Y BY a
type replacement struct {
	Targets []*reference `parser:"@@ ('AND' @@)*"`
	Value   *expression  `parser:"'BY' @@"`
}

type vary struct {
	Modify []*modify `parser:"@@ (('WITH' | 'AND') @@)*"`
	First  *number   `parser:"('SENTENCE' | 'SENTENCES') @@"`
	Last   *number   `parser:"('THRU' @@)?"`
	Jump   *number   `parser:"('THEN' ( 'JUMP' 'TO' 'SENTENCE'? @@"`
	Resume *number   `parser:"        | 'RESUME' 'SENTENCE'? @@ ))?"`
}

// X p(q)r, or X r, s, t
type modify struct {
	Name  lexer.Token `parser:"@Name"`
	First *value      `parser:"@@"`
	Step  *value      `parser:"( '(' @@ ')'"`
	Limit *value      `parser:"  @@"`
	Rest  []*value    `parser:"| (',' @@?)+ )?"`
}

type value struct {
	Sign   string      `parser:"@('+' | '-')?"`
	Number *number     `parser:"( @@"`
	Name   lexer.Token `parser:"| @Name )"`
}

type condition struct {
	X        *expression `parser:"@@"`
	Relation string      `parser:"@('NOT' '=' | '=' | '<' '='? | '>' '='?)"`
	Y        *expression `parser:"@@"`
}

// An item is a part of a WRITE.
type item struct {
	Pos      lexer.Position
	Variable *reference  `parser:"  @@"`
	Title    lexer.Token `parser:"| @Title"`
	Heading  lexer.Token `parser:"| @Text"`
	Tape     *number     `parser:"| 'TAPE' @@"`
}

// The hierarchy of operations (chapter II), from the loosest.
type expression struct {
	Pos   lexer.Position
	First *term    `parser:"@@"`
	Signs []string `parser:"( @('+' | '-')"`
	Rest  []*term  `parser:"  @@ )*"`
}

type term struct {
	First *factor   `parser:"@@"`
	Signs []string  `parser:"( @('*' | '/')"`
	Rest  []*factor `parser:"  @@ )*"`
}

// Each prefix applies to all that follows it, so SIN X² is the sine of the square.
type factor struct {
	Prefixes  []string    `parser:"@('+' | '-' | Function)*"`
	Base      *primary    `parser:"@@"`
	Exponents []*exponent `parser:"@@*"`
}

type exponent struct {
	Raised   lexer.Token `parser:"  @Raised"`
	Prefixes []string    `parser:"| ('^' | 'POW') @('+' | '-' | Function)*"`
	Value    *primary    `parser:"  @@"`
}

type primary struct {
	Reference *reference  `parser:"  @@"`
	Number    *number     `parser:"| @@"`
	Group     *expression `parser:"| '(' @@ ')'"`
	Absolute  *expression `parser:"| '|' @@ '|'"`
}

// A reference is a variable, with any subscripts or arguments, or a pseudo operation.
type reference struct {
	Pos  lexer.Position
	Name string        `parser:"@Name"`
	Args []*expression `parser:"('(' @@ ((?! ',' ')') ',' @@)* ','? ')')?"` // chapter II prints Y(I,J,)
}

// forms shows, for error messages, the sentence that each word starts.
var forms = map[string]string{
	"DIMENSION": "DIMENSION Z(10,8), G(5)", "REPLACE": "REPLACE X BY a AND Y BY b", "COMPUTE": "COMPUTE X AND Y(I)",
	"VARY": "VARY X p(q)r SENTENCES k THRU m, or VARY X r, s, t SENTENCE k, in which each value is one constant or variable, and nothing has a subscript",
	"IF":   "IF X < Y, JUMP TO SENTENCE k", "JUMP": "JUMP TO SENTENCE k", "RESUME": "RESUME k",
	"WRITE": "WRITE X, Y, ((title)) (heading) (heading), TAPE 3", "LIST": "LIST X, Y, TAPE 3, ((title)), (heading)",
	"TYPE": "TYPE (X, A(I,J))", "PRINT": "PRINT (text)", "SUB": "SUB DOT (G(J), H(J), N)", "RESULT": "RESULT R",
	"END": "END OF TAPE", "UNICODE": "UNICODE PROGRAM, on the first line only",
	"START": "START", "STOP": "STOP", "EXIT": "EXIT",
}

// parse returns nil if it has reported an error.
func (c *compilation) parse(l *line) *sentence {
	if l.string == "" {
		c.damage(l.start(), "this line number has no sentence")
		return nil
	}
	tokens := c.scan(l.text)
	if tokens == nil {
		return nil
	}
	if isOrder(tokens) {
		c.noteMachineLanguage(l.start())
		return c.parseOrder(tokens)
	}
	s, mismatch := grammar.Parse(tokens)
	if mismatch == nil {
		p := phrase{l.text, tokens}
		c.checkPeriodForms(p)
		c.checkReadings(p)
		return s
	}
	at, message := l.end(), mismatch.Limit
	if mismatch.Index < len(tokens) {
		at = tokens[mismatch.Index].Pos
	}
	if message == "" {
		message = complaint(tokens, mismatch.Index)
	}
	c.damage(at, "%s", message)
	return nil
}

// parsed returns the sentence that a text is, or nil. It reports nothing.
func parsed(t text) *sentence { return new(compilation).parse(&line{text: t}) }

// complaint words a mismatch at a token, which may be one past the last.
func complaint(tokens []lexer.Token, at int) string {
	first := tokens[0]
	what := "the sentence ends too soon"
	if at < len(tokens) {
		what = "unexpected " + syntax.Excerpt(tokens[at].Value)
	}
	count := func(value string) int { return syntax.Count(tokens, value) }
	isAt := func(i int, value string) bool { return 0 <= i && i < len(tokens) && tokens[i].Value == value }
	reserved := first.Type == wordToken || first.Type == functionToken
	switch {
	case reserved && isAt(1, "="):
		return first.Value + " is a word of the language, so it cannot name a variable"
	case correction().MatchString(first.Value) && first.Type == wordToken:
		return first.Value + " belongs on a correction tape; give that with --corrections"
	case isOtherFunction(tokens, at-1):
		return noSuchFunction(tokens[at-1].Value)
	case count("(") != count(")"):
		return what + "; the parentheses do not match"
	case forms[first.Value] != "":
		return what + "; the form is " + forms[first.Value]
	case count("=") == 0 && syntax.Nearest(first.Value, openingWords) != "":
		return "no sentence starts with " + first.Value + "; did you mean " + syntax.Nearest(first.Value, openingWords) + "?"
	case count("=") == 0:
		return "this is neither an equation nor one of " + strings.Join(sentenceWords, ", ") + "; " + commentForm
	case count("=") > 1:
		return what + "; is a period missing between two equations?"
	case at == 1 && first.Type == nameToken && tokens[1].Type == nameToken:
		return "a name has no spaces, and no word goes before an equation; write " + first.Value + tokens[1].Value + " = or " + tokens[1].Value + " ="
	case at == 0 || at < slices.IndexFunc(tokens, isEquals):
		return what + "; the left of an equation is one variable, as in X = 1 or A(I) = 1"
	case 1 < at && at < len(tokens) && startsOperand(tokens[at]):
		return what + "; an operation is missing before it, such as *"
	case at < len(tokens) && tokens[at].Type == wordToken:
		return what + ", which is a word of the language; give a variable another name, or end the sentence before it with a period"
	case awaitsOperand(tokens[at-1]):
		return what + "; a number or a variable is missing"
	}
	return what + "; an equation is one variable, =, and one expression"
}

func awaitsOperand(t lexer.Token) bool {
	isOperation := t.Type == signToken && t.Value != ")"
	return isOperation || t.Type == functionToken
}

func isEquals(t lexer.Token) bool { return t.Value == "=" }

func startsOperand(t lexer.Token) bool {
	switch t.Type {
	case nameToken, numberToken, functionToken:
		return true
	}
	return t.Value == "("
}
