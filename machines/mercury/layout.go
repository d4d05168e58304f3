package mercury

import (
	"fmt"
	"maps"
	"slices"

	"github.com/autocode/autocode/machines"
)

// A sheet is a page or sector as a tape leaves it.
type sheet struct {
	cells page
	named [pageSize]bool // the mediums that the tape gives; the rest are zero
}

// A layout is the sheets of core or of the drum, by number.
type layout map[int]*sheet

// set stores the cell with the given index.
func (l layout) set(index int, c cell) {
	s := l[index/pageCells]
	if s == nil {
		s = new(sheet)
		l[index/pageCells] = s
	}
	s.cells[index%pageCells] = c
	s.named[index%pageCells/2] = true
}

// put checks that blocks fit the named store, and adds them from the given sheet on.
func (l layout) put(blocks []machines.Block, first int, store string, size int) error {
	for _, b := range blocks {
		if b.Address < 0 || b.Address > size-len(b.Words) {
			return fmt.Errorf("a block of %d words at %d does not fit %s, which runs from 0 to %d",
				len(b.Words), b.Address, store, size-1)
		}
		for i, w := range b.Words {
			left, right := split(w)
			if join(left, right) != w {
				return fmt.Errorf("the word %d at %d in %s has more than 20 bits", w, b.Address+i, store)
			}
			index := first*pageCells + 2*(b.Address+i)
			l.set(index, left)
			l.set(index+1, right)
		}
	}
	return nil
}

func (l layout) numbers() []int { return slices.Sorted(maps.Keys(l)) }

// stretches yields the bounds of each run of named mediums.
func (s *sheet) stretches(yield func(from, to int) bool) {
	for from := 0; from < pageSize; from++ {
		to := from
		for to < pageSize && s.named[to] {
			to++
		}
		if to > from && !yield(from, to) {
			return
		}
		from = to
	}
}

// blocks is the inverse of put. No two of the blocks touch.
func (l layout) blocks() (blocks []machines.Block) {
	end := -1
	for _, n := range l.numbers() {
		s := l[n]
		for from, to := range s.stretches {
			if address := n*pageSize + from; address != end {
				blocks = append(blocks, machines.Block{Address: address})
			}
			b := &blocks[len(blocks)-1]
			for i := from; i < to; i++ {
				b.Words = append(b.Words, join(s.cells[2*i], s.cells[2*i+1]))
			}
			end = n*pageSize + to
		}
	}
	return blocks
}
