package link

import (
	"slices"

	"github.com/autocode/autocode/backends/internal/walks"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// A program is first fitted with one page buffer. If its loops use the drum, it is then
// fitted again with as many buffers as they want and there is room for.

// The names in the library's buffers.ir that the linker must know.
const (
	bufferRead  = "buffer.read"  // a target that lacks this primitive keeps to one buffer
	bufferCount = "buffer.count" // how many there are
	bufferHeld  = "buffer.held"  // the page in each
	bufferUsed  = "buffer.used"  // a bit for each page that need not be cleared
)

const (
	zonePages   = 8 // the bits in an element of buffer.used
	mostBuffers = 7 // as in buffers.ir; a place in any more would be beyond Mercury's integers
)

// bufferReals returns the length of a buffer. If the drum has sectors it is two of them, since
// the second takes a third as long to move as the first, which has to be waited for.
func (t *Target) bufferReals() int { return max(pageReals, 2*t.Store.Page/t.realWords()) }

// withBuffers returns a linker and a plan with several buffers, or else those that it was given.
func (l *linker) withBuffers(p *plan) (*linker, *plan) {
	if len(l.drum.vars) == 0 || l.library[bufferRead] == nil {
		return l, p
	}
	for most := mostBuffers; most > 1; {
		drum := *l.drum
		drum.vars = slices.Clone(drum.vars)
		drum.aligned = true
		drum.walk(most)
		if drum.walked == nil {
			break
		}
		if buffered, p := l.fitBuffers(drum, most); p != nil {
			return buffered, p
		}
		most = drum.walked.Buffers - 1
	}
	return l, p
}

// walk rewrites the program's loops for the present places of its variables.
func (d *drumPlan) walk(mostBuffers int) {
	d.walked = nil
	d.walked = walks.Rewrite(d.program(), walks.Drum{
		Addresses:   d.addresses(),
		PageReals:   d.target.bufferReals(),
		MostBuffers: mostBuffers,
		Extended:    d.target.Extended != nil,
	})
}

// fitBuffers returns a nil plan if the buffers leave too little room.
func (l *linker) fitBuffers(drum drumPlan, most int) (*linker, *plan) {
	for drum.walked != nil {
		buffered := gather(l.Target, l.library, &drum, l.plain)
		if len(buffered.errors) > 0 {
			break
		}
		buffered.sizeBuffers()
		p, shortfall := buffered.plan()
		if roomier, ok := drum.evictWalked(buffered.chooseEvictions(shortfall, false), most); ok {
			drum = roomier
			continue
		}
		// The buffers may take half of the overlay area that is wanted, since loops gain more by them.
		if p == nil || shortfall > percentOf(l.Store.Orders, wantedAreaPercent)/2 {
			break
		}
		if need, have := drum.demand(p.drumEnd); need <= have {
			return buffered, p
		}
		if !drum.aligned {
			break
		}
		drum.aligned = false
		drum.walk(most)
	}
	return nil, nil
}

// evictWalked returns the plan with some more arrays on the drum. It refuses if a loop would
// have to seek the elements of one, which could lose more time than the buffers gain.
func (d drumPlan) evictWalked(arrays []*section, most int) (drumPlan, bool) {
	if len(arrays) == 0 {
		return d, false
	}
	d.vars = slices.Clone(d.vars)
	d.add(arrays)
	d.walk(most)
	isSought := func(s *section) bool { return d.walked.Sought[s.variable] }
	return d, d.walked != nil && !slices.ContainsFunc(arrays, isSought)
}

// sizeBuffers gives the library's variables the lengths and values that suit this program.
func (l *linker) sizeBuffers() {
	buffers := l.drum.walked.Buffers
	loaded, all := l.drum.pages()
	pagesPerBuffer := l.bufferReals() / pageReals
	l.refill(pageBuffer, l.contents(ir.Real, buffers*l.bufferReals(), nil))
	l.refill(bufferCount, l.Ints(buffers))
	used := make([]int, unitsFor(all, pagesPerBuffer*zonePages))
	for page := range loaded / pagesPerBuffer {
		used[page/zonePages] |= 1 << (page % zonePages)
	}
	l.refill(bufferUsed, l.Ints(used...))
}

// refill replaces the words of a variable of the library, if it is linked.
func (l *linker) refill(name string, words []string) {
	if s := l.owner[name]; s != nil {
		filled := newSection(name, variable, words...)
		s.pieces = filled.pieces
		s.size = filled.size
	}
}

// inBuffers returns the real at a drum address. It looks in the buffers first, as the program would.
func (o *Object) inBuffers(m machines.Machine, address int) float64 {
	integer := func(name string, i int) int {
		value, _ := o.number(m, name, integerForm, i)
		return int(value)
	}
	length := o.target.bufferReals()
	page := address / length
	for buffer := range integer(bufferCount, 0) {
		if integer(bufferHeld, buffer) == page {
			value, _ := o.number(m, pageBuffer, realForm, buffer*length+address%length)
			return value
		}
	}
	if integer(bufferUsed, page/zonePages)&(1<<(page%zonePages)) == 0 {
		return 0 // the page will be cleared when it is first wanted
	}
	return o.target.RealValue(m.ExamineDrum, o.target.drumWord(address))
}
