package whirlwind

import (
	"math"
	"strconv"
	"strings"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

// maxTabled bounds the values in all tables together, since a few characters
// can stand for thousands.
const maxTabled = 100000

// checkTable works out a table's values.
func (p *program) checkTable(s *statement) {
	for _, r := range s.Table.Runs {
		if p.tabled > maxTabled {
			return
		}
		s.values = append(s.values, p.value(r.First))
		for _, l := range r.Legs {
			s.values = p.extend(s.values, l)
		}
	}
	if len(s.values) > maxSubscript {
		p.Errorf(s.Pos, "a table may have at most %d values", maxSubscript)
	} else {
		p.tabled += len(s.values)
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
	f.touch(s)
	f.reserve(len(s.values))
	f.tabled = max(f.tabled, len(s.values))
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
	if v.Sign == "-" && x != 0 {
		return -x
	}
	return x
}

// extend adds the values from the last one so far to the end of a leg.
func (p *program) extend(values []float64, l *leg) []float64 {
	const slack = 0.01 // of a step: thirds may be written .3333
	from, by, to := values[len(values)-1], p.value(l.Increment), p.value(l.Last)
	exact := (to - from) / by
	steps := math.Round(exact)
	switch {
	case by == 0 || steps < 0 || math.Abs(exact-steps) > slack:
		p.Errorf(l.Increment.Pos, "steps of %g do not lead from %g to %g; change the increment or the last value", by, from, to)
		return append(values, to)
	case steps+float64(len(values)) > maxSubscript:
		p.Errorf(l.Increment.Pos, "a table may have at most %d values; take longer steps", maxSubscript)
		return append(values, to)
	}
	// Rounding to the decimals that were written makes -.3 (.1) .3 pass through 0 exactly.
	places := max(decimals(from), decimals(by))
	for i := 1.0; i < steps; i++ {
		x, _ := strconv.ParseFloat(strconv.FormatFloat(from+i*by, 'f', places, 64), 64)
		values = append(values, x)
	}
	if steps > 0 {
		values = append(values, to)
	}
	return values
}

// decimals returns the number of decimal places that x needs.
func decimals(x float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	return len(fraction)
}

// presets finds the tables that are obeyed once only, before anything touches
// their variables. Those need no code: the tape can load the values.
func (p *program) presets() map[*statement]bool {
	found := map[*statement]bool{}
	for _, s := range p.statements {
		if s.entered || s.Jump != nil || s.differential() {
			break
		}
		found[s] = s.Table != nil && !s.called && p.family(s.Table.Letter).first == s
	}
	return found
}

func (l *lowering) table(s *statement) {
	const short = 4 // values that take less store to assign than to copy in a loop
	letter := s.Table.Letter.Name
	f := l.family(s.Table.Letter)
	values := make([]ir.Expr, len(s.values))
	for i, x := range s.values {
		values[i] = &ir.Const{Pos: syntax.At(s.Pos), Value: x}
	}
	switch {
	case f.indexed && l.preset[s]:
		l.array(letter).Init = append([]ir.Expr{ir.RealConst(0)}, values...) // a table starts at subscript 1
	case f.indexed && len(values) > short:
		l.copyTable(letter, values)
	default:
		for i, x := range values {
			member := name{letter, i + 1}
			_, mentioned := f.members[member.subscript]
			if mentioned && l.preset[s] {
				l.named(member).Init = []ir.Expr{x}
			} else if mentioned || f.indexed {
				l.Assign(l.fixed(member), x)
			}
		}
	}
	if s.keepsCopy {
		l.Assign(l.hidden(lastQuantity), values[len(values)-1])
	}
}

// copyTable keeps the values in an array of their own, and emits a loop that copies them to a letter's.
func (l *lowering) copyTable(letter string, values []ir.Expr) {
	l.tables++
	from := l.hidden(letter + ".table" + strconv.Itoa(l.tables))
	from.First = 1
	from.Len = len(values)
	from.Init = values
	i := l.hidden(from.Name + ".i")
	i.Type = ir.Range(0, len(values))

	l.Emit(&ir.Loop{Pos: l.Pos, Name: from.Name, Counters: []ir.Counter{trees.UpTo(i, len(values))}})
	l.Assign(&ir.Elem{Array: l.array(letter), Index: i}, &ir.Elem{Array: from, Index: i})
	l.Emit(&ir.Repeat{Pos: l.Pos, Name: from.Name})
}
