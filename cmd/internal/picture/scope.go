package picture

import (
	"path/filepath"
	"strings"

	"github.com/autocode/autocode/machines"
)

// A Camera watches a machine's scope. Its memory and its picture are of bounded size.
type Camera interface {
	// Draw takes each mark, in order of time.
	Draw(machines.Mark)
	// Picture returns the file, given the machine's elapsed microseconds at the end of the run.
	Picture(end int64) []byte
}

// NewCamera returns a camera for a file: a moving picture if its name ends in .gif, or else a still one in SVG.
func NewCamera(model *machines.Model, file string) Camera {
	if strings.EqualFold(filepath.Ext(file), ".gif") {
		return newFilm(screenOf(model))
	}
	return newStill(screenOf(model))
}

// A screen is the square of coordinates that a scope can plot.
type screen struct{ low, side int }

func screenOf(model *machines.Model) screen {
	return screen{low: model.ScopeMin, side: model.ScopeMax - model.ScopeMin + 1}
}

// margin is the width of the glass around the square.
func (s screen) margin() int { return s.side / 32 }

// lines returns a mark's strokes as a picture has them: from the square's top left corner, with y downwards.
func (s screen) lines(m machines.Mark) []machines.Stroke {
	top := s.low + s.side - 1
	lines := m.Lines()
	for i, l := range lines {
		lines[i] = machines.Stroke{X1: l.X1 - s.low, Y1: top - l.Y1, X2: l.X2 - s.low, Y2: top - l.Y2}
	}
	return lines
}

// trace visits the pixels along a stroke, in a picture of the square and its margin that is so many
// pixels wide. Pixels beyond the edge are left out.
func (s screen) trace(l machines.Stroke, pixels int, visit func(x, y int)) {
	pixel := func(coordinate int) int { return (coordinate + s.margin()) * pixels / (s.side + 2*s.margin()) }
	x1, y1 := pixel(l.X1), pixel(l.Y1)
	dx, dy := pixel(l.X2)-x1, pixel(l.Y2)-y1
	steps := max(dx, -dx, dy, -dy)
	across, down := float64(dx)/float64(max(steps, 1)), float64(dy)/float64(max(steps, 1))
	for i := range steps + 1 {
		x := int(float64(x1) + across*float64(i) + 0.5)
		y := int(float64(y1) + down*float64(i) + 0.5)
		if min(x, y) >= 0 && max(x, y) < pixels {
			visit(x, y)
		}
	}
}
