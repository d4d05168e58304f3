package mercury

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
)

var grammar = syntax.NewGrammar[line](tokenKinds).WithFree(letterToken, primedToken, indexToken, numberToken)

// A line is a statement or a directive, a label, or both.
type line struct {
	Pos   lexer.Position
	Label *number `parser:"((?= Number ')') @@ ')')?"`

	Assignment *assignment `parser:"( (?= Letter (?! '→') | Index (?! ')') | Primed | '?') @@"`
	Word       string      `parser:"| @('close' | 'repeat' | 'space' | 'newline' | 'end' | 'stop' | 'halt' | 'hoot' | 'up' | 'preserve' | 'restore' | 'rmp' | 'psa' | 'title' | 'caption' | 'doublelength' | 'quickie')"`
	Chapter    *number     `parser:"| 'chapter' @@"`
	Programme  *number     `parser:"| ('programme' | 'program') '-'? @@"`
	Variables  *number     `parser:"| 'variables' @@"`
	Group      *group      `parser:"| (?= Letter '→') @@"`
	Jump       *jump       `parser:"| 'jump' @@"`
	Transfer   *transfer   `parser:"| (?= 'across' | 'down') @@"`
	Call       *call       `parser:"| (?= Word | Operation) @@"`
	Link       *link       `parser:"| (?= '('? Index ')') @@"`
	Pairs      *pairs      `parser:"| (?= '(') @@"`
	Order      *order      `parser:"| (?= Number) @@ )?"`

	start   lexer.Position // after the label
	caption string         // the line that follows caption
	text    string         // as it was typed
	misread bool           // it has drawn a warning of how it is read
}

type number struct {
	Pos    lexer.Position
	Digits string `parser:"@Number"`
}

// a → 10
type group struct {
	Letter string  `parser:"@Letter '→'"`
	Last   *number `parser:"@@"`
}

// jump (n); jump 7; jump 7, x > y
type jump struct {
	Index    string      `parser:"( '(' @Index ')'"`
	Label    *number     `parser:"| @@"`
	X        *expression `parser:"  (',' @@"`
	Relation string      `parser:"   @('=' | '≠' | '>' | '≥' | '<' | '≤')"`
	Y        *expression `parser:"   @@)? )"`
}

// across 3/2; down 1/1 - 501
type transfer struct {
	Word      string  `parser:"@Word"`
	Label     *number `parser:"@@ '/'"`
	Chapter   *number `parser:"@@"`
	Programme *number `parser:"('-' @@)?"`
}

// print (x) 1, 6; φ6 (100) a1, 5; φ sin(x)
type call struct {
	Name lexer.Token   `parser:"@(Word | Operation | Function)"`
	Args []*expression `parser:"'(' @@ (',' @@)* ')'"`
	More []*expression `parser:"((?= Number | Index | Letter | Primed) @@ (',' @@)*)?"`
}

// n) = 3); (n) = m
type link struct {
	Index string  `parser:"'('? @Index ')' '='"`
	Label *number `parser:"( @@"`
	From  string  `parser:"| @Index ) ')'?"`
}

// (u, v) = (a, b) * (c, d)
type pairs struct {
	Target   *pair       `parser:"@@"`
	Sign     string      `parser:"@('=' | '≈')"`
	Function lexer.Token `parser:"@Function?"`
	X        *pair       `parser:"@@"`
	Operator string      `parser:"( @('+' | '-' | '*' | '/')"`
	Y        *pair       `parser:"  @@ )?"`
}

type pair struct {
	Pos     lexer.Position
	Number  *number       `parser:"  @@"`
	Double  []*expression `parser:"| '(' ( '(' @@ ',' @@ ')'"`
	Complex []*expression `parser:"      | @@ ',' @@ ) ')'"`
}

// 620, 27; 400 (x)
type order struct {
	Function *number     `parser:"@@"`
	Address  []string    `parser:"( ',' @'-'? @Number @'+'?"`
	Operand  *expression `parser:"| '(' @@ ')' )"`
}

// y = 2ax + b?; y = φ sin(x); i = p(q)r
type assignment struct {
	Before   bool        `parser:"@'?'?"`
	Target   *factor     `parser:"@@"`
	Sign     string      `parser:"@('=' | '≈')"`
	Function *call       `parser:"( (?= Function | Operation) @@"`
	Value    *expression `parser:"| @@"`
	Step     *expression `parser:"  ('(' @@ ')'"`
	Limit    *expression `parser:"   @@)? )"`
	After    bool        `parser:"@'?'?"`
}

type expression struct {
	Pos   lexer.Position
	Terms []*term `parser:"@@ ((?= '+' | '-') @@)*"`
}

type term struct {
	Sign    string    `parser:"@('+' | '-')?"`
	Factors []*factor `parser:"@@+"`
	Divisor *factor   `parser:"('/' @@)?"`
}

type factor struct {
	Pos    lexer.Position
	Letter string  `parser:"  @Letter"`
	Suffix *suffix `parser:"  @@?"`
	Number string  `parser:"| @Number"`
	Index  string  `parser:"| @Index"`
	Primed string  `parser:"| @Primed"`
}

type suffix struct {
	Number   *number     `parser:"  @@"`
	Index    string      `parser:"| @Index"`
	Compound *expression `parser:"| '(' @@ ')'"`
}

// forms shows, for error messages, the statement that each word starts.
var forms = map[string]string{
	"across": "across 3/2", "down": "down 3/2", "chapter": "chapter 1", "check": "check (x, y, e, 3)",
	"intstep": "int step (10)", "jump": "jump 7, or jump 7, x > y, or jump (n)", "print": "print (x) m, n",
	"programme": "programme -501", "program": "programme -501", "read": "read (x)", "variables": "variables 1",
}

var (
	buriedFunction = lazy.Pattern(`(` + functionName + `)\(`)
	leadingLetters = lazy.Pattern(`^[a-z]*`)
)

// blame returns the token at fault in a mismatch. The grammar takes y = 2(a + b)
// for a cycle that lacks its limit, but the fault is the bracket.
func blame(tokens []lexer.Token, at int) int {
	sign := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Value == "=" || t.Value == "≈" })
	if at < len(tokens) || sign < 1 || endsInBareIndex(tokens[:sign]) {
		return at
	}
	takeBrackets := []lexer.TokenType{letterToken, functionToken, operationToken}
	for i := sign + 2; i < len(tokens); i++ {
		if tokens[i].Value == "(" && !slices.Contains(takeBrackets, tokens[i-1].Type) {
			return i
		}
	}
	return at
}

// endsInBareIndex reports whether the last token is an index, and not the suffix of a letter.
func endsInBareIndex(tokens []lexer.Token) bool {
	last := len(tokens) - 1
	afterLetter := last > 0 && tokens[last-1].Type == letterToken
	return tokens[last].Type == indexToken && !afterLetter
}

// startsWithLabel reports whether the first two tokens are like 7).
func startsWithLabel(tokens []lexer.Token) bool {
	return len(tokens) >= 2 && tokens[0].Type == numberToken && tokens[1].Value == ")"
}

// complaint words a mismatch at a token, which may be one past the last.
func complaint(tokens []lexer.Token, at int) string {
	var text strings.Builder
	statement := tokens
	if len(tokens) > 2 && startsWithLabel(tokens) {
		statement = tokens[2:]
	}
	for _, t := range statement {
		text.WriteString(t.Value)
	}
	first := statement[0]
	what := "the statement ends too soon"
	if at < len(tokens) {
		what = "unexpected " + tokens[at].Value
	}
	has := func(value string) bool { return at < len(tokens) && tokens[at].Value == value }
	afterBracket := at > 0 && tokens[at-1].Value == ")"
	start := leadingLetters().FindString(text.String())
	switch {
	case at == len(tokens) && syntax.Count(statement, "(") > syntax.Count(statement, ")"):
		return what + "; a bracket is still open, so add its )"
	case first.Type == wordToken && forms[first.Value] != "":
		return what + "; the form is " + forms[first.Value]
	case first.Type == wordToken:
		return what + "; " + first.Value + " stands alone on its line"
	case !strings.ContainsAny(text.String(), "=≈") && len(start) > 2:
		if near := syntax.Nearest(start, words); near != "" {
			return "there is no statement " + start + "; did you mean " + near + "?"
		}
		return "there is no statement " + syntax.Excerpt(start) + "; an assignment needs its =, and a note goes after //"
	case has("*"):
		return "write the factors of a product side by side, with numbers and indices first, as in 2nab"
	case buriedFunction().MatchString(text.String()) && at < len(tokens):
		return wholeSide
	case has("("), afterBracket && syntax.Count(tokens, ",") == 0:
		return what + "; brackets hold only a suffix, so multiply out, or work out the sum in a statement of its own"
	case at > 1 && tokens[at-2].Value == "/", has("/"):
		return what + "; one factor follows a solidus, and ends the term; for more, write y = φ divide (a, bc)"
	case has(","):
		return what + "; there is one statement to a line, and constants have no exponent"
	case at == len(tokens):
		return what + "; finish it on this line, as in y = 2a + b"
	}
	return what + "; an assignment is like y = 2a + b, with one letter to a name"
}
