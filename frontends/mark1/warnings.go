package mark1

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

// Some lines are sound, but do not mean what a person who knows later languages takes them to.
// Each warning here gives the reading that is taken.

// warn looks over a program that has no errors.
func (t *tape) warn() {
	t.warnOfUnset()
	for _, in := range t.instructions {
		e := in.Equation
		if e == nil {
			continue
		}
		t.warnOfP(in)
		t.warnOfHexadecimal(e)
		if e.Function != nil {
			t.warnOfLetter(e.Function)
			t.warnOfAngle(e.Function)
		}
	}
}

// warnOfP warns of p = 3, which seems to set a variable p.
func (t *tape) warnOfP(in *instruction) {
	e := in.Equation
	namesP := slices.Equal(in.Prefixes, []string{"p"}) && e.Target == nil
	if namesP && len(in.quantities()) == 0 {
		t.Warnf(in.Pos, "p is not a variable, so this prints the number and stores nothing; write v1 = to store it, or P= to print it")
	}
}

// warnOfHexadecimal warns of 0x10.
func (t *tape) warnOfHexadecimal(e *equation) {
	if e.Y == nil || !strings.EqualFold(e.Operator, "x") {
		return
	}
	x, y := e.X.Constant, e.Y.Constant
	if x == nil || y == nil {
		return
	}
	if x.Digits == "0" && y.Pos.Column == x.Pos.Column+len("0x") {
		t.Warnf(x.Pos, "x multiplies, so this is 0 times %s; write the number in decimal", syntax.Excerpt(y.Digits))
	}
}

// warnOfLetter warns of r1 and a + 1, in which a function's letter seems to name a variable.
func (t *tape) warnOfLetter(f *function) {
	argument := f.Arguments[0]
	if f.Letter == "" || f.Enclosed || argument.Constant == nil {
		return
	}
	digits := argument.Constant.Digits
	touchesLetter := argument.Pos.Column == f.Pos.Column+1
	likeName := touchesLetter && f.Letter == strings.ToLower(f.Letter) && !strings.Contains(digits, ".")
	signStandsApart := argument.Constant.Pos.Column > argument.Pos.Column+1
	if likeName || signStandsApart || argument.Sign == "+" {
		t.Warnf(f.Pos, "%s is the letter of a function, so this is F%d(%s%s); write that if it is meant, or a variable such as v1",
			f.Letter, f.number(), argument.Sign, syntax.Excerpt(digits))
	}
}

// familiarTurns are the angles that people try first.
var familiarTurns = []float64{1. / 12, 1. / 8, 1. / 6, 1. / 4, 1. / 2, 3. / 4, 1}

// warnOfAngle warns of the cosine of a familiar angle in radians or degrees.
func (t *tape) warnOfAngle(f *function) {
	const closeness = 6e-4 // enough for 3.14 and 1.57
	angle := f.Arguments[0].Constant
	if f.number() != cosine || angle == nil {
		return
	}
	for _, turns := range familiarTurns {
		inRadians := math.Abs(angle.value()/(2*math.Pi*turns)-1) < closeness
		inDegrees := angle.value() == math.Round(360*turns)
		if inRadians || inDegrees {
			t.Warnf(angle.Pos, "F2 takes its angle in whole turns, so this is %s turns; for %.0f degrees write F2(%.10g)",
				syntax.Excerpt(angle.Digits), 360*turns, turns)
		}
	}
}

// warnOfLine looks at what the grammar does not keep of the line that has just been read.
func (t *tape) warnOfLine(tokens []lexer.Token, text, comment string) {
	if len(t.instructions) == 0 {
		return
	}
	in := t.instructions[len(t.instructions)-1]
	isSound := in.Pos == tokens[0].Pos
	if !isSound {
		return
	}
	if t.strict {
		t.warnOfLaterSigns(tokens)
	}
	t.warnOfSemicolon(in, text, comment)
}

// warnOfSemicolon warns if the comment after an instruction is itself an instruction. One that
// is set apart by a space may be a remark on the line's result, as in v1 = v2 + 1 ; v1 = 5.
func (t *tape) warnOfSemicolon(in *instruction, text, comment string) {
	for i, statement := range strings.Split(comment, commentMark) {
		lost := parseAside(statement)
		if lost == nil {
			return
		}
		if i == 0 && strings.TrimRight(text, " \t") != text && isRemark(lost, in) {
			return
		}
		if i == 0 {
			at := in.Pos
			at.Column = 1 + utf8.RuneCountInString(text)
			t.Warnf(at, "a semicolon starts a comment, so %q is not obeyed; put each instruction on a line of its own",
				syntax.Excerpt(strings.TrimSpace(statement)))
		}
		t.commentedOut = append(t.commentedOut, lost)
	}
}

// parseAside returns the instruction that a comment spells, or nil if it is none.
func parseAside(text string) *instruction {
	const longest = 80 // bytes; a longer comment is prose, and not worth the time
	if len(text) > longest || strings.TrimSpace(text) == "" {
		return nil
	}
	in, mismatch := grammar.Parse(scan(lexer.Position{}, text))
	if mismatch != nil {
		return nil
	}
	if in.Equation == nil {
		if in.Jump != nil || in.Halt {
			return in
		}
		return nil
	}
	if in.Equation.Target == nil && !slices.Contains(in.Prefixes, "*") {
		return nil // such as "x = 2" and "= 5"
	}
	return in
}

// isRemark reports whether a comment only gives the value of something that its line sets or prints.
func isRemark(comment, line *instruction) bool {
	if comment.Equation == nil || comment.Equation.Target == nil {
		return false
	}
	subject := comment.Equation.Target
	return slices.ContainsFunc(line.quantities(), func(n *name) bool {
		return n.isSelected() || line.places(n)[0] == comment.places(subject)[0]
	})
}

// laterRelations are the spellings of ≠ that came with later languages.
var laterRelations = []string{"/=", "<>"}

// warnOfLaterSigns is for a strict reading.
func (t *tape) warnOfLaterSigns(tokens []lexer.Token) {
	for _, token := range tokens {
		if slices.Contains(laterRelations, token.Value) {
			t.Warnf(token.Pos, "in 1955 there was no %s; write ≠", token.Value)
		}
	}
}
