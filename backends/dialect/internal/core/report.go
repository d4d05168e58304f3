package core

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

const (
	maxErrors   = 20
	linesListed = 5 // in a warning, besides its own
)

// Refuse says why the program cannot be translated, giving each reason once for each line.
func (t *Translation) Refuse(pos ir.Pos, format string, args ...any) {
	err := &ir.Error{Pos: t.sourcePos(pos), Message: fmt.Sprintf(format, args...)}
	said := slices.ContainsFunc(t.Errors, func(e error) bool { return e.Error() == err.Error() })
	if !said && len(t.Errors) < maxErrors {
		t.Errors = append(t.Errors, err)
	}
}

// Unknown reports a statement or an expression that a pass was not written for.
func (t *Translation) Unknown(pos ir.Pos, node any) {
	t.Refuse(pos, "internal error: the translator does not know what to do with this %T", node)
}

// A doubt is one way in which the translation may differ from its source, and where.
type doubt struct {
	message string
	places  []ir.Pos
}

// Warn says how the translation may differ from its source. Each message is given once, with all its lines.
func (t *Translation) Warn(pos ir.Pos, message string) {
	i := slices.IndexFunc(t.doubts, func(d *doubt) bool { return d.message == message })
	if i < 0 {
		i = len(t.doubts)
		t.doubts = append(t.doubts, &doubt{message: message})
	}
	t.doubts[i].places = append(t.doubts[i].places, t.sourcePos(pos))
}

// warnings returns one for each doubt, at its first place.
func (t *Translation) warnings() (list []*ir.Error) {
	for _, d := range t.doubts {
		places := slices.DeleteFunc(d.places, func(pos ir.Pos) bool { return pos.Line == 0 })
		slices.SortFunc(places, func(a, b ir.Pos) int {
			return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Col-b.Col)
		})
		places = slices.CompactFunc(places, func(a, b ir.Pos) bool { return a.File == b.File && a.Line == b.Line })
		warning := &ir.Error{Message: d.message}
		if len(places) > 0 {
			warning.Pos = places[0]
			warning.Message += likewise(places[0].File, places[1:])
		}
		list = append(list, warning)
	}
	return list
}

// likewise names the other lines to which a warning in a file applies.
func likewise(file string, places []ir.Pos) string {
	lines := Join(places[:min(len(places), linesListed)], func(pos ir.Pos) string {
		if pos.File != file {
			return fmt.Sprintf("%d of %s", pos.Line, pos.File)
		}
		return strconv.Itoa(pos.Line)
	})
	switch {
	case len(places) == 0:
		return ""
	case len(places) == 1:
		return " (likewise line " + lines + ")"
	case len(places) <= linesListed:
		return " (likewise lines " + lines + ")"
	}
	return fmt.Sprintf(" (likewise lines %s and %d more)", lines, len(places)-linesListed)
}
