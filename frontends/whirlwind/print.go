package whirlwind

import "github.com/autocode/autocode/ir"

// print lays out a PRINT: a carriage return first and last, six variables to a line (section 4).
func (l *lowering) print(p *printing) {
	const perLine = 6
	for i, v := range p.Variables {
		value := l.variable(v)
		text := " "
		if i%perLine == 0 {
			text = "\n"
		}
		text += nameOf(v).String()
		if v.Index != nil {
			l.Text(text)
			l.Do("print.superscript", value.(*ir.Elem).Index)
			text = ""
		}
		l.Text(text + "=")
		l.Print("print.whirlwind", value)
	}
	l.Text("\n")
}
