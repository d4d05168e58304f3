package picture

import (
	"bytes"
	"image/gif"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/whirlwind"
)

// A program draws marks at a steady rate.
type program struct {
	Camera
	time, interval int64
}

func watch(file string, interval int64) *program {
	return &program{Camera: NewCamera(whirlwind.Model, file), interval: interval}
}

func (p *program) draw(m machines.Mark) {
	m.Time = p.time
	p.Draw(m)
	p.time += p.interval
}

func (p *program) point(x, y int) { p.draw(machines.Mark{X: x, Y: y}) }

// beam returns the strokes of the still picture.
func (p *program) beam() (strokes string) {
	for _, path := range regexp.MustCompile(`<path id="\w+" d="(.*?)"`).FindAllSubmatch(p.Picture(p.time), -1) {
		strokes += string(path[1])
	}
	return strokes
}

func (p *program) strokes() int { return strings.Count(p.beam(), "M") }

// In the picture the origin is at (1023, 1023), and y runs downwards.
func TestEachKindOfMarkIsDrawn(t *testing.T) {
	p := watch("a.svg", 100)
	p.point(-1023, 1023)
	p.draw(machines.Mark{Kind: machines.Vector, DX: 100, DY: 20})
	p.draw(machines.Mark{Kind: machines.Character, DX: 20, DY: 15, Strokes: 0b1100100}) // L
	const want = "M0 0h0" + "M1023 1023L1123 1003" + "M1023 1023L1023 1038M1023 1038h20M1023 1023L1023 1008"
	if got := p.beam(); got != want {
		t.Errorf("drew %s, want %s", got, want)
	}
}

func TestARedrawnDisplayShowsOneFrame(t *testing.T) {
	for _, interval := range []int64{100, 10_000, 200_000} {
		p := watch("a.svg", interval)
		for frame := range 500 {
			for x := range 9 {
				p.point(50*x, -500)
			}
			p.point(frame, 0)
		}
		p.point(0, -500) // the run ends within a frame
		if got := p.beam(); p.strokes() != 10 || !strings.Contains(got, "M1522 1023h0") {
			t.Errorf("at %d µs a mark, drew %s; want the floor, and the ball at its last place", interval, got)
		}
	}
}

func TestAFigureWithNoFixedPartShowsOneFrame(t *testing.T) {
	p := watch("a.svg", 2000)
	for frame := range 300 {
		for i := range 8 {
			p.draw(machines.Mark{Kind: machines.Vector, X: 2 * frame, Y: 100 * i, DX: 40, DY: 40})
		}
	}
	if got := p.strokes(); got != 8 {
		t.Errorf("drew %d vectors, want 8", got)
	}
}

// So it is with MIT's bouncing ball, whose floor is ruled at a speed that changes.
func TestAFrameNeedNotBeRedrawnExactly(t *testing.T) {
	p := watch("a.svg", 3000)
	for frame := range 10 {
		for i := range 400 {
			p.point(i*(400-3*frame)/100-800, -500)
		}
		for i := range 400 {
			p.point(i, 50*frame)
		}
	}
	if got := p.strokes(); got < 800 || got > 820 {
		t.Errorf("drew %d points, want about the 800 of one frame", got)
	}
}

func TestAPlotIsShownWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var x, y int
	plots := map[string]func(i int) (int, int){
		"a spiral that comes to rest": func(i int) (int, int) {
			sin, cos := math.Sincos(float64(i) / 50)
			radius := 1000 * math.Exp(-float64(i)/2000)
			return int(radius * cos), int(radius * sin)
		},
		"a spiral that never quite does": func(i int) (int, int) {
			sin, cos := math.Sincos(float64(i) * math.Pi / 20)
			radius := 9 + 1000*math.Exp(-float64(i)/2000)
			return int(radius * cos), int(radius * sin)
		},
		"a shaded square": func(i int) (int, int) { return i % 200, i / 200 },
		"two slow curves": func(i int) (int, int) { return i / 40, i % 2 * 300 },
		"Sierpinski's triangle": func(int) (int, int) {
			corner := random.IntN(3)
			x, y = (x+64*corner)/2, (y+128*(corner%2))/2
			return x, y
		},
	}
	for name, plot := range plots {
		p := watch("a.svg", 300)
		places := map[[2]int]bool{}
		for i := range 30_000 {
			x, y := plot(i)
			places[[2]int{x, y}] = true
			p.point(x, y)
		}
		if got := p.strokes(); got != len(places) {
			t.Errorf("%s has %d points, want %d", name, got, len(places))
		}
	}
}

func TestAStillIsBounded(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	p := watch("a.svg", 100)
	p.point(-1023, 1023)
	for range 4 * maxShapes {
		p.point(random.IntN(1024), random.IntN(2047)-1023)
	}
	s := p.Camera.(*still)
	svg := p.Picture(p.time)
	if len(s.latest) > maxShapes || len(svg) > 2<<20 {
		t.Errorf("kept %d shapes and wrote %d bytes", len(s.latest), len(svg))
	}
	// The margin is 63 of 2173 units, or 18 of 640 pixels.
	if !bytes.Contains(svg, []byte(`d="M18 18h0`)) {
		t.Error("the first point is lost")
	}
}

// decode returns a moving picture, and its length in microseconds.
func decode(t *testing.T, file []byte) (*gif.GIF, int64) {
	t.Helper()
	film, err := gif.DecodeAll(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	var length int64
	for _, delay := range film.Delay {
		length += int64(delay) * 10_000
	}
	return film, length
}

func TestAFilmKeepsTimeAndFades(t *testing.T) {
	p := watch("a.GIF", 0)
	p.time = 7_000_000
	p.point(0, 0)
	p.draw(machines.Mark{Kind: machines.Vector, X: 1023, Y: -1023, DX: 124, DY: -124}) // runs off the glass
	film, length := decode(t, p.Picture(12_000_000))
	if length != 5_000_000 {
		t.Errorf("lasts %d µs, want 5 s", length)
	}
	var greens []uint32
	for _, frame := range film.Image {
		_, green, _, alpha := frame.At(255, 255).RGBA()
		if alpha > 0 {
			greens = append(greens, green>>8)
		}
	}
	if len(greens) < 10 || greens[0] != 0xff || greens[len(greens)-1] != 0x14 {
		t.Fatalf("the spot's green is %v, want it to fade from full to the glass's", greens)
	}
	for i, green := range greens[1:] {
		if green > greens[i] {
			t.Errorf("the spot brightens: %v", greens)
		}
	}
}

func TestAFilmIsBounded(t *testing.T) {
	if _, length := decode(t, watch("a.gif", 0).Picture(1e12)); length != frameTime {
		t.Errorf("a dark screen lasts %d µs, want one frame", length)
	}
	if testing.Short() {
		return
	}
	p := watch("a.gif", 20_000)
	for range 200_000 {
		p.point(0, 0)
	}
	if _, length := decode(t, p.Picture(p.time)); length != 60_000_000 {
		t.Errorf("lasts %d µs, want a minute", length)
	}
}
