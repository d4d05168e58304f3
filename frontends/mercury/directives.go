package mercury

import (
	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// Directives have done their work before anything is lowered. They are kept in the IR so
// that the program can be written out again as it was.

func (l *lowering) directive(word, name string, numbers ...int) {
	l.Emit(&ir.Directive{Pos: l.Pos, Word: word, Name: name, Numbers: numbers})
}

func (l *lowering) heading(c *chapter) {
	if c.headed {
		l.directive("chapter", "", c.number, c.programme, c.reading)
	} else {
		l.directive("unheaded", "", c.reading)
	}
}

// title lowers a line that the translator obeyed as it read it.
func (l *lowering) title(s *line) {
	l.Pos = syntax.At(s.Pos)
	if s.Word != "caption" {
		l.directive(s.Word, "")
	}
	if s.caption != "" {
		l.Text(s.caption)
	}
}

var endingFunction = lazy.Pattern(`(` + functionName + `)$`)

// noteDirective keeps one that stands within a chapter, other than its close.
func (l *lowering) noteDirective(s *line) {
	switch {
	case s.Group != nil:
		l.directive("reserve", s.Group.Letter, s.Group.Last.value())
	case s.Variables != nil:
		l.directive("variables", "", s.Variables.value())
	case s.Word == "doublelength":
		l.directive("double.length", "")
	case s.Word == "psa":
		l.directive(s.Word, "")
	case s.Word == "quickie":
		var typed scanner
		typed.squeeze(withoutComment(s.text))
		l.directive(s.Word, endingFunction().FindString(typed.text))
	}
}
