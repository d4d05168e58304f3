package whirlwind

import (
	"fmt"

	"github.com/autocode/autocode/machines"
)

// The scope. An si fixes y and what is to be drawn; each rc then takes x from
// AC and the shape from the word that it addresses. What is not marked here
// is from the 1958 manual.
const (
	scopeLimit  = 1023 // coordinates run from minus this to plus this
	consoleMask = 0o77 // the digits of the si address that choose which scopes brighten

	vectorStep = 4 // scope units to one unit of a vector; from wwsim

	// The strokes of an expanded character, guessed from what suits the blackjack tape.
	expandedWidth, expandedHeight = 20, 15

	gunCount = 2
	gunReach = 40 // how far from its aim a gun sees; wwsim's allowance for a mouse
)

// markKinds gives what is drawn, by the first octal digit of the si address.
var markKinds = [...]machines.MarkKind{machines.Point, machines.Vector, machines.Character, machines.Character}

// A display is the scope and its light guns.
type display struct {
	kind     machines.MarkKind
	consoles int
	y        int
	expanded bool

	spot spot // where the last mark began
	aims [gunCount]spot
}

// A spot is a place on the scope, if it is there at all.
type spot struct {
	x, y    int
	present bool
}

// position obeys an si with address x.
func (d *display) position(x, ac word) {
	d.kind = markKinds[x/0o1000]
	d.consoles = int(x & consoleMask)
	d.y = deflection(ac)
}

// deflection is the scope coordinate in digits 0 to 10 of w.
func deflection(w word) int {
	const unusedDigits = 5
	return integer(w) / (1 << unusedDigits)
}

// draw obeys an rc whose address holds shape.
func (m *machine) draw(ac, shape word) {
	x, y := deflection(ac), m.display.y
	m.display.spot = spot{x, y, true}
	if m.Scope != nil {
		m.Scope(x, y)
	}
	if m.Draw != nil {
		mark := m.display.mark(shape)
		mark.Time = m.Clock().Elapsed
		m.Draw(mark)
	}
}

// mark describes what is drawn from the present spot.
func (d *display) mark(shape word) machines.Mark {
	mark := machines.Mark{Kind: d.kind, X: d.spot.x, Y: d.spot.y, Consoles: d.consoles}
	switch d.kind {
	case machines.Vector:
		mark.DX = vectorSide(shape)      // digits 0 to 5
		mark.DY = vectorSide(shape << 8) // digits 8 to 13
	case machines.Character:
		mark.Strokes = int(shape &^ signDigit >> 8) // digits 1 to 7
		mark.Expanded = d.expanded
		mark.DX, mark.DY = expandedWidth, expandedHeight
		if !d.expanded {
			mark.DX /= 2
			mark.DY /= 2
		}
	}
	return mark
}

// vectorSide is the length given by the signed number in digits 0 to 5 of w.
func vectorSide(w word) int {
	const unusedDigits = 10
	return integer(w) / (1 << unusedDigits) * vectorStep
}

// Shoot implements [machines.LightGun]. A new aim replaces one that has seen nothing yet.
func (m *machine) Shoot(gun, x, y int) error {
	if gun < 1 || gun > gunCount {
		return fmt.Errorf("there is no light gun %d: the guns are numbered from 1 to %d", gun, gunCount)
	}
	if min(x, y) < -scopeLimit || max(x, y) > scopeLimit {
		return fmt.Errorf("(%d, %d) is off the scope, which runs from %d to %d", x, y, -scopeLimit, scopeLimit)
	}
	m.display.aims[gun-1] = spot{x, y, true}
	return nil
}

// readGuns obeys rd. It gives +0, or digit 0 and the digit of each gun that
// saw the last spot. A gun answers once for each shot.
func (d *display) readGuns() (answer word) {
	for i, aim := range d.aims {
		if aim.sees(d.spot) {
			answer |= signDigit | signDigit>>(i+1)
			d.aims[i] = spot{}
		}
	}
	return answer
}

func (aim spot) sees(s spot) bool {
	dx, dy := s.x-aim.x, s.y-aim.y
	return aim.present && s.present && dx*dx+dy*dy <= gunReach*gunReach
}
