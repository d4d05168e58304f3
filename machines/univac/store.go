package univac

import "sync"

const (
	fieldBits = 15
	addresses = 1 << fieldBits
	fieldMask = addresses - 1

	coreSize = 4096
	drumSize = 16384

	f1 = 0 // ends a Repeat, and holds the link of IP
	f2 = 1 // where IP jumps
	f4 = 3 // where FI leaves the old Q

	unassigned = 0o30000
	regQ       = 0o31000
	regA       = 0o32000
	drumStart  = 0o40000

	// nowhere is the place of an unassigned address; nothing is stored there.
	nowhere = drumStart - 1
	// awkward is a bit that no place in core, nor Q or A, has.
	awkward = drumStart
)

// places gives, for each address, the index of its word in the store; or
// awkward, if it is unassigned or on the drum.
var places [addresses]uint16

// fillPlaces waits for the first machine, so as not to slow the start of every program.
var fillPlaces = sync.OnceFunc(func() {
	for a := range places {
		places[a] = uint16(place(uint(a)))
		if places[a] >= nowhere {
			places[a] = awkward
		}
	}
})

// place is the index in the store of the word that an address reaches.
func place(address uint) uint {
	switch a := address & fieldMask; {
	case a < unassigned:
		return a % coreSize
	case a < regQ:
		return nowhere
	case a < regA:
		return regQ
	case a < drumStart:
		return regA
	default:
		return a
	}
}

func isRegister(place uint) bool { return place == regQ || place == regA }

// successor counts on by one, without leaving the class of storage: only the low bits of an address count.
func successor(address uint) uint {
	counting := uint(coreSize - 1)
	if address >= drumStart {
		counting = drumSize - 1
	} else if address >= unassigned {
		counting = 0o777 // Q's addresses are one such block, and A's are six
	}
	return address&^counting | (address+1)&counting
}

// The drum.
const (
	cellTime      = 8    // microseconds
	cells         = 4256 // in a turn: the 4096 words of a group, and a reserve
	groupBits     = 12   // of an address, that choose its cell
	interlaceBits = 2    // consecutive addresses are four cells apart
)

// drumWait is how long after now an address on the drum comes under the heads.
func drumWait(address uint, now int64) int64 {
	a := int64(address % (1 << groupBits))
	cell := (a<<interlaceBits | a>>(groupBits-interlaceBits)) % (1 << groupBits)
	ahead := (cell - now/cellTime%cells + cells) % cells
	return max(0, ahead*cellTime-now%cellTime)
}

// reach finds the operands of an order that has an awkward field, and waits
// for those on the drum. It fails if one is unassigned. The waits come before
// the order's own time, and a Repeat has already taken the fetch's share of that off the clock.
func (m *machine) reach(w word, repeated bool) (u, v uint, ok bool) {
	op := &operations[opField(w)]
	var credit int64
	if repeated {
		credit = fetchTime
	}
	u, v = place(uField(w)), place(vField(w))
	for _, field := range op.references {
		p := u
		if field == 'v' {
			p = v
		}
		if p == nowhere {
			return 0, 0, false
		}
		if p >= drumStart {
			m.busy += drumWait(p, m.now()+credit)
		}
	}
	return u, v, true
}
