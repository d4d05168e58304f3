package whirlwind

const (
	coreSize = 2048

	fieldSize  = 1024
	fieldCount = 6
)

// A store is the memory that orders address.
//
// The later machine had six fields of core, any two of which answered as
// groups A (0 to 01777) and B (02000 to 03777). Changing fields is rare and
// fetching is not, so cf copies fields in and out of one flat array.
type store struct {
	core           [coreSize]word
	groupA, groupB word
	fields         *[fieldCount][fieldSize]word // made by the first change

	flipFlops        uint32 // a digit for each register of test storage that can be written
	toggles, presets [testStorageSize]word
}

func (s *store) reset() {
	*s = store{groupA: 0, groupB: 1}
	s.resetTestStorage()
}

// write stores w at x, unless x is a register of switches.
func (s *store) write(x, w word) {
	if x >= testStorageSize || s.isFlipFlop(x) {
		s.core[x&addressMask] = w
	}
}

// writeAddress stores only the address digits of w.
func (s *store) writeAddress(x, w word) {
	s.write(x, s.core[x&addressMask]&^addressMask|w&addressMask)
}

// writeBlock stores words from x onward, going round from 03777 to 0.
func (s *store) writeBlock(x word, words []word) {
	for len(words) > 0 {
		n := 1
		if x < testStorageSize {
			s.write(x, words[0])
		} else {
			n = copy(s.core[x:], words)
		}
		x = (x + word(n)) & addressMask
		words = words[n:]
	}
}

// readBlock fills words from x onward, likewise.
func (s *store) readBlock(x word, words []word) {
	n := copy(words, s.core[x:])
	copy(words[n:], s.core[:])
}

// selectFields makes fields a and b answer as groups A and B, if it can.
func (s *store) selectFields(a, b word) bool {
	if a == b || a >= fieldCount || b >= fieldCount {
		return false
	}
	if a == s.groupA && b == s.groupB {
		return true
	}
	if s.fields == nil {
		s.fields = new([fieldCount][fieldSize]word)
	}
	// Test storage hides the first words of whichever field is group A.
	low, high := s.core[testStorageSize:fieldSize], s.core[fieldSize:]
	copy(s.fields[s.groupA][testStorageSize:], low)
	copy(s.fields[s.groupB][:], high)
	s.groupA, s.groupB = a, b
	copy(low, s.fields[a][testStorageSize:])
	copy(high, s.fields[b][:])
	return true
}
