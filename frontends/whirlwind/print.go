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
			l.do("print.superscript", value.(*ir.Elem).Index)
			text = ""
		}
		l.text(text + "=")
		l.emit(&ir.Print{Pos: l.pos, Format: "print.whirlwind", Args: []ir.Expr{value}})
	}
	l.text("\n")
}

func (l *lowering) text(s string) { l.emit(&ir.Text{Pos: l.pos, Text: s}) }
