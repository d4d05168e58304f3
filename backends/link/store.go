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
	free    []span // in the order of their addresses
	placed  []placement
	lacking int // words that found no place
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
func arrange(store Store, sections []*section) *space {
	sp := &space{Store: store, free: []span{{store.Origin, store.Size}}}
	sections = slices.Clone(sections)
	// Those that are most particular about their addresses go first.
	slices.SortStableFunc(sections[1:], func(a, b *section) int {
		return cmp.Or(
			trueFirst(a.fixed != nil, b.fixed != nil),
			cmp.Compare(sp.alignment(b), sp.alignment(a)),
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
	for i, free := range spans {
		var address int
		switch {
		case s.fixed != nil:
			address = *s.fixed
		case fromTop:
			address = roundDown(free.end-s.size, align)
		default:
			address = roundUp(free.start, align)
		}
		if free.start <= address && address+s.size <= min(free.end, limit) {
			sp.occupy(i, span{address, address + s.size})
			sp.placed = append(sp.placed, placement{s, address})
			return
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
	for _, free := range sp.free {
		pages := span{roundUp(free.start, sp.Page), roundDown(min(free.end, sp.Orders), sp.Page)}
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
