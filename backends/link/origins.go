package link

import (
	"sort"

	"github.com/autocode/autocode/ir"
)

// An origin says where a line of assembly comes from and where it goes.
type origin struct {
	pos     ir.Pos
	routine string
	segment int // its number from 1, or else inFastStore or onDrumOnly
	code    *ir.Code
}

const (
	inFastStore = 0
	onDrumOnly  = -1 // it is never in the fast store at the address that the assembly gives it
)

// Origins hold that of each line of a text. The lines of a statement, or of a routine
// of the library, have the same one, so it is kept once for each run of them.
type origins []run

type run struct {
	origin
	last int // its last line, counted from 1
}

// add gives the origin of the next line.
func (all *origins) add(o origin) {
	if len(*all) == 0 {
		*all = append(*all, run{o, 1})
		return
	}
	latest := &(*all)[len(*all)-1]
	if latest.origin == o {
		latest.last++
	} else {
		*all = append(*all, run{o, latest.last + 1})
	}
}

// of returns the origin of a line, which is shared with the rest of its run.
func (all origins) of(line int) *origin {
	i := sort.Search(len(all), func(i int) bool { return all[i].last >= line })
	return &all[i].origin
}
