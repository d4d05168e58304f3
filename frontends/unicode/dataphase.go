package unicode

import (
	"maps"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// The data phase of chapter V is a routine that runs before START. The library finds each list
// on the tapes, and the code made here matches its name and stores its values. Since these are
// ordinary assignments, no later step can take an input variable to start at zero.

// The library's data.letters gives a name in groups of so many characters, each group as a number.
const (
	groupSize  = 4
	groupSigns = " 0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ" // as its digits; the space is never used
)

// A dataPhase makes the routine.
type dataPhase struct {
	*scope
	variables map[string]*ir.Var // nil for a name whose values are passed over
	group     *ir.Var            // of the name in hand
	next      string             // the label at which the next list is found
}

// addDataPhase makes a program begin by reading its data.
func (s *scope) addDataPhase(main *ir.Routine) {
	s.Pos = ir.Pos{}
	d := &dataPhase{scope: s, variables: s.inputs(), group: s.variable("data.group", ir.Real), next: s.NewLabel("list")}
	for _, v := range d.variables {
		s.given[v] = true
	}
	for name := range s.idleNames() {
		d.variables[name] = nil
	}
	phase := s.routine("data.phase")
	phase.Body = s.Aside(d.readLists)
	main.Body = append(s.Aside(func() { s.Do(phase.Name) }), main.Body...)
}

func (d *dataPhase) readLists() {
	done := d.NewLabel("read")
	d.Do(runtime.ReadDirectory)
	d.Label(d.next)
	d.If(&ir.Call{Name: "data.list", Result: ir.Range(0, 1)}, ir.Eq, ir.IntConst(0), done)
	d.match(slices.Sorted(maps.Keys(d.variables)), 0)
	d.Label(done)
}

// match reads one more group, to choose among names whose first characters have been read.
// A group that is not full ends its name.
func (d *dataPhase) match(names []string, read int) {
	byGroup := map[string][]string{}
	for _, name := range names {
		group := name[read:min(read+groupSize, len(name))]
		byGroup[group] = append(byGroup[group], name)
	}
	d.Assign(d.group, ir.Function("data.letters"))
	for _, group := range slices.Sorted(maps.Keys(byGroup)) {
		other := d.NewLabel("name")
		d.If(d.group, ir.Ne, ir.RealConst(groupNumber(group)), other)
		if len(group) == groupSize {
			d.match(byGroup[group], read+groupSize)
		} else {
			d.readValues(d.variables[byGroup[group][0]])
		}
		d.Label(other)
	}
	d.Fault(ir.UnknownName)
}

func groupNumber(group string) float64 {
	number := 0
	for _, r := range group {
		number = number*len(groupSigns) + strings.IndexRune(groupSigns, r)
	}
	return float64(number)
}

// readValues stores those of the list in hand, and goes on to the next.
func (d *dataPhase) readValues(v *ir.Var) {
	switch {
	case v == nil:
		d.Do("data.pass")
	case v.Len == 0:
		d.Assign(v, ir.Function("data.single"))
	default:
		d.readElements(v)
		return
	}
	d.Goto(d.next)
}

func (d *dataPhase) readElements(array *ir.Var) {
	i := d.variable("data.place", ir.Range(0, array.First+array.Len-1))
	element := d.NewLabel("element")
	d.Do("data.count", ir.RealConst(float64(array.Len)))
	d.Assign(i, ir.IntConst(array.First))
	d.Label(element)
	d.Assign(&ir.Elem{Array: array, Index: i}, ir.Function("data.value"))
	d.If(runtime.Library.Var("data.left"), ir.Le, ir.RealConst(0), d.next)
	d.Increase(i, 1)
	d.Goto(element)
}
