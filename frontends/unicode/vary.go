package unicode

import (
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

// periodList is how many values the list type of VARY could have.
const periodList = 10

// resumption is the label of the foot of a VARY's loop.
func resumption(number string) string { return "resume." + label(number) }

// vary makes the head of the loop. A list is counted through by a hidden integer. An
// increment p(q)r stands as it was written until countPasses, which needs the whole program.
func (s *scope) vary(st *statement) {
	loop := &ir.Loop{Pos: s.Pos, Name: st.label()}
	s.Emit(loop)
	seen := map[string]bool{}
	for _, m := range st.Vary.Modify {
		v := s.scalar(m.Name.Value, m.Name.Pos)
		s.given[v] = true
		if seen[v.Name] {
			s.errorf(m.Name.Pos, "this VARY already modifies %s", m.Name.Value)
		}
		seen[v.Name] = true
		if m.Step == nil {
			loop.Counters = append(loop.Counters, s.list(v, m))
			continue
		}
		c := ir.Counter{Var: v, From: s.limit(m.First), By: s.limit(m.Step), To: s.limit(m.Limit)}
		if isZero(c.By) {
			s.errorf(m.Step.Number.Pos, "with an increment of 0 the VARY would never end")
		}
		loop.Counters = append(loop.Counters, c)
	}
}

func (s *scope) limit(v *value) ir.Expr {
	if v.Number != nil {
		return s.prefixed([]string{v.Sign}, s.constant(v.Number))
	}
	return s.prefixed([]string{v.Sign}, s.read(s.scalar(v.Name.Value, v.Name.Pos), v.Name.Pos))
}

// list gives v its value at the top of the loop, since a variable in the list need
// have one only when its turn comes.
func (s *scope) list(v *ir.Var, m *modify) ir.Counter {
	var values []ir.Expr
	constants := true
	for _, x := range append([]*value{m.First}, m.Rest...) {
		values = append(values, s.limit(x))
		constants = constants && x.Number != nil
	}
	if s.strict && len(values) > periodList {
		s.errorf(m.Name.Pos, "a list may have at most %d values", periodList)
	}
	turn := s.variable(v.Name+".turn", ir.Range(0, len(values)))
	if constants {
		table := s.variable(v.Name+".list", ir.Real)
		table.First = 1
		table.Len = len(values)
		table.Init = values
		s.Assign(v, &ir.Elem{Array: table, Index: turn})
	} else {
		s.assignByTurn(v, turn, values)
	}
	return trees.UpTo(turn, len(values))
}

// assignByTurn gives v the value whose number, from 1, is in turn. The first needs no case.
func (s *scope) assignByTurn(v, turn *ir.Var, values []ir.Expr) {
	choice := &ir.Switch{Pos: s.Pos, X: turn}
	chosen := s.NewLabel("chosen")
	s.Emit(choice)
	s.Assign(v, values[0])
	for i := 1; i < len(values); i++ {
		label := s.NewLabel("value")
		choice.Cases = append(choice.Cases, ir.Case{Value: i + 1, Label: label})
		s.Goto(chosen)
		s.Label(label)
		s.Assign(v, values[i])
	}
	s.Label(chosen)
}

// repeat makes the foot. Where two ranges end together, going on from the inner foot
// reaches the outer one, which is the manual's unstated RESUME.
func (s *scope) repeat(v *statement) {
	s.Pos = syntax.At(v.Pos)
	s.Label(resumption(v.line.number))
	s.Emit(&ir.Repeat{Pos: s.Pos, Name: v.label()})
	switch {
	case v.Vary.Jump != nil:
		s.Goto(label(v.Vary.Jump.Digits))
	case v.Vary.Resume != nil:
		s.Goto(resumption(v.Vary.Resume.Digits))
	}
}
