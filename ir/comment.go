package ir

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Comment is one line of a remark in the source, without the marks that set it off. It is
// no statement, so no pass has to step round it: its place says where it belongs.
type Comment struct {
	Pos
	Text string

	// Beside says that it shares its line with a statement. Otherwise it stands above the next.
	Beside bool
}

// comment = STRING ["beside"]
func (p *parser) comment(source Pos) {
	c := &Comment{Pos: source, Text: p.quoted()}
	c.Beside = p.accept("beside")
	p.program.Comments = append(p.program.Comments, c)
}

func (w *printer) comment(c *Comment) {
	w.put("comment ", strconv.Quote(c.Text))
	if c.Beside {
		w.put(" beside")
	}
}

func (v *verifier) checkComments(comments []*Comment) {
	for _, c := range comments {
		if !utf8.ValidString(c.Text) || strings.ContainsAny(c.Text, "\r\n") {
			v.errs.add(c.Pos, "a comment is one line of UTF-8")
		}
	}
}
