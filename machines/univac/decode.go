package univac

// pcr stands for the program control register. It is the index, just past core,
// of the order that prepare leaves for compute. No operand has that place in the store.
const pcr = coreSize

// decodings has each order of core as it was when last obeyed, and that in PCR.
// An array for each field lets the host reach any of them in one step.
type decodings struct {
	word [coreSize + stagger]word // or noWord
	op   [coreSize + stagger]uint8
	time [coreSize + stagger]int64

	u, v          [coreSize + stagger]uint16 // places in the store
	address, next [coreSize + stagger]uint16 // that the order came from, and the PAK that follows
}

// stagger lengthens arrays that are used side by side. Were their lengths powers of two,
// the entries for one address would all compete for one set of the host's cache.
const stagger = 184

// noWord matches nothing in the store.
const noWord word = 1 << wordBits

// clear leaves nothing decoded, and gives each word of core its address and successor.
func (d *decodings) clear() {
	for i := range uint16(pcr + 1) {
		d.word[i] = noWord
		d.address[i], d.next[i] = i, (i+1)%coreSize
	}
}

// set records an order and the places of its operands.
func (d *decodings) set(i uint, w word, u, v uint16) {
	d.word[i] = w
	d.op[i] = uint8(opField(w))
	d.time[i] = operations[opField(w)].time
	d.u[i], d.v[i] = u, v
}

// prepare fetches into PCR an order that compute cannot fetch for itself, because
// the drum, a Repeat or an unassigned address is involved. An order that is
// fetched is counted and timed, even if its operands cannot be reached.
func (m *machine) prepare() event {
	w, next, ok := m.fetch(m.pak)
	m.pak = next
	if !ok {
		return sccFault
	}
	u, v := uint(places[uField(w)]), uint(places[vField(w)])
	if (u|v)&awkward != 0 {
		u, v, ok = m.reach(w, next == repeating)
		if !ok {
			m.orders++
			m.busy += operations[opField(w)].time
			return sccFault
		}
	}
	d := &m.decoded
	d.set(pcr, w, uint16(u), uint16(v))
	d.address[pcr], d.next[pcr] = uint16(m.last), uint16(next)
	m.store[pcr] = w
	m.pak = pcr
	return proceed
}
