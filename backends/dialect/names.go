package dialect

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

// of returns the ways in which the programmer wrote a variable, or nil.
func (w *writtenNames) of(v *ir.Var) []string {
	if v.Len > 0 {
		return w.arrays[v.Name]
	}
	return w.scalars[v]
}

// isNamed reports whether v is one of the programmer's own variables, other than a parameter.
func (t *translation) isNamed(v *ir.Var) bool {
	return t.written.of(v) != nil && (v.Len > 0 || t.declared[v])
}

// A namer gives out the target's names.
type namer struct {
	of    map[*ir.Var]string
	taken map[string]bool
}

func newNamer() namer { return namer{map[*ir.Var]string{}, map[string]bool{}} }

// give names v, unless it has a name or this one is taken. kind sets apart names that
// the target does not confuse.
func (n namer) give(v *ir.Var, kind, name string) {
	if n.of[v] == "" && !n.taken[kind+name] {
		n.of[v] = name
		n.taken[kind+name] = true
	}
}

// share gives out single letters, or other names from a list: first to the variables that
// had them, then by initial, then in order. It returns the variables left without.
func (n namer) share(t *translation, vars []*ir.Var, kind string, names []string) []*ir.Var {
	hadIt := func(v *ir.Var, name string) bool { return t.isNamed(v) && strings.ToLower(t.written.of(v)[0]) == name }
	startsSo := func(v *ir.Var, name string) bool {
		return hadIt(v, name) || strings.HasPrefix(strings.ToLower(v.Name), name)
	}
	anyAtAll := func(*ir.Var, string) bool { return true }
	for _, suits := range []func(*ir.Var, string) bool{hadIt, startsSo, anyAtAll} {
		for _, v := range vars {
			for _, name := range names {
				if suits(v, name) {
					n.give(v, kind, name)
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return n.of[v] != "" })
}

// renamings lists the programmer's variables that now go by another name.
func (n namer) renamings(t *translation, vars []*ir.Var) (list []string) {
	for _, v := range vars {
		now := n.of[v]
		for _, group := range t.groupsIn[v.Name] {
			if names := t.written.arrays[group.Name]; names != nil {
				list = append(list, "array "+names[0]+" is now part of "+now)
			}
		}
		names := t.written.of(v)
		stillServes := func(was string) bool { return strings.EqualFold(withoutSigns(was), now) }
		switch {
		case !t.isNamed(v) || slices.ContainsFunc(names, stillServes):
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

func join[T any](list []T, write func(T) string) string {
	var texts []string
	for _, item := range list {
		texts = append(texts, write(item))
	}
	return strings.Join(texts, ", ")
}
