package mercury

// A store is the computing store, kept in the forms that the processor most often wants:
// as unpacked longs, and as decoded orders. A cell is cut from its long.
// Only its methods may write in it, and they discard the decoding of what they change.
type store struct {
	longs [coreLongs]number

	// The orders, by medium. An array for each field lets the host reach any of them in one step.
	function [coreSize]uint8 // the written number, or undecoded
	b        [coreSize]uint8
	n        [coreSize]cell // for a short operand, with the base of its quarter added
	time     [coreSize]int64
}

// undecoded is the number of no function.
const undecoded = 100

// cell gives the cell with the index i.
func (s *store) cell(i uint) cell { return s.longs[i/4].cell(i % 4) }

func (s *store) setCell(i uint, c cell) {
	s.longs[i/4].setCell(i%4, c)
	s.function[i/2] = undecoded
}

// setLong needs a number that fits its 40 bits, as A always does.
func (s *store) setLong(long uint, a number) {
	s.longs[long] = a
	s.function[2*long] = undecoded
	s.function[2*long+1] = undecoded
}

// page gives a copy of a page.
func (s *store) page(p cell) (cells page) {
	first := uint(p) % pages * pageLongs
	for i := range uint(pageLongs) {
		s.longs[first+i].pack((*[4]cell)(cells[4*i:]))
	}
	return cells
}

func (s *store) setPage(p cell, cells *page) {
	first := uint(p) % pages * pageLongs
	for i := range uint(pageLongs) {
		s.setLong(first+i, unpack((*[4]cell)(cells[4*i:])))
	}
}

// decode takes apart the order at an address.
func (s *store) decode(address uint) {
	left, right := s.cell(2*address), s.cell(2*address+1)
	f, b := fields(left)
	s.function[address] = uint8(f.number)
	s.b[address] = uint8(b)
	s.n[address] = f.base + right
	s.time[address] = int64(f.time)
}
