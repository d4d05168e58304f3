package core

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A Stretch is the statements of a body from First to Last.
type Stretch struct{ First, Last int }

// Repetitions returns, in order, the stretches outside which no statement is obeyed twice. Each
// is a loop or a jump back, with any others that it overlaps.
func Repetitions(body []ir.Stmt) (stretches []Stretch) {
	labels := map[string]int{}
	heads := map[string]int{}
	for i, s := range body {
		first := i
		switch s := s.(type) {
		case *ir.Label:
			labels[s.Name] = i
		case *ir.Loop:
			heads[s.Name] = i
		case *ir.Vary:
			heads[s.Name] = i
		case *ir.Repeat:
			first = heads[s.Name]
		}
		for _, label := range ir.Jumps(s) {
			if place, passed := labels[label]; passed {
				first = min(first, place)
			}
		}
		if first == i {
			continue
		}
		for len(stretches) > 0 && stretches[len(stretches)-1].Last >= first {
			first = min(first, stretches[len(stretches)-1].First)
			stretches = stretches[:len(stretches)-1]
		}
		stretches = append(stretches, Stretch{first, i})
	}
	return stretches
}

// Prints reports whether s itself prints anything.
func Prints(s ir.Stmt) bool {
	switch s.(type) {
	case *ir.Print, *ir.Text, *ir.Write, *ir.TypeOut:
		return true
	}
	return false
}

// withPlainTables takes the title and headings from each WRITE, and makes them a text, in which two
// spaces part the columns. The text goes before the loop if nothing else can be printed between.
func withPlainTables(p *ir.Program, to *Target) *ir.Program {
	if !slices.ContainsFunc(p.Routines, hasTable) {
		return p
	}
	out := *p
	out.Vars = slices.Clone(p.Vars)
	out.Routines = nil
	printing := printingRoutines(p)
	for _, r := range p.Routines {
		h := hoister{Target: to, program: &out, routine: r, printing: printing}
		plain := *r
		plain.Body = h.plainBody()
		out.Routines = append(out.Routines, &plain)
	}
	return &out
}

func hasTable(r *ir.Routine) bool {
	return slices.ContainsFunc(r.Body, func(s ir.Stmt) bool {
		_, ok := s.(*ir.Write)
		return ok
	})
}

// printingRoutines returns the names of those that print, or call one that does.
func printingRoutines(p *ir.Program) map[string]bool {
	printing := map[string]bool{}
	callers := map[string][]string{}
	var mark func(name string)
	mark = func(name string) {
		if !printing[name] {
			printing[name] = true
			for _, caller := range callers[name] {
				mark(caller)
			}
		}
	}
	for _, r := range p.Routines {
		for _, callee := range ir.Callees(r) {
			callers[callee] = append(callers[callee], r.Name)
		}
	}
	for _, r := range p.Routines {
		if slices.ContainsFunc(r.Body, Prints) {
			mark(r.Name)
		}
	}
	return printing
}

// A hoister deals with the tables of one routine.
type hoister struct {
	*Target
	program  *ir.Program
	routine  *ir.Routine
	printing map[string]bool
}

func (h hoister) plainBody() []ir.Stmt {
	body := h.routine.Body
	loops := Repetitions(body)
	before := map[int][]ir.Stmt{} // what is put in at each place
	for i, s := range body {
		write, ok := s.(*ir.Write)
		if !ok {
			continue
		}
		heading := &ir.Text{Pos: write.Pos, Text: headingOf(write)}
		place, once := h.placeOfHeading(i, loops)
		switch {
		case once:
			before[place] = append(before[place], heading)
		case h.PrintsText:
			before[i] = append(before[i], h.firstTimeOnly(heading)...)
		default:
			before[i] = append(before[i], heading) // to be warned of, and left out
		}
	}
	var out []ir.Stmt
	for i, s := range body {
		out = append(out, before[i]...)
		if write, ok := s.(*ir.Write); ok {
			s = bare(write)
		}
		out = append(out, s)
	}
	return out
}

func headingOf(s *ir.Write) string {
	var names, headings []string
	headed := false
	for _, c := range s.Columns {
		names = append(names, c.Name)
		headings = append(headings, cmp.Or(strings.Join(strings.Fields(c.Heading), " "), "-"))
		headed = headed || c.Heading != ""
	}
	text := s.Title + "\n" + strings.Join(names, "  ") + "\n"
	if headed {
		text += strings.Join(headings, "  ") + "\n"
	}
	return text
}

// bare returns a WRITE of the values alone. No other dialect has more than one place to print.
func bare(s *ir.Write) *ir.Write {
	plain := &ir.Write{Pos: s.Pos, Tape: 1, All: s.All, Over: s.Over}
	for _, c := range s.Columns {
		plain.Columns = append(plain.Columns, ir.Column{Value: c.Value})
	}
	return plain
}

// placeOfHeading returns a place that is passed just once, on the way to the first row of a WRITE.
// If a test passes over every row, the table then has its heading and no more.
func (h hoister) placeOfHeading(row int, loops []Stretch) (place int, found bool) {
	body := h.routine.Body
	if h.routine.Name != ir.Main {
		return 0, false
	}
	i := slices.IndexFunc(loops, func(l Stretch) bool { return l.First <= row && row <= l.Last })
	if i < 0 {
		return row, true
	}
	loop := loops[i]
	mayComeFirst := body[loop.First:row]
	if slices.ContainsFunc(mayComeFirst, func(s ir.Stmt) bool { return ir.Jumps(s) != nil }) {
		mayComeFirst = slices.Concat(mayComeFirst, body[row+1:loop.Last+1])
	}
	return loop.First, !slices.ContainsFunc(mayComeFirst, h.mayPrint) && !jumpsInto(body[:loop.First], body[loop.First:loop.Last])
}

func (h hoister) mayPrint(s ir.Stmt) bool {
	callees := ir.Callees(&ir.Routine{Body: []ir.Stmt{s}})
	return Prints(s) || slices.ContainsFunc(callees, func(name string) bool { return h.printing[name] })
}

// jumpsInto reports whether one of some statements jumps to a label among some others.
func jumpsInto(from, to []ir.Stmt) bool {
	wanted := map[string]bool{}
	for _, s := range from {
		for _, label := range ir.Jumps(s) {
			wanted[label] = true
		}
	}
	return slices.ContainsFunc(to, func(s ir.Stmt) bool {
		label, ok := s.(*ir.Label)
		return ok && wanted[label.Name]
	})
}

// firstTimeOnly returns statements that print a heading only the first time that they are obeyed.
func (h hoister) firstTimeOnly(heading *ir.Text) []ir.Stmt {
	// The space keeps the name from being any of the source's.
	name := fmt.Sprint("table ", len(h.program.Vars), ".begun")
	begun := &ir.Var{Name: name, Type: ir.Range(0, 1), Symbol: ir.Symbol{Hidden: true}}
	h.program.Vars = append(h.program.Vars, begun)
	b := ir.Builder{Pos: heading.Pos}
	b.If(begun, ir.Gt, ir.IntConst(0), name)
	b.Assign(begun, ir.IntConst(1))
	b.Emit(heading)
	b.Label(name)
	return b.Body
}
