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
	glow     []byte // of the phosphor at each pixel, from 0 to 255
	frames   int
	frameEnd int64 // the time at which the shutter next closes; 0 before the first mark
	gif      *animation
}

func newFilm(s screen) *film {
	return &film{screen: s, glow: make([]byte, filmPixels*filmPixels), gif: newAnimation(filmPixels, phosphorColours())}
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
		f.trace(l, filmPixels, f.excite)
	}
}

// spot is the glow that the beam leaves around a pixel.
var spot = [3][3]byte{{70, 160, 70}, {160, 255, 160}, {70, 160, 70}}

func (f *film) excite(x, y int) {
	if min(x, y) == 0 || max(x, y) == filmPixels-1 {
		return
	}
	for down, row := range spot {
		for across, glow := range row {
			i := (y+down-1)*filmPixels + x + across - 1
			f.glow[i] = max(f.glow[i], glow)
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
	shades := make([]byte, len(f.glow))
	for i, glow := range f.glow {
		if glow > 0 {
			shades[i] = glow / glowPerShade
			f.glow[i] = faded(glow)
		}
	}
	f.gif.add(shades, frameTime)
	f.frames++
	f.frameEnd += frameTime
}

// faded returns a glow one frame later. The flash is gone in a fifth of a second, and
// leaves a dim afterglow for two seconds, by which a slow plot can be followed.
func faded(glow byte) byte {
	const afterglow = 80
	if glow > afterglow {
		return glow - glow/4
	}
	return glow - glow/16 - 1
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
		light := float64(shade) / brightest
		colours = append(colours, color.RGBA{
			R: uint8(0x0b + 190*light*light),
			G: uint8(0x14 + 235*light*(2-light)),
			B: uint8(0x10 + 200*light*light),
		})
	}
	return colours
}
