package univac

import "github.com/autocode/autocode/machines"

// An event is why the processor's inner loop ended.
type event int

const (
	proceed event = iota // nothing stops the machine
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

func (m *machine) Run(orders int64) machines.Stop {
	why := proceed
	if orders > 0 {
		var remaining int64
		why, remaining = m.compute(orders)
		m.orders += orders - remaining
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
		m.store[p%addresses] = w
	case w == wordMask:
		m.setA(double{})
	default:
		m.setA(extend(w))
	}
}

// setAndPut sets A and stores its right half, which leaves A whole if p is A.
func (m *machine) setAndPut(p uint, a double) {
	m.setA(a)
	m.store[p%addresses] = a.right
}

// entered returns what A holds once the word at p has been loaded. All 72 bits stay if p is A.
func (m *machine) entered(p uint) double {
	if p == regA {
		return m.a()
	}
	return widen(integer(m.store[p%addresses]))
}

// compute obeys up to so many orders, and ends early at any that stops the
// machine. A decoded order is used only while it matches the store, so a program
// may alter itself freely. Q and AR lie in the store, so the odd effects of using
// them as operands follow from taking an order's steps in their true sequence.
//
// In the comments u and v are the order's addresses, and (u) and (v) the words there.
// The endings that several orders share are labels, since a call would cost the
// loop the host's registers.
func (m *machine) compute(orders int64) (why event, remaining int64) {
	s := &m.store
	pak := m.pak
	for orders > 0 {
		var result word
		d := &m.decoded[pak%coreSize]
		u, v := uint(d.u), uint(d.v)
		if pak < coreSize && d.word == s[pak] {
			m.last = pak
			pak = (pak + 1) % coreSize
			m.busy += int64(d.time)
		} else {
			d, u, v, pak = m.prepare(pak)
			if d == nil {
				return m.leave(sccFault, pak), orders
			}
		}
		orders--
		u, v = u%addresses, v%addresses // spares the bounds checks
		target := vField(d.word)

		switch d.op {
		case opTP: // (v) = (u)
			m.put(v, s[u])
		case opTM: // (v) = |(u)|
			m.put(v, magnitude(s[u]))
		case opTN: // (v) = -(u)
			m.put(v, s[u]^wordMask)
		case opTU: // the u field of (v) = that of (u)
			if isRegister(v) {
				return m.leave(sccFault, pak), orders
			}
			s[v] ^= (s[v] ^ s[u]) & (fieldMask << fieldBits)
		case opTV: // the v field of (v) = that of (u)
			if isRegister(v) {
				return m.leave(sccFault, pak), orders
			}
			s[v] = withV(s[v], vField(s[u]))
		case opRA: // (u) = A = (u) + (v)
			s[regA] = s[u]
			m.setAndPut(u, widen(integer(s[regA])+integer(s[v])))
		case opRS: // (u) = A = (u) - (v)
			s[regA] = s[u]
			m.setAndPut(u, widen(integer(s[regA])-integer(s[v])))
		case opAT: // (v) = A = A + (u)
			m.setAndPut(v, m.a().plus(extend(s[u])))
		case opST: // (v) = A = A - (u)
			m.setAndPut(v, m.a().minus(extend(s[u])))

		case opRJ: // call: the v field of (u) = the return address; jump to v
			if isRegister(u) {
				return m.leave(sccFault, pak), orders
			}
			s[u] = withV(s[u], successor(m.last))
			if u != place(m.last) { // or else it has just changed its own target
				goto jump
			}
			pak = target
		case opIJ: // count down: A = (u) - 1; unless that is negative, (u) = A and jump to v
			a := widen(integer(s[u]) - 1)
			if u == regA {
				a = m.a().minus(split(1))
			}
			m.setA(a)
			if !a.negative() {
				s[u] = a.right
				pak = target
				m.busy += indexJumpTime
			}
		case opTJ: // jump to v if A < (u)
			if m.a().minus(extend(s[u])).negative() {
				goto found
			}
		case opEJ: // jump to v if A = (u)
			if m.a().minus(extend(s[u])) == (double{}) {
				goto found
			}
		case opMJ: // jump to v if j is 0, or if jump switch j is on
			if m.jumpOn[jField(d.word)%switches] {
				goto jump
			}
		case opSJ: // jump to u if A is negative, and otherwise to v
			if m.a().negative() {
				target = uField(d.word)
			}
			goto jump
		case opZJ: // jump to u if A is not +0, and otherwise to v
			if m.a() != (double{}) {
				target = uField(d.word)
			}
			goto jump
		case opQJ: // jump to u if Q is negative, and otherwise to v; then rotate Q one place
			pak = target
			if s[regQ] >= signBit {
				pak = uField(d.word)
			}
			s[regQ] = rotateWord(s[regQ], 1)
		case opIP: // call an interpreter: the v field of F1 = the return address; jump to F2
			s[f1] = withV(s[f1], successor(m.last))
			pak = f2
		case opRP: // obey the next order n times, stepping its addresses as j says; then go to v
			pak = m.beginRepeat(d.word)
		case opMS: // jump to v; stop there if j is 0, or if stop switch j is on
			pak = target
			if m.stopOn[jField(d.word)%switches] {
				return m.leave(manualStop, pak), orders
			}
		case opPS: // stop for good
			return m.leave(programStop, m.last), orders

		case opFA: // Q = (u) + (v), floating, as are the next five
			result = m.rounding.add(s[u], s[v])
			goto floating
		case opFS: // Q = (u) - (v)
			result = m.rounding.add(s[u], s[v]^wordMask)
			goto floating
		case opFM: // Q = (u) × (v)
			result = m.rounding.multiply(s[u], s[v])
			goto floating
		case opFD: // Q = (u) / (v)
			if isFloatingZero(s[v]) {
				return m.leave(divideFault, pak), orders
			}
			result = m.rounding.divide(s[u], s[v])
			goto floating
		case opFP: // Q = Q × (u) + (v)
			result = m.rounding.multiplyAdd(s[regQ], s[u], s[v])
			goto floating
		case opFI: // Q = Q + (u) × (v); F4 = the old Q
			result = m.rounding.multiplyAdd(s[u], s[v], s[regQ])
			s[f4] = s[regQ]
			goto floating

		case opUnreachable: // any order with an operand at an unassigned address
			return m.leave(sccFault, pak), orders
		case opPR, opPU, opEF, opER, opEW: // input and output: see transfer
			why := m.transfer(d.word, v)
			if why == outOfTape {
				m.pak = pak
				m.takeBack(d.word)
				return why, orders
			}
			if why != proceed {
				return m.leave(why, pak), orders
			}
		default:
			if why := m.calculate(d.word, u, v); why != proceed {
				return m.leave(why, pak), orders
			}
		}
		continue

	floating: // Q = result, if that is not too large; A is cleared
		if result == tooLarge {
			return m.leave(characteristicFault, pak), orders
		}
		s[regQ] = result
		m.setA(double{})
		continue

	found: // a search under Repeat leaves in Q how far it had still to go
		if pak == repeating {
			s[regQ] = word(m.repeat.jn)
		}
	jump: // to target; a jump to itself would never end, and so is a stop
		if target == m.last && pak != repeating {
			return m.leave(loopStop, target), orders
		}
		pak = target
	}
	return m.leave(proceed, pak), orders
}

// leave records where compute has got to.
func (m *machine) leave(why event, pak uint) event {
	m.pak = pak
	return why
}

// calculate obeys the less common orders that neither jump nor use a device. The split
// orders take (u) as 36 bits without a sign. Every shift is a rotation to the left, by k places.
func (m *machine) calculate(w word, u, v uint) event {
	s := &m.store
	u, v = u%addresses, v%addresses
	switch opField(w) {
	case opSP: // A = (u), split; shift A
		m.setA(split(s[u]).rotate(m.shift(vField(w))))
	case opSA: // A = A + (u), split; shift A
		m.setA(m.a().plus(split(s[u])).rotate(m.shift(vField(w))))
	case opSN: // A = -(u), split; shift A
		m.setA(double{}.minus(split(s[u])).rotate(m.shift(vField(w))))
	case opSS: // A = A - (u), split; shift A
		m.setA(m.a().minus(split(s[u])).rotate(m.shift(vField(w))))
	case opLA: // A = (u); shift A; (u) = AR
		m.setAndPut(u, m.entered(u).rotate(m.shift(vField(w))))
	case opLQ: // Q = (u); shift Q; (u) = Q
		s[regQ] = rotateWord(s[u], m.shift(vField(w)))
		m.put(u, s[regQ])
	case opLT: // shift A; (v) = AL if j is 0, or AR if j is 1
		m.setA(m.a().rotate(m.shift(uField(w))))
		half := m.al
		if jField(w)%2 == 1 {
			half = s[regA]
		}
		m.put(v, half)

	case opCC: // (u) = AR = (u) exclusive-or (v)
		s[regA] = s[u]
		s[regA] ^= s[v]
		s[u] = s[regA]
	case opQT: // (v) = A = the bits of (u) where Q has ones
		m.setAndPut(v, split(s[regQ]&s[u]))
	case opQA: // (v) = A = A + the bits of (u) where Q has ones
		m.setAndPut(v, m.a().plus(split(s[regQ]&s[u])))
	case opQS: // (v) = A = the bits of (u) where Q has ones, and of (v) elsewhere
		m.setA(split(s[regQ] & s[u]))
		rest := s[regQ] ^ wordMask
		if v != regQ {
			rest &= s[v]
		}
		m.setAndPut(v, m.a().plus(split(rest)))

	case opMP: // Q = (u); A = Q × (v)
		s[regQ] = s[u]
		s[regA] = 0 // so that MP u A gives 0
		m.setA(product(s[regQ], s[v]))
		m.busy += multiplierTime(s[regQ])
	case opMA: // Q = (u); A = A + Q × (v); a fault if A is so large that the sum might overflow
		if isScaled(m.al) {
			return overflowFault
		}
		s[regQ] = s[u]
		multiplicand := s[v]
		if v == regA {
			multiplicand = m.al
		}
		m.setA(m.a().plus(product(s[regQ], multiplicand)))
		m.busy += multiplierTime(s[regQ])
	case opDV: // (v) = Q = A / (u); A = the remainder
		if m.a().negative() {
			m.busy += negativeDividendTime
		}
		quotient, remainder, ok := m.a().divide(s[u])
		if !ok {
			return divideFault
		}
		s[regQ] = quotient
		m.setA(split(remainder))
		m.put(v, quotient)
	case opSF: // A = (u), shifted until AR is scaled; the v field of (v) = the shift that would undo that
		if isRegister(v) {
			return sccFault
		}
		a, steps := m.entered(u).scale()
		m.setA(a)
		s[v] = withV(s[v], (doubleBits+wordBits-steps)%doubleBits)
		m.busy += shiftTime * int64(steps)

	case opUP: // (u) = the mantissa of (u); (v) = its characteristic
		x := s[u]
		c := magnitude(x) & characteristicMask
		m.put(u, x^c)
		m.put(v, c)
	case opNP: // (u) = the floating number with (u) for mantissa, and the characteristic of (v)
		x := m.rounding.pack(integer(s[u]), int(s[v]&characteristicMask>>mantissaBits))
		if x == tooLarge {
			return characteristicFault
		}
		m.setA(double{})
		m.put(u, x)
	case opFR: // from now on, round floating results if j is 0, or cut them short if j is 1
		m.rounding = rounded
		if jField(w)%2 == 1 {
			m.rounding = truncated
		}
	default:
		return mctFault
	}
	return proceed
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
