package core

import (
	"fmt"
	"html"
	"io"
	"math"
	"slices"
	"strings"
)

// A Scope is a storage tube: what is drawn stays until it is erased. Its coordinates run from -1 to 1.
type Scope struct {
	Columns, Rows int
	Scrolls       bool      // at the foot, the text moves up; otherwise typing goes on at the top
	Transcript    io.Writer // takes the numbers and text that are shown
	Column, Row   int       // of the carriage
	Drawn         int       // counts the curves, so that a terminal can tell when to plot

	text    map[[2]int]rune // by row and column
	above   int             // rows that have gone off the top
	curves  []Curve
	points  int
	midLine bool // in the transcript
}

// A Curve is a line through points, or else a mark at each.
type Curve struct {
	Points Vector
	Mark   string // "" for a line, Dot, or a character; "." is a large dot
}

// Dot is the Mark of the smallest spot.
const Dot = "dot"

// maxPoints is more than could be told apart. Beyond it, the oldest curves fade.
const maxPoints = 100_000

// Erase clears the screen, and takes the carriage to the top.
func (s *Scope) Erase() { s.text, s.curves, s.points, s.Column, s.Row = nil, nil, 0, 0, 0 }

// Draw adds a curve. What lies beyond the screen is held at its edge.
func (s *Scope) Draw(c Curve) {
	edge := func(v float64) float64 {
		if math.IsNaN(v) {
			return 0
		}
		return min(max(v, -1), 1)
	}
	c.Points = c.Points.Map(func(z complex128) complex128 { return complex(edge(real(z)), edge(imag(z))) })
	s.curves, s.points, s.Drawn = append(s.curves, c), s.points+len(c.Points), s.Drawn+1
	for s.points > maxPoints {
		s.points, s.curves = s.points-len(s.curves[0].Points), s.curves[1:]
	}
}

// Type shows text from the carriage on.
func (s *Scope) Type(text string) {
	if s.put(text); text != "" && text != "\b" {
		io.WriteString(s.Transcript, text)
		s.midLine = !strings.HasSuffix(text, "\n")
	}
}

// Show shows text on a line of its own, which is left open.
func (s *Scope) Show(text string) {
	if s.EndLine(); s.Column > 0 {
		s.put("\n")
	}
	if text == "" {
		text = "\n"
	}
	s.Type(text)
}

// Echo shows a line that only repeats what was pressed, and so is left out of the transcript.
func (s *Scope) Echo(text string) {
	if s.Column > 0 {
		s.put("\n")
	}
	s.put(text + "\n")
}

// EndLine ends the transcript's line, if it has begun one.
func (s *Scope) EndLine() {
	if s.midLine {
		io.WriteString(s.Transcript, "\n")
	}
	s.midLine = false
}

// Advance passes over one frame, for which the transcript has a stand-in, and returns its column and row.
func (s *Scope) Advance(standIn string) (column, row int) {
	s.put(" ")
	io.WriteString(s.Transcript, standIn)
	s.midLine = true
	return s.Column - 1, s.Row
}

func (s *Scope) put(text string) {
	for _, r := range text {
		if r == '\b' {
			s.Column = max(s.Column-1, 0)
			continue
		}
		if r == '\n' || s.Column == s.Columns {
			s.Column = 0
			s.Roll(1)
		}
		if s.text == nil {
			s.text = map[[2]int]rune{}
		}
		if r > ' ' {
			s.text[[2]int{s.above + s.Row, s.Column}] = r
		}
		if r != '\n' {
			s.Column++
		}
	}
}

// Roll moves the carriage a line down, or with -1 up.
func (s *Scope) Roll(lines int) {
	if s.Row += lines; s.Row == s.Rows && s.Scrolls {
		for column := range s.Columns {
			delete(s.text, [2]int{s.above, column})
		}
		s.Row, s.above = s.Row-1, s.above+1
	}
	s.Row = (s.Row + s.Rows) % s.Rows
}

// SVG draws the screen.
func (s *Scope) SVG() string {
	const side = 1000
	var b strings.Builder
	b.WriteString(`<svg xmlns="http://www.w3.org/2000/svg" width="640" height="640" viewBox="-30 -30 1060 1060">
<rect x="-30" y="-30" width="1060" height="1060" rx="30" fill="#0b1410"/>
<g fill="none" stroke="#8dffb0" stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round">
`)
	width, height := side/float64(s.Columns), side/float64(s.Rows)
	var text strings.Builder
	glyph := func(x, y float64, character string) {
		fmt.Fprintf(&text, `<text x="%.1f" y="%.1f">%s</text>`, x, y+height/3, html.EscapeString(character))
	}
	for _, c := range s.curves {
		var path strings.Builder
		for j, z := range c.Points {
			switch x, y := (real(z)+1)*side/2, (1-imag(z))*side/2; {
			case c.Mark == "" && j > 0:
				fmt.Fprintf(&path, "L%.1f %.1f", x, y)
			case c.Mark == "" || c.Mark == Dot || c.Mark == ".":
				fmt.Fprintf(&path, "M%.1f %.1fh0", x, y)
			default:
				glyph(x, y, c.Mark)
			}
		}
		if path.Len() > 0 {
			fmt.Fprintf(&b, "<path%s d=\"%s\"/>\n", map[string]string{Dot: ` stroke-width="5"`, ".": ` stroke-width="11"`}[c.Mark], &path)
		}
	}
	for row := range s.Rows {
		for column := range s.Columns {
			if r := s.text[[2]int{s.above + row, column}]; r != 0 && !(0x7f <= r && r < 0xa0) {
				glyph((float64(column)+0.5)*width, (float64(row)+0.55)*height, string(r))
			}
		}
	}
	fmt.Fprintf(&b, "</g>\n<g fill=\"#8dffb0\" font-family=\"monospace\" font-size=\"%.0f\" text-anchor=\"middle\">%s</g>\n</svg>\n", min(1.6*width, 0.9*height), &text)
	return b.String()
}

// Plot draws the curves for a terminal, in Braille patterns of two dots by four; or is "" if there are none.
func (s *Scope) Plot() string {
	const columns, rows, dots = 48, 24, 96
	if s.curves == nil {
		return ""
	}
	cells := slices.Repeat([]rune{0x2800}, columns*rows)
	spot := func(z complex128) {
		x, y := int(math.Round((real(z)+1)/2*(dots-1))), int(math.Round((1-imag(z))/2*(dots-1)))
		cells[y/4*columns+x/2] |= [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}[y%4][x%2]
	}
	for _, c := range s.curves {
		for j, z := range c.Points {
			if spot(z); j == 0 || c.Mark != "" {
				continue
			}
			back := c.Points[j-1] - z
			steps := math.Ceil(real(Modulus(back)) * dots / 2)
			for i := 1.0; i < steps; i++ {
				spot(z + back*complex(i/steps, 0))
			}
		}
	}
	rule := strings.Repeat("─", columns)
	plot := "┌" + rule + "┐\n"
	for row := range slices.Chunk(cells, columns) {
		plot += "│" + strings.ReplaceAll(string(row), "\u2800", " ") + "│\n"
	}
	return plot + "└" + rule + "┘\n"
}
