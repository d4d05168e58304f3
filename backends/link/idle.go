package link

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Which variables leave a cramped store for the drum.

// pagingCost is what one use of a variable on the drum is supposed to cost, in fetches of a segment:
// the pager's own time, and its share of reading and writing pages. An overlaid pager adds about one.
const pagingCost = 2

// chooseIdlest is chooseEvictions for a cramped store. It takes the variables that are used least for
// their size: enough to let the pager stay in the store, if it is worth more than they are, or else just enough to run.
func (l *linker) chooseIdlest(shortfall int, cannotRun bool) []*section {
	worth := func(s *section) float64 { return pagingCost * l.uses[s] / float64(s.size) }
	candidates := l.pageable()
	slices.SortStableFunc(candidates, func(a, b *section) int { return cmp.Compare(worth(a), worth(b)) })
	if len(l.drum.vars) == 0 {
		shortfall += l.Store.Page // the first to go brings in the page buffer
	}
	chosen := firstWords(candidates, shortfall)
	if wordsOf(chosen) >= shortfall {
		pager := l.owner[pagerLoad]
		dearest := chosen[len(chosen)-1]
		if pager == nil || worth(dearest) <= l.uses[pager]/float64(l.pagerRoom) {
			return chosen
		}
	}
	switch {
	case !cannotRun:
		return nil
	case len(candidates) == 0:
		return l.chooseLocals(l.lacking)
	}
	return firstWords(candidates, l.lacking)
}

// firstWords returns enough of the first sections to make up some words, or else all.
func firstWords(sections []*section, words int) []*section {
	for i, s := range sections {
		if words <= 0 {
			return sections[:i]
		}
		words -= s.size
	}
	return sections
}

// chooseLocals is the last resort. It takes declared locals from the routine that has most words of them.
func (l *linker) chooseLocals(words int) []*section {
	var most []*section
	for _, s := range l.sections {
		if locals := l.pageableLocals(s); wordsOf(locals) > wordsOf(most) {
			most = locals
		}
	}
	return firstWords(most, words)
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
