package link

import (
	"cmp"
	"maps"
	"slices"
)

// A segment is code that is brought into the overlay area at one time, with
// its own copies of the constants that it uses, and its veneers.
type segment struct {
	l        *linker
	overlaid map[*section]bool // the code that is in any segment

	pieces    []*piece
	copies    []*section // routines that it has copies of, which follow its pieces
	constants []*section
	named     []string        // labels of overlaid code; those not defined here need veneers
	defined   map[string]bool // the labels of its pieces
	seen      map[string]bool // the labels that are defined here, or already provided for

	words, veneerWords int
	constantWords      int  // which are among the words
	continued          bool // control runs on into the next segment
	closed             bool // it is known not to, so it needs no room for the jump
	drumAddress        int
}

func (l *linker) newSegment(overlaid map[*section]bool) *segment {
	return &segment{l: l, overlaid: overlaid, seen: map[string]bool{}, defined: map[string]bool{}}
}

func (g *segment) add(pieces ...piece) {
	for i := range pieces {
		g.pieces = append(g.pieces, &pieces[i])
		g.count(&pieces[i])
		for label := range pieces[i].labels() {
			g.defined[label] = true
		}
	}
}

// count provides for a piece without keeping it, which is enough to find a segment's size.
func (g *segment) count(p *piece) {
	g.words += p.size
	for label := range p.labels() {
		if g.seen[label] && g.overlaid[g.l.owner[label]] {
			g.veneerWords -= g.l.veneerSize(label) // a jump ahead to it needs none after all
		}
		g.seen[label] = true
	}
	for _, name := range p.names {
		if !slices.Contains(p.beyond, name) { // that is left to the literal, which may be elsewhere
			g.need(name)
		}
	}
}

// reset empties a segment that only counts, so that its room serves for another trial.
func (g *segment) reset() {
	clear(g.seen)
	g.constants = g.constants[:0]
	g.named = g.named[:0]
	g.words = 0
	g.constantWords = 0
	g.veneerWords = 0
}

// need provides a copy of a constant, or a veneer, for a name that the segment mentions.
func (g *segment) need(name string) {
	s := g.l.owner[name]
	provided := g.seen[name] || g.l.atHand[s]
	if s == nil || s.kind == variable || provided {
		return
	}
	g.seen[name] = true
	switch {
	case s.kind == constant:
		for label := range s.pieces[0].labels() {
			g.seen[label] = true
		}
		g.constants = append(g.constants, s)
		g.words += s.size
		g.constantWords += s.size
		// An instruction kept as a constant may name another.
		for inner := range s.names() {
			g.need(inner)
		}
	case g.overlaid[s]:
		g.named = append(g.named, name)
		g.veneerWords += g.l.veneerSize(name)
	}
}

// size allows for a jump to the next segment, and for aligning the constants.
func (g *segment) size() int {
	if g.l.Store.isCramped() {
		return g.sizeIf(!g.closed)
	}
	return g.sizeIf(true)
}

// sizeIf returns the size of the segment with that jump, or without.
func (g *segment) sizeIf(continued bool) int {
	size := g.words + g.veneerWords + g.l.Store.RealAlign - 1 + g.padding()
	if continued {
		size += g.l.farJumpWords
	}
	return size
}

// padding returns the most words that can be lost in keeping data off a boundary. The data are put
// first, with the longest units in front, so as a rule they end before there is one.
func (g *segment) padding() (lost int) {
	store := g.l.Store
	veneerData := g.l.veneerData * (g.veneerWords/max(g.l.farJumpWords, 1) + 1)
	if store.Boundary == 0 || g.constantWords+veneerData <= store.Boundary {
		return 0
	}
	long, _ := g.byLength()
	g.l.sortConstants(long)
	address := 0
	for _, c := range long {
		gap := g.l.gapBefore(c, address)
		lost += gap
		address += gap + c.size
	}
	if address+veneerData > store.Boundary {
		lost += max(g.l.veneerData-1, 0)
	}
	return lost
}

// byLength returns the constants that could straddle a boundary, and the others.
func (g *segment) byLength() (long, short []*section) {
	for _, c := range g.constants {
		if g.l.Store.unit(c, g.l.realSize) > 1 {
			long = append(long, c)
		} else {
			short = append(short, c)
		}
	}
	return long, short
}

// sortConstants puts a segment's in order. With the reals last, one word at most is lost in aligning them.
func (l *linker) sortConstants(constants []*section) {
	slices.SortStableFunc(constants, func(a, b *section) int {
		return cmp.Or(l.Store.unit(b, l.realSize)-l.Store.unit(a, l.realSize), trueFirst(!a.reals, !b.reals))
	})
}

// gapBefore returns how far past an address a constant must start, to keep off the boundaries.
func (l *linker) gapBefore(c *section, address int) (gap int) {
	for gap < l.Store.Boundary && l.Store.straddles(c, address+gap, l.realSize) {
		gap++
	}
	return gap
}

// A roomFunc says how many words a segment may have if it follows some others, and needs at least so many.
type roomFunc func(earlier []*segment, least int) int

// cut shares out the overlaid code among segments.
// Routines that call each other go together, as far as they fit.
func (l *linker) cut(overlaid map[*section]bool, roomAfter roomFunc) []*segment {
	var segments []*segment
	var open *segment // the last one, while it can take more routines
	empty := l.newSegment(overlaid)
	left := maps.Clone(overlaid)
	for _, s := range l.sections {
		if !left[s] {
			continue
		}
		room := roomAfter(segments, empty.sizeWith(&s.pieces[0]))
		group := l.family(s, left)
		if !empty.hasRoomFor(group, room) {
			group = []*section{s}
		}
		for _, member := range group {
			delete(left, member)
		}
		if !empty.hasRoomFor(group, room) {
			segments = l.split(segments, s, overlaid, roomAfter)
			open = nil
			continue
		}
		if open == nil || !open.hasRoomFor(group, roomAfter(segments[:len(segments)-1], open.size())) {
			open = l.newSegment(overlaid)
			segments = append(segments, open)
		}
		for _, member := range group {
			open.add(member.pieces...)
		}
	}
	return segments
}

// sizeWith returns the size that an empty segment would have with one piece.
func (g *segment) sizeWith(p *piece) int {
	defer g.reset()
	g.count(p)
	return g.size()
}

// hasRoomFor reports whether g, with some more routines, would be at most room words.
func (g *segment) hasRoomFor(routines []*section, room int) bool {
	trial := g.l.newSegment(g.overlaid)
	for _, p := range g.pieces {
		trial.count(p)
	}
	for _, s := range routines {
		if trial.size()+s.size > room {
			return false
		}
		trial.add(s.pieces...)
	}
	return trial.size() <= room
}

// split cuts up one routine, and appends the segments. Each ends at the cheapest place
// that leaves it small enough, and of equally cheap places at the last.
func (l *linker) split(segments []*segment, s *section, overlaid map[*section]bool, roomAfter roomFunc) []*segment {
	cost := cuttingCosts(s)
	trial := l.newSegment(overlaid)
	for start := 0; start < len(s.pieces); {
		trial.reset()
		room := roomAfter(segments, trial.sizeWith(&s.pieces[start]))
		best := start + 1
		for end := start + 1; end <= len(s.pieces); end++ {
			trial.count(&s.pieces[end-1])
			if trial.size() > room {
				break
			}
			if cost[end] <= cost[best] {
				best = end
			}
		}
		g := l.newSegment(overlaid)
		g.add(s.pieces[start:best]...)
		g.continued = best < len(s.pieces)
		segments = append(segments, g)
		start = best
	}
	return segments
}

// cuttingCosts says how bad it is to end a segment before each piece of a routine. The end of a
// chapter is best. Elsewhere the cost is the number of loops cut, so a loop that fits the area never is.
func cuttingCosts(s *section) []int {
	// Without a bound, a long run of loop heads would make a segment of each.
	const deepest = 24
	crossing := s.loopDepths().crossing
	cost := make([]int, len(crossing))
	for i := range cost {
		cost[i] = min(crossing[i], deepest)
		if i == len(s.pieces) || s.pieces[i].chapter {
			cost[i] = -1
		}
	}
	return cost
}
