package unicode

import (
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// periodList is how many values the list type of VARY could have.
const periodList = 10

// resumption is the label of the foot of a VARY's loop.
func resumption(number string) string { return "resume." + label(number) }

// vary makes the head of the loop.
func (s *scope) vary(st *statement) {
	loop := &ir.Vary{Pos: s.Pos, Name: st.label()}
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
			loop.Parts = append(loop.Parts, ir.VaryPart{Var: v, List: s.list(m)})
			continue
		}
		part := ir.VaryPart{Var: v, From: s.limit(m.First), By: s.limit(m.Step), To: s.limit(m.Limit)}
		if step, ok := part.By.(*ir.Const); ok && step.Value == 0 {
			s.errorf(m.Step.Number.Pos, "with an increment of 0 the VARY would never end")
		}
		loop.Parts = append(loop.Parts, part)
	}
}

func (s *scope) limit(v *value) ir.Expr {
	if v.Number != nil {
		return s.prefixed([]string{v.Sign}, s.constant(v.Number))
	}
	return s.prefixed([]string{v.Sign}, s.read(s.scalar(v.Name.Value, v.Name.Pos), v.Name.Pos))
}

func (s *scope) list(m *modify) (values []ir.Expr) {
	for _, x := range append([]*value{m.First}, m.Rest...) {
		values = append(values, s.limit(x))
	}
	if s.strict && len(values) > periodList {
		s.errorf(m.Name.Pos, "a list may have at most %d values", periodList)
	}
	return values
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
