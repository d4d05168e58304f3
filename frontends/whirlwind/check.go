package whirlwind

import (
	"maps"
	"math"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// The limits that hold even without --strict.
const (
	maxNumber    = 9999   // that an equation may be given
	maxAutomatic = 16000  // the most that the post-mortem can type
	maxSubscript = 9999   // so that printing one needs only one more digit than in 1954
	maxExponent  = 511    // as the library's power.whole
	maxWays      = 100000 // places to which jumps by letter may go, added up
)

// A program is the instructions of all the tapes, and what is known of them.
type program struct {
	*syntax.Report
	files       []*source.File
	statements  []*statement
	end         lexer.Position // of the last tape
	damaged     bool           // some instruction could not be read
	lastRefused lexer.Token    // the end of the last such
	blocks      blocks
	comments    []*ir.Comment

	numbered          map[int]*statement
	differentials     []*statement    // the D equations
	changesWithinStep map[string]bool // by unsubscripted letter
	families          map[string]*family
	given             map[name][]*statement // the equations that change each variable
	reads             []use
	unset             map[lexer.Position]bool // the reads of variables that are never given a value
	explained         map[lexer.Position]bool // tokens that a warning has already dealt with
	tabled            int                     // values in all the tables
}

// A statement is an instruction in its place in the program.
type statement struct {
	*instruction
	index  int
	tokens []lexer.Token

	number  int             // given or automatic; 0 if there is neither
	targets []*statement    // where a jump may go
	entries []ir.TableEntry // of a table
	length  int             // how many values they stand for
}

func (s *statement) differential() bool { return s.Equation != nil && s.Equation.Differential }

// withinStep reports whether s is in the part of the program that is obeyed four
// times for each step of the differential equations.
func (p *program) withinStep(s *statement) bool {
	d := p.differentials
	return len(d) > 0 && d[0].index <= s.index && s.index <= d[len(d)-1].index
}

func (p *program) check() {
	p.families = map[string]*family{}
	p.given = map[name][]*statement{}
	p.numberEquations()
	for _, s := range p.statements {
		switch {
		case s.Equation != nil:
			p.checkEquation(s)
		case s.Print != nil:
			for _, v := range s.Print.Variables {
				p.read(v)
			}
		case s.Assign != nil:
			size := p.subscript(s.Assign.Size, 1)
			p.family(s.Assign.Letter).reserve(size)
		case s.Table != nil:
			p.checkTable(s)
		}
	}
	p.resolveJumps()
	p.checkStop()
	p.findChangesWithinStep()
	if !p.damaged {
		p.findUnset()
		p.warnOfMisreadings()
		p.warnOfUnset()
		p.warnOfMovingSubscripts()
	}
}

// numberEquations notes the numbers given, and numbers the other equations from
// 101 (section 16), or from above the highest given.
func (p *program) numberEquations() {
	p.numbered = map[int]*statement{}
	last := periodEquations
	for _, s := range p.statements {
		if s.Number == nil {
			continue
		}
		n, ok := p.equationNumber(s.Number)
		if !ok {
			continue
		}
		if first := p.numbered[n]; first != nil {
			p.Errorf(s.Pos, "the number %d is already used at %s:%d; choose another", n, first.Pos.Filename, first.Pos.Line)
			continue
		}
		s.number = n
		p.numbered[n] = s
		last = max(last, n)
	}
	for _, s := range p.statements {
		if s.Number != nil || !s.isEquation() {
			continue
		}
		last++
		s.number = last
		if last == maxAutomatic+1 {
			p.Errorf(s.Pos, "too many equations: this one would be numbered %d, and the limit is %d", last, maxAutomatic)
		}
	}
}

func (p *program) equationNumber(n *numeral) (int, bool) {
	number, ok := whole(n.Text, 1, maxNumber)
	if !ok {
		p.Errorf(n.Pos, "an equation number is a whole number from 1 to %d", maxNumber)
	}
	return number, ok
}

func (p *program) checkEquation(s *statement) {
	e := s.Equation
	left := p.mention(e.Left)
	p.given[left] = append(p.given[left], s)
	if e.Differential {
		p.differentials = append(p.differentials, s)
		if left == plain("t") || left == plain("h") {
			p.Errorf(e.Left.Letter.Pos, "t is the independent variable and h its increment, so neither can follow D; use another letter")
		}
	}
	e.Right.eachFactor(func(f *factor) {
		switch {
		case f.Variable != nil:
			p.read(f.Variable)
		case f.Number != nil:
			p.checkNumber(f.Number)
		case f.Function != nil:
			if _, ok := whole(f.Function.Number.Text, 1, len(functions)-1); !ok {
				p.Errorf(f.Function.Number.Pos, "there is no such function; they are F¹ to F%s", raised(len(functions)-1))
			}
		}
		p.checkExponent(f.Exponent)
	})
}

func (p *program) checkNumber(n *numeral) {
	if math.IsInf(n.float(), 0) {
		p.Errorf(n.Pos, "this number is too large for any machine")
	}
}

func (p *program) checkExponent(e *exponent) {
	if e == nil {
		return
	}
	if _, ok := whole(e.Text, -maxExponent, maxExponent); !ok {
		p.Errorf(e.Pos, "an exponent is a whole number from -%d to %[1]d; for other powers use F¹³ and F²³", maxExponent)
	}
}

// resolveJumps finds the targets of each jump.
func (p *program) resolveJumps() {
	possible := map[string][]*statement{} // the targets of each letter
	ways := 0
	for _, s := range p.statements {
		j := s.Jump
		switch {
		case j == nil:
			continue
		case j.Number != nil:
			s.targets = p.namedTarget(j)
		default:
			p.read(&variable{Letter: j.Letter})
			targets, known := possible[j.Letter.Name]
			if !known {
				targets = p.possibleTargets(j.Letter)
				possible[j.Letter.Name] = targets
			}
			unfit := func(t *statement) bool { return j.returns() && p.whyNotAlone(t) != "" }
			s.targets = slices.DeleteFunc(slices.Clone(targets), unfit)
			ways += len(targets)
		}
		if ways > maxWays {
			p.Errorf(s.Pos, "the jumps by letter have more than %d places to go between them; number fewer equations", maxWays)
			return
		}
	}
}

func (p *program) namedTarget(j *jump) []*statement {
	n, ok := p.equationNumber(j.Number)
	switch t := p.numbered[n]; {
	case !ok:
	case t == nil:
		p.Errorf(j.Number.Pos, "no equation is numbered %d; put the number before the one that is meant", n)
	case j.returns() && p.whyNotAlone(t) != "":
		p.Errorf(j.Number.Pos, "%s obeys one equation and comes back, but %d is %s; use %cP", j.Order, n, p.whyNotAlone(t), j.Order[0])
	default:
		return []*statement{t}
	}
	return nil
}

// whyNotAlone says what s is, if it is something that SR cannot obey.
func (p *program) whyNotAlone(s *statement) string {
	switch {
	case s.Jump != nil:
		return "a jump"
	case s.differential() && len(p.differentials) > 1:
		return "one of several D equations, which are solved together"
	}
	return ""
}

// possibleTargets returns, by number, the equations that a letter may stand for.
// A letter that is only ever set to plain numbers can stand for no others, and
// then much less store goes on the jump.
func (p *program) possibleTargets(l *letter) (targets []*statement) {
	numbers, known := p.plainValues(l)
	if !known {
		numbers = slices.Collect(maps.Keys(p.numbered))
	}
	slices.Sort(numbers)
	for _, n := range slices.Compact(numbers) {
		if t := p.numbered[n]; t != nil {
			targets = append(targets, t)
		}
	}
	return targets
}

// plainValues returns all the values that a letter is given, if each is written as a whole number.
func (p *program) plainValues(l *letter) (numbers []int, known bool) {
	if l.Name == "t" && len(p.differentials) > 0 {
		return nil, false // each step moves it
	}
	for _, s := range p.given[plain(l.Name)] {
		n := s.Equation.Right.bareNumber()
		if n == nil || s.differential() || n.float() != math.Trunc(n.float()) {
			return nil, false
		}
		numbers = append(numbers, int(min(n.float(), maxNumber+1)))
	}
	return numbers, true
}

func (p *program) checkStop() {
	hasStop := false
	afterStop := false
	for _, s := range p.statements {
		if afterStop && s.Number == nil && s.isEquation() {
			p.Warnf(s.Pos, "this follows a STOP and has no number, so it is never obeyed; only the last tape should end with STOP")
		}
		afterStop = s.Stop
		hasStop = hasStop || s.Stop
	}
	// A last instruction that could not be read may have been meant for the STOP.
	n := len(p.statements)
	endsUnreadably := n > 0 && isStray(p.statements[n-1].tokens)
	if !hasStop && !endsUnreadably {
		p.Errorf(p.end, "the program has no STOP; end it with one, or name the tape that follows")
	}
}

// findChangesWithinStep notes the letters that are given values among the D equations,
// or by an equation that is obeyed from there.
func (p *program) findChangesWithinStep() {
	p.changesWithinStep = map[string]bool{}
	for _, s := range p.statements {
		if !p.withinStep(s) {
			continue
		}
		obeyed := []*statement{s}
		if s.Jump != nil && s.Jump.returns() {
			obeyed = s.targets
		}
		for _, c := range obeyed {
			if c.Equation != nil && nameOf(c.Equation.Left).subscript == unsubscripted {
				p.changesWithinStep[c.Equation.Left.Letter.Name] = true
			}
		}
	}
}

// warnOfMovingSubscripts catches a loop round D y|n, which is not a system of equations.
func (p *program) warnOfMovingSubscripts() {
	for _, s := range p.differentials {
		index := s.Equation.Left.Index
		if index != nil && p.changesWithinStep[index.Name] {
			p.Warnf(index.Pos, "%s changes among the D equations, but each moves only the variable it named last; "+
				"write one for each variable", index.Name)
		}
	}
}

// isEquation reports whether s is one to the post-mortem, which numbers them. A PRINT is.
func (s *statement) isEquation() bool { return s.Equation != nil || s.Print != nil }
