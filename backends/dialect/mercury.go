package dialect

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

var mercuryFunctions = map[string]string{
	"sqrt": "sqrt", "sin": "sin", "cos": "cos", "tan": "tan", "exp": "exp", "ln": "log", "entier": "int pt", "fraction": "fr pt",
	"sign.plus": "sign", "angle": "arctan", "radius": "radius", "read": "read",
}

// The limits of 1961.
const (
	mercuryVariables = 480
	mercuryCycles    = 8
)

// longestProduct is the highest power that is written as factors side by side.
const longestProduct = 6

// Arrays that the main variables cannot hold go on the drum, by these two pseudo-routines.
const (
	fromDrum = "6"
	toDrum   = "7"
)

// mercury writes Mercury Autocode.
type mercury struct {
	*unit
	namer
	links   map[*ir.Var]map[int]string
	indices map[*ir.Var]bool
	scratch []*ir.Var       // indices for suffixes that are worked out
	drum    map[*ir.Var]int // the auxiliary address of element 0
	groups  []*ir.Var
	used    int // scratch indices, by the statement in hand
}

func writeMercury(t *translation) string {
	// A computed jump cannot leave its chapter, so a long program does without them.
	body := t.main.Body
	for _, links := range []bool{true, false} {
		t.main.Body = slices.Clone(body)
		w := &mercury{unit: t.main, namer: newNamer(), indices: map[*ir.Var]bool{}, drum: map[*ir.Var]int{}}
		if w.restrict(links); t.errors != nil {
			break
		}
		if chapters := w.cut(); len(chapters) == 1 || !links {
			w.chooseNames()
			return w.text(chapters)
		}
	}
	return ""
}

// restrict leaves only what the language can say.
func (w *mercury) restrict(links bool) {
	if links {
		w.links = w.findLinks()
	}
	w.rebase(0)
	w.analyse()
	w.chooseIndices()
	w.expandSwitches(w.links)
	w.makeCycles()
	w.replacePi()
	w.initialise(nil)
	w.placeArrays()
	w.analyse()
	w.rewrite(w.statement)
}

// replacePi makes a constant of π, if the program leaves it alone.
func (w *mercury) replacePi() {
	for _, v := range w.variables() {
		if len(v.Init) == 1 && v.Len == 0 && isNumber(v.Init[0], math.Pi) &&
			!slices.ContainsFunc(w.Body, func(s ir.Stmt) bool { return slices.Contains(ir.Stores(s), v) }) {
			w.rewrite(func(s ir.Stmt) { w.Emit(ir.RewriteStmt(s, substitution(map[*ir.Var]ir.Expr{v: v.Init[0]}))) })
		}
	}
}

// chooseIndices gives the twelve letters to links, to what were indices already, and to small
// whole numbers that count cycles or stand in suffixes. Three are kept for working.
func (w *mercury) chooseIndices() {
	worth := map[*ir.Var]int{}
	for _, s := range w.Body {
		if l, ok := s.(*ir.Loop); ok && len(l.Counters) == 1 {
			worth[l.Counters[0].Var] += 3
			worth[variableOf(l.Counters[0].To)]++
		}
		visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				ir.Walk(element.Index, func(e ir.Expr) { worth[variableOf(e)]++ })
			}
		})
	}
	candidates := slices.DeleteFunc(w.variables(), func(v *ir.Var) bool {
		if v.Type == ir.Index && sourceName(v) != "" || w.links[v] != nil {
			worth[v] += 1000
		}
		return v.Len > 0 || worth[v] == 0 || w.links[v] == nil && !w.facts.Of(v).Within(ir.Index)
	})
	slices.SortStableFunc(candidates, func(a, b *ir.Var) int { return worth[b] - worth[a] })
	for i, v := range candidates {
		if i < 9 || i < 11 && worth[v] >= 1000 {
			w.indices[v] = true
		} else if delete(w.links, v); v.Type == ir.Index && worth[v] >= 1000 && sourceName(v) != "" {
			w.warn(w.firstMention(v), wrapWarning)
		}
	}
	for range 12 - len(w.indices) {
		w.scratch = append(w.scratch, &ir.Var{Name: "s.work"})
	}
}

// makeCycles keeps a loop as a cycle if that means the same: a cycle ends only on equality.
func (w *mercury) makeCycles() {
	w.analyse()
	loops := w.loops()
	for i, l := range loops {
		c := &l.Counters[0]
		from, fromKnown := constant(c.From)
		by, byKnown := constant(c.By)
		to, toKnown := constant(c.To)
		if fromKnown && byKnown && toKnown && by != 0 && !c.Exact && len(l.Counters) == 1 {
			// Name the last value that the counter really takes.
			passes := max(math.Floor((to-from)/by-ir.Nearly)+1, 0)
			counter := ir.Counter{Var: c.Var, From: c.From, By: c.By, To: ir.RealConst(from + passes*by)}
			loops[i].Loop = &ir.Loop{Pos: l.Pos, Name: l.Name, Counters: []ir.Counter{counter}}
			w.Body[l.head] = loops[i].Loop
		}
	}
	w.analyse()
	w.expandLoops(func(l loop) bool {
		c, depth := l.Counters[0], 0
		for _, outer := range loops {
			if outer.head < l.head && l.foot < outer.foot {
				depth++
			}
		}
		by := c.By
		if op := operation(by, ir.Neg); op != nil {
			by = op.X
		}
		if len(l.Counters) > 1 || depth >= mercuryCycles || !w.indices[c.Var] || w.size(w.Body[l.head:l.foot]) > chapterRoom/2 ||
			slices.ContainsFunc([]ir.Expr{c.From, by, c.To}, func(e ir.Expr) bool { return !isSimple(e) || !w.isIndex(e) }) {
			return false
		}
		return c.Exact || w.meetsLimit(l.Loop) && !w.enteredFromOutside(l) && !w.alters(l, c.Var) && !w.alters(l, c.To) && !w.alters(l, c.By)
	})
}

// isIndex reports whether e is an index expression.
func (w *mercury) isIndex(e ir.Expr) bool {
	for _, t := range terms(e) {
		if len(t.divisors) > 0 || slices.ContainsFunc(t.factors, func(f ir.Expr) bool {
			v, known := constant(f)
			return !w.indices[variableOf(f)] && !(known && v == math.Trunc(v) && v <= 512)
		}) {
			return false
		}
	}
	return true
}

// placeArrays keeps the shortest arrays among the main variables, leaving some for scalars.
func (w *mercury) placeArrays() {
	vars := w.variables()
	arrays := slices.DeleteFunc(slices.Clone(vars), func(v *ir.Var) bool { return v.Len == 0 })
	slices.SortStableFunc(arrays, func(a, b *ir.Var) int { return a.Len - b.Len })
	// Splitting expressions has yet to add its temporaries.
	room, address := mercuryVariables-max(len(vars)-len(arrays)-len(w.indices)-16, 0), 0
	for _, v := range arrays {
		if length := v.First + v.Len; length <= room && len(w.groups) < 13 {
			room, w.groups = room-length, append(w.groups, v)
		} else if w.drum[v], address = address, address+length; address > runtime.Auxiliary().Len {
			w.refuse(w.firstMention(v), "%s has %d auxiliary variables, and with this array the translation needs %d", w.title, runtime.Auxiliary().Len, address)
		}
	}
}

func (w *mercury) chooseNames() {
	vars := w.variables()
	var indices, scalars []*ir.Var
	for _, v := range vars {
		if w.indices[v] {
			indices = append(indices, v)
		} else if v.Len == 0 {
			scalars = append(scalars, v)
		}
	}
	letters := strings.Split("abcdefghuvwxyz", "")
	w.share(w.translation, indices, "", strings.Split("ijklmnpqrsto", ""))
	left := w.share(w.translation, scalars, "", append(slices.Clone(letters), strings.Fields("a' b' c' d' e' f' g' h' u' v' w' x' y' z'")...))
	if len(left) > 0 {
		w.groups = append(w.groups, &ir.Var{Name: "work", Len: len(left)})
	}
	w.share(w.translation, w.groups, "→", letters)
	total := 0
	for _, v := range w.groups {
		total += v.First + v.Len
	}
	for i, v := range left {
		w.of[v] = w.of[w.groups[len(w.groups)-1]] + strconv.Itoa(i)
		if total-len(left)+i == mercuryVariables {
			w.refuse(w.firstMention(v), "%s has %d main variables, and the translation needs %d", w.title, mercuryVariables, total)
		}
	}
	for _, v := range slices.SortedFunc(maps.Keys(w.drum), func(a, b *ir.Var) int { return w.drum[a] - w.drum[b] }) {
		w.of[v], vars = "at auxiliary address "+strconv.Itoa(w.drum[v]), append(vars, v)
	}
	w.Renamed = w.renamings(w.translation, vars)
}
