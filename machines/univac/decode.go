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
		m.last = pak
		next = (pak + 1) % coreSize
		w = m.store[pak]
		d = &m.decoded[pak]
	} else {
		w, next, ok = m.fetch(pak)
		if !ok {
			return nil, 0, 0, next
		}
		d = &m.uncached
	}
	op := opField(w)
	time := operations[op].time
	m.busy += time
	u, v = uint(places[uField(w)]), uint(places[vField(w)])
	if (u|v)&awkward != 0 {
		d = &m.uncached
		u, v, ok = m.reach(w, next == repeating)
		if !ok {
			op = opUnreachable
		}
	}
	d.word = w
	d.u, d.v = uint16(u), uint16(v)
	d.time = uint16(time)
	d.op = uint8(op)
	return d, u, v, next
}
