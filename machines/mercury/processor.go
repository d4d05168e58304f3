package mercury

import "github.com/autocode/autocode/machines"

// An event is why the processor's inner loop ended.
type event int

const (
	counted    event = iota // the orders asked for are done
	altered                 // the last order is new or changed, and must be decoded and begun again
	peripheral              // the last order is left for transfer to finish
	stopOrder
	loopStop
	overflow
	noSuchOrder
	notFitted
	outOfTape
)

var stops = [...]machines.Stop{
	counted:     {Reason: machines.Running},
	stopOrder:   {Reason: machines.Halted, Detail: "stop order"},
	loopStop:    {Reason: machines.Halted, Detail: "loop stop"},
	overflow:    {Reason: machines.Overflow, Detail: "exponent overflow"},
	noSuchOrder: {Reason: machines.Alarm, Detail: "unassigned order"},
	notFitted:   {Reason: machines.Alarm, Detail: "device not fitted"},
	outOfTape:   {Reason: machines.OutOfTape, Detail: "out of tape"},
}

func (m *machine) Run(orders int64) machines.Stop {
	why := counted
	for orders > 0 && why == counted {
		var remaining, time int64
		why, remaining, time = m.compute(orders)
		m.clock.Orders += orders - remaining
		m.work(time)
		orders = remaining
		switch why {
		case peripheral:
			why = m.transfer()
		case altered:
			m.takeBack()
			m.core.decode(uint(m.c))
			orders++
			why = counted
		}
	}
	stop := stops[why]
	stop.Address = int(m.last)
	return stop
}

// compute obeys up to so many orders, at least one, and ends early at any that
// stops the machine or needs a device. The store discards a decoded order when
// it is written, so a program may alter itself freely. All that it calls is small
// enough to be inlined, which keeps its variables in registers; the endings that
// several orders share are labels for the same reason. So is the start of the loop,
// to which Go then jumps straight from each case.
//
// The cases are the function numbers as programmers wrote them. In their comments
//
//	B  is the B register that the order's third digit names
//	n  is the order's address, and N is n + B
//	H  is the short at the address, and L the long; B is added unless the order works on B
//	y  is the exponent of A
//
// Whatever is put in B goes to Bt too, and whatever is put in S goes to St.
func (m *machine) compute(orders int64) (why event, remaining, time int64) {
	s := &m.core
	a := m.a
	here := before(m.c)
fetch:
	if orders > 0 {
		orders--
		here = (here + 1) % controlSize
		m.last = cell(here)
		time += s.time[here]
		b, n := cell(s.b[here]%8), s.n[here]
		var result number

		switch s.function[here] {
		case undecoded:
			return m.leave(altered, here, a), orders, time

		case 0: // B = H
			m.setB(b, m.short(n, 0))
		case 1: // H = B
			s.setCell(shortAt(n, 0), m.b[b])
		case 2: // B = B + H
			m.setB(b, m.b[b]+m.short(n, 0))
		case 3: // B = B - H
			m.setB(b, m.b[b]-m.short(n, 0))
		case 4: // B = B/2 - H, where halving shifts in a zero
			m.setB(b, m.b[b]>>1-m.short(n, 0))
		case 5: // B = B and H
			m.setB(b, m.b[b]&m.short(n, 0))
		case 6: // B = B exclusive-or H
			m.setB(b, m.b[b]^m.short(n, 0))
		case 7: // Bt = B - H
			m.bt = (m.b[b] - m.short(n, 0)) & cellMask
		case 8: // jump to N if Bt ≠ 0
			if m.bt != 0 {
				goto jump
			}
		case 9: // jump to N if Bt ≥ 0
			if m.bt < signBit {
				goto jump
			}

		case 10: // B = n
			m.setB(b, n)
		case 12: // B = B + n
			m.setB(b, m.b[b]+n)
		case 13: // B = B - n
			m.setB(b, m.b[b]-n)
		case 14: // B = B/2 - n
			m.setB(b, m.b[b]>>1-n)
		case 15: // B = B and n
			m.setB(b, m.b[b]&n)
		case 16: // B = B exclusive-or n
			m.setB(b, m.b[b]^n)
		case 17: // Bt = B - n
			m.bt = (m.b[b] - n) & cellMask
		case 18: // jump to n if Bt ≠ 0; then, jump or not, B = B + 1
			if m.bt != 0 {
				here = before(n)
				m.setB(b, m.b[b]+1)
				goto fetch
			}
			m.setB(b, m.b[b]+1)

		case 20: // S = H
			m.setS(m.short(n, m.b[b]))
		case 21: // H = S
			s.setCell(shortAt(n, m.b[b]), m.b[sac])
		case 22: // S = S + H
			m.setS(m.b[sac] + m.short(n, m.b[b]))
		case 23: // S = S - H
			m.setS(m.b[sac] - m.short(n, m.b[b]))
		case 24: // S = S/2 - H
			m.setS(m.b[sac]>>1 - m.short(n, m.b[b]))
		case 25: // S = S and H
			m.setS(m.b[sac] & m.short(n, m.b[b]))
		case 26: // S = S exclusive-or H
			m.setS(m.b[sac] ^ m.short(n, m.b[b]))
		case 27: // St = S - H
			m.st = (m.b[sac] - m.short(n, m.b[b])) & cellMask
		case 28: // jump to N if St ≠ 0
			if m.st != 0 {
				goto jump
			}
		case 29: // jump to N if St ≥ 0
			if m.st < signBit {
				goto jump
			}

		case 30: // S = N
			m.setS(n + m.b[b])
		case 32: // S = S + N
			m.setS(m.b[sac] + (n + m.b[b]))
		case 33: // S = S - N
			m.setS(m.b[sac] - (n + m.b[b]))
		case 34: // S = S/2 - N
			m.setS(m.b[sac]>>1 - (n + m.b[b]))
		case 35: // S = S and N
			m.setS(m.b[sac] & (n + m.b[b]))
		case 36: // S = S exclusive-or N
			m.setS(m.b[sac] ^ (n + m.b[b]))
		case 37: // St = S - N
			m.st = (m.b[sac] - (n + m.b[b])) & cellMask
		case 38: // jump to N if St ≠ 0; then, jump or not, S = S + 1
			if m.st != 0 {
				here = before(n + m.b[b])
				m.setS(m.b[sac] + 1)
				goto fetch
			}
			m.setS(m.b[sac] + 1)

		case 40: // A = L
			a = m.long(n, b)
		case 41: // L = A
			s.setLong(m.longAt(n, b), a)
		case 42: // A = A + L, rounded
			result, m.shift = a.plus(m.long(n, b))
			goto roundSum
		case 43: // A = A - L, rounded
			result, m.shift = a.plus(m.long(n, b).negated())
			goto roundSum
		case 44: // A = A + L, unrounded
			result, m.shift = a.plus(m.long(n, b))
			goto standardise
		case 45: // A = A - L, unrounded
			result, m.shift = a.plus(m.long(n, b).negated())
			goto standardise
		case 46: // A = A + L, neither rounded nor standardised
			result, m.shift = a.plus(m.long(n, b))
			goto unstandardised
		case 47: // A = A - L, likewise
			result, m.shift = a.plus(m.long(n, b).negated())
			goto unstandardised
		case 48: // jump to N if the terms of the last sum were close enough in size to be added
			if m.shift <= maxShift {
				goto jump
			}
		case 49: // jump to N if A ≥ 0
			if a.x >= 0 {
				goto jump
			}

		case 50: // A = A × L, rounded
			result = a.times(m.long(n, b))
			goto round
		case 51: // A = -A × L, rounded
			result = a.times(m.long(n, b).negated())
			goto round
		case 52: // A = A × L, unrounded
			result = a.times(m.long(n, b))
			goto standardise
		case 53: // A = -A × L, unrounded
			result = a.times(m.long(n, b).negated())
			goto standardise
		case 54: // A = the low half of A × L
			result = a.timesLow(m.long(n, b))
			goto accumulate
		case 55: // A = the low half of -A × L
			result = a.timesLow(m.long(n, b).negated())
			goto accumulate
		case 57: // do nothing
		case 59: // jump to N
			goto jump

		case 61: // H = the hand switches
			s.setCell(shortAt(n, m.b[b]), m.switches)
		case 64, 65, 66: // show L on the monitor; open, close the camera's shutter: none is simulated
		case 67: // T = N
			m.t = (n + m.b[b]) & cellMask

		case 70: // B = y + n
			m.setB(b, a.exponent(n))
		case 71: // y = B
			a.y = signed(m.b[b])
		case 72: // B = B + (y + n)
			m.setB(b, m.b[b]+a.exponent(n))
		case 73: // B = B - (y + n)
			m.setB(b, m.b[b]-a.exponent(n))
		case 74: // B = B/2 - (y + n)
			m.setB(b, m.b[b]>>1-a.exponent(n))
		case 75: // B = B and (y + n)
			m.setB(b, m.b[b]&a.exponent(n))
		case 76: // B = B exclusive-or (y + n)
			m.setB(b, m.b[b]^a.exponent(n))
		case 77: // Bt = B - (y + n)
			m.bt = (m.b[b] - a.exponent(n)) & cellMask
		case 78: // destandardise: as 46, adding a zero whose exponent is N
			result, m.shift = a.plus(number{0, signed(n + m.b[b])})
			goto unstandardised

		case 90: // S = y + n, unless the third digit names a channel
			if b != 0 {
				return m.leave(peripheral, here, a), orders, time
			}
			m.setS(a.exponent(n))

		case 56, 58, 60, 62, 63, 68, 69, 91, 92, 93, 94, 95, 96, 97: // display, hooter, paper tape, drum and channels: see transfer
			return m.leave(peripheral, here, a), orders, time
		case 80, 81, 82, 83, 86, 87, 88, 89: // cards, line printer and magnetic tape
			return m.leave(notFitted, here, a), orders, time
		case 99: // stop
			return m.leave(stopOrder, here, a), orders, time
		default:
			return m.leave(noSuchOrder, here, a), orders, time
		}
		goto fetch

	unstandardised: // a sum moves one place right, to make room for a carry
		if m.shift <= maxShift || result.length() > fractionBits {
			result = result.halved()
		}
		goto accumulate
	roundSum: // a sum is not rounded if one term was too small to be added
		if m.shift > maxShift {
			goto standardise
		}
	round:
		result = result.standardised(rounded)
		goto accumulate
	standardise:
		result = result.standardised(unrounded)
	accumulate: // A = result, if that is not too large
		if minExponent <= result.y && result.y <= maxExponent {
			a = result
			goto fetch
		}
		if result.y > maxExponent {
			return m.leave(overflow, here, a), orders, time
		}
		a = number{result.x, minExponent}
		goto fetch

	jump: // to N; a jump to itself was the custom for a stop
		here = before((n + m.b[b]) % controlSize)
		if cell(here+1) == m.last {
			return m.leave(loopStop, here, a), orders, time
		}
		goto fetch
	}
	return m.leave(counted, here, a), orders, time
}

// before gives the address before another, since each fetch begins by stepping on.
func before(address cell) uint { return uint(address) - 1 }

// leave records where compute has got to.
func (m *machine) leave(why event, here uint, a number) event {
	m.a = a
	m.c = cell((here + 1) % controlSize)
	return why
}

// takeBack undoes the fetch of the last order.
func (m *machine) takeBack() {
	m.c = m.last
	m.clock.Orders--
	m.work(-m.core.time[m.last])
}

// setB ends a B order. A result for B0 reaches only the test register.
func (m *machine) setB(b, result cell) {
	m.bt = result & cellMask
	m.b[b] = m.bt
	m.b[0] = 0
}

// setS ends a Sac order.
func (m *machine) setS(result cell) {
	m.st = result & cellMask
	m.b[sac] = m.st
}

// shortAt finds a short operand. The modifier is signed, and carries between quarters.
func shortAt(n, modifier cell) uint {
	return (uint(n) + uint(signed(modifier))) % shortCells
}

func (m *machine) short(n, modifier cell) cell {
	return m.core.cell(shortAt(n, modifier))
}

// longAt finds a long operand.
func (m *machine) longAt(n, b cell) uint { return (uint(n) + uint(m.b[b])) % coreLongs }

func (m *machine) long(n, b cell) number { return m.core.longs[m.longAt(n, b)] }

// exponent is y + n, the operand of the orders in the seventies and nineties.
func (a number) exponent(n cell) cell { return cell(a.y) + n }
