package mark1

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
)

// The scanner cuts a name such as sum, and a number such as 1e3, into pieces. These functions
// put the pieces together again, so that a message can speak of what its reader wrote.

// explainWords words the complaint about a line that leaves the grammar.
func explainWords(tokens []lexer.Token, m *syntax.Mismatch) (lexer.Position, string) {
	if m.Limit != "" {
		return explain(tokens, m)
	}
	at, complaint := explainExponent(tokens, m.Index)
	if complaint == "" {
		at, complaint = explainName(tokens, m.Index)
	}
	if complaint == "" {
		return explain(tokens, m)
	}
	return at, complaint
}

var labelForm = lazy.Pattern(`^(?:(\d[\d.]*)|[A-Za-z]+(\d+):)`)

// intendedLabel returns the label of a line that could not be read, such as 1 or L1:, or nil if it has none.
func intendedLabel(tokens []lexer.Token) *number {
	match := labelForm().FindStringSubmatch(joined(tokens))
	if match == nil {
		return nil
	}
	return &number{tokens[0].Pos, strings.TrimSuffix(match[1]+match[2], ".")}
}

var exponentForm = lazy.Pattern(`^[\d.]+[eE][-+]?\d+`)

// explainExponent words the complaint about a number such as 1e3, if the token at fault is its e.
func explainExponent(tokens []lexer.Token, fault int) (at lexer.Position, complaint string) {
	const longest = 40 // characters of a number that is still worth writing out
	if fault == 0 {
		return at, ""
	}
	written := exponentForm().FindString(joined(tokens[fault-1:]))
	if written == "" {
		return at, ""
	}
	advice := "build it up by multiplying or dividing"
	value, err := strconv.ParseFloat(written, 64)
	full := strconv.FormatFloat(value, 'f', -1, 64)
	if err == nil && len(full) <= longest {
		advice = "write " + full
	}
	return tokens[fault-1].Pos, "a constant has no power of ten; " + advice
}

var leadingWord = lazy.Pattern(`^[A-Za-z]\w*`)

// explainName words the complaint about a name such as sum, if it stands where an operand
// should, and holds the token at fault or ends just before it.
func explainName(tokens []lexer.Token, fault int) (at lexer.Position, complaint string) {
	start := min(fault, len(tokens)-1)
	if tokens[start].Type != letterToken && start > 0 {
		start--
	}
	for start > 0 && tokens[start-1].Type == letterToken && touch(tokens[start-1], tokens[start]) {
		start--
	}
	word := leadingWord().FindString(joined(tokens[start:]))
	if word == "" || start == 0 || !precedesOperand(tokens[start-1]) {
		return at, ""
	}
	if soundWord().MatchString(word) {
		return at, ""
	}
	return tokens[start].Pos, fmt.Sprintf("there is no variable %s; %s", syntax.Excerpt(word), namesAdvice)
}

// soundWord matches what is, or sets out to be, a name, a function or I.
var soundWord = lazy.Pattern(`^(?:(?i:vn?|n|f)(?:\d|$)|I$)`)

func precedesOperand(t lexer.Token) bool {
	_, isOperator := operators[t.Value]
	_, isRelation := relations[t.Value]
	return isOperator || isRelation || slices.Contains([]string{",", "("}, t.Value)
}

// joined returns the text of the tokens, as far as the first space.
func joined(tokens []lexer.Token) string {
	var text strings.Builder
	for i, t := range tokens {
		if i > 0 && !touch(tokens[i-1], t) {
			break
		}
		text.WriteString(t.Value)
	}
	return text.String()
}

func touch(left, right lexer.Token) bool { return syntax.End(left).Column == right.Pos.Column }

// opensRemark reports whether a line starts a comment with /* and does not end it.
func opensRemark(tokens []lexer.Token) bool {
	open := false
	for i := range tokens {
		switch joined(tokens[i:min(i+2, len(tokens))]) {
		case "/*":
			open = i == 0 || open
		case "*/":
			open = false
		}
	}
	return open
}

// passesOver reports whether a line belongs to such a comment, which has had its one error.
func (t *tape) passesOver(text string) bool {
	within := t.inRemark
	if strings.Contains(text, "*/") {
		t.inRemark = false
	}
	return within
}
