package whirlwind

import (
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

var grammar = syntax.NewGrammar[instruction](map[string]lexer.TokenType{
	"Letter": letterToken, "Number": numberToken, "Raised": raisedToken,
}).WithFree(letterToken, numberToken, raisedToken)

// An instruction is anything that may stand in a program's list.
type instruction struct {
	Pos      lexer.Position
	Number   *numeral    `parser:"@@?"`
	Equation *equation   `parser:"( (?! Letter '|' 'N') @@"`
	Jump     *jump       `parser:"| @@"`
	Print    *printing   `parser:"| @@"`
	Assign   *assignment `parser:"| @@"`
	Stop     bool        `parser:"| @'STOP' (',' | '.')?"`
	Table    *table      `parser:"| (?= Letter '|' 'N') @@ )"`
}

// An equation gives a variable a value (section 2) or, with D, its derivative (15).
type equation struct {
	Differential bool        `parser:"@'D'?"`
	Left         *variable   `parser:"@@ '='"`
	Right        *expression `parser:"@@ ','"`
}

// A printing is a PRINT instruction (section 4).
type printing struct {
	Variables []*variable `parser:"'PRINT' (@@ ','?)+ '.'"`
}

// A jump goes to an equation given by number (section 5) or by letter (13).
type jump struct {
	Order  string   `parser:"@('SP' | 'CP' | 'SR' | 'CR')"`
	Number *numeral `parser:"( @@"`
	Letter *letter  `parser:"| @@ ) ','"`
}

// returns reports whether j obeys one equation and comes back.
func (j *jump) returns() bool { return j.Order[1] == 'R' }

// An assignment is an ASSIGN instruction, which sets room aside on the drum (section 14).
type assignment struct {
	Letter *letter  `parser:"'ASSIGN' @@ '|'"`
	Size   *integer `parser:"@@ ','"`
}

// A table is an instruction of the x|N type (section 14).
type table struct {
	Letter *letter `parser:"@@ '|' 'N' '='"`
	Runs   []*run  `parser:"(@@ ',')+"`
}

// A run is a value, and any that follow from it by steps: 1 (.5) 2 (1) 4.
type run struct {
	First *value `parser:"@@"`
	Legs  []*leg `parser:"@@*"`
}

type leg struct {
	Increment *value `parser:"'(' @@ ')'"`
	Last      *value `parser:"@@"`
}

// A value is a number in a table, such as -2.5·10⁻³.
type value struct {
	Pos   lexer.Position
	Sign  string   `parser:"@('+' | '-')?"`
	Parts []*power `parser:"@@ ('·'? @@)*"`
}

type power struct {
	Base     *numeral  `parser:"@@"`
	Exponent *exponent `parser:"@@?"`
}

// An expression is terms separated by signs (section 2B).
type expression struct {
	Sign  string        `parser:"@('+' | '-')?"`
	First *term         `parser:"@@"`
	Rest  []*signedTerm `parser:"@@*"`
}

type signedTerm struct {
	Sign string `parser:"@('+' | '-')"`
	Term *term  `parser:"@@"`
}

// A term is factors side by side. Each slash turns from multiplying to dividing, or back.
type term struct {
	First *factor       `parser:"@@"`
	Rest  []*nextFactor `parser:"@@*"`
}

type nextFactor struct {
	Pos    lexer.Position
	Slash  bool    `parser:"(@'/' | '·')?"`
	Factor *factor `parser:"@@"`
}

type factor struct {
	Variable *variable   `parser:"( @@"`
	Number   *numeral    `parser:"| @@"`
	Group    *expression `parser:"| '(' @@ ')'"`
	Function *function   `parser:"| @@ )"`
	Exponent *exponent   `parser:"@@?"`
}

// A function is a call of a function subroutine (section 11).
type function struct {
	Number   *integer    `parser:"'F' @@"`
	Argument *expression `parser:"'(' @@ ')'"`
}

// A variable is a letter or a "superscript variable" (section 12), whose
// subscript is either a Number or an Index.
type variable struct {
	Letter *letter  `parser:"@@"`
	Number *integer `parser:"('|' ( @@"`
	Index  *letter  `parser:"     | @@ ))?"`
}

type letter struct {
	Pos  lexer.Position
	Name string `parser:"@Letter"`
}

// A numeral is a number in decimal notation (section 2C).
type numeral struct {
	Pos  lexer.Position
	Text string `parser:"@Number"`
}

// An integer is typed in raised digits, or in ASCII with or without a caret.
type integer struct {
	Pos  lexer.Position
	Text string `parser:"@(Raised | Number) | '^' @Number"`
}

// An exponent is an integer that may be negative (section 2D).
type exponent struct {
	Pos  lexer.Position
	Text string `parser:"@(Raised | '⁻' Raised) | '^' @('-'? Number)"`
}

// float returns the value of n, which is infinite if it has too many digits.
func (n *numeral) float() float64 {
	x, _ := strconv.ParseFloat(n.Text, 64)
	return x
}

// whole returns the value of an integer in raised or plain digits, and whether
// it is one from lo to hi.
func whole(text string, lo, hi int) (int, bool) {
	n, err := strconv.Atoi(syntax.Lowered(text))
	return n, err == nil && lo <= n && n <= hi
}

// wholeOf is whole for text that has been checked.
func wholeOf(text string) int {
	n, _ := whole(text, 0, 0)
	return n
}

const raisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"

// raised writes n ≥ 0 in raised digits.
func raised(n int) string {
	return strings.Map(func(digit rune) rune { return []rune(raisedDigits)[digit-'0'] }, strconv.Itoa(n))
}

// terms returns the terms of e, without their signs.
func (e *expression) terms() []*term {
	terms := []*term{e.First}
	for _, next := range e.Rest {
		terms = append(terms, next.Term)
	}
	return terms
}

// eachFactor visits every factor in e, inner ones included, in the order written.
func (e *expression) eachFactor(visit func(*factor)) {
	inFactor := func(f *factor) {
		visit(f)
		if f.Group != nil {
			f.Group.eachFactor(visit)
		} else if f.Function != nil {
			f.Function.Argument.eachFactor(visit)
		}
	}
	for _, t := range e.terms() {
		inFactor(t.First)
		for _, next := range t.Rest {
			inFactor(next.Factor)
		}
	}
}

// bareNumber returns the number that is all there is to e, or nil.
func (e *expression) bareNumber() *numeral {
	oneFactor := len(e.Rest) == 0 && len(e.First.Rest) == 0
	f := e.First.First
	if !oneFactor || e.Sign == "-" || f.Exponent != nil {
		return nil
	}
	return f.Number
}
