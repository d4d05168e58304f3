package whirlwind

const (
	groupSize = 2048
	drumSize  = 12 * groupSize

	// The buffer drum's groups 2 to 7 were storage. That 0 and 1 can be used likewise is a guess.
	bufferSize = 8 * groupSize
	// onBufferDrum marks an address on the buffer drum, as it does on a tape.
	onBufferDrum = signDigit

	// Both times are commonly quoted, but unverified.
	drumAccessTime = 8500 * microsecond // the mean; the drum's angle is not simulated
	drumWordTime   = 32 * microsecond
)

// Digits that may be added to the drum's si addresses.
const (
	newPosition  = 0o0001 // from digits 5 to 15 of AC
	newGroup     = 0o0002 // from digits 1 to 4
	chooseBuffer = 0o0010 // the buffer drum
	crossGroups  = 0o1000 // run on into the next group, rather than round this one
	drumOptions  = newPosition | newGroup | chooseBuffer | crossGroups
)

// A drum is the auxiliary store or the buffer drum.
type drum struct {
	words           []word
	group, position int
	crossing        bool
}

// bufferDrum returns the buffer drum, which few programs use and so is made when it is first wanted.
func (m *machine) bufferDrum() *drum {
	if m.buffer.words == nil {
		m.buffer.words = make([]word, bufferSize)
	}
	return &m.buffer
}

// drumWord finds the word at group × 2048 + position, plus onBufferDrum for that drum.
func (m *machine) drumWord(address int) *word {
	if address >= onBufferDrum && address < onBufferDrum+bufferSize {
		return &m.bufferDrum().words[address-onBufferDrum]
	}
	return &m.drum.words[uint(address)%drumSize]
}

// selectedDrum returns the drum that the last si named.
func (m *machine) selectedDrum() *drum {
	if m.address&chooseBuffer != 0 {
		return m.bufferDrum()
	}
	return &m.drum
}

// seek obeys an si with address x.
func (d *drum) seek(x, ac word) {
	if x&newPosition != 0 {
		d.position = int(ac) % groupSize
	}
	if x&newGroup != 0 {
		d.group = int(ac&^signDigit) / groupSize
	}
	d.crossing = x&crossGroups != 0
}

// transfer reads or writes words, and reports whether the drum has them all.
func (d *drum) transfer(words []word, write bool) bool {
	for len(words) > 0 {
		if d.group >= len(d.words)/groupSize {
			return false
		}
		track := d.words[d.group*groupSize:][d.position:groupSize]
		var n int
		if write {
			n = copy(track, words)
		} else {
			n = copy(words, track)
		}
		words = words[n:]
		d.position = (d.position + n) % groupSize
		if d.position == 0 && d.crossing {
			d.group++
		}
	}
	return true
}
