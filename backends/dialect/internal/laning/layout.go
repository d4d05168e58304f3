package laning

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

const (
	lineWidth     = 72 // past which an instruction runs on
	commentColumn = 32
	runOnIndent   = "       "
)

// numbered puts an instruction's number, if it has one, in the margin.
func numbered(number int, text string) string {
	if number == 0 {
		return "   " + text
	}
	return fmt.Sprintf("%-2d %s", number, text)
}

// runOn breaks a long instruction after a comma or before a sign, into no more than so many lines.
func runOn(text string, lines int) string {
	if lines == 1 || utf8.RuneCountInString(text) <= lineWidth {
		return text
	}
	cut := -1
	for i := range text {
		breaks := strings.HasPrefix(text[i:], " + ") || strings.HasPrefix(text[i:], " - ") || strings.HasSuffix(text[:i], ",")
		if !breaks {
			continue
		}
		if cut >= 0 && utf8.RuneCountInString(text[:i]) > lineWidth {
			break
		}
		cut = i
	}
	if cut < 0 {
		return text
	}
	return text[:cut] + "\n" + runOnIndent + runOn(text[cut+1:], lines-1)
}

// A layout sets out a program's own instructions and comments. What shared a line still
// does, and where the source had blank lines there is one.
type layout struct {
	t        *core.Translation
	comments []*ir.Comment  // yet to be written
	tapes    map[string]int // the first instruction on each, counted from 1
	lines    []string
	last     ir.Pos // the last line of the source that has been dealt with
	open     bool   // that ended in an instruction, and more may follow it on its line
}

func newLayout(t *core.Translation, comments []*ir.Comment, list []*ir.Instruction) *layout {
	l := &layout{t: t, comments: comments, tapes: map[string]int{}}
	for i, s := range slices.Backward(list) {
		l.tapes[s.File] = i + 1
	}
	return l
}

func (l *layout) write(s *ir.Instruction, text string) {
	l.commentsBefore(s.Pos)
	text = runOn(text, s.RunsOn+1)
	switch {
	case !l.open || !l.isOnLastLine(s.Pos):
		l.moveTo(s.Pos)
		l.lines = append(l.lines, numbered(s.Number, text))
	case s.Number != 0:
		l.lines[len(l.lines)-1] += "  " + strconv.Itoa(s.Number) + " " + text
	default:
		l.lines[len(l.lines)-1] += " " + text
	}
	l.last.Line = s.Line + s.RunsOn
	l.open = true
}

// skip passes an instruction that is left out.
func (l *layout) skip(s *ir.Instruction) {
	l.commentsBefore(s.Pos)
	l.open = l.open && l.isOnLastLine(s.Pos)
	l.moveTo(s.Pos)
	l.last.Line += s.RunsOn
}

func (l *layout) isOnLastLine(pos ir.Pos) bool {
	return pos.Line > 0 && pos.File == l.last.File && pos.Line <= l.last.Line
}

// moveTo goes on to a line of the source, and leaves a blank line if it passes any.
func (l *layout) moveTo(pos ir.Pos) {
	if l.isOnLastLine(pos) {
		return
	}
	afterText := len(l.lines) > 0 && l.lines[len(l.lines)-1] != ""
	if afterText && pos.Line > l.last.Line+1 {
		l.lines = append(l.lines, "")
	}
	l.last = pos
}

func (l *layout) commentsBefore(pos ir.Pos) {
	for len(l.comments) > 0 {
		c := l.comments[0]
		earlierLine := c.File == pos.File && c.Line < pos.Line
		if !earlierLine && l.tapes[c.File] >= l.tapes[pos.File] {
			return
		}
		l.comment(c)
		l.comments = l.comments[1:]
	}
}

func (l *layout) comment(c *ir.Comment) {
	text := strings.TrimSpace("# " + l.t.CommentText(c.Text))
	if strings.HasPrefix(c.Text, "#") {
		text = "#" + text[2:] // a rule of hashes
	}
	if c.Beside && l.open && l.isOnLastLine(c.Pos) {
		line := l.lines[len(l.lines)-1]
		width := utf8.RuneCountInString(line[strings.LastIndex(line, "\n")+1:])
		l.lines[len(l.lines)-1] += strings.Repeat(" ", max(commentColumn-width, 2)) + text
	} else {
		l.moveTo(c.Pos)
		l.lines = append(l.lines, text)
	}
	l.open = false
}

// text finishes the page.
func (l *layout) text() string {
	for _, c := range l.comments {
		l.comment(c)
	}
	return strings.TrimRight(strings.Join(l.lines, "\n"), "\n") + "\n"
}

// anyLines lets an instruction run on as far as it needs.
const anyLines = math.MaxInt
