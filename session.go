package autocode

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// A Session is a machine that has loaded a program, and runs it a little at a time.
type Session struct {
	run  *run
	last link.Order // of the last statement seen

	stopped   bool
	stoppedAt int // the address of the order that would have come next
}

// A Place says where a word of a program came from. All is zero for a bare tape.
type Place struct {
	Assembly int      // the line of [Program.Assembly]
	Labels   []string // that it has there
	Routine  string   // the symbol of the routine that holds it

	// The statement of which it is part, if it is not the library's, and the text of that line.
	File      string
	Line, Col int
	Text      string
	First     bool // it starts that statement, or the foot of that loop
}

func (p *Program) place(o link.Order) Place {
	place := Place{Assembly: o.Line, Labels: o.Labels, Routine: o.Routine, File: o.Pos.File, Line: o.Pos.Line, Col: o.Pos.Col, First: o.First}
	if o.First {
		place.Text = p.sourceLine(o.Pos)
	}
	return place
}

// Places returns one for each line of the assembly that makes words.
func (p *Program) Places() (places []Place) {
	if p.object != nil {
		for _, o := range p.object.Orders() {
			places = append(places, p.place(o))
		}
	}
	return places
}

// Labelled returns the first word of each statement that has a label, written as in the
// source; or else the word that has that label in the assembly.
func (p *Program) Labelled(label string) []Place {
	places := p.Places()
	var found []Place
	for _, pos := range p.labelled(label) {
		if i := slices.IndexFunc(places, func(at Place) bool {
			return at.First && at.File == pos.File && at.Line == pos.Line && at.Col == pos.Col
		}); i >= 0 {
			found = append(found, places[i])
		}
	}
	if found == nil {
		found = slices.DeleteFunc(places, func(at Place) bool { return !slices.Contains(at.Labels, label) })
	}
	return found
}

// labelled finds the statements after a label. In the IR a chapter's label 5 is c1.5, and
// sentence 2.5 is s2.5.
func (p *Program) labelled(label string) (found []ir.Pos) {
	if p.ir == nil {
		return nil
	}
	number, chapter, inChapter := strings.Cut(label, "/")
	for _, r := range p.ir.Routines {
		for i, s := range r.Body {
			// An equation has its number even if nothing jumps to it.
			if mark, ok := s.(*ir.Mark); ok && fmt.Sprint(mark.Number) == label && !slices.Contains(found, mark.Pos) {
				found = append(found, mark.Pos)
			}
			l, ok := s.(*ir.Label)
			if !ok {
				continue
			}
			prefix, rest, _ := strings.Cut(l.Name, ".")
			ofChapter := rest == number && len(prefix) > 1 && prefix[0] == 'c' && (inChapter && prefix[1:] == chapter || !inChapter && strings.Trim(prefix[1:], "0123456789_") == "")
			if l.Name != label && l.Name != "s"+label && !ofChapter {
				continue
			}
			if next := slices.IndexFunc(r.Body[i:], func(s ir.Stmt) bool { _, label := s.(*ir.Label); return !label }); next >= 0 {
				found = append(found, r.Body[i+next].Position())
			}
		}
	}
	return found
}

// Start loads the program's tape into a new machine. The options' MaxSteps and Profile play no
// part. For variables to hold what the source says they do, compile with [Options.Plain].
func (p *Program) Start(o RunOptions) (*Session, error) {
	if _, err := Model(p.Machine); err != nil {
		return nil, err
	}
	if err := p.chooseData(&o); err != nil {
		return nil, err
	}
	r, err := p.load(context.Background(), o)
	if err != nil {
		return nil, err
	}
	return &Session{run: r}, nil
}

// Machine returns the machine, whose registers and store may be examined and altered.
func (s *Session) Machine() machines.Machine { return s.run.Machine }

// Run obeys at most so many orders. If pause is set, it is asked after each whether to return.
// The result is nil unless the machine has stopped.
func (s *Session) Run(ctx context.Context, orders int64, pause func(next Place) bool) (*Result, error) {
	r := s.run
	r.ctx, s.stopped = ctx, false
	end := r.Clock().Orders + orders
	var stop machines.Stop
	var err error
	if pause == nil {
		stop, err = r.until(end)
		s.last = link.Order{}
	}
	for next := r.next(); pause != nil && r.Clock().Orders < end; {
		if next.Pos.Line > 0 && r.target.Fault(r.Machine) == 0 {
			s.last = next
		}
		if stop, err = r.until(r.Clock().Orders + 1); err != nil || stop.Reason != machines.Running {
			break
		}
		if next = r.next(); pause(r.place(next)) {
			break
		}
	}
	if err != nil || stop.Reason == machines.Running {
		return nil, err
	}
	result, err := r.result(stop, s.last.Pos)
	if len(result.Report) > 0 {
		s.last.Pos = result.Report[0].Pos
	}
	s.stopped, s.stoppedAt = true, r.PC()
	return result, err
}

// Place describes the word that is now at an address, whichever overlay it came with.
func (s *Session) Place(address int) Place {
	if s.run.object == nil {
		return Place{}
	}
	order := s.run.object.At(s.run.Machine, address)
	place := s.run.place(order)
	place.Text = s.run.sourceLine(order.Pos)
	return place
}

// Order writes the word at an address as an order, with the program's labels.
func (s *Session) Order(address int) string {
	routine := s.Place(address).Routine + "."
	return s.run.target.Model.Symbolic(s.run.Examine(address), func(operand int) string {
		labels := s.Place(operand).Labels
		if labels == nil {
			return ""
		}
		// Routines share the places of their local variables.
		return labels[max(slices.IndexFunc(labels, func(l string) bool { return strings.HasPrefix(l, routine) }), 0)]
	})
}

// Symbol returns the value of a name in the assembly.
func (s *Session) Symbol(name string) (int, bool) {
	if s.run.object == nil {
		return 0, false
	}
	return s.run.object.Symbol(name)
}

// Variable finds a variable or an element, written as in the source, or a whole array. It returns
// a name for each value, and a function that reads them from the machine.
func (s *Session) Variable(name string) (names []string, read func() []float64, err error) {
	if s.run.ir == nil {
		return nil, nil, fmt.Errorf("%s has no variables, since it is not a source program", s.run.name)
	}
	scope := newScope(s.run.ir, s.here(), s.value)
	ref, err := scope.find(name)
	if err != nil {
		return nil, nil, err
	}
	return scope.names(ref, name), func() []float64 {
		values := make([]float64, ref.count)
		for i := range values {
			values[i] = s.value(ref, i)
		}
		return values
	}, nil
}

// here returns an order of the statement in hand: the next one, unless that is the
// library's, or merely follows the order at which the machine stopped.
func (s *Session) here() link.Order {
	next := s.run.next()
	if next.Pos.Line == 0 || s.stopped && s.run.PC() == s.stoppedAt {
		return s.last
	}
	return next
}

func (s *Session) value(r reference, i int) float64 {
	value := s.run.object.Value(s.run.Machine, r.routine, r.Var, r.offset+i)
	// A whole number too wide for one real keeps its millions in a second.
	for _, v := range s.run.ir.Vars {
		if v.Name == r.Name+".millions" {
			value += 1e6 * s.run.object.Value(s.run.Machine, "", v, 0)
		}
	}
	return value
}
