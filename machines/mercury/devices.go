package mercury

import "github.com/autocode/autocode/machines"

// Times in microseconds.
const (
	revolution  = 17280 // of the drum, which brings round an even sector and then an odd
	sectorTime  = 7680  // for one to pass the heads
	readerTime  = 5000  // a character
	punchTime   = 30000 // a character
	channelTime = 60    // the one beat more that an order in the nineties takes with a device
)

const tapeChannel = 1 // the only one fitted

// transfer finishes the last order, which compute has counted and timed but
// left undone because it needs a device or is rare. The comments use the same letters.
func (m *machine) transfer() event {
	f, b := fields(m.core.cell(2 * uint(m.last)))
	n := m.core.n[m.last]
	switch f.number {
	case 56: // plot a point; its coordinates are the low eight bits of the last two cells of L
		var point [4]cell
		m.long(n, b).pack(&point)
		m.plot(int(point[2]&0xff), int(point[3]&0xff))
	case 58: // pulse the hooter
		if m.devices.Hooter != nil {
			m.devices.Hooter(m.clock.Elapsed)
		}
	case 60: // H = the next row of tape
		if len(m.tape) == 0 {
			return m.hang()
		}
		m.core.setCell(shortAt(n, m.b[b]), m.readRow())
	case 62: // punch N
		m.punchRow(n + m.b[b])
	case 63: // punch H
		m.punchRow(m.short(n, m.b[b]))
	case 68: // page N = sector T
		m.awaitSector()
		m.core.setPage(n+m.b[b], m.sector(m.t))
	case 69: // sector T = page N
		m.awaitSector()
		*m.sector(m.t) = m.core.page(n + m.b[b])
	default:
		return m.channel(f, b, n)
	}
	return counted
}

// channel obeys orders 90 to 97, whose third digit b is a channel. Order 91 sends
// to it, and the others take from it. Channel 0 is the exponent of A.
func (m *machine) channel(f *function, b, n cell) event {
	sends := f.number == 91
	switch {
	case b == 0 && sends: // y = S + n
		m.a.y = signed(m.b[sac] + n)
	case b == 0: // take y + n
		m.input(f, m.a.exponent(n))
	case b != tapeChannel:
		return notFitted
	case sends: // punch S + n
		m.work(channelTime)
		m.punchRow(m.b[sac] + n)
	case len(m.tape) == 0:
		return m.hang()
	default: // take the next row of tape, plus n
		m.work(channelTime)
		m.input(f, m.readRow()+n)
	}
	return counted
}

// input obeys orders 90 and 92 to 97, once they have taken v from their channel.
func (m *machine) input(f *function, v cell) {
	s := m.b[sac]
	switch f.number {
	case 90: // S = v
		m.setS(v)
	case 92: // S = S + v
		m.setS(s + v)
	case 93: // S = S - v
		m.setS(s - v)
	case 94: // S = S/2 - v
		m.setS(s>>1 - v)
	case 95: // S = S and v
		m.setS(s & v)
	case 96: // S = S exclusive-or v
		m.setS(s ^ v)
	case 97: // St = S - v
		m.st = (s - v) & cellMask
	}
}

func (m *machine) plot(x, y int) {
	if m.devices.Scope != nil {
		m.devices.Scope(x, y)
	}
	if m.devices.Draw != nil {
		m.devices.Draw(machines.Mark{Kind: machines.Point, X: x, Y: y, Consoles: 1, Time: m.clock.Elapsed})
	}
}

// hang takes back an order that found the reader empty.
func (m *machine) hang() event {
	m.takeBack()
	return outOfTape
}

func (m *machine) work(time int64) {
	m.clock.Busy += time
	m.clock.Elapsed += time
}

// await waits until a device is free, and then keeps it busy for a period.
func (m *machine) await(free *int64, period int64) {
	m.clock.Elapsed = max(m.clock.Elapsed, *free)
	*free = m.clock.Elapsed + period
}

func (m *machine) readRow() cell {
	m.await(&m.readerFree, readerTime)
	row := m.tape[0] & rowMask
	m.tape = m.tape[1:]
	return cell(row)
}

// punchRow leaves it to the owner of each writer to notice its errors.
func (m *machine) punchRow(c cell) {
	m.await(&m.punchFree, punchTime)
	row := byte(c & rowMask)
	if m.devices.Punch != nil {
		m.devices.Punch.Write(append(m.text[:0], row))
	}
	if text := m.printer.Print(m.text[:0], row); len(text) > 0 && m.devices.Page != nil {
		m.devices.Page.Write(text)
	}
}

// awaitSector adds the time that sector T took to reach the heads.
func (m *machine) awaitSector() {
	began := (m.clock.Elapsed - sectorTime) % revolution
	due := int64(m.t%2) * (revolution / 2)
	m.work((due - began + revolution) % revolution)
}

func (m *machine) sector(s cell) *page { return &m.drum[s] }
