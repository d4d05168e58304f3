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

// entered is A once the word at p has been loaded. All 72 bits stay if p is A.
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
func (m *machine) compute(orders int64) (why event, remaining int64) {
	s, pak := &m.store, m.pak
	for orders > 0 {
		var result word
		d := &m.decoded[pak%coreSize]
		u, v := uint(d.u), uint(d.v)
		if pak < coreSize && d.word == s[pak] {
			m.last, pak = pak, (pak+1)%coreSize
			m.busy += int64(d.time)
		} else if d, u, v, pak = m.prepare(pak); d == nil {
			return m.leave(sccFault, pak), orders
		}
		orders--
		u, v = u%addresses, v%addresses // spares the bounds checks
		target := vField(d.word)

		switch d.op {
		case opTP:
			m.put(v, s[u])
		case opTM:
			m.put(v, magnitude(s[u]))
		case opTN:
			m.put(v, s[u]^wordMask)
		case opTU:
			if isRegister(v) {
				return m.leave(sccFault, pak), orders
			}
			s[v] ^= (s[v] ^ s[u]) & (fieldMask << fieldBits)
		case opTV:
			if isRegister(v) {
				return m.leave(sccFault, pak), orders
			}
			s[v] = withV(s[v], vField(s[u]))
		case opRA:
			s[regA] = s[u]
			m.setAndPut(u, widen(integer(s[regA])+integer(s[v])))
		case opRS:
			s[regA] = s[u]
			m.setAndPut(u, widen(integer(s[regA])-integer(s[v])))
		case opAT:
			m.setAndPut(v, m.a().plus(extend(s[u])))
		case opST:
			m.setAndPut(v, m.a().minus(extend(s[u])))

		case opRJ:
			if isRegister(u) {
				return m.leave(sccFault, pak), orders
			}
			s[u] = withV(s[u], successor(m.last))
			if u != place(m.last) { // or else it has just changed its own target
				goto jump
			}
			pak = target
		case opIJ:
			a := widen(integer(s[u]) - 1)
			if u == regA {
				a = m.a().minus(split(1))
			}
			if m.setA(a); !a.negative() {
				s[u], pak = a.right, target
				m.busy += 10
			}
		case opTJ:
			if m.a().minus(extend(s[u])).negative() {
				goto found
			}
		case opEJ:
			if m.a().minus(extend(s[u])) == (double{}) {
				goto found
			}
		case opMJ:
			if m.jumpOn[jField(d.word)%4] {
				goto jump
			}
		case opSJ:
			if m.a().negative() {
				target = uField(d.word)
			}
			goto jump
		case opZJ:
			if m.a() != (double{}) {
				target = uField(d.word)
			}
			goto jump
		case opQJ:
			if pak = target; s[regQ] >= signBit {
				pak = uField(d.word)
			}
			s[regQ] = rotateWord(s[regQ], 1)
		case opIP:
			s[f1], pak = withV(s[f1], successor(m.last)), f2
		case opRP:
			pak = m.beginRepeat(d.word)
		case opMS:
			if pak = target; m.stopOn[jField(d.word)%4] {
				return m.leave(manualStop, pak), orders
			}
		case opPS:
			return m.leave(programStop, m.last), orders

		case opFA:
			result = m.rounding.add(s[u], s[v])
			goto floating
		case opFS:
			result = m.rounding.add(s[u], s[v]^wordMask)
			goto floating
		case opFM:
			result = m.rounding.multiply(s[u], s[v])
			goto floating
		case opFD:
			if isFloatingZero(s[v]) {
				return m.leave(divideFault, pak), orders
			}
			result = m.rounding.divide(s[u], s[v])
			goto floating
		case opFP:
			result = m.rounding.multiplyAdd(s[regQ], s[u], s[v])
			goto floating
		case opFI:
			result = m.rounding.multiplyAdd(s[u], s[v], s[regQ])
			s[f4] = s[regQ]
			goto floating

		case opUnreachable:
			return m.leave(sccFault, pak), orders
		case opPR, opPU, opEF, opER, opEW:
			if why := m.transfer(d.word, v); why == outOfTape {
				m.pak = pak
				m.takeBack(d.word)
				return why, orders
			} else if why != proceed {
				return m.leave(why, pak), orders
			}
		default:
			if why := m.calculate(d.word, u, v); why != proceed {
				return m.leave(why, pak), orders
			}
		}
		continue

	floating:
		if result == tooLarge {
			return m.leave(characteristicFault, pak), orders
		}
		s[regQ] = result
		m.setA(double{})
		continue

	found:
		if pak == repeating {
			s[regQ] = word(m.repeat.jn)
		}
	jump:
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

// calculate obeys the less common orders that neither jump nor use a device.
func (m *machine) calculate(w word, u, v uint) event {
	s := &m.store
	u, v = u%addresses, v%addresses
	switch opField(w) {
	case opSP:
		m.setA(split(s[u]).rotate(m.shift(vField(w))))
	case opSA:
		m.setA(m.a().plus(split(s[u])).rotate(m.shift(vField(w))))
	case opSN:
		m.setA(double{}.minus(split(s[u])).rotate(m.shift(vField(w))))
	case opSS:
		m.setA(m.a().minus(split(s[u])).rotate(m.shift(vField(w))))
	case opLA:
		m.setAndPut(u, m.entered(u).rotate(m.shift(vField(w))))
	case opLQ:
		s[regQ] = rotateWord(s[u], m.shift(vField(w)))
		m.put(u, s[regQ])
	case opLT:
		m.setA(m.a().rotate(m.shift(uField(w))))
		half := m.al
		if jField(w)%2 == 1 {
			half = s[regA]
		}
		m.put(v, half)

	case opCC:
		s[regA] = s[u]
		s[regA] ^= s[v]
		s[u] = s[regA]
	case opQT:
		m.setAndPut(v, split(s[regQ]&s[u]))
	case opQA:
		m.setAndPut(v, m.a().plus(split(s[regQ]&s[u])))
	case opQS:
		m.setA(split(s[regQ] & s[u]))
		rest := s[regQ] ^ wordMask
		if v != regQ {
			rest &= s[v]
		}
		m.setAndPut(v, m.a().plus(split(rest)))

	case opMP:
		s[regQ], s[regA] = s[u], 0
		m.setA(product(s[regQ], s[v]))
		m.busy += multiplierTime(s[regQ])
	case opMA:
		if (m.al^m.al<<1)&signBit != 0 {
			return overflowFault
		}
		s[regQ] = s[u]
		multiplicand := s[v]
		if v == regA {
			multiplicand = m.al
		}
		m.setA(m.a().plus(product(s[regQ], multiplicand)))
		m.busy += multiplierTime(s[regQ])
	case opDV:
		if m.a().negative() {
			m.busy += 8
		}
		quotient, remainder, ok := m.a().divide(s[u])
		if !ok {
			return divideFault
		}
		s[regQ] = quotient
		m.setA(split(remainder))
		m.put(v, quotient)
	case opSF:
		if isRegister(v) {
			return sccFault
		}
		a, steps := m.entered(u).scale()
		m.setA(a)
		s[v] = withV(s[v], (3*wordBits-steps)%(2*wordBits))
		m.busy += shiftTime * int64(steps)

	case opUP:
		x := s[u]
		c := magnitude(x) & characteristicMask
		m.put(u, x^c)
		m.put(v, c)
	case opNP:
		x := m.rounding.pack(integer(s[u]), int(s[v]&characteristicMask>>mantissaBits))
		if x == tooLarge {
			return characteristicFault
		}
		m.setA(double{})
		m.put(u, x)
	case opFR:
		if m.rounding = rounded; jField(w)%2 == 1 {
			m.rounding = truncated
		}
	default:
		return mctFault
	}
	return proceed
}

const shiftTime = 2 // microseconds a place

// shift gives the shift count in a field, and charges for it.
func (m *machine) shift(field uint) uint {
	k := shiftCount(field)
	m.busy += shiftTime * int64(k)
	return k
}
