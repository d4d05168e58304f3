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
	free    []span
	placed  []placement
	lacking int // words that found no place
}

type placement struct {
	*section
	address int
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// arrange places sections, of which the first is the header.
func arrange(store Store, sections []*section) *space {
	sp := &space{Store: store, free: []span{{store.Origin, store.Size}}}
	sections = slices.Clone(sections)
	// Those that are most particular about their addresses go first.
	free := func(s *section) int {
		if s.fixed != nil {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(sections[1:], func(a, b *section) int {
		return cmp.Or(free(a)-free(b), sp.alignment(b)-sp.alignment(a), int(a.kind-b.kind))
	})
	for _, s := range sections {
		sp.place(s)
	}
	slices.SortFunc(sp.placed, func(a, b placement) int { return a.address - b.address })
	return sp
}

func (st Store) alignment(s *section) int {
	switch {
	case s.name == "drum.page":
		return max(st.Page, st.RealAlign)
	case s.reals:
		return st.RealAlign
	}
	return 1
}

func (sp *space) place(s *section) {
	align := sp.alignment(s)
	for i := range sp.free {
		limit, address := sp.Orders, roundUp(sp.free[i].start, align)
		if s.reals && !s.low {
			i = len(sp.free) - 1 - i
			limit, address = sp.Size, (sp.free[i].end-s.size)/align*align
		}
		if s.fixed != nil {
			address = *s.fixed
		}
		if f := sp.free[i]; f.start <= address && address+s.size <= min(f.end, limit) {
			rest := []span{{f.start, address}, {address + s.size, f.end}}
			sp.free = slices.Replace(sp.free, i, i+1, slices.DeleteFunc(rest, func(f span) bool { return f.start == f.end })...)
			sp.placed = append(sp.placed, placement{s, address})
			return
		}
	}
	sp.lacking += s.size
}

// area returns the longest stretch of whole pages that is left for orders.
func (sp *space) area() (longest span) {
	for _, f := range sp.free {
		f = span{roundUp(f.start, sp.Page), min(f.end, sp.Orders) / sp.Page * sp.Page}
		if f.end-f.start > longest.end-longest.start {
			longest = f
		}
	}
	return longest
}

// room returns the length of the area, or how many words are lacking, negated.
func (sp *space) room() int {
	if sp.lacking > 0 {
		return -sp.lacking
	}
	a := sp.area()
	return a.end - a.start
}
