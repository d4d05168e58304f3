package mark1

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/data"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// program returns a sound tape as IR.
func (t *tape) program() *ir.Program {
	return &ir.Program{Routines: []*ir.Routine{{Name: ir.Main, Body: t.body}}, Comments: t.comments}
}

// phrase returns the instruction as the IR has it, with one spelling of each part.
func (in *instruction) phrase() *ir.TapeLine {
	s := &ir.TapeLine{Pos: syntax.At(in.Pos), Opens: in.Open, Closes: in.Close != nil, Prefixes: in.prefixes()}
	if in.Label != nil {
		s.Labelled = true
		s.Label = in.Label.whole()
	}
	for _, o := range in.operands() {
		s.Operands = append(s.Operands, o.quantity())
	}
	switch {
	case in.Halt:
		s.Operation = "H"
	case in.More:
		s.Operation = "T"
	case in.Jump != nil:
		in.Jump.fill(s)
	case in.Equation != nil:
		in.Equation.fill(s)
	}
	return s
}

func (j *jump) fill(s *ir.TapeLine) {
	s.Operation = "j"
	if j.Index != nil {
		s.Target = new(j.Index.quantity())
	} else {
		s.Target = &ir.Quantity{Value: float64(j.Label.whole())}
	}
	if j.Condition != nil {
		s.Rel = relations[j.Condition.Relation]
	}
}

func (e *equation) fill(s *ir.TapeLine) {
	if e.Target != nil {
		s.Target = new(e.Target.quantity())
	}
	switch {
	case e.Read:
		s.Operation = "I"
	case e.Function != nil:
		s.Operation = "F"
		s.Function = e.Function.number()
	case e.Y == nil:
		s.Operation = "="
	default:
		s.Operation = operators[e.Operator]
	}
}

func (o *operand) quantity() ir.Quantity {
	if o.Name != nil {
		return o.Name.quantity()
	}
	q := ir.Quantity{Pos: syntax.At(o.Pos), Value: o.Constant.value()}
	if o.Sign == "-" && q.Value != 0 {
		q.Value = -q.Value
	}
	return q
}

func (n *name) quantity() ir.Quantity {
	q := ir.Quantity{Number: n.Number.whole()}
	if n.Variable {
		q.Kind = "v"
	}
	if n.Index {
		q.Kind += "n"
	}
	return q
}

// addData takes the numbers in a text, whose first line has the given number. A word that is no
// number gets a warning. Nothing after it can be read, so that is kept only as text.
func (t *tape) addData(f *source.File, first int, apart bool) {
	var line *ir.Numbers
	var words []string // those of the line that cannot be read
	endLine := func() {
		if line != nil {
			line.Unreadable = strings.Join(strings.Fields(strings.Join(words, " ")), " ")
		}
		words = nil
	}
	for _, item := range data.Read(f, first, &t.Report).Items {
		at := data.Place(item.Pos, first)
		if line == nil || line.Line != at.Line {
			endLine()
			line = &ir.Numbers{Pos: syntax.At(at), Apart: apart}
			t.body = append(t.body, line)
		}
		switch {
		case t.badData:
			words = append(words, item.Text)
		case item.Problem != "":
			t.badData = true
			t.Warnf(at, "%s; reading it will be a fault", item.Problem)
			words = append(words, unreadable(item))
		default:
			t.unread = &ir.Const{Pos: syntax.At(at), Value: item.Value}
			line.Values = append(line.Values, t.unread)
		}
	}
	endLine()
}

// unreadable returns a text for a bad item, which may be an empty cell of a table.
func unreadable(item source.Datum) string {
	if strings.TrimSpace(item.Text) == "" {
		return "?"
	}
	return item.Text
}

// addComment keeps the comment of a line, which starts at the given place.
func (t *tape) addComment(at lexer.Position, line string) {
	before, comment, _ := strings.Cut(line, commentMark)
	at.Column += utf8.RuneCountInString(before)
	if t.strict && len(t.comments) == 0 {
		t.Warnf(at, "the translator of 1955 had no comments, so they are not to be punched")
	}
	text := strings.TrimRightFunc(strings.TrimPrefix(comment, " "), unicode.IsSpace)
	t.comments = append(t.comments, &ir.Comment{
		Pos:    syntax.At(at),
		Text:   strings.ReplaceAll(text, "\r", " "),
		Beside: strings.TrimSpace(before) != "",
	})
}
