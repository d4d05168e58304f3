package core

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// For a target that cannot read, the data becomes a table. The routine that reads it is
//
//	if used >= 11 goto spent
//	used = used + 1
//	return data[used]
//	spent: ...
//
// A person would write the first few numbers straight into the statements that read them,
// and would leave out the test if the program plainly reads no more numbers than there are.

// A dataTable is that routine, in a program where only the main routine calls it, in
// assignments and calls that each read one number.
type dataTable struct {
	reader *ir.Routine
	array  *ir.Var
	used   *ir.Var
}

// findTable returns nil if the data is not so simply kept.
func (t *Translation) findTable() *dataTable {
	r := t.source.Routine(CarriedData)
	if r == nil || len(r.Body) < 3 {
		return nil
	}
	test, tests := r.Body[0].(*ir.If)
	used, by := stepOf(r.Body[1])
	element, fetches := formula(&ir.Routine{Body: r.Body[2:3]}).(*ir.Elem)
	if !tests || !fetches || by != 1 {
		return nil
	}
	array := element.Array
	endsInTime := test.X == ir.Expr(used) && test.Rel == ir.Ge && IsNumber(test.Y, float64(len(array.Init)))
	inOrder := element.Index == ir.Expr(used) && array.First == 1 && len(used.Init) == 0
	table := &dataTable{r, array, used}
	if !endsInTime || !inOrder || slices.ContainsFunc(t.source.Routines, table.isUsedOddlyBy) {
		return nil
	}
	return table
}

func (d *dataTable) isUsedOddlyBy(r *ir.Routine) bool {
	if r == d.reader {
		return false
	}
	readsOddly := func(s ir.Stmt) bool {
		plain := endsInCall(s) && r.Name == ir.Main && readsIn(s) == 1
		return readsIn(s) > 0 && !plain
	}
	vars := variablesIn(r.Body)
	return slices.Contains(vars, d.array) || slices.Contains(vars, d.used) || slices.ContainsFunc(r.Body, readsOddly)
}

func readsIn(s ir.Stmt) int {
	return len(slices.DeleteFunc(Calls(s), func(name string) bool { return name != CarriedData }))
}

// takeFirstNumbers puts each number in place of its read, for as long as only one read can
// come next, and that only once.
func (t *Translation) takeFirstNumbers() {
	d := t.findTable()
	if d == nil || t.canRead() && !t.fixesFirst {
		return
	}
	t.table = d.array.Name
	body := slices.Clone(t.source.Routine(ir.Main).Body)
	next := successors(body)
	beforeReads := slices.Clone(next)
	var reads []int
	for i, s := range body {
		if readsIn(s) > 0 {
			reads = append(reads, i)
			beforeReads[i] = nil
		}
	}
	values := d.array.Init
	for len(values) > 0 {
		reached := reachable(beforeReads, 0)
		first := slices.DeleteFunc(slices.Clone(reads), func(i int) bool { return !reached[i] })
		if len(first) != 1 || reachable(next, next[first[0]]...)[first[0]] {
			break
		}
		place := first[0]
		body[place] = rewriteCalls(body[place], CarriedData, func(*ir.Call) ir.Expr { return values[0] })
		values = values[1:]
		beforeReads[place] = next[place]
		reads = slices.DeleteFunc(reads, func(i int) bool { return i == place })
	}
	t.source = withBody(t.source, ir.Main, body)
	t.shortenTable(d, values)
}

// withFirstNumbersFixed translates afresh for a target that can read, but has no indices to keep
// a count within bounds. It returns that translation if knowing the first numbers saves many lines.
func (t *Translation) withFirstNumbersFixed(p *ir.Program, warn func(*Translation)) *Translation {
	if !t.canRead() || t.Indices || p.Routine(CarriedData) == nil {
		return t
	}
	attempt := newTranslation(t.given, t.Target, t.ascii)
	attempt.fixesFirst = true
	warn(attempt)
	attempt.admit(t.given)
	if attempt.Errors == nil {
		attempt.translate(p)
	}
	saved := strings.Count(t.Text, "\n") - strings.Count(attempt.Text, "\n")
	if attempt.Errors == nil && (t.Errors != nil || saved >= worthFixing) {
		return attempt
	}
	return t
}

// worthFixing is the fewest lines to be saved by tying a program to the first of its data: about a page.
const worthFixing = 30

// shortenTable leaves only some values in it.
func (t *Translation) shortenTable(d *dataTable, values []ir.Expr) {
	array := *d.array
	array.Init = values
	array.Len = max(len(values), 1)
	test := *d.reader.Body[0].(*ir.If)
	test.Y = ir.IntConst(len(values))
	body := slices.Clone(d.reader.Body)
	body[0] = &test
	body[2] = &ir.Return{Value: &ir.Elem{Array: &array, Index: d.used}}
	t.source = withBody(t.source, CarriedData, body)
	t.source.Vars = append(slices.Clone(t.source.Vars), &array)
}

// dropEndTest drops the test for the end of the data, if the reads cannot outnumber it.
func (t *Translation) dropEndTest() {
	d := t.findTable()
	if d == nil || t.canRead() {
		return
	}
	u := t.newUnit(t.source.Routine(ir.Main))
	var scalars []ir.Expr
	for _, v := range u.Variables() {
		if v.Len == 0 {
			scalars = append(scalars, v)
		}
	}
	asked := map[int][]ir.Expr{}
	for i, s := range u.Body {
		if readsIn(s) > 0 {
			asked[i] = append([]ir.Expr{d.used}, scalars...)
		}
	}
	probed, probes := withProbes(u.Body, asked)
	p := withBody(t.source, ir.Main, probed)
	u.Facts = factsOf(func() *ir.Program { return p })
	next := successors(u.Body)
	left := float64(len(d.array.Init))
	for place, probe := range probes {
		left -= census{u, place, probe}.mostPasses(next, deepestNest)
		if left < 0 {
			return
		}
	}
	t.source = withBody(t.source, CarriedData, d.reader.Body[1:3])
}

// withBody returns a program in which one routine has other statements.
func withBody(p *ir.Program, name string, body []ir.Stmt) *ir.Program {
	changed := *p
	changed.Routines = slices.Clone(p.Routines)
	for i, r := range p.Routines {
		if r.Name == name {
			rewritten := *r
			rewritten.Body = body
			changed.Routines[i] = &rewritten
		}
	}
	return &changed
}
