package unicode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// The sentences that a program may have, whichever dialect it came from.

var relations = map[ir.Rel]string{ir.Eq: "=", ir.Ne: "NOT =", ir.Lt: "<", ir.Ge: ">=", ir.Gt: ">", ir.Le: "<="}

// statement writes one, and reports whether it knew how.
func (s *sheet) statement(statement ir.Stmt) bool {
	switch st := statement.(type) {
	case *ir.Label:
		s.label(st)
	case *ir.Assign:
		s.assign(s.expression(st.Target), s.expression(st.Value))
	case *ir.If:
		s.add("IF %s %s %s, JUMP TO SENTENCE ", s.expression(st.X), relations[st.Rel], s.expression(st.Y))
		s.refer(st.Label)
	case *ir.Goto:
		s.jump(st.Label)
	case *ir.TypeOut:
		s.add("TYPE (%s)", s.values(st.Columns))
	case *ir.Write:
		s.write(st)
	case *ir.Text:
		s.print(st.Text)
	case *ir.Stop:
		s.add("STOP")
	case *ir.Return:
		s.add("EXIT")
	case *ir.Loop:
		var parts []ir.VaryPart
		for _, c := range st.Counters {
			parts = append(parts, ir.VaryPart{Var: c.Var, From: c.From, By: c.By, To: c.To})
		}
		s.vary(st.Name, parts)
	case *ir.Repeat:
		s.endRange(st.Name)
	default:
		return false
	}
	return true
}

// assign writes an equation, unless the value depends on the very thing that is given it.
func (s *sheet) assign(target, value string) {
	if hasOperand(value, target) {
		s.add("REPLACE %s BY %s", target, value)
	} else {
		s.add("%s = %s", target, value)
	}
}

// hasOperand reports whether a variable, with any subscripts, stands whole in an expression.
func hasOperand(expression, variable string) bool {
	spaced := " " + expression + " "
	for i := 1; i+len(variable) < len(spaced); i++ {
		if strings.HasPrefix(spaced[i:], variable) && !inSymbol(spaced[i-1]) && !inSymbol(spaced[i+len(variable)]) {
			return true
		}
	}
	return false
}

// inSymbol reports whether a character can be part of a name or a number.
func inSymbol(c byte) bool {
	isLetter := 'A' <= c && c <= 'Z'
	isDigit := '0' <= c && c <= '9'
	return isLetter || isDigit
}

func (s *sheet) vary(name string, parts []ir.VaryPart) {
	var modify []string
	for _, part := range parts {
		values := core.Join(part.List, s.expression)
		if part.List == nil {
			values = fmt.Sprintf("%s(%s)%s", s.expression(part.From), s.expression(part.By), s.expression(part.To))
		}
		modify = append(modify, s.name(part.Var)+" "+values)
	}
	s.add("VARY %s", strings.Join(modify, " WITH "))
	s.beginRange(name)
}

func (s *sheet) values(columns []ir.Column) string {
	return core.Join(columns, func(c ir.Column) string { return s.expression(c.Value) })
}

var numeral = lazy.Pattern(`\+?[\d.]+`)

// column keeps a constant as it was spelt, as in F(0.50), since the name is printed over the column.
func (s *sheet) column(c ir.Column) string {
	value := s.expression(c.Value)
	respelt := numeral().ReplaceAllStringFunc(c.Name, func(digits string) string {
		v, _ := strconv.ParseFloat(digits, 64)
		return core.Decimal(v)
	})
	if respelt == value {
		return c.Name
	}
	return value
}

func (s *sheet) write(st *ir.Write) {
	var texts []string
	for _, c := range st.Columns {
		heading := c.Heading
		if strings.HasPrefix(heading, "(") {
			heading = " " + heading // or it might be read as a title
		}
		texts = append(texts, "("+heading+")")
	}
	for len(texts) > 0 && texts[len(texts)-1] == "()" {
		texts = texts[:len(texts)-1]
	}
	if st.Title != "" {
		texts = slices.Insert(texts, 0, "(("+st.Title+"))")
	}
	items := core.Join(st.Columns, s.column)
	if len(texts) > 0 {
		items += ", " + strings.Join(texts, " ")
	}
	s.addText("WRITE %s, TAPE %d", items, st.Tape)
}

// print keeps each line within a blockette.
func (s *sheet) print(text string) {
	const room = 84 // what a line has left beside its number and the word PRINT
	for _, line := range core.CaptionLines(text) {
		for part := range slices.Chunk([]rune(line), room) {
			s.addText("PRINT (%s)", quotable(string(part)))
		}
	}
}

// quotable returns a text in capitals, with its parentheses in pairs.
func quotable(text string) string {
	text = strings.NewReplacer("Π", "PI").Replace(strings.ToUpper(text))
	if !isBalanced(text) {
		return strings.NewReplacer("(", "/", ")", "/").Replace(text)
	}
	return text
}

// isBalanced reports whether the parentheses of a text are in pairs.
func isBalanced(text string) bool {
	depth := 0
	for _, r := range text {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 {
			return false
		}
	}
	return depth == 0
}
