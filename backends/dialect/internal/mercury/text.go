package mercury

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/dialect/internal/mercury/internal/spell"
	"github.com/autocode/autocode/ir"
)

// A chapterWriter knows where every label is.
type chapterWriter struct {
	*mercury
	page    core.Page
	at      ir.Pos // in the source, of the statement in hand
	numbers []*core.Numbering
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
		c.numbers = append(c.numbers, core.NumberLabels(chapters[i], mercuryLabels))
		for label := range c.numbers[i].Of {
			c.home[label] = i
		}
	}
	if len(chapters) == 1 {
		c.write(0, chapters[0])
	} else {
		for i, body := range chapters {
			c.chapter = i
			if ir.GoesOn(body[len(body)-1]) && i+1 < len(chapters) {
				body = append(body, &ir.Goto{Label: fmt.Sprint("chapter ", i+1)})
			}
			c.write(i+1, body)
		}
		c.line("chapter 0")
		c.line("across %d/1", c.numbers[0].Of["chapter 0"])
		c.line("close")
	}
	data := ""
	if len(w.Carried) > 0 {
		data = w.Spell("→", "->") + "\n"
		const perLine = 8
		for row := range slices.Chunk(w.Carried, perLine) {
			data += spell.Data(row) + "\n"
		}
	}
	return w.Finish(&c.page, "//", data)
}

func (c *chapterWriter) line(format string, args ...any) {
	c.page.Add(c.at, c.label+fmt.Sprintf(format, args...))
	c.label = ""
}

func (c *chapterWriter) write(number int, body []ir.Stmt) {
	c.line("chapter %d", number)
	if number <= 1 {
		for _, v := range c.groups {
			c.line("%s %s %d", c.Of[v], c.Spell("→", "->"), core.LastSubscript(v))
		}
	} else if len(c.groups) > 0 {
		c.line("variables 1")
	}
	if slices.ContainsFunc(core.Calls(body...), spell.IsDoubleLength) {
		c.line("double length")
	}
	for i, s := range body {
		c.at = s.Position()
		c.statement(s)
		// Values that the source printed together share a line.
		if print, ok := s.(*ir.Print); ok && print.Format == "" && !printsAgain(body[i+1:], print.Pos) {
			c.line("newline")
		}
	}
	c.at = ir.Pos{}
	for _, way := range c.ways {
		c.line("%s", way)
	}
	c.ways = nil
	c.line("close")
}

func printsAgain(rest []ir.Stmt, pos ir.Pos) bool {
	for _, s := range rest {
		switch s := s.(type) {
		case *ir.Print:
			return s.Pos == pos
		case *ir.Text:
			if strings.Trim(s.Text, " ") != "" {
				return false
			}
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
	n := c.numbers[home].Of[label]
	if home != c.chapter {
		return fmt.Sprintf("across %d/%d", n, home+1), 0
	}
	return fmt.Sprint("jump ", n), n
}

func (c *chapterWriter) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Label:
		c.label = fmt.Sprintf("%d) ", c.numbers[c.chapter].Of[s.Name])
	case *ir.Assign:
		c.assignment(s)
	case *ir.Goto:
		statement, _ := c.across(s.Label)
		c.line("%s", statement)
	case *ir.If:
		statement, n := c.across(s.Label)
		if n == 0 {
			n = c.numbers[c.chapter].Fresh()
			c.ways = append(c.ways, fmt.Sprintf("%d) %s", n, statement))
		}
		x, rel, y := s.X, s.Rel, s.Y
		if rel == ir.Lt || rel == ir.Le {
			x, rel, y = y, rel.Swapped(), x
		}
		c.line("jump %d, %s %s %s", n, c.signed(x), spell.Relation(c.Translation, rel), c.signed(y))
	case *ir.Switch:
		c.line("jump (%s)", c.expression(s.X))
	case *ir.Loop:
		k := s.Counters[0]
		c.line("%s = %s(%s)%s", c.Of[k.Var], c.expression(k.From), c.expression(k.By), c.expression(k.To))
	case *ir.Repeat:
		c.line("repeat")
	case *ir.Print:
		c.line("print (%s) %s", c.expression(s.Args[0]), core.Join(s.Args[1:], c.expression))
	case *ir.Do:
		c.call(s)
	case *ir.Text:
		c.caption(s.Text)
	case *ir.Stop:
		c.line("end")
	default:
		c.Unknown(s.Position(), s)
	}
}

func (c *chapterWriter) call(s *ir.Do) {
	name, args := s.Call.Name, s.Call.Args
	switch {
	case name == fromDrum || name == toDrum:
		c.line("%s%s (%s) %s, 1", c.Spell("φ", "F"), name, c.expression(args[0]), c.expression(args[1]))
	case name == ir.Pause:
		c.line("%s", c.Functions[name])
	case c.IsPairOperation(name):
		c.line("%s", spell.Pairs(c.Translation, name, strings.Split(core.Join(args, c.signed), ", ")))
	default:
		c.Unknown(s.Pos, s)
	}
}

func (c *chapterWriter) caption(text string) {
	for _, line := range core.CaptionLines(text) {
		c.line("caption\n%s", line)
	}
	if strings.TrimSpace(text) != "" {
		return
	}
	for _, blank := range text {
		if blank == '\n' {
			c.line("newline")
		} else {
			c.line("space")
		}
	}
}

// sign asks for the unrounded orders wherever there is arithmetic, unless the source asked
// for the rounded. Those would spoil whole numbers, halves and zeros, on which it may rely.
func (c *chapterWriter) sign(s *ir.Assign) string {
	mayRound := core.HasArithmetic(s.Value) || core.CallOf(s.Value, "divide") != nil
	if s.Rounded || c.indices[ir.VariableOf(s.Target)] || !mayRound {
		return "="
	}
	return c.Spell("≈", "~")
}

func (c *chapterWriter) assignment(s *ir.Assign) {
	target := c.expression(s.Target)
	call, function := s.Value.(*ir.Call)
	switch {
	case c.links[ir.VariableOf(s.Target)] != nil:
		c.line("%s) = %d)", target, c.numbers[c.chapter].Of[c.links.Label(s)])
	case core.CallOf(s.Value, core.ReadData, core.CarriedData) != nil:
		c.line("read (%s)", target)
	case function:
		name := cmp.Or(c.Functions[call.Name], call.Name)
		c.line("%s %s %s %s (%s)", target, c.sign(s), c.Spell("φ", "F"), name, core.Join(call.Args, c.expression))
	default:
		value := c.expression(s.Value)
		if spell.LooksLikeFunction(value) {
			value = "+" + value
		}
		c.line("%s %s %s", target, c.sign(s), value)
	}
}

// signed writes one side of a comparison, where only a number may have a sign.
func (c *chapterWriter) signed(e ir.Expr) string {
	if v, _ := core.Constant(e); v < 0 {
		return core.Decimal(v)
	}
	return c.expression(e)
}

func (c *chapterWriter) expression(e ir.Expr) string {
	return core.WriteSum(core.Terms(e), func(t core.Term) (text string) {
		for _, f := range t.Factors {
			text += c.operand(f)
		}
		if t.Divisor != nil {
			text += "/" + c.operand(t.Divisor)
		}
		return text
	})
}

func (c *chapterWriter) operand(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Var:
		return c.Of[e]
	case *ir.Const:
		if e.Value == math.Pi {
			return c.Spell("π", "$")
		}
		return core.Decimal(e.Value)
	case *ir.Elem:
		if core.IsSimple(e.Index) {
			return c.Of[e.Array] + c.operand(e.Index)
		}
		return c.Of[e.Array] + "(" + strings.ReplaceAll(c.expression(e.Index), " ", "") + ")"
	}
	c.Unknown(ir.Pos{}, e)
	return ""
}
