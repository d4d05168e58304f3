package link

import (
	"cmp"
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A cramped store has an overlay area of a fixed length, and nothing else is sure of a place but the
// target's resident code. The fault routines, the pager and the library's variables can all leave.
// What room there is goes to whatever is used most often for its size, be it a variable or a routine.

func (st Store) isCramped() bool { return st.Area > 0 }

// areaSection stands for the overlay area among the things that are placed.
func (l *linker) areaSection() *section {
	return &section{name: overlayArea, kind: variable, size: l.Store.Area, fixed: new(l.Store.Size - l.Store.Area)}
}

// startsInArea reports whether s is the jump to the program, and need not be kept.
func (l *linker) startsInArea(s *section) bool {
	return l.Store.isCramped() && l.NoAlarms && s.name == startLabel
}

// planCramped is planOverlays for such a store. The shortfall includes room for the pager.
func (l *linker) planCramped() (p *plan, shortfall int) {
	l.linkOverlayRoutine()
	p = &plan{overlaid: map[*section]bool{}}
	for _, s := range l.sections {
		if s.kind == movableCode {
			p.overlaid[s] = true
		}
	}
	p.space = l.resident(p.overlaid, 0)
	l.lacking = p.lacking
	l.spare = p.spare()
	if pager := l.owner[pagerLoad]; p.overlaid[pager] {
		roomy := l.keeping(p, pager)
		shortfall = roomy.lacking
		l.pagerRoom = l.spare - roomy.spare() + shortfall
		if shortfall == 0 {
			p = roomy
		}
	}
	if p.lacking > 0 {
		return nil, max(shortfall, p.lacking)
	}
	return l.bestPlan(p), shortfall
}

// keeping returns a plan, without segments, that has a routine and all that it calls in the fast store too.
func (l *linker) keeping(p *plan, routine *section) *plan {
	overlaid := maps.Clone(p.overlaid)
	for _, s := range l.family(routine, p.overlaid) {
		delete(overlaid, s)
	}
	l.atHand = nil
	return &plan{space: l.resident(overlaid, 0), overlaid: overlaid}
}

// firstChoices is how many routines are tried as the first to be kept. Small ones are worth most for
// their size, but may leave no room for a large one that is worth more than all of them.
const firstChoices = 3

// bestPlan shares out the spare room among routines, and cuts up the rest. It returns nil after an error.
func (l *linker) bestPlan(least *plan) (best *plan) {
	starts := []*plan{least}
	busiest := l.keepable(least)
	slices.SortStableFunc(busiest, func(a, b *section) int {
		return cmp.Compare(l.uses[b]*float64(b.size), l.uses[a]*float64(a.size))
	})
	for _, s := range busiest[:min(firstChoices, len(busiest))] {
		if p := l.keeping(least, s); p.lacking == 0 {
			starts = append(starts, p)
		}
	}
	var tried []*plan
	for _, start := range starts {
		p := l.keepBusiest(start)
		if slices.ContainsFunc(tried, func(other *plan) bool { return maps.Equal(other.overlaid, p.overlaid) }) {
			continue
		}
		tried = append(tried, p)
		if !l.pack(p) {
			return nil
		}
		if best == nil || p.fetches < best.fetches {
			best = p
		}
	}
	l.shareConstants(best)
	return best
}

// keepable returns the overlaid routines for which there may be room in the fast store.
func (l *linker) keepable(p *plan) (routines []*section) {
	for _, s := range l.sections {
		isCalled := l.uses[s] > 0 && s != l.main() && !lower.IsFaultRoutine(s.name)
		if p.overlaid[s] && isCalled && wordsOf(l.family(s, p.overlaid)) <= p.spare() {
			routines = append(routines, s)
		}
	}
	return routines
}

// spare returns how many words are free.
func (sp *space) spare() (words int) {
	for _, free := range sp.free {
		words += free.length()
	}
	return words
}

// keepBusiest takes out of the overlays the routines that are called most often for their size, while they fit.
func (l *linker) keepBusiest(p *plan) *plan {
	worth := map[*section]float64{}
	routines := l.keepable(p)
	for _, s := range routines {
		worth[s] = l.uses[s] / float64(wordsOf(l.family(s, p.overlaid)))
	}
	slices.SortStableFunc(routines, func(a, b *section) int { return cmp.Compare(worth[b], worth[a]) })
	for _, s := range routines {
		if !p.overlaid[s] || wordsOf(l.family(s, p.overlaid)) > p.spare() {
			continue
		}
		if fuller := l.keeping(p, s); fuller.lacking == 0 {
			p = fuller
		}
	}
	return p
}

func wordsOf(sections []*section) (words int) {
	for _, s := range sections {
		words += s.size
	}
	return words
}

// shareConstants lets segments use the constants that are in the fast store anyway. One that names
// overlaid code leads to a veneer there, which is no loss unless a segment might have that code itself.
func (l *linker) shareConstants(p *plan) {
	l.atHand = map[*section]bool{}
	mayBeNear := func(name string) bool { return p.overlaid[l.owner[name]] && !isFaultEntry(name) }
	for _, s := range p.placed {
		if s.kind == constant && !slices.ContainsFunc(s.pieces[0].names, mayBeNear) {
			l.atHand[s.section] = true
		}
	}
}

// copyTables makes constants of the short arrays that nothing stores in, so that they go with the code that uses them.
func (l *linker) copyTables() {
	if l.program.Machine != "" {
		return // a machine order may store anywhere
	}
	stored := map[*ir.Var]bool{}
	for _, s := range l.sections {
		if s.routine == nil {
			continue
		}
		for _, statement := range s.routine.Body {
			for _, v := range ir.Stores(statement) {
				stored[l.core.Original(v)] = true
			}
		}
	}
	namedByHand := l.namedByHand()
	for _, s := range l.sections {
		v := s.variable
		isArray := v != nil && v.Len > 0
		if !isArray || v.Drum != nil || s.fixed != nil {
			continue
		}
		mayBeAltered := s.own && l.plain && v.Type != ir.Character // by a debugger
		mayChange := stored[v] || namedByHand[s.name] || mayBeAltered
		if !mayChange && s.size <= percentOf(l.Store.Area, longestTablePercent) {
			s.kind = constant
		}
	}
}

// longestTablePercent is how much of the area an array may take in each segment that uses it.
const longestTablePercent = 33
