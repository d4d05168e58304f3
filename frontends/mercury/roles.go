package mercury

import (
	"cmp"
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends"
)

// A phrase is the pieces of a statement, which may be unfinished or wrong.
type phrase []piece

// at returns piece i. Beyond the ends it returns a blank, which may be marked to no effect.
func (s phrase) at(i int) *piece {
	if i < 0 || i >= len(s) {
		return &piece{}
	}
	return &s[i]
}

// find returns the position of the first of some signs, or the length if there is none.
func (s phrase) find(signs ...string) int {
	i := slices.IndexFunc(s, func(p piece) bool { return slices.Contains(signs, p.value) })
	if i < 0 {
		return len(s)
	}
	return i
}

// word returns the one that starts the statement, or "".
func (s phrase) word() string {
	if s.at(0).class != wordToken {
		return ""
	}
	return s[0].value
}

func (s phrase) takesText() bool {
	return len(s) == 1 && (s.word() == "caption" || s.word() == "title")
}

// number returns nil unless the piece is one.
func (p *piece) number() *number {
	if p.class != numberToken {
		return nil
	}
	return &number{Digits: p.value}
}

// markLine gives each piece of a line its role, and returns those after the label.
func markLine(pieces phrase) phrase {
	for i := range pieces {
		pieces.markAlone(i)
	}
	s := pieces
	if s.at(0).class == numberToken && s.at(1).value == ")" {
		s[0].markLabel()
		s[0].Defines = true
		s[1].Word = "label"
		s = s[2:]
	}
	s.markStatement()
	return s
}

// markAlone gives a piece the role that it has in any statement.
func (s phrase) markAlone(i int) {
	p := &s[i]
	switch p.class {
	case wordToken:
		p.Kind, p.Word = frontends.Keyword, entryWords()[p.value]
	case functionToken, operationToken:
		p.Kind, p.Word = frontends.Function, entryWords()["φ"+strings.TrimLeft(p.value, "0")]
	case signToken:
		p.Kind, p.Word = frontends.Operator, entryWords()[p.value]
	case numberToken:
		p.Kind, p.Word = frontends.Number, "number"
		if s.at(i - 1).isMain {
			p.Word = "suffix"
		}
	case indexToken:
		p.markVariable("index")
	case primedToken:
		p.markVariable("'")
	case letterToken:
		next := s.at(i + 1)
		hasSuffix := next.class == numberToken || next.class == indexToken || next.value == "("
		p.isMain = hasSuffix || next.value == "→"
		switch {
		case p.isMain:
			p.markVariable("suffix")
		case p.value == "π":
			p.markVariable("π")
		default:
			p.markVariable("variable")
		}
	}
}

func (p *piece) markVariable(word string) {
	p.Kind, p.Word, p.Name = frontends.Variable, word, p.value
}

// markNumbered makes a number the name of something. Label 07 is label 7.
func (p *piece) markNumbered(kind frontends.TokenKind, word, prefix string) {
	if p.class == numberToken {
		p.Kind, p.Word = kind, word
		p.Name = prefix + cmp.Or(strings.TrimLeft(p.value, "0"), "0")
	}
}

func (p *piece) markLabel()     { p.markNumbered(frontends.Label, "label", "") }
func (p *piece) markChapter()   { p.markNumbered(frontends.Subprogram, "chapter", "chapter ") }
func (p *piece) markProgramme() { p.markNumbered(frontends.Subprogram, "programme", "programme -") }

// markStored notes that a piece, if it is a variable or an index, is given a value.
func (p *piece) markStored() { p.Defines = p.Kind == frontends.Variable }

// markStatement tells the statements apart by how they start, as the grammar does.
func (s phrase) markStatement() {
	first := s.at(0)
	index := 0 // the place of that of a link
	if first.value == "(" {
		index = 1
	}
	switch {
	case first.class == wordToken:
		s.markWorded()
	case first.class == operationToken:
		s.markOperation()
	case first.class == numberToken:
		s.markOrder()
	case s.at(index).class == indexToken && s.at(index+1).value == ")":
		s.markLink(index)
	case first.value == "(":
		s.markPairs()
	case s.at(1).value == "→":
		first.markStored()
	case first.value == "?":
		s[1:].markAssignment()
	default:
		s.markAssignment()
	}
}

func (s phrase) markWorded() {
	switch s.word() {
	case "jump":
		s.at(1).markLabel()
		if s.at(1).value == "(" {
			s[0].Word = "jump (n)"
		}
	case "across", "down":
		s.markTransfer()
	case "intstep":
		s.at(2).markLabel()
	case "check":
		const beforeLabel = 3 // arguments
		rest := s
		for range beforeLabel {
			rest = rest[min(rest.find(",")+1, len(rest)):]
		}
		rest.at(0).markLabel()
	case "quickie":
		s[0].Kind = frontends.Function
	case "read":
		s.at(2).markStored()
	case "variables":
		s.at(1).markChapter()
		s.at(1).transfer = &transfer{Chapter: s.at(1).number()}
	case "chapter":
		s.at(1).markChapter()
		s.at(1).Defines = s.at(1).class == numberToken
	case "programme", "program":
		last := s.at(len(s) - 1)
		last.markProgramme()
		last.Defines = last.class == numberToken
	}
}

// markTransfer is for across 3/2 - 501.
func (s phrase) markTransfer() {
	label, chapter, programme := s.at(1), s.at(s.find("/")+1), s.at(s.find("-")+1)
	label.markLabel()
	chapter.markChapter()
	programme.markProgramme()
	label.transfer = &transfer{Chapter: chapter.number(), Programme: programme.number()}
	chapter.transfer = label.transfer
}

// markOperation finds where φ6 (e) x0, n puts what it reads: after the bracket that matches the first.
func (s phrase) markOperation() {
	if s[0].Word != "φ6" {
		return
	}
	depth := 0
	for i, p := range s {
		switch p.value {
		case "(":
			depth++
		case ")":
			depth--
			if depth == 0 {
				s.at(i + 1).markStored()
				return
			}
		}
	}
}

// markOrder is for 592, 0 and 400 (x).
func (s phrase) markOrder() {
	if len(s[0].value) != len("400") || strings.Contains(s[0].value, ".") {
		return
	}
	s[0].Kind, s[0].Word = frontends.Keyword, "machine order"
	o := &order{Function: s[0].number()}
	kind := addressingOf(o.function())
	operand := s.at(2)
	switch {
	case s.at(1).value != "(":
		if s[0].value == "592" && operand.value == "0" {
			s[0].Word = "592, 0"
		}
	case kind == jumping, kind == literal:
		operand.markLabel()
	case o.stores():
		operand.markStored()
	}
}

// markLink is for n) = 3) and (n) = 3.
func (s phrase) markLink(index int) {
	s[index].markStored()
	s.at(s.find("=") + 1).markLabel()
	s.markSigns("link")
}

// markPairs is for (u, v) = … and ((u, v)) = ….
func (s phrase) markPairs() {
	word := "complex"
	if s.at(1).value == "(" {
		word = "double length"
	}
	target := s[:s.find("=", "≈")]
	for i := range target {
		if target[i].class != indexToken { // which could only be a suffix
			target[i].markStored()
		}
	}
	s.markSigns(word)
}

// markSigns gives the brackets and the = of a statement the word for its form.
func (s phrase) markSigns(word string) {
	for i, p := range s {
		if slices.Contains([]string{"(", ")", "="}, p.value) {
			s[i].Word = word
		}
	}
}

func (s phrase) markAssignment() {
	sign := s.find("=", "≈")
	if sign == len(s) {
		return
	}
	right := s.at(sign + 1)
	// In a' = φ11(b', c', u), a' only says where the result goes.
	namesMatrix := right.class == operationToken && right.Word != "φ"+determinant
	if !namesMatrix {
		s[0].markStored()
	}
	hasStep := right.Kind != frontends.Function && s.find("(") < len(s)
	if s[0].class == indexToken && hasStep {
		s.markSigns("cycle")
	}
}
