package univac

// repeating is in PAK during a Repeat. It is no address, so any jump ends the Repeat.
const repeating = addresses

// The bits of jn, the u field of RP.
const (
	countMask = 0o07777
	stepV     = 0o10000
	stepU     = 0o20000
	endless   = 0o40000
)

// A repeat is the state of the control registers during a Repeat.
type repeat struct {
	order   word // as it will next be obeyed
	address uint // that it came from
	jn      uint // n counts down
}

func (r *repeat) done() bool { return r.jn&(endless|countMask) == 0 }

// count adds to n, leaving j alone.
func (r *repeat) count(by int) { r.jn = r.jn&^countMask | (r.jn+uint(by))&countMask }

// next gives the order for one execution, and steps its addresses.
func (r *repeat) next() word {
	w := r.order
	u, v := uField(w), vField(w)
	if r.jn&stepU != 0 {
		u = successor(u)
	}
	if r.jn&stepV != 0 {
		v = successor(v)
	}
	r.order = order(opField(w), u, v)
	r.count(-1)
	return w
}

// beginRepeat obeys RP, and gives the new PAK.
func (m *machine) beginRepeat(w word) uint {
	m.store[f1] = withV(m.store[f1], vField(w))
	m.repeat = repeat{address: successor(m.last), jn: uField(w)}
	if m.repeat.done() {
		return f1
	}
	m.repeat.order = m.readOrder(m.repeat.address)
	m.busy += fetchTime
	return repeating
}

// fetch gives the next order and the new PAK. It fails if PAK is unassigned or means A.
func (m *machine) fetch(pak uint) (w word, next uint, ok bool) {
	if pak == repeating {
		if !m.repeat.done() {
			m.last = m.repeat.address
			m.busy -= fetchTime
			return m.repeat.next(), repeating, true
		}
		pak = f1
	}
	m.last = pak
	if p := place(pak); p == nowhere || p == regA {
		return 0, pak, false
	}
	return m.readOrder(pak), successor(pak), true
}

func (m *machine) readOrder(address uint) word {
	if address >= drumStart {
		m.busy += drumWait(address, m.now())
	}
	return m.store[place(address)]
}

// takeBack undoes the fetch of w, which could not be obeyed.
func (m *machine) takeBack(w word) {
	m.orders--
	m.busy -= operations[opField(w)].time
	if m.pak != repeating {
		m.pak = m.last
		return
	}
	m.busy += fetchTime
	m.repeat.order = w
	m.repeat.count(+1)
}
