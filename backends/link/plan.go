package link

import (
	"cmp"
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A plan says where everything goes.
type plan struct {
	*space
	away     map[*section]bool // the code that is in segments
	segments []*segment
	drumEnd  int
}

// plan fits the sections into the machine, if they can be fitted. It also
// returns how many more words the code should have, to run at all or to run well.
func (l *linker) plan() (p *plan, short int) {
	if sp := arrange(l.Store, l.sections); sp.lacking == 0 {
		return &plan{space: sp, drumEnd: l.drum.end()}, 0
	}
	away := map[*section]bool{}
	code := 0
	for _, s := range l.sections {
		if s.kind == movableCode {
			away[s] = true
			code += s.size
		}
	}
	l.linkOverlayRoutine()

	room := l.resident(away, code/max(l.Store.Orders/4, 1)).room()
	least := roundUp(l.longestPiece(away), l.Store.Page)
	short = max(least, min(code, l.Store.Orders*2/5)) - room
	if room < least {
		l.lacking = least - room
		return nil, short
	}
	// Routines may keep what the loops of the program can spare.
	spare := room - max(least, min(l.main().size+l.Store.Page, room*11/20))
	for _, keep := range []int{spare, 0} {
		if p := l.segment(l.keepHottest(away, keep), least); p != nil {
			return p, short
		}
	}
	l.lacking = l.Store.Page
	return nil, max(short, l.lacking)
}

func (l *linker) main() *section { return l.owner[l.routines[ir.Main].symbol] }

func (l *linker) linkOverlayRoutine() {
	l.link(l.define(newSection("overlay.now", variable, l.Ints(0)...)))
	veneers := newSection("", fixedCode, slices.Concat(l.FarJump(1, "0"), l.FarCall(1, "0", "0"))...)
	for name := range veneers.names() {
		l.link(l.find(name))
	}
}

// segment cuts up the code that is away, unless the area comes out too small.
func (l *linker) segment(away map[*section]bool, least int) *plan {
	// The table of segments takes room from the area, which may make more segments.
	for count := 1; ; {
		p := &plan{space: l.resident(away, count), away: away, drumEnd: roundUp(l.drum.end(), l.Store.Page)}
		if p.room() < least || count > l.Integers.Max/2 {
			return nil
		}
		p.segments = l.cut(away, p.room())
		if len(p.segments) > count {
			count = len(p.segments)
			continue
		}
		for _, g := range p.segments {
			g.drumAddress = p.drumEnd
			p.drumEnd += roundUp(g.size(), l.Store.Page)
		}
		return p
	}
}

// resident places what stays in the fast store. The table and the veneers have
// their sizes, but get their words when the segments are known.
func (l *linker) resident(away map[*section]bool, segments int) *space {
	var sections []*section
	needs := l.newSegment(away)
	for _, s := range l.sections {
		if s.kind != constant && !away[s] {
			sections = append(sections, s)
			needs.add(s.pieces...)
		}
	}
	depth := l.heights(func(s *section) int {
		if away[s] {
			return 1
		}
		return 0
	})
	calls := depth[l.main()] - 1 + depth[l.owner[lower.FaultRoutine]]
	sections = append(sections,
		newSection("overlay.stack", variable, slices.Repeat(l.Ints(0), 2*max(calls, 1))...),
		&section{name: overlayTable, kind: variable, size: segments * len(l.Segment(0, l.Store.Page))},
		&section{name: residentVeneers, size: needs.veneerWords})
	return arrange(l.Store, append(sections, needs.constants...))
}

const (
	overlayTable    = "overlay.table"
	residentVeneers = "overlay.veneers"
)

// longestPiece returns the size of the smallest area that could serve.
func (l *linker) longestPiece(away map[*section]bool) (longest int) {
	for s := range away {
		for _, p := range s.pieces {
			g := l.newSegment(away)
			g.add(p)
			longest = max(longest, g.size())
		}
	}
	return longest
}

// keepHottest returns away without the routines that earn their place in the fast
// store: those called most often for their size, with all that they call.
func (l *linker) keepHottest(away map[*section]bool, words int) map[*section]bool {
	heat := l.heat()
	away = maps.Clone(away)
	cost := func(s *section) int {
		g := l.newSegment(nil)
		for _, member := range l.family(s, away) {
			g.add(member.pieces...)
		}
		return g.size()
	}
	var candidates []*section
	for _, s := range l.sections {
		if away[s] && heat[s] > 0 && s != l.main() {
			candidates = append(candidates, s)
			heat[s] /= float64(cost(s))
		}
	}
	slices.SortStableFunc(candidates, func(a, b *section) int { return cmp.Compare(heat[b], heat[a]) })
	for _, s := range candidates {
		if c := cost(s); away[s] && c <= words {
			words -= c
			for _, member := range l.family(s, away) {
				delete(away, member)
			}
		}
	}
	return away
}

// family returns s and all that it calls, callers first, as far as they are among.
func (l *linker) family(s *section, among map[*section]bool) []*section {
	var members []*section
	seen := map[*section]bool{}
	var visit func(*section)
	visit = func(s *section) {
		if seen[s] || !among[s] {
			return
		}
		seen[s] = true
		for _, callee := range l.callees(s) {
			visit(callee)
		}
		members = append(members, s)
	}
	visit(s)
	slices.Reverse(members)
	return members
}

// heat guesses how often the program's own code calls each routine, supposing
// that every loop goes round a few times.
func (l *linker) heat() map[*section]float64 {
	const turns = 6
	own := map[*section]bool{}
	for _, s := range l.sections {
		own[s] = s.own
	}
	heat := map[*section]float64{l.main(): 1}
	for _, s := range l.family(l.main(), own) {
		_, depth := loopDepths(s)
		for i, p := range s.pieces {
			times := heat[s]
			for range min(depth[i], 4) {
				times *= turns
			}
			for _, name := range p.names {
				if callee := l.owner[name]; callee != nil && callee != s {
					heat[callee] += times
				}
			}
		}
	}
	return heat
}
