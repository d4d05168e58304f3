// Package picture draws paper tapes as SVG, and scopes as SVG or GIF.
package picture

import (
	"bytes"
	"fmt"

	"github.com/autocode/autocode/machines"
)

// The usual dimensions of paper tape, in thousandths of an inch.
const (
	pitch    = 100 // between frames, and between the holes of one
	codeHole = 72  // across
	feedHole = 46

	stripFrames = 100 // a tape is cut into strips, laid one under another
	stripGap    = 150
)

// MaxFrames is the length of the longest tape that is drawn, a third of a mile.
const MaxFrames = 200_000

// Tape draws a tape at its true size, to be read from left to right with the lowest hole at the top.
func Tape(model *machines.Model, frames []byte) ([]byte, error) {
	if len(frames) > MaxFrames {
		return nil, fmt.Errorf("a tape of %d frames is too long to draw; the limit is %d", len(frames), MaxFrames)
	}
	width := model.TapeWidth
	margin := (width - model.Holes*pitch) / 2
	strips := max((len(frames)+stripFrames-1)/stripFrames, 1)
	across, down := max(min(len(frames), stripFrames), 1)*pitch, strips*(width+stripGap)-stripGap

	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%gin" height="%gin" viewBox="0 0 %d %d">`+"\n",
		float64(across)/1000, float64(down)/1000, across, down)
	fmt.Fprintf(&b, "<title>%d frames of %d-hole tape for %s</title>\n", len(frames), model.Holes, model.Name)
	// A hole is a line of no length with round ends, which takes fewer bytes than a circle.
	b.WriteString(`<g stroke="#2b2620" stroke-linecap="round">` + "\n")
	for strip := range strips {
		top := strip * (width + stripGap)
		part := frames[strip*stripFrames : min(len(frames), (strip+1)*stripFrames)]
		var code, feed bytes.Buffer
		for i, frame := range part {
			x := i*pitch + pitch/2
			fmt.Fprintf(&feed, "M%d %dh0", x, top+margin+model.Sprocket*pitch)
			for hole := range model.Holes {
				row := hole
				if hole >= model.Sprocket {
					row++
				}
				if frame>>hole&1 == 1 {
					fmt.Fprintf(&code, "M%d %dh0", x, top+margin+row*pitch)
				}
			}
		}
		fmt.Fprintf(&b, `<rect y="%d" width="%d" height="%d" fill="#ecd9a0" stroke="none"/>`+"\n", top, len(part)*pitch, width)
		fmt.Fprintf(&b, "<path stroke-width=\"%d\" d=\"%s\"/>\n<path stroke-width=\"%d\" d=\"%s\"/>\n", feedHole, &feed, codeHole, &code)
	}
	b.WriteString("</g>\n</svg>\n")
	return b.Bytes(), nil
}
