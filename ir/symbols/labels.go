package symbols

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// Labelled returns the place of each statement that has a label, written as in the source or
// as in the IR. There may be several, since each chapter or subprogram has labels of its own.
func Labelled(p *ir.Program, label string) (found []ir.Pos) {
	for _, r := range p.Routines {
		waiting := false // the label has been passed, and its statement not yet reached
		for _, s := range r.Body {
			if l, ok := s.(*ir.Label); ok {
				waiting = waiting || l.Name == label || slices.Contains(l.Written(), label)
				continue
			}
			// An equation has its number even if nothing jumps to it.
			mark, isMark := s.(*ir.Mark)
			numbered := isMark && strconv.Itoa(mark.Number) == label
			if (waiting || numbered) && !slices.Contains(found, s.Position()) {
				found = append(found, s.Position())
			}
			waiting = false
		}
	}
	return found
}
