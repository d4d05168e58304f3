package unicode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
)

// Some sound sentences mean something else than a writer of today would think. Each gets
// a warning that gives the reading taken, and how to write the other.

// checkReadings looks at a sentence that has been parsed.
func (c *compilation) checkReadings(p phrase) {
	for i, t := range p.tokens {
		if t.Type == functionToken || t.Value == arctangent {
			c.checkPowerOfFunction(p, i)
			c.checkMultipleAngle(p, i)
		}
		if p.afterExponent(i) > i {
			c.checkFractionalPower(p, i)
			c.checkTower(p, i)
		}
	}
}

// checkPowerOfFunction looks for SIN(X)^2, with the function at token i.
func (c *compilation) checkPowerOfFunction(p phrase, i int) {
	inExponent := p.at(i-1).Value == "^" || p.at(i-1).Value == "POW"
	if p.at(i+1).Value != "(" || inExponent {
		return
	}
	exponent := p.afterPrimary(i + 1)
	end := p.afterExponent(exponent)
	if end == exponent {
		return
	}
	operand := syntax.Excerpt(p.typed(i+1, exponent))
	if p.at(i+3).Value == ")" { // one symbol needs no brackets
		operand = p.typed(i+2, i+3)
	}
	power := p.typed(exponent, end)
	if p.at(exponent).Value == "POW" {
		power = " " + power
	}
	function := p.tokens[i]
	warning := fmt.Sprintf(powerOfFunction, function.Value, operand, power)
	if function.Type == functionToken {
		c.Warnf(function.Pos, "%s", warning)
		return
	}
	// Whether ATAN( is the library's is not known until the whole program has been read.
	if c.ifArctangent == nil {
		c.ifArctangent = map[lexer.Position]string{}
	}
	c.ifArctangent[function.Pos] = warning
}

const powerOfFunction = "a power binds tighter than a function, so this is %[1]s (%[2]s%[3]s); for the power of the function write (%[1]s %[2]s)%[3]s"

// checkMultipleAngle looks for SIN 2*X, with the function at token i.
func (c *compilation) checkMultipleAngle(p phrase, i int) {
	name := p.at(i).Value
	_, err := strconv.Atoi(p.at(i + 1).Value)
	timesVariable := p.at(i+2).Value == "*" && p.at(i+3).Type == nameToken
	if err == nil && timesVariable && slices.Contains([]string{"SIN", "COS", "TAN"}, name) {
		c.Warnf(p.tokens[i].Pos, "a function binds tighter than *, so this is (%[1]s %[2]s) * %[3]s; for the function of the product write %[1]s (%[2]s * %[3]s)",
			name, p.at(i+1).Value, p.typed(i+3, p.afterPrimary(i+3)))
	}
}

// checkFractionalPower looks for X^1/2, with the exponent at token i. X^2/3 is left
// alone, being the manual's own example of a power that is then divided.
func (c *compilation) checkFractionalPower(p phrase, i int) {
	stroke := p.afterExponent(i)
	if p.at(stroke).Value != "/" || p.afterPrimary(stroke+1) == stroke+1 {
		return
	}
	top := p.at(i).Value
	if p.at(i).Type != raisedToken {
		top = p.typed(i+1, stroke)
	}
	bottom := syntax.Excerpt(p.typed(stroke+1, p.afterPrimary(stroke+1)))
	n, err := strconv.Atoi(top)
	if err != nil || p.base(i) == "10" { // a power of ten is part of a constant
		return
	}
	root := n == 1 || n == -1 // hardly a power that anyone wants
	oddHalves := n%2 != 0 && bottom == "2" && !p.spaceBefore(stroke)
	if root || oddHalves {
		c.Warnf(p.tokens[i].Pos, "a power binds tighter than /, so this is (%[1]s^%[2]s)/%[3]s; for a fractional power write %[1]s^(%[2]s/%[3]s)",
			p.base(i), top, bottom)
	}
}

// checkTower looks for X^2^3, with the first exponent at token i.
func (c *compilation) checkTower(p phrase, i int) {
	second := p.afterExponent(i)
	end := p.afterExponent(second)
	if p.at(i).Value == "^" && p.at(second).Value == "^" {
		c.Warnf(p.tokens[i].Pos, "powers are taken from the left, so this is (%[1]s^%[2]s)%[3]s; to start from the right write %[1]s^(%[2]s%[3]s)",
			p.base(i), syntax.Excerpt(p.typed(i+1, second)), syntax.Excerpt(p.typed(second, end)))
	}
}

// base returns what the exponent at token i follows, if that is one symbol.
func (p phrase) base(i int) string {
	before := p.at(i - 1)
	if before.Type == nameToken || before.Type == numberToken {
		return before.Value
	}
	return "(...)"
}

var (
	quotedText = lazy.Pattern(`^F?(".*"|'.*') *($|,)`)
	element    = lazy.Pattern(`^(\w+)(\([\w, ]+\))?$`)
)

// checkPrint warns of PRINT (X) and PRINT ("HELLO"), which print just what they hold.
func (s *scope) checkPrint(st *statement) {
	printed := strings.TrimSpace(unquoted(st.Print))
	if quotedText().MatchString(printed) {
		s.warnOnce(st.Print.Pos, "the parentheses enclose the text, so the quotation marks are printed too; leave them out, and write TYPE (X) for a value")
	}
	m := element().FindStringSubmatch(printed)
	if m == nil {
		return
	}
	isElement := m[2] != "" && s.table(m[1]) != nil
	if isElement || s.scalars[printed] != nil {
		s.warnOnce(st.Print.Pos, "this prints the text %s itself; for its value write TYPE (%[1]s)", printed)
	}
}

// lostSentence matches what was hardly meant for a title: a declaration, an assignment or output.
var lostSentence = lazy.Pattern(`^(\w+ *[:+*/-]=|(` + declarers + `) +\w+ *[=(\[]|(PRINT|TYPE) *\(|REPLACE +\w+ +BY\b|\w+_\w+ *=)`)

// checkTitle warns of a sentence that is passed over as part of the title.
func (c *compilation) checkTitle(l *line) {
	if lostSentence().MatchString(l.string) {
		c.Warnf(l.start(), "this is taken for the program's title, and does nothing; "+
			"an array is declared as DIMENSION A(10), and statements such as X = 1 follow START")
	}
}
