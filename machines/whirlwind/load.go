package whirlwind

import (
	"slices"
)

// Load does the work of the input program. It reads on until a part names a program to
// start, and leaves the rest of the tape in the reader. What it loads overlays what the
// stores hold. It takes no machine time, and a tape that it refuses changes nothing.
func (m *machine) Load(tape []byte) error {
	if isCoreImage(tape) {
		return m.loadCoreImage(tape)
	}
	r, err := readTape(tape)
	if err != nil {
		return err
	}
	m.mounted = slices.Concat(tape, m.Data)
	for _, p := range r.parts {
		err = m.loadPart(p)
		if err != nil || !p.readsOn() {
			break
		}
	}
	return err
}

// loadPart stores a part of the mounted tape, and moves the tape past it.
func (m *machine) loadPart(p *part) error {
	p.core.stretches(coreSize, func(address int, words []word) { m.writeBlock(word(address), words) })
	p.buffer.stretches(bufferSize, func(address int, words []word) { copy(m.bufferDrum().words[address:], words) })
	if p.preload != nil {
		m.reader.tape = m.mounted[p.preload.from:]
		return m.runBootstrap(p.preload)
	}
	p.drum.stretches(drumSize, func(address int, words []word) { copy(m.drum.words[address:], words) })
	m.reader.tape = m.mounted[p.to:]
	m.Start(p.start)
	return nil
}
