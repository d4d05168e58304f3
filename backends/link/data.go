package link

// checkData reports the first character of the program's data that cannot be punched.
func (l *linker) checkData() {
	for _, text := range l.program.Data {
		pos := text.Pos
		for _, r := range text.Text {
			_, err := l.Model.PunchText(string(r))
			if err != nil || l.Model.AppendData == nil {
				l.errorf(pos, "a tape for machine %s cannot carry %q as data", l.Model.Name, r)
				return
			}
			pos.Col++
		}
	}
}

// data writes the text that follows the program on its tape.
func (w *writer) data() {
	w.origin = origin{}
	for _, text := range w.program.Data {
		w.println(".data %q", text.Text)
	}
}
