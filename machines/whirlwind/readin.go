package whirlwind

// readIn does the work of the input program, which Whirlwind kept on its drum: it loads the
// next part of the tape over what is there, reads on as Load does, and goes to the start.
func (m *machine) readIn() event {
	if len(m.mounted) < len(m.reader.tape) { // only data was ever in the reader
		m.mounted = m.reader.tape
	}
	budget := mostWords
	for {
		p, rest := readLaterPart(m.mounted, len(m.mounted)-len(m.reader.tape), &budget)
		if rest.damage != nil {
			m.tapeFault = rest.damage
			return badTape
		}
		if p == nil {
			return nothingToReadIn
		}
		m.tapeFault = m.loadPart(p)
		if m.tapeFault != nil {
			return badTape
		}
		if !p.readsOn() {
			return none
		}
	}
}

// isInputEntry reports whether a jump to an address of test storage calls the input program.
// That 025 and 026 do, as they did for older programs, is a guess.
func isInputEntry(address int) bool {
	switch address {
	case 0o25, 0o26, 0o31, 0o32:
		return true
	}
	return false
}

// callsInputProgram reports whether the si in hand is the first that follows a jump to one of
// those entries. Waiting for an si keeps the test out of the processor's inner loop.
func (m *machine) callsInputProgram() bool {
	const (
		saveCore   = 0o33 // after 031 or 032
		fetchInput = 0o36 // after 026
		oldEntry   = 0o25 // sp 7, where a clear flip-flop register is a stop
	)
	var reached bool
	switch m.last {
	case saveCore, fetchInput:
		reached = m.core[m.last] == testStorage[m.last]
	case testStorage[oldEntry] & addressMask:
		reached = m.ar == oldEntry+1 && m.core[m.last] == plusZero
	}
	return reached && !m.hasInputProgram()
}

// hasInputProgram reports whether most of its drum group is filled, and so can be left to work for itself.
func (m *machine) hasInputProgram() bool {
	filled := 0
	for _, w := range m.drum.words[inputProgramGroup*groupSize:] {
		if w != plusZero {
			filled++
		}
	}
	return filled > groupSize/2
}

// readOn stands in for the input program when a running program calls it.
func (m *machine) readOn() event {
	m.readBlock(0, m.drum.words[:groupSize]) // it saved core in group 0
	m.pc = m.last                            // so that, if nothing is read, Restart asks again
	return m.readIn()
}
