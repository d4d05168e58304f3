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
	own := func(v *ir.Var) bool { return slices.Contains(t.source.Vars, v) || v.Len > 0 }
	for pass := range 3 {
		for _, v := range vars {
			name := strings.ToLower(sourceName(v))
			for _, candidate := range names {
				if pass == 2 || own(v) && candidate == name || pass == 1 && strings.HasPrefix(strings.ToLower(v.Name), candidate) {
					n.give(v, kind, candidate)
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return n.of[v] != "" })
}

// renamings lists the programmer's variables that now go by another name.
func (n namer) renamings(t *translation, vars []*ir.Var) (list []string) {
	for _, v := range vars {
		was, own := sourceName(v), slices.ContainsFunc(t.source.Vars, func(w *ir.Var) bool { return w == v || v.Len > 0 && w.Name == v.Name })
		if now := n.of[v]; own && was != "" && !strings.EqualFold(strings.NewReplacer("π", "pi", "|", "").Replace(was), now) {
			if v.Len > 0 {
				was = "array " + was
			}
			list = append(list, was+" is now "+now)
		}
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

// decimal writes a number that is not negative, with no exponent. Twelve digits are more
// than any of the machines holds, and spare the reader 0.30000000000000004.
func decimal(v float64) string {
	v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', 12, 64), 64)
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// scientific splits a number that would be long in full into its digits and a power of ten.
func scientific(v float64) (digits string, tens int) {
	if v == 0 || 1e-6 <= v && v < 1e12 {
		return decimal(v), 0
	}
	digits, power, _ := strings.Cut(strconv.FormatFloat(v, 'e', 11, 64), "e")
	tens, _ = strconv.Atoi(power)
	return strings.TrimSuffix(strings.TrimRight(digits, "0"), "."), tens
}

var raised = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", "-", "⁻")

// exponent writes a whole power.
func (t *translation) exponent(n int) string {
	return t.spell(raised.Replace(strconv.Itoa(n)), "^"+strconv.Itoa(n))
}
