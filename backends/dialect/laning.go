package dialect

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

var laningFunctions = map[string]string{
	"sqrt": "1", "sin": "2", "cos": "3", "tan": "4", "arcsin": "5", "arccos": "6", "arctan": "7", "sec": "8", "csc": "9",
	"cot": "10", "sign": "12", "exp": "13", "sinh": "15", "cosh": "16", "tanh": "17", "sech": "18", "csch": "19",
	"coth": "20", "log10": "21", "log2": "22", "ln": "23",
}

// The limits of 1954. Equation 100 is left alone, since the post-mortem obeys it.
const (
	laningBrackets   = 4
	laningNumbered   = 99
	laningUnnumbered = 100
	laningSubscript  = 1023
	laningDrum       = 3072
	laningCore       = 250
)

// laning writes Laning and Zierler's language.
type laning struct {
	*unit
	namer
	links  map[*ir.Var]map[int]string
	tables []*ir.Var
	test   *ir.Var // what CP looks at, if the program has nothing to hand
}

func writeLaning(t *translation) string {
	w := &laning{unit: t.main, namer: newNamer(), test: &ir.Var{Name: "e.test"}}
	w.expandLoops(func(loop) bool { return false })
	w.links = w.findLinks()
	w.expandSwitches(w.links)
	w.rebase(0)
	w.initialise(func(v *ir.Var) bool {
		// A table starts at subscript 1.
		tabled := len(v.Init) > 2 && (v.First == 1 || isNumber(v.Init[0], 0))
		if tabled {
			w.tables = append(w.tables, v)
		}
		return tabled
	})
	w.analyse()
	w.restrict()
	w.chooseNames()
	return w.text()
}

// restrict leaves only what the language can say. An If is then a CP: it jumps if its X,
// which the statement before it has just worked out, is negative.
func (w *laning) restrict() {
	end := w.newLabel()
	w.rewrite(func(s ir.Stmt) {
		switch s := s.(type) {
		case *ir.Stop:
			w.Goto(end)
		case *ir.If:
			w.compare(s)
		case *ir.Assign:
			w.equation(s.Target, s.Value)
		case *ir.Print:
			if value := w.shallow(s.Args[0], 0); variableOf(value) != nil {
				w.Print("", value)
			} else {
				w.Print("", w.hold("work", value))
			}
		default:
			w.Emit(s)
		}
	})
	w.Label(end)
	w.Stop()
	for i := 0; i < len(w.Body); i++ {
		if jump, ok := w.Body[i].(*ir.Goto); ok && w.labelled(i+1, jump.Label) {
			w.Body = slices.Delete(w.Body, i, i+1)
		}
	}
	jumps := w.jumpsTo()
	w.Body = slices.DeleteFunc(w.Body, func(s ir.Stmt) bool {
		l, ok := s.(*ir.Label)
		return ok && jumps[l.Name] == 0
	})
}

func (w *laning) equation(target, value ir.Expr) { w.Assign(w.shallow(target, 0), w.shallow(value, 0)) }

// shallow takes out of e what would open too many brackets, and any subscript that is more
// than a letter or a number. depth is how many are open already.
func (w *laning) shallow(e ir.Expr, depth int) ir.Expr {
	if element, ok := e.(*ir.Elem); ok {
		index := w.shallow(unrounded(element.Index), 0)
		if v, known := constant(index); known {
			index = ir.IntConst(int(math.Floor(v + 0.5)))
		} else if !isSimple(index) {
			index = w.hold("work", index)
		}
		return &ir.Elem{Array: element.Array, Index: index}
	}
	if depth >= laningBrackets && !isSimple(e) {
		return w.hold("work", w.shallow(e, 0))
	}
	op, _ := e.(*ir.Op)
	position := 0
	return ir.MapOperands(e, func(x ir.Expr) ir.Expr {
		position++
		switch inner := operation(x, ir.Add, ir.Sub); {
		case op == nil || op.Kind == ir.Abs || op.Kind == ir.Pow:
		case inner != nil && position == 1 && (op.Kind == ir.Add || op.Kind == ir.Sub):
			return w.shallow(x, depth)
		case inner == nil && (op.Kind != ir.Div || position == 1 || len(termOf(x).divisors) == 0):
			return w.shallow(x, depth)
		}
		return w.shallow(x, depth+1)
	})
}

// compare turns a relation into the sign of one quantity. CP does not jump on zero, so half a
// unit is taken from a whole number, and for any other the jump is turned round.
func (w *laning) compare(s *ir.If) {
	x, y, rel := s.X, s.Y, s.Rel
	whole := w.facts.At(s, x).Whole && w.facts.At(s, y).Whole
	if rel == ir.Gt || rel == ir.Ge {
		x, y, rel = y, x, rel.Swapped()
	}
	difference, label := plus(x, negative(y)), s.Label
	opposite := !whole && (rel == ir.Le || rel == ir.Eq)
	switch half := ir.RealConst(-0.5); {
	case rel == ir.Le && whole:
		difference = plus(difference, half)
	case rel == ir.Le:
		difference = plus(y, negative(x))
	case rel == ir.Eq && whole:
		difference = plus(ir.Unary(ir.Abs, difference), half)
	case rel != ir.Lt:
		difference = negative(ir.Unary(ir.Abs, difference))
	}
	if opposite {
		label = w.newLabel()
	}
	var last *ir.Assign
	if n := len(w.Body); n > 0 {
		last, _ = w.Body[n-1].(*ir.Assign)
	}
	if last == nil || last.Target != difference {
		w.equation(w.test, difference)
		difference = w.test
	}
	if w.If(difference, ir.Lt, ir.RealConst(0), label); opposite {
		w.Goto(s.Label)
		w.Label(label)
	}
}

func (w *laning) chooseNames() {
	letters := strings.Split("abcdefghijkmnpqrstuvwxyzlo", "")
	vars, needy := append(w.variables(), w.test), map[*ir.Var]bool{}
	for _, s := range w.Body {
		visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				needy[variableOf(element.Index)] = true
			}
		})
	}
	var arrays, indices, scalars []*ir.Var
	for _, v := range vars {
		switch {
		case v.Len > 0:
			arrays = append(arrays, v)
		case slices.Contains(scalars, v):
		case needy[v] || w.links[v] != nil:
			indices = append(indices, v)
			fallthrough
		default:
			scalars = append(scalars, v)
		}
	}
	// Subscripts and links must be letters. Any others that are left over become x|1, x|2, ...
	if len(scalars) > len(letters) && len(w.share(w.translation, indices, "", letters)) > 0 {
		w.refuse(ir.Pos{}, "%s has 26 letters, and the translation needs %d for subscripts and jumps", w.title, len(indices))
	}
	left, spare := w.share(w.translation, scalars, "", letters), &ir.Var{Name: "work", Len: 1}
	if families := append(arrays[:len(arrays):len(arrays)], spare)[:len(arrays)+min(len(left), 1)]; len(w.share(w.translation, families, "|", letters)) > 0 {
		w.refuse(ir.Pos{}, "%s has 26 letters, and the translation needs %d for arrays", w.title, len(families))
	}
	for i, v := range left {
		w.of[v] = w.subscripted(spare, strconv.Itoa(i+1))
	}
	if room := laningCore - 2*len(arrays) - len(w.tables); len(left) > room {
		w.refuse(w.firstMention(left[max(room, 0)]), "%s has room for %d variables beyond its letters, and the translation needs %d", w.title, room, len(left))
	}
	total := 0
	for _, v := range arrays {
		last := v.First + v.Len - 1
		if total += last; last > laningSubscript || total > laningDrum {
			w.refuse(w.firstMention(v), "%s has subscripts up to %d, and %d elements in all; this array needs %d", w.title, laningSubscript, laningDrum, last)
		}
	}
	w.Renamed = w.renamings(w.translation, vars)
}

func (u *unit) firstMention(v *ir.Var) (pos ir.Pos) {
	for _, s := range u.Body {
		visit(s, func(e ir.Expr) {
			if variableOf(e) == v && pos.Line == 0 {
				pos = s.Position()
			}
		})
	}
	return pos
}

func (w *laning) subscripted(array *ir.Var, index string) string {
	if index[0] <= '9' {
		index = w.spell(raised.Replace(index), index)
	}
	return w.of[array] + "|" + index
}

// A laningLine is an instruction. One that counts is an equation, of which there may be 200.
type laningLine struct {
	number int
	text   string
	counts bool
	pos    ir.Pos
}

func (w *laning) instructions(labels *numbers) (lines []laningLine) {
	for _, v := range w.variables() {
		if v.Len > 0 {
			lines = append(lines, laningLine{text: "ASSIGN " + w.subscripted(v, strconv.Itoa(max(v.First+v.Len-1, 1))) + ","})
		}
	}
	for _, v := range w.tables {
		var values []string
		for _, value := range v.Init[1-v.First:] {
			values = append(values, w.expression(value))
		}
		lines = append(lines, laningLine{text: w.of[v] + "|N = " + strings.Join(values, ", ") + ",", counts: true})
	}
	number := 0
	for _, s := range w.Body {
		line := laningLine{number: number, counts: true, pos: s.Position()}
		switch s := s.(type) {
		case *ir.Label:
			number = labels.of[s.Name]
			continue
		case *ir.Assign:
			value := w.expression(s.Value)
			if link := w.links[variableOf(s.Target)]; link != nil {
				n, _ := constant(s.Value)
				value = strconv.Itoa(labels.of[link[int(n)]])
			}
			line.text = w.factor(s.Target) + " = " + value + ","
		case *ir.Print:
			if last := len(lines) - 1; number == 0 && last >= 0 && lines[last].pos == line.pos && strings.HasPrefix(lines[last].text, "PRINT") {
				lines[last].text = strings.TrimSuffix(lines[last].text, ".") + ", " + w.factor(s.Args[0]) + "."
				continue
			}
			line.text = "PRINT " + w.factor(s.Args[0]) + "."
		case *ir.Stop:
			line.text, line.counts = "STOP", false
		default:
			// A jump cannot be numbered, so it is given an equation to stand behind.
			if number != 0 {
				lines = append(lines, laningLine{number, w.of[w.test] + " = 0,", true, line.pos})
			}
			line = laningLine{text: w.jump(s, labels)}
		}
		lines, number = append(lines, line), 0
	}
	return lines
}

func (w *laning) jump(s ir.Stmt, labels *numbers) string {
	switch s := s.(type) {
	case *ir.If:
		return fmt.Sprintf("CP %d,", labels.of[s.Label])
	case *ir.Switch:
		return "SP " + w.factor(s.X) + ","
	}
	return fmt.Sprintf("SP %d,", labels.of[s.(*ir.Goto).Label])
}

func (w *laning) text() string {
	labels := numberLabels(w.Body, laningNumbered)
	lines := w.instructions(labels)
	var b strings.Builder
	total, unnumbered := 0, 0
	for _, line := range lines {
		if line.counts || line.number != 0 {
			total++
		}
	}
	for _, line := range lines {
		if line.counts && line.number == 0 {
			if unnumbered++; unnumbered > laningUnnumbered {
				line.number = labels.fresh()
			}
		}
		if line.number > laningNumbered {
			w.refuse(line.pos, "%s has room for 200 equations, of which 100 may be numbered; the translation has %d, and runs out of numbers here", w.title, total)
			break
		}
		fmt.Fprintf(&b, "%-3s%s\n", strings.TrimPrefix(strconv.Itoa(line.number), "0"), line.text)
	}
	return b.String()
}

// expression puts all that multiplies before one solidus, since a second would multiply again.
func (w *laning) expression(e ir.Expr) string {
	return sum(terms(e), func(t term) string {
		if len(t.divisors) == 0 {
			return w.product(t.factors)
		}
		return w.product(t.factors) + "/" + w.product(t.divisors)
	})
}

func (w *laning) product(factors []ir.Expr) (text string) {
	slices.SortStableFunc(factors, func(a, b ir.Expr) int { return rank(a) - rank(b) })
	for _, f := range factors {
		next := w.factor(f)
		switch {
		case text == "":
		case rank(f) == 0 || '0' <= next[0] && next[0] <= '9' || next[0] == '.':
			text += w.spell("·", "*")
		case len([]rune(next)) > 1 && next[0] != '(' || strings.ContainsAny(text[max(len(text)-3, 0):], "|^") || strings.Contains(text, "|"):
			text += " "
		}
		text += next
	}
	return text
}

// rank puts numbers at the front of a product.
func rank(e ir.Expr) int {
	if _, known := constant(e); known {
		return 0
	}
	return 1
}

func (w *laning) factor(e ir.Expr) string {
	function := func(number string, x ir.Expr) string {
		return "F" + w.spell(raised.Replace(number), number) + "(" + w.expression(x) + ")"
	}
	switch e := e.(type) {
	case *ir.Const:
		if digits, tens := scientific(e.Value); tens != 0 && e.Value > 0 {
			return digits + w.spell("·", "*") + "10" + w.exponent(tens)
		} else if e.Value >= 0 {
			return digits
		}
	case *ir.Var:
		return w.of[e]
	case *ir.Elem:
		return w.subscripted(e.Array, w.factor(e.Index))
	case *ir.Call:
		return function(laningFunctions[e.Name], e.Args[0])
	case *ir.Op:
		if e.Kind == ir.Abs {
			return function("11", e.X)
		}
		if n, _ := constant(e.Y); e.Kind == ir.Pow {
			base := w.factor(e.X)
			if _, call := e.X.(*ir.Call); !call && (strings.ContainsAny(base, "|·*") || operation(e.X, ir.Pow) != nil) && (base[0] != '(' || operation(e.X, ir.Pow) != nil) {
				base = "(" + base + ")"
			}
			return base + w.exponent(int(n))
		}
	}
	return "(" + w.expression(e) + ")"
}
