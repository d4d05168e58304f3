package lower

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A table of jumps is shorter than tests only if it has enough cases, and few gaps.
const (
	shortestTable = 4
	widestGap     = 3
)

// choose turns a Switch into tables for the runs of cases that lie close
// together, and tests for the others.
func (f *flattener) choose(s *ir.Switch) {
	x, t := f.tested(s.X)
	cases := slices.Clone(s.Cases)
	slices.SortStableFunc(cases, func(a, b ir.Case) int { return cmp.Compare(a.Value, b.Value) })
	for len(cases) > 0 {
		n := closeTogether(cases, cmp.Or(f.core.target.LongestTable, longestTable))
		indexable := t.Int && !ir.IsConstant(x) && isNear(cases[0].Value)
		if indexable && n >= shortestTable {
			f.table(x, t, cases[:n])
			cases = cases[n:]
		} else {
			f.If(x, ir.Eq, &ir.Const{Value: float64(cases[0].Value), Int: t.Int}, cases[0].Label)
			cases = cases[1:]
		}
	}
}

// closeTogether returns how many of the first cases, which are in order, could share a table.
func closeTogether(cases []ir.Case, longest int) int {
	for n := 1; n < len(cases); n++ {
		gap := cases[n].Value - cases[n-1].Value
		length := cases[n].Value - cases[0].Value + 1
		if gap > widestGap || length > longest {
			return n
		}
	}
	return len(cases)
}

// table emits a Switch that has a case for every value in its range, and the tests that keep x within that.
func (f *flattener) table(x ir.Expr, t ir.Type, cases []ir.Case) {
	first, last := cases[0].Value, cases[len(cases)-1].Value
	other := f.labels.fresh("other")
	f.jumpOutside(x, t, first, last, other)
	table := make([]ir.Case, last-first+1)
	for i := range table {
		table[i] = ir.Case{Value: first + i, Label: other}
	}
	for _, c := range cases {
		table[c.Value-first] = c
	}
	f.Emit(&ir.Switch{Pos: f.Pos, X: x, Cases: table})
	f.Label(other)
}
