package link

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A linker holds the sections of one attempt to fit a program into a machine.
type linker struct {
	*Target
	library map[string]*section
	program *ir.Program
	plain   bool
	drum    *drumPlan
	core    *lower.Core

	sections []*section          // those linked, in the order found
	owner    map[string]*section // of each label made so far, linked or not
	linked   map[*section]bool

	taken    map[string]bool // symbols
	vars     map[*ir.Var]string
	routines map[string]*declared // by name in the IR
	entries  map[string]*declared // by symbol
	pool     map[string]string    // the symbol of each constant, by its words
	places   map[string]string    // the symbol of each label's place, by the label's

	errors   []error
	warnings warnings
	lacking  int // words of fast store, when no plan could be made
}

// A declared routine has been lowered, and has a symbol.
type declared struct {
	*ir.Routine
	symbol string
	own    bool
}

// gather finds the sections that a program needs.
func gather(t *Target, library map[string]*section, p *ir.Program, drum *drumPlan, plain bool) *linker {
	l := &linker{
		Target: t, library: library, program: drum.withStart(p), drum: drum, plain: plain,
		owner: map[string]*section{}, linked: map[*section]bool{},
		taken: map[string]bool{}, vars: map[*ir.Var]string{}, pool: map[string]string{},
		routines: map[string]*declared{}, entries: map[string]*declared{}, places: map[string]string{},
	}
	l.core = lower.New(l.program, lower.Target{
		Integers: t.Integers, Wraps: t.Wraps, Drum: drum.addresses(), Auxiliary: drum.auxiliary,
		Extended: t.Extended != nil, Warn: l.warnings.add,
		Native: func(name string) bool { return library[name] != nil },
	})
	for _, r := range l.program.Routines {
		l.declare(&declared{Routine: l.core.Routine(r.Name), symbol: l.newSymbol("p." + r.Name), own: true})
	}
	var reserved []*section
	for _, v := range p.Vars {
		if v.Place != "" {
			reserved = append(reserved, l.reserve(v))
		}
	}
	l.link(l.header())
	for _, s := range reserved {
		l.link(s)
	}
	l.shareFrames()
	// Tables bound for the drum are checked with the rest.
	l.drumContents()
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
			named.own = true
		}
		l.link(named)
	}
}

func (l *linker) define(s *section) *section {
	for i := range s.pieces {
		for _, label := range s.pieces[i].labels() {
			l.owner[label] = s
		}
	}
	return s
}

// find returns the section that defines a name, making it if need be. It returns
// nil for a mnemonic, and for a local variable, whose place is settled later.
func (l *linker) find(name string) *section {
	if s, known := l.owner[name]; known {
		return s
	}
	l.owner[name] = nil
	if s := l.library[name]; s != nil {
		own := *s
		if d := l.declareLibrary(s.name); d != nil {
			own.routine = d.Routine
		}
		return l.define(&own)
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
	l.routines[d.Name], l.entries[d.symbol] = d, d
	l.taken[d.symbol], l.taken[d.symbol+linkSuffix] = true, true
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
	symbol, own := v.Name, l.core.Var(v.Name) != v
	if own {
		symbol = l.newSymbol("v." + v.Name)
	}
	l.vars[v] = symbol
	s := newSection(symbol, variable, l.contents(v.Type, max(v.Len, 1), v.Init)...)
	s.reals, s.own, s.variable = !v.Type.Int, own, l.core.Original(v)
	l.define(s)
	return symbol
}

// reserve returns the section for a variable that has a fixed place. Integers may
// share a word, so they are known by their places and not by symbols.
func (l *linker) reserve(v *ir.Var) *section {
	address, _, _ := fixedPlace(v.Place)
	if !l.canKeep(v) {
		l.errors = append(l.errors, &ir.Error{Message: fmt.Sprintf("machine %s cannot keep %s at %q", l.Model.Name, v.Name, v.Place)})
		return nil
	}
	s := l.owner[fmt.Sprint("place.", address)]
	switch {
	case !v.Type.Int:
		s = l.owner[l.variable(v)]
	case s == nil:
		s = l.define(newSection(fmt.Sprint("place.", address), variable, l.Ints(0)...))
		fallthrough
	default:
		l.vars[v] = v.Place
	}
	s.fixed = &address
	return s
}

// canKeep reports whether a variable can lie at its fixed place.
func (t *Target) canKeep(v *ir.Var) bool {
	address, half, ok := fixedPlace(v.Place)
	switch {
	case !ok || address < t.Store.Origin || address >= t.Store.Size:
		return false
	case half == 0 && !t.isDecimal(v.Place, address):
		return false
	case !v.Type.Int:
		return address%t.Store.RealAlign == 0
	}
	twoToAWord := len(t.Ints(0, 0)) == 1
	return t.Integers.Holds(v.Type) && (half == 0 || twoToAWord)
}

// isDecimal reports whether the machine's assembler reads an address as the linker does. Some
// take a leading zero to mean octal.
func (t *Target) isDecimal(text string, address int) bool {
	written, _ := t.Model.Encode(t.Jump(text), nil)
	meant, _ := t.Model.Encode(t.Jump(strconv.Itoa(address)), nil)
	return slices.Equal(written, meant)
}

// fixedPlace reads an address, after which + means the second half of the word.
func fixedPlace(text string) (address, half int, ok bool) {
	text, second := strings.CutSuffix(text, "+")
	if second {
		half = 1
	}
	address, err := strconv.Atoi(text)
	return address, half, err == nil
}

// contents returns the words of n numbers, zeros following those given.
func (l *linker) contents(t ir.Type, n int, values []ir.Expr) []string {
	// What exceeds the store is never placed, so its size alone matters.
	n = min(n, l.Store.DrumSize)
	values = values[:min(n, len(values))]
	if t.Int {
		ints := make([]int, n)
		for i, e := range values {
			ints[i] = l.integer(e, ir.Pos{})
		}
		return l.Ints(ints...)
	}
	var words []string
	for _, e := range values {
		words = append(words, l.real(e.(*ir.Const), ir.Pos{})...)
	}
	return append(words, slices.Repeat(l.zero(), n-len(values))...)
}

func (t *Target) zero() []string {
	words, _ := t.Real(0)
	return words
}

// real returns the words of a constant, reporting one that the machine cannot hold.
func (l *linker) real(c *ir.Const, statement ir.Pos) []string {
	words, ok := l.Real(c.Value)
	if ok {
		return words
	}
	err := &ir.Error{Pos: c.Pos, Message: fmt.Sprintf(
		"the constant %g is outside the range of machine %s; %s", c.Value, l.Model.Name, outOfRangeAdvice)}
	if c.Pos.Line == 0 {
		err.Pos = statement
	}
	if !slices.ContainsFunc(l.errors, func(e error) bool { return e.Error() == err.Error() }) {
		l.errors = append(l.errors, err)
	}
	return l.zero()
}

// integer returns the value of an integer constant or a character.
func (l *linker) integer(e ir.Expr, statement ir.Pos) int {
	if c, ok := e.(*ir.Char); ok {
		return l.text(string(c.Rune), statement)[0]
	}
	return int(e.(*ir.Const).Value)
}

// newSymbol returns an unused symbol as near to want as the assembler allows.
func (l *linker) newSymbol(want string) string {
	want = strings.ReplaceAll(want, "π", "pi")
	want = strings.Map(func(r rune) rune {
		if r > 127 || !inName(byte(r)) {
			return '_'
		}
		return r
	}, want)
	symbol := want
	for i := len(l.taken); l.taken[symbol] || l.library[symbol] != nil || l.core.Var(symbol) != nil; i++ {
		symbol = fmt.Sprint(want, "_", i)
	}
	l.taken[symbol] = true
	return symbol
}
