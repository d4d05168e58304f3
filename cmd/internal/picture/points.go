package picture

import "github.com/autocode/autocode/machines"

// A Scope is a still camera for points that come without their times.
type Scope struct{ Camera }

// NewScope returns a dark screen.
func NewScope(model *machines.Model) *Scope { return &Scope{NewCamera(model, "")} }

// Plot lights a point.
func (s *Scope) Plot(x, y int) { s.Draw(machines.Mark{X: x, Y: y}) }

// SVG draws the screen. A nil Scope gives nothing.
func (s *Scope) SVG() []byte {
	if s == nil {
		return nil
	}
	return s.Picture(0)
}
