package whirlwind

import (
	"math"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// maxTabled bounds the values in all tables together, since a few characters
// can stand for thousands.
const maxTabled = 100000

// checkTable works out a table's entries, and its length.
func (p *program) checkTable(s *statement) {
	for _, r := range s.Table.Runs {
		if p.tabled > maxTabled {
			return
		}
		s.entries = append(s.entries, ir.TableEntry{Value: p.value(r.First)})
		s.length++
		for _, l := range r.Legs {
			p.extend(s, l)
		}
	}
	if s.length > maxSubscript {
		p.Errorf(s.Pos, "a table may have at most %d values", maxSubscript)
	} else {
		p.tabled += s.length
		if p.tabled > maxTabled {
			p.Errorf(s.Pos, "the tables may have at most %d values between them", maxTabled)
		}
	}
	if s.index+1 < len(p.statements) {
		if next := p.statements[s.index+1]; next.Number != nil && next.Pos.Line < next.tokens[1].Pos.Line {
			p.Warnf(next.Pos, "this is read as the number of the next instruction; if it is the table's last value, put a comma after it")
		}
	}
	f := p.family(s.Table.Letter)
	f.reserve(s.length)
	f.tabled = max(f.tabled, s.length)
}

func (p *program) value(v *value) float64 {
	x := 1.0
	for _, part := range v.Parts {
		p.checkExponent(part.Exponent)
		x *= raise(part.Base, part.Exponent)
	}
	if math.IsInf(x, 0) || math.IsNaN(x) {
		p.Errorf(v.Pos, "this number is too large for any machine")
		return 1
	}
	if len(v.Parts) > 1 || v.Parts[0].Exponent != nil {
		const sureDigits = 15 // so that 3·10⁻¹ is the same number as .3
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', sureDigits-1, 64), 64)
	}
	if v.Sign == "-" && x != 0 {
		return -x
	}
	return x
}

// extend adds to a table the entry for a leg.
func (p *program) extend(s *statement, l *leg) {
	from := s.entries[len(s.entries)-1].Value
	entry := ir.TableEntry{Increment: p.value(l.Increment), Value: p.value(l.Last)}
	steps, lead := entry.Steps(from)
	switch {
	case !lead:
		p.Errorf(l.Increment.Pos, "steps of %g do not lead from %g to %g; change the increment or the last value", entry.Increment, from, entry.Value)
		steps = 1
	case steps+float64(s.length) > maxSubscript:
		p.Errorf(l.Increment.Pos, "a table may have at most %d values; take longer steps", maxSubscript)
		steps = 1
	}
	s.entries = append(s.entries, entry)
	s.length += int(steps)
}
