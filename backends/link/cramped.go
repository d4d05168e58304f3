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
	overlaid := map[*section]bool{}
	for _, s := range l.sections {
		if s.kind == movableCode {
			overlaid[s] = true
		}
	}
	l.estimateUses()
	sp := l.resident(overlaid, 0)
	l.lacking = sp.lacking
	if pager := l.owner[pagerLoad]; overlaid[pager] {
		others := maps.Clone(overlaid)
		delete(others, pager)
		roomy := l.resident(others, 0)
		shortfall = roomy.lacking
		if shortfall == 0 {
			overlaid, sp = others, roomy
		}
	}
	if l.lacking > 0 && sp.lacking > 0 {
		return nil, max(shortfall, l.lacking)
	}
	if shortfall == 0 {
		l.spare = sp.spare()
	}
	p = &plan{space: sp, overlaid: overlaid}
	l.keepBusiest(p)
	l.shareConstants(p)
	if !l.pack(p) {
		return nil, 0
	}
	return p, shortfall
}

// spare returns how many words are free.
func (sp *space) spare() (words int) {
	for _, free := range sp.free {
		words += free.length()
	}
	return words
}

// keepBusiest takes out of the overlays the routines that are called most often for their size, while they fit.
func (l *linker) keepBusiest(p *plan) {
	refused := map[*section]bool{l.main(): true}
	for {
		var best []*section
		bestWorth := 0.0
		for _, s := range l.sections {
			if !p.overlaid[s] || refused[s] || lower.IsFaultRoutine(s.name) {
				continue
			}
			family := l.family(s, p.overlaid)
			words := wordsOf(family)
			if worth := l.uses[s] / float64(words); words <= p.spare() && worth > bestWorth {
				best, bestWorth = family, worth
			}
		}
		if best == nil {
			return
		}
		refused[best[0]] = true
		overlaid := maps.Clone(p.overlaid)
		for _, s := range best {
			delete(overlaid, s)
		}
		if sp := l.resident(overlaid, 0); sp.lacking == 0 {
			p.space, p.overlaid = sp, overlaid
		}
	}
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
		if v == nil || v.Len == 0 || v.Drum != nil || s.fixed != nil {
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

// chooseIdlest is chooseEvictions for a cramped store. It takes the variables that are used least for
// their size. If the program can run as it is, they must be worth less than the pager whose room they take.
func (l *linker) chooseIdlest(words int, cannotRun bool) (chosen []*section) {
	if len(l.drum.vars) == 0 {
		words += l.Store.Page
	}
	worth := func(s *section) float64 { return l.uses[s] / float64(s.size) }
	candidates := l.pageable()
	slices.SortStableFunc(candidates, func(a, b *section) int { return cmp.Compare(worth(a), worth(b)) })
	for _, s := range candidates {
		if words <= 0 {
			break
		}
		chosen = append(chosen, s)
		words -= s.size
	}
	if words > 0 && !cannotRun {
		return nil // the pager would be overlaid all the same
	}
	if len(chosen) == 0 {
		return l.chooseLocals(words)
	}
	return chosen
}

// chooseLocals is the last resort. It takes declared locals from the routine that has most words of them.
func (l *linker) chooseLocals(words int) (chosen []*section) {
	var most []*section
	for _, s := range l.sections {
		if locals := l.pageableLocals(s); wordsOf(locals) > wordsOf(most) {
			most = locals
		}
	}
	for _, local := range most {
		if words > 0 {
			chosen = append(chosen, local)
			words -= local.size
		}
	}
	return chosen
}

// pageableLocals returns a section to stand for each local of a routine that could go to the drum, the least mentioned first.
func (l *linker) pageableLocals(s *section) (locals []*section) {
	if len(s.steps) == 0 || l.program.Machine != "" {
		return nil
	}
	mentions := map[string]int{}
	for name := range s.names() {
		mentions[name]++
	}
	declared := l.core.DeclaredLocals(s.routine.Name)
	for _, v := range s.routine.Locals {
		original := l.core.Original(v)
		if mentions[l.vars[v]] > 0 && v.Type != ir.Character && slices.Contains(declared, original) {
			locals = append(locals, &section{name: l.vars[v], size: len(l.blank(l.formOf(v))), variable: original})
		}
	}
	slices.SortStableFunc(locals, func(a, b *section) int { return cmp.Compare(mentions[a.name], mentions[b.name]) })
	return locals
}
