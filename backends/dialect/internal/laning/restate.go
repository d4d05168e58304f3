package laning

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// restate writes a program that is made of instructions as it stands. Its numbers are never
// changed, since jumps by letter and the post-mortem go by them.
func restate(t *core.Translation, p *ir.Program) (text string, ok bool) {
	list := p.Instructions()
	stops := slices.ContainsFunc(list, func(s *ir.Instruction) bool { return s.Order == ir.OrderStop })
	if !stops || slices.ContainsFunc(list, lacksWords) || !sizesFollowFrom(list) {
		return "", false
	}
	w := &notation{t: t, names: map[*ir.Var]string{}, asWritten: true}
	for _, v := range p.Vars {
		w.names[v] = v.Name[:1]
	}
	kept := keptInstructions(t, list)
	page := newLayout(t, p.Comments, list)
	for i, s := range list {
		if kept[i] {
			page.write(s, w.instruction(s))
		} else {
			page.skip(s)
		}
	}
	return page.text(), true
}

// lacksWords reports whether s has anything that only IR text could have put there.
func lacksWords(s *ir.Instruction) bool {
	moved, _ := s.Target.(*ir.Var)
	isTime := moved != nil && (moved.Name == "t" || moved.Name == "h")
	movesTime := s.Order == ir.OrderD && isTime
	return movesTime || s.Number > highestModern || slices.ContainsFunc(s.Operands, isForeign)
}

func isForeign(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Var, *ir.Elem:
		return false
	case *ir.Const:
		return e.Value < 0
	case *ir.Call:
		return laningFunctions[e.Name] == "" || isForeign(e.Args[0])
	}
	if power := ir.Operation(e, ir.Pow); power != nil {
		n, fixed := power.Y.(*ir.Const)
		small := fixed && n.Int && max(n.Value, -n.Value) <= highestPower
		return !small || isForeign(power.X)
	}
	return !core.IsFormula(e) || slices.ContainsFunc(ir.Operands(e), isForeign)
}

// sizesFollowFrom reports whether each array is just as long as the instructions alone would make it.
func sizesFollowFrom(list []*ir.Instruction) bool {
	reserved := map[*ir.Var]int{}
	named := map[*ir.Var]int{}
	for _, s := range list {
		core.Visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				n, _ := core.Constant(element.Index)
				named[element.Array] = max(named[element.Array], int(n))
				reserved[element.Array] = max(reserved[element.Array], reservation(s))
			}
		})
	}
	for array, size := range reserved {
		if size == 0 {
			size = laningSubscript
		}
		last := core.LastSubscript(array)
		if last != max(size, named[array]) || last > highestModern {
			return false
		}
	}
	return true
}

// reservation returns the room that s sets aside, if it is an ASSIGN or a table.
func reservation(s *ir.Instruction) (size int) {
	if s.Order == ir.OrderAssign {
		size, _ = core.FixedSubscript(s.Target.(*ir.Elem))
	}
	for i, e := range s.Entries {
		steps := 1.0
		if e.Increment != 0 {
			steps, _ = e.Steps(s.Entries[i-1].Value)
		}
		size += int(steps)
	}
	return size
}

// instruction writes s without its number.
func (w *notation) instruction(s *ir.Instruction) string {
	order := string(s.Order)
	switch s.Order {
	case ir.OrderEquation:
		return w.equationAsWritten(s)
	case ir.OrderD:
		return "D " + w.equationAsWritten(s)
	case ir.OrderPrint:
		return "PRINT " + core.Join(s.Operands, w.variable) + "."
	case ir.OrderAssign:
		return "ASSIGN " + w.variable(s.Target) + ","
	case ir.OrderTable:
		return w.table(ir.VariableOf(s.Target), s.Entries)
	case ir.OrderStop:
		return order
	}
	if len(s.Operands) > 0 {
		return order + " " + w.variable(s.Operands[0]) + ","
	}
	return order + " " + strconv.Itoa(s.To[0]) + ","
}

func (w *notation) equationAsWritten(s *ir.Instruction) string {
	value := withLettersForSubscripts(s.Operands[0])
	w.sparing = false
	if w.brackets(value) > laningBrackets {
		w.sparing = true // the source may have kept the limit that way
	}
	return w.variable(s.Target) + " = " + w.expression(value) + ","
}

func (w *notation) variable(e ir.Expr) string { return w.factor(withLettersForSubscripts(e)) }

// withLettersForSubscripts leaves the rounding of subscripts to be understood.
func withLettersForSubscripts(e ir.Expr) ir.Expr {
	if element, ok := e.(*ir.Elem); ok && element.Letter() != nil {
		return &ir.Elem{Array: element.Array, Index: element.Letter()}
	}
	return ir.MapOperands(e, withLettersForSubscripts)
}
