package dialect

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A chapter held 832 registers and 127 labels. The room here leaves a margin for a poor
// guess, and for the jumps to other chapters.
const (
	chapterRoom   = 700
	chapterLabels = 110
	lastChapter   = 21
)

// size guesses the registers that statements took under Brooker's translator, from the
// figures in his paper.
func (w *mercury) size(body []ir.Stmt) (registers int) {
	for _, s := range body {
		registers += 2
		visit(s, func(e ir.Expr) {
			switch e := e.(type) {
			case *ir.Const:
				registers += 3
			case *ir.Call:
				registers += 5
			case *ir.Op:
				registers += map[ir.OpKind]int{ir.Div: 4, ir.Add: 1, ir.Sub: 1}[e.Kind]
			default:
				registers++
			}
		})
		if text, ok := s.(*ir.Text); ok {
			registers += len(text.Text)
		}
	}
	return registers
}

// cut divides the statements into chapters, between cycles, and where it can, outside any
// stretch that a jump repeats.
func (w *mercury) cut() (chapters [][]ir.Stmt) {
	crossing, places := make([]int, len(w.Body)+1), map[string]int{}
	for i, s := range w.Body {
		if l, ok := s.(*ir.Label); ok {
			places[l.Name] = i
		}
		for _, label := range ir.Jumps(s) {
			if top, back := places[label]; back {
				crossing[top+1]++
				crossing[i+1]--
			}
		}
	}
	const never = 1 << 20
	for _, l := range w.loops() {
		crossing[l.head+1] += never
		crossing[l.foot+1] -= never
	}
	for i := range w.Body {
		crossing[i+1] += crossing[i]
	}
	for start := 0; start < len(w.Body); {
		registers, labels, best := 0, 0, -1
		for end := start + 1; end <= len(w.Body); end++ {
			_, label := w.Body[end-1].(*ir.Label)
			registers, labels = registers+w.size(w.Body[end-1:end]), labels+len(ir.Jumps(w.Body[end-1]))
			if label {
				labels++
			}
			if best > 0 && (registers > chapterRoom || labels > chapterLabels) {
				break
			}
			// A chapter should not be cut so early as to be mostly empty.
			if !label && crossing[end] < never && (best < 0 || crossing[end] <= crossing[best] || registers < chapterRoom/2) {
				best = end
			}
		}
		chapters, start = append(chapters, w.Body[start:best]), best
		if len(chapters) == lastChapter && start < len(w.Body) {
			w.refuse(w.Body[start].Position(), "%s has room for %d chapters, and the translation has filled them by here", w.title, lastChapter)
		}
	}
	return chapters
}

// A chapterWriter knows where every label is.
type chapterWriter struct {
	*mercury
	strings.Builder
	numbers []*numbers
	home    map[string]int // the chapter of each label, from 0
	chapter int
	label   string   // for the next line
	ways    []string // to other chapters, for conditional jumps
}

func (w *mercury) text(chapters [][]ir.Stmt) string {
	c := &chapterWriter{mercury: w, home: map[string]int{}}
	for i := range chapters {
		if len(chapters) > 1 {
			chapters[i] = slices.Concat([]ir.Stmt{&ir.Label{Name: fmt.Sprint("chapter ", i)}}, chapters[i])
		}
		c.numbers = append(c.numbers, numberLabels(chapters[i], 127))
		for label := range c.numbers[i].of {
			c.home[label] = i
		}
	}
	if len(chapters) == 1 {
		c.write(0, chapters[0])
	} else {
		for i, body := range chapters {
			if c.chapter = i; ir.GoesOn(body[len(body)-1]) && i+1 < len(chapters) {
				body = append(body, &ir.Goto{Label: fmt.Sprint("chapter ", i+1)})
			}
			c.write(i+1, body)
		}
		c.line("chapter 0")
		c.line("across %d/1", c.numbers[0].of["chapter 0"])
		c.line("close")
	}
	if len(w.carried) > 0 {
		c.line("%s", w.spell("→", "->"))
		for row := range slices.Chunk(w.carried, 8) {
			c.line("%s", strings.ReplaceAll(join(row, c.expression), ",", " "))
		}
	}
	return c.String()
}

func (c *chapterWriter) line(format string, args ...any) {
	fmt.Fprintf(c, c.label+format+"\n", args...)
	c.label = ""
}

func (c *chapterWriter) write(number int, body []ir.Stmt) {
	c.line("chapter %d", number)
	if number > 1 && len(c.groups) > 0 {
		c.line("variables 1")
	}
	for i := 0; number <= 1 && i < len(c.groups); i++ {
		v := c.groups[i]
		c.line("%s %s %d", c.of[v], c.spell("→", "->"), v.First+v.Len-1)
	}
	for i, s := range body {
		c.statement(s)
		// Values that the source printed together share a line.
		if print, ok := s.(*ir.Print); ok && print.Format == "" && !printsAgain(body[i+1:], print.Pos) {
			c.line("newline")
		}
	}
	for _, way := range c.ways {
		c.line("%s", way)
	}
	c.ways = nil
	c.line("close")
}

func printsAgain(rest []ir.Stmt, pos ir.Pos) bool {
	for _, s := range rest {
		switch s.(type) {
		case *ir.Print:
			return s.Position() == pos
		case *ir.Assign, *ir.Do:
		default:
			return false
		}
	}
	return false
}

// across returns the statement that jumps to a label, and its number if that is in this chapter.
func (c *chapterWriter) across(label string) (statement string, near int) {
	home := c.home[label]
	if n := c.numbers[home].of[label]; home != c.chapter {
		return fmt.Sprintf("across %d/%d", n, home+1), 0
	}
	near = c.numbers[home].of[label]
	return fmt.Sprint("jump ", near), near
}

func (c *chapterWriter) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Label:
		c.label = fmt.Sprintf("%d) ", c.numbers[c.chapter].of[s.Name])
	case *ir.Assign:
		c.assignment(s)
	case *ir.Goto:
		statement, _ := c.across(s.Label)
		c.line("%s", statement)
	case *ir.If:
		statement, n := c.across(s.Label)
		if n == 0 {
			n = c.numbers[c.chapter].fresh()
			c.ways = append(c.ways, fmt.Sprintf("%d) %s", n, statement))
		}
		x, rel, y := s.X, s.Rel, s.Y
		if rel == ir.Lt || rel == ir.Le {
			x, rel, y = y, rel.Swapped(), x
		}
		relations := map[ir.Rel]string{ir.Eq: "=", ir.Ne: c.spell("≠", "#"), ir.Gt: ">", ir.Ge: c.spell("≥", ">=")}
		c.line("jump %d, %s %s %s", n, c.expression(x), relations[rel], c.expression(y))
	case *ir.Switch:
		c.line("jump (%s)", c.expression(s.X))
	case *ir.Loop:
		k := s.Counters[0]
		c.line("%s = %s(%s)%s", c.of[k.Var], c.expression(k.From), c.expression(k.By), c.expression(k.To))
	case *ir.Repeat:
		c.line("repeat")
	case *ir.Print:
		c.line("print (%s) %s", c.expression(s.Args[0]), join(s.Args[1:], c.expression))
	case *ir.Do:
		c.line("%s%s (%s) %s, 1", c.spell("φ", "F"), s.Call.Name, c.expression(s.Call.Args[0]), c.expression(s.Call.Args[1]))
	case *ir.Text:
		c.caption(s.Text)
	case *ir.Stop:
		c.line("end")
	}
}

func (c *chapterWriter) caption(text string) {
	for _, line := range captionLines(text) {
		c.line("caption\n%s", line)
	}
	for i := 0; strings.TrimSpace(text) == "" && i < len(text); i++ {
		c.line("%s", map[bool]string{true: "newline", false: "space"}[text[i] == '\n'])
	}
}

// misread matches a product that would be taken for a function.
var misread = regexp.MustCompile(`^[fx]?(mod|log|max|parity|poly)\(`)

// assignment asks for the unrounded orders wherever there is arithmetic. The rounded ones
// would spoil whole numbers and zeros, on which the source may rely.
func (c *chapterWriter) assignment(s *ir.Assign) {
	target, sign := c.expression(s.Target), "="
	ir.Walk(s.Value, func(e ir.Expr) {
		if operation(e, ir.Add, ir.Sub, ir.Mul) != nil && !c.indices[variableOf(s.Target)] {
			sign = c.spell("≈", "~")
		}
	})
	call, function := s.Value.(*ir.Call)
	switch link := c.links[variableOf(s.Target)]; {
	case link != nil:
		n, _ := constant(s.Value)
		c.line("%s) = %d)", target, c.numbers[c.chapter].of[link[int(n)]])
	case function && (call.Name == "read" || call.Name == carriedData):
		c.line("read (%s)", target)
	case function:
		name := mercuryFunctions[call.Name]
		if name == "" {
			name = call.Name
		}
		c.line("%s %s %s %s (%s)", target, sign, c.spell("φ", "F"), name, join(call.Args, c.expression))
	default:
		value := c.expression(s.Value)
		if misread.MatchString(value) {
			value = "1" + value
		}
		c.line("%s %s %s", target, sign, value)
	}
}

// expression puts the number first, then indices, then variables: an index or a number
// after a variable would be its suffix.
func (c *chapterWriter) expression(e ir.Expr) string {
	place := func(f ir.Expr) int {
		if isNumber(f, math.Pi) || rank(f) > 0 && !c.indices[variableOf(f)] {
			return 2
		}
		return rank(f)
	}
	return sum(terms(e), func(t term) (text string) {
		slices.SortStableFunc(t.factors, func(a, b ir.Expr) int { return place(a) - place(b) })
		for _, f := range t.factors {
			text += c.operand(f)
		}
		for _, f := range t.divisors {
			text += "/" + c.operand(f)
		}
		return text
	})
}

func (c *chapterWriter) operand(e ir.Expr) string {
	if element, ok := e.(*ir.Elem); ok && isSimple(element.Index) {
		return c.of[element.Array] + c.operand(element.Index)
	} else if ok {
		return c.of[element.Array] + "(" + strings.ReplaceAll(c.expression(element.Index), " ", "") + ")"
	}
	switch v, known := constant(e); {
	case v == math.Pi:
		return c.spell("π", "$")
	case known:
		return decimal(v)
	}
	return c.of[e.(*ir.Var)]
}
