package whirlwind

// Magnetic tape. The si addresses are from the 1958 manual: 0100, plus 010
// times the unit, plus a mode. What the modes do is reconstructed from tape
// 1209, which records a block, backs over it and reads it again.
const (
	firstReel = 0o100
	reelCount = 4

	// The modes. Mode 4 stops the tape, which here needs nothing done.
	reRecordMode = 0 // pass the next block mark, ready to record over that block
	readMode     = 2 // pass the next block mark, ready to read
	recordMode   = 6 // record a block mark, ready to record the block
	backwards    = 1 // added to a mode
	modeMask     = 7

	reelLength = 1 << 17 // in words and marks; a guess
)

// A reel is a magnetic tape, blank at first.
type reel struct {
	cells []cell // all that has been recorded
	head  int    // how many of them lie behind the head
}

// A cell is a word, or the mark that begins a block.
type cell int32

const blockMark cell = -1

func isReelAddress(x word) bool { return x >= firstReel && x < firstReel+reelCount*(modeMask+1) }

// selectedReel returns the tape that the last si named, and its mode.
func (u *units) selectedReel() (r *reel, mode word) {
	return &u.reels[(u.address-firstReel)/(modeMask+1)], u.address & modeMask
}

// start obeys an si.
func (r *reel) start(mode word) {
	switch mode &^ backwards {
	case reRecordMode, readMode:
		for {
			c, ok := r.pass(mode)
			if !ok || c == blockMark {
				return
			}
		}
	case recordMode:
		r.record(mode, blockMark)
	}
}

// pass moves the next cell past the head, if there is one.
func (r *reel) pass(mode word) (c cell, ok bool) {
	switch {
	case mode&backwards != 0 && r.head > 0:
		r.head--
		return r.cells[r.head], true
	case mode&backwards == 0 && r.head < len(r.cells):
		r.head++
		return r.cells[r.head-1], true
	}
	return 0, false
}

// read fills words, passing over block marks.
func (r *reel) read(mode word, words []word) event {
	if mode&^backwards != readMode {
		return noSuchUnit
	}
	for len(words) > 0 {
		c, ok := r.pass(mode)
		if !ok {
			return endOfReel
		}
		if c != blockMark {
			words[0] = word(c)
			words = words[1:]
		}
	}
	return none
}

// record puts a cell over the next one. Recording backwards is not simulated.
func (r *reel) record(mode word, c cell) event {
	switch {
	case mode != recordMode && mode != reRecordMode:
		return noSuchUnit
	case r.head == reelLength:
		return endOfReel
	case r.head == len(r.cells):
		r.cells = append(r.cells, c)
	default:
		r.cells[r.head] = c
	}
	r.head++
	return none
}
