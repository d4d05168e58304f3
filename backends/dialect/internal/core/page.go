package core

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A Page collects the lines of a dialect that had no comments in its day.
type Page struct {
	lines  []string
	places []ir.Pos
}

// Add writes a statement, which may take several lines, and says where in the source it came from.
func (p *Page) Add(pos ir.Pos, text string) {
	p.lines = append(p.lines, text)
	p.places = append(p.places, pos)
}

// Finish returns a page followed by its data. It also makes the Commented text, in which
// each comment follows a modern mark.
func (t *Translation) Finish(p *Page, mark, data string) string {
	const commentColumn = 30
	var plain, commented strings.Builder
	write := func(comments []string) {
		for _, text := range comments {
			fmt.Fprintln(&commented, strings.TrimSpace(mark+" "+t.CommentText(text)))
		}
	}
	remarks := t.PlaceComments(p.places)
	remarks[0].Above = append(remarks[0].Above, t.Renamed...)
	for i, line := range p.lines {
		fmt.Fprintln(&plain, line)
		write(remarks[i].Above)
		beside := remarks[i].Beside
		// After a caption a comment would be printed.
		if len(beside) != 1 || strings.Contains(line, "\n") {
			write(beside)
			fmt.Fprintln(&commented, line)
			continue
		}
		fmt.Fprintf(&commented, "%-*s  ", commentColumn, line)
		write(beside)
	}
	write(remarks[len(p.lines)].Above)
	t.Commented = commented.String() + data
	return plain.String() + data
}
