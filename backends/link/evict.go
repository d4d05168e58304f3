package link

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Which variables leave the fast store for the drum.

// pagerWords is about what the page buffer and its routines take.
const pagerWords = 200

// boundForDrum returns the arrays that cannot stay in the fast store, whatever else is there: those
// declared to live on the drum, and those longer than the store or than the machine's integers can count.
func (l *linker) boundForDrum() (arrays []*section) {
	for _, s := range l.pageable() {
		tooLong := s.size >= l.Store.Size || s.variable.Len > l.Integers.Max+1
		if s.variable.Drum != nil || tooLong {
			arrays = append(arrays, s)
		}
	}
	return arrays
}

// chooseEvictions returns enough variables to free some words, or as many as it can. Scalars and
// small arrays go only if no large one is left, and the program cannot run otherwise.
func (l *linker) chooseEvictions(words int, cannotRun bool) (chosen []*section) {
	if words <= 0 {
		return nil
	}
	if l.Store.isCramped() {
		return l.chooseIdlest(words, cannotRun)
	}
	if len(l.drum.vars) == 0 {
		words += pagerWords // the first to go brings in the page buffer
	}
	isSmall := func(s *section) bool { return s.size < pagerWords/2 }
	candidates := l.pageable()
	takeSmall := cannotRun && len(candidates) > 0 && isSmall(candidates[0])
	for _, s := range candidates {
		if words <= 0 || isSmall(s) && !takeSmall {
			break
		}
		chosen = append(chosen, s)
		words -= s.size
	}
	return chosen
}

// pageable returns the variables that could go to the drum, best first: the
// largest, and of equal sizes the least mentioned.
func (l *linker) pageable() (candidates []*section) {
	mentions := map[string]int{}
	for _, s := range l.sections {
		for name := range s.names() {
			mentions[name]++
		}
	}
	namedByHand := l.namedByHand() // hand-written code knows nothing of the page buffer
	for _, s := range l.sections {
		if l.canPage(s) && !namedByHand[s.name] {
			candidates = append(candidates, s)
		}
	}
	slices.SortStableFunc(candidates, func(a, b *section) int {
		return cmp.Or(cmp.Compare(b.size, a.size), cmp.Compare(mentions[a.name], mentions[b.name]))
	})
	return candidates
}

// namedByHand returns the names that hand-written code mentions.
func (l *linker) namedByHand() map[string]bool {
	named := map[string]bool{}
	for _, s := range l.sections {
		if l.library[s.name] != nil {
			for name := range s.names() {
				named[name] = true
			}
		}
	}
	return named
}

// canPage reports whether a section is a variable of a kind that the drum can hold.
func (l *linker) canPage(s *section) bool {
	v := s.variable
	switch {
	case v == nil || v.Place != "" || v.Type == ir.Character:
		return false
	case s.name == pageBuffer || s.kind == constant:
		return false
	case v.Drum != nil:
		return true
	case v.Len == 0 && l.program.Machine != "":
		return false // machine orders may address any scalar
	}
	// The library's small variables stay, since the page buffer's own are among them, unless it is hand-written.
	return s.own || l.Store.hasOwnPager() || s.size >= pagerWords
}
