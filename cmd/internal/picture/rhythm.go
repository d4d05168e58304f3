package picture

import (
	"slices"

	"github.com/autocode/autocode/machines"
)

// The scope has no frames of its own: a program that wants a lasting picture draws it again and
// again. A rhythm finds such frames by their beats. A beat is a mark that comes back to its place,
// after the same mark as before and after about the same interval as before.
type rhythm struct {
	pointDrift int16 // as drift, for points

	places   map[shape]visit
	previous shape
	recent   [judgedMarks]int64 // the interval of each mark that was a beat, or 0
	marks    int64
	lastBeat int64 // its time
}

// A visit is the latest drawing at a place.
type visit struct {
	moment
	interval int64 // since the one before
	follows  shape
}

const (
	judgedMarks = 4096    // the end of a run is judged by so many
	beatShare   = 10      // a display is redrawn if one in so many of them is a beat
	leastFrame  = 6       // marks; with fewer, the beam is only dwelling on the tips of a few slow curves
	drift       = 32      // a vector or character that has moved less than this may be in the same place
	glance      = 100_000 // microseconds, within which the eye sees everything at once
)

func newRhythm(pointDrift int) *rhythm {
	return &rhythm{pointDrift: int16(pointDrift), places: map[shape]visit{}}
}

// placeOf lets a shape drift, so that a moving figure has beats.
func (r *rhythm) placeOf(s shape) shape {
	if machines.MarkKind(s.kind) == machines.Point {
		return shape{x: s.x / r.pointDrift, y: s.y / r.pointDrift}
	}
	return shape{s.kind, s.x / drift, s.y / drift, s.dx / drift, s.dy / drift, s.strokes}
}

func (r *rhythm) note(drawn timedShape) {
	place := r.placeOf(drawn.shape)
	if place == r.previous && r.marks > 0 {
		return // a mark is often repeated at once, to brighten it
	}
	now := moment{r.marks, drawn.time}
	this := visit{moment: now, follows: r.previous}
	last, seen := r.places[place]
	if seen && now.marks-last.marks >= leastFrame {
		this.interval = now.time - last.time
	}

	r.recent[r.marks%judgedMarks] = 0
	if this.keepsTimeWith(last) {
		r.recent[r.marks%judgedMarks] = this.interval
		r.lastBeat = now.time
	}
	r.places[place] = this
	r.previous = place
	r.marks++
}

// keepsTimeWith allows the two intervals to differ by an eighth.
func (v visit) keepsTimeWith(last visit) bool {
	change := max(v.interval-last.interval, last.interval-v.interval)
	return v.interval > 0 && v.follows == last.follows && change <= v.interval/8
}

// beats returns the intervals of the recent ones.
func (r *rhythm) beats() []int64 {
	return slices.DeleteFunc(slices.Clone(r.recent[:]), func(interval int64) bool { return interval == 0 })
}

// lastFrame returns the time after which the last whole frame was drawn, if the display is one that is redrawn.
func (r *rhythm) lastFrame(now int64) (start int64, redrawn bool) {
	beats := r.beats()
	if len(beats) == 0 || int64(len(beats))*beatShare < min(r.marks, judgedMarks) {
		return 0, false
	}
	// Parts of a picture may be drawn less often than the rest. Much longer intervals
	// are those of a moving thing that comes round again.
	slices.Sort(beats)
	usual := beats[len(beats)/2]
	within, _ := slices.BinarySearch(beats, max(usual+usual/4, glance)+1)
	frame := beats[within-1]
	if now-r.lastBeat > frame {
		return r.lastBeat - frame, true // the redrawing has ceased, and all that came after is a plot
	}
	return now - frame, true
}
