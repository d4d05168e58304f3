package whirlwind

import (
	"cmp"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// This file tells an editor what the scanner's tokens mean. The text may be unfinished,
// so a token is judged by its neighbours in its instruction, and not by a syntax tree.

// editorTokens returns the tokens of a text, comments included.
func editorTokens(f *source.File) []frontends.Token {
	tokens, comments := scan(nil, f, false, new(syntax.Report))
	d := describer{arrays: arraysIn(tokens), integrates: syntax.Count(tokens, "D") > 0}
	for len(tokens) > 0 {
		own := tokens[:extent(tokens)]
		stray := strayLength(own)
		d.instruction(own[:stray])
		d.instruction(own[stray:])
		tokens = tokens[len(own):]
	}
	for _, c := range comments {
		length := utf8.RuneCountInString(f.Line(c.Pos.Line)) - c.Pos.Col + 1
		d.described = append(d.described, frontends.Token{Line: c.Pos.Line, Col: c.Pos.Col, Len: length, Kind: frontends.Comment, Word: "#"})
	}
	slices.SortFunc(d.described, func(a, b frontends.Token) int { return cmp.Or(a.Line-b.Line, a.Col-b.Col) })
	return d.described
}

// strayLength counts the tokens of any half-typed lines that come before an instruction's
// own. They must not hide its number or its left side.
func strayLength(tokens []lexer.Token) int {
	sign := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Value == "=" || t.Type == wordToken })
	if sign < 1 {
		return 0
	}
	n := nextStart(tokens, 1, sign)
	if n == 0 || onOneLine(tokens[n-1], tokens[n]) {
		return 0
	}
	if _, mismatch := grammar.Parse(tokens); mismatch == nil {
		return 0
	}
	return n
}

// arraysIn returns the letters that have an ASSIGN, a table or a letter for a subscript.
// Which of their elements is meant cannot always be told, so all count as one variable.
func arraysIn(tokens []lexer.Token) map[string]bool {
	arrays := map[string]bool{}
	for i, t := range tokens {
		if t.Type != letterToken || tokenAt(tokens, i+1).Value != "|" {
			continue
		}
		subscript := tokenAt(tokens, i+2)
		if subscript.Type == letterToken || subscript.Value == "N" || tokenAt(tokens, i-1).Value == "ASSIGN" {
			arrays[t.Value] = true
		}
	}
	return arrays
}

// tokenAt returns a token, or the zero token beyond either end.
func tokenAt(tokens []lexer.Token, i int) lexer.Token {
	if i < 0 || i >= len(tokens) {
		return lexer.Token{}
	}
	return tokens[i]
}

// A describer gathers an editor's tokens, an instruction at a time.
type describer struct {
	arrays     map[string]bool
	integrates bool // there is a D equation, so t and h have their special meanings
	described  []frontends.Token

	tokens []lexer.Token // of the instruction, after its number
}

func (d *describer) instruction(tokens []lexer.Token) {
	if len(tokens) > 0 && tokens[0].Type == numberToken {
		label := describeLabel(tokens[0], true)
		if label.Name == "100" && tokenAt(tokens, 1).Value == "PRINT" {
			label.Word = "100" // the post-mortem
		}
		d.add(tokens[0], label)
		tokens = tokens[1:]
	}
	d.tokens = tokens
	for i, t := range tokens {
		if t.Type != badToken {
			d.add(t, d.describe(i))
		}
	}
}

// add gives a description the place of its token. The parts of a function's name,
// such as F, ^ and 2, become one token if they touch.
func (d *describer) add(t lexer.Token, description frontends.Token) {
	description.Line = t.Pos.Line
	description.Col = t.Pos.Column
	description.Len = utf8.RuneCountInString(t.Value)
	if description.Kind == frontends.Function && t.Value != "F" {
		last := &d.described[len(d.described)-1]
		if last.Line == description.Line && last.Col+last.Len == description.Col {
			last.Len += description.Len
			return
		}
	}
	d.described = append(d.described, description)
}

func (d *describer) at(i int) lexer.Token { return tokenAt(d.tokens, i) }

// describe says what the token at i means, but not where it is.
func (d *describer) describe(i int) frontends.Token {
	t := d.at(i)
	switch {
	case t.Type == letterToken:
		return d.describeVariable(i)
	case t.Type == wordToken, t.Value == "D":
		return frontends.Token{Kind: frontends.Keyword, Word: t.Value}
	case t.Value == "N", t.Value == "|" && d.at(i+1).Value == "N":
		return frontends.Token{Kind: frontends.Keyword, Word: "|N"}
	case t.Value == "F":
		return d.describeFunction(i)
	case t.Type == numberToken && isJumpOrder(d.at(i-1)):
		return describeLabel(t, false)
	case isDigits(t), t.Value == "^":
		return d.describeFigures(i)
	}
	return frontends.Token{Kind: frontends.Operator, Word: d.signWord(i)}
}

func isJumpOrder(t lexer.Token) bool {
	return slices.Contains([]string{"SP", "CP", "SR", "CR"}, t.Value)
}

func describeLabel(t lexer.Token, defines bool) frontends.Token {
	n, ok := whole(t.Value, 1, maxNumber)
	if !ok {
		return frontends.Token{Kind: frontends.Number}
	}
	return frontends.Token{Kind: frontends.Label, Word: "equation number", Name: strconv.Itoa(n), Defines: defines}
}

// integerAfter returns the digits, with or without a caret, that follow the F or the bar at i.
func (d *describer) integerAfter(i int) string {
	if d.at(i+1).Value == "^" {
		i++
	}
	if !isDigits(d.at(i + 1)) {
		return ""
	}
	return d.at(i + 1).Value
}

func (d *describer) describeFunction(i int) frontends.Token {
	description := frontends.Token{Kind: frontends.Function}
	if n, ok := whole(d.integerAfter(i), 1, len(functions)-1); ok {
		description.Word = "F" + raised(n)
	}
	return description
}

// describeFigures describes digits or a caret, by what they follow.
func (d *describer) describeFigures(i int) frontends.Token {
	description := frontends.Token{Kind: frontends.Number}
	before := i - 1
	if d.at(i).Value == "^" {
		description.Kind = frontends.Operator
	} else if d.at(before).Value == "^" {
		before--
	}
	switch {
	case d.at(before).Value == "F":
		return d.describeFunction(before)
	case d.at(before).Value == "|":
		description.Word = "|"
	case d.at(i).Type != numberToken, d.at(i-1).Value == "^":
		description.Word = "²"
	}
	return description
}

// signWord returns the vocabulary's word for the sign at i.
func (d *describer) signWord(i int) string {
	sign := d.at(i).Value
	isBracket := sign == "(" || sign == ")"
	switch {
	case isBracket && isTable(d.tokens):
		return "(step)"
	case isBracket:
		return "( )"
	case sign == "-" && d.at(i-1).Value == "^":
		return "⁻"
	}
	return sign
}

func (d *describer) describeVariable(i int) frontends.Token {
	description := frontends.Token{Kind: frontends.Variable, Name: d.nameAt(i).String(), Defines: d.isGivenValue(i)}
	isOfStep := description.Name == "t" || description.Name == "h"
	switch {
	case isJumpOrder(d.at(i - 1)):
		description.Word = "SP u"
	case isOfStep && d.integrates:
		description.Word = description.Name
	}
	return description
}

// nameAt returns the variable whose letter is at i.
func (d *describer) nameAt(i int) name {
	letter := d.at(i).Value
	if d.at(i+1).Value != "|" {
		return plain(letter)
	}
	subscript, ok := whole(d.integerAfter(i+1), 0, maxSubscript)
	if !ok || d.arrays[letter] {
		return name{letter, indexed}
	}
	return name{letter, subscript}
}

// isGivenValue reports whether the letter at i is that of an ASSIGN, a table, or an equation's left side.
func (d *describer) isGivenValue(i int) bool {
	if d.at(i-1).Value == "ASSIGN" {
		return true
	}
	isFirst := i == 0 || i == 1 && d.at(0).Value == "D"
	return isFirst && syntax.Count(d.tokens, "=") > 0
}
