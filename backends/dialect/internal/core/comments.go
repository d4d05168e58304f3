package core

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// Remarks are the comments that go with one written line, each a line of plain text.
type Remarks struct {
	Above  []string
	Beside []string
}

// PlaceComments shares out the comments among the lines that a writer has made, given the
// place in the source from which each came, or a zero Pos. The result has one element more
// than places, for what stands after the last line.
func (t *Translation) PlaceComments(places []ir.Pos) []Remarks {
	remarks := make([]Remarks, len(places)+1)
	for _, c := range t.comments {
		before, after := neighbours(places, c.Pos)
		sharesLine := after >= 0 && places[after].Line == c.Line
		switch {
		case c.Beside && sharesLine:
			remarks[after].Beside = append(remarks[after].Beside, c.Text)
		case after >= 0 && t.headsRoutine(c):
			remarks[after].Above = append(remarks[after].Above, c.Text)
		case c.Beside && before >= 0:
			// Its statement ran over several lines, or has gone.
			remarks[before].Beside = append(remarks[before].Beside, c.Text)
		case before < 0 && !sharesLine && c.File == t.comments[0].File:
			// What heads the source heads the translation.
			remarks[0].Above = append(remarks[0].Above, c.Text)
		case after >= 0:
			remarks[after].Above = append(remarks[after].Above, c.Text)
		default:
			remarks[len(places)].Above = append(remarks[len(places)].Above, c.Text)
		}
	}
	t.placeNotes(places, remarks)
	return remarks
}

// headsRoutine reports whether a comment stands beside the heading of a subprogram.
func (t *Translation) headsRoutine(c *ir.Comment) bool {
	return c.Beside && slices.ContainsFunc(t.given.Routines, func(r *ir.Routine) bool {
		return r.Name != ir.Main && r.Pos.File == c.File && r.Pos.Line == c.Line
	})
}

// neighbours returns the first of the places that are nearest above a comment's line, and
// the first of those on it or nearest below it. Either is -1 if there is none.
func neighbours(places []ir.Pos, comment ir.Pos) (before, after int) {
	before, after = -1, -1
	for i, pos := range places {
		switch {
		case pos.File != comment.File || pos.Line == 0:
		case pos.Line < comment.Line:
			if before < 0 || pos.Line > places[before].Line {
				before = i
			}
		case after < 0 || pos.Line < places[after].Line:
			after = i
		}
	}
	return before, after
}
