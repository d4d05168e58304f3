package link

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
)

// pageReals is the length of drum.page, the library's page buffer.
const pageReals = 32

// pagerWords is about what the page buffer and its routines take.
const pagerWords = 200

func isPager(name string) bool {
	return name == "drum.seek" || name == "drum.load" || name == "drum.store"
}

// A drumPlan lists the variables that live on the drum. They lie end to end from
// its origin, as reals, and the segments follow them.
type drumPlan struct {
	target *Target
	vars   []*ir.Var // those with starting values first, so that the tape loads one stretch
}

func length(v *ir.Var) int { return max(v.Len, 1) }

func (d *drumPlan) addresses() map[*ir.Var]int {
	addresses := map[*ir.Var]int{}
	next := 0
	for _, v := range d.vars {
		addresses[v] = next
		next += length(v)
	}
	return addresses
}

// pages returns how many the tape loads, and how many there are in all.
func (d *drumPlan) pages() (loaded, all int) {
	for _, v := range d.vars {
		if len(v.Init) > 0 {
			loaded = all + len(v.Init)
		}
		all += length(v)
	}
	return (loaded + pageReals - 1) / pageReals, (all + pageReals - 1) / pageReals
}

// end returns the first drum address after the variables.
func (d *drumPlan) end() int {
	_, all := d.pages()
	return d.target.Store.DrumOrigin + all*pageReals*len(d.target.zero())
}

// take moves variables to the drum to free some words, and reports whether it
// moved any. Scalars and small arrays go only if the program cannot run otherwise.
func (d *drumPlan) take(candidates []*section, words int, desperate bool) bool {
	before := len(d.vars)
	if before == 0 {
		words += pagerWords
	}
	small := func(s *section) bool { return s.size < pagerWords/2 }
	for _, s := range candidates {
		if words <= 0 || small(s) && !(desperate && small(candidates[0])) {
			break
		}
		d.vars = append(d.vars, s.variable)
		words -= s.size
	}
	slices.SortStableFunc(d.vars, func(a, b *ir.Var) int { return min(len(b.Init), 1) - min(len(a.Init), 1) })
	return len(d.vars) > before
}

// pageable returns the variables that could go to the drum, best first: the
// largest, and of equal sizes the least mentioned.
func (l *linker) pageable() []*section {
	mentions, byHand := map[string]int{}, map[string]bool{}
	for _, s := range l.sections {
		for name := range s.names() {
			mentions[name]++
			byHand[name] = byHand[name] || l.library[s.name] != nil
		}
	}
	candidates := slices.DeleteFunc(slices.Clone(l.sections), func(s *section) bool {
		v := s.variable
		return v == nil || byHand[s.name] || v.Type == ir.Character || !s.own && s.size < pagerWords
	})
	slices.SortStableFunc(candidates, func(a, b *section) int {
		return cmp.Or(b.size-a.size, mentions[a.name]-mentions[b.name])
	})
	return candidates
}

// withStart returns p with a call, before all else, that readies the drum.
func (d *drumPlan) withStart(p *ir.Program) *ir.Program {
	if len(d.vars) == 0 {
		return p
	}
	loaded, all := d.pages()
	main := *p.Routine(ir.Main)
	start := &ir.Call{Name: "drum.start", Args: []ir.Expr{ir.IntConst(min(loaded, 511)), ir.IntConst(min(all-1, 511))}}
	main.Body = slices.Concat([]ir.Stmt{&ir.Do{Call: start}}, main.Body)
	out := *p
	out.Routines = slices.Clone(p.Routines)
	out.Routines[slices.Index(p.Routines, p.Routine(ir.Main))] = &main
	return &out
}

// drumContents returns the words of the pages that the tape loads.
func (l *linker) drumContents() []string {
	loaded, _ := l.drum.pages()
	var words []string
	left := loaded * pageReals
	for _, v := range l.drum.vars {
		n := min(length(v), left)
		words = append(words, l.contents(ir.Real, n, v.Init)...)
		left -= n
	}
	return append(words, l.contents(ir.Real, left, nil)...)
}
