package machines

// A LightGun is a [Machine] that can sense a spot on its scope.
type LightGun interface {
	// Shoot aims a gun, numbered from 1, and holds its trigger until it has once seen a spot near there.
	Shoot(gun, x, y int) error
}

// A Mark is one thing that is drawn on a scope, in the scope's coordinates.
type Mark struct {
	Kind MarkKind
	X, Y int
	// DX and DY lead to the other end of a vector. For a character they are the lengths
	// of its strokes across and up.
	DX, DY int
	// Strokes has a digit for each of a character's seven strokes that is lit, the first being the highest.
	Strokes int
	// Expanded says that a character is of double size.
	Expanded bool
	// Consoles has a digit for each scope that is brightened.
	Consoles int
	// Time is the machine's elapsed time, in microseconds.
	Time int64
}

// A MarkKind says what is drawn.
type MarkKind int

// The kinds of mark.
const (
	Point MarkKind = iota
	Vector
	Character
)

// A Stroke is a movement of the beam, from one place to another. A point's ends are the same.
type Stroke struct{ X1, Y1, X2, Y2 int }

// Lines returns the strokes of the beam that light a mark.
func (m Mark) Lines() (lines []Stroke) {
	if m.Kind != Character {
		return []Stroke{{m.X, m.Y, m.X + m.DX, m.Y + m.DY}}
	}
	// From the middle of its left side the beam goes down, right, up, left, up, right and down.
	path := [...]struct{ across, up int }{{0, -1}, {1, 0}, {0, 1}, {-1, 0}, {0, 1}, {1, 0}, {0, -1}}
	x, y := m.X, m.Y
	for i, step := range path {
		stroke := Stroke{x, y, x + step.across*m.DX, y + step.up*m.DY}
		if m.Strokes>>(len(path)-1-i)&1 != 0 {
			lines = append(lines, stroke)
		}
		x, y = stroke.X2, stroke.Y2
	}
	return lines
}
