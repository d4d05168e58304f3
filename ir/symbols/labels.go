package symbols

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// Labelled finds the statements after a label. In the IR a chapter's label 5 is c1.5, and
// sentence 2.5 is s2.5.
func Labelled(p *ir.Program, label string) (found []ir.Pos) {
	number, chapter, inChapter := strings.Cut(label, "/")
	for _, r := range p.Routines {
		for i, s := range r.Body {
			// An equation has its number even if nothing jumps to it.
			if mark, ok := s.(*ir.Mark); ok && fmt.Sprint(mark.Number) == label && !slices.Contains(found, mark.Pos) {
				found = append(found, mark.Pos)
			}
			l, ok := s.(*ir.Label)
			if !ok {
				continue
			}
			prefix, rest, _ := strings.Cut(l.Name, ".")
			ofChapter := rest == number && len(prefix) > 1 && prefix[0] == 'c' && (inChapter && prefix[1:] == chapter || !inChapter && strings.Trim(prefix[1:], "0123456789_") == "")
			if l.Name != label && l.Name != "s"+label && !ofChapter {
				continue
			}
			if next := slices.IndexFunc(r.Body[i:], func(s ir.Stmt) bool { _, label := s.(*ir.Label); return !label }); next >= 0 {
				found = append(found, r.Body[i+next].Position())
			}
		}
	}
	return found
}
