package univac

// A decoded order has had its operands found. The zero value is right for a clear word.
type decoded struct {
	word word
	u, v uint16 // places in the store
	time uint16
	op   uint8
}

// opUnreachable is no code. It stands for an order with an unassigned operand.
const opUnreachable = 0o100

// prepare fetches, decodes and times the next order, and gives the new PAK. It
// keeps the decoding unless the drum or a Repeat is involved. The order is nil
// if there is none to fetch. Its u and v are given again, since an order that has
// just been altered would otherwise wait for the host to store and reload them.
func (m *machine) prepare(pak uint) (d *decoded, u, v, next uint) {
	var w word
	var ok bool
	if pak < coreSize {
		m.last, next = pak, (pak+1)%coreSize
		w, d = m.store[pak], &m.decoded[pak]
	} else if w, next, ok = m.fetch(pak); ok {
		d = &m.passing
	} else {
		return nil, 0, 0, next
	}
	op, time := opField(w), operations[opField(w)].time
	m.busy += time
	u, v = uint(places[uField(w)]), uint(places[vField(w)])
	if (u|v)&awkward != 0 {
		d = &m.passing
		if u, v, ok = m.reach(w, next == repeating); !ok {
			op = opUnreachable
		}
	}
	d.word, d.u, d.v, d.time, d.op = w, uint16(u), uint16(v), uint16(time), uint8(op)
	return d, u, v, next
}
