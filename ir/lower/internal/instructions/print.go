package instructions

import "github.com/autocode/autocode/ir"

// print lays out a PRINT: a carriage return first and last, six variables to a line (section 4).
func (l *lowering) print(variables []ir.Expr) {
	const perLine = 6
	for i, v := range variables {
		value := l.expression(v)
		text := " "
		if i%perLine == 0 {
			text = "\n"
		}
		text += nameOf(v).String()
		if nameOf(v).subscript == indexed {
			l.Text(text)
			l.Do("print.superscript", value.(*ir.Elem).Index)
			text = ""
		}
		l.Text(text + "=")
		l.Print("print.whirlwind", value)
	}
	l.Text("\n")
}
