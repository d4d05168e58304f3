package instructions

import (
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// valuesOf returns all the values that a table's entries stand for.
func valuesOf(entries []ir.TableEntry) (values []float64) {
	for _, e := range entries {
		if e.Increment == 0 {
			values = append(values, e.Value)
			continue
		}
		from := values[len(values)-1]
		steps, _ := e.Steps(from)
		// Rounding to the decimals that were written makes -.3 (.1) .3 pass through 0 exactly.
		places := max(decimals(from), decimals(e.Increment))
		for i := 1.0; i < steps; i++ {
			x, _ := strconv.ParseFloat(strconv.FormatFloat(from+i*e.Increment, 'f', places, 64), 64)
			values = append(values, x)
		}
		if steps > 0 {
			values = append(values, e.Value)
		}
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
		if s.entered || s.Order.IsJump() || s.differential() {
			break
		}
		found[s] = s.Order == ir.OrderTable && !s.called && p.families[nameOf(s.Target).letter].first == s
	}
	return found
}

func (l *lowering) table(s *statement) {
	const short = 4 // values that take less store to assign than to copy in a loop
	letter := nameOf(s.Target).letter
	f := l.families[letter]
	var values []ir.Expr
	for _, x := range valuesOf(s.Entries) {
		values = append(values, l.real(x))
	}
	switch {
	case f.indexed && l.preset[s]:
		l.array(letter).Init = append([]ir.Expr{ir.RealConst(0)}, values...) // a table starts at subscript 1
	case f.indexed && len(values) > short:
		l.copyTable(letter, values)
	default:
		for i, x := range values {
			member := name{letter, i + 1}
			mentioned := f.members[member.subscript]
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

	counter := ir.Counter{Var: i, From: ir.IntConst(1), By: ir.IntConst(1), To: ir.IntConst(len(values))}
	l.Emit(&ir.Loop{Pos: l.Pos, Name: from.Name, Counters: []ir.Counter{counter}})
	l.Assign(&ir.Elem{Array: l.array(letter), Index: i}, &ir.Elem{Array: from, Index: i})
	l.Emit(&ir.Repeat{Pos: l.Pos, Name: from.Name})
}
