package link

import (
	"fmt"
	"strings"
	"sync"

	"github.com/autocode/autocode/backends/internal/sparse"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// An Object is a linked program, and what is known about it besides its tape.
type Object struct {
	Tape     []byte
	Assembly string // from which the machine's assembler makes that tape
	Warnings []*ir.Error

	// The words of code and constants that are the program's own, and the library's.
	ProgramWords, RuntimeWords int

	target   *Target
	storeMap string
	assembly *machines.Assembly
	origins  []origin // of each line of Assembly
	area     span
	segments map[machines.Word]int // by what overlay.now holds
	index    func() *index

	routines    map[string]string // the name in the IR of each of the program's, by its symbol
	homes       map[variableName]home
	loadedPages int            // of the variables on the drum
	sparse      *sparse.Layout // nil if the sparse arrays are kept whole
}

// Punch has the machine's own assembler make the tape.
func (l *Layout) Punch() (*Object, error) {
	w := l.writer
	o := &Object{
		Assembly: w.text.String(), Warnings: w.warnings.list,
		target: w.Target, storeMap: w.storeMap(), origins: w.origins,
		segments: map[machines.Word]int{}, homes: w.homes(), sparse: w.drum.sparse,
	}
	o.loadedPages, _ = w.drum.pages()
	o.routines = map[string]string{}
	for name, d := range w.routines {
		if d.own {
			o.routines[d.symbol] = name
		}
	}
	if err := o.punch("generated assembly"); err != nil {
		return nil, w.blame(err)
	}
	for _, s := range w.sections {
		switch {
		case s.kind == variable && (s.own || s.variable == nil || len(s.variable.Init) < 2):
			// A table of the library's is as much a part of it as its code.
		case s.own:
			o.ProgramWords += s.size
		default:
			o.RuntimeWords += s.size
		}
	}
	for i := range w.plan.segments {
		o.area, o.segments[w.intWord(i+1)] = w.plan.area(), i+1
	}
	return o, nil
}

// Assemble makes an object of a program written by hand, each line of which is a statement.
func Assemble(t *Target, file, text string) (*Object, error) {
	o := &Object{Assembly: text, target: t}
	for line := range strings.Count(text, "\n") + 1 {
		o.origins = append(o.origins, origin{pos: ir.Pos{File: file, Line: line + 1}})
	}
	if err := o.punch(file); err != nil {
		return nil, err
	}
	for _, l := range o.assembly.Lines {
		o.ProgramWords += len(l.Words)
		if l.Drum >= 0 {
			o.origins[l.Number-1].segment = -1
		}
	}
	return o, nil
}

func (o *Object) punch(file string) (err error) {
	o.index = sync.OnceValue(o.buildIndex)
	o.assembly, err = o.target.Model.Assemble(file, o.Assembly)
	if err == nil {
		o.Tape, err = o.target.Model.Punch(o.assembly.Image)
	}
	if err == nil && len(o.assembly.Data) > 0 {
		o.Tape = o.target.Model.AppendData(o.Tape, o.assembly.Data)
	}
	return err
}

// Words returns the code that each statement became, written as the machine's manual does.
func (o *Object) Words() map[ir.Pos][]string {
	words := map[ir.Pos][]string{}
	for _, l := range o.assembly.Lines {
		if pos := o.origins[l.Number-1].pos; pos.Line > 0 {
			words[pos] = append(words[pos], o.target.Model.Word(l.Words[0]))
		}
	}
	return words
}

// Listing returns the store map, and the assembly with its addresses and words.
func (o *Object) Listing() string {
	var b strings.Builder
	b.WriteString(o.storeMap)
	model, lines, number := o.target.Model, o.assembly.Lines, 0
	blank := strings.Repeat(" ", len(model.Address(0)+model.Word(0))+2)
	for text := range strings.Lines(o.Assembly) {
		number++
		margin := blank
		if len(lines) > 0 && lines[0].Number == number {
			margin = model.Address(lines[0].Address) + "  " + model.Word(lines[0].Words[0])
			lines = lines[1:]
		}
		b.WriteString(strings.TrimRight(margin+"  "+strings.Replace(text, "\t", "    ", 1), " \n") + "\n")
	}
	return b.String()
}

// storeMap lists what is where, running together neighbours of one kind.
func (w *writer) storeMap() string {
	var b strings.Builder
	row := func(address string, words int, what string) {
		fmt.Fprintf(&b, "  %8s  %6d  %s\n", address, words, what)
	}
	b.WriteString("Store map\n\n   address   words  fast store\n")
	describe := func(s *section) string {
		switch {
		case s.kind == constant:
			return "constants"
		case s.kind == variable && s.size < pageReals:
			return "variables"
		}
		return s.name
	}
	placed := w.plan.placed
	for len(placed) > 0 {
		first, words := placed[0], 0
		for ; len(placed) > 0 && describe(placed[0].section) == describe(first.section); placed = placed[1:] {
			words += placed[0].size
		}
		row(w.Model.Address(first.address), words, describe(first.section))
	}
	if len(w.plan.segments) > 0 {
		row(w.Model.Address(w.plan.area().start), w.plan.room(), "overlay area")
	}
	if w.plan.drumEnd > w.Store.DrumOrigin {
		b.WriteString("\n   address   words  drum\n")
	}
	addresses, real := w.drum.addresses(), len(w.zero())
	for _, v := range w.drum.vars {
		row(fmt.Sprint(w.Store.DrumOrigin+addresses[v]*real), w.drum.length(v)*real, "v."+v.Name)
	}
	for i, g := range w.plan.segments {
		row(fmt.Sprint(g.drumAddress), g.size(), fmt.Sprintf("segment %d: %s", i+1, w.describe(g)))
	}
	return b.String() + "\n"
}

// describe names the source lines and the routines in a segment.
func (w *writer) describe(g *segment) string {
	var parts []string
	var first, last int
	for i, p := range g.pieces {
		for _, label := range g.pieces[i].labels() {
			if w.owner[label].name == label {
				parts = append(parts, label)
			}
		}
		if p.pos.Line > 0 {
			last = max(last, p.pos.Line)
			if first == 0 || p.pos.Line < first {
				first = p.pos.Line
			}
		}
	}
	if first > 0 {
		parts = append(parts, fmt.Sprintf("lines %d to %d", first, last))
	}
	return strings.Join(parts, ", ")
}
