package link

import (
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
	origins  origins               // of each line of Assembly
	area     span                  // the overlay area, if there is one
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
		Assembly: w.text.String(),
		Warnings: w.warnings.list,
		target:   w.Target,
		storeMap: w.storeMap(),
		origins:  w.origins,
		segments: map[machines.Word]int{},
		routines: map[string]string{},
		homes:    w.homes(),
		sparse:   w.drum.sparse,
	}
	// The assembler's warnings and the period's written form are for those who write by hand.
	// Looking for them is a third of its work.
	quiet := *w.Model
	quiet.Reserved = nil
	quiet.Wrapped = nil
	quiet.WrittenForm = nil
	if err := o.punch(&quiet, "generated assembly"); err != nil {
		return nil, w.blame(err)
	}
	o.ProgramWords, o.RuntimeWords = w.countWords()
	o.loadedPages, _ = w.drum.pages()
	for name, d := range w.routines {
		if d.own {
			o.routines[d.symbol] = name
		}
	}
	if len(w.plan.segments) > 0 {
		o.area = w.plan.area()
	}
	for i := range w.plan.segments {
		o.segments[w.present(i+1)] = i + 1
	}
	return o, nil
}

// countWords adds up the code and constants of the program, and of the library.
func (l *linker) countWords() (program, library int) {
	for _, s := range l.sections {
		switch {
		case s.kind == variable && !s.isLibraryTable():
			// Variables are not counted.
		case s.own:
			program += s.size
		default:
			library += s.size
		}
	}
	return program, library
}

// isLibraryTable reports whether s is an array of the library's with starting values, which is
// as much a part of it as its code.
func (s *section) isLibraryTable() bool {
	return !s.own && s.variable != nil && len(s.variable.Init) > 1
}

// Assemble makes an object of a program written by hand, each line of which is a statement.
func Assemble(t *Target, file, text string) (*Object, error) {
	o := &Object{Assembly: text, target: t}
	for line := range strings.Count(text, "\n") + 1 {
		o.origins.add(origin{pos: ir.Pos{File: file, Line: line + 1}})
	}
	if err := o.punch(t.Model, file); err != nil {
		return nil, err
	}
	for _, l := range o.assembly.Lines {
		o.ProgramWords += len(l.Words)
		if l.Drum >= 0 {
			o.origins.of(l.Number).segment = onDrumOnly // each line is a run of its own
		}
	}
	for _, w := range o.assembly.Warnings {
		o.Warnings = append(o.Warnings, &ir.Error{Pos: ir.Pos{File: file, Line: w.Line}, Message: w.Message})
	}
	return o, nil
}

func (o *Object) punch(m *machines.Model, file string) (err error) {
	o.index = sync.OnceValue(o.buildIndex)
	o.assembly, err = m.Assemble(file, o.Assembly)
	if err != nil {
		return err
	}
	o.Tape, err = m.Punch(o.assembly.Image)
	if err != nil {
		return err
	}
	if len(o.assembly.Data) > 0 {
		o.Tape = m.AppendData(o.Tape, o.assembly.Data)
	}
	return nil
}

// Words returns the code that each statement became, written as the machine's manual does.
func (o *Object) Words() map[ir.Pos][]string {
	words := map[ir.Pos][]string{}
	for _, l := range o.assembly.Lines {
		if pos := o.origins.of(l.Number).pos; pos.Line > 0 {
			words[pos] = append(words[pos], o.target.Model.Word(l.Words[0]))
		}
	}
	return words
}
