package unicode

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// A comment belongs in parentheses after the period. This file finds those that stand elsewhere.

var (
	lastBracket = lazy.Pattern(`(?s)^(.*\S)\s+(\([^()]*\))$`)
	anySymbol   = lazy.Pattern(`\d*[A-Z][A-Z\d]*`)
	twoSymbols  = lazy.Pattern(`([A-Z][A-Z\d]*) +[A-Z\d]`)
)

// splitLastBracket cuts off the parentheses that end a text, if a space comes before them.
func splitLastBracket(t text) (head, bracket text, found bool) {
	if !strings.HasSuffix(t.string, ")") {
		return t, text{}, false
	}
	m := lastBracket().FindStringSubmatchIndex(t.string)
	if m == nil {
		return t, text{}, false
	}
	return t.slice(0, m[3]), t.from(m[4]), true
}

// isProse reports whether a text has words side by side, as no formula has.
func isProse(s string) bool {
	m := twoSymbols().FindStringSubmatch(s)
	if m == nil {
		return false
	}
	isFunction := functions[m[1]] != "" || m[1] == arctangent
	return !isFunction && !strings.Contains(s, "POW")
}

// separateComment takes from a correction a comment that comes before its period, as in
// chapter VII's CHANGE SENTENCE k TO COMPUTE T (Temperature gradient).
func separateComment(order *line, program []*line) {
	head, bracket, found := splitLastBracket(order.text)
	if !found {
		return
	}
	start := len(change().FindString(head.string + " "))
	if start > len(head.string) {
		return
	}
	if start == 0 || endsInComment(order.from(start), program) {
		order.text = head
		order.comment = append([]byte(bracket.words()), order.comment...)
		order.remarks = append(order.remarks, ir.Comment{Text: strings.Trim(bracket.words(), "() "), Beside: true})
	}
}

// endsInComment reports whether the last parentheses of a sentence can be nothing but a comment.
// They might also hold a subscript, a text, or a factor that has lost its *.
func endsInComment(t text, program []*line) bool {
	head, bracket, found := splitLastBracket(t)
	if !found {
		return false
	}
	s := parsed(head)
	switch {
	case s == nil:
		return false
	case parsed(t) != nil:
		// COMPUTE T (GRADIENT) has an argument if T has one anywhere else.
		return s.Compute != nil && isScalar(s.Compute[len(s.Compute)-1].Name, program) && isForeign(bracket, program)
	case s.Equation != nil, s.Replace != nil:
		return isProse(bracket.words()) || isForeign(bracket, program)
	}
	return true
}

// isScalar reports whether a program has an equation for a name without subscripts.
func isScalar(name string, program []*line) bool {
	return slices.ContainsFunc(program, func(l *line) bool {
		left, _, isEquation := strings.Cut(l.string, "=")
		return isEquation && strings.TrimSpace(left) == name
	})
}

// isForeign reports whether a bracket holds just one word, which the program does not use.
func isForeign(bracket text, program []*line) bool {
	word := strings.Trim(bracket.string, "() ")
	if len(word) < 2 || leadingSymbol(word) != word {
		return false
	}
	return !slices.ContainsFunc(program, func(l *line) bool {
		return strings.Contains(l.string, word) && slices.Contains(anySymbol().FindAllString(l.string, -1), word)
	})
}

const commentForm = "a comment goes in parentheses after the period, as in X = 1 . (A NOTE)"

// remark matches words that a wide gap, an arrow or a brace sets apart from a sentence.
var remark = lazy.Pattern(`(?s)^(.*?\S)(?:  +| *(?:[←→⟵{}]|<-+|--) +)([A-Z]+ +[A-Z].*)$`)

// mayHaveRemark is a quick test, which spares most sentences the search for one.
func mayHaveRemark(s string) bool {
	hasArrow := strings.Contains(s, "<-") || strings.Contains(s, "--")
	return hasArrow || strings.Contains(s, "  ") || strings.ContainsAny(s, "←→⟵{}")
}

// parseOrExplain is parse, but with one plain error for a remark that is out of place.
func (c *compilation) parseOrExplain(l *line) *sentence {
	note, found := misplacedRemark(l)
	if found {
		c.damage(note.start(), commentForm)
		return nil
	}
	return c.parse(l)
}

// misplacedRemark returns the part of a line that seems to be one, if the line cannot be read.
func misplacedRemark(l *line) (note text, found bool) {
	if len(l.string) > longestExplained {
		return note, false
	}
	if l.inMargin {
		first := leadingSymbol(l.string)
		likeSentence := slices.Contains(openingWords, first) || strings.Contains(l.string, "=")
		return l.text, (l.unended || !likeSentence) && parsed(l.text) == nil
	}
	head, note, found := splitLastBracket(l.text)
	if !found && !mayHaveRemark(l.string) {
		return note, false
	}
	if !found {
		m := remark().FindStringSubmatchIndex(l.string)
		if m == nil {
			return note, false
		}
		head = l.slice(0, m[3])
		note = l.from(m[4])
	}
	return note, isProse(note.words()) && parsed(l.text) == nil && parsed(head) != nil
}
