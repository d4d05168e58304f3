package core

import (
	"io"
	"math"
	"strings"
)

// A Scope is a storage tube: what is drawn stays until it is erased. Its coordinates run from -1 to 1.
type Scope struct {
	Columns, Rows int
	Scrolls       bool      // at the foot, the text moves up; otherwise typing goes on at the top
	Transcript    io.Writer // takes the numbers and text that are shown
	Column, Row   int       // of the carriage
	Drawn         int       // counts the curves, so that a terminal can tell when to plot
	Dark          bool      // all display is turned off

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
func (s *Scope) Erase() {
	s.text = nil
	s.curves = nil
	s.points = 0
	s.Column, s.Row = 0, 0
}

// Draw adds a curve. What lies beyond the screen is held at its edge.
func (s *Scope) Draw(c Curve) {
	if s.Dark {
		return
	}
	edge := func(v float64) float64 {
		if math.IsNaN(v) {
			return 0
		}
		return min(max(v, -1), 1)
	}
	c.Points = c.Points.Map(func(z complex128) complex128 { return complex(edge(real(z)), edge(imag(z))) })
	s.curves = append(s.curves, c)
	s.points += len(c.Points)
	s.Drawn++
	for s.points > maxPoints {
		s.points -= len(s.curves[0].Points)
		s.curves = s.curves[1:]
	}
}

// Type shows text from the carriage on.
func (s *Scope) Type(text string) {
	s.put(text)
	if text != "\b" {
		s.transcribe(text)
	}
}

func (s *Scope) transcribe(text string) {
	if text != "" && !s.Dark {
		io.WriteString(s.Transcript, text)
		s.midLine = !strings.HasSuffix(text, "\n")
	}
}

// Show shows text on a line of its own, which is left open.
func (s *Scope) Show(text string) {
	if s.Dark {
		return
	}
	s.EndLine()
	if s.Column > 0 {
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
	s.transcribe(standIn)
	return s.Column - 1, s.Row
}

func (s *Scope) put(text string) {
	if s.Dark {
		return
	}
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
	s.Row += lines
	if s.Row == s.Rows && s.Scrolls {
		for column := range s.Columns {
			delete(s.text, [2]int{s.above, column})
		}
		s.Row--
		s.above++
	}
	s.Row = (s.Row + s.Rows) % s.Rows
}
