package core

import (
	"slices"
	"strings"
	"unicode"

	"github.com/autocode/autocode/ir"
)

// writtenNames holds what the programmer called each variable, as its ir.Symbol says.
type writtenNames struct {
	scalars map[*ir.Var][]string
	arrays  map[string][]string // by their names in the IR, which the passes' copies of them keep
}

// writtenNamesOf leaves out the names that cannot be kept, since a translation has only one
// scope: those that belong to one routine, and any that an earlier variable has taken.
func writtenNamesOf(p *ir.Program) *writtenNames {
	w := &writtenNames{scalars: map[*ir.Var][]string{}, arrays: map[string][]string{}}
	w.add(p.Vars)
	// A parameter keeps a name of one letter, as in F(X). Any other goes by its name in the IR.
	var params []*ir.Var
	for _, r := range p.Routines {
		for _, param := range r.Params {
			if names := param.Written(); names != nil && len(names[0]) == 1 {
				params = append(params, param)
			}
		}
	}
	w.add(params)
	return w
}

func (w *writtenNames) add(vars []*ir.Var) {
	type claim struct {
		name    string
		isArray bool
	}
	taken := map[claim]bool{}
	for _, v := range vars {
		names := v.Written()
		if names == nil || v.Symbol.Routine != "" {
			continue
		}
		c := claim{names[0], v.Len > 0}
		switch {
		case taken[c]:
		case c.isArray:
			w.arrays[v.Name] = names
		default:
			w.scalars[v] = names
		}
		taken[c] = true
	}
}

// Of returns the ways in which the programmer wrote a variable, or nil.
func (w *writtenNames) Of(v *ir.Var) []string {
	if v.Len > 0 {
		return w.arrays[v.Name]
	}
	return w.scalars[v]
}

// IsNamed reports whether v is one of the programmer's own variables, other than a parameter.
func (t *Translation) IsNamed(v *ir.Var) bool {
	return t.Written.Of(v) != nil && (v.Len > 0 || t.Declared[v])
}

// A Namer gives out the target's names.
type Namer struct {
	Of    map[*ir.Var]string
	Taken map[string]bool
}

// NewNamer returns one that has given out no names.
func NewNamer() Namer { return Namer{map[*ir.Var]string{}, map[string]bool{}} }

// Give names v, unless it has a name or this one is taken. kind sets apart names that
// the target does not confuse.
func (n Namer) Give(v *ir.Var, kind, name string) {
	if n.Of[v] == "" && !n.Taken[kind+name] {
		n.Of[v] = name
		n.Taken[kind+name] = true
	}
}

// Share gives out single letters, or other names from a list: first to the variables that
// had them, then by initial, then in order. It returns the variables left without.
func (n Namer) Share(t *Translation, vars []*ir.Var, kind string, names []string) []*ir.Var {
	hadIt := func(v *ir.Var, name string) bool { return t.IsNamed(v) && strings.ToLower(t.Written.Of(v)[0]) == name }
	startsSo := func(v *ir.Var, name string) bool {
		return hadIt(v, name) || strings.HasPrefix(strings.ToLower(v.Name), name)
	}
	anyAtAll := func(*ir.Var, string) bool { return true }
	for _, suits := range []func(*ir.Var, string) bool{hadIt, startsSo, anyAtAll} {
		for _, v := range vars {
			for _, name := range names {
				if suits(v, name) {
					n.Give(v, kind, name)
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return n.Of[v] != "" })
}

// Renamings lists the programmer's variables that now go by another name.
func (n Namer) Renamings(t *Translation, vars []*ir.Var) (list []string) {
	for _, v := range vars {
		now := n.Of[v]
		for _, group := range t.GroupsIn[v.Name] {
			if names := t.Written.arrays[group.Name]; names != nil {
				list = append(list, "array "+names[0]+" is now part of "+now)
			}
		}
		names := t.Written.Of(v)
		stillServes := func(was string) bool { return strings.EqualFold(withoutSigns(was), now) }
		switch {
		case !t.IsNamed(v) || slices.ContainsFunc(names, stillServes):
		case v.Len > 0:
			list = append(list, "array "+names[0]+" is now "+now)
		default:
			list = append(list, names[0]+" is now "+now)
		}
	}
	return list
}

// withoutSigns returns the letters, digits and primes of a name. A reader knows x|3 again in X3.
func withoutSigns(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '\'' {
			return r
		}
		return -1
	}, name)
}

// Join writes a list, with commas between.
func Join[T any](list []T, write func(T) string) string {
	var texts []string
	for _, item := range list {
		texts = append(texts, write(item))
	}
	return strings.Join(texts, ", ")
}
