package mercury

import (
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/internal/lazy"
	"github.com/autocode/autocode/ir"
)

// numberedName matches a name such as Y1, which a reader knows again as y1 or y'.
var numberedName = lazy.Pattern(`^([a-z]+)([0-9])$`)

// A family is the programmer's scalars whose names differ only in a last digit.
type family struct {
	group   *ir.Var // named for what they share
	members map[int]*ir.Var
}

func (w *mercury) familiesOf(scalars []*ir.Var) (families []*family) {
	byStem := map[string]*family{}
	for _, v := range scalars {
		if !w.IsNamed(v) {
			continue
		}
		parts := numberedName().FindStringSubmatch(strings.ToLower(w.Written.Of(v)[0]))
		if parts == nil {
			continue
		}
		stem := parts[1]
		if byStem[stem] == nil {
			byStem[stem] = &family{&ir.Var{Name: stem}, map[int]*ir.Var{}}
			families = append(families, byStem[stem])
		}
		f := byStem[stem]
		digit, _ := strconv.Atoi(parts[2])
		f.members[digit] = v
		f.group.Len = max(f.group.Len, digit+1)
	}
	return families
}

// groupFamilies makes a small group of each family of two or more, while there is room to spare.
// It returns those families, and the other scalars.
func (w *mercury) groupFamilies(scalars []*ir.Var) (grouped []*family, others []*ir.Var) {
	room := mercuryVariables - len(scalars)
	for _, v := range w.groups {
		room -= core.LastSubscript(v) + 1
	}
	others = slices.Clone(scalars)
	for _, f := range w.familiesOf(scalars) {
		lastGroup := len(w.groups)+1 >= mercuryGroups // it is kept for the scalars that get no letter
		if len(f.members) < 2 || f.group.Len > room || lastGroup {
			continue
		}
		room -= f.group.Len
		w.groups = append(w.groups, f.group)
		grouped = append(grouped, f)
		for _, member := range f.members {
			others = slices.DeleteFunc(others, func(v *ir.Var) bool { return v == member })
		}
	}
	return grouped, others
}

// primeNamesakes calls Y1 y' if y is another variable's own name.
func (w *mercury) primeNamesakes(scalars []*ir.Var, primed []string) {
	for _, f := range w.familiesOf(scalars) {
		name := f.group.Name + "'"
		hasIt := func(letters string) bool {
			return slices.ContainsFunc(scalars, func(v *ir.Var) bool { return w.IsNamed(v) && strings.EqualFold(w.Written.Of(v)[0], letters) })
		}
		if slices.Contains(primed, name) && hasIt(f.group.Name) && !hasIt(name) {
			w.Give(f.members[f.group.Len-1], "", name)
		}
	}
}

// nameMembers follows the naming of the groups.
func (w *mercury) nameMembers(families []*family) {
	for _, f := range families {
		for digit, v := range f.members {
			w.Of[v] = w.Of[f.group] + strconv.Itoa(digit)
		}
	}
}
