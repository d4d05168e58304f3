package link

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A plan says where everything goes.
type plan struct {
	*space
	overlaid map[*section]bool // the code that is in segments
	segments []*segment
	drumEnd  int     // the first drum address that is not used
	fetches  float64 // in a cramped store, how many a run is expected to make
}

// The symbols that the linker gives a target's overlay routine, and one for its own use.
const (
	overlayArea     = "overlay.area"
	overlayCrossing = "overlay.crossing"
	overlayNow      = "overlay.now"
	overlayStack    = "overlay.stack"
	overlayTable    = "overlay.table"
	residentVeneers = "overlay.veneers"
)

// These share out the fast store. They are rules of thumb: a program runs with other figures, but at another speed.
const (
	// The overlay area should have so much of the room for orders, if moving arrays to the drum can give it that.
	wantedAreaPercent = 40
	// Up to so much of the area is kept for the main routine's loops. Routines that are often called may take the rest.
	mainLoopsPercent = 55
	// Until the segments are cut, each is supposed to take so much of the room for orders.
	likelySegmentPercent = 25
)

func percentOf(n, percent int) int { return n * percent / 100 }

// plan fits the sections into the machine, and returns nil if they cannot be fitted. The shortfall,
// if it is above zero, is how many more words the code should have, to run at all or to run well.
func (l *linker) plan() (p *plan, shortfall int) {
	if l.Store.isCramped() {
		l.estimateUses()
	}
	if sp := l.arrange(l.sections); sp.lacking == 0 {
		l.spare = sp.spare()
		return &plan{space: sp, drumEnd: l.drum.end()}, 0
	}
	if l.Store.isCramped() {
		return l.planCramped()
	}
	return l.planOverlays()
}

func (l *linker) planOverlays() (p *plan, shortfall int) {
	movable := map[*section]bool{}
	codeWords := 0
	for _, s := range l.sections {
		if s.kind == movableCode {
			movable[s] = true
			codeWords += s.size
		}
	}
	l.linkOverlayRoutine()

	// The area is largest with all of that code on the drum.
	likelySegment := max(percentOf(l.Store.Orders, likelySegmentPercent), 1)
	room := l.resident(movable, codeWords/likelySegment).room()
	least := roundUp(l.longestPiece(movable), l.Store.Page)
	wanted := min(codeWords, percentOf(l.Store.Orders, wantedAreaPercent))
	shortfall = max(least, wanted) - room
	if room < least {
		l.lacking = least - room
		return nil, shortfall
	}

	forMain := min(l.main().size+l.Store.Page, percentOf(room, mainLoopsPercent))
	spare := room - max(least, forMain)
	for _, words := range []int{spare, 0} {
		overlaid := l.withoutBusiest(movable, words)
		if p := l.planSegments(overlaid, least); p != nil {
			return p, shortfall
		}
	}
	l.lacking = l.Store.Page
	return nil, max(shortfall, l.lacking)
}

func (l *linker) main() *section { return l.owner[l.routines[ir.Main].symbol] }

// linkOverlayRoutine finds the target's routine by what a veneer of each kind names.
func (l *linker) linkOverlayRoutine() {
	if l.library[overlayNow] == nil {
		l.link(l.define(newSection(overlayNow, variable, l.Ints(0)...)))
	}
	samples := newSection("", fixedCode, slices.Concat(l.sampleVeneers())...)
	for name := range samples.names() {
		l.link(l.find(name))
	}
}

// planSegments cuts up the code that is overlaid. It returns nil if the area comes out smaller than least.
func (l *linker) planSegments(overlaid map[*section]bool, least int) *plan {
	// A target doubles a segment's number to find its entry in the table.
	mostSegments := l.Integers.Max / 2
	// The table takes room from the area, which may make more segments, and so a longer table.
	for count := 1; count <= mostSegments; {
		p := &plan{space: l.resident(overlaid, count), overlaid: overlaid}
		if p.room() < least {
			return nil
		}
		l.cutAndPlace(p)
		if len(p.segments) <= count {
			return p
		}
		count = len(p.segments)
	}
	return nil
}

// cutAndPlace gives a plan its segments. Long ones run best, but one that would cross into the next
// drum group leaves a gap. If the drum cannot afford the gaps, the segments are cut to fill them.
func (l *linker) cutAndPlace(p *plan) {
	area := p.room()
	p.segments = l.cut(p.overlaid, func([]*segment, int) int { return area })
	p.drumEnd = p.placeSegments(p.segments, l.drum.end())
	if p.DrumGroup == 0 || p.drumEnd <= p.DrumSize {
		return
	}
	p.segments = l.cut(p.overlaid, func(earlier []*segment, least int) int {
		address := p.drumPlace(p.placeSegments(earlier, l.drum.end()), least)
		return min(area, p.DrumGroup-address%p.DrumGroup)
	})
	p.drumEnd = p.placeSegments(p.segments, l.drum.end())
}

// placeSegments lays them on the drum from an address on, and returns the first address after them.
func (st Store) placeSegments(segments []*segment, address int) int {
	address = roundUp(address, st.Page)
	for _, g := range segments {
		words := roundUp(g.size(), st.Page)
		g.drumAddress = st.drumPlace(address, words)
		address = g.drumAddress + words
	}
	return address
}

// resident places what stays in the fast store. The table and the veneers have
// their sizes, but get their words when the segments are known.
func (l *linker) resident(overlaid map[*section]bool, segments int) *space {
	var sections []*section
	needs := l.newSegment(overlaid) // it serves only to find the constants and veneers of these sections
	for _, s := range l.sections {
		if s.kind != constant && !overlaid[s] && !l.startsInArea(s) {
			sections = append(sections, s)
			needs.add(s.pieces...)
		}
	}
	const wordsPerCall = 2 // the caller's segment, and its return address
	stack := newSection(overlayStack, variable, slices.Repeat(l.Ints(0), wordsPerCall*max(l.deepestCalls(overlaid), 1))...)
	stack.recordWords = wordsPerCall
	sections = append(sections, stack)
	if l.Veneer == nil {
		sections = append(sections, &section{name: overlayTable, kind: variable, size: segments * len(l.Segment(0, l.Store.Page))})
	}
	sections = append(sections, &section{name: residentVeneers, kind: fixedCode, size: needs.veneerWords, whole: true})
	if l.Store.isCramped() {
		sections = append(sections, l.areaSection())
	}
	return l.arrange(append(sections, needs.constants...))
}

// deepestCalls returns how many calls of overlaid routines can be in progress at one time.
func (l *linker) deepestCalls(overlaid map[*section]bool) int {
	depth := l.heights(func(s *section) int {
		if overlaid[s] {
			return 1
		}
		return 0
	})
	// Main itself is not called, but a fault at the deepest point may call the post-mortem.
	fault := l.owner[lower.FaultRoutine]
	if l.EmptyStack == nil {
		return depth[l.main()] - 1 + depth[fault]
	}
	if overlaid[fault] {
		depth[fault]-- // nor is the fault routine
	}
	return max(depth[l.main()]-1, depth[fault])
}

// longestPiece returns the size of the smallest area that could serve.
func (l *linker) longestPiece(overlaid map[*section]bool) (longest int) {
	g := l.newSegment(overlaid)
	for s := range overlaid {
		for i := range s.pieces {
			g.reset()
			g.count(&s.pieces[i])
			longest = max(longest, g.size())
		}
	}
	return longest
}
