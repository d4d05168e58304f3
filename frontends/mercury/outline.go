package mercury

import (
	"cmp"
	"fmt"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/ir"
)

// An outline is a tape of nothing but headings and directives. The compiler's own code sorts
// them into chapters and lays out the main variables, and its complaints go unheard.
type outline struct {
	lowering
	noted  int
	scopes map[*chapter]string // of their labels
}

// Finding a chapter is a search, so these keep a senseless text from taking long.
const (
	maxOutlined   = 4 * maxChapter   // lines in all: a heading, a close and two directives for each chapter
	maxDirectives = 2 * len(letters) // in a chapter: more than it has letters for
)

func newOutline() *outline {
	return &outline{lowering: lowering{tape: &tape{}, out: &ir.Program{}, vars: map[string]*ir.Var{}}}
}

// note takes in a statement, and returns the chapter in which it stands.
func (o *outline) note(s phrase, isLabelled bool) *chapter {
	l := &line{Word: s.word()}
	if isLabelled {
		l.Label = &number{}
	}
	switch {
	case l.Word == "chapter":
		l.Chapter = s.at(1).number()
	case l.Word == "programme", l.Word == "program":
		l.Programme = s.at(len(s) - 1).number()
	case l.Word == "variables":
		l.Variables = s.at(1).number()
	case s.takesText():
		l.caption = "\n"
	case s.at(0).class == letterToken && s.at(1).value == "→":
		l.Group = &group{Letter: s[0].value, Last: cmp.Or(s.at(2).number(), &number{Digits: "0"})}
	}
	isBlank := len(s) == 0 && !isLabelled
	if isBlank || o.noted == maxOutlined || !o.isShapedBy(l) {
		return o.open
	}
	o.noted++
	o.add(l)
	if l.Word == "close" {
		return o.chapters[len(o.chapters)-1] // for its label
	}
	return o.open
}

// isShapedBy reports whether a line may open or close a chapter, or bears on the names in one.
func (o *outline) isShapedBy(l *line) bool {
	switch {
	case o.open == nil, l.Chapter != nil, l.Programme != nil:
		return true
	case l.Group != nil, l.Variables != nil:
		return len(o.open.lines) < maxDirectives
	}
	return l.Word == "close" || l.Word == "rmp"
}

func (o *outline) finish() {
	o.scopes = map[*chapter]string{}
	for i, c := range o.chapters {
		o.declare(c)
		o.scopes[c] = fmt.Sprintf("chapter %d, part %d of the tape", c.number, i+1)
	}
}

// scope returns that of a piece in chapter c, which may be nil. Special variables, indices
// and programmes are the same everywhere, and need none.
func (o *outline) scope(p piece, c *chapter) string {
	switch {
	case c == nil:
		return ""
	case p.isMain:
		// Chapters share the main variables by position.
		g := c.group(p.value)
		if g == nil {
			return o.scopes[c]
		}
		return fmt.Sprintf("main variables from %d", g.offset)
	case p.Kind != frontends.Label && p.Word != "chapter", p.Name == "":
		return ""
	case p.transfer != nil:
		return o.scopes[o.destination(p.transfer, c)]
	}
	return o.scopes[c]
}

// destination returns the chapter that a transfer in c names, or nil. It may be one that an rmp has yet to read.
func (o *outline) destination(t *transfer, c *chapter) *chapter {
	if t.Chapter == nil {
		return nil
	}
	programme, n := t.programmeFrom(c), t.Chapter.value()
	return cmp.Or(o.find(programme, n, c.reading), o.find(programme, n, o.readings))
}
