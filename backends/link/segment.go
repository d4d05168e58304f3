package link

import "maps"

// A segment is code that is brought into the overlay area at one time, with
// its own copies of the constants that it uses, and its veneers.
type segment struct {
	l    *linker
	away map[*section]bool

	pieces    []piece
	constants []*section
	named     []string // labels of code that is away; those not defined here need veneers
	defined   map[string]bool
	seen      map[string]bool

	words, veneerWords int
	continued          bool // control runs on into the next segment
	drumAddress        int
}

func (l *linker) newSegment(away map[*section]bool) *segment {
	return &segment{l: l, away: away, defined: map[string]bool{}, seen: map[string]bool{}}
}

func (g *segment) add(pieces ...piece) {
	for _, p := range pieces {
		g.pieces = append(g.pieces, p)
		g.words += p.size
		for _, label := range p.labels() {
			if g.seen[label] && g.away[g.l.owner[label]] {
				g.veneerWords -= len(g.l.veneer(0, label))
			}
			g.defined[label], g.seen[label] = true, true
		}
		for _, name := range p.names {
			g.need(name)
		}
	}
}

func (g *segment) need(name string) {
	s := g.l.owner[name]
	if s == nil || g.seen[name] {
		return
	}
	g.seen[name] = true
	switch {
	case s.kind == constant:
		g.constants = append(g.constants, s)
		g.words += s.size
		// An instruction kept as a constant may name another.
		for inner := range s.names() {
			g.need(inner)
		}
	case g.away[s]:
		g.named = append(g.named, name)
		g.veneerWords += len(g.l.veneer(0, name))
	}
}

// size allows for a jump to the next segment, and for aligning the constants.
func (g *segment) size() int {
	return g.words + g.veneerWords + len(g.l.FarJump(0, "")) + g.l.Store.RealAlign - 1
}

// veneer returns the words that reach a label in a segment.
func (l *linker) veneer(segment int, label string) []string {
	if s := l.owner[label]; s.name == label && s.returns() {
		return l.FarCall(segment, label, label+linkSuffix)
	}
	return l.FarJump(segment, label)
}

// cut shares out the code that is away among segments of at most room words.
// Routines that call each other go together, as far as they fit.
func (l *linker) cut(away map[*section]bool, room int) []*segment {
	var segments []*segment
	var open *segment // the last one, while it can take more routines
	fits := func(start *segment, routines ...*section) bool {
		trial := l.newSegment(away)
		if start != nil {
			trial.add(start.pieces...)
		}
		for _, s := range routines {
			if trial.size()+s.size > room {
				return false
			}
			trial.add(s.pieces...)
		}
		return trial.size() <= room
	}
	left := maps.Clone(away)
	for _, s := range l.sections {
		if !left[s] {
			continue
		}
		group := l.family(s, left)
		if !fits(nil, group...) {
			group = group[:1]
		}
		for _, member := range group {
			delete(left, member)
		}
		if !fits(nil, group...) {
			segments, open = append(segments, l.split(s, away, room)...), nil
			continue
		}
		if open == nil || !fits(open, group...) {
			open = l.newSegment(away)
			segments = append(segments, open)
		}
		for _, member := range group {
			open.add(member.pieces...)
		}
	}
	return segments
}

// split cuts up one routine. A segment ends with a chapter if it can. Otherwise it
// ends inside as few loops as possible, so a loop that fits the area is never cut.
// Of equally good places, it takes the last.
func (l *linker) split(s *section, away map[*section]bool, room int) []*segment {
	var segments []*segment
	crossing, _ := loopDepths(s)
	for i := range crossing {
		// Without a bound, a long run of loop heads would make a segment of each.
		const deepest = 24
		crossing[i] = min(crossing[i], deepest)
		if i == len(s.pieces) || s.pieces[i].chapter {
			crossing[i] = -1
		}
	}
	for start := 0; start < len(s.pieces); {
		trial, best := l.newSegment(away), start+1
		for end := start + 1; end <= len(s.pieces); end++ {
			trial.add(s.pieces[end-1])
			if trial.size() > room {
				break
			}
			if crossing[end] <= crossing[best] {
				best = end
			}
		}
		g := l.newSegment(away)
		g.add(s.pieces[start:best]...)
		g.continued = best < len(s.pieces)
		segments, start = append(segments, g), best
	}
	return segments
}

// loopDepths counts loops, a loop being all from a label to the last jump back to
// it: those that cross the gap before each piece, and those that hold each piece.
func loopDepths(s *section) (crossing, holding []int) {
	place, foot := map[string]int{}, map[int]int{}
	for i := range s.pieces {
		for _, label := range s.pieces[i].labels() {
			place[label] = i
		}
		for _, name := range s.pieces[i].names {
			if head, back := place[name]; back && head < i {
				foot[head] = i
			}
		}
	}
	crossing, holding = make([]int, len(s.pieces)+1), make([]int, len(s.pieces)+1)
	for head, end := range foot {
		crossing[head+1]++
		crossing[end+1]--
		holding[head]++
		holding[end+1]--
	}
	for i := range s.pieces {
		crossing[i+1] += crossing[i]
		holding[i+1] += holding[i]
	}
	return crossing, holding
}
