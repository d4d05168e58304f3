package mercury

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/fivehole"
)

// Facts about tele-input, Ferranti's loader, which runs in page 0.
const (
	verifyPage    = 1  // it reads each sector back into this page
	lastWritePage = 7  // and can compare no later page with it
	afterRead     = 49 // the order after the one that reads a sector
)

// A tapeReader does to its layouts what tele-input would do to the stores.
type tapeReader struct {
	tape []byte
	next int // frame

	core, drum layout
	start      int
	title      string

	summed bool   // a block has had a checksum
	signed bool   // the first block was our signature
	check  uint32 // of the sections so far
	last   tapeBlock
}

// A tapeBlock is a block that has been read.
type tapeBlock struct {
	cells []cell
	index int    // of the cell that the first goes to
	frame int    // at which it begins
	check uint32 // of the sections before it
}

func read(tape []byte) (*machines.Image, error) {
	r, err := readTape(tape)
	if err != nil {
		return nil, err
	}
	return r.image(), nil
}

func (r *tapeReader) image() *machines.Image {
	return &machines.Image{Title: r.title, Core: r.core.blocks(), Drum: r.drum.blocks(), Start: r.start}
}

func (m *machine) Load(tape []byte) error {
	r, err := readTape(tape)
	if err != nil {
		return err
	}
	for n, s := range r.core {
		m.core.setPage(cell(n), &s.cells)
	}
	for n, s := range r.drum {
		*m.sector(cell(n)) = s.cells
	}
	m.registers = registers{c: cell(r.start)}
	m.clock = machines.Clock{}
	m.readerFree, m.punchFree = 0, 0

	// Unless it is all trailer, the rest of the tape is data for the program.
	m.tape = m.devices.Data
	rest := r.tape[r.next:]
	if !fivehole.IsTrailer(rest) {
		m.tape = slices.Concat(rest, m.tape)
	}
	return nil
}

func readTape(tape []byte) (*tapeReader, error) {
	r := &tapeReader{tape: tape, core: layout{}, drum: layout{}}
	if i := slices.IndexFunc(tape, func(frame byte) bool { return frame > rowMask }); i >= 0 {
		// The sections before it tell a damaged tape from a foreign one.
		r.tape = tape[:i]
		r.sections()
		return nil, r.errorAt(i, "this frame has more than the five holes of Mercury's tape")
	}
	if err := r.sections(); err != nil {
		return nil, err
	}
	return r, nil
}

func (r *tapeReader) errorAt(frame int, format string, args ...any) error {
	return &machines.TapeError{Frame: frame, Message: fmt.Sprintf(format, args...), Foreign: len(r.core) == 0}
}

// sections reads up to the one that takes control from the loader.
func (r *tapeReader) sections() error {
	for r.next < len(r.tape) {
		frame := r.next
		r.next++
		var done bool
		var err error
		switch r.tape[frame] {
		case warnBlock:
			err = r.block(frame)
		case warnWrite, warnRead:
			done, err = r.transfer(frame)
		case warnJump:
			done = true
			err = r.jump(frame)
		case warnEnd:
			done = true // at 0, where a clear store holds a stop
		default:
			continue
		}
		if err != nil {
			return err
		}
		if done {
			return r.finish(frame)
		}
		r.check = updateCheck(r.check, r.tape[frame:r.next])
	}
	if len(r.core) == 0 {
		return r.errorAt(r.next, "the tape has no block to load")
	}
	return r.errorAt(r.next, "the tape ends before its jump to the program")
}

// need checks that the section begun at frame has so many more rows.
func (r *tapeReader) need(rows, frame int) error {
	if r.next+rows > len(r.tape) {
		return r.errorAt(len(r.tape), "the tape ends within the section that begins at frame %d", frame)
	}
	return nil
}

// cell reads the next two rows.
func (r *tapeReader) cell() cell {
	high, low := r.tape[r.next], r.tape[r.next+1]
	r.next += cellRows
	return cell(high)<<rowBits | cell(low)
}

// jump reads the address at which the program starts.
func (r *tapeReader) jump(frame int) error {
	if r.signed && r.next+1 == len(r.tape) {
		// A blank last row is lost if the trailer is trimmed. Our label tells whether it was blank.
		r.tape = append(slices.Clip(r.tape), 0)
	}
	if err := r.need(cellRows, frame); err != nil {
		return err
	}
	r.start = int(r.cell())
	return nil
}

// block reads an address, a count, so many cells and their checksum.
func (r *tapeReader) block(frame int) error {
	if err := r.need(2*cellRows, frame); err != nil {
		return err
	}
	first := int(r.cell())
	cells := make([]cell, r.cell())
	if err := r.need((len(cells)+1)*cellRows, frame); err != nil {
		return err
	}
	for i := range cells {
		cells[i] = r.cell()
	}
	sum := r.cell()
	if sum != unchecked && sum != checksum(cells) {
		return r.errorAt(r.next-cellRows, "the checksum is %d, but the block that begins at frame %d needs %d", sum, frame, checksum(cells))
	}
	r.summed = r.summed || sum != unchecked && len(cells) > 0
	if len(r.core) == 0 {
		r.signed = slices.Equal(cells, signature)
	}
	for i, c := range cells {
		index := (first + signed(cell(i))) & (shortCells - 1) // the loader counts in a modifier
		if index < pageCells {
			return r.errorAt(frame, "this block would overwrite the loader, in page 0")
		}
		r.core.set(index, c)
	}
	r.last = tapeBlock{cells: cells, index: first, frame: frame, check: r.check}
	return nil
}

// transfer moves a page to or from the drum. Loading is done if it reads a sector over the loader.
func (r *tapeReader) transfer(frame int) (done bool, err error) {
	if err := r.need(cellRows+1, frame); err != nil {
		return false, err
	}
	sector := int(r.cell())
	p := int(r.tape[r.next])
	r.next++
	if r.tape[frame] == warnWrite {
		if p > lastWritePage || r.core[p] == nil {
			return false, r.errorAt(frame,
				"page %d cannot be written to the drum: it must be one of 1 to %d that the tape has filled", p, lastWritePage)
		}
		r.drum[sector] = new(*r.core[p])
		r.core[verifyPage] = new(*r.core[p])
		return false, nil
	}
	switch s := r.drum[sector]; {
	case s == nil:
		return false, r.errorAt(frame, "this reads sector %d, which the tape has not written", sector)
	case sector == blankSector && s.cells == page{}:
		r.core[p] = new(sheet)
	default:
		r.core[p] = new(*s)
	}
	if p == 0 {
		r.start = afterRead
	}
	return p == 0, nil
}

// finish checks the tape as a whole and, if it is one of ours, does the starter's work.
func (r *tapeReader) finish(frame int) error {
	label, starter, ours := findLabel(r.last.cells)
	switch {
	case len(r.core) == 0:
		return r.errorAt(frame, "the tape has no block to load before this end mark")
	case !ours && r.signed:
		return r.errorAt(frame, "damage here or earlier ends the tape before its last block")
	case !ours && r.tape[frame] == warnJump && r.core[r.start/pageSize] == nil:
		return r.errorAt(frame, "this jumps to %d, in a page that the tape has not filled", r.start)
	case !ours:
		return nil
	case label.check != r.last.check&checkMask:
		return r.errorAt(r.last.frame, "a section before this one is damaged or missing")
	case r.last.index != 2*starter.address:
		return r.errorAt(r.last.frame, "the address of this block is damaged")
	case r.start != starter.address:
		return r.errorAt(frame, "this should be a jump to %d", starter.address)
	}
	r.start = label.start
	r.title = label.title
	r.core = layout{}
	for s := stagingSector; s < stagingEnd; s++ {
		if p := s - stagingSector; p < pages && r.drum[s] != nil {
			r.core[p] = r.drum[s]
		}
		delete(r.drum, s)
	}
	return nil
}
