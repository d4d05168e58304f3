package link

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/backends/internal/sparse"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// pageReals is the length of drum.page, the library's page buffer.
const pageReals = 32

// pagerWords is about what the page buffer and its routines take.
const pagerWords = 200

func isPager(name string) bool {
	return name == "drum.seek" || name == "drum.load" || name == "drum.store"
}

// maxPages is how many the library's routines can number.
const maxPages = 512

// A drumPlan lists the variables that live on the drum. They lie end to end from
// its origin, as reals, and the segments follow them.
type drumPlan struct {
	target    *Target
	vars      []*ir.Var
	auxiliary int // how many reals there are for the library's auxiliary variables

	whole      *ir.Program    // with its sparse arrays as they are declared
	sparse     *sparse.Layout // nil while there may be room for those
	sparseRoom int            // in reals
}

func newDrumPlan(t *Target, p *ir.Program) *drumPlan {
	return &drumPlan{target: t, auxiliary: runtime.Auxiliary().Len, whole: p, sparseRoom: sparse.Size(p)}
}

// program returns the program whose variables the plan is for.
func (d *drumPlan) program() *ir.Program {
	if d.sparse != nil {
		return d.sparse.Program
	}
	return d.whole
}

func (d *drumPlan) length(v *ir.Var) int {
	if v == runtime.Auxiliary() {
		return d.auxiliary
	}
	return max(v.Len, 1)
}

func (d *drumPlan) addresses() map[*ir.Var]int {
	addresses := map[*ir.Var]int{}
	next := 0
	for _, v := range d.vars {
		addresses[v] = next
		next += d.length(v)
	}
	return addresses
}

// pages returns how many the tape loads, and how many there are in all.
func (d *drumPlan) pages() (loaded, all int) {
	for _, v := range d.vars {
		if len(v.Init) > 0 {
			loaded = all + len(v.Init)
		}
		all += d.length(v)
	}
	return (loaded + pageReals - 1) / pageReals, (all + pageReals - 1) / pageReals
}

func (d *drumPlan) pageWords() int { return pageReals * len(d.target.zero()) }

// end returns the first drum address after the variables.
func (d *drumPlan) end() int {
	_, all := d.pages()
	return d.target.Store.DrumOrigin + all*d.pageWords()
}

// load returns the words that the drum must hold, up to an address, and those it
// can. If the variables alone are too many to address, it counts only them.
func (d *drumPlan) load(end int) (need, have int) {
	store := d.target.Store
	need, have = end-store.DrumOrigin, store.DrumSize-store.DrumOrigin
	if _, all := d.pages(); all > maxPages && need <= have {
		return all * d.pageWords(), maxPages * d.pageWords()
	}
	return need, have
}

// shorten tries to free some words, at the expense of the variables that need not all have
// places: the auxiliary ones, or else the sparse arrays. It reports whether it could.
func (d *drumPlan) shorten(words int) bool {
	reals := roundUp(words, d.pageWords()) / d.pageWords() * pageReals
	if slices.Contains(d.vars, runtime.Auxiliary()) && d.auxiliary > reals {
		d.auxiliary -= reals
		return true
	}
	// The variables of the new layout are placed afresh.
	d.sparseRoom -= reals
	d.sparse = sparse.Fit(d.whole, d.sparseRoom)
	d.vars = nil
	return d.sparse != nil
}

// add moves variables to the drum, and reports whether there were any. Those with
// starting values lie first, so that the tape loads one stretch; then the shortest,
// since a page is cleared when one beyond it is first used.
func (d *drumPlan) add(sections ...*section) bool {
	for _, s := range sections {
		d.vars = append(d.vars, s.variable)
	}
	slices.SortStableFunc(d.vars, func(a, b *ir.Var) int {
		return cmp.Or(min(len(b.Init), 1)-min(len(a.Init), 1), a.Len-b.Len)
	})
	return len(sections) > 0
}

// take adds enough variables to free some words. Scalars and small arrays go only
// if the program cannot run otherwise.
func (d *drumPlan) take(candidates []*section, words int, desperate bool) bool {
	if len(d.vars) == 0 {
		words += pagerWords
	}
	small := func(s *section) bool { return s.size < pagerWords/2 }
	n := 0
	for ; n < len(candidates) && words > 0 && (!small(candidates[n]) || desperate && small(candidates[0])); n++ {
		words -= candidates[n].size
	}
	return d.add(candidates[:n]...)
}

// tooLong returns the arrays that are longer than the store, or than the machine's
// integers can count.
func (l *linker) tooLong() []*section {
	return slices.DeleteFunc(l.pageable(), func(s *section) bool {
		return s.size < l.Store.Size && s.variable.Len <= l.Integers.Max+1
	})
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
		return v == nil || v.Place != "" || v.Len == 0 && l.program.Machine != "" ||
			byHand[s.name] || v.Type == ir.Character || !s.own && s.size < pagerWords
	})
	slices.SortStableFunc(candidates, func(a, b *section) int {
		return cmp.Or(b.size-a.size, mentions[a.name]-mentions[b.name])
	})
	return candidates
}

// withStart returns p with a statement, before all else, that notes the pages loaded.
func (d *drumPlan) withStart(p *ir.Program) *ir.Program {
	loaded, _ := d.pages()
	if loaded == 0 {
		return p
	}
	main := *p.Routine(ir.Main)
	start := &ir.Assign{Target: runtime.Library.Var("drum.last"), Value: ir.IntConst(min(loaded, maxPages) - 1)}
	main.Body = slices.Concat([]ir.Stmt{start}, main.Body)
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
		n := min(l.drum.length(v), left)
		words = append(words, l.contents(ir.Real, n, v.Init)...)
		left -= n
	}
	return append(words, l.contents(ir.Real, left, nil)...)
}
