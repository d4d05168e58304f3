package whirlwind

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

// The limits of 1954, with the sections that give them.
const (
	periodParentheses = 4             // 2A
	periodInteger     = 1<<63 - 1<<39 // 3
	periodEquations   = 100           // 5 and 17: numbered, and as many unnumbered
	periodSubscript   = 1023          // 12
	periodInCore      = 250           // 14 and 15: superscript variables
	periodOnDrum      = 3072          // 14
)

// checkPeriodLimits refuses what the system of 1954 would not have taken.
func (p *program) checkPeriodLimits() {
	unnumbered := 0
	for _, s := range p.statements {
		if i := syntax.TooDeep(s.tokens, periodParentheses); i >= 0 {
			p.Errorf(s.tokens[i].Pos, "in 1954 at most %d parentheses could be open at once; work out the inner part first", periodParentheses)
		}
		p.checkPeriodDigits(s)
		switch {
		case s.Number == nil && s.isEquation():
			unnumbered++
			if unnumbered == periodEquations+1 {
				p.Errorf(s.Pos, "in 1954 at most %d equations could go without numbers; number some of them", periodEquations)
			}
		case s.Number != nil && s.Jump != nil:
			p.Errorf(s.Pos, "in 1954 %s could not be numbered; number an equation before it", s.Jump.Order)
		case s.Number != nil && s.number > periodEquations:
			p.Errorf(s.Pos, "in 1954 equation numbers went up to %d; choose a lower one", periodEquations)
		}
		if s.Stop && s.index < len(p.statements)-1 {
			p.Errorf(s.Pos, "in 1954 STOP could stand only at the end; number the last STOP and jump to it")
		}
	}
	p.checkPeriodStore()
	p.warnOfModernSpellings()
}

// warnOfModernSpellings warns once of each stand-in for what the Flexowriter typed.
func (p *program) warnOfModernSpellings() {
	warned := map[string]bool{}
	for _, s := range p.statements {
		for i := 1; i < len(s.tokens); i++ {
			message := modernSpelling(s.tokens[i-1], s.tokens[i])
			if message != "" && !warned[message] {
				warned[message] = true
				p.Warnf(s.tokens[i].Pos, "%s, here and wherever else it is used", message)
			}
		}
	}
}

// modernSpelling says how t was written in 1954, if it was written otherwise.
func modernSpelling(before, t lexer.Token) string {
	plainDigits := t.Type == numberToken || t.Value == "^"
	switch {
	case t.Type == starToken:
		return "in 1954 the multiplication sign was a point or a colon; write 2·3 or 2:3"
	case plainDigits && before.Value == "|":
		return "in 1954 a subscript was typed in raised digits; write it as in x|¹"
	case plainDigits && before.Value == "F":
		return "in 1954 a function's number was typed in raised digits; write it as in F²(x)"
	case t.Value == "^":
		return "in 1954 an exponent was typed in raised digits; write it as in x²"
	}
	return ""
}

func (p *program) checkPeriodDigits(s *statement) {
	for _, t := range s.tokens {
		if t.Type != numberToken {
			continue
		}
		if n, err := strconv.ParseUint(strings.ReplaceAll(t.Value, ".", ""), 10, 64); err != nil || n > periodInteger {
			p.Errorf(t.Pos, "in 1954 a number's digits, read without the point, could not pass %d; use fewer", uint64(periodInteger))
		}
	}
}

// checkPeriodStore counts superscript variables. Those named only through a
// letter cannot be counted before the program runs.
func (p *program) checkPeriodStore() {
	room := periodInCore - 2*len(p.differentials)
	inCore, onDrum := 0, 0
	takeCore := func(at lexer.Position) {
		inCore++
		if inCore == max(room, 0)+1 {
			p.Errorf(at, "in 1954 there was room for %d superscript variables, less 2 for each D equation; "+
				"put some on the drum with ASSIGN", periodInCore)
		}
	}
	tooHigh := func(at lexer.Position) {
		p.Errorf(at, "in 1954 subscripts went up to %d; use a second letter for the rest", periodSubscript)
	}
	reserved := map[string]int{}
	for _, s := range p.statements {
		l, size := s.reservation()
		if l == nil {
			continue
		}
		takeCore(s.Pos)
		more := max(min(size, periodSubscript)-reserved[l.Name], 0)
		if size > periodSubscript {
			tooHigh(s.Pos)
		} else if onDrum <= periodOnDrum && onDrum+more > periodOnDrum {
			p.Errorf(s.Pos, "in 1954 the drum held at most %d variables; assign fewer", periodOnDrum)
		}
		onDrum += more
		reserved[l.Name] += more
	}
	for _, letter := range slices.Sorted(maps.Keys(p.families)) {
		f := p.families[letter]
		for _, n := range slices.Sorted(maps.Keys(f.members)) {
			if n > periodSubscript {
				tooHigh(f.members[n])
			} else if n == 0 || n > f.reserved {
				takeCore(f.members[n])
			}
		}
	}
}

// reservation returns the letter for which s sets room aside on the drum, if any, and how much.
func (s *statement) reservation() (*letter, int) {
	switch {
	case s.Assign != nil:
		return s.Assign.Letter, wholeOf(s.Assign.Size.Text)
	case s.Table != nil:
		return s.Table.Letter, s.length
	}
	return nil, 0
}
