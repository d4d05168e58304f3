package mark1

import (
	"math/bits"

	"github.com/autocode/autocode/machines"
)

// Run leaves to compute all the orders that need only the store and the registers, since speed lies there.
func (m *machine) Run(orders int64) machines.Stop {
	for orders > 0 {
		before := m.orders
		rare, isLeft := m.compute(orders)
		orders -= m.orders - before
		if !isLeft {
			break
		}
		reason, detail := m.finish(rare)
		if reason != machines.Running {
			return machines.Stop{Reason: reason, Address: int(m.last), Detail: detail}
		}
	}
	return machines.Stop{Address: int(m.last)}
}

// compute obeys at most so many orders. It ends early at one that it has counted and timed but
// leaves to finish, and returns that order as modified.
//
// In the comments s is the short line addressed, S the long line, and S± the same with a sign.
func (m *machine) compute(orders int64) (rare line, isLeft bool) {
	c, here := m.c, m.last
	left, time := orders, int64(0)
	for left > 0 {
		here = c & addressMask
		c = here + 1
		order := m.store[here]
		if order&bField|m.b[0] != 0 { // most orders name B0, and it is nearly always zero
			order = m.modified(order)
		}
		f := order >> functionShift % functions
		at := order & addressMask
		left--
		time += int64(beats[f])

		switch f {
		case load: // A = S
			m.m, m.l = 0, m.long(at)
		case loadSigned: // A = S±
			m.m, m.l = spread(m.signedLong(at))
		case loadNegative: // A = -S±
			m.m, m.l = spread(-m.signedLong(at))
		case loadDouble: // A = 2S±
			m.m, m.l = spread(2 * m.signedLong(at))
		case clearA:
			m.m, m.l = 0, 0
		case add: // A += S
			m.m, m.l = sum(m.m, m.l, int64(m.long(at)))
		case addSigned: // A += S±
			m.m, m.l = sum(m.m, m.l, m.signedLong(at))
		case subtract: // A -= S±
			m.m, m.l = sum(m.m, m.l, -m.signedLong(at))
		case or:
			high, low := spread(m.signedLong(at))
			m.m, m.l = m.m|high, m.l|low
		case and:
			high, low := spread(m.signedLong(at))
			m.m, m.l = m.m&high, m.l&low
		case xor:
			high, low := spread(m.signedLong(at))
			m.m, m.l = m.m^high, m.l^low
		case addToM: // M += S
			m.m = (m.m + m.long(at)) & longMask
		case addHighestOne: // M += the place of the highest one in S, or 63 if it has none
			const none = 63
			m.m = (m.m + uint64(bits.Len64(m.long(at))-1)&none) & longMask

		case storeL:
			m.setLong(at, m.l)
		case storeM:
			m.setLong(at, m.m)
		case storeAndClear:
			m.setLong(at, m.l)
			m.m, m.l = 0, 0
		case storeAndClearM:
			m.setLong(at, m.m)
			m.m = 0
		case storeAndShift:
			m.setLong(at, m.l)
			m.m, m.l = 0, m.m
		case exchange:
			m.m, m.l = m.l, m.m

		case loadD:
			m.d, m.dSigned = int64(m.long(at)), false
		case loadSignedD:
			m.d, m.dSigned = m.signedLong(at), true
		case addProduct: // A += D·S
			m.m, m.l = sumOfProduct(m.m, m.l, m.d, int64(m.long(at)))
		case addSignedProduct: // A += D·S±
			m.m, m.l = sumOfProduct(m.m, m.l, m.d, m.signedLong(at))
		case subtractProduct: // A -= D·S
			m.m, m.l = sumOfProduct(m.m, m.l, -m.d, int64(m.long(at)))
		case subtractSignedProduct: // A -= D·S±
			m.m, m.l = sumOfProduct(m.m, m.l, -m.d, m.signedLong(at))

		case loadB, plainLoadB: // Bb = s
			m.q = m.store[at]
			m.b[order>>bShift%bLines] = m.q
		case storeB, plainStoreB: // s = Bb
			m.q = m.b[order>>bShift%bLines]
			m.setShort(at, m.q)
		case subtractB, subtractBToo, plainSubtractB, plainSubtractBToo: // Bb -= s
			b := &m.b[order>>bShift%bLines]
			m.q = (*b - m.store[at]) & lineMask
			*b = m.q

		case jump, jumpOnA, jumpOnB: // go to s + 1
			if f == jump || m.holds(f == jumpOnA) {
				c = (m.store[at] + 1) & addressMask
				if c == here {
					m.leave(here, c, orders-left, time)
					return order, true
				}
			}
		case skip, skipOnA, skipOnB: // go over s orders
			if f == skip || m.holds(f == skipOnA) {
				c = (c + m.store[at]) & addressMask
				if c == here {
					m.leave(here, c, orders-left, time)
					return order, true
				}
			}
		case dummy, dummyM, dummyX, dummyV:
		default:
			m.leave(here, c, orders-left, time)
			return order, true
		}
	}
	m.leave(here, c, orders, time)
	return 0, false
}

// modified returns an order as it is obeyed.
func (m *machine) modified(order line) line {
	if order&unmodified == unmodified {
		return order
	}
	return (order + m.b[order>>bShift%bLines]) & lineMask
}

// leave puts back what compute keeps in variables of its own.
func (m *machine) leave(last, next line, orders, beats int64) {
	m.last, m.c = last, next&addressMask
	m.orders += orders
	m.busy += beats * beat
}

// holds reports whether a jump's condition does: that A, or else Q, is not negative.
func (m *machine) holds(onA bool) bool {
	if onA {
		return m.m>>(longBits-1) == 0
	}
	return m.q>>(lineBits-1) == 0
}

// finish obeys an order that compute has left, because it is rare, needs a device, or may stop the machine.
func (m *machine) finish(order line) (reason machines.Reason, detail string) {
	at := order & addressMask
	switch f := order >> functionShift; f {
	case obeyMagnetic:
		return m.magnetic(m.store[at])
	case obeyHand:
		if m.callsAbsentInput(order) {
			m.takeBack(f)
			return machines.Alarm, "an empty line, which would fetch the input routine"
		}
		return m.magnetic(m.hand)
	case addOnes: // M += the number of ones in S
		m.m = (m.m + uint64(bits.OnesCount64(m.long(at)))) & longMask
	case loadBefore:
		m.m, m.l = 0, uint64(m.lineBefore(at))
	case randomise:
		m.l = m.l&^lineMask | m.randomLine()
	case storeHand:
		m.setShort(at, m.hand)
	case storeZero:
		m.setShort(at, 0)
	case hoot:
		if m.devices.Hooter != nil {
			m.devices.Hooter(m.now())
		}
	case stopOnL:
		if m.stopL {
			return machines.Halted, "/L stop"
		}
	case stopOnG:
		if m.stopG {
			return machines.Halted, "/G stop"
		}
	case jumpOnA, jumpOnB, jump, skipOnA, skipOnB, skip: // to itself
		return machines.Halted, "dead stop"
	default:
		m.takeBack(f)
		return machines.Alarm, "unassigned function " + functionName(f)
	}
	return machines.Running, ""
}

// callsAbsentInput reports whether the machine has run into clear store with the switches as they are
// for loading. The real one would fetch Brooker's input routine, which is not on our drum.
func (m *machine) callsAbsentInput(order line) bool {
	return order == 0 && m.hand == callInput && m.drum[inputTrack*trackSize] == 0
}

// takeBack undoes the counting of an order that could not be obeyed.
func (m *machine) takeBack(f function) {
	m.c = m.last
	m.orders--
	m.busy -= int64(beats[f]) * beat
}

// randomLine uses Knuth's linear congruential generator, so that runs repeat. Its top bits are the best.
func (m *machine) randomLine() uint64 {
	m.random = m.random*6364136223846793005 + 1442695040888963407
	return m.random >> (64 - lineBits)
}

// spread returns the halves of a number as A holds it.
func spread(n int64) (high, low uint64) {
	return uint64(n>>longBits) & longMask, uint64(n) & longMask
}

// sum returns the halves of A + n.
func sum(high, low uint64, n int64) (uint64, uint64) {
	total := int64(low) + n
	return (high + uint64(total>>longBits)) & longMask, uint64(total) & longMask
}

// sumOfProduct returns the halves of A + x·y.
func sumOfProduct(high, low uint64, x, y int64) (uint64, uint64) {
	top, bottom := bits.Mul64(uint64(x), uint64(y))
	top -= uint64(x>>63&y + y>>63&x) // Mul64 took a negative factor to be 2^64 more than it is
	low += bottom & longMask
	high += top<<(64-longBits) | bottom>>longBits
	return (high + low>>longBits) & longMask, low & longMask
}
