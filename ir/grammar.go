package ir

import (
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// lineParser reads one line. The grammar never backtracks, so its time is linear.
var lineParser = sync.OnceValue(func() *participle.Parser[lineSyntax] {
	return participle.MustBuild[lineSyntax](participle.Lexer(lexicon{}), participle.UseLookahead(0))
})

// forms shows, for error messages, the line that each keyword starts.
var forms = map[string]string{
	"ir":         "ir 1",
	"file":       `file "NAME"`,
	"postmortem": "postmortem ROUTINE",
	"machine":    `machine "NAME"`,
	"data":       `data "TEXT"`,
	"chapter":    "chapter LABEL",
	"rounded":    "rounded VARIABLE = X",
	"code":       `code "ORDER", followed by a comma and a variable or constant, by goto LABEL, or by nothing`,
	"var":        "var NAME[FIRST..LAST] TYPE = VALUE, ...; the bounds and values may be left out, and a TYPE is real, char or int MIN..MAX",
	"primitive":  "primitive NAME(NAME TYPE, ...) TYPE",
	"routine":    "routine NAME(NAME TYPE, ...) TYPE",
	"local":      "local NAME TYPE",
	"end":        "end",
	"goto":       "goto LABEL",
	"if":         "if X < Y goto LABEL",
	"switch":     "switch N: VALUE LABEL, ...",
	"do":         "do ROUTINE(X, ...)",
	"return":     "return X",
	"stop":       "stop",
	"fault":      "fault CAUSE",
	"text":       `text "TEXT"`,
	"print":      "print ROUTINE(X, ...)",
	"loop":       "loop NAME: VARIABLE from X by Y to Z, ...",
	"repeat":     "repeat NAME",
	"step":       "step VARIABLE by VARIABLE",
	"rate":       "rate VARIABLE = X",
	"advance":    "advance",
	"mark":       "mark NUMBER",
}

// The commonest lines come first, because the alternatives are tried in turn.
type lineSyntax struct {
	Assign     *assignSyntax  `parser:"( @@"`
	Label      *labelSyntax   `parser:"| @@"`
	If         *ifSyntax      `parser:"| 'if' @@"`
	Local      *typedSyntax   `parser:"| 'local' @@"`
	Do         *callSyntax    `parser:"| 'do' @@"`
	Return     *exprSyntax    `parser:"| 'return' @@?"`
	Goto       string         `parser:"| 'goto' @(Name | Int)"`
	Bare       bool           `parser:"| @('end' | 'stop' | 'advance')"`
	Routine    *routineSyntax `parser:"| ('routine' | 'primitive') @@"`
	Var        *varSyntax     `parser:"| 'var' @@"`
	Quoted     lexer.Token    `parser:"| ('text' | 'file' | 'machine' | 'data') @String"`
	Number     lexer.Token    `parser:"| ('mark' | 'ir') @Int"`
	Fault      lexer.Token    `parser:"| 'fault' @Name"`
	Print      *callSyntax    `parser:"| 'print' @@"`
	Switch     *switchSyntax  `parser:"| 'switch' @@"`
	Loop       *loopSyntax    `parser:"| 'loop' @@"`
	Repeat     string         `parser:"| 'repeat' @(Name | Int)"`
	Step       *stepSyntax    `parser:"| 'step' @@"`
	Rate       *assignSyntax  `parser:"| 'rate' @@"`
	Rounded    *assignSyntax  `parser:"| 'rounded' @@"`
	Chapter    *chapterSyntax `parser:"| 'chapter' @@"`
	Code       *codeSyntax    `parser:"| 'code' @@"`
	PostMortem string         `parser:"| 'postmortem' @Name )"`
	Source     *sourceSyntax  `parser:"('@' @@)?"`
}

type labelSyntax struct {
	Name  string       `parser:"@Label ':'"`
	Names *namesSyntax `parser:"@@?"`
}

type chapterSyntax struct {
	Name  string       `parser:"@(Name | Int)"`
	Names *namesSyntax `parser:"@@?"`
}

type sourceSyntax struct {
	Line lexer.Token `parser:"@Int ':'"`
	Col  lexer.Token `parser:"@Int"`
}

type varSyntax struct {
	Name    lexer.Token     `parser:"@Name"`
	Bounds  *rangeSyntax    `parser:"('[' @@ ']')?"`
	Type    typeSyntax      `parser:"@@"`
	Sparse  bool            `parser:"@'sparse'?"`
	Drum    *drumSyntax     `parser:"@@?"`
	In      lexer.Token     `parser:"('in' @Name"`
	Offset  literalSyntax   `parser:"  '[' @@ ']')?"`
	Place   lexer.Token     `parser:"('at' @String)?"`
	Clauses []clauseSyntax  `parser:"@@*"`
	Init    []literalSyntax `parser:"('=' @@ (',' @@)*)?"`
}

type drumSyntax struct {
	Place   string `parser:"'drum' ( 'by' @Name"`
	Crowded string `parser:"         ('or' @Name)? )?"`
}

type codeSyntax struct {
	Order  lexer.Token    `parser:"@String"`
	First  *addressSyntax `parser:"@@?"`
	Second *addressSyntax `parser:"@@?"`
}

type addressSyntax struct {
	Operand *exprSyntax `parser:"  ',' @@"`
	Label   string      `parser:"| 'goto' @(Name | Int)"`
}

type routineSyntax struct {
	Name   lexer.Token   `parser:"@Name"`
	Params []typedSyntax `parser:"'(' (@@ (',' @@)*)? ')'"`
	Result *typeSyntax   `parser:"@@?"`

	Attributes []Attribute `parser:"('is' @Name (',' @Name)*)?"`
}

type typedSyntax struct {
	Name     lexer.Token    `parser:"@Name"`
	Type     typeSyntax     `parser:"@@"`
	Extended bool           `parser:"@'extended'?"`
	Clauses  []clauseSyntax `parser:"@@*"`
}

type typeSyntax struct {
	Word  string       `parser:"  @('real' | 'char')"`
	Range *rangeSyntax `parser:"| 'int' @@"`
}

type rangeSyntax struct {
	Min literalSyntax `parser:"@@ '..'"`
	Max literalSyntax `parser:"@@"`
}

type literalSyntax struct {
	Minus bool        `parser:"@'-'?"`
	Value lexer.Token `parser:"@(Real | Int | Char)"`
}

type assignSyntax struct {
	Name  lexer.Token `parser:"@Name"`
	Index *exprSyntax `parser:"('[' @@ ']')?"`
	Value *exprSyntax `parser:"'=' @@"`
}

type ifSyntax struct {
	X     *exprSyntax `parser:"@@"`
	Rel   string      `parser:"@Relation"`
	Y     *exprSyntax `parser:"@@"`
	Label string      `parser:"'goto' @(Name | Int)"`
}

type switchSyntax struct {
	X     *exprSyntax  `parser:"@@ ':'"`
	Cases []caseSyntax `parser:"(@@ (',' @@)*)?"`
}

type caseSyntax struct {
	Value literalSyntax `parser:"@@"`
	Label string        `parser:"@(Name | Int)"`
}

type callSyntax struct {
	Name lexer.Token   `parser:"@Name"`
	Args []*exprSyntax `parser:"'(' (@@ (',' @@)*)? ')'"`
}

type loopSyntax struct {
	Name     string          `parser:"@(Name | Int) ':'"`
	Counters []counterSyntax `parser:"@@ (',' @@)*"`
}

type counterSyntax struct {
	Name  lexer.Token `parser:"@Name"`
	From  *exprSyntax `parser:"'from' @@"`
	By    *exprSyntax `parser:"'by' @@"`
	To    *exprSyntax `parser:"'to' @@"`
	Exact bool        `parser:"@'exact'?"`
}

type stepSyntax struct {
	T lexer.Token `parser:"@Name"`
	H lexer.Token `parser:"'by' @Name"`
}

// An exprSyntax is flat, and gets its precedence later. So only brackets, which
// the scanner counts, make the grammar recurse.
type exprSyntax struct {
	First     *operandSyntax   `parser:"@@"`
	Operators []string         `parser:"( @Operator"`
	Rest      []*operandSyntax `parser:"  @@ )*"`
}

type operandSyntax struct {
	Pos     lexer.Position
	Minuses []string      `parser:"@'-'*"`
	Name    lexer.Token   `parser:"( @Name"`
	Index   *exprSyntax   `parser:"  ( '[' @@ ']'"`
	Call    bool          `parser:"  | @'('"`
	Args    []*exprSyntax `parser:"    (@@ (',' @@)*)? ')' )?"`
	Literal lexer.Token   `parser:"| @(Real | Int | Char)"`
	Group   *exprSyntax   `parser:"| '(' @@ ')' )"`
}
