package unicode

import (
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/source"
)

// What the 1957 manual lacks is accepted even by a strict compilation, but with a warning.

func (c *compilation) anachronism(at lexer.Position, form, advice string) {
	if c.strict {
		c.Warnf(at, "the 1957 manual does not have %s; %s", form, advice)
	}
}

// laterWords are recalled of the released system. Each has the manual's way to do without it.
var laterWords = map[string]string{
	"LIST": "write WRITE",
	"SQRT": "write X POW 0.5",
	"EXP":  "write 2.71828183 POW X",
	"LN":   "write LOG X / LOG 2.71828183",
}

// checkPeriodForms warns of each such form in a sentence that has been parsed.
func (c *compilation) checkPeriodForms(p phrase) {
	if !c.strict {
		return
	}
	for i := range p.tokens {
		form, advice := p.laterForm(i)
		if form != "" {
			c.anachronism(p.tokens[i].Pos, form, advice)
		}
	}
}

// laterForm describes what the manual lacks at token i. The form is "" if there is nothing.
func (p phrase) laterForm(i int) (form, advice string) {
	t, before, after := p.at(i), p.at(i-1), p.at(i+1)
	switch {
	case laterWords[t.Value] != "":
		return t.Value, laterWords[t.Value]
	case t.Value == "^":
		return "the sign ^ for a power", "write X² or X POW 2"
	case t.Type == numberToken && t.Value[0] == '.' && !slices.Contains(beforeLineNumber, before.Value):
		return "a constant that starts with its point", "write 0" + t.Value
	case t.Type == nameToken && strings.HasPrefix(p.typed(i, i+2), t.Value+"["):
		return "subscripts in square brackets", "write " + t.Value + "(I)"
	case t.Type == functionToken && !p.spaceBefore(i+1):
		return "a function with no space after it", "write " + t.Value + " X or " + t.Value + " (X)"
	case t.Value == "POW" && !(p.spaceBefore(i) && p.spaceBefore(i+1)):
		return "POW without a space on each side", "write X POW Y"
	case t.Value == "JUMP":
		return p.laterJump(i)
	case t.Value == "RESUME" && after.Value == "SENTENCE":
		return "SENTENCE after RESUME", "write RESUME k"
	case t.Value == "TAPE" && i+2 < len(p.tokens):
		return "TAPE before the end of a WRITE", "put it last"
	}
	return "", ""
}

// beforeLineNumber are the words after which .3 is a line's number, and not a constant.
var beforeLineNumber = []string{"SENTENCE", "SENTENCES", "THRU", "TO", "RESUME"}

// laterJump is laterForm for the word JUMP, whose three uses appendix A spells differently.
func (p phrase) laterJump(i int) (form, advice string) {
	before := p.at(i - 1).Value
	hasSentence := p.at(i+2).Value == "SENTENCE"
	switch {
	case before == "THEN" && hasSentence:
		return "SENTENCE after THEN JUMP TO", "write THEN JUMP TO k"
	case before == "THEN":
		return "", ""
	case i > 0 && before != ",":
		return "an IF without its comma", "write IF X < Y, JUMP TO SENTENCE k"
	case !hasSentence:
		return "a JUMP without the word SENTENCE", "write JUMP TO SENTENCE k"
	}
	return "", ""
}

// checkLateDimension warns of a DIMENSION that follows another sentence. Two of the
// manual's own figures break its rule.
func (c *compilation) checkLateDimension(at lexer.Position) {
	if c.strict {
		c.Warnf(at, "the 1957 manual wants DIMENSION as the first sentence; put all the dimensions in one, at the top")
	}
}

// noteMachineLanguage warns of the first such sentence only.
func (c *compilation) noteMachineLanguage(at lexer.Position) {
	if !c.hasOrders {
		c.anachronism(at, "a form for machine language", "this one is reconstructed")
	}
	c.hasOrders = true
}

// checkCapitals warns of the first small letter in a tape's sentences. The manual
// has them in comments, titles and headings, so nothing after a parenthesis counts.
func (c *compilation) checkCapitals(f *source.File, lines []*line) {
	var typed []rune // the line of the file that is in hand
	row := 0
	for _, l := range lines {
		for i, r := range l.string {
			if r == '(' {
				break
			}
			at := l.position(i)
			if at.Line != row {
				row = at.Line
				typed = []rune(f.Line(row))
			}
			if at.Column <= len(typed) && unicode.IsLower(typed[at.Column-1]) {
				c.anachronism(at, "small letters in a sentence", "write the program in capitals")
				return
			}
		}
	}
}
