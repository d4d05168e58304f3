package picture

import (
	"image/color"

	"github.com/autocode/autocode/machines"
)

const (
	filmPixels    = 512
	frameTime     = 50_000 // microseconds
	maxFrameCount = 1200   // a minute
	maxFilmBytes  = 16 << 20
)

// A film is a moving picture of the scope, in the machine's own time. It begins
// with the first mark, and ends with the run or at one of its limits.
type film struct {
	screen
	phosphor []light // at each pixel
	frames   int
	frameEnd int64 // the time at which the shutter next closes; 0 before the first mark
	gif      *animation
}

// A light is the brightness of a piece of phosphor, from 0 to 255, in two parts that fade at different rates.
type light struct{ flash, afterglow byte }

// faded returns the light one frame later. The flash is gone in a quarter of a second. A
// point's afterglow lasts for three seconds, so that a slow plot can be followed.
func (l light) faded() light {
	return light{flash: l.flash/2 + l.flash/16, afterglow: l.afterglow - min(l.afterglow, 1+l.afterglow/40)}
}

func newFilm(s screen) *film {
	return &film{screen: s, phosphor: make([]light, filmPixels*filmPixels), gif: newAnimation(filmPixels, phosphorColours())}
}

func (f *film) full() bool { return f.frames >= maxFrameCount || f.gif.size() >= maxFilmBytes }

func (f *film) Draw(m machines.Mark) {
	if f.frameEnd == 0 {
		f.frameEnd = m.Time + frameTime
	}
	f.windTo(m.Time)
	if f.full() {
		return
	}
	for _, l := range f.lines(m) {
		f.trace(l, filmPixels, func(x, y int) { f.excite(x, y, spots[m.Kind]) })
	}
}

// A spot is the light that the beam leaves at a pixel, beside it, and at its corners.
type spot [3]light

// The beam rests on a point, but hurries along a line, and leaves less afterglow there.
var spots = [...]spot{
	machines.Point:     {{255, 110}, {190, 80}, {90, 40}},
	machines.Vector:    {{255, 20}, {140, 14}, {50, 0}},
	machines.Character: {{255, 20}, {50, 0}, {0, 0}},
}

func (f *film) excite(x, y int, s spot) {
	if min(x, y) == 0 || max(x, y) == filmPixels-1 {
		return
	}
	for down := -1; down <= 1; down++ {
		for across := -1; across <= 1; across++ {
			old := &f.phosphor[(y+down)*filmPixels+x+across]
			added := s[down*down+across*across]
			*old = light{max(old.flash, added.flash), max(old.afterglow, added.afterglow)}
		}
	}
}

// windTo takes the frames that end by a time.
func (f *film) windTo(time int64) {
	for f.frameEnd <= time && !f.full() {
		f.takeFrame()
	}
}

func (f *film) takeFrame() {
	shades := make([]byte, len(f.phosphor))
	for i, l := range f.phosphor {
		if l != (light{}) {
			shades[i] = max(l.flash, l.afterglow) / glowPerShade
			f.phosphor[i] = l.faded()
		}
	}
	f.gif.add(shades, frameTime)
	f.frames++
	f.frameEnd += frameTime
}

func (f *film) Picture(end int64) []byte {
	if f.frameEnd > 0 {
		f.windTo(end - 1)
	}
	if !f.full() {
		f.takeFrame()
	}
	return f.gif.finish()
}

const glowPerShade = 9 // so that the shades are fewer than an animation's colours

// phosphorColours runs from the dark glass, through green, to nearly white.
func phosphorColours() (colours []color.RGBA) {
	const brightest = 255 / glowPerShade
	for shade := range brightest + 1 {
		part := float64(shade) / brightest
		colours = append(colours, color.RGBA{
			R: uint8(0x0b + 190*part*part),
			G: uint8(0x14 + 235*part*(2-part)),
			B: uint8(0x10 + 200*part*part),
		})
	}
	return colours
}
