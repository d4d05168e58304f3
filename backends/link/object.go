package link

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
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
	places   map[place]origin
}

// A place is an address, and the segment that is there if it is in the overlay area.
type place struct{ segment, address int }

func (w *writer) assemble() (*Object, error) {
	o := &Object{
		Assembly: w.text.String(), Warnings: w.warnings,
		target: w.Target, storeMap: w.storeMap(), origins: w.origins,
		segments: map[machines.Word]int{}, places: map[place]origin{},
	}
	var err error
	if o.assembly, err = w.Model.Assemble("generated assembly", o.Assembly); err == nil {
		o.Tape, err = w.Model.Punch(o.assembly.Image)
	}
	if err != nil {
		return nil, &ir.Error{Message: "the back end failed: " + err.Error()}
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
	for _, l := range o.assembly.Lines {
		if from := o.origins[l.Number-1]; from.pos.Line > 0 || from.routine != "" {
			o.places[place{from.segment, l.Address}] = from
		}
	}
	return o, nil
}

// Locate returns the statement to which the next order of a machine that is
// running this program belongs. It reports false within the library.
func (o *Object) Locate(m machines.Machine) (ir.Pos, bool) {
	pos := o.origin(m).pos
	return pos, pos.Line > 0
}

// Routine returns the symbol of the routine to which that order belongs, or "" for a veneer.
func (o *Object) Routine(m machines.Machine) string { return o.origin(m).routine }

func (o *Object) origin(m machines.Machine) origin {
	at := place{address: m.PC()}
	if o.area.start <= at.address && at.address < o.area.end {
		at.segment = o.segments[m.Examine(o.assembly.Symbols["overlay.now"])]
	}
	return o.places[at]
}

// FaultEntry returns the address through which every fault passes.
func (o *Object) FaultEntry() int { return o.assembly.Symbols[lower.FaultRoutine] }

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
	b.WriteString(o.storeMap + "\n")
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
	return b.String()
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
			if last = max(last, p.pos.Line); first == 0 || p.pos.Line < first {
				first = p.pos.Line
			}
		}
	}
	if first > 0 {
		parts = append(parts, fmt.Sprintf("lines %d to %d", first, last))
	}
	return strings.Join(parts, ", ")
}
