package univac

// A leftOrder is one that compute has counted and timed, but left undone.
type leftOrder struct {
	word word
	u, v uint // places in the store
}

// calculate obeys the order that compute has left,
// because it is rare, or long, or needs a device. The comments use the same letters.
func (m *machine) calculate() event {
	s := &m.store
	w := m.left.word
	u, v := m.left.u, m.left.v
	switch opField(w) {
	case opRP: // obey the next order n times, stepping its addresses as j says; then go to v
		m.pak = m.beginRepeat(w)

	case opSN: // A = -(u), split; shift A
		m.setA(double{}.minus(split(s[u])).rotate(m.shift(vField(w))))
	case opSS: // A = A - (u), split; shift A
		m.setA(m.a().minus(split(s[u])).rotate(m.shift(vField(w))))
	case opLQ: // Q = (u); shift Q; (u) = Q
		s[regQ] = rotateWord(s[u], m.shift(vField(w)))
		m.put(u, s[regQ])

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

	case opFA, opFS, opFM, opFD, opFP, opFI: // those that the host cannot be trusted with
		return m.floatInIntegers(opField(w), s[u], s[v])
	case opUP: // (u) = the mantissa of (u); (v) = its characteristic
		x := s[u]
		c := magnitude(x) & characteristicMask
		m.put(u, x^c)
		m.put(v, c)
	case opFR: // from now on, round floating results if j is 0, or cut them short if j is 1
		m.rounding = rounded
		if jField(w)%2 == 1 {
			m.rounding = truncated
		}

	case opPR, opPU, opEF, opER, opEW: // input and output: see transfer
		why := m.transfer(w, v)
		if why == outOfTape {
			m.takeBack(w)
		}
		return why
	default:
		return mctFault
	}
	return proceed
}

// floatInIntegers obeys a floating order whose operands are x and y.
func (m *machine) floatInIntegers(op uint, x, y word) event {
	q := m.store[regQ]
	var result word
	switch op {
	case opFA:
		result = m.rounding.add(x, y)
	case opFS:
		result = m.rounding.add(x, y^wordMask)
	case opFM:
		result = m.rounding.multiply(x, y)
	case opFD:
		if isFloatingZero(y) {
			return divideFault
		}
		result = m.rounding.divide(x, y)
	case opFP:
		result = m.rounding.multiplyAdd(q, x, y)
	case opFI:
		result = m.rounding.multiplyAdd(x, y, q)
		m.store[f4] = q
	}
	if result == tooLarge {
		return characteristicFault
	}
	m.store[regQ] = result
	m.setA(double{})
	return proceed
}
