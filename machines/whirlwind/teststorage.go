package whirlwind

// Test storage is 32 registers of toggle switches, which programs can only
// read. A flip-flop register, which they can also write, may stand in for any
// of them. It has a row of switches of its own, the preset.
const (
	testStorageSize = 0o40
	firstPreset     = 2 // registers 0 and 1 were always the constants

	// usualFlipFlops has a digit for each flip-flop register: those of
	// November 1954, and 6, which later tapes use.
	usualFlipFlops uint32 = 1<<2 | 1<<3 | 1<<5 | 1<<6 | 1<<7 | 1<<0o24
)

// testStorage is a late setting of the switches. Only 0 and 1 were constant
// over the years; 025 to 037 fetch the utility system from the drum.
var testStorage = [testStorageSize]word{
	0o000000, 0o000001, 0o000000, 0o000000, 0o100065, 0o000000, 0o014174, 0o000000,
	0o130007, 0o130003, 0o150006, 0o040024, 0o050002, 0o130024, 0o000337, 0o014000,
	0o134003, 0o070001, 0o074002, 0o040024, 0o000000, 0o074007, 0o144036, 0o104023,
	0o074036, 0o050003, 0o100032, 0o000707, 0o020032, 0o110026, 0o000703, 0o010036,
}

func (s *store) resetTestStorage() {
	s.toggles = testStorage
	s.presets[6] = testStorage[6] // so that it reads the same as the toggles that it hides
	s.flipFlops = usualFlipFlops
	copy(s.core[:], testStorage[:])
}

func (s *store) isFlipFlop(x word) bool { return s.flipFlops>>(x%testStorageSize)&1 != 0 }

// presetFlipFlops copies each flip-flop register's switches into it.
func (s *store) presetFlipFlops() {
	for x := range word(testStorageSize) {
		if s.isFlipFlop(x) {
			s.core[x] = s.presets[x]
		}
	}
}

// assignFlipFlops makes flip-flops of the registers that have a digit in
// chosen, and toggles of the rest. One that changes takes its switches' word.
func (s *store) assignFlipFlops(chosen uint32) {
	changed := s.flipFlops ^ chosen
	s.flipFlops = chosen
	for x := range word(testStorageSize) {
		switch {
		case changed>>x&1 == 0:
		case s.isFlipFlop(x):
			s.core[x] = s.presets[x]
		default:
			s.core[x] = s.toggles[x]
		}
	}
}

// setToggle sets a toggle register. Before the first order the word goes also
// to a flip-flop that hides it, so that the setting is not lost unnoticed.
func (m *machine) setToggle(x, w word) {
	m.toggles[x] = w
	if !m.isFlipFlop(x) || m.orders == 0 {
		m.core[x] = w
	}
}

// setPreset sets the switches of a flip-flop register. Once the program has
// started, they reach the register only by si 010.
func (m *machine) setPreset(x, w word) {
	m.presets[x] = w
	if m.isFlipFlop(x) && m.orders == 0 {
		m.core[x] = w
	}
}
