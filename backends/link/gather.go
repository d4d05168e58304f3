package link

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A linker holds the sections of one attempt to fit a program into a machine.
type linker struct {
	*Target
	library map[string]*handWritten // the target's hand-written code, by each of its labels
	program *ir.Program
	plain   bool // the optimiser is left out
	drum    *drumPlan
	core    *lower.Core

	sections []*section          // those linked, in the order found
	owner    map[string]*section // of each label made so far, linked or not
	linked   map[*section]bool
	called   map[*section][]*section // see callees
	pauses   bool                    // the program has a stop that can be passed

	taken    map[string]bool      // the symbols in use
	vars     map[*ir.Var]string   // the symbol of each variable
	routines map[string]*declared // by name in the IR
	entries  map[string]*declared // by symbol
	pool     map[string]string    // the symbol of each constant, by its words
	reals    map[uint64]string    // likewise of each real, by the bits of its value
	places   map[string]string    // the symbol of each label's place, by the label's

	farJumpWords, farCallWords int               // the size of each kind of veneer
	realSize                   int               // in words
	veneerData                 int               // how much of that is literals
	atHand                     map[*section]bool // the constants in the fast store that segments need not copy

	uses      map[*section]float64 // in a cramped store, how often each is expected to be used
	spare     int                  // the words that are left there with all routines overlaid
	pagerRoom int                  // and those that the pager would take

	errors   []error
	warnings warnings
	lacking  int // words of fast store, when no plan could be made
}

// A declared routine has been lowered, and has a symbol.
type declared struct {
	*ir.Routine
	symbol string
	own    bool // it is the program's and not the library's
}

func newLinker(t *Target, library map[string]*handWritten, drum *drumPlan, plain bool) *linker {
	l := &linker{
		Target:   t,
		library:  library,
		program:  drum.withStart(drum.program()),
		plain:    plain,
		realSize: t.realWords(),
		drum:     drum,
		owner:    map[string]*section{},
		linked:   map[*section]bool{},
		called:   map[*section][]*section{},
		reals:    map[uint64]string{},
		taken:    map[string]bool{},
		vars:     map[*ir.Var]string{},
		routines: map[string]*declared{},
		entries:  map[string]*declared{},
		pool:     map[string]string{},
		places:   map[string]string{},
	}
	l.measureVeneers()
	l.pauses = callsPause(l.program)
	l.core = lower.New(l.program, lower.Target{
		Integers: t.Integers,
		Wraps:    t.Wraps,
		Extended: t.Extended != nil,
		Native:   func(name string) bool { return library[name] != nil },
		Runtime:  t.Runtime,
		Drum:     drum.addresses(),
		Front:    drum.front,
		Room:     drum.rooms(),
		Buffered: drum.walked != nil,
		Warn:     l.warnings.add,

		LongestTable: t.LongestTable,
	})
	return l
}

// callsPause reports whether a program uses the library's stop that can be passed.
func callsPause(p *ir.Program) bool {
	return slices.ContainsFunc(p.Routines, func(r *ir.Routine) bool { return slices.ContainsFunc(r.Body, ir.IsPause) })
}

// gather finds the sections that a program needs, given what is on the drum.
func gather(t *Target, library map[string]*handWritten, drum *drumPlan, plain bool) *linker {
	l := newLinker(t, library, drum, plain)
	for _, r := range l.program.Routines {
		l.declare(&declared{Routine: l.core.Routine(r.Name), symbol: l.newSymbol("p." + r.Name), own: true})
	}
	var reserved []*section
	for _, v := range l.program.Vars {
		if v.Place != "" {
			reserved = append(reserved, l.reserve(v))
		}
	}
	for _, s := range l.header() { // which names main, and so leads to all that is used
		l.link(s)
	}
	for _, s := range reserved {
		l.link(s)
	}
	if t.Store.isCramped() {
		l.placePager()
		l.copyTables()
		l.shareByLives()
	} else {
		l.shareFrames()
	}
	l.drumContents() // only so that a bad starting value is reported with the other errors
	l.checkData()
	return l
}

// link adds a section, and all that it names.
func (l *linker) link(s *section) {
	if s == nil || l.linked[s] {
		return
	}
	l.define(s)
	l.linked[s] = true
	l.sections = append(l.sections, s)
	for name := range s.names() {
		named := l.find(name)
		if named != nil && s.own && named.kind == constant {
			named.own = true // it counts as the program's even if the library uses it too
		}
		l.link(named)
	}
}

// define makes the labels of a section known, but does not link it.
func (l *linker) define(s *section) *section {
	for label := range s.labels() {
		l.owner[label] = s
	}
	return s
}

// find returns the section that defines a name, making it if need be. It returns
// nil for a mnemonic, and for a local variable, whose place is settled later.
func (l *linker) find(name string) *section {
	if s, known := l.owner[name]; known {
		return s
	}
	l.owner[name] = nil // unless it is defined below
	if text := l.library[name]; text != nil {
		s := l.readSection(text)
		if d := l.declareLibrary(s.name); d != nil {
			s.routine = d.Routine
		}
		if s.kind == movableCode {
			for label := range s.labels() {
				l.declareLibrary(label) // it may hold several routines
			}
		}
		return l.define(s)
	}
	d := l.entries[name]
	if d == nil {
		d = l.declareLibrary(name)
	}
	if d != nil {
		return l.define(l.compile(d))
	}
	if v := l.core.Var(name); v != nil {
		return l.owner[l.variable(v)]
	}
	return nil
}

// declareLibrary returns nil if the library has no such routine.
func (l *linker) declareLibrary(name string) *declared {
	if d := l.routines[name]; d != nil {
		if d.own {
			return nil
		}
		return d
	}
	r := l.core.Routine(name)
	if r == nil {
		return nil
	}
	return l.declare(&declared{Routine: r, symbol: name})
}

// declare names a routine's variables too. Hand-written code relies on a
// parameter's symbol being routine.parameter.
func (l *linker) declare(d *declared) *declared {
	l.routines[d.Name] = d
	l.entries[d.symbol] = d
	l.taken[d.symbol] = true
	l.taken[d.symbol+linkSuffix] = true
	for _, v := range frame(d.Routine) {
		l.vars[v] = l.newSymbol(d.symbol + "." + v.Name)
	}
	return d
}

// variable returns the symbol of a variable, and makes a global's section.
func (l *linker) variable(v *ir.Var) string {
	if symbol, ok := l.vars[v]; ok {
		return symbol
	}
	symbol := v.Name
	own := !l.isLibraryVariable(v)
	if own {
		symbol = l.newSymbol("v." + v.Name)
	}
	l.vars[v] = symbol
	s := newSection(symbol, variable, l.contents(v.Type, l.drum.length(l.core.Original(v)), v.Init)...)
	s.reals = !v.Type.Int
	s.own = own
	s.variable = l.core.Original(v)
	l.define(s)
	return symbol
}

func (l *linker) isLibraryVariable(v *ir.Var) bool { return l.core.Var(v.Name) == v }
