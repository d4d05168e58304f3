package link

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// A target that sets Store.PageReals has a pager of its own, far shorter than the library's:
//
//   - Its buffer, drum.page, is the Page below the overlay area. The integer drum.end is the
//     address that follows those of the reals in the buffer, or 0 before there are any.
//   - The tape clears the pages, by putting a zero in each.
//   - An address below 0 means a real that lies so many before the buffer. That is the front: the
//     first elements of one array, which stay in the fast store and are used there like scalars.
const (
	pagerLoad  = "drum.load"
	pagerEnd   = "drum.end"
	pagerFront = "drum.front"
)

func (st Store) hasOwnPager() bool { return st.PageReals > 0 }

func (d *drumPlan) frontReals() int {
	if d.front == nil {
		return 0
	}
	return d.front.Len
}

// placePager gives the buffer its length and its place, and likewise the front.
func (l *linker) placePager() {
	if !l.Store.hasOwnPager() || len(l.drum.vars) == 0 {
		return
	}
	l.link(l.find(pageBuffer))
	l.link(l.find(pagerEnd))
	l.refill(pageBuffer, slices.Repeat(l.Ints(0), l.Store.Page))
	address := l.Store.Size - l.Store.Area - l.Store.Page
	l.owner[pageBuffer].fixed = &address
	if l.drum.front == nil {
		return
	}
	front := l.owner[l.variable(l.drum.front)]
	front.fixed = new(address - front.size)
	l.link(front)
}

// withFront returns a linker and a plan that keep the first elements of an array in the fast store, if
// that is quicker; or else those that it was given. The front may have the pager's room, or leave it.
func (l *linker) withFront(p *plan) (*linker, *plan) {
	if !l.Store.hasOwnPager() {
		return l, p
	}
	array, wanted := l.chooseFront()
	beside := min(wanted, (l.spare-l.pagerRoom)/l.realSize)
	instead := min(wanted, l.spare/l.realSize)
	best, bestPlan := l, p
	for _, reals := range slices.Compact([]int{beside, instead, beside - 1, instead - 1}) {
		trial, trialPlan := l.fitFront(array, reals)
		if trialPlan != nil && trial.cost(trialPlan) < best.cost(bestPlan) {
			best, bestPlan = trial, trialPlan
		}
	}
	return best, bestPlan
}

// cost returns what the drum is expected to cost a run, in fetches.
func (l *linker) cost(p *plan) float64 { return p.fetches + pagingCost*l.uses[l.owner[pagerLoad]] }

// fitFront returns a nil plan if there is no room for so many reals.
func (l *linker) fitFront(array *ir.Var, reals int) (*linker, *plan) {
	if reals <= 0 {
		return nil, nil
	}
	drum := *l.drum
	others := slices.DeleteFunc(slices.Clone(drum.vars), func(v *ir.Var) bool { return v == array })
	drum.vars = slices.Concat([]*ir.Var{array}, others)
	drum.front = &ir.Var{Name: pagerFront, Len: reals, Init: array.Init[:min(reals, len(array.Init))]}
	trial := gather(l.Target, l.library, &drum, l.plain)
	p, _ := trial.plan()
	if p == nil || len(trial.errors) > 0 {
		return nil, nil
	}
	if need, have := drum.demand(p.drumEnd); need > have {
		return nil, nil
	}
	return trial, p
}

// chooseFront returns the array on the drum whose first elements are most often
// used with constant subscripts, and how many of them are.
func (l *linker) chooseFront() (array *ir.Var, reals int) {
	uses := map[*ir.Var]int{}
	reach := map[*ir.Var]int{}
	eachElement(l.program, func(_ ir.Stmt, e *ir.Elem) {
		index, isConstant := e.Index.(*ir.Const)
		if !isConstant {
			return
		}
		if place := int(index.Value) - e.Array.First; place < min(l.pageReals(), l.drum.length(e.Array)) {
			uses[e.Array]++
			reach[e.Array] = max(reach[e.Array], place+1)
		}
	})
	for _, v := range l.drum.vars {
		if v.Drum == nil && !v.Type.Int && uses[v] > uses[array] {
			array = v
		}
	}
	return array, reach[array]
}

// withClearPages returns the words that the tape puts in each page of variables, given those of
// the pages that have starting values. One zero is enough to clear a page.
func (l *linker) withClearPages(loaded [][]string) [][]string {
	_, all := l.drum.pages()
	zeros := l.contents(ir.Real, l.pageReals(), nil)
	pages := slices.Repeat([][]string{l.Ints(0)}, all)
	for i, page := range loaded {
		if !slices.Equal(page, zeros) {
			pages[i] = page
		}
	}
	return pages
}

// inOwnPager returns the store, and the place in it, where the program would find the real that has a drum address.
func (o *Object) inOwnPager(m machines.Machine, address int) (store func(int) machines.Word, place int) {
	if place, held := o.inBuffer(m, address); held {
		return m.Examine, place
	}
	return m.ExamineDrum, o.target.drumWord(address)
}

// inBuffer returns the place of a real that is in the buffer or the front.
func (o *Object) inBuffer(m machines.Machine, address int) (place int, held bool) {
	buffer, _ := o.Symbol(pageBuffer)
	if address < 0 {
		return buffer + address*o.target.realWords(), true
	}
	end := o.integer(m, pagerEnd, 0)
	first := end - o.target.pageReals()
	return buffer + (address-first)*o.target.realWords(), first <= address && address < end
}

// setInOwnPager alters the drum as well as the buffer, so the page need not be marked as changed.
func (o *Object) setInOwnPager(m drumWriter, address int, words []machines.Word) {
	if place, held := o.inBuffer(m, address); held {
		for k, w := range words {
			m.Deposit(place+k, w)
		}
	}
	if address >= 0 {
		o.writeDrum(m, address, words)
	}
}
