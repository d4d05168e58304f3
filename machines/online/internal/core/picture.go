package core

import (
	"fmt"
	"html"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"unicode"
)

// The SVG picture is a square of this side, within a margin.
const side = 1000

const svgHead = `<svg xmlns="http://www.w3.org/2000/svg" width="640" height="640" viewBox="-30 -30 1060 1060">
<rect x="-30" y="-30" width="1060" height="1060" rx="30" fill="#0b1410"/>
<g fill="none" stroke="#8dffb0" stroke-width="2.5" stroke-linecap="round" stroke-linejoin="round">
`

// svgFoot takes the size of the font, and the text.
const svgFoot = `</g>
<g fill="#8dffb0" font-family="monospace" font-size="%.0f" text-anchor="middle">%s</g>
</svg>
`

// dotWidths gives the attribute for each Mark that is drawn as a line of no length.
var dotWidths = map[string]string{Dot: ` stroke-width="5"`, ".": ` stroke-width="11"`}

// SVG draws the screen.
func (s *Scope) SVG() string {
	var b, text strings.Builder
	b.WriteString(svgHead)
	width, height := side/float64(s.Columns), side/float64(s.Rows) // of a character
	glyph := func(x, y float64, character string) {
		baseline := y + height/3
		fmt.Fprintf(&text, `<text x="%.1f" y="%.1f">%s</text>`, x, baseline, html.EscapeString(character))
	}
	for _, c := range s.curves {
		var path strings.Builder
		for j, z := range c.Points {
			x, y := (real(z)+1)*side/2, (1-imag(z))*side/2
			switch {
			case c.Mark == "" && j > 0:
				fmt.Fprintf(&path, "L%.1f %.1f", x, y)
			case c.Mark == "" || dotWidths[c.Mark] != "":
				fmt.Fprintf(&path, "M%.1f %.1fh0", x, y)
			default:
				glyph(x, y, c.Mark)
			}
		}
		if path.Len() > 0 {
			fmt.Fprintf(&b, "<path%s d=\"%s\"/>\n", dotWidths[c.Mark], &path)
		}
	}
	for row := range s.Rows {
		for column := range s.Columns {
			r := s.text[[2]int{s.above + row, column}]
			if !unicode.IsControl(r) { // an empty place is NUL
				glyph((float64(column)+0.5)*width, (float64(row)+0.55)*height, string(r))
			}
		}
	}
	fontSize := min(1.6*width, 0.9*height) // a monospaced character is about 0.6 of its size wide
	fmt.Fprintf(&b, svgFoot, fontSize, &text)
	return b.String()
}

// A terminal's plot is a square of dots, in Braille patterns of two dots by four.
const (
	plotDots     = 96
	plotColumns  = plotDots / 2
	plotRows     = plotDots / 4
	blankPattern = '\u2800'
)

// brailleBits gives, by row and column, the bit that a dot adds to a pattern.
var brailleBits = [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// Plot draws the curves for a terminal, or returns "" if there are none.
func (s *Scope) Plot() string {
	if s.curves == nil {
		return ""
	}
	cells := slices.Repeat([]rune{blankPattern}, plotColumns*plotRows)
	spot := func(z complex128) {
		x := int(math.Round((real(z) + 1) / 2 * (plotDots - 1)))
		y := int(math.Round((1 - imag(z)) / 2 * (plotDots - 1)))
		cells[y/4*plotColumns+x/2] |= brailleBits[y%4][x%2]
	}
	for _, c := range s.curves {
		for j, z := range c.Points {
			spot(z)
			if j == 0 || c.Mark != "" {
				continue
			}
			// Join it to the point before.
			back := c.Points[j-1] - z
			steps := math.Ceil(cmplx.Abs(back) * plotDots / 2)
			for i := 1.0; i < steps; i++ {
				spot(z + back*complex(i/steps, 0))
			}
		}
	}
	rule := strings.Repeat("─", plotColumns)
	plot := "┌" + rule + "┐\n"
	for row := range slices.Chunk(cells, plotColumns) {
		plot += "│" + strings.ReplaceAll(string(row), string(blankPattern), " ") + "│\n"
	}
	return plot + "└" + rule + "┘\n"
}
