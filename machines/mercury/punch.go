package mercury

import (
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/autocode/autocode/machines"
)

// Ferranti's binary tape is a series of sections, each led by a warning row.
// Other rows between sections are skipped. A cell is two rows, the high one first.
const (
	warnWrite = 26 // sector, and one row for the page to write to it
	warnRead  = 27 // sector, and one row for the page to read it into
	warnBlock = 28 // address of a cell, count, so many cells, checksum
	warnJump  = 29 // address of a medium
	warnEnd   = 30

	cellRows  = 2
	unchecked = cellMask // a checksum that the loader does not test
)

// What we punch; any lengths are read.
const (
	leaderLength = 100
	gapLength    = 10
	bufferPage   = 2 // where each sector is put together
)

// punch sends everything to the drum, core included, and ends with the starter.
func punch(image *machines.Image) ([]byte, error) {
	if image.Start < 0 || image.Start >= controlSize {
		return nil, fmt.Errorf("the start address %d is not one that control can reach, 0 to %d", image.Start, controlSize-1)
	}
	drum := layout{}
	if err := drum.put(image.Drum, 0, "the drum", drumSize); err != nil {
		return nil, err
	}
	for s := stagingSector; s < stagingEnd; s++ {
		if drum[s] != nil {
			return nil, fmt.Errorf("sector %d cannot be loaded: the tape needs sectors %d to %d, which are drum words %d to %d",
				s, stagingSector, stagingEnd-1, stagingSector*pageSize, stagingEnd*pageSize-1)
		}
	}
	starter := newStarter(image.Start)
	if err := drum.put(image.Core, stagingSector, "core", coreSize); err != nil {
		return nil, err
	}
	if err := drum.put(starter.relay, 0, "the drum", drumSize); err != nil {
		return nil, err
	}

	var t tapePunch
	t.blank(leaderLength)
	t.block(bufferPage*pageCells, signature)
	t.block(bufferPage*pageCells, make([]cell, pageCells))
	t.transfer(warnWrite, blankSector)
	for _, n := range drum.numbers() {
		t.blank(gapLength)
		t.sector(n, drum[n])
	}
	t.blank(gapLength)
	t.block(2*starter.address, append(starter.entry, label{image.Start, t.check, image.Title}.cells()...))
	t.section(appendCells([]byte{warnJump}, cell(starter.address)))
	t.blank(leaderLength)
	return t.tape, nil
}

// appendData puts the data in place of the trailer, which the program would otherwise read.
func appendData(tape, data []byte) []byte {
	return slices.Concat(tape[:len(tape)-leaderLength], data)
}

// A tapePunch adds sections to a tape.
type tapePunch struct {
	tape  []byte
	check uint32 // of the sections so far
}

func updateCheck(check uint32, section []byte) uint32 {
	return crc32.Update(check, crc32.IEEETable, section)
}

func appendCells(rows []byte, cells ...cell) []byte {
	for _, c := range cells {
		rows = append(rows, byte(c>>rowBits), byte(c&rowMask))
	}
	return rows
}

// checksum is what brings the sum of the cells to zero.
func checksum(cells []cell) (sum cell) {
	for _, c := range cells {
		sum -= c
	}
	return sum & cellMask
}

func (t *tapePunch) blank(rows int) { t.tape = append(t.tape, make([]byte, rows)...) }

func (t *tapePunch) section(rows []byte) {
	t.tape = append(t.tape, rows...)
	t.check = updateCheck(t.check, rows)
}

func (t *tapePunch) block(index int, cells []cell) {
	rows := appendCells([]byte{warnBlock}, cell(index), cell(len(cells)))
	t.section(appendCells(appendCells(rows, cells...), checksum(cells)))
}

func (t *tapePunch) transfer(warning byte, sector int) {
	t.section(append(appendCells([]byte{warning}, cell(sector)), bufferPage))
}

// sector punches only the named words, over a cleared buffer if there are others.
func (t *tapePunch) sector(n int, s *sheet) {
	if slices.Contains(s.named[:], false) {
		t.transfer(warnRead, blankSector)
	}
	for from, to := range s.stretches {
		t.block(bufferPage*pageCells+2*from, s.cells[2*from:2*to])
	}
	t.transfer(warnWrite, n)
}
