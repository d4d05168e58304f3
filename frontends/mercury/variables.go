package mercury

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/ir"
)

// The groups of a chapter lie end to end in the main store, so chapters share
// variables by position and a suffix may run on into the next group.
type variables struct {
	letter         string
	offset, length int
}

// maxVariables stands in for the limit of 480, when that is lifted.
const maxVariables = 100_000

// declare reads a chapter's labels and directives.
func (l *lowering) declare(c *chapter) {
	for _, s := range c.lines {
		if s.Label != nil {
			n := l.labelNumber(s.Label)
			if first := c.labels[n]; first != nil && n == s.Label.value() && n == first.value() {
				l.Errorf(s.Pos, "label %d is already set, at line %d", n, first.Pos.Line)
			}
			c.labels[n] = s.Label
		}
		switch {
		case s.Group != nil:
			l.reserve(c, s.start, s.Group.Letter, l.groupLength(s.Group))
		case s.Variables != nil:
			l.copyGroups(c, s.Variables)
		case s.Word == "doublelength":
			c.double = true
		case s.Call != nil && s.Call.Name.Value == "intstep":
			c.steps = true
		}
	}
}

func (l *lowering) reserve(c *chapter, at lexer.Position, letter string, length int) {
	if c.group(letter) != nil {
		l.Errorf(at, "this chapter already has a directive for %s", letter)
		return
	}
	g := &variables{letter: letter, length: length}
	if n := len(c.groups); n > 0 {
		g.offset = c.groups[n-1].offset + c.groups[n-1].length
	}
	if most := l.limit(periodVariables, maxVariables); g.offset <= most && g.offset+length > most {
		l.Errorf(at, "this makes %d main variables, and there are only %d; keep some on the drum with φ7", g.offset+length, most)
	}
	c.groups = append(c.groups, g)
	if l.store == nil {
		l.store = l.variable("store", ir.Real)
	}
	l.store.Len = max(l.store.Len, g.offset+length)
}

// copyGroups obeys the directive variables n in chapter c.
func (l *lowering) copyGroups(c *chapter, n *number) {
	number := l.whole(n, 0, maxChapter, "a chapter's number")
	if from := l.earlierChapter(c, number); from != nil {
		l.reserveAsIn(from, c, n.Pos)
		return
	}
	// Chapter 0 comes last, so it is the one chapter that can be named ahead.
	main := l.find(0, 0, c.reading)
	if number != 0 || main == nil || main == c {
		l.Errorf(n.Pos, "no chapter %d comes before this one", number)
		return
	}
	for _, s := range main.lines {
		switch {
		case s.Group != nil:
			l.reserve(c, n.Pos, s.Group.Letter, l.groupLength(s.Group))
		case s.Variables != nil:
			from := l.earlierChapter(main, s.Variables.value())
			if slices.Index(l.chapters, from) > slices.Index(l.chapters, c) {
				l.Errorf(n.Pos, "chapter 0 takes variables from chapter %d, which comes later than this; put that chapter first", from.number)
			} else if from != nil && from != c {
				l.reserveAsIn(from, c, n.Pos)
			}
		}
	}
}

// earlierChapter returns the last before c that has a number, or nil.
func (l *lowering) earlierChapter(c *chapter, number int) *chapter {
	for _, other := range slices.Backward(l.chapters[:slices.Index(l.chapters, c)]) {
		if other.number == number && (other.programme == c.programme || number == 0) {
			return other
		}
	}
	return nil
}

// reserveAsIn gives chapter c the groups of another.
func (l *lowering) reserveAsIn(from, c *chapter, at lexer.Position) {
	for _, g := range from.groups {
		l.reserve(c, at, g.letter, g.length)
	}
}

func (l *lowering) groupLength(g *group) int {
	return 1 + l.whole(g.Last, 0, maxVariables, "the last suffix")
}

func (c *chapter) group(letter string) *variables {
	for _, g := range c.groups {
		if g.letter == letter {
			return g
		}
	}
	return nil
}

// variable returns the program's variable with a name, declaring it on first use.
func (l *lowering) variable(name string, t ir.Type) *ir.Var {
	if l.vars[name] != nil {
		return l.vars[name]
	}
	v := &ir.Var{Name: name, Type: t, Symbol: ir.Symbol{Hidden: !isScalarName(name)}}
	if name == "π" {
		v.Init = []ir.Expr{ir.RealConst(math.Pi)}
		v.Symbol.Names = []string{"π", "pi", "$"}
	}
	l.vars[name] = v
	l.out.Vars = append(l.out.Vars, v)
	return v
}

// isScalarName tells the names of the special variables and indices from the compiler's own, which are longer.
func isScalarName(name string) bool {
	return utf8.RuneCountInString(strings.TrimSuffix(name, "'")) == 1
}

func (l *lowering) special(name string) *ir.Var { return l.variable(name, ir.Real) }
func (l *lowering) index(name string) *ir.Var   { return l.variable(name, ir.Index) }

// view returns the present chapter's group for a letter.
func (l *lowering) view(at lexer.Position, letter string) *ir.Var {
	g := l.chapter.group(letter)
	if g == nil {
		if !l.damaged {
			l.complainOfSuffix(at, letter)
		}
		l.reserve(l.chapter, at, letter, 1)
		g = l.chapter.group(letter)
	}
	name := letter + "_"
	if v := l.vars[name]; v != nil && (v.Offset != g.offset || v.Len != g.length) {
		name = fmt.Sprintf("%s_%d_%d", letter, g.offset, g.length)
	}
	v := l.variable(name, ir.Real)
	v.In = l.store
	v.Offset = g.offset
	v.Len = g.length
	v.Symbol.Hidden = false
	v.Symbol.Names = []string{letter}
	if len(l.chapters) > 1 && !slices.Contains(v.Symbol.Chapters, l.chapter.start()) {
		v.Symbol.Chapters = append(v.Symbol.Chapters, l.chapter.start())
	}
	return v
}

// complainOfSuffix is for a letter that has one, but no group.
func (l *lowering) complainOfSuffix(at lexer.Position, letter string) {
	directive := fmt.Sprintf("%[1]s has a suffix here, so this chapter needs a directive such as %[1]s → 10", letter)
	word, start := wordAt(l.line.text, at)
	if !looksLikeName(word) {
		l.Errorf(at, "%[1]s; a name is only one letter, and a product is written 2%[2]s, i%[2]s or %[2]s%[2]s", directive, letter)
		return
	}
	l.Errorf(start, "a name is one letter, so %s is read as %s; if that is meant, %s", word, asProduct(word), directive)
	l.damaged = true // its other letters would say the same
}

// element returns a main variable.
func (l *lowering) element(f *factor) *ir.Elem {
	declared := l.chapter.group(f.Letter) != nil
	e := &ir.Elem{Array: l.view(f.Pos, f.Letter), Index: l.suffix(f.Pos, f.Suffix)}
	suffix, fixed := e.Index.(*ir.Const)
	if !fixed || !declared || l.Failed() {
		return e
	}
	last := e.Array.Len - 1
	switch n := int(suffix.Value); {
	case n <= last:
	case e.Array.Offset+n >= l.store.Len:
		l.Errorf(f.Pos, "the last of the group is %s%d, so raise its directive", f.Letter, last)
	default:
		l.Warnf(f.Pos, "the last of the group is %s%d, so this is a variable of another group", f.Letter, last)
	}
	return e
}

func (l *lowering) suffix(at lexer.Position, s *suffix) ir.Expr {
	constant := func(n *number) int { return l.whole(n, 0, maxVariables, "a suffix") }
	switch {
	case s.Number != nil:
		return ir.IntConst(constant(s.Number))
	case s.Index != "":
		return l.use(at, l.index(s.Index))
	}
	terms := s.Compound.Terms
	first, last := terms[0].only(), terms[len(terms)-1].only()
	switch {
	case first == nil || last == nil || terms[0].Sign == "-":
	case len(terms) == 1 && first.Number != "":
		return ir.IntConst(constant(first.number()))
	case len(terms) == 1 && first.Index != "":
		return l.factor(first)
	case len(terms) == 2 && first.Index != "" && last.Number != "":
		return ir.Binary(terms[1].kind(), l.factor(first), ir.IntConst(constant(last.number())))
	}
	l.Errorf(s.Compound.Pos, "brackets hold only a suffix, such as x(i+3); work out any other in an index first, and multiply out a sum")
	return ir.IntConst(0)
}

// target returns what a statement stores in.
func (l *lowering) target(f *factor) ir.Expr {
	if f.Number != "" {
		l.Errorf(f.Pos, "a variable or an index is needed here")
		return l.special("a")
	}
	if f.Letter == "π" && f.Suffix == nil {
		l.altersPi = true
	}
	return l.factor(f)
}

// withinStore returns an element whose suffix may leave its group, but is a fault if it leaves them all.
func (l *lowering) withinStore(group *ir.Var, suffix ir.Expr) *ir.Elem {
	check := &ir.Check{X: suffix, Min: -group.Offset, Max: l.store.Len - 1 - group.Offset, Cause: ir.BadSubscript}
	return &ir.Elem{Array: group, Index: check}
}

// specials returns the special or primed variables from the one named to the last.
func specials(first string) (names []string) {
	letter := strings.TrimSuffix(first, "'")
	prime := first[len(letter):]
	for _, r := range letters[strings.Index(letters, letter):] {
		if r != 'π' || prime == "" {
			names = append(names, string(r)+prime)
		}
	}
	return names
}
