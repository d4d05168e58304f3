package unicode

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// This file carries into the IR what a reader sees and a run does not: comments and headings.

// A remarker gives each comment of a tape to its line, so that corrections move them together.
type remarker struct {
	file    *source.File
	waiting []ir.Comment // for the next line

	row   int // of the file, whose characters are in typed
	typed []rune
}

// add takes a comment, with its parentheses, that follows some lines.
func (r *remarker) add(bracket text, lines []*line) {
	c := ir.Comment{Pos: syntax.At(bracket.start()), Text: r.asTyped(bracket.slice(1, len(bracket.string)-1))}
	c.Beside = len(lines) > 0 && lines[len(lines)-1].end().Line == c.Line
	r.waiting = append(r.waiting, c)
	if c.Beside {
		r.handOver(lines)
	}
}

// handOver gives the comments that are waiting to the last of some lines.
func (r *remarker) handOver(lines []*line) {
	if len(lines) > 0 {
		last := lines[len(lines)-1]
		last.remarks = append(last.remarks, r.waiting...)
		r.waiting = nil
	}
}

// asTyped returns a text on one line, with its small letters restored.
func (r *remarker) asTyped(t text) string {
	var b strings.Builder
	for i, letter := range t.string {
		at := t.position(i)
		if at.Line != r.row {
			r.row = at.Line
			r.typed = []rune(r.file.Line(at.Line))
		}
		if at.Column <= len(r.typed) && unicode.ToUpper(r.typed[at.Column-1]) == letter {
			letter = r.typed[at.Column-1]
		}
		b.WriteRune(letter)
	}
	return strings.Join(strings.Fields(b.String()), " ")
}

func isBeside(c ir.Comment) bool { return c.Beside }

// carryComments takes those of the program, and of each subprogram that has been compiled.
func (l *lowering) carryComments() {
	lines := slices.Clone(l.main.lines)
	for u := range l.called {
		lines = append(lines, u.lines...)
	}
	for _, each := range lines {
		for _, c := range each.remarks {
			if c.Beside {
				c.Pos = syntax.At(each.start()) // the sentence may run over several lines
			}
			l.out.Comments = append(l.out.Comments, &c)
		}
	}
	slices.SortStableFunc(l.out.Comments, func(a, b *ir.Comment) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line)
	})
}

// headings returns the sentences that stand before the equations, but for SUB.
func (s *scope) headings() (list []ir.Stmt) {
	if s.heading == nil {
		list = append(list, &ir.Heading{Pos: syntax.At(s.at), Part: ir.ProgramPart}, &ir.Heading{Pos: syntax.At(s.end), Part: ir.EndPart})
	}
	for _, l := range s.title {
		title := l.words()
		if l.hasOwnNumber() {
			title = spoken(l.number) + " " + title // as in 12 MONTHS OF RAIN
		}
		list = append(list, &ir.Heading{Pos: syntax.At(l.start()), Part: ir.TitlePart, Text: title})
	}
	if s.result != nil {
		result := s.scalar(s.result.Name, s.result.Pos)
		list = append(list, &ir.Heading{Pos: syntax.At(s.resultAt), Part: ir.ResultPart, Vars: []*ir.Var{result}})
	}
	for _, sentence := range s.declared {
		heading := &ir.Heading{Pos: syntax.At(sentence.Pos), Part: ir.DimensionPart}
		for _, d := range sentence.Dimension {
			if t := s.tables[d.Name]; t != nil {
				heading.Vars = append(heading.Vars, t.values)
			}
		}
		list = append(list, heading)
	}
	return list
}
