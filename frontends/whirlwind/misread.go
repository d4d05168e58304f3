package whirlwind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
)

// This file warns of sound text that means something else in later languages.

func (p *program) warnOfMisreadings() {
	p.explained = map[lexer.Position]bool{}
	stars := map[lexer.Position]bool{}
	for _, s := range p.statements {
		for _, t := range s.tokens {
			if t.Type == starToken {
				stars[t.Pos] = true
			}
		}
	}
	for i, s := range p.statements {
		if i > 0 {
			p.warnOfDecimalComma(p.statements[i-1], s)
		}
		p.warnOfTokens(opening(s.tokens))
		if s.Equation != nil && len(stars) > 0 {
			p.warnOfDivisions(s.Equation.Right, stars)
		}
	}
}

// warnOfDecimalComma catches x = 1,5 at the end of a line, where the 5 numbers the next instruction.
func (p *program) warnOfDecimalComma(previous, s *statement) {
	number := s.tokens[0]
	if previous.Equation != nil && decimalComma(previous.tokens, number) && !onOneLine(number, s.tokens[1]) {
		p.Warnf(number.Pos, "the comma ends the equation, and %s is read as the number of the next instruction; "+
			"write a decimal point as a period", number.Value)
	}
}

// warnOfDivisions looks at each term of e, inner ones included. It is only for programs
// that multiply with a star, since the others keep to the manual's notation.
func (p *program) warnOfDivisions(e *expression, stars map[lexer.Position]bool) {
	terms := e.terms()
	e.eachFactor(func(f *factor) {
		if f.Group != nil {
			terms = append(terms, f.Group.terms()...)
		} else if f.Function != nil {
			terms = append(terms, f.Function.Argument.terms()...)
		}
	})
	for _, t := range terms {
		p.warnOfDivision(t, stars)
	}
}

// warnOfDivision warns where a term first departs from working left to right (section 2B).
func (p *program) warnOfDivision(t *term, stars map[lexer.Position]bool) {
	dividing := false
	for _, next := range t.Rest {
		switch {
		case dividing && stars[next.Pos]:
			p.Warnf(next.Pos, "%s divides, as all does that follows a /: a/b*c is read as a/(b*c); write that, or (a/b)*c to multiply",
				next.Factor.description())
			return
		case dividing && next.Slash:
			p.Warnf(next.Pos, "%s multiplies, since a second / turns back: a/b/c is read as a*c/b; write that, or a/(b*c) to divide",
				next.Factor.description())
			return
		case next.Slash:
			dividing = true
		}
	}
}

// description names a factor that follows the sign at which a message points.
func (f *factor) description() string {
	switch {
	case f.Number != nil:
		return "the " + syntax.Excerpt(f.Number.Text)
	case f.Variable != nil:
		return "the " + f.Variable.Letter.Name
	}
	return "the factor after this sign"
}

// warnOfTokens looks for misreadings that show in how an instruction is spelt and spaced.
func (p *program) warnOfTokens(tokens []lexer.Token) {
	for i := 0; i < len(tokens); {
		n := p.warnOfToken(tokens[:i], tokens[i:])
		i += max(n, 1)
	}
}

// warnOfToken warns of what starts at rest[0], and returns how many tokens it has dealt with.
func (p *program) warnOfToken(before, rest []lexer.Token) int {
	last := ""
	if len(before) > 0 {
		last = before[len(before)-1].Value
	}
	switch t := rest[0]; {
	case last == "|":
		p.warnOfSubscriptSum(before, rest)
	case last == "^":
		p.warnOfFractionalPower(before, rest)
	case t.Type == numberToken && last != "F":
		return p.warnOfNumber(rest)
	case t.Type == letterToken:
		return p.warnOfWord(rest)
	}
	return 0
}

// unspaced returns the text of the first few tokens, as far as they touch one another.
func unspaced(tokens []lexer.Token) string {
	const enough = 6 // for the longest pattern here: 1 e - 3 and what follows it
	text := tokens[0].Value
	for i := 1; i < min(len(tokens), enough) && touch(tokens[i-1], tokens[i]); i++ {
		text += tokens[i].Value
	}
	return text
}

func touch(a, b lexer.Token) bool {
	return onOneLine(a, b) && syntax.End(a).Column == b.Pos.Column
}

var (
	subscriptSum    = lazy.Pattern(`^([a-z])([-+])(\d+)(?:[-+,)]|$)`)
	fractionalPower = lazy.Pattern(`^(-?1)/(\d+)`)
	eNotation       = lazy.Pattern(`^([\d.]+)e([-+]?)(\d+)`)
	raisedPoint     = lazy.Pattern(`^(0·\d+|\d+·0\d+)(?:[^\d.]|$)`)
	numberedCall    = lazy.Pattern(`^f[\d` + raisedDigits + `]+\(`)
	numberedName    = lazy.Pattern(`^([a-z])(\d+)(?:[^\d.]|$)`)
)

// warnOfSubscriptSum catches a|n+1 from a writer who puts spaces round other signs.
func (p *program) warnOfSubscriptSum(before, rest []lexer.Token) {
	m := subscriptSum().FindStringSubmatch(unspaced(rest))
	if m == nil {
		return
	}
	equals := slices.IndexFunc(before, func(t lexer.Token) bool { return t.Value == "=" })
	if equals > 0 && !touch(before[equals-1], before[equals]) {
		p.Warnf(rest[0].Pos, "the subscript is %[1]s alone, and this is read as (%[4]s|%[1]s) %[2]s %[3]s; "+
			"for the other, write k = %[1]s %[2]s %[3]s, first and then %[4]s|k", m[1], m[2], m[3], before[len(before)-2].Value)
	}
}

func (p *program) warnOfFractionalPower(before, rest []lexer.Token) {
	m := fractionalPower().FindStringSubmatch(unspaced(rest))
	isSubscript := before[len(before)-2].Value == "|"
	if m != nil && !isSubscript {
		p.Warnf(rest[0].Pos, "the exponent is %s alone, and the result is divided by %s; %s", m[1], m[2], howToRaise)
	}
}

// warnOfNumber catches the ways of writing one number that are read as several factors.
func (p *program) warnOfNumber(rest []lexer.Token) int {
	text, at := unspaced(rest), rest[0].Pos
	if m := eNotation().FindStringSubmatch(text); m != nil {
		reading := m[1] + "·e·" + m[3]
		if m[2] != "" {
			reading = m[1] + "·e " + m[2] + " " + m[3]
		}
		p.Warnf(at, "%s is read as %s, with the variable e; for a power of ten write %s·10^%s",
			m[0], reading, m[1], strings.TrimPrefix(m[2], "+")+m[3])
		p.explained[rest[1].Pos] = true
		return 2 // the number and the e
	}
	if m := raisedPoint().FindStringSubmatch(text); m != nil && rest[1].Type != starToken {
		p.Warnf(at, "a raised point multiplies, so %s is a product; for a decimal point write %s", m[1], strings.Replace(m[1], "·", ".", 1))
	}
	n := 1
	for n < len(rest) && isThousands(rest[n-1], rest[n]) {
		n++
	}
	// One group might be a factor, as in 2 100, but not if it starts with 0.
	if n > 2 || n == 2 && rest[1].Value[0] == '0' {
		p.Warnf(at, "a space between digits multiplies, so this is read as a product; for one number write the digits together")
	}
	return n
}

// isThousands reports whether t is three digits that follow a number and one space.
func isThousands(number, t lexer.Token) bool {
	whole, _, _ := strings.Cut(t.Value, ".")
	return t.Type == numberToken && len(whole) == 3 && t.Pos.Column == syntax.End(number).Column+1
}

// warnOfWord looks at a run of letters, which may have been meant for one name.
func (p *program) warnOfWord(rest []lexer.Token) int {
	n := 1
	for n < len(rest) && rest[n].Type == letterToken && touch(rest[n-1], rest[n]) {
		n++
	}
	message := p.misreadWord(rest[:n], rest[n-1:])
	if message != "" {
		p.Warnf(rest[0].Pos, "%s", message)
		for _, t := range rest[:n] {
			p.explained[t.Pos] = true
		}
	}
	return n
}

// misreadWord says how a run of letters is read, if that is unlikely to be what was meant.
// The tail starts at its last letter.
func (p *program) misreadWord(word, tail []lexer.Token) string {
	var letters, unset []string
	for _, t := range word {
		letters = append(letters, t.Value)
		if p.unset[t.Pos] {
			unset = append(unset, t.Value)
		}
	}
	if len(word) == 1 {
		return p.misreadLetter(tail)
	}
	text := strings.Join(letters, "")
	reading := syntax.Excerpt(text) + " is read as the separate variables " + syntax.Excerpt(strings.Join(letters, " "))
	called := tail[1].Value == "("
	advice := functionAdvice(text)
	if text == "log" && tail[1].Type == numberToken {
		called = true // as log10 is
	}
	switch {
	case advice != "" && (called || unset != nil):
		return reading + "; " + advice
	case text == "pi" && unset != nil:
		return reading + ", and " + unset[0] + " is never given a value; " + howToPi
	case unset != nil:
		return reading + ", and " + unset[0] + " is never given a value, so it is zero; set it first, or use one letter for one name"
	}
	return ""
}

// misreadLetter does the same for the single letter at rest[0].
func (p *program) misreadLetter(rest []lexer.Token) string {
	letter, next := rest[0].Value, rest[1]
	m := numberedName().FindStringSubmatch(unspaced(rest))
	switch {
	case p.unset[rest[0].Pos] && numberedCall().MatchString(unspaced(rest)):
		return fmt.Sprintf("f is read as a variable, and is never given a value; for the function write F%s(x)", next.Value)
	case m != nil:
		return fmt.Sprintf("%[1]s%[2]s is read as %[1]s·%[2]s; write %[1]s|%[2]s for a subscript, or %[1]s^%[2]s for a power", letter, m[2])
	case !p.unset[rest[0].Pos]:
		return ""
	case next.Value == "(" && p.families[letter] != nil:
		return fmt.Sprintf("%[1]s(...) is read as a product, and %[1]s by itself is never given a value; a subscript follows a bar, as in %[1]s|n", letter)
	case letter == "e" && (next.Value == "^" || next.Type == raisedToken):
		return "e is a variable that is never given a value, so it is zero; write F¹³(x) for the exponential"
	}
	return ""
}
