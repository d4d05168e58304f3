package link

import (
	"cmp"
	"maps"
	"slices"
)

// Which routines are called often enough to be kept out of the overlays.

// withoutBusiest returns a set of routines without those that earn their place in so many
// words of the fast store: the ones called most often for their size, with all that they call.
func (l *linker) withoutBusiest(movable map[*section]bool, words int) map[*section]bool {
	overlaid := maps.Clone(movable)
	// The cost of a routine falls as those that it calls are kept.
	cost := func(s *section) int {
		g := l.newSegment(nil)
		for _, member := range l.family(s, overlaid) {
			g.add(member.pieces...)
		}
		return g.size()
	}

	calls := l.estimateCalls()
	callsPerWord := map[*section]float64{}
	var candidates []*section
	for _, s := range l.sections {
		if overlaid[s] && calls[s] > 0 && s != l.main() {
			candidates = append(candidates, s)
			callsPerWord[s] = calls[s] / float64(cost(s))
		}
	}
	slices.SortStableFunc(candidates, func(a, b *section) int { return cmp.Compare(callsPerWord[b], callsPerWord[a]) })

	for _, s := range candidates {
		needed := cost(s)
		if !overlaid[s] || needed > words {
			continue
		}
		words -= needed
		for _, member := range l.family(s, overlaid) {
			delete(overlaid, member)
		}
	}
	return overlaid
}

// estimateCalls guesses how often the program's own code calls each routine.
func (l *linker) estimateCalls() map[*section]float64 {
	return l.estimate(func(s *section) bool { return s.own }, (*section).turns)
}

// estimateUses guesses how often each routine and variable is used, by the library too.
func (l *linker) estimateUses() {
	l.uses = l.estimate((*section).isCode, func(s *section, piece int) float64 { return s.flow().times[piece] })
}

// estimate guesses how often each section is named by the orders that some routines obey.
func (l *linker) estimate(counts func(*section) bool, timesPerCall func(s *section, piece int) float64) map[*section]float64 {
	callers := map[*section]bool{}
	for _, s := range l.sections {
		callers[s] = counts(s)
	}
	uses := map[*section]float64{l.main(): 1}
	for _, caller := range l.family(l.main(), callers) {
		for i, p := range caller.pieces {
			times := uses[caller] * timesPerCall(caller, i)
			for _, name := range p.names {
				if named := l.owner[name]; named != nil && named != caller {
					uses[named] += times
				}
			}
		}
	}
	return uses
}

// loopTurns is how many any loop is supposed to make.
const loopTurns = 6

// turns guesses how often a piece is obeyed in one call of its routine, from the loops around it.
func (s *section) turns(piece int) float64 {
	const deepest = 4 // loops within loops; more are likely to be a tangle of jumps
	times := 1.0
	for range min(s.loopDepths().holding[piece], deepest) {
		times *= loopTurns
	}
	return times
}

// Depths count loops, a loop being all from a label to the last jump back to
// it: those that cross the gap before each piece, and those that hold each piece.
type depths struct{ crossing, holding []int }

// loopDepths remembers its answer, since each attempt to cut a routine asks again.
func (s *section) loopDepths() *depths {
	if s.depths == nil {
		s.depths = countLoops(s)
	}
	return s.depths
}

func countLoops(s *section) *depths {
	place := map[string]int{} // the piece of each label so far
	foot := map[int]int{}     // the last piece that jumps back to each
	for i := range s.pieces {
		for label := range s.pieces[i].labels() {
			place[label] = i
		}
		for _, name := range s.pieces[i].names {
			if head, back := place[name]; back && head < i {
				foot[head] = i
			}
		}
	}
	// First note where the counts change, and then add up the changes.
	crossing := make([]int, len(s.pieces)+1)
	holding := make([]int, len(s.pieces)+1)
	for head, end := range foot {
		crossing[head+1]++
		crossing[end+1]--
		holding[head]++
		holding[end+1]--
	}
	for i := range s.pieces {
		crossing[i+1] += crossing[i]
		holding[i+1] += holding[i]
	}
	return &depths{crossing, holding}
}
