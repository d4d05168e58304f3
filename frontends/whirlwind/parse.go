package whirlwind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// parse reads every tape.
func parse(files []*source.File, strict bool, report *syntax.Report) *program {
	var tokens []lexer.Token
	for _, f := range files {
		tokens = scan(tokens, f, strict, report)
	}
	p := &program{Report: report, end: syntax.LineStart(files[len(files)-1].Name, 1)}
	for at := 0; at < len(tokens) && !p.Full(); {
		own := tokens[at : at+extent(tokens[at:])]
		if !p.Admit(own[0].Pos) || !p.Weigh(own) {
			break
		}
		p.add(own, tokens[:at])
		at += len(own)
	}
	return p
}

// add makes a statement of an instruction's tokens. One that cannot be read is kept with
// only its number, so that jumps to it raise no further errors.
func (p *program) add(tokens, before []lexer.Token) {
	s := &statement{instruction: p.instruction(tokens, before), index: len(p.statements), tokens: tokens}
	first, last := tokens[0], tokens[len(tokens)-1]
	if s.instruction == nil {
		p.damaged = true
		s.instruction = &instruction{Pos: first.Pos}
		if first.Type == numberToken && len(tokens) > 2 {
			s.Number = &numeral{first.Pos, first.Value}
		}
	}
	p.statements = append(p.statements, s)
	if last.Type != badToken {
		p.end = syntax.End(last)
	}
}

// opening returns what follows an instruction's number, if it has one.
func opening(tokens []lexer.Token) []lexer.Token {
	if len(tokens) > 1 && tokens[0].Type == numberToken {
		return tokens[1:]
	}
	return tokens
}

func isTable(tokens []lexer.Token) bool {
	t := opening(tokens)
	return len(t) > 2 && t[1].Value == "|" && t[2].Value == "N"
}

// extent returns the number of tokens in the first instruction. If that lacks
// its comma or period, it ends where the next plainly begins.
func extent(tokens []lexer.Token) int {
	start := len(tokens) - len(opening(tokens))
	first := tokens[start]
	if first.Value == "STOP" {
		n := start + 1
		if n < len(tokens) && (tokens[n].Value == "," || tokens[n].Value == ".") {
			n++
		}
		return n
	}
	// In a PRINT or a table, a comma may only part two items.
	goesOnAfter := func(comma int) bool {
		return first.Value == "PRINT" || isTable(tokens) && startsValue(tokens[comma+1:])
	}
	// The body follows the order or the equals sign. Neither can come again in it.
	body := 0
	for i := start; i < len(tokens); i++ {
		t := tokens[i]
		switch {
		case t.Value == ".", t.Value == "," && !goesOnAfter(i):
			return i + 1
		case i == start && t.Type == wordToken, body == 0 && t.Value == "=":
			body = i + 1
		case t.Type == wordToken, t.Value == "=":
			if n := nextStart(tokens, max(body, start+1), i); n > 0 {
				return n
			}
		}
	}
	return len(tokens)
}

// startsValue tells a table's next value from the number of the next instruction.
func startsValue(tokens []lexer.Token) bool {
	if len(tokens) == 0 {
		return false
	}
	if tokens[0].Type != numberToken {
		return tokens[0].Value == "-" || tokens[0].Value == "+"
	}
	next := opening(tokens)[0]
	return next.Type != letterToken && next.Type != wordToken && next.Value != "D"
}

// nextStart returns the start, no earlier than from, of the instruction whose
// order or equals sign is tokens[i]; or 0 if that is only a stray equals sign.
func nextStart(tokens []lexer.Token, from, i int) int {
	const longestHead = 6 // 12 D x|^3
	for n := i; n >= max(from, i-longestHead); n-- {
		if a, b := tokens[n-1].Pos, tokens[n].Pos; a.Line != b.Line || a.Filename != b.Filename {
			return n
		}
	}
	if tokens[i].Type == wordToken {
		return i
	}
	return 0
}

// instruction parses one instruction, or says why it cannot and returns nil.
func (p *program) instruction(tokens []lexer.Token, before []lexer.Token) *instruction {
	if i := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Type == badToken }); i >= 0 {
		p.Errorf(tokens[i].Pos, "%s", tokens[i].Value)
		return nil
	}
	tree, mismatch := grammar.Parse(tokens)
	switch {
	case mismatch == nil:
		return tree
	case mismatch.Limit != "":
		p.Errorf(tokens[mismatch.Index].Pos, "%s", mismatch.Limit)
	case decimalComma(before, tokens[0]):
		p.Errorf(before[len(before)-1].Pos, "a comma ends an equation; write a decimal point as a period")
	case mismatch.Index == len(tokens):
		p.Errorf(syntax.End(tokens[len(tokens)-1]), "%s", explain(tokens, lexer.Token{}))
	default:
		p.Errorf(tokens[mismatch.Index].Pos, "%s", explain(tokens[:mismatch.Index], tokens[mismatch.Index]))
	}
	return nil
}

// decimalComma reports whether next is the 5 of something like 1,5.
func decimalComma(before []lexer.Token, next lexer.Token) bool {
	if len(before) < 2 {
		return false
	}
	whole, comma := before[len(before)-2], before[len(before)-1]
	betweenNumbers := whole.Type == numberToken && comma.Value == "," && next.Type == numberToken
	unspaced := syntax.End(whole) == comma.Pos && syntax.End(comma) == next.Pos
	return betweenNumbers && unspaced
}

// endsInFunction reports whether read ends with F, or with F and its number.
func endsInFunction(read []lexer.Token) bool {
	i := len(read) - 1
	if isDigits(read[i]) {
		i--
		if read[i].Value == "^" {
			i--
		}
	}
	return read[i].Value == "F"
}

func isDigits(t lexer.Token) bool { return t.Type == numberToken || t.Type == raisedToken }

// explain says why an instruction that starts with read cannot go on with next,
// which is the zero Token if there is no more of it.
func explain(read []lexer.Token, next lexer.Token) string {
	if len(read) == 0 || len(read) == 1 && read[0].Type == numberToken {
		if next.Value == "" {
			return "a number must be followed by the equation that it numbers"
		}
		return fmt.Sprintf("an instruction cannot start with %q; expected a variable, D or one of %s",
			syntax.Excerpt(next.Value), strings.Join(orders, ", "))
	}
	order := opening(read)[0].Value
	last := read[len(read)-1]
	switch {
	case order == "ASSIGN" && (next.Value != "" || !isDigits(last)):
		return "ASSIGN takes one letter and its highest subscript, as in ASSIGN a|¹⁰⁰,"
	case last.Value == "|":
		return "expected a subscript after the bar: a whole number without a sign, or one letter"
	case order == "PRINT":
		return explainPrint(last, next)
	case slices.Contains(orders, order) && (next.Value != "" || last.Type == wordToken):
		return fmt.Sprintf("%s takes an equation number or one letter, and then a comma", order)
	case slices.Contains(orders, order):
		return fmt.Sprintf("%s must end with a comma", order)
	case syntax.Count(read, "=") == 0:
		return explainLeft(last, next)
	case last.Value == "^", last.Value == "⁻", last.Value == "-" && read[len(read)-2].Value == "^":
		return "an exponent is a whole number, as in x², x^2 or x^-2; for other powers use F¹³ and F²³"
	case isTable(read) && next.Value == "":
		return "each value of a table, the last too, must be followed by a comma"
	case isTable(read):
		return "a table holds only numbers, as in g|N = 2, 4, 6, or g|N = 1 (.5) 3,"
	case endsInFunction(read):
		return "a function is F, its number and an argument in parentheses, as in F²(x)"
	}
	return explainRight(last, next, syntax.Count(read, "(")-syntax.Count(read, ")"))
}

func explainPrint(last, next lexer.Token) string {
	switch {
	case next.Value == "", next.Value == "=":
		return "PRINT must end with a period"
	case last.Type == wordToken && next.Value == ".":
		return "PRINT needs at least one variable"
	}
	return "PRINT takes only variables, and ends with a period; work out anything else in an equation first"
}

func explainLeft(last, next lexer.Token) string {
	switch {
	case last.Value == "D":
		return "D must be followed by a variable, as in D y = -y,"
	case last.Value == "d" && next.Type == letterToken:
		return "a variable is one letter; for a derivative write a capital D"
	case next.Type == letterToken:
		return "a variable is one letter; for more variables use subscripts, as in x|¹"
	case next.Type == numberToken, next.Type == raisedToken, next.Value == "(":
		return "expected = after the variable; a subscript follows a bar, as in x|¹ or x|1"
	}
	return "expected = after the variable"
}

func explainRight(last, next lexer.Token, open int) string {
	wantsOperand := last.Type == markToken && last.Value != ")"
	switch {
	case next.Value == "D", next.Value == "N":
		return fmt.Sprintf("variables are lower-case letters; write %s", strings.ToLower(next.Value))
	case wantsOperand && (next.Value == "-" || next.Value == "+"):
		return fmt.Sprintf("a sign cannot follow %q; put the signed quantity in parentheses", last.Value)
	case wantsOperand:
		return fmt.Sprintf("expected a number, a variable, a function or a parenthesis after %q", last.Value)
	case next.Type == raisedToken, next.Value == "^", next.Value == "⁻":
		return "a quantity takes one exponent; use parentheses, as in (x²)³"
	case next.Value == "|":
		return "only a letter takes a subscript, and only one"
	case next.Value == "=":
		return "an equation has one equals sign; is a comma missing before this one?"
	case next.Value == ")":
		return "this parenthesis closes nothing; take it out, or open one before it"
	case open > 0:
		return "a parenthesis is still open; close it here"
	}
	return "an equation must end with a comma"
}
