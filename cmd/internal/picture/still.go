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
	maxShapes      = 1 << 16 // that are kept exactly
	exposurePixels = 640     // across the coarser record of older ones, which is the size at which the SVG is shown
)

// A still is a photograph of the scope. It shows the last frame of a display
// that is redrawn again and again, and the whole of any other.
type still struct {
	screen
	rhythm   rhythm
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

// A moment is a count of marks, and the machine's time in microseconds.
type moment struct{ marks, time int64 }

func newStill(s screen) *still {
	return &still{
		screen:   s,
		rhythm:   rhythm{places: map[shape]visit{}},
		latest:   map[shape]moment{},
		exposure: make([]bool, exposurePixels*exposurePixels),
	}
}

func (s *still) Draw(m machines.Mark) {
	s.now = moment{s.now.marks + 1, m.Time}
	drawn := shapeOf(m)
	s.latest[drawn] = s.now
	s.rhythm.note(drawn, s.now)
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

	frameStart, redrawn := s.rhythm.lastFrame(s.now.time)
	if !redrawn && slices.Contains(s.exposure, true) {
		fmt.Fprintf(&b, `<path stroke="#8dffb0" stroke-linecap="round" stroke-width="2" transform="translate(%d %[1]d) scale(%.4f)" d="`,
			-margin, float64(width)/exposurePixels)
		s.writeExposure(&b)
		b.WriteString("\"/>\n")
	}

	// The beam is drawn twice: wide and faint for its halo, and then sharp.
	spot := max(float64(s.side)/256, 1)
	fmt.Fprintf(&b, `<g stroke="#8dffb0" stroke-linecap="round" stroke-width="%.2f">`+"\n", spot)
	fmt.Fprintf(&b, `<use href="#beam" stroke-width="%.2f" opacity="0.14"/>`+"\n", 2.5*spot)
	b.WriteString(`<path id="beam" d="`)
	inOrder := func(a, b shape) int { return cmp.Compare(s.latest[a].marks, s.latest[b].marks) }
	for _, drawn := range slices.SortedFunc(maps.Keys(s.latest), inOrder) {
		if !redrawn || s.latest[drawn].time > frameStart {
			s.writeShape(&b, drawn)
		}
	}
	b.WriteString("\"/>\n</g>\n</svg>\n")
	return b.Bytes()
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
