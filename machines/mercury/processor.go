package mercury

import "github.com/autocode/autocode/machines"

// An event is why the processor's inner loop ended.
type event int

const (
	counted    event = iota // the orders asked for are done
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
		if orders = remaining; why == peripheral {
			why = m.transfer()
		}
	}
	stop := stops[why]
	stop.Address = int(m.last)
	return stop
}

// compute obeys up to so many orders, at least one, and ends early at any that
// stops the machine or needs a device. Each order is decoded from the store as
// it is met, so a program may alter itself freely. All that it calls is small
// enough to be inlined, which keeps its variables in registers.
func (m *machine) compute(orders int64) (why event, remaining, time int64) {
	next := uint(m.c)
	var here uint
	for orders > 0 {
		orders--
		here = next % controlSize
		next = here + 1
		f, b := fields(m.core[2*here])
		n := m.core[2*here+1]
		time += int64(f.time)
		var result number

		switch f.number {
		case 0:
			m.setB(b, *m.short(f, n, 0))
		case 1:
			*m.short(f, n, 0) = m.b[b]
		case 2:
			m.setB(b, m.b[b]+*m.short(f, n, 0))
		case 3:
			m.setB(b, m.b[b]-*m.short(f, n, 0))
		case 4:
			m.setB(b, m.b[b]>>1-*m.short(f, n, 0))
		case 5:
			m.setB(b, m.b[b]&*m.short(f, n, 0))
		case 6:
			m.setB(b, m.b[b]^*m.short(f, n, 0))
		case 7:
			m.bt = (m.b[b] - *m.short(f, n, 0)) & cellMask
		case 8:
			if m.bt != 0 {
				goto jump
			}
		case 9:
			if m.bt < signBit {
				goto jump
			}

		case 10:
			m.setB(b, n)
		case 12:
			m.setB(b, m.b[b]+n)
		case 13:
			m.setB(b, m.b[b]-n)
		case 14:
			m.setB(b, m.b[b]>>1-n)
		case 15:
			m.setB(b, m.b[b]&n)
		case 16:
			m.setB(b, m.b[b]^n)
		case 17:
			m.bt = (m.b[b] - n) & cellMask
		case 18:
			if m.bt != 0 {
				next = uint(n)
				m.setB(b, m.b[b]+1)
				continue
			}
			m.setB(b, m.b[b]+1)

		case 20:
			m.setS(*m.short(f, n, m.b[b]))
		case 21:
			*m.short(f, n, m.b[b]) = m.b[sac]
		case 22:
			m.setS(m.b[sac] + *m.short(f, n, m.b[b]))
		case 23:
			m.setS(m.b[sac] - *m.short(f, n, m.b[b]))
		case 24:
			m.setS(m.b[sac]>>1 - *m.short(f, n, m.b[b]))
		case 25:
			m.setS(m.b[sac] & *m.short(f, n, m.b[b]))
		case 26:
			m.setS(m.b[sac] ^ *m.short(f, n, m.b[b]))
		case 27:
			m.st = (m.b[sac] - *m.short(f, n, m.b[b])) & cellMask
		case 28:
			if m.st != 0 {
				goto jump
			}
		case 29:
			if m.st < signBit {
				goto jump
			}

		case 30:
			m.setS(n + m.b[b])
		case 32:
			m.setS(m.b[sac] + (n + m.b[b]))
		case 33:
			m.setS(m.b[sac] - (n + m.b[b]))
		case 34:
			m.setS(m.b[sac]>>1 - (n + m.b[b]))
		case 35:
			m.setS(m.b[sac] & (n + m.b[b]))
		case 36:
			m.setS(m.b[sac] ^ (n + m.b[b]))
		case 37:
			m.st = (m.b[sac] - (n + m.b[b])) & cellMask
		case 38:
			if m.st != 0 {
				next = uint(n + m.b[b])
				m.setS(m.b[sac] + 1)
				continue
			}
			m.setS(m.b[sac] + 1)

		case 40:
			m.a = unpack(m.long(n, b))
		case 41:
			m.a.pack(m.long(n, b))
		case 42, 43, 44, 45:
			result, m.shift = m.a.plus(unpack(m.long(n, b)).signedFor(f))
			if f.number < 44 && m.shift <= maxShift {
				result = result.standardised(rounded)
			} else {
				result = result.standardised(unrounded)
			}
			goto accumulate
		case 46, 47:
			result, m.shift = m.a.plus(unpack(m.long(n, b)).signedFor(f))
			goto unstandardised
		case 48:
			if m.shift <= maxShift {
				goto jump
			}
		case 49:
			if m.a.x >= 0 {
				goto jump
			}

		case 50, 51:
			result = m.a.times(unpack(m.long(n, b)).signedFor(f)).standardised(rounded)
			goto accumulate
		case 52, 53:
			result = m.a.times(unpack(m.long(n, b)).signedFor(f)).standardised(unrounded)
			goto accumulate
		case 54, 55:
			result = m.a.timesLow(unpack(m.long(n, b)).signedFor(f))
			goto accumulate
		case 57, 58, 64, 65, 66: // dummy, hooter, monitor tube and camera shutter
		case 59:
			goto jump

		case 61:
			*m.short(f, n, m.b[b]) = m.switches
		case 67:
			m.t = (n + m.b[b]) & cellMask

		case 70:
			m.setB(b, m.exponent(n))
		case 71:
			m.a.y = signed(m.b[b])
		case 72:
			m.setB(b, m.b[b]+m.exponent(n))
		case 73:
			m.setB(b, m.b[b]-m.exponent(n))
		case 74:
			m.setB(b, m.b[b]>>1-m.exponent(n))
		case 75:
			m.setB(b, m.b[b]&m.exponent(n))
		case 76:
			m.setB(b, m.b[b]^m.exponent(n))
		case 77:
			m.bt = (m.b[b] - m.exponent(n)) & cellMask
		case 78:
			result, m.shift = m.a.plus(number{0, signed(n + m.b[b])})
			goto unstandardised

		case 90:
			if b != 0 {
				return m.leave(peripheral, here, next), orders, time
			}
			m.setS(m.exponent(n))

		case 56, 60, 62, 63, 68, 69, 91, 92, 93, 94, 95, 96, 97:
			return m.leave(peripheral, here, next), orders, time
		case 80, 81, 82, 83, 86, 87, 88, 89:
			return m.leave(notFitted, here, next), orders, time
		case 99:
			return m.leave(stopOrder, here, next), orders, time
		default:
			return m.leave(noSuchOrder, here, next), orders, time
		}
		continue

	unstandardised:
		if m.shift <= maxShift || result.spare() < 0 {
			result = result.halved()
		}
	accumulate:
		if result.y > maxExponent {
			return m.leave(overflow, here, next), orders, time
		}
		m.a = number{result.x, max(result.y, minExponent)}
		continue

	jump:
		if next = uint(n+m.b[b]) % controlSize; next == here {
			return m.leave(loopStop, here, next), orders, time
		}
	}
	return m.leave(counted, here, next), orders, time
}

// leave records where compute has got to.
func (m *machine) leave(why event, here, next uint) event {
	m.last, m.c = cell(here), cell(next%controlSize)
	return why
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

// short finds a short operand. The modifier is signed, and carries between quarters.
func (m *machine) short(f *function, n, modifier cell) *cell {
	return &m.core[(f.base+n+cell(signed(modifier)))%shortCells]
}

// long finds a long operand.
func (m *machine) long(n, b cell) *[4]cell {
	i := 4 * uint((n+m.b[b])&cellMask)
	return (*[4]cell)(m.core[i : i+4])
}

// exponent is the operand of groups 7 and 9.
func (m *machine) exponent(n cell) cell { return cell(m.a.y) + n }
