package unicode

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// A unit is the program or a subprogram. Its line numbers are its own.
type unit struct {
	at      lexer.Position
	heading *reference // the SUB; nil for the program
	result  *reference

	lines    []*line     // all of them, for their comments
	title    []*line     // of the program
	declared []*sentence // its DIMENSIONs
	resultAt lexer.Position
	end      lexer.Position // of the tape

	dimensions []*reference
	equations  []*sentence // those before START
	started    bool
	body       []*statement
	numbered   map[string]*statement
	targets    map[string]bool // the numbers that jumps name, once that is wanted

	unreadNumbers []string // those that may be meant for line numbers, within sentences that cannot be read

	registersChecked map[string]bool // see warnOfRegister
}

// A statement is a sentence after START.
type statement struct {
	*sentence
	line   *line
	index  int
	within *statement // the VARY of the innermost range that holds it
	last   *statement // of a VARY's range
}

var declaration = lazy.Pattern(`^(DIMENSIONS?\s+\w+\s*[(\[]|START$|SUB\b|END\s+OF|(?s:` + leftSide + `))`)

// mayBeTitle reports whether a line could not be the first sentence of a program.
func mayBeTitle(l *line) bool { return !declaration().MatchString(l.string) }

// sort divides lines into the program and the subprograms, by name. One of the
// program's own comes before any of that name in a library.
func (c *compilation) sort(f *source.File, lines []*line, libraries [][]*line) (*unit, map[string]*unit) {
	start := syntax.LineStart(f.Name, 1)
	end := start
	if len(lines) > 0 {
		start, end = lines[0].start(), lines[len(lines)-1].start()
	}
	heading := slices.IndexFunc(lines, isHeading)
	if heading != 0 {
		c.damaged = c.damaged || len(lines) == 0 // an empty tape lacks everything
		c.errorf(start, "a program begins with the sentence UNICODE PROGRAM")
	}
	for _, l := range lines[:max(heading, 0)] {
		c.unreadEnds = append(c.unreadEnds, syntax.At(l.end()))
	}
	main := &unit{at: start, end: end}
	if heading >= 0 {
		main.lines = append(main.lines, lines[heading])
		// The title is whatever comes before the first sentence that could stand here.
		lines = lines[heading+1:]
		for len(lines) > 0 && mayBeTitle(lines[0]) {
			c.checkTitle(lines[0])
			main.title = append(main.title, lines[0])
			main.lines = append(main.lines, lines[0])
			lines = lines[1:]
		}
	}
	if len(lines) == 0 || !isEnd(lines[len(lines)-1]) {
		c.missing(end, "END OF TAPE must follow the last sentence")
	}
	subprograms := c.units(main, lines)
	if len(lines) > 0 {
		main.lines = append(main.lines, lines[len(lines)-1])
	}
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
		s := c.parseOrExplain(l)
		switch {
		case s != nil && s.Sub != nil:
			c.finish(u)
			u = &unit{at: s.Pos, heading: s.Sub}
			if other := subprograms[s.Sub.Name]; other != nil {
				c.errorf(s.Sub.Pos, "there is already a subprogram %s, at line %d", s.Sub.Name, other.at.Line)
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
			c.noteUnread(u, l)
		default:
			c.add(u, l, s)
		}
		u.lines = append(u.lines, l)
	}
	c.finish(u)
	return subprograms
}

var leadingNumber = lazy.Pattern(`(?m)^ *(\d+)`)

// noteUnread keeps a line that cannot be read from causing further messages.
func (c *compilation) noteUnread(u *unit, l *line) {
	c.unreadEnds = append(c.unreadEnds, syntax.At(l.end()))
	for _, m := range leadingNumber().FindAllStringSubmatch(l.string, -1) {
		u.unreadNumbers = append(u.unreadNumbers, m[1])
	}
}

func (c *compilation) add(u *unit, l *line, s *sentence) {
	pastHeading := u.result != nil || u.started || len(u.equations) > 0
	switch {
	case s.Result != nil && u.heading == nil:
		c.errorf(s.Pos, "RESULT belongs to the heading of a subprogram, after its SUB")
	case s.Result != nil && pastHeading:
		c.errorf(s.Pos, "a subprogram has one RESULT, directly after its SUB")
	case s.Result != nil:
		u.result = s.Result
		u.resultAt = s.Pos
		if s.Result.Args != nil {
			c.errorf(s.Result.Pos, "the result of a subprogram is single-valued, so it has no subscripts")
		}
	case s.Dimension != nil:
		if u.started {
			c.errorf(s.Pos, "DIMENSION must come before START")
		} else if len(u.equations) > 0 || len(u.dimensions) > 0 {
			c.checkLateDimension(s.Pos)
		}
		u.declared = append(u.declared, s)
		u.dimensions = append(u.dimensions, s.Dimension...)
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
		c.addStatement(u, l, s)
		if s.Word == "EXIT" && u.heading == nil {
			c.errorf(s.Pos, "EXIT leaves a subprogram; the program itself ends with STOP")
		}
	}
}

func (c *compilation) addStatement(u *unit, l *line, s *sentence) {
	st := &statement{sentence: s, line: l, index: len(u.body)}
	u.body = append(u.body, st)
	if u.numbered == nil {
		u.numbered = map[string]*statement{}
	}
	if other := u.numbered[l.number]; other != nil && l.hasOwnNumber() {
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
		what = "subprogram " + u.heading.Name
		ending = "EXIT"
		if u.result == nil {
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
	if s == nil && !slices.Contains(u.unreadNumbers, n.Digits) {
		c.errorf(n.Pos, "no statement here is numbered %s; a jump cannot reach a defining equation, or into or out of a subprogram",
			syntax.Excerpt(n.Digits))
	}
	return s
}

// findRanges notes where each VARY's range ends, and which range holds each statement.
func (c *compilation) findRanges(u *unit) {
	var open *statement               // the innermost VARY whose range has not ended
	hasWrite := map[*statement]bool{} // of each VARY
	for _, s := range u.body {
		s.within = open
		if s.Vary != nil {
			s.last = c.rangeEnd(u, s)
			open = s
		}
		if s.Write != nil && c.strict {
			for v := s.within; v != nil; v = v.within {
				if hasWrite[v] {
					c.errorf(s.Pos, "only one WRITE may appear in the range of a VARY")
				}
				hasWrite[v] = true
			}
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
		c.errorf(s.Vary.First.Pos, "the range of a VARY begins with the statement directly after it, and sentence %s is not that",
			s.Vary.First.Digits)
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

// checkTransfers checks where a JUMP or a RESUME leads, be it a sentence or the THEN of a VARY.
func (c *compilation) checkTransfers(u *unit, s *statement) {
	jump, resume := s.Jump, s.Resume
	if s.Vary != nil {
		jump, resume = s.Vary.Jump, s.Vary.Resume
	}
	if jump != nil {
		c.checkJump(s, jump, c.statement(u, jump))
	}
	if resume != nil {
		c.checkResume(s, resume, c.statement(u, resume))
	}
	for _, n := range s.order.sentences() {
		c.checkJump(s, n, c.statement(u, n))
	}
}

func (c *compilation) checkJump(from *statement, n *number, to *statement) {
	if to != nil && to.within != nil && !to.within.holds(from) {
		c.errorf(n.Pos, "sentence %s is inside the range of the VARY at line %d, which cannot be entered from outside; "+
			"jump to the VARY, or RESUME it", n.Digits, to.within.Pos.Line)
	}
}

func (c *compilation) checkResume(from *statement, n *number, to *statement) {
	switch {
	case to == nil:
	case to.Vary == nil:
		c.missing(n.Pos, "RESUME may refer only to a VARY, and sentence %s is not one", n.Digits)
	case from.Vary != nil && to != from.within:
		c.missing(n.Pos, "THEN RESUME must name the preceding VARY, whose range holds this one")
	}
}
