package endtoend

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// watch runs a program until its script ends the run, and returns all that it drew.
func watch(t *testing.T, program *autocode.Program, o autocode.RunOptions) (marks []machines.Mark) {
	t.Helper()
	o.Draw = func(m machines.Mark) { marks = append(marks, m) }
	o.MaxSteps = 20_000_000
	result, err := program.Run(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	if result.Outcome != autocode.Stopped {
		t.Fatal(result.Report)
	}
	return marks
}

// watchExample uses the example's own script, unless it is given another.
func watchExample(t *testing.T, name, script string) []machines.Mark {
	t.Helper()
	examples := autocode.AssemblyExamples()
	example := examples[slices.IndexFunc(examples, func(e autocode.Example) bool { return e.Source.Name == "assembly/"+name })]
	program, err := autocode.Assemble(example.Source, "")
	if err != nil {
		t.Fatal(err)
	}
	if script != "" {
		example.Script = new(text("test.script", script))
	}
	return watch(t, program, autocode.RunOptions{Script: example.Script})
}

// framesOf cuts marks into whole frames, each of which starts with a mark like the first of all.
func framesOf(marks []machines.Mark) (frames [][]machines.Mark) {
	start := 0
	for i, m := range marks {
		if i > start && m.X == marks[0].X && m.Y == marks[0].Y {
			frames = append(frames, marks[start:i])
			start = i
		}
	}
	return frames
}

// sevenStrokes gives the usual shapes of figures, and of some letters.
var sevenStrokes = map[int]rune{
	0o167: '0', 0o021: '1', 0o153: '2', 0o073: '3', 0o035: '4', 0o076: '5', 0o176: '6', 0o023: '7', 0o177: '8', 0o077: '9',
	0o137: 'A', 0o171: 'd', 0o156: 'E', 0o144: 'L', 0o130: 'n', 0o170: 'o',
}

// writing returns the characters of a frame, in the order of drawing.
func writing(frame []machines.Mark) string {
	var b strings.Builder
	for _, m := range frame {
		if m.Kind == machines.Character {
			b.WriteRune(sevenStrokes[m.Strokes])
		}
	}
	return b.String()
}

func TestTheCubeIsARotatedCube(t *testing.T) {
	const pieces, halfEdge, slack = 8, 480, 5 // a vector's length is in fours
	marks := watchExample(t, "cube.asm", "")
	frames := len(marks) / (12 * pieces)
	if frames < 20*12 {
		t.Fatalf("drew %d frames in 12 s, too few to look smooth", frames)
	}
	for frame := range frames {
		sinA, cosA := math.Sincos(float64(frame) * math.Asin(512./32768))
		sinB, cosB := math.Sincos(float64(frame) * math.Asin(200./32768))
		seen := func(p [3]float64) complex128 {
			across, away := p[0]*cosA+p[2]*sinA, p[2]*cosA-p[0]*sinA
			return halfEdge * complex(across, p[1]*cosB-away*sinB)
		}
		drawn := marks[frame*12*pieces:][:12*pieces]
		for i := range 12 * pieces {
			axis, side, piece := i/(4*pieces), i/pieces%4, i%pieces
			var p [3]float64
			p[(axis+1)%3] = float64(side/2*2 - 1)
			p[(axis+2)%3] = float64(side%2*2 - 1)
			p[axis] = 2*float64(piece)/pieces - 1
			from := seen(p)
			p[axis] += 2. / pieces
			to := seen(p)
			isPiece := func(m machines.Mark) bool {
				return near(m.X, m.Y, from, slack) && near(m.X+m.DX, m.Y+m.DY, to, slack)
			}
			if !slices.ContainsFunc(drawn, isPiece) {
				t.Fatalf("frame %d has no vector from %.0f to %.0f", frame, from, to)
			}
		}
	}
}

func near(x, y int, place complex128, distance float64) bool {
	return math.Hypot(float64(x)-real(place), float64(y)-imag(place)) <= distance
}

// A board says which lamps of lamps.asm are lit, by rows and columns from the middle one.
type board map[[2]int]bool

const lampSpacing = 280

func boardOf(frame []machines.Mark) board {
	lit := board{}
	for _, m := range frame {
		if m.Kind == machines.Vector && m.DX > 0 {
			lit[[2]int{(m.X + m.DX) / lampSpacing, m.Y / lampSpacing}] = true
		}
	}
	return lit
}

// shoot follows the puzzle's rule.
func (b board) shoot(x, y int) {
	for _, lamp := range [][2]int{{x, y}, {x - 1, y}, {x + 1, y}, {x, y - 1}, {x, y + 1}} {
		switch {
		case b[lamp]:
			delete(b, lamp)
		case max(lamp[0], -lamp[0], lamp[1], -lamp[1]) <= 2:
			b[lamp] = true
		}
	}
}

// solvable chases the lamps down the board, after each of the 32 ways to shoot at the top row.
func (b board) solvable() bool {
	for top := range 32 {
		left := maps.Clone(b)
		for i := range 25 {
			x, y := i%5-2, 2-i/5
			if y == 2 && top>>i&1 == 1 || left[[2]int{x, y + 1}] {
				left.shoot(x, y)
			}
		}
		if len(left) == 0 {
			return true
		}
	}
	return false
}

// lastFrameBefore takes a time in microseconds.
func lastFrameBefore(frames [][]machines.Mark, time int64) []machines.Mark {
	later := func(frame []machines.Mark) bool { return frame[len(frame)-1].Time >= time }
	return frames[slices.IndexFunc(frames, later)-1]
}

func TestTheLampsAreSolvedByTheirScript(t *testing.T) {
	frames := framesOf(watchExample(t, "lamps.asm", ""))
	first, last := frames[0], frames[len(frames)-1]
	if len(boardOf(first)) == 0 || writing(first) != "00dEAL" {
		t.Errorf("begins with %v and %q", boardOf(first), writing(first))
	}
	if len(boardOf(last)) != 0 || writing(last) != "05dEALdonE" {
		t.Errorf("ends with %v and %q", boardOf(last), writing(last))
	}
}

func TestTheLampsFollowTheirRule(t *testing.T) {
	// A shot a second: at every dot in turn, and then five deals.
	var script strings.Builder
	for i := range 25 {
		fmt.Fprintf(&script, "at %ds shoot %d %d\n", i+1, (i%5-2)*lampSpacing, (i/5-2)*lampSpacing)
	}
	script.WriteString(strings.Repeat("after 1s shoot 560 -840\n", 5) + "after 2s end\n")
	frames := framesOf(watchExample(t, "lamps.asm", script.String()))
	after := func(shot int) []machines.Mark { return lastFrameBefore(frames, int64(shot)*1e6+1.5e6) }

	want := boardOf(frames[0])
	for i := range 25 {
		want.shoot(i%5-2, i/5-2)
		if got := boardOf(after(i)); !maps.Equal(got, want) {
			t.Fatalf("after shot %d the lamps are %v, want %v", i+1, got, want)
		}
		if got := writing(after(i)); got != fmt.Sprintf("%02ddEAL", i+1) {
			t.Errorf("after shot %d it writes %q", i+1, got)
		}
	}
	for i := 25; i < 30; i++ {
		dealt := boardOf(after(i))
		if !dealt.solvable() || maps.Equal(dealt, boardOf(after(i-1))) {
			t.Errorf("dealt %v, want a new puzzle that can be solved", dealt)
		}
	}
}
