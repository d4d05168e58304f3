package mark1

import (
	"fmt"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines"
)

// An object tape is a series of groups for Teleinput, Brooker's input routine, each led by a
// warning row. Numbers go lowest row first. Teleinput skips most other rows between groups.
const (
	warnLines    = 15 // K, an address, a count with 0 for 32, and so many lines
	warnStart    = 16 // T, and the address before the first order
	warnTransfer = 28 // M, and a magnetic word that reads or writes the drum

	mostLines = 32 // in a group
)

// What Teleinput needs for itself.
const (
	firstFreeLine = 3 * pageSize
	titleLine     = 187 // but a title may go here
	titleLines    = 3

	firstInputTrack = 15
	inputTrack      = 16
	freeTrack       = 18

	// callInput is T/@/, the setting of the hand switches that fetches it.
	callInput = inputTrack | bothPages<<operationShift
)

// Our own tapes are these groups:
//
//	the signature, in the place of a title
//	a label, with the start and the real title
//	a blank track, which is read back to clear the buffer
//	the lines of each track, put together in the buffer and written; the tubes go to the staging tracks
//	the starter, which fetches the tubes
//
// Each group after the signature is preceded by a check of the tape up to that group's end.
const (
	signature = "SEALED/REEL/" // it has no warning row, so that damage before it cannot make a group of it

	stagingTrack = 10 // the first of four
	starterTrack = stagingTrack + storeSize/trackSize
	blankTrack   = starterTrack // until the starter takes its place

	bufferTube = 4 // and the next
	labelTube  = 6

	leaderLength = 100
	gapLength    = 10
)

// A cell is a line of a store that a tape may or may not fill.
type cell struct {
	value  line
	filled bool
}

func punch(image *machines.Image) ([]byte, error) {
	drum, err := layOut(image)
	if err != nil {
		return nil, err
	}
	entry, err := findEntry(staged(drum), image.Start)
	if err != nil {
		return nil, err
	}

	t := tapePunch{tape: make([]byte, leaderLength)}
	t.tape = append(t.tape, signatureGroup()...)
	t.lines(labelTube*pageSize, label{image.Start, entry, image.Title}.lines())
	t.lines(bufferTube*pageSize, make([]line, trackSize))
	t.transfer(blankTrack, write)

	for track := range tracks {
		cells := drum[track*trackSize:][:trackSize]
		isStaging := stagingTrack <= track && track < starterTrack
		if isStaging || slices.ContainsFunc(cells, func(c cell) bool { return c.filled }) {
			t.track(track, cells)
		}
	}

	s := newStarter(entry)
	t.lines(bufferTube*pageSize, s.page[:])
	t.transfer(starterTrack, write)
	t.lines(s.address, s.first)
	t.group(appendRows([]byte{warnStart}, controlNumber(s.address), addressCharacters))
	return append(t.tape, make([]byte, leaderLength)...), nil
}

// appendData puts the data in place of the trailer, which the program would otherwise read.
func appendData(tape, data []byte) []byte {
	return slices.Concat(tape[:len(tape)-leaderLength], data)
}

// layOut returns the drum as the tape is to leave it, but for the starter.
func layOut(image *machines.Image) ([]cell, error) {
	if image.Start < 0 || image.Start >= storeSize {
		return nil, fmt.Errorf("the start address %d is outside the store, which has lines 0 to %d", image.Start, storeSize-1)
	}
	drum := make([]cell, drumSize)
	if err := place(drum, image.Drum, "the drum"); err != nil {
		return nil, err
	}
	for at := stagingTrack * trackSize; at < FreeDrum; at++ {
		if drum[at].filled {
			return nil, fmt.Errorf("track %d cannot be loaded: the tape needs tracks %d to %d, which are drum words %d to %d",
				at/trackSize, stagingTrack, freeTrack-1, stagingTrack*trackSize, FreeDrum-1)
		}
	}
	return drum, place(staged(drum), image.Core, "the store")
}

// staged returns the part of the drum that stands for the tubes.
func staged(drum []cell) []cell { return drum[stagingTrack*trackSize:][:storeSize] }

func place(store []cell, blocks []machines.Block, name string) error {
	for _, b := range blocks {
		if b.Address < 0 || b.Address > len(store)-len(b.Words) {
			return fmt.Errorf("a block of %d words at %d is outside %s, which has %d", len(b.Words), b.Address, name, len(store))
		}
		for i, w := range b.Words {
			if w > lineMask {
				return fmt.Errorf("the word at %d in %s has more than %d bits", b.Address+i, name, lineBits)
			}
			fill(store, b.Address+i, line(w))
		}
	}
	return nil
}

func fill(store []cell, at int, values ...line) {
	for i, value := range values {
		store[at+i] = cell{value, true}
	}
}

// blocksOf returns the runs of filled cells.
func blocksOf(store []cell) (blocks []machines.Block) {
	for at, c := range store {
		if !c.filled {
			continue
		}
		if at == 0 || !store[at-1].filled {
			blocks = append(blocks, machines.Block{Address: at})
		}
		last := &blocks[len(blocks)-1]
		last.Words = append(last.Words, machines.Word(c.value))
	}
	return blocks
}

// A tapePunch adds groups to a tape.
type tapePunch struct {
	tape  []byte
	check check
}

func (t *tapePunch) group(rows []byte) {
	t.tape = append(t.tape, t.check.add(rows)...)
	t.tape = append(t.tape, rows...)
}

func (t *tapePunch) lines(address int, values []line) {
	for part := range slices.Chunk(values, mostLines) {
		rows := linesHead(address, len(part))
		for _, value := range part {
			rows = appendRows(rows, value, lineCharacters)
		}
		t.group(rows)
		address += len(part)
	}
}

// transfer moves a whole track to or from the buffer.
func (t *tapePunch) transfer(track, action int) {
	t.group(appendRows([]byte{warnTransfer}, magneticWord(track, action|bothPages, bufferTube), lineCharacters))
}

func (t *tapePunch) track(track int, cells []cell) {
	const read = 0
	t.tape = append(t.tape, make([]byte, gapLength)...)
	t.transfer(blankTrack, read)
	for _, b := range blocksOf(cells) {
		values := make([]line, len(b.Words))
		for i, w := range b.Words {
			values[i] = line(w)
		}
		t.lines(bufferTube*pageSize+b.Address, values)
	}
	t.transfer(track, write)
}

func linesHead(address, count int) []byte {
	rows := appendRows([]byte{warnLines}, line(address), addressCharacters)
	return append(rows, byte(count%mostLines))
}

func appendRows(rows []byte, n line, count int) []byte {
	for i := range count {
		rows = append(rows, byte(n>>(i*characterBits)&characterMask))
	}
	return rows
}

func signatureGroup() []byte {
	rows := linesHead(titleLine, titleLines)
	for _, r := range signature {
		rows = append(rows, byte(slices.Index(alphabet, r)))
	}
	return rows
}

// A check is the CRC-32 of the groups so far.
type check uint32

// add takes in a group, and returns the rows that go before it. They hold the low 18 bits of the
// check, three to a row, as 1 to 8: Teleinput skips those, and they are not blank.
func (c *check) add(group []byte) []byte {
	const rowCount, bitsInRow = 6, 3
	*c = check(crc32.Update(uint32(*c), crc32.IEEETable, group))
	rows := make([]byte, rowCount)
	for i := range rows {
		rows[i] = 1 + byte(*c>>(i*bitsInRow))%(1<<bitsInRow)
	}
	return rows
}

// A label tells Read what it cannot see from the stores. It fills part of a tube while the tape is loading.
type label struct {
	start int
	entry int // where the starter leaves control, which is the start unless that is 0
	title string
}

// lines gives the start, the entry, and then the title at two bytes to a line.
func (l label) lines() []line {
	const longest = 2 * (pageSize - 2)
	title := strings.ToValidUTF8(l.title[:min(len(l.title), longest)], "")
	lines := []line{line(l.start), line(l.entry)}
	for pair := range slices.Chunk([]byte(title+"\x00"), 2) {
		if len(pair) == 2 {
			lines = append(lines, line(pair[0])|line(pair[1])<<8)
		}
	}
	return lines
}

func readLabel(page *[pageSize]cell) label {
	var title []byte
	for _, c := range page[2:] {
		title = append(title, byte(c.value), byte(c.value>>8))
	}
	return label{
		start: int(page[0].value % storeSize),
		entry: int(page[1].value % storeSize),
		title: strings.TrimRight(string(title), "\x00"),
	}
}
