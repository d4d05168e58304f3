package univac

import "github.com/autocode/autocode/machines"

// An event is why the processor's inner loop ended.
type event int

const (
	proceed   event = iota // nothing stops the machine
	unfetched              // the next order is left for prepare to fetch
	uncommon               // the current order is left for calculate to obey
	programStop
	manualStop
	loopStop
	outOfTape
	overflowFault
	characteristicFault
	divideFault
	sccFault
	mctFault
	printFault
	tapeFault
	ioFault
)

var stops = [...]machines.Stop{
	proceed:             {Reason: machines.Running},
	programStop:         {Reason: machines.Halted, Detail: "program stop"},
	manualStop:          {Reason: machines.Halted, Detail: "manual stop"},
	loopStop:            {Reason: machines.Halted, Detail: "loop stop"},
	outOfTape:           {Reason: machines.OutOfTape, Detail: "out of tape"},
	overflowFault:       {Reason: machines.Overflow, Detail: "overflow fault"},
	characteristicFault: {Reason: machines.Overflow, Detail: "characteristic overflow fault"},
	divideFault:         {Reason: machines.Divide, Detail: "divide fault"},
	sccFault:            {Reason: machines.Alarm, Detail: "SCC fault"},
	mctFault:            {Reason: machines.Alarm, Detail: "MCT fault"},
	printFault:          {Reason: machines.Alarm, Detail: "print fault"},
	tapeFault:           {Reason: machines.Alarm, Detail: "tape fault"},
	ioFault:             {Reason: machines.Alarm, Detail: "I/O fault"},
}

// Run leaves all that it can to compute, which turns to prepare for the orders that
// it cannot fetch, and to calculate for those that it does not obey.
func (m *machine) Run(orders int64) machines.Stop {
	why := proceed
	for orders > 0 && (why == proceed || why == unfetched) {
		count := orders
		if why == unfetched || m.pak >= coreSize {
			why = m.prepare()
			if why != proceed {
				break
			}
			count = 1
		}
		var remaining, time int64
		why, remaining, time = m.compute(count)
		m.busy += time
		m.decoded.word[pcr] = noWord // lest a jump to the address 010000 find it
		m.orders += count - remaining
		orders -= count - remaining
		if why == uncommon {
			why = m.calculate()
		}
	}
	stop := stops[why]
	stop.Address = int(m.last)
	return stop
}

// a is the whole accumulator. Its right half is in the store, where orders can address it.
func (m *machine) a() double     { return double{m.al, m.store[regA]} }
func (m *machine) setA(a double) { m.al, m.store[regA] = a.left, a.right }

// put stores a word. In A it is extended, and -0 becomes +0.
func (m *machine) put(p uint, w word) {
	switch {
	case p != regA:
		m.store[p] = w
	case w == wordMask:
		m.setA(double{})
	default:
		m.setA(extend(w))
	}
}

// setAndPut sets A and stores its right half, which leaves A whole if p is A.
func (m *machine) setAndPut(p uint, a double) {
	m.setA(a)
	m.store[p] = a.right
}

// entered returns what A holds once the word at p has been loaded. All 72 bits stay if p is A.
func (m *machine) entered(p uint) double {
	if p == regA {
		return m.a()
	}
	return widen(integer(m.store[p]))
}

// compute obeys up to so many orders, and ends early at any that stops
// the machine or is left for others. A decoded order is used only while it matches the store,
// so a program may alter itself freely. Q and AR lie in the store, so the odd effects of using
// them as operands follow from taking an order's steps in their true sequence.
//
// In the comments u and v are the order's addresses, and (u) and (v) the words there.
// The split orders take (u) as 36 bits without a sign. Every shift is a rotation to the left, by k places.
//
// All that compute calls is small enough to be inlined, which keeps its variables in
// the host's registers. The endings that several orders share are labels for the same reason.
// Each case goes back to fetch by itself, which spares the host a jump and the reloading of constants.
func (m *machine) compute(orders int64) (why event, remaining, time int64) {
	s := &m.store
	d := &m.decoded
	pak := m.pak
fetch:
	if orders == 0 || pak > pcr {
		return m.leave(proceed, pak), orders, time
	}
	if w := s[pak]; w == d.word[pak] {
		op := d.op[pak]
		u, v := uint(d.u[pak]), uint(d.v[pak])
		time += d.time[pak]
		m.last = uint(d.address[pak])
		pak = uint(d.next[pak])
		orders--
		var target uint
		var x, y, z, addend float64

		switch op {
		case opTP: // (v) = (u)
			if v != regA {
				s[v] = s[u]
				m.copyValue(u, v)
				goto fetch
			}
			m.put(regA, s[u])
			goto fetch
		case opTM: // (v) = |(u)|
			m.put(v, magnitude(s[u]))
			goto fetch
		case opTN: // (v) = -(u)
			m.put(v, s[u]^wordMask)
			goto fetch
		case opTU: // the u field of (v) = that of (u)
			if isRegister(v) {
				return m.leave(sccFault, pak), orders, time
			}
			s[v] ^= (s[v] ^ s[u]) & (fieldMask << fieldBits)
			goto fetch
		case opTV: // the v field of (v) = that of (u)
			if isRegister(v) {
				return m.leave(sccFault, pak), orders, time
			}
			s[v] = withV(s[v], vField(s[u]))
			goto fetch
		case opRA: // (u) = A = (u) + (v)
			s[regA] = s[u]
			m.setAndPut(u, widen(integer(s[regA])+integer(s[v])))
			goto fetch
		case opRS: // (u) = A = (u) - (v)
			s[regA] = s[u]
			m.setAndPut(u, widen(integer(s[regA])-integer(s[v])))
			goto fetch
		case opAT: // (v) = A = A + (u)
			m.setAndPut(v, m.a().plus(extend(s[u])))
			goto fetch
		case opST: // (v) = A = A - (u)
			m.setAndPut(v, m.a().minus(extend(s[u])))
			goto fetch

		case opSP: // A = (u), split; shift A
			m.setA(split(s[u]).rotate(m.shift(vField(w))))
			goto fetch
		case opSA: // A = A + (u), split; shift A
			m.setA(m.a().plus(split(s[u])).rotate(m.shift(vField(w))))
			goto fetch
		case opLA: // A = (u); shift A; (u) = AR
			m.setAndPut(u, m.entered(u).rotate(m.shift(vField(w))))
			goto fetch
		case opLT: // shift A; (v) = AL if j is 0, or AR if j is 1
			m.setA(m.a().rotate(m.shift(uField(w))))
			half := m.al
			if jField(w)%2 == 1 {
				half = s[regA]
			}
			m.put(v, half)
			goto fetch

		case opRJ: // call: the v field of (u) = the return address; jump to v
			if isRegister(u) {
				return m.leave(sccFault, pak), orders, time
			}
			s[u] = withV(s[u], successor(m.last))
			if vField(w) != m.last || u != place(m.last) { // a jump to itself is no stop if it has just changed its own target
				target = vField(w)
				goto jump
			}
			pak = vField(w)
			goto fetch
		case opIJ: // count down: A = (u) - 1; unless that is negative, (u) = A and jump to v
			a := widen(integer(s[u]) - 1)
			if u == regA {
				a = m.a().minus(split(1))
			}
			m.setA(a)
			if !a.negative() {
				s[u] = a.right
				pak = vField(w)
				m.busy += indexJumpTime
				goto fetch
			}
			goto fetch
		case opTJ: // jump to v if A < (u)
			if m.a().minus(extend(s[u])).negative() {
				goto found
			}
			goto fetch
		case opEJ: // jump to v if A = (u)
			if m.a().minus(extend(s[u])) == (double{}) {
				goto found
			}
			goto fetch
		case opMJ: // jump to v if j is 0, or if jump switch j is on
			if m.jumpOn[jField(w)%switches] {
				target = vField(w)
				goto jump
			}
			goto fetch
		case opSJ: // jump to u if A is negative, and otherwise to v
			target = vField(w)
			if m.a().negative() {
				target = uField(w)
			}
			goto jump
		case opZJ: // jump to u if A is not +0, and otherwise to v
			target = vField(w)
			if m.a() != (double{}) {
				target = uField(w)
			}
			goto jump
		case opQJ: // jump to u if Q is negative, and otherwise to v; then rotate Q one place
			pak = vField(w)
			if s[regQ] >= signBit {
				pak = uField(w)
			}
			s[regQ] = rotateWord(s[regQ], 1)
			goto fetch
		case opIP: // call an interpreter: the v field of F1 = the return address; jump to F2
			s[f1] = withV(s[f1], successor(m.last))
			pak = f2
			goto fetch
		case opMS: // jump to v; stop there if j is 0, or if stop switch j is on
			pak = vField(w)
			if m.stopOn[jField(w)%switches] {
				return m.leave(manualStop, pak), orders, time
			}
			goto fetch
		case opPS: // stop for good
			return m.leave(programStop, m.last), orders, time

		case opFA: // Q = (u) + (v), floating, as are the next five
			if m.stale(u) || m.stale(v) {
				m.convert(u)
				m.convert(v)
			}
			x, y = m.values[u], m.values[v]
			goto add
		case opFS: // Q = (u) - (v)
			if m.stale(u) || m.stale(v) {
				m.convert(u)
				m.convert(v)
			}
			x, y = m.values[u], -m.values[v]
			goto add
		case opFM: // Q = (u) × (v)
			if m.stale(u) || m.stale(v) {
				m.convert(u)
				m.convert(v)
			}
			x, y = m.values[u], m.values[v]
			z = x * y
			if isDoubtfulProduct(x, y, z) {
				goto leaveOrder
			}
			goto floating
		case opFD: // Q = (u) / (v)
			if m.stale(u) || m.stale(v) {
				m.convert(u)
				m.convert(v)
			}
			z = m.values[u] / m.values[v]
			if isHalf(z) {
				goto leaveOrder
			}
			goto floating
		case opFP: // Q = Q × (u) + (v)
			if m.stale(u) || m.stale(v) || m.stale(regQ) {
				m.convert(u)
				m.convert(v)
				m.convert(regQ)
			}
			x, y, addend = m.values[regQ], m.values[u], m.values[v]
			goto multiplyAdd
		case opFI: // Q = Q + (u) × (v); F4 = the old Q
			if m.stale(u) || m.stale(v) || m.stale(regQ) {
				m.convert(u)
				m.convert(v)
				m.convert(regQ)
			}
			if u == f4 || v == f4 { // an operand must not change while the order may yet be left
				goto leaveOrder
			}
			s[f4] = s[regQ]
			x, y, addend = m.values[u], m.values[v], m.values[regQ]
			goto multiplyAdd
		case opNP: // (u) = the floating number with (u) for mantissa, and the characteristic of (v)
			n := integer(s[u])
			c := int(s[v] & characteristicMask >> mantissaBits)
			f := withSign(m.rounding.round(word(max(n, -n)), c), n>>63) // pack, without the call
			if f == tooLarge {
				return m.leave(characteristicFault, pak), orders, time
			}
			m.setA(double{})
			m.put(u, f)
			m.convert(u) // a floating order is sure to want it
			goto fetch

		case 0: // illegal; a table of cases that starts at 0 spares the host a subtraction
			return m.leave(mctFault, pak), orders, time
		default:
			goto leaveOrder
		}

	multiplyAdd: // x × y, rounded, + addend
		z = float64(x * y) // the conversion forbids the host to fuse this with the sum
		if isDoubtfulProduct(x, y, z) {
			goto leaveOrder
		}
		x = roundHost(z)
		if characteristic(x) > maxCharacteristic && x != 0 {
			goto leaveOrder
		}
		y = addend
	add:
		z = x + y
		if isDoubtfulSum(x, y, z) {
			goto leaveOrder
		}
	floating: // Q = z, rounded; A is cleared
		if m.rounding != truncated {
			z = roundHost(z)
			if c := characteristic(z); c <= maxCharacteristic {
				m.setFloating(fromHost(z, c), z)
				goto fetch
			}
			if z == 0 {
				m.setFloating(0, 0)
				goto fetch
			}
		}
	leaveOrder:
		m.left = leftOrder{w, u, v}
		return m.leave(uncommon, pak), orders, time

	found: // a search under Repeat leaves in Q how far it had still to go
		if pak == repeating {
			s[regQ] = word(m.repeat.jn)
		}
		target = vField(w)
	jump: // to target; a jump to itself would never end, and so is a stop
		if target != m.last || pak == repeating {
			pak = target
			goto fetch
		}
		return m.leave(loopStop, target), orders, time
	}

	// The order is new, or has been altered.
	w := s[pak]
	u, v := places[uField(w)], places[vField(w)]
	if (u|v)&awkward != 0 || pak == pcr {
		return m.leave(unfetched, pak), orders, time
	}
	d.set(pak, w, u, v)
	goto fetch
}

// leave records where compute has got to.
func (m *machine) leave(why event, pak uint) event {
	m.pak = pak
	return why
}

// What some orders take beyond their least time, in microseconds.
const (
	shiftTime            = 2  // for each place
	indexJumpTime        = 10 // if IJ jumps
	negativeDividendTime = 8
)

// shift gives the shift count in a field, and charges for it.
func (m *machine) shift(field uint) uint {
	k := shiftCount(field)
	m.busy += shiftTime * int64(k)
	return k
}
