package mark1

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// remarksOn shares out the source's comments among the lines of a tape.
func remarksOn(t *core.Translation, tape []ir.Stmt) []core.Remarks {
	var places []ir.Pos
	for _, s := range tape {
		places = append(places, s.Position())
	}
	return t.PlaceComments(places)
}

// text spells a tape with its remarks. Those beside instructions stand in one column. If it is
// known which lines of the source were filled, a blank line stands wherever that had any.
func text(t *core.Translation, tape []ir.Stmt, remarks []core.Remarks, filled map[ir.Pos]filling) string {
	lines := spell(t, tape)
	column := 0
	for i, line := range lines {
		if _, isInstruction := tape[i].(*ir.TapeLine); isInstruction && remarks[i].Beside != nil {
			column = max(column, utf8.RuneCountInString(line))
		}
	}
	page := paragraphs{filled: filled}
	for i, line := range lines {
		page.addAbove(tape[i].Position(), remarks[i].Above)
		if remarks[i].Beside != nil {
			line = fmt.Sprintf("%-*s   ; %s", column, line, strings.Join(remarks[i].Beside, "; "))
		}
		page.add(line)
	}
	for _, remark := range remarks[len(lines)].Above {
		page.add("; " + remark)
	}
	return t.CommentText(strings.Join(page.lines, "\n")) + "\n"
}

// remarks adds the legend and the headings of this package's subroutines to the source's comments.
func (p *page) remarks(tape []ir.Stmt) []core.Remarks {
	remarks := remarksOn(p.Translation, tape)
	remarks[0].Above = append(remarks[0].Above, p.legend()...)
	for i, s := range tape {
		if p.headings[s] != "" {
			remarks[i].Above = append(remarks[i].Above, p.headings[s])
		}
	}
	return remarks
}

// legend lists the renamings, without which nobody could read the translation.
func (p *page) legend() (lines []string) {
	const width = 72
	for _, renaming := range p.renamings() {
		last := len(lines) - 1
		if last >= 0 && len(lines[last])+len(renaming) < width {
			lines[last] += ", " + renaming
		} else {
			lines = append(lines, renaming)
		}
	}
	return lines
}

// What a line of the source holds.
type filling int

const (
	blank filling = iota
	onlyComment
	statement
)

func lineOf(pos ir.Pos) ir.Pos { return ir.Pos{File: pos.File, Line: pos.Line} }

func filledLines(p *ir.Program) map[ir.Pos]filling {
	filled := map[ir.Pos]filling{}
	for _, c := range p.Comments {
		filled[lineOf(c.Pos)] = onlyComment
	}
	for _, s := range p.Routine(ir.Main).Body {
		filled[lineOf(s.Position())] = statement
	}
	return filled
}

type paragraphs struct {
	filled map[ir.Pos]filling
	lines  []string
	last   ir.Pos // of the last statement
}

func (p *paragraphs) add(line string) { p.lines = append(p.lines, strings.TrimRight(line, " ")) }

// addAbove adds what stands between the last statement and the one at a place.
func (p *paragraphs) addAbove(pos ir.Pos, remarks []string) {
	if p.filled == nil {
		pos = ir.Pos{}
	}
	if pos.File != p.last.File {
		p.last = ir.Pos{File: pos.File}
	}
	for at := (ir.Pos{File: pos.File, Line: p.last.Line + 1}); at.Line < pos.Line; at.Line++ {
		followsText := len(p.lines) > 0 && p.lines[len(p.lines)-1] != ""
		switch {
		case p.filled[at] == blank && followsText:
			p.add("")
		case p.filled[at] == onlyComment && len(remarks) > 0:
			p.add("; " + remarks[0])
			remarks = remarks[1:]
		}
	}
	for _, remark := range remarks {
		p.add("; " + remark)
	}
	p.last = pos
}
