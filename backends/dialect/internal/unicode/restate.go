package unicode

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A restatement writes a program that came from UNICODE, sentence for sentence.
type restatement struct {
	*core.Translation
	program    *ir.Program
	operations map[string]string        // the name of each subprogram, by those of its routines
	equations  map[string][]*ir.Routine // by the routine that they belong to
	files      []string                 // the tapes, in the order in which they are met
}

func restate(t *core.Translation, p *ir.Program) (text string, ok bool) {
	main := p.Routine(ir.Main)
	end := main.Heading(ir.EndPart)
	if main.Heading(ir.ProgramPart) == nil || end == nil {
		return "", false
	}
	r := &restatement{Translation: t, program: p, operations: map[string]string{}, equations: map[string][]*ir.Routine{}}
	r.files = []string{end.File}
	var lines []sentence
	for _, unit := range append([]*ir.Routine{main}, r.subprograms()...) {
		sentences, ok := r.unit(unit)
		if !ok {
			return "", false
		}
		lines = append(lines, sentences...)
	}
	lines = append(lines, sentence{pos: end.Pos, text: endOfTape})
	page := &page{Translation: t, width: blockette, asWritten: true}
	return page.layOut(withSharedLines(lines)), true
}

// subprograms returns one routine for each, in the source's order, and shares out the equations.
func (r *restatement) subprograms() (chosen []*ir.Routine) {
	seen := map[string]bool{}
	for _, routine := range r.program.Routines {
		if !slices.Contains(r.files, routine.File) {
			r.files = append(r.files, routine.File)
		}
		if sub := routine.Heading(ir.SubPart); sub != nil {
			r.operations[routine.Name] = sub.Text
			if !seen[sub.Text] {
				chosen = append(chosen, routine)
			}
			seen[sub.Text] = true
		}
	}
	for _, routine := range slices.SortedStableFunc(slices.Values(r.program.Routines), r.bySource) {
		if routine.Definition() != nil {
			owner := r.ownerOf(routine.Name)
			r.equations[owner] = append(r.equations[owner], routine)
		}
	}
	slices.SortStableFunc(chosen, r.bySource)
	return chosen
}

func (r *restatement) bySource(a, b *ir.Routine) int {
	return cmp.Or(slices.Index(r.files, a.File)-slices.Index(r.files, b.File), a.Line-b.Line, a.Col-b.Col)
}

// ownerOf returns the routine whose name, and a point, begin that of an equation; or else main.
func (r *restatement) ownerOf(name string) string {
	for strings.Contains(name, ".") {
		name = name[:strings.LastIndex(name, ".")]
		if r.operations[name] != "" {
			return name
		}
	}
	return ir.Main
}

// withSharedLines leaves together the sentences that the programmer put on one line, if they fit.
func withSharedLines(lines []sentence) (out []sentence) {
	const room = blockette - 2*len(margin)
	for _, l := range lines {
		if len(out) > 0 {
			last := &out[len(out)-1]
			shared := l.pos.Line > 0 && l.pos.Line == last.pos.Line && l.pos.File == last.pos.File
			joined := last.text + " . " + l.text
			if l.number > 0 {
				joined = fmt.Sprint(last.text, " . ", l.number, " ", l.text)
			}
			if shared && length(joined) <= room {
				last.text = joined
				continue
			}
		}
		out = append(out, l)
	}
	return out
}

// A unitWriter writes the program or one subprogram.
type unitWriter struct {
	*sheet
	routine *ir.Routine
	rest    []ir.Stmt // those still to be written
	open    int       // how many ranges have not ended
}

func (r *restatement) unit(routine *ir.Routine) (lines []sentence, ok bool) {
	start := slices.Index(routine.Body, ir.Stmt(routine.Heading(ir.StartPart)))
	if start < 0 {
		return nil, false
	}
	body := r.DropDead(routine.Body[start+1:], entriesOf(routine, start))
	w := &unitWriter{sheet: newSheet(r.Translation, body), routine: routine, rest: body}
	w.asWritten = true
	w.name = writtenName
	w.operation = func(name string) string { return r.operations[name] }

	labels, ok := w.headings(routine.Body[:start])
	for _, equation := range r.equations[routine.Name] {
		d := equation.Definition()
		w.pos = d.Pos
		w.add("%s = %s", w.expression(d.Target), w.expression(d.Value))
	}
	wayOut := "EXIT"
	var data []*ir.Var
	if routine.Name == ir.Main {
		wayOut = "STOP"
		data = slices.DeleteFunc(slices.Clone(r.program.Vars), func(v *ir.Var) bool { return len(v.Init) == 0 })
	}
	w.start(routine.Body[start].Position(), labels, data)
	for ok && len(w.rest) > 0 {
		ok = w.nextSentence()
	}
	return w.finish(wayOut), ok && w.unknown == nil
}

func writtenName(v *ir.Var) string { return append(v.Written(), v.Name)[0] }

// entriesOf tells the statements that stay though they cannot be reached, since the others depend
// on them: the only STOP or EXIT, and whatever first makes a variable a subprogram's own or a
// function. Each RESUME stays too, even at the end of its range.
func entriesOf(routine *ir.Routine, start int) func(ir.Stmt) bool {
	body := routine.Body[start:]
	entries := map[ir.Stmt]bool{}
	stored := map[*ir.Var]bool{}
	resumes := newSheet(nil, body).resumes
	var exits []ir.Stmt
	for i, s := range body {
		for _, v := range ir.Stores(s) {
			declares := routine.Name != ir.Main && v.Len == 0 || v.IsFunction()
			entries[s] = entries[s] || declares && !stored[v]
			stored[v] = true
		}
		switch s := s.(type) {
		case *ir.Stop, *ir.Return:
			if !isImplied(body, i) {
				exits = append(exits, s)
			}
		case *ir.Goto:
			entries[s] = resumes[s.Label] != ""
		}
	}
	if len(exits) == 1 {
		entries[exits[0]] = true
	}
	return func(s ir.Stmt) bool { return entries[s] }
}

// isImplied reports whether a Stop or a Return stands for running off the end, and so shares a place with what is before it.
func isImplied(body []ir.Stmt, i int) bool {
	if i == 0 {
		return false
	}
	_, labelled := body[i-1].(*ir.Label)
	return !labelled && body[i-1].Position() == body[i].Position()
}

// headings writes those that stand before the equations, and returns the labels of START.
func (w *unitWriter) headings(list []ir.Stmt) (labels []*ir.Label, ok bool) {
	for _, s := range list {
		w.pos = s.Position()
		switch s := s.(type) {
		case *ir.Heading:
			w.heading(s)
		case *ir.Label:
			labels = append(labels, s)
		case *ir.Assign:
			// An operand is copied to where the subprogram's equations can see it.
			if !slices.Contains(w.routine.Params, ir.VariableOf(s.Value)) {
				return nil, false
			}
		default:
			return nil, false
		}
	}
	return labels, true
}

func (w *unitWriter) heading(h *ir.Heading) {
	switch h.Part {
	case ir.ProgramPart:
		w.add("UNICODE PROGRAM")
	case ir.TitlePart:
		w.addText("%s", h.Text)
	case ir.SubPart:
		w.add("SUB %s", strings.TrimSuffix(h.Text+" ("+core.Join(h.Vars, asOperand)+")", " ()"))
	case ir.ResultPart:
		w.add("RESULT %s", w.name(h.Vars[0]))
	case ir.DimensionPart:
		w.add("DIMENSION %s", core.Join(h.Vars, func(v *ir.Var) string { return w.subscripted(v, v.Sizes) }))
	}
}

func (w *unitWriter) subscripted(v *ir.Var, subscripts []int) string {
	return w.name(v) + "(" + strings.ReplaceAll(strings.Trim(fmt.Sprint(subscripts), "[]"), " ", ",") + ")"
}

// element names that of an array which is so many from its first. The last subscript runs fastest.
func (w *unitWriter) element(v *ir.Var, offset int) string {
	subscripts := make([]int, len(v.Sizes))
	for i, size := range slices.Backward(v.Sizes) {
		subscripts[i] = offset%size + 1
		offset /= size
	}
	return w.subscripted(v, subscripts)
}

// start writes START, and the data as equations. A jump to START must not give the data again.
func (w *unitWriter) start(pos ir.Pos, labels []*ir.Label, data []*ir.Var) {
	w.pos = pos
	if len(data) > 0 {
		w.add("START")
		w.pos = ir.Pos{}
	}
	for _, v := range data {
		for i, value := range v.Init {
			if v.Len == 0 {
				w.assign(w.name(v), w.expression(value))
			} else if i == 0 || !core.IsNumber(value, 0) {
				w.assign(w.element(v, i), w.expression(value))
			}
		}
	}
	for _, label := range labels {
		w.label(label)
	}
	if len(data) == 0 {
		w.add("START")
	}
}

// take removes the statements of one kind that come next and belong to the sentence in hand.
func take[S ir.Stmt](w *unitWriter) (list []S) {
	for len(w.rest) > 0 && w.rest[0].Position() == w.pos {
		s, ok := w.rest[0].(S)
		if !ok {
			break
		}
		list = append(list, s)
		w.rest = w.rest[1:]
	}
	return list
}

// nextSentence writes one, and reports whether it could.
func (w *unitWriter) nextSentence() bool {
	first := w.rest[0]
	w.pos = first.Position()
	switch first.(type) {
	case *ir.Assign:
		w.replace(take[*ir.Assign](w))
	case *ir.Compute:
		var targets []string
		for _, s := range take[*ir.Compute](w) {
			targets = append(targets, w.expression(s.Target))
		}
		w.add("COMPUTE %s", strings.Join(targets, " AND "))
	default:
		w.rest = w.rest[1:]
		if !w.single(first) {
			return false
		}
	}
	if len(w.rest) == 1 && !ir.GoesOn(w.rest[0]) && isImplied([]ir.Stmt{first, w.rest[0]}, 1) {
		w.rest = nil
	}
	return true
}

// single writes a statement that is a sentence by itself.
func (w *unitWriter) single(statement ir.Stmt) bool {
	switch s := statement.(type) {
	case *ir.Vary:
		w.open++
		w.vary(s.Name, s.Parts)
	case *ir.Repeat:
		w.open--
		then := take[*ir.Goto](w)
		w.endRange(s.Name)
		for _, jump := range then {
			w.transfer(s.Name, jump.Label)
		}
	case *ir.Write:
		w.write(s)
		return s.All == (w.open == 0)
	case *ir.Text:
		line, whole := strings.CutSuffix(s.Text, "\n")
		w.addText("PRINT (%s)", line)
		return whole && isBalanced(line) && !strings.Contains(line, "\n")
	case *ir.Code:
		return w.order(s)
	case *ir.Loop:
		return false // its test for the end is not VARY's
	default:
		return w.statement(s)
	}
	return true
}

// replace writes the assignments of one sentence. A value that goes to several variables is a
// constant, or is held in a hidden one.
func (w *unitWriter) replace(list []*ir.Assign) {
	if len(list) == 1 {
		w.assign(w.expression(list[0].Target), w.expression(list[0].Value))
		return
	}
	var parts []string
	var held ir.Expr
	for i, s := range list {
		if ir.VariableOf(s.Target).Symbol.Hidden {
			held = s.Value
			continue
		}
		value := s.Value
		if v, ok := value.(*ir.Var); ok && v.Symbol.Hidden && held != nil {
			value = held
		}
		part := w.expression(s.Target)
		if i+1 == len(list) || !sharesValue(s, list[i+1]) {
			part += " BY " + w.expression(value)
		}
		parts = append(parts, part)
	}
	w.add("REPLACE %s", strings.Join(parts, " AND "))
}

func sharesValue(s, next *ir.Assign) bool {
	if c, known := core.Constant(s.Value); known {
		return core.IsNumber(next.Value, c)
	}
	v, scalar := s.Value.(*ir.Var)
	return scalar && v.Symbol.Hidden && next.Value == s.Value
}
