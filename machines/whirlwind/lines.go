package whirlwind

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/flexowriter"
)

// nextRun finds the next stretch of real lines, which is empty at the end of the tape.
func nextRun(tape []byte, i int) (from, to int) {
	from = skipBlank(tape, i)
	to = from
	for to < len(tape) && tape[to]&seventhHole != 0 {
		to++
	}
	return from, to
}

// A lineReader takes words from a tape. The input program could not see blank tape. We
// heed it, so as to pass over stray lines and to notice a line that has been lost.
type lineReader struct {
	tape   []byte
	run    []byte // the real lines of the run in hand
	from   int    // its first frame
	to     int    // the frame after it
	left   int    // how many of its lines are still to be read
	next   int    // the frame after the last line that was read
	wordAt int    // the first frame of the last word that was read
}

func faultAt(frame int, format string, args ...any) error {
	return &machines.TapeError{Frame: frame, Message: fmt.Sprintf(format, args...)}
}

// more moves to the next run if the one in hand is used up, and reports whether a line is left.
func (r *lineReader) more() bool {
	if r.left > 0 {
		return true
	}
	r.from, r.to = nextRun(r.tape, r.to)
	r.next = r.from
	r.run = r.tape[r.from:r.to]
	if len(r.run) < linesPerWord {
		// A single word may have a gap in it.
		from, to := nextRun(r.tape, r.to)
		if len(r.run)+to-from == linesPerWord {
			r.run = slices.Concat(r.run, r.tape[from:to])
			r.to = to
		}
	}
	r.left = len(r.run)
	return r.left > 0
}

// atRun reports whether nothing of the run in hand has been read.
func (r *lineReader) atRun() bool { return r.left == len(r.run) }

func (r *lineReader) skipRun() {
	r.left = 0
	r.next = r.to
}

// line reads one line, of which more has said that there is one.
func (r *lineReader) line() byte {
	r.next = skipBlank(r.tape, r.next) + 1
	r.left--
	return r.tape[r.next-1]
}

// word reads the next word, before which the tape may not end.
func (r *lineReader) word(wanted string) (word, error) {
	if !r.more() {
		return 0, faultAt(len(r.tape), "the tape ends before %s", wanted)
	}
	if r.left < linesPerWord {
		return 0, faultAt(r.to, "the run that began at frame %d breaks off in the middle of a word", r.from)
	}
	r.wordAt = skipBlank(r.tape, r.next)
	var lines [linesPerWord]byte
	for i := range lines {
		lines[i] = r.line()
		if lines[i] >= eighthHole {
			return 0, faultAt(r.next-1, "this line has an eighth hole")
		}
	}
	return joinWord(lines[:]), nil
}

// isStray reports whether a run is too short for a word, or has been struck out.
func isStray(run []byte) bool {
	isText := func(f byte) bool { return codeOf(f) != nullify }
	return len(run) < linesPerWord || !slices.ContainsFunc(run, isText)
}

const nullify flexowriter.Code = 0o77

// isWords reports whether a run is whole words, with no hole punched twice over.
func isWords(run []byte) bool {
	for i, f := range run {
		fiveDigitLine := i%linesPerWord < linesPerWord-1
		if f >= eighthHole || fiveDigitLine && codeOf(f)&1 != 0 {
			return false
		}
	}
	return len(run)%linesPerWord == 0
}

// resemblesBlock reports whether either end of a run is that of a block.
func resemblesBlock(run []byte) bool {
	const end = 2 * linesPerWord
	if len(run) < end {
		return false
	}
	head, tail := run[:end], run[len(run)-end:]
	const countDigits = 0o177400 // set in the count of any block up to 256 words
	beginsWithCount := isWords(head) && joinWord(head)&countDigits == countDigits
	endsWithCheck := isWords(tail) && joinWord(tail) == checkOrder
	return beginsWithCount || endsWithCheck
}

// blockInRun reports whether a run has the length and the checksum of a block. If so it gives
// the words that should be its count and its ck 5, which the checksum does not cover.
func blockInRun(run []byte) (count, check word, ok bool) {
	n := len(run) / linesPerWord
	if len(run)%linesPerWord != 0 || n <= blockOverhead {
		return 0, 0, false
	}
	at := func(i int) word { return joinWord(run[i*linesPerWord:]) }
	sum := at(1)
	for i := 2; i < n-2; i++ {
		sum, _ = specialAdd(sum, at(i))
	}
	return at(0), at(n - 2), sum == at(n-1)
}

// hasBlock reports whether any run from a frame on is a sound block, which text never is.
func hasBlock(tape []byte, frame int) bool {
	for from, to := nextRun(tape, frame); from < to; from, to = nextRun(tape, to) {
		_, check, ok := blockInRun(tape[from:to])
		if ok && check == checkOrder {
			return true
		}
	}
	return false
}
