package univac

const (
	units          = 10
	blocketteWords = 20
	blockWords     = 6 * blocketteWords

	// reelBlocks is twenty real reels. It is there to bound the memory that a
	// runaway program can take.
	reelBlocks = 64000
)

// The EF word for tape has selectTape for its operation, the unit in bits 15
// to 12, a count of blocks in bits 11 to 0, and these in its u field.
const (
	selectTape = 0o02

	tapeRead     = 0o002
	tapeMove     = 0o004
	tapeWrite    = 0o006
	tapeBackward = 0o010 // with tapeWrite, 50 frames an inch and not 128

	shortBlocketteGap = 0o020
	longBlocketteGap  = 0o040
	longBlockGap      = 0o100

	tapeRewind    = 0o200
	tapeInterlock = 0o400 // rewind, and refuse further use
	tapeStop      = 0o600 // with tapeRead or tapeWrite, after one block
)

// Times in microseconds, at 100 inches a second.
const (
	inchTime       = 10_000
	denseWordTime  = 469  // six frames at 128 an inch
	sparseWordTime = 1200 // and at 50
)

// A format is the u field of the function that wrote a block.
type format uint

// time is how long word i of a block takes to pass, with any gap beside it.
func (f format) time(i int) int64 {
	t := int64(denseWordTime)
	if f&tapeBackward != 0 {
		t = sparseWordTime
	}
	endsBlock := i+1 == blockWords
	endsBlockette := (i+1)%blocketteWords == 0
	switch {
	case endsBlock && f&longBlockGap != 0:
		t += inchTime * 24 / 10 // 2.4 inches
	case endsBlock, endsBlockette && f&longBlocketteGap != 0:
		t += inchTime
	case endsBlockette && f&shortBlocketteGap != 0:
		t += inchTime / 10
	}
	return t
}

type block struct {
	words    [blockWords]word
	format   format
	distance int64 // from the start of the tape to the end of this block, in time
	stopped  bool  // the printer has met its stop code, here or earlier
}

// A uniservo is one tape unit.
type uniservo struct {
	blocks   []*block
	position int // how many blocks lie behind the head
	locked   bool
	free     int64
}

// behind is the block that ends at the head, or an empty one.
func (u *uniservo) behind() *block {
	if u.position == 0 {
		return &block{}
	}
	return u.blocks[u.position-1]
}

// tapeControl connects one Uniservo at a time to IOB.
type tapeControl struct {
	units     [units]uniservo
	unit      int
	function  uint   // the u field of the read or write in progress, or 0
	block     *block // that is passing
	words     int    // of it that have passed
	parityDue bool   // a block has been read, and IOA has yet to be
}

// tapeFunction obeys an EF word for tape.
func (m *machine) tapeFunction(f word) event {
	t := &m.tapes
	function := uField(f)
	unit := int(f>>12&0b1111) - 1 // programs count them from 1
	count := int(f & countMask)
	action := function & tapeWrite // read, move, write or none
	ending := function & tapeStop  // rewind, interlock, stop or none
	t.function = 0
	if action == 0 && ending == tapeStop {
		return proceed
	}
	if unit < 0 || unit >= units || t.units[unit].locked {
		return tapeFault
	}
	u := &t.units[unit]
	switch {
	case action == 0 && ending != 0:
		u.locked = ending == tapeInterlock
		return m.wind(u, 0)
	case action == 0 || ending == tapeRewind || ending == tapeInterlock:
		return ioFault
	case action == tapeMove && function&tapeBackward != 0:
		return m.wind(u, u.position-count)
	case action == tapeMove:
		return m.wind(u, u.position+count)
	}
	t.unit = unit
	t.function = function
	return proceed
}

// wind moves a tape until so many blocks lie behind the head.
func (m *machine) wind(u *uniservo, position int) event {
	if position < 0 || position > len(u.blocks) {
		return tapeFault
	}
	from := u.behind().distance
	u.position = position
	to := u.behind().distance
	m.await(&u.free, max(to-from, from-to))
	return proceed
}

// pass moves one word past the head, and reports whether it ends the block.
func (m *machine) pass() bool {
	t := &m.tapes
	m.await(&t.units[t.unit].free, t.block.format.time(t.words))
	t.words++
	if t.words < blockWords {
		return false
	}
	t.words = 0
	if t.function&tapeStop != 0 {
		t.function = 0
	}
	return true
}

func (m *machine) writeTape(w word) event {
	t := &m.tapes
	u := &t.units[t.unit]
	if t.function&tapeWrite != tapeWrite {
		return ioFault
	}
	if t.words == 0 {
		if u.position == reelBlocks {
			return tapeFault
		}
		last := u.behind()
		t.block = &block{format: format(t.function), distance: last.distance, stopped: last.stopped}
	}
	b := t.block
	b.words[t.words] = w
	b.distance += b.format.time(t.words)
	if m.pass() {
		u.blocks = append(u.blocks[:u.position], b)
		u.position++
		m.list(t.unit, b)
	}
	return proceed
}

func (m *machine) readTape(v uint) event {
	t := &m.tapes
	u := &t.units[t.unit]
	if t.function&tapeWrite != tapeRead {
		return ioFault
	}
	n := u.position // of the block
	i := t.words    // of the word in it
	step := 1
	if t.function&tapeBackward != 0 {
		n--
		i = blockWords - 1 - i
		step = -1
	}
	if n < 0 || n >= len(u.blocks) {
		return tapeFault
	}
	t.block = u.blocks[n]
	m.put(v, t.block.words[i])
	endsBlock := m.pass()
	t.parityDue = endsBlock
	if endsBlock {
		u.position += step
	}
	return proceed
}
