package mark1

// upperHalf returns the line that makes a long line with the one at an address. After a tube's last comes its first.
func upperHalf(at line) line { return at&(addresses-pageSize) | (at+1)%pageSize }

func (m *machine) long(at line) uint64 {
	return uint64(m.store[at]) | uint64(m.store[upperHalf(at)])<<lineBits
}

func (m *machine) signedLong(at line) int64 { return signed(m.long(at)) }

// signed reads a long line as two's complement.
func signed(long uint64) int64 { return int64(long<<(64-longBits)) >> (64 - longBits) }

func (m *machine) setShort(at, value line) {
	if at < storeSize {
		m.store[at] = value
	}
}

func (m *machine) setLong(at line, value uint64) {
	if at < storeSize {
		m.store[at] = line(value) & lineMask
		m.store[upperHalf(at)] = line(value >> lineBits)
	}
}

// lineBefore returns what T@ loads. Before a tube's first line lies its marker.
func (m *machine) lineBefore(at line) line {
	switch {
	case at >= storeSize:
		return 0
	case at%pageSize == 0:
		return m.markers[at/pageSize]
	}
	return m.store[at-1]
}

// pageOf returns the nth page of a store.
func pageOf[T any](store []T, n int) *[pageSize]T { return (*[pageSize]T)(store[n*pageSize:]) }
