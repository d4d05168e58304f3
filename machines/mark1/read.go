package mark1

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/fivehole"
)

// otherWarnings begin the groups that Teleinput has and we do not.
const otherWarnings = "GHPQ"

// A tapeReader does to its stores what Teleinput would do to the machine's.
type tapeReader struct {
	tape []byte
	next int // frame

	store   [storeSize]cell
	markers [tubes]line
	drum    []cell
	written [2 * tracks]bool // by page
	start   int

	groups  int    // that have been read
	signed  bool   // the first was our signature
	check   check  // of the others
	skipped []byte // the rows since the last group, but for blank ones
}

func read(tape []byte) (*machines.Image, error) {
	r, err := readTape(tape)
	if err != nil {
		return nil, err
	}
	if r.signed {
		return r.ourImage(), nil
	}
	title := r.title()
	clear(r.store[:firstFreeLine])
	return &machines.Image{Title: title, Core: blocksOf(r.store[:]), Drum: blocksOf(r.drum), Start: r.start}, nil
}

// ourImage returns what punch was given, without what it added.
func (r *tapeReader) ourImage() *machines.Image {
	l := r.label()
	store := staged(r.drum)
	if l.entry != l.start {
		clear(store[l.entry:min(l.entry+2, storeSize)])
	}
	core := blocksOf(store)
	clear(r.drum[stagingTrack*trackSize : FreeDrum])
	return &machines.Image{Title: l.title, Core: core, Drum: blocksOf(r.drum), Start: l.start}
}

func (r *tapeReader) label() label { return readLabel(pageOf(r.store[:], labelTube)) }

// title returns that of a period tape, in which / served as a space.
func (r *tapeReader) title() string {
	var title string
	for _, c := range r.store[titleLine:][:titleLines] {
		title += formatWord(machines.Word(c.value))
	}
	return strings.TrimSpace(strings.ReplaceAll(title, "/", " "))
}

// Load runs the starter of one of our own tapes too, so that the next order is the program's first.
func (m *machine) Load(tape []byte) error {
	r, err := readTape(tape)
	if err != nil {
		return err
	}
	for at, c := range r.store {
		if c.filled {
			m.store[at] = c.value
		}
	}
	for at, c := range r.drum {
		if r.written[at/pageSize] {
			m.drum[at] = c.value
		}
	}
	m.markers = r.markers
	m.registers = registers{c: line(r.start)}
	if r.signed {
		m.Run(starterOrders)
		m.Start(r.label().start)
	}
	m.orders, m.busy, m.waited = 0, 0, 0
	m.printerFree, m.readerFree = 0, 0

	// Unless it is all trailer, the rest of the tape is data for the program.
	m.tape = m.devices.Data
	rest := tape[r.next:]
	if !fivehole.IsTrailer(rest) {
		m.tape = slices.Concat(rest, m.tape)
	}
	return nil
}

func readTape(tape []byte) (*tapeReader, error) {
	r := &tapeReader{tape: tape}
	wide := slices.IndexFunc(tape, func(frame byte) bool { return frame > characterMask })
	if wide < 0 {
		return r, r.readGroups()
	}
	// The groups before it tell a damaged tape from a foreign one.
	r.tape = tape[:wide]
	r.readGroups()
	return nil, r.errorAt(wide, "this frame has more than the five holes of the Mark I's tape")
}

func recognises(tape []byte) bool {
	_, err := readTape(tape)
	bad, failed := errors.AsType[*machines.TapeError](err)
	return !failed || !bad.Foreign
}

// errorAt calls a tape foreign unless it has our signature, or has had two sound groups: text may make one by chance.
func (r *tapeReader) errorAt(frame int, format string, args ...any) error {
	isOurs := r.groups >= 2 || hasSignature(r.tape)
	return &machines.TapeError{Frame: frame, Message: fmt.Sprintf(format, args...), Foreign: !isOurs}
}

// hasSignature looks for either half of it near the start, so that one fault cannot hide it.
func hasSignature(tape []byte) bool {
	group := signatureGroup()
	head := skipLeader(tape)
	head = head[:min(len(head), 2*len(group))]
	half := len(group) / 2
	return bytes.Contains(head, group[:half]) || bytes.Contains(head, group[half:])
}

func skipLeader(tape []byte) []byte {
	return bytes.TrimLeft(tape, string([]byte{fivehole.FigureShift, fivehole.Erase}))
}

// readGroups reads up to the one that starts the program.
func (r *tapeReader) readGroups() error {
	r.next = len(r.tape) - len(skipLeader(r.tape))
	if r.next == len(r.tape) || r.tape[r.next] != warnLines {
		// Mercury's loader and ours would each misread the other's words, so this comes first.
		return r.errorAt(r.next, "the tape does not begin with a K group of lines to load")
	}
	r.drum = make([]cell, drumSize)
	for r.next < len(r.tape) {
		frame := r.next
		size := r.groupSize()
		if size == 0 {
			if err := r.skipRow(); err != nil {
				return err
			}
			continue
		}
		if frame+size > len(r.tape) {
			return r.errorAt(len(r.tape), "the tape ends within the group that begins at frame %d", frame)
		}
		group := r.tape[frame:][:size]
		if err := r.obey(group); err != nil {
			return r.errorAt(frame, "%v", err)
		}
		r.groups++
		r.next += size
		if group[0] == warnStart {
			return nil
		}
	}
	return r.errorAt(r.next, "the tape ends before the T group that starts the program")
}

// groupSize returns how many rows the next group has, or 0 if the next row begins none.
func (r *tapeReader) groupSize() int {
	const head = 1 + addressCharacters + 1
	rows := r.tape[r.next:]
	switch rows[0] {
	case warnStart:
		return 1 + addressCharacters
	case warnTransfer:
		return 1 + lineCharacters
	case warnLines:
		if len(rows) < head {
			return head
		}
		count := (int(rows[head-1])+mostLines-1)%mostLines + 1
		return head + count*lineCharacters
	}
	return 0
}

func (r *tapeReader) skipRow() error {
	row := r.tape[r.next]
	if strings.ContainsRune(otherWarnings, alphabet[row]) {
		return r.errorAt(r.next, "a %c group cannot be loaded; only K, M and T can", alphabet[row])
	}
	if row != 0 {
		r.skipped = append(r.skipped, row)
	}
	r.next++
	return nil
}

func (r *tapeReader) obey(group []byte) error {
	if r.signed && !bytes.Equal(r.skipped, r.check.add(group)) {
		return errors.New("this group fails its checksum")
	}
	r.skipped = r.skipped[:0]
	if r.groups == 0 {
		r.signed = bytes.Equal(group, signatureGroup())
	}
	switch group[0] {
	case warnLines:
		return r.loadLines(int(number(group[1:][:addressCharacters])), group[1+addressCharacters+1:])
	case warnTransfer:
		return r.transfer(number(group[1:]))
	}
	r.start = int(number(group[1:])+1) % addresses
	if r.start < firstFreeLine || r.start >= storeSize {
		return fmt.Errorf("the start, line %d, is outside tubes 3 to 7", r.start)
	}
	return nil
}

func number(rows []byte) (n line) {
	for i, row := range rows {
		n |= line(row) << (i * characterBits)
	}
	return n
}

func (r *tapeReader) loadLines(address int, rows []byte) error {
	end := address + len(rows)/lineCharacters
	isTitle := titleLine <= address && end <= titleLine+titleLines
	isFree := firstFreeLine <= address && end <= storeSize
	if !isTitle && !isFree {
		return fmt.Errorf("this group is for lines %d to %d, but only tubes 3 to 7 can be loaded", address, end-1)
	}
	for part := range slices.Chunk(rows, lineCharacters) {
		fill(r.store[:], address, number(part))
		address++
	}
	return nil
}

func (r *tapeReader) transfer(word line) error {
	operation, track := operationOf(word), word%tracks
	if operation >= printRow || operation&compare != 0 {
		return fmt.Errorf("the magnetic word %s neither reads nor writes the drum", formatWord(machines.Word(word)))
	}
	if firstInputTrack <= track && track < freeTrack {
		return fmt.Errorf("track %d belongs to the input routine", track)
	}
	for t := range transfers(word) {
		if t.tube*pageSize < firstFreeLine {
			return fmt.Errorf("tube %d belongs to the input routine", t.tube)
		}
		page, tube := pageOf(r.drum, t.page), pageOf(r.store[:], t.tube)
		switch {
		case operation&write != 0:
			*page = *tube
			r.written[t.page] = true
		case r.signed && track == blankTrack:
			*tube = [pageSize]cell{} // its zeros are only padding
		default:
			*tube = *page
			r.markers[t.tube] = t.marker()
		}
	}
	return nil
}
