package mercury

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
)

// Spaces mean nothing and letters side by side are a product, so much that is written
// with another meaning is sound Autocode. This file warns of it, from the line as it was typed.

// powerOfTen is a number such as 1.5e-3. The letter e is a variable, and e3 is one of its group.
const powerOfTen = `(?:^|[^\pL\d.])((\d+\.?\d*|\.\d+)[eE]([-+]?)\d+)`

var usualFunctions = []string{"sqrt", "sin", "cos", "tan", "exp", "log"}

var (
	exponent      = lazy.Pattern(powerOfTen)
	bareFunction  = lazy.Pattern(`(?i)[^\pL](` + strings.Join(usualFunctions, "|") + `)(?:\s+[\pL\d$]|\pL\b|\d)`)
	spacedDigits  = lazy.Pattern(`(\.?)\d+(\s+)(\d+)`)
	marginFigure  = lazy.Pattern(`[=≈~].*\pL(?:\s{3,}|\t)(\d+)\s*$`)
	pointAsTimes  = lazy.Pattern(`\pL\s*([` + raisedPoints + `]\s*(\d+))`)
	rangeOfValues = lazy.Pattern(`(?i)=\s*\w+\s+(to)\s+\w`)
	floorDivision = lazy.Pattern(`=[^/]*\pL\s*(//\s*(\d+|[i-t]))\s*$`)
)

// warnOfMisreadings gives at most one warning to a line.
func (l *lowering) warnOfMisreadings() {
	finders := []func(string) (int, string){misreadRange, misreadFunction, misreadDigits, misreadMargin, misreadPoint}
	for _, c := range l.chapters {
		for _, s := range c.lines {
			code := withoutComment(s.text)
			at, message := misreadExponent(code)
			for _, find := range finders {
				if message == "" {
					at, message = find(code)
				}
			}
			if message == "" {
				at, message = misreadComment(s.text)
			}
			if message != "" {
				pos := s.Pos
				pos.Column = 1 + utf8.RuneCountInString(s.text[:at])
				l.Warnf(pos, "%s", message)
				s.misread = true
			}
		}
	}
}

// mentions reports whether a line holds any of some words, in either case.
func mentions(code string, words ...string) bool {
	code = strings.ToLower(code)
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(code, word) })
}

// followsFigure reports whether any of some characters comes just after a digit or a point.
func followsFigure(code, characters string) bool {
	for i := 1; i < len(code); i++ {
		afterFigure := syntax.IsDigit(code[i-1]) || code[i-1] == '.'
		if afterFigure && strings.IndexByte(characters, code[i]) >= 0 {
			return true
		}
	}
	return false
}

func withoutComment(text string) string {
	code, _, _ := strings.Cut(text, "//")
	return code
}

// misreadExponent, like the functions after it, returns a place in the line and a warning, or "".
// Each starts with a quick test, which spares most lines the search and most programs the pattern.
func misreadExponent(code string) (int, string) {
	if !followsFigure(code, "eE") {
		return 0, ""
	}
	m := exponent().FindStringSubmatch(code)
	if m == nil {
		return 0, ""
	}
	number, mantissa, sign := m[1], m[2], m[3]
	power := number[len(mantissa)+len("e")+len(sign):]
	reading := mantissa + " × e " + sign + " " + power
	if sign == "" {
		// 2e3 is the ordinary way to double e3, but nobody multiplies by 1.
		factor, _ := strconv.ParseFloat(mantissa, 64)
		if factor != 1 {
			return 0, ""
		}
		reading = mantissa + " × e" + power
	}
	return strings.Index(code, number), number + " is read as " + reading + ", since " + writeInFull(number)
}

// writeInFull says what to put for a number that has an exponent.
func writeInFull(number string) string {
	const room = 40 // characters that are worth showing
	value, err := strconv.ParseFloat(number, 64)
	full := strconv.FormatFloat(value, 'f', -1, 64)
	if err != nil || value == 0 || len(full) > room {
		return "constants have no exponent; write out the noughts, or read the number as data"
	}
	return "constants have no exponent; write " + full
}

func misreadRange(code string) (int, string) {
	if !mentions(code, "to") {
		return 0, ""
	}
	m := rangeOfValues().FindStringSubmatchIndex(code)
	if m == nil {
		return 0, ""
	}
	return m[2], "to is read as t × o; " + cycleAdvice
}

func misreadFunction(code string) (int, string) {
	if !mentions(code, usualFunctions...) || callsAreBracketed(code) {
		return 0, ""
	}
	m := bareFunction().FindStringSubmatchIndex(code)
	if m == nil || !strings.ContainsAny(code[:m[2]], "=≈~»(") {
		return 0, ""
	}
	name := strings.ToLower(code[m[2]:m[3]])
	return m[2], name + " is read as " + asProduct(name) + "; a function needs its brackets, as in y = φ " + name + " (x)"
}

// callsAreBracketed reports whether a bracket follows each of the usual functions that a line names.
// That spares a sound program the compiling of bareFunction.
func callsAreBracketed(code string) bool {
	squeezed := strings.ReplaceAll(strings.ToLower(code), " ", "")
	for _, name := range usualFunctions {
		if strings.Count(squeezed, name) != strings.Count(squeezed, name+"(") {
			return false
		}
	}
	return true
}

// misreadDigits lets pass the figures of a long number that are set in groups.
func misreadDigits(code string) (int, string) {
	const thousands = 3
	if !followsFigure(code, " \t\f") {
		return 0, ""
	}
	m := spacedDigits().FindStringSubmatch(code)
	if m == nil {
		return 0, ""
	}
	point, gap, after := m[1], m[2], m[3]
	grouped := point != "" || len(after) == thousands || strings.ContainsAny(code, raisedPoints)
	if gap == " " && grouped {
		return 0, ""
	}
	at := strings.Index(code, m[0]) + len(m[0]) - len(after)
	return at, "spaces mean nothing, so " + after + " is read as more figures of the number before it; close the gap, or put a note after //"
}

func misreadMargin(code string) (int, string) {
	if !mentions(code, "  ", "\t", "\f") {
		return 0, ""
	}
	m := marginFigure().FindStringSubmatchIndex(code)
	if m == nil {
		return 0, ""
	}
	return m[2], "spaces mean nothing, so " + code[m[2]:m[3]] + " is read as part of the last term; close the gap, or put a note after //"
}

func misreadPoint(code string) (int, string) {
	if !strings.ContainsAny(code, raisedPoints) {
		return 0, ""
	}
	m := pointAsTimes().FindStringSubmatchIndex(code)
	if m == nil {
		return 0, ""
	}
	digits := code[m[4]:m[5]]
	return m[2], "a raised point is a decimal point, so this multiplies by 0." + digits + "; to multiply by " + digits + ", write it first, as in " + digits + "x"
}

func misreadComment(text string) (int, string) {
	if !strings.Contains(withoutComment(text), "=") || !strings.Contains(text, "//") {
		return 0, ""
	}
	m := floorDivision().FindStringSubmatchIndex(text)
	if m == nil {
		return 0, ""
	}
	return m[2], "// starts a comment, so nothing is divided; for a whole quotient write i = φ int pt (n/" + text[m[4]:m[5]] + ")"
}

// wordAt returns, in lower case, the row of letters in which a place lies, and where it starts.
func wordAt(text string, at lexer.Position) (string, lexer.Position) {
	runes := []rune(text)
	isLetter := func(r rune) bool { return strings.ContainsRune(letters+indices+"'", unicode.ToLower(r)) }
	start := min(at.Column-1, len(runes))
	end := start
	for start > 0 && isLetter(runes[start-1]) {
		start--
	}
	for end < len(runes) && isLetter(runes[end]) {
		end++
	}
	at.Column = start + 1
	return strings.ToLower(string(runes[start:end])), at
}

// looksLikeName reports whether a row of letters is longer than a usual product, such as ax.
func looksLikeName(word string) bool { return utf8.RuneCountInString(word) > 2 }

// asProduct shows how a row of letters is read: pi is p × i, and sum is s × um.
func asProduct(word string) string {
	var factors []string
	for _, r := range word {
		last := len(factors) - 1
		afterVariable := last >= 0 && slices.Contains(strings.Split(letters, ""), factors[last])
		if afterVariable && strings.ContainsRune(indices+"'", r) {
			factors[last] += string(r)
		} else {
			factors = append(factors, string(r))
		}
	}
	return strings.Join(factors, " × ")
}
