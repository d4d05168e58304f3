// Package instructions writes out Laning and Zierler's instructions as ordinary statements.
// Section numbers are those of their manual.
//
// An equation becomes a mark and an assignment, and a routine if SR obeys it. The D equations
// become a step. CP becomes a test of the variable that holds the last quantity computed.
// A letter that is only ever subscripted by numbers becomes a scalar for each.
package instructions

import "github.com/autocode/autocode/ir"

// WriteOut returns a verified program without its instructions.
func WriteOut(source *ir.Program) *ir.Program {
	list := source.Instructions()
	if list == nil {
		return source
	}
	p := &program{source: source, numbered: map[int]*statement{}, families: map[string]*family{}}
	for i, number := range ir.EquationNumbers(list) {
		s := &statement{Instruction: list[i], index: i, number: number}
		p.statements = append(p.statements, s)
		p.numbered[s.Number] = s
		p.findFamilies(s)
		if s.differential() {
			p.differentials = append(p.differentials, s)
		}
	}
	p.resolveJumps()
	p.findChangesWithinStep()
	p.traceFlow()
	return p.lower()
}

// A program is the instructions, and what is known of them.
type program struct {
	source            *ir.Program
	statements        []*statement
	numbered          map[int]*statement
	differentials     []*statement    // the D equations
	changesWithinStep map[string]bool // by unsubscripted letter
	families          map[string]*family
}

// A statement is an instruction in its place in the program.
type statement struct {
	*ir.Instruction
	index   int
	number  int          // given or automatic; 0 if there is neither
	targets []*statement // where a jump may go
	entered bool         // an SP or CP may come here
	called  bool         // an SR or CR may obey it, or the post-mortem

	flow
}

func (s *statement) differential() bool { return s.Order == ir.OrderD }

// withinStep reports whether s lies from the first D equation to the last.
func (p *program) withinStep(s *statement) bool {
	if len(p.differentials) == 0 {
		return false
	}
	first, last := p.differentials[0], p.differentials[len(p.differentials)-1]
	return first.index <= s.index && s.index <= last.index
}

// resolveJumps finds the targets of each jump, and notes on each target how it is reached.
func (p *program) resolveJumps() {
	for _, s := range p.statements {
		for _, number := range s.To {
			t := p.numbered[number]
			s.targets = append(s.targets, t)
			if s.Order.Returns() {
				t.called = true
			} else {
				t.entered = true
			}
		}
	}
	if s := p.afterAlarm(); s != nil {
		s.called = true
	}
}

// alarmEquation is obeyed after the post-mortem, if it is a PRINT (section 16).
const alarmEquation = 100

// afterAlarm returns that PRINT, or nil.
func (p *program) afterAlarm() *statement {
	if s := p.numbered[alarmEquation]; s != nil && s.Order == ir.OrderPrint {
		return s
	}
	return nil
}

// findChangesWithinStep notes the letters that are given values among the D equations,
// or by an equation that is obeyed from there.
func (p *program) findChangesWithinStep() {
	p.changesWithinStep = map[string]bool{}
	for _, s := range p.statements {
		if !p.withinStep(s) {
			continue
		}
		computing, _ := s.effect()
		for _, c := range computing {
			if scalar, ok := c.Target.(*ir.Var); ok {
				p.changesWithinStep[scalar.Name] = true
			}
		}
	}
}
