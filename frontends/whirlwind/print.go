package whirlwind

import "github.com/autocode/autocode/ir"

// print lays out a PRINT: a carriage return first and last, six variables to a line (section 4).
func (l *lowering) print(p *printing) {
	const perLine = 6
	for i, v := range p.Variables {
		text, value := " ", l.variable(v)
		if i%perLine == 0 {
			text = "\n"
		}
		text += nameOf(v).String()
		if v.Index != nil {
			l.text(text)
			l.printSubscript(value.(*ir.Elem).Index)
			text = ""
		}
		l.text(text + "=")
		l.emit(&ir.Print{Pos: l.pos, Format: "print.whirlwind", Args: []ir.Expr{value}})
	}
	l.text("\n")
}

func (l *lowering) text(s string) { l.emit(&ir.Text{Pos: l.pos, Text: s}) }

// The library types the subscripts of 1954. A program with higher ones gets a
// routine that types their thousands first.
const (
	printSuperscript = "print.superscript"
	printThousands   = "print.thousands"
)

func (l *lowering) printSubscript(index ir.Expr) {
	if ir.TypeOf(index).Max <= periodSubscript {
		l.do(printSuperscript, index)
		return
	}
	if l.out.Routine(printThousands) == nil {
		l.addPrintThousands()
	}
	l.do(printThousands, index)
}

func (l *lowering) addPrintThousands() {
	n := &ir.Var{Name: "rest", Type: ir.Range(0, maxSubscript)}
	thousands := &ir.Var{Name: "thousands", Type: ir.Range(0, maxSubscript/1000)}
	jumpIf := func(rel ir.Rel, bound int, label string) {
		l.emit(&ir.If{Pos: l.pos, X: n, Rel: rel, Y: ir.IntConst(bound), Label: label})
	}
	r := l.routine(printThousands, func() {
		jumpIf(ir.Lt, 1000, "last")
		l.assign(thousands, ir.IntConst(0))
		l.label("count")
		l.assign(thousands, ir.Binary(ir.Add, thousands, ir.IntConst(1)))
		l.assign(n, ir.Binary(ir.Sub, n, ir.IntConst(1000)))
		jumpIf(ir.Ge, 1000, "count")
		l.do(printSuperscript, thousands)
		for _, bound := range []int{100, 10} {
			jumpIf(ir.Ge, bound, "last")
			l.text(raised(0))
		}
		l.label("last")
		l.do(printSuperscript, &ir.Check{X: n, Max: 999, Cause: ir.BadSubscript})
	})
	r.Params, r.Locals = []*ir.Var{n}, []*ir.Var{thousands}
}
