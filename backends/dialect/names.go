package dialect

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// The front ends keep a programmer's names: UNICODE's in capitals, and the others' as a
// letter with perhaps a prime, a number, or the _ that marks an array.
var written = regexp.MustCompile(`^(?:([A-Z][A-Z\d]*)|n(\d+[A-Z][A-Z\d]*)|(\pL'?\d*)(?:_(\d*))?)$`)

// sourceName returns what the programmer called a variable, or "" if the compiler made it.
func sourceName(v *ir.Var) string {
	m := written.FindStringSubmatch(v.Name)
	if m == nil {
		return ""
	}
	if m[4] != "" {
		return m[3] + "|" + m[4]
	}
	return m[1] + m[2] + m[3]
}

// A namer gives out the target's names.
type namer struct {
	of    map[*ir.Var]string
	taken map[string]bool
}

func newNamer() namer { return namer{map[*ir.Var]string{}, map[string]bool{}} }

// give names v, unless it has a name or this one is taken. kind sets apart names that
// the target does not confuse.
func (n namer) give(v *ir.Var, kind, name string) bool {
	if n.of[v] != "" || n.taken[kind+name] {
		return false
	}
	n.of[v], n.taken[kind+name] = name, true
	return true
}

// share gives out single letters, or other names from a list: first to the variables that
// had them, then by initial, then in order. It returns the variables left without.
func (n namer) share(t *translation, vars []*ir.Var, kind string, names []string) []*ir.Var {
	own := func(v *ir.Var) bool { return t.declared[v] || v.Len > 0 }
	for pass := range 3 {
		for _, v := range vars {
			name := strings.ToLower(sourceName(v))
			for _, candidate := range names {
				had := own(v) && candidate == name
				initial := strings.HasPrefix(strings.ToLower(v.Name), candidate)
				if had || pass == 1 && initial || pass == 2 {
					n.give(v, kind, candidate)
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return n.of[v] != "" })
}

// renamings lists the programmer's variables that now go by another name.
func (n namer) renamings(t *translation, vars []*ir.Var) (list []string) {
	spelt := strings.NewReplacer("π", "pi", "|", "")
	for _, v := range vars {
		was, now := sourceName(v), n.of[v]
		for _, group := range t.groupsIn[v.Name] {
			if sourceName(group) != "" {
				list = append(list, "array "+sourceName(group)+" is now part of "+now)
			}
		}
		own := slices.ContainsFunc(t.source.Vars, func(w *ir.Var) bool { return w == v || v.Len > 0 && w.Name == v.Name })
		if !own || was == "" || strings.EqualFold(spelt.Replace(was), now) {
			continue
		}
		if v.Len > 0 {
			was = "array " + was
		}
		list = append(list, was+" is now "+now)
	}
	return list
}

var writtenLabel = regexp.MustCompile(`^(?:c[\d_]+\.)?(\d+)$`)

// numbers gives labels the numbers from 1 to most, keeping those that they had.
type numbers struct {
	of    map[string]int
	taken map[int]bool
	next  int
}

func numberLabels(body []ir.Stmt, most int) *numbers {
	n := &numbers{of: map[string]int{}, taken: map[int]bool{}}
	// Labels that stand together get one number.
	var groups [][]string
	for i, s := range body {
		if l, ok := s.(*ir.Label); ok {
			if _, joined := body[max(i-1, 0)].(*ir.Label); !joined || i == 0 {
				groups = append(groups, nil)
			}
			groups[len(groups)-1] = append(groups[len(groups)-1], l.Name)
		}
	}
	for _, keeping := range []bool{true, false} {
		for _, group := range groups {
			number := n.of[group[0]]
			for _, name := range group {
				if m := writtenLabel.FindStringSubmatch(name); m != nil && number == 0 {
					if was, _ := strconv.Atoi(m[1]); was <= most && !n.taken[was] {
						number = was
					}
				}
			}
			if number == 0 && !keeping {
				number = n.fresh()
			}
			for _, name := range group {
				n.of[name], n.taken[number] = number, true
			}
		}
	}
	return n
}

// fresh returns the lowest number not in use, which may be more than the target allows.
func (n *numbers) fresh() int {
	for n.next++; n.taken[n.next]; {
		n.next++
	}
	n.taken[n.next] = true
	return n.next
}

func join[T any](list []T, write func(T) string) string {
	var texts []string
	for _, item := range list {
		texts = append(texts, write(item))
	}
	return strings.Join(texts, ", ")
}
