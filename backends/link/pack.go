package link

import (
	"cmp"
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// How the code of a cramped store is shared out among segments. Each routine is cut where the
// fewest fetches are to be expected, and what room a segment has left goes to copies of the routines
// that it calls. A routine has segments of its own only if some caller lacks a copy.

// A packer makes the segments of one plan.
type packer struct {
	*linker
	overlaid map[*section]bool
	copying  bool
	sizes    map[*section]int // see copySize

	// What is expected of one call of each routine that has been cut.
	exits    map[*section]float64 // from one of its segments to another
	farCalls map[*section][]call
}

// pack gives a plan its segments. If the drum is short of room it does without
// copies. It reports an error, and returns false, if a statement cannot be fitted.
func (l *linker) pack(p *plan) bool {
	l.shareConstants(p)
	for _, copying := range []bool{true, false} {
		k := &packer{linker: l, overlaid: p.overlaid, copying: copying}
		k.sizes = map[*section]int{}
		k.exits = map[*section]float64{}
		k.farCalls = map[*section][]call{}
		p.segments = k.segments(p)
		if len(l.errors) > 0 {
			return false
		}
		p.fetches = k.fetches(l.main(), map[*section]float64{})
		p.drumEnd = l.Store.placeLongestFirst(p.segments, l.drum.end())
		isShort := p.drumEnd-l.drum.end() <= percentOf(l.Store.DrumSize, shortCodePercent)
		if p.drumEnd <= l.Store.DrumSize || isShort && slices.ContainsFunc(l.drum.vars, canShrink) {
			break
		}
	}
	return true
}

// Code that takes no more than so much of the drum keeps its copies, if an array can give way to it.
const shortCodePercent = 25

// fetches returns how many are to be expected in one call of an overlaid routine.
func (k *packer) fetches(s *section, known map[*section]float64) float64 {
	if _, ok := known[s]; !ok {
		known[s] = 0 // hand-written routines may name each other
		sum := k.exits[s]
		for _, c := range k.farCalls[s] {
			sum += c.times * (farCallCost + k.fetches(c.routine, known))
		}
		known[s] = sum
	}
	return known[s]
}

// placeLongestFirst is like placeSegments, but leaves no gaps if each segment fills a drum group or half of one.
func (st Store) placeLongestFirst(segments []*segment, address int) int {
	bySize := slices.Clone(segments)
	slices.SortStableFunc(bySize, func(a, b *segment) int { return cmp.Compare(b.size(), a.size()) })
	return st.placeSegments(bySize, address)
}

// segments cuts up main, and then each routine that something has a veneer for.
func (k *packer) segments(p *plan) (segments []*segment) {
	wanted := []*section{k.main()}
	want := func(g *segment) {
		for _, label := range g.named {
			if s := k.owner[label]; !g.defines(label) && !slices.Contains(wanted, s) {
				wanted = append(wanted, s)
			}
		}
	}
	resident := k.newSegment(k.overlaid)
	for _, s := range p.placed {
		resident.add(s.pieces...)
	}
	want(resident)
	for i := 0; i < len(wanted); i++ {
		for _, g := range k.split(wanted[i]) {
			want(g)
			segments = append(segments, g)
		}
	}
	return segments
}

// split returns the segments of one routine.
func (k *packer) split(s *section) (segments []*segment) {
	ends := k.bestEnds(s)
	for start := 0; start < len(s.pieces); start = ends[start] {
		end := ends[start]
		g := k.newSegment(k.overlaid)
		g.add(s.pieces[start:end]...)
		g.continued = s.runsOn(end)
		g.closed = !g.continued
		if g.size() > k.Store.Area {
			k.errorf(s.pieces[start].pos, "part of %s needs %d words in one overlay of machine %s, and there are %d",
				s.name, g.size(), k.Model.Name, k.Store.Area)
		}
		var calls []call
		for i := start; i < end; i++ {
			calls = k.addCalls(calls, s, i)
		}
		k.addCopies(g, calls)
		k.exits[s] += s.flow().leaving(span{start, end})
		isNear := func(c call) bool { return slices.Contains(g.copies, c.routine) }
		k.farCalls[s] = append(k.farCalls[s], slices.DeleteFunc(calls, isNear)...)
		segments = append(segments, g)
	}
	return segments
}

// These costs are in fetches, for each call of the routine that is being cut.
const (
	farCallCost = 2   // there and back
	segmentCost = 0.1 // so that the drum is not spent for nothing
)

// bestEnds returns, for each piece, where to end a segment that starts there.
func (k *packer) bestEnds(s *section) []int {
	ends := make([]int, len(s.pieces))
	least := make([]float64, len(s.pieces)+1) // the cost from each piece on
	trial := k.newSegment(k.overlaid)
	for start := len(s.pieces) - 1; start >= 0; start-- {
		trial.reset()
		ends[start] = start + 1
		least[start] = math.MaxFloat32
		var calls []call
		for end := start + 1; end <= len(s.pieces); end++ {
			trial.count(&s.pieces[end-1])
			if trial.words > k.Store.Area {
				break
			}
			calls = k.addCalls(calls, s, end-1)
			room := k.Store.Area - trial.sizeIf(s.runsOn(end))
			if room < 0 {
				continue // it may shrink, when a label that has a veneer is reached
			}
			cost := least[end] + segmentCost
			if k.copying { // otherwise the drum is short, and only the number of segments matters
				cost += s.flow().leaving(span{start, end}) - k.gain(calls, room)
			}
			if cost <= least[start] {
				least[start], ends[start] = cost, end
			}
		}
	}
	return ends
}

// A call says how often some pieces call an overlaid routine.
type call struct {
	routine *section
	times   float64
}

// addCalls adds those of one piece to a list, which it keeps with the most often called for their size first.
func (k *packer) addCalls(calls []call, s *section, i int) []call {
	for _, name := range s.pieces[i].names {
		callee := k.owner[name]
		if !k.overlaid[callee] || callee == s || isFaultEntry(name) {
			continue
		}
		at := slices.IndexFunc(calls, func(c call) bool { return c.routine == callee })
		if at < 0 {
			at = len(calls)
			calls = append(calls, call{routine: callee})
		}
		calls[at].times += s.flow().times[i]
	}
	worth := func(c call) float64 { return c.times / float64(k.copySize(c.routine)) }
	slices.SortStableFunc(calls, func(a, b call) int { return cmp.Compare(worth(b), worth(a)) })
	return calls
}

// copySize returns about how many words a copy of a routine takes, with all that it calls. It is
// more than the area if there are to be no copies of it.
func (k *packer) copySize(s *section) int {
	if k.sizes[s] > 0 {
		return k.sizes[s]
	}
	g := k.newSegment(k.overlaid)
	for _, member := range k.family(s, k.overlaid) {
		if !k.mayCopy(member) || g.words > k.Store.Area {
			g.words = math.MaxInt32
			break
		}
		g.add(member.pieces...)
	}
	k.sizes[s] = g.sizeIf(false)
	return k.sizes[s]
}

// mayCopy leaves a debugger one place for each statement, and machine orders one for each label.
func (k *packer) mayCopy(s *section) bool {
	if s.own {
		needsOnePlace := k.plain || k.program.Machine != ""
		return k.copying && !needsOnePlace && s.routine.Name != ir.Main
	}
	return k.copying
}

// gain returns the fetches that so many words of copies would save.
func (k *packer) gain(calls []call, room int) (saved float64) {
	for _, c := range calls {
		if words := k.copySize(c.routine) - k.farCallWords; words <= room {
			room -= words
			saved += farCallCost * c.times
		}
	}
	return saved
}

// addCopies fills a segment with copies of what it calls.
func (k *packer) addCopies(g *segment, calls []call) {
	for _, c := range calls {
		if k.copySize(c.routine) > k.Store.Area {
			continue
		}
		trial := k.newSegment(k.overlaid)
		copies := slices.Clone(g.copies)
		for _, member := range k.family(c.routine, k.overlaid) {
			if !slices.Contains(copies, member) {
				copies = append(copies, member)
			}
		}
		trial.takeOver(g, copies)
		if trial.size() <= k.Store.Area {
			*g = *trial
		}
	}
}

// takeOver makes an empty segment like another, but with different copies.
func (g *segment) takeOver(old *segment, copies []*section) {
	g.pieces, g.defined = old.pieces, old.defined
	g.continued, g.closed = old.continued, old.closed
	g.copies = copies
	for _, p := range g.pieces {
		g.count(p)
	}
	for _, s := range copies {
		for i := range s.pieces {
			g.count(&s.pieces[i])
		}
	}
}
