package whirlwind

import (
	"math/bits"

	"github.com/autocode/autocode/machines"
)

// An event is a reason to leave the inner loop.
type event uint8

const (
	none     event = iota
	external       // an order that compute leaves to obeyExternal
	halted
	outOfTape
	overflowAlarm
	divideAlarm
	checkAlarm
	unassignedOrder
	badFields
	noSuchUnit
	noSuchGroup
)

var stops = [...]machines.Stop{
	none:            {Reason: machines.Running},
	halted:          {Reason: machines.Halted, Detail: "stop"},
	outOfTape:       {Reason: machines.OutOfTape, Detail: "the reader is out of tape"},
	overflowAlarm:   {Reason: machines.Overflow, Detail: "overflow alarm"},
	divideAlarm:     {Reason: machines.Divide, Detail: "divide alarm"},
	checkAlarm:      {Reason: machines.Alarm, Detail: "check alarm"},
	unassignedOrder: {Reason: machines.Alarm, Detail: "unassigned order"},
	badFields:       {Reason: machines.Alarm, Detail: "cf needs two different fields from 0 to 5"},
	noSuchUnit:      {Reason: machines.Alarm, Detail: "no unit is selected that can make this transfer"},
	noSuchGroup:     {Reason: machines.Alarm, Detail: "the drum has no such group"},
}

// orderTime is the time of each operation, less that of its unit or shifting.
// The manual gives a range for mr and mh, and no time for bi and bo, which
// are charged as rd and rc.
var orderTime = [32]ticks{
	opSI: 300, opBI: 150, opRD: 150, opBO: 220, opRC: 220, opSD: 220, opCF: 150,
	opTS: 220, opTD: 290, opTA: 290, opCK: 220, opAB: 290, opEX: 290, opCP: 150, opSP: 150,
	opCA: 220, opCS: 220, opAD: 220, opSU: 220, opCM: 220, opSA: 260, opAO: 290, opDM: 220,
	opMR: 380, opMH: 380, opDV: 710, opSL: 150, opSR: 150, opSF: 300, opCL: 150, opMD: 220,
}

const (
	shiftTime ticks = 8  // for each place
	scaleTime ticks = 15 // for each place of sf; inferred from its range of 30 to 78 µs
)

func (m *machine) Run(orders int64) machines.Stop {
	e := none
	for e == none && orders > 0 {
		var left int64
		left, e = m.compute(orders)
		m.orders += orders - left
		orders = left
		if e == external {
			e = m.obeyExternal()
		}
	}
	stop := stops[e]
	stop.Address = int(m.last)
	return stop
}

// compute obeys up to n orders, n being at least 1, and says how many are left.
//
// This is the inner loop. It calls nothing that is not inlined, so that its
// variables stay in the host's registers; an order that reaches beyond the
// arithmetic element and the store is counted and handed back as external.
func (m *machine) compute(n int64) (left int64, e event) {
	ac, br, sam, pc, busy := m.ac, m.br, m.sam, m.pc, m.busy
	for {
		m.last = pc
		order := m.core[pc&addressMask]
		op, x := order>>opShift, order&addressMask
		operand := m.core[x]
		pc = (pc + 1) & addressMask
		busy += orderTime[op]
		n--

		var overflow bool
		switch op {
		case opTS:
			m.write(x, ac)
		case opTD:
			m.writeAddress(x, ac)
		case opTA:
			m.writeAddress(x, m.ar)
		case opEX:
			m.write(x, ac)
			ac, m.ar = operand, operand
		case opCK:
			if ac != operand {
				e = checkAlarm
				goto stop
			}

		case opCP: // -0 counts as negative
			m.ar = pc
			if ac&signDigit != 0 {
				pc = x
			}
		case opSP:
			m.ar, pc = pc, x

		case opCA:
			ac, overflow = add(sam, operand)
			br, m.ar, sam = 0, operand, 0
		case opCS:
			ac, overflow = add(sam, ^operand)
			br, m.ar, sam = 0, operand, 0
		case opCM:
			ac, overflow = add(sam, magnitude(operand))
			br, m.ar, sam = 0, magnitude(operand), 0
		case opAD:
			ac, overflow = add(ac, operand)
			m.ar, sam = operand, 0
		case opSU:
			ac, overflow = add(ac, ^operand)
			m.ar, sam = operand, 0
		case opSA:
			ac, sam = specialAdd(ac, operand)
			m.ar = operand
		case opAO:
			ac, overflow = add(operand, one)
			m.write(x, ac)
			m.ar, sam = operand, 0
		case opAB:
			ac, overflow = add(br, operand)
			m.write(x, ac)
			m.ar, sam = operand, 0
		case opDM:
			br, m.ar, sam = ac, magnitude(operand), 0
			ac, _ = add(magnitude(ac), ^magnitude(operand))

		case opMR:
			product := uint32(magnitude(ac)) * uint32(magnitude(operand))
			ac = word((product+1<<14)>>15) ^ sign(ac^operand)
			br, m.ar, sam = 0, magnitude(operand), 0
		case opMH:
			product := uint32(magnitude(ac)) * uint32(magnitude(operand))
			ac = word(product>>15) ^ sign(ac^operand)
			br, m.ar, sam = word(product<<1), magnitude(operand), 0
		case opDV:
			u, v := uint32(magnitude(ac)), uint32(magnitude(operand))
			if u > v {
				e = divideAlarm
				goto stop
			}
			ac, br, m.ar, sam = sign(ac^operand), 0, word(v), 0
			if u != 0 && v != 0 {
				// A remainder of zero is -0, so an exact quotient is one unit low.
				br = word((u<<16 - 1) / v)
			}

		case opSL:
			ac, br, overflow = endShift(long(ac, br)<<(x&placeMask)&(1<<31-1), sign(ac), x)
			sam = 0
			busy += shiftTime * ticks(x&placeMask)
		case opSR:
			ac, br, overflow = endShift(long(ac, br)>>(x&placeMask), sign(ac), x)
			sam = 0
			busy += shiftTime * ticks(x&placeMask)
		case opSF:
			digits, places := long(ac, br), word(33)
			if digits != 0 {
				places = word(bits.LeadingZeros32(digits) - 1)
				digits <<= places & placeMask
			}
			ac, br, m.ar, sam = word(digits>>16)^sign(ac), word(digits), places, 0
			m.writeAddress(x, places)
			busy += scaleTime * ticks(min(places, 32))
		case opCL:
			digits := bits.RotateLeft32(uint32(ac)<<16|uint32(br), int(x&placeMask))
			ac, br = word(digits>>16), word(digits)
			if x&holdDigit == 0 {
				br = 0
			}
			busy += shiftTime * ticks(x&placeMask)

		case opMD:
			ac &= operand
			m.ar = ^ac
		case opSD:
			ac, sam = ac^operand, 0

		default:
			e = external
			goto stop
		}
		if overflow {
			e = overflowAlarm
			break
		}
		if n == 0 {
			break
		}
	}
stop:
	m.ac, m.br, m.sam, m.pc, m.busy = ac, br, sam, pc, busy
	return n, e
}

// endShift puts a shifted magnitude back into AC and BR, or rounds it into AC,
// as the address x of the order asks.
func endShift(digits uint32, sign, x word) (ac, br word, overflow bool) {
	if x&holdDigit == 0 {
		digits = (digits + 1<<15) &^ (1<<16 - 1)
	}
	return word(digits>>16) ^ sign, word(digits), digits>>31 != 0
}

// obeyExternal completes the order that compute has just handed back.
func (m *machine) obeyExternal() event {
	order := m.core[m.last]
	op, x := order>>opShift, order&addressMask
	e := unassignedOrder
	switch op {
	case opCF:
		e = m.changeFields(x)
	case opSI:
		e = m.selectUnit(x)
	case opRD:
		if e = m.input(m.block[:1]); e == none {
			m.ac = m.block[0]
		}
	case opRC:
		m.block[0] = m.ac
		e = m.output(m.block[:1])
	case opBI, opBO:
		e = m.transferBlock(op, x)
	}
	if e == outOfTape { // the order is still waiting, not obeyed
		m.pc = m.last
		m.orders--
		m.busy -= orderTime[op]
	}
	return e
}

// transferBlock obeys bi or bo. AC gives the number of words.
func (m *machine) transferBlock(op, x word) (e event) {
	words := m.block[:m.ac&addressMask]
	if op == opBO {
		m.readBlock(x, words)
		e = m.output(words)
	} else if e = m.input(words); e == none {
		m.writeBlock(x, words)
	}
	if e == none {
		m.ac, _ = add(m.ac, x)
		m.ar = x
	}
	return e
}

// changeFields obeys cf, whose address digits are separate commands.
func (m *machine) changeFields(x word) event {
	const setB, setA, jump, report = 0o100, 0o200, 0o400, 0o1000
	a, b := m.groupA, m.groupB
	if x&setA != 0 {
		a = x >> 3 & 7
	}
	if x&setB != 0 {
		b = x & 7
	}
	if !m.selectFields(a, b) {
		return badFields
	}
	if x&jump != 0 {
		m.ar, m.pc = m.pc, m.ac&addressMask
	}
	if x&report != 0 {
		m.ac = a<<3 | b
	}
	return none
}
