package picture

import (
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/autocode/autocode/machines"
)

const (
	spotsAcross    = 256     // the screen
	maxShapes      = 1 << 16 // that are kept exactly
	recentMarks    = 1 << 17 // in which a rhythm is sought, and so three frames of 40,000
	exposurePixels = 640     // across the coarser record of older ones, which is the size at which the SVG is shown
)

// A still is a photograph of the scope. It shows the last frame of a display
// that is redrawn again and again, and the whole of any other.
type still struct {
	screen
	recent   []timedShape     // the last marks, in a ring
	latest   map[shape]moment // when each was last drawn
	now      moment
	exposure []bool // the pixels lit by shapes that latest had no room for
}

// A shape is a mark apart from its time, in few enough bytes to be a quick key.
type shape struct{ kind, x, y, dx, dy, strokes int16 }

func shapeOf(m machines.Mark) shape {
	return shape{int16(m.Kind), int16(m.X), int16(m.Y), int16(m.DX), int16(m.DY), int16(m.Strokes)}
}

func (s shape) mark() machines.Mark {
	return machines.Mark{Kind: machines.MarkKind(s.kind), X: int(s.x), Y: int(s.y), DX: int(s.dx), DY: int(s.dy), Strokes: int(s.strokes)}
}

func (s shape) isCharacter() bool { return machines.MarkKind(s.kind) == machines.Character }

type timedShape struct {
	shape
	time int64
}

// A moment is a count of marks, and the machine's time in microseconds.
type moment struct{ marks, time int64 }

func newStill(s screen) *still {
	return &still{
		screen:   s,
		recent:   make([]timedShape, recentMarks),
		latest:   map[shape]moment{},
		exposure: make([]bool, exposurePixels*exposurePixels),
	}
}

func (s *still) Draw(m machines.Mark) {
	drawn := shapeOf(m)
	s.recent[s.now.marks%recentMarks] = timedShape{drawn, m.Time}
	s.now = moment{s.now.marks + 1, m.Time}
	s.latest[drawn] = s.now
	if len(s.latest) > maxShapes {
		s.makeRoom()
	}
}

// makeRoom moves at least half of the shapes, the oldest, to the exposure.
func (s *still) makeRoom() {
	light := func(x, y int) { s.exposure[y*exposurePixels+x] = true }
	for old, when := range s.latest {
		if s.now.marks-when.marks < maxShapes/2 {
			continue
		}
		for _, l := range s.lines(old.mark()) {
			s.trace(l, exposurePixels, light)
		}
		delete(s.latest, old)
	}
}

func (s *still) Picture(int64) []byte {
	var b bytes.Buffer
	margin := s.margin()
	width := s.side + 2*margin
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="640" viewBox="%d %[1]d %d %[2]d">`+"\n", -margin, width)
	fmt.Fprintf(&b, `<rect x="%d" y="%[1]d" width="%d" height="%[2]d" rx="%d" fill="#0b1410"/>`+"\n", -margin, width, margin)

	shown, redrawn := s.shown()
	if !redrawn && slices.Contains(s.exposure, true) {
		fmt.Fprintf(&b, `<path stroke="#8dffb0" stroke-linecap="round" stroke-width="2" transform="translate(%d %[1]d) scale(%.4f)" d="`,
			-margin, float64(width)/exposurePixels)
		s.writeExposure(&b)
		b.WriteString("\"/>\n")
	}

	spot := max(float64(s.side)/spotsAcross, 1)
	s.writeBeam(&b, "beam", spot, slices.DeleteFunc(slices.Clone(shown), shape.isCharacter))
	// A finer beam keeps small characters open.
	s.writeBeam(&b, "writing", spot/2, slices.DeleteFunc(shown, func(drawn shape) bool { return !drawn.isCharacter() }))
	b.WriteString("</svg>\n")
	return b.Bytes()
}

// shown returns the shapes that belong in the picture, in the order of drawing.
func (s *still) shown() (shapes []shape, redrawn bool) {
	inOrder := func(a, b shape) int { return cmp.Compare(s.latest[a].marks, s.latest[b].marks) }
	all := slices.SortedFunc(maps.Keys(s.latest), inOrder)
	start, redrawn := s.lastFrame()
	frame := slices.DeleteFunc(slices.Clone(all), func(drawn shape) bool { return s.latest[drawn].time <= start })
	if !redrawn || s.isSpeck(frame) {
		return all, false
	}
	return frame, true
}

// lastFrame chooses between two rhythms: that of points which come back to the very
// same place, and that of points which come within the width of the spot.
func (s *still) lastFrame() (start int64, redrawn bool) {
	exactly, roughly := newRhythm(1), newRhythm(max(s.side/spotsAcross, 1))
	for i := max(s.now.marks-recentMarks, 0); i < s.now.marks; i++ {
		exactly.note(s.recent[i%recentMarks])
		roughly.note(s.recent[i%recentMarks])
	}
	now := s.now.time
	exact, isExact := exactly.lastFrame(now)
	rough, isRough := roughly.lastFrame(now)
	switch {
	case !isRough || len(exactly.beats()) == 0:
		// The close lines of a shaded plot have a rough rhythm too, but never an exact beat.
		return exact, isExact
	case isExact && now-exact > 4*(now-rough):
		// Those lines again, within each frame. Points that shift may take a few frames to coincide, but not so many.
		return exact, true
	}
	return rough, true
}

// isSpeck reports whether shapes are only points, within a few spots of one place. That is
// no display, but the end of a curve that has all but come to rest.
func (s *still) isSpeck(shapes []shape) bool {
	reach := int16(8 * s.side / spotsAcross)
	return !slices.ContainsFunc(shapes, func(drawn shape) bool {
		dx, dy := drawn.x-shapes[0].x, drawn.y-shapes[0].y
		return machines.MarkKind(drawn.kind) != machines.Point || max(dx, -dx, dy, -dy) > reach
	})
}

// writeBeam draws shapes twice: wide and faint for their halo, and then sharp.
func (s *still) writeBeam(b *bytes.Buffer, id string, width float64, shapes []shape) {
	if len(shapes) == 0 {
		return
	}
	fmt.Fprintf(b, `<g stroke="#8dffb0" stroke-linecap="round" stroke-width="%.2f">`+"\n", width)
	fmt.Fprintf(b, `<use href="#%s" stroke-width="%.2f" opacity="0.14"/>`+"\n", id, 2.5*width)
	fmt.Fprintf(b, `<path id="%s" d="`, id)
	for _, drawn := range shapes {
		s.writeShape(b, drawn)
	}
	b.WriteString("\"/>\n</g>\n")
}

func (s *still) writeShape(b *bytes.Buffer, drawn shape) {
	for _, l := range s.lines(drawn.mark()) {
		if l.Y1 == l.Y2 {
			fmt.Fprintf(b, "M%d %dh%d", l.X1, l.Y1, l.X2-l.X1)
		} else {
			fmt.Fprintf(b, "M%d %dL%d %d", l.X1, l.Y1, l.X2, l.Y2)
		}
	}
}

// writeExposure writes each run of lit pixels as one line.
func (s *still) writeExposure(b *bytes.Buffer) {
	for y := range exposurePixels {
		row := s.exposure[y*exposurePixels:][:exposurePixels]
		for x := 0; x < len(row); x++ {
			start := x
			for x < len(row) && row[x] {
				x++
			}
			if x > start {
				fmt.Fprintf(b, "M%d %dh%d", start, y, x-1-start)
			}
		}
	}
}
