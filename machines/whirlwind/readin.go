package whirlwind

// readIn does the work of the input program, which Whirlwind kept on its drum:
// it loads the next part of the tape over what is there, and goes to its start.
func (m *machine) readIn() event {
	if skipBlank(m.reader.tape, 0) == len(m.reader.tape) {
		return nothingToReadIn
	}
	data := m.Data
	m.Data = nil // the reader holds it already
	m.tapeFault = m.Load(m.reader.tape)
	m.Data = data
	if m.tapeFault != nil {
		return badTape
	}
	return none
}
