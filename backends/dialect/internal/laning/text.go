package laning

import (
	"cmp"
	"strconv"
	"unicode/utf8"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A line is an instruction. Its text may end in the number of another line.
type line struct {
	pos    ir.Pos
	text   string
	refers *line
	counts bool // it is an equation or a PRINT, of which there may be 200

	opposite string // for the equation before a CP, one that would turn its test round

	labelled bool // it needs a number
	number   int  // at first the programmer's, if any
}

// The texts of two jumps, before their numbers.
const (
	obey = "SR "
	test = "CP "
)

// shortestSubroutine is the length of the shortest equation that is worth obeying by SR,
// rather than writing again.
const shortestSubroutine = 24

func (w *laning) text() string {
	lines := w.instructions()
	// Shorter equations are obeyed by SR only for as long as there are too many.
	for shortest := shortestSubroutine; shortest > 0; shortest-- {
		obeyRepeats(lines, shortest)
		if equations(lines) <= laningNumbered+laningUnnumbered {
			break
		}
	}
	lines = obeyConditionally(lines)
	w.number(lines)
	var page core.Page
	for _, l := range append(w.declarations(), lines...) {
		text := l.text
		if l.refers != nil {
			text += strconv.Itoa(l.refers.number) + ","
		}
		page.Add(l.pos, numbered(l.number, runOn(text, anyLines)))
	}
	return w.Finish(&page, "#", "")
}

// declarations returns the ASSIGNs and the tables.
func (w *laning) declarations() (lines []*line) {
	for _, v := range w.Variables() {
		if w.needsAssign(v) {
			lines = append(lines, &line{text: "ASSIGN " + w.subscripted(v, strconv.Itoa(max(core.LastSubscript(v), 1))) + ","})
		}
	}
	for _, v := range w.Variables() {
		if w.tables[v] != nil {
			lines = append(lines, &line{text: w.table(v, entriesFor(w.tables[v]))})
		}
	}
	return lines
}

func (w *laning) instructions() (lines []*line) {
	// Each label stands for a line that is filled in when its statement is reached.
	at := map[string]*line{}
	starts := map[int]*line{}
	for name, place := range w.LabelPlaces() {
		place = w.PastLabels(place)
		starts[place] = cmp.Or(starts[place], &line{labelled: true})
		at[name] = starts[place]
	}
	for i, s := range w.Body {
		if label, ok := s.(*ir.Label); ok {
			written, _ := strconv.Atoi(append(label.Written(), "")[0])
			at[label.Name].number = cmp.Or(at[label.Name].number, max(written, 0))
			continue
		}
		l := cmp.Or(starts[i], &line{})
		l.pos = s.Position()
		switch s := s.(type) {
		case *ir.Assign:
			l.counts = true
			l.text = w.factor(s.Target) + " = "
			if w.opposites[s] != nil {
				l.opposite = l.text + w.expression(w.opposites[s]) + ","
			}
			l.refers = at[w.links.Label(s)]
			if l.refers == nil {
				l.text += w.expression(s.Value) + ","
			}
		case *ir.Print:
			l.counts = true
			l.text = "PRINT " + core.Join(s.Args, w.factor) + "."
		case *ir.Stop:
			l.text = "STOP"
		default:
			if l.labelled {
				// A jump cannot be numbered, so it is given an equation to stand behind.
				l.counts = true
				l.text = w.Of[w.test] + " = 0,"
				lines = append(lines, l)
			}
			l = w.jump(s, at)
		}
		lines = append(lines, l)
	}
	return lines
}

func (w *laning) jump(s ir.Stmt, at map[string]*line) *line {
	switch s := s.(type) {
	case *ir.If:
		return &line{pos: s.Pos, text: test, refers: at[s.Label]}
	case *ir.Goto:
		return &line{pos: s.Pos, text: "SP ", refers: at[s.Label]}
	case *ir.Switch:
		return &line{pos: s.Pos, text: "SP " + w.factor(s.X) + ","}
	}
	w.Unknown(s.Position(), s)
	return &line{}
}

// obeyRepeats writes each equation of at least some length once, and has SR obey it wherever
// else it is wanted. One with a number stays, since SR cannot bear that.
func obeyRepeats(lines []*line, shortest int) {
	original := map[string]*line{}
	for _, l := range lines {
		suits := l.counts && l.refers == nil && utf8.RuneCountInString(l.text) >= shortest
		first := original[l.text]
		isBest := first == nil || l.labelled && !first.labelled
		if suits && isBest {
			original[l.text] = l
		}
	}
	for _, l := range lines {
		first := original[l.text]
		if first != nil && first != l && !l.labelled {
			first.labelled = true
			*l = line{pos: l.pos, text: obey, refers: first}
		}
	}
}

// obeyConditionally makes a CR of each CP that only skips an SR. A line keeps its number only
// if it is still referred to.
func obeyConditionally(lines []*line) (out []*line) {
	obeyed := map[*line]bool{}
	for _, l := range lines {
		if l.text == obey {
			obeyed[l.refers] = true
		}
	}
	for i := 0; i < len(lines); i++ {
		l := lines[i]
		skipsSR := l.text == test && lines[i+1].text == obey && l.refers == lines[i+2]
		if skipsSR && lines[i-1].opposite != "" && !obeyed[lines[i-1]] {
			lines[i-1].text = lines[i-1].opposite
			l = &line{pos: l.pos, text: "CR ", refers: lines[i+1].refers}
			i++
		}
		out = append(out, l)
	}
	wanted := map[*line]bool{}
	for _, l := range out {
		wanted[l.refers] = true
	}
	for _, l := range out {
		l.labelled = wanted[l]
		if !l.labelled {
			l.number = 0
		}
	}
	return out
}

func equations(lines []*line) (n int) {
	for _, l := range lines {
		if l.counts || l.labelled {
			n++
		}
	}
	return n
}

// number gives rising numbers to the lines that are referred to, and to each equation beyond
// the hundred that may go without.
func (w *laning) number(lines []*line) {
	var labelled []*line
	var written []int
	unnumbered := 0
	for _, l := range lines {
		if l.counts && !l.labelled {
			unnumbered++
		}
		if l.labelled || l.counts && unnumbered > laningUnnumbered {
			labelled = append(labelled, l)
			written = append(written, l.number)
		}
	}
	for i, number := range core.Rising(written, laningNumbered) {
		labelled[i].number = number
	}
	if len(labelled) > laningNumbered {
		w.RefuseForLength(labelled[laningNumbered].pos, "%s has room for 200 equations, of which 100 may be numbered; "+
			"the translation has %d, and runs out of numbers here", w.Title, equations(lines))
	}
}
