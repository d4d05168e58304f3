package link

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/backends/internal/sparse"
	"github.com/autocode/autocode/backends/internal/walks"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// The variables of the library's drum.ir that the linker must know.
const (
	pageBuffer  = "drum.page" // holds one page in the fast store
	heldPage    = "drum.held" // the number of that page
	lastWritten = "drum.last" // the number of the last page that has ever been written
)

const (
	pageReals = 32  // the length of the page buffer
	maxPages  = 512 // how many the library's routines can number
)

// A drumPlan lists the variables that live on the drum. They lie end to end from
// its origin, as reals, and the segments follow them.
type drumPlan struct {
	target    *Target
	vars      []*ir.Var
	shortened map[*ir.Var]int // the reals that are left to an array which has had to give some up
	trimmed   map[*ir.Var]int // the elements that an array needs, in the fast store or on the drum, if that is known

	whole      *ir.Program    // with its sparse arrays as they are declared
	sparse     *sparse.Layout // nil while there may be room for those
	sparseRoom int            // in reals

	front *ir.Var // if set, it holds the first elements of vars[0] in the fast store

	walked  *walks.Program // nil if there is only the one page buffer
	aligned bool           // each variable starts a page of the buffers
}

func newDrumPlan(t *Target, p *ir.Program) *drumPlan {
	return &drumPlan{target: t, shortened: map[*ir.Var]int{}, whole: p, sparseRoom: sparse.Size(p)}
}

// program returns the program whose variables the plan is for.
func (d *drumPlan) program() *ir.Program {
	switch {
	case d.walked != nil:
		return d.walked.Program
	case d.sparse != nil:
		return d.sparse.Program
	}
	return d.whole
}

// length returns how many reals of the drum a variable takes.
func (d *drumPlan) length(v *ir.Var) int {
	if room, ok := d.shortened[v]; ok {
		return room
	}
	return cmp.Or(d.trimmed[v], v.Len, 1)
}

// extent returns the length of a variable, with any gap that follows it.
func (d *drumPlan) extent(v *ir.Var) int {
	if d.aligned {
		return roundUp(d.length(v), d.target.bufferReals())
	}
	return d.length(v)
}

// addresses returns where each variable starts, in reals from the drum's origin.
func (d *drumPlan) addresses() map[*ir.Var]int {
	addresses := map[*ir.Var]int{}
	next := -d.frontReals()
	for _, v := range d.vars {
		addresses[v] = next
		next += d.extent(v)
	}
	return addresses
}

// rooms returns the length of each variable.
func (d *drumPlan) rooms() map[*ir.Var]int {
	rooms := map[*ir.Var]int{}
	for _, v := range d.vars {
		rooms[v] = d.length(v)
	}
	return rooms
}

// pages returns how many the tape loads, and how many there are in all.
func (d *drumPlan) pages() (loaded, all int) {
	all = -d.frontReals()
	for _, v := range d.vars {
		if len(v.Init) > 0 {
			loaded = max(all+len(v.Init), 0)
		}
		all += d.extent(v)
	}
	if d.walked != nil { // a buffer may move several pages at once
		loaded = roundUp(loaded, d.target.bufferReals())
		all = roundUp(all, d.target.bufferReals())
	}
	return unitsFor(loaded, d.target.pageReals()), unitsFor(all, d.target.pageReals())
}

// pageReals returns how many reals a page of variables holds.
func (t *Target) pageReals() int { return cmp.Or(t.Store.PageReals, pageReals) }

// pageWords returns how much of the drum it takes.
func (t *Target) pageWords() int { return roundUp(t.pageReals()*t.realWords(), t.Store.Page) }

// drumWord returns the place on the drum of the real that has an address.
func (t *Target) drumWord(address int) int {
	page, place := address/t.pageReals(), address%t.pageReals()
	return t.Store.DrumOrigin + page*t.pageWords() + place*t.realWords()
}

// end returns the first drum address after the variables.
func (d *drumPlan) end() int {
	_, all := d.pages()
	return d.target.Store.DrumOrigin + all*d.target.pageWords()
}

// demand returns the words that the drum must hold, up to an address, and those it
// can. If the variables alone are too many to address, it counts only them.
func (d *drumPlan) demand(end int) (need, have int) {
	store := d.target.Store
	need = end - store.DrumOrigin
	have = store.DrumSize - store.DrumOrigin
	if _, all := d.pages(); all > maxPages && need <= have {
		return all * d.target.pageWords(), maxPages * d.target.pageWords()
	}
	return need, have
}

// shorten tries to free some words, at the expense of the arrays whose elements need not all have
// places: one that has a routine for a crowded drum, or else the sparse ones. It reports whether it could.
func (d *drumPlan) shorten(words int) bool {
	reals := unitsFor(words, d.target.pageWords()) * d.target.pageReals()
	for _, v := range d.vars {
		if canShrink(v) && d.length(v) > reals {
			d.shortened[v] = d.length(v) - reals
			return true
		}
	}
	d.sparseRoom -= reals
	d.sparse = sparse.Fit(d.whole, d.sparseRoom)
	d.front = nil
	d.vars = nil // the variables of the new layout are placed afresh
	return d.sparse != nil
}

// canShrink reports whether an array has a routine for a crowded drum.
func canShrink(v *ir.Var) bool { return v.Drum != nil && v.Drum.Crowded != "" }

// add moves variables to the drum. Those with starting values lie first, so that the tape
// loads one stretch; then the shortest, since a page is cleared when one beyond it is first used.
func (d *drumPlan) add(sections []*section) {
	for _, s := range sections {
		d.vars = append(d.vars, s.variable)
	}
	slices.SortStableFunc(d.vars, func(a, b *ir.Var) int {
		return cmp.Or(trueFirst(len(a.Init) > 0, len(b.Init) > 0), cmp.Compare(a.Len, b.Len))
	})
}

// withStart returns p with a statement, before all else, that tells the one page buffer which pages are loaded.
func (d *drumPlan) withStart(p *ir.Program) *ir.Program {
	loaded, _ := d.pages()
	if loaded == 0 || d.walked != nil || d.target.Store.hasOwnPager() {
		return p
	}
	main := *p.Routine(ir.Main)
	start := &ir.Assign{Target: runtime.Library.Var(lastWritten), Value: ir.IntConst(min(loaded, maxPages) - 1)}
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
	left := l.drum.frontReals() + loaded*l.pageReals()
	for _, v := range l.drum.vars {
		n := min(l.drum.extent(v), left)
		words = append(words, l.contents(ir.Real, n, v.Init)...)
		left -= n
	}
	words = append(words, l.contents(ir.Real, left, nil)...)
	return words[l.drum.frontReals()*l.realSize:]
}
