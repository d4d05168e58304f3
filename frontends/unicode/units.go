package unicode

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// A unit is the program or a subprogram. Its line numbers are its own.
type unit struct {
	at      lexer.Position
	heading *reference // the SUB; nil for the program
	result  *reference

	dimensions []*reference
	equations  []*sentence // those before START
	started    bool
	body       []*statement
	numbered   map[string]*statement
	targets    map[string]bool // the numbers that jumps name, once that is wanted
}

// A statement is a sentence after START.
type statement struct {
	*sentence
	line   *line
	index  int
	within *statement // the VARY of the innermost range that holds it
	last   *statement // of a VARY's range
}

var declaration = syntax.Pattern(`^(DIMENSIONS?\s+\w+\s*\(|START$|SUB\b|END\s+OF|(?s:` + leftSide + `))`)

// sort divides lines into the program and the subprograms, by name. One of the
// program's own comes before any of that name in a library.
func (c *compilation) sort(f *source.File, lines []*line, libraries [][]*line) (*unit, map[string]*unit) {
	start, end := lexer.Position{Filename: f.Name, Line: 1, Column: 1}, lexer.Position{Filename: f.Name, Line: 1, Column: 1}
	if len(lines) > 0 {
		start, end = lines[0].start(), lines[len(lines)-1].start()
	}
	if len(lines) > 0 && lines[0].words() == "UNICODE PROGRAM" {
		// The title is whatever comes before the first sentence that could stand here.
		for lines = lines[1:]; len(lines) > 0 && !declaration().MatchString(lines[0].string); {
			lines = lines[1:]
		}
	} else {
		c.errorf(start, "a program begins with the sentence UNICODE PROGRAM")
	}
	if len(lines) == 0 || !isEnd(lines[len(lines)-1]) {
		c.missing(end, "END OF TAPE must follow the last sentence")
	}
	main := &unit{at: start}
	subprograms := c.units(main, lines)
	for _, library := range libraries {
		assignNumbers(library)
		for name, u := range c.units(nil, library) {
			if subprograms[name] == nil {
				subprograms[name] = u
			}
		}
	}
	return main, subprograms
}

// units reads lines into u, which is nil in a library, and then into each subprogram.
func (c *compilation) units(u *unit, lines []*line) map[string]*unit {
	subprograms := map[string]*unit{}
	for _, l := range lines {
		if isEnd(l) || c.Full() {
			break
		}
		s := c.parse(l)
		switch {
		case s != nil && s.Sub != nil:
			c.finish(u)
			if u = (&unit{at: s.Pos, heading: s.Sub}); subprograms[s.Sub.Name] != nil {
				c.errorf(s.Sub.Pos, "there is already a subprogram %s, at line %d", s.Sub.Name, subprograms[s.Sub.Name].at.Line)
			}
			subprograms[s.Sub.Name] = u
		case u == nil:
			c.damage(l.start(), "a library holds only subprograms, each starting with SUB")
			return subprograms
		case s == nil:
			// A sentence that cannot be read keeps its number, so that jumps to it raise no more errors.
			if u.started {
				c.addStatement(u, l, &sentence{Pos: l.start()})
			}
		default:
			c.add(u, l, s)
		}
	}
	c.finish(u)
	return subprograms
}

func (c *compilation) add(u *unit, l *line, s *sentence) {
	switch {
	case s.Result != nil && u.heading == nil:
		c.errorf(s.Pos, "RESULT belongs to the heading of a subprogram, after its SUB")
	case s.Result != nil && (u.result != nil || u.started || len(u.equations) > 0):
		c.errorf(s.Pos, "a subprogram has one RESULT, directly after its SUB")
	case s.Result != nil:
		if u.result = s.Result; s.Result.Args != nil {
			c.errorf(s.Result.Pos, "the result of a subprogram is single-valued, so it has no subscripts")
		}
	case s.Dimension != nil:
		if u.dimensions = append(u.dimensions, s.Dimension...); u.started {
			c.errorf(s.Pos, "DIMENSION must come before START")
		}
	case s.Word == "START":
		if u.started {
			c.errorf(s.Pos, "there has already been a START; a subprogram begins with SUB and RESULT")
		}
		u.started = true
		c.addStatement(u, l, s)
	case s.Equation != nil && !u.started:
		u.equations = append(u.equations, s)
	case !u.started:
		c.missing(s.Pos, "only DIMENSION and defining equations come before START; is that missing?")
		u.started = true
		fallthrough
	default:
		if c.addStatement(u, l, s); s.Word == "EXIT" && u.heading == nil {
			c.errorf(s.Pos, "EXIT leaves a subprogram; the program itself ends with STOP")
		}
	}
}

func (c *compilation) addStatement(u *unit, l *line, s *sentence) {
	st := &statement{sentence: s, line: l, index: len(u.body)}
	if u.body = append(u.body, st); u.numbered == nil {
		u.numbered = map[string]*statement{}
	}
	if other := u.numbered[l.number]; other != nil && l.numberAt.Line > 0 {
		c.errorf(l.numberAt, "number %s is already that of the sentence at line %d", spoken(l.number), other.Pos.Line)
		return
	}
	u.numbered[l.number] = st
}

// finish checks a unit that has been read to its end.
func (c *compilation) finish(u *unit) {
	if u == nil {
		return
	}
	what, ending := "the program", "STOP"
	if u.heading != nil {
		if what, ending = "subprogram "+u.heading.Name, "EXIT"; u.result == nil {
			c.missing(u.at, "%s needs a RESULT, directly after its SUB", what)
		}
	}
	if !u.started {
		c.missing(u.at, "%s has no START", what)
	} else if !slices.ContainsFunc(u.body, func(s *statement) bool { return s.Word == ending }) {
		c.missing(u.body[len(u.body)-1].Pos, "%s has no %s", what, ending)
	}
	c.findRanges(u)
	for _, s := range u.body {
		c.checkTransfers(u, s)
	}
}

// statement returns the one that a number names, or nil.
func (c *compilation) statement(u *unit, n *number) *statement {
	s := u.numbered[canonical(n.Digits)]
	if s == nil {
		c.errorf(n.Pos, "no statement here is numbered %s; a jump cannot reach a defining equation, or into or out of a subprogram", syntax.Excerpt(n.Digits))
	}
	return s
}

func (c *compilation) findRanges(u *unit) {
	var open *statement
	written := map[*statement]bool{}
	for _, s := range u.body {
		s.within = open
		if s.Vary != nil {
			s.last, open = c.rangeEnd(u, s), s
		}
		for v := s.within; s.Write != nil && v != nil; v = v.within {
			if written[v] && c.strict {
				c.errorf(s.Pos, "only one WRITE may appear in the range of a VARY")
			}
			written[v] = true
		}
		for open != nil && open.last == s {
			open = open.within
		}
	}
}

// rangeEnd returns the last statement of a VARY's range; after an error, one that
// keeps the ranges nested.
func (c *compilation) rangeEnd(u *unit, s *statement) *statement {
	first := c.statement(u, s.Vary.First)
	last := first
	if s.Vary.Last != nil {
		last = c.statement(u, s.Vary.Last)
	}
	switch outer := s.within; {
	case first == nil || last == nil:
	case first.index != s.index+1:
		c.errorf(s.Vary.First.Pos, "the range of a VARY begins with the statement directly after it, and sentence %s is not that", s.Vary.First.Digits)
	case last.index < first.index:
		c.errorf(s.Vary.Last.Pos, "sentence %s comes before the range begins", s.Vary.Last.Digits)
	case outer != nil && last.index > outer.last.index:
		c.errorf(s.Pos, "the ranges cross: this one runs on beyond that of the VARY at line %d, which must hold it whole", outer.Pos.Line)
		return outer.last
	default:
		return last
	}
	return s
}

// holds reports whether s is in the range of v.
func (v *statement) holds(s *statement) bool { return v.index < s.index && s.index <= v.last.index }

func (c *compilation) checkTransfers(u *unit, s *statement) {
	jump, resume := s.Jump, s.Resume
	if s.Vary != nil {
		jump, resume = s.Vary.Jump, s.Vary.Resume
	}
	var to *statement
	switch {
	case jump != nil:
		to = c.statement(u, jump)
	case resume != nil:
		jump, to = resume, c.statement(u, resume)
	}
	switch {
	case to == nil:
	case resume != nil && to.Vary == nil:
		c.missing(jump.Pos, "RESUME may refer only to a VARY, and sentence %s is not one", jump.Digits)
	case resume != nil && s.Vary != nil && to != s.within:
		c.missing(jump.Pos, "THEN RESUME must name the preceding VARY, whose range holds this one")
	case resume == nil && to.within != nil && !to.within.holds(s):
		c.errorf(jump.Pos, "sentence %s is inside the range of the VARY at line %d, which cannot be entered from outside; jump to the VARY, or RESUME it",
			jump.Digits, to.within.Pos.Line)
	}
}
