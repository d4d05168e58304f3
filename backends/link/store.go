package link

import (
	"cmp"
	"slices"
)

// A span is the addresses from start up to, but not including, end.
type span struct{ start, end int }

// A space hands out the fast store: orders and integers from the bottom up,
// reals from the top down, which leaves the overlay area between them.
type space struct {
	Store
	realWords int
	free      []span // in the order of their addresses
	placed    []placement
	lacking   int // words that found no place
}

func (s span) length() int { return s.end - s.start }

type placement struct {
	*section
	address int
}

// unitsFor returns how many units are needed to hold n.
func unitsFor(n, unit int) int { return (n + unit - 1) / unit }

func roundUp(n, unit int) int { return unitsFor(n, unit) * unit }

func roundDown(n, unit int) int { return n / unit * unit }

// trueFirst compares two things, for a sort, by whether each has some quality.
func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// arrange places sections, of which the first is the header.
func (t *Target) arrange(sections []*section) *space {
	sp := &space{Store: t.Store, realWords: t.realWords(), free: []span{{t.Store.Origin, t.Store.Size}}}
	sections = slices.Clone(sections)
	// Those that are most particular about their addresses go first.
	slices.SortStableFunc(sections[1:], func(a, b *section) int {
		return cmp.Or(
			trueFirst(a.fixed != nil, b.fixed != nil),
			cmp.Compare(sp.alignment(b), sp.alignment(a)),
			cmp.Compare(sp.unit(b, sp.realWords), sp.unit(a, sp.realWords)),
			cmp.Compare(a.kind, b.kind))
	})
	for _, s := range sections {
		sp.place(s)
	}
	slices.SortFunc(sp.placed, func(a, b placement) int { return a.address - b.address })
	return sp
}

// alignment returns the number of which a section's address must be a multiple.
func (st Store) alignment(s *section) int {
	switch {
	case s.name == pageBuffer:
		return max(st.Page, st.RealAlign)
	case s.reals:
		return st.RealAlign
	}
	return 1
}

// unit returns the length of those parts of a section that must not lie across a boundary.
func (st Store) unit(s *section, realWords int) int {
	switch {
	case st.Boundary == 0:
		return 1
	case s.reals:
		return realWords
	case s.recordWords > 0:
		return s.recordWords
	case s.whole:
		return max(s.size, 1)
	}
	return 1
}

// straddles reports whether a section, at some address, would have a boundary where it must not.
func (st Store) straddles(s *section, address, realWords int) bool {
	unit := st.unit(s, realWords)
	if unit == 1 {
		return false
	}
	joined := unit
	if s.reals && s.variable != nil && s.variable.Len > 0 {
		joined = cmp.Or(st.Joined, unit)
	}
	for boundary := roundUp(address, st.Boundary); boundary < address+s.size; boundary += st.Boundary {
		if before := (boundary - address) % unit; 0 < before && before < joined {
			return true
		}
	}
	return false
}

// transferLimit lowers a limit on addresses to one that suits words which go to and from the drum.
func (st Store) transferLimit(limit int) int {
	if st.Transfers == 0 {
		return limit
	}
	return min(limit, st.Transfers)
}

// drumPlace returns the first drum address, from the given one on, at which so many words can be moved as one.
func (st Store) drumPlace(address, words int) int {
	address = roundUp(address, st.Page)
	if st.DrumGroup > 0 && address%st.DrumGroup+words > st.DrumGroup {
		return roundUp(address, st.DrumGroup)
	}
	return address
}

// place puts a section in the first free span that will take it.
func (sp *space) place(s *section) {
	align := sp.alignment(s)
	fromTop := s.reals && !s.low
	limit := sp.Orders
	spans := slices.All(sp.free)
	if fromTop {
		limit = sp.Size
		spans = slices.Backward(sp.free)
	}
	if s.name == pageBuffer {
		limit = sp.transferLimit(limit)
	}
	for i, free := range spans {
		end := min(free.end, limit)
		var address int
		var stride int // to the next address to try
		switch {
		case s.fixed != nil:
			address, stride = *s.fixed, sp.Size
		case fromTop:
			address, stride = roundDown(end-s.size, align), -align
		default:
			address, stride = roundUp(free.start, align), align
		}
		for ; free.start <= address && address+s.size <= end; address += stride {
			if !sp.straddles(s, address, sp.realWords) {
				sp.occupy(i, span{address, address + s.size})
				sp.placed = append(sp.placed, placement{s, address})
				return
			}
		}
	}
	sp.lacking += s.size
}

// occupy takes some addresses out of free span number i.
func (sp *space) occupy(i int, taken span) {
	below := span{sp.free[i].start, taken.start}
	above := span{taken.end, sp.free[i].end}
	rest := slices.DeleteFunc([]span{below, above}, func(s span) bool { return s.length() == 0 })
	sp.free = slices.Replace(sp.free, i, i+1, rest...)
}

// area returns the longest stretch of whole pages that is left for orders.
func (sp *space) area() (longest span) {
	if sp.isCramped() {
		return span{sp.Size - sp.Area, sp.Size}
	}
	limit := sp.transferLimit(sp.Orders)
	for _, free := range sp.free {
		pages := span{roundUp(free.start, sp.Page), roundDown(min(free.end, limit), sp.Page)}
		if pages.length() > longest.length() {
			longest = pages
		}
	}
	return longest
}

// room returns the length of the area, or how many words are lacking, negated.
func (sp *space) room() int {
	if sp.lacking > 0 {
		return -sp.lacking
	}
	return sp.area().length()
}
