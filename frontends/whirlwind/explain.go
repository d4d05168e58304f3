package whirlwind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

// This file words the complaint about an instruction that leaves the grammar.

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

// quoted returns a token as a message shows it.
func quoted(t lexer.Token) string {
	if t.Type == starToken {
		return `"*"`
	}
	return fmt.Sprintf("%q", syntax.Excerpt(t.Value))
}

// explain says why an instruction that starts with read cannot go on with next,
// which is the zero Token if there is no more of it.
func explain(read []lexer.Token, next lexer.Token) string {
	if len(read) == 0 || len(read) == 1 && read[0].Type == numberToken {
		if next.Value == "" {
			return "a number must be followed by the equation that it numbers"
		}
		return fmt.Sprintf("an instruction cannot start with %s; expected a variable, D or one of %s",
			quoted(next), strings.Join(orders, ", "))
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
	case slices.Contains([]string{"+", "-", "·", "/", "^"}, next.Value):
		return "expected = after the variable, which must stand alone on the left, as in x = y - 1,"
	case next.Type == numberToken, next.Type == raisedToken, next.Value == "(":
		return "expected = after the variable; a subscript follows a bar, as in x|¹ or x|1"
	}
	return "expected = after the variable"
}

func explainRight(last, next lexer.Token, open int) string {
	wantsOperand := last.Type == starToken || last.Type == markToken && last.Value != ")"
	switch {
	case next.Value == "D", next.Value == "N":
		return fmt.Sprintf("variables are lower-case letters; write %s", strings.ToLower(next.Value))
	case wantsOperand && (next.Value == "-" || next.Value == "+"):
		return fmt.Sprintf("a sign cannot follow %s; put the signed quantity in parentheses", quoted(last))
	case wantsOperand:
		return fmt.Sprintf("expected a number, a variable, a function or a parenthesis after %s", quoted(last))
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
