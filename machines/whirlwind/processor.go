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
	endOfReel
	nothingToReadIn
	badTape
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
	endOfReel:       {Reason: machines.Alarm, Detail: "no unit can make this transfer, since the magnetic tape has no more in that direction"},
	nothingToReadIn: {Reason: machines.OutOfTape, Detail: "the input program has no tape left to read in"},
	badTape:         {Reason: machines.Alarm, Detail: "the input program refuses the rest of the tape"},
}

const (
	shiftTime ticks = 8  // for each place
	scaleTime ticks = 15 // for each place of sf; inferred from its range of 30 to 78 µs

	longestScale = 32 // the places after which sf gives up
	scaleOfZero  = 33 // and the count that it then stores
)

func (m *machine) Run(orders int64) machines.Stop {
	e := m.pending
	m.pending = none
	for e == none && orders > 0 {
		var left int64
		left, e = m.compute(orders)
		m.orders += orders - left
		orders = left
		switch {
		case e == external && m.last < testStorageSize && m.callsInputProgram():
			e = m.readOn()
		case e == external:
			e = m.obeyExternal()
		case e == checkAlarm && m.checkSpecial: // skip an order instead
			m.pc = (m.pc + 1) & addressMask
			e = none
		}
	}
	stop := stops[e]
	stop.Address = int(m.last)
	if e == badTape {
		stop.Detail += ": " + m.tapeFault.Error()
	}
	return stop
}

// compute obeys up to n orders, n being at least 1, and says how many are left.
// In the comments x is the order's address, and X the word there.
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
		case opTS: // X = AC
			m.write(x, ac)
		case opTD: // the address digits of X = those of AC
			m.writeAddress(x, ac)
		case opTA: // the address digits of X = those of AR
			m.writeAddress(x, m.ar)
		case opEX: // exchange AC and X
			m.write(x, ac)
			ac = operand
			m.ar = operand
		case opCK: // raise the check alarm unless AC and X are alike in every digit
			if ac != operand {
				e = checkAlarm
				goto stop
			}

		case opCP: // jump to x if AC is negative, as -0 is; AR = the return address
			m.ar = pc
			if ac&signDigit != 0 {
				pc = x
			}
		case opSP: // jump to x; AR = the return address
			m.ar = pc
			pc = x

		case opCA: // AC = SAM + X
			ac, overflow = add(sam, operand)
			m.ar = operand
			br, sam = 0, 0
		case opCS: // AC = SAM - X
			ac, overflow = add(sam, ^operand)
			m.ar = operand
			br, sam = 0, 0
		case opCM: // AC = SAM + |X|
			ac, overflow = add(sam, magnitude(operand))
			m.ar = magnitude(operand)
			br, sam = 0, 0
		case opAD: // AC = AC + X
			ac, overflow = add(ac, operand)
			m.ar = operand
			sam = 0
		case opSU: // AC = AC - X
			ac, overflow = add(ac, ^operand)
			m.ar = operand
			sam = 0
		case opSA: // AC = AC + X, with a carry to SAM in place of an overflow
			ac, sam = specialAdd(ac, operand)
			m.ar = operand
		case opAO: // AC = X = X + 1
			ac, overflow = add(operand, one)
			m.write(x, ac)
			m.ar = operand
			sam = 0
		case opAB: // AC = X = BR + X
			ac, overflow = add(br, operand)
			m.write(x, ac)
			m.ar = operand
			sam = 0
		case opDM: // AC = |AC| - |X|; BR = the old AC
			br = ac
			ac, _ = add(magnitude(ac), ^magnitude(operand))
			m.ar = magnitude(operand)
			sam = 0

		case opMR: // AC = AC × X, rounded
			const half = 1 << (fractionDigits - 1)
			product := uint32(magnitude(ac)) * uint32(magnitude(operand))
			ac = word((product+half)>>fractionDigits) ^ sign(ac^operand)
			m.ar = magnitude(operand)
			br, sam = 0, 0
		case opMH: // AC and BR = AC × X, in full
			product := uint32(magnitude(ac)) * uint32(magnitude(operand))
			ac = word(product>>fractionDigits) ^ sign(ac^operand)
			br = word(product << 1)
			m.ar = magnitude(operand)
			sam = 0
		case opDV: // BR = |AC| / |X|; AC = a zero with the quotient's sign
			dividend, divisor := uint32(magnitude(ac)), uint32(magnitude(operand))
			if dividend > divisor {
				e = divideAlarm
				goto stop
			}
			ac = sign(ac ^ operand)
			m.ar = word(divisor)
			br, sam = 0, 0
			if dividend != 0 && divisor != 0 {
				// A remainder of zero is -0, so an exact quotient is one unit low.
				br = word((dividend<<wordDigits - 1) / divisor)
			}

		case opSL: // shift the magnitude in AC and BR left; digits that leave AC are lost
			ac, br, overflow = endShift(long(ac, br)<<(x&placeMask)&longMask, sign(ac), x)
			sam = 0
			busy += shiftTime * ticks(x&placeMask)
		case opSR: // shift the magnitude in AC and BR right
			ac, br, overflow = endShift(long(ac, br)>>(x&placeMask), sign(ac), x)
			sam = 0
			busy += shiftTime * ticks(x&placeMask)
		case opSF: // shift it left until it is at least ½; AR and the address digits of X = the count
			digits := long(ac, br)
			places := word(scaleOfZero)
			if digits != 0 {
				places = word(bits.LeadingZeros32(digits) - 1)
				digits <<= places & placeMask
			}
			ac = word(digits>>wordDigits) ^ sign(ac)
			br = word(digits)
			m.ar = places
			sam = 0
			m.writeAddress(x, places)
			busy += scaleTime * ticks(min(places, longestScale))
		case opCL: // rotate all 32 digits of AC and BR left, sign and all; clc then clears BR
			digits := bits.RotateLeft32(uint32(ac)<<wordDigits|uint32(br), int(x&placeMask))
			ac = word(digits >> wordDigits)
			br = word(digits)
			if x&holdDigit == 0 {
				br = 0
			}
			busy += shiftTime * ticks(x&placeMask)

		case opMD: // AC = AC and X, digit by digit
			ac &= operand
			m.ar = ^ac
		case opSD: // AC = AC exclusive-or X
			ac ^= operand
			sam = 0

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
	const half, brDigits = 1 << (wordDigits - 1), 1<<wordDigits - 1
	if x&holdDigit == 0 {
		digits = (digits + half) &^ brDigits
	}
	return word(digits>>wordDigits) ^ sign, word(digits), digits>>longDigits != 0
}

// obeyExternal completes the order that compute has just handed back.
func (m *machine) obeyExternal() event {
	order := m.core[m.last]
	op, x := order>>opShift, order&addressMask
	e := unassignedOrder
	switch op {
	case opCF: // choose the fields of core that addresses reach
		e = m.changeFields(x)
	case opSI: // select in-out unit x, or stop if x is 0 or 1
		e = m.selectUnit(x)
	case opRD: // AC = the unit's next word
		e = m.input(m.block[:1])
		if e == none {
			m.ac = m.block[0]
		}
	case opRC: // send AC to the unit
		m.block[0] = m.ac
		e = m.output(m.block[:1], x)
	case opBI, opBO: // move AC words from the unit to x onward, or the other way; then AC = AC + x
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
	if m.ac == coreSize { // so the input program of 1955 fills all of core
		words = m.block[:]
	}
	if op == opBO {
		m.readBlock(x, words)
		e = m.output(words, x)
	} else {
		e = m.input(words)
	}
	if e != none {
		return e
	}
	if op == opBI {
		m.writeBlock(x, words)
	}
	m.ac, _ = add(m.ac, x)
	m.ar = x
	return none
}

// changeFields obeys cf, whose address digits are separate commands.
func (m *machine) changeFields(x word) event {
	const (
		setB   = 0o0100 // group B = the field in the last octal digit
		setA   = 0o0200 // group A = the field in the digit before
		jump   = 0o0400 // jump to the address in AC
		report = 0o1000 // AC = the two fields, as octal digits
	)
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
		m.ar = m.pc
		m.pc = m.ac & addressMask
	}
	if x&report != 0 {
		m.ac = a<<3 | b
	}
	return none
}
