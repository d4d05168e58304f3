package picture

import (
	"bytes"
	"fmt"

	"github.com/autocode/autocode/machines"
)

// A Scope is a time exposure of a machine's screen: it keeps every point ever plotted.
type Scope struct {
	low, side int
	lit       []bool
}

// NewScope returns a dark screen.
func NewScope(model *machines.Model) *Scope {
	side := model.ScopeMax - model.ScopeMin + 1
	return &Scope{low: model.ScopeMin, side: side, lit: make([]bool, side*side)}
}

// Plot lights a point.
func (s *Scope) Plot(x, y int) { s.lit[(y-s.low)*s.side+x-s.low] = true }

// SVG draws the screen, with y upwards. A nil Scope gives nothing.
func (s *Scope) SVG() []byte {
	if s == nil {
		return nil
	}
	var b bytes.Buffer
	edge := s.side / 32
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="640" viewBox="%d %[1]d %d %[2]d">`+"\n", -edge, s.side+2*edge)
	fmt.Fprintf(&b, `<rect x="%d" y="%[1]d" width="%d" height="%[2]d" rx="%d" fill="#0b1410"/>`+"\n", -edge, s.side+2*edge, edge)
	fmt.Fprintf(&b, `<path stroke="#8dffb0" stroke-linecap="round" stroke-width="%.2f" d="`, max(float64(s.side)/256, 1))
	for i, lit := range s.lit {
		if lit {
			fmt.Fprintf(&b, "M%d %dh0", i%s.side, s.side-1-i/s.side)
		}
	}
	b.WriteString("\"/>\n</svg>\n")
	return b.Bytes()
}
