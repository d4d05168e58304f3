package whirlwind

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/machines"
)

// A preload is what a bootstrap will read, checked beforehand so that a damaged
// tape is refused with its frame. Its layout is described in bootstrap.go.
type preload struct {
	bootstrap   []word
	from, end   int // its frames
	drum        layout
	start       int // of the program
	leastOrders int // the bootstrap obeys more than so many
}

// The orders that each bootstrap's inner loop obeys for one word of a block.
const (
	paddedOrdersPerWord   = 18
	unpaddedOrdersPerWord = 6
)

// readPreload reads the preload that follows a bootstrap's start, from the given
// frame. core is what the tape had put there before the bootstrap.
func readPreload(tape []byte, from int, bootstrap, core []word) (*preload, error) {
	r := &preloadReader{tape: tape, core: core}
	r.preload = preload{bootstrap: bootstrap, from: from, end: from, drum: newLayout(drumSize)}
	parameters := parametersOf(bootstrap)
	if parameters == nil {
		return &r.preload, r.unpadded()
	}
	r.padding = 1
	return &r.preload, r.padded(parameters)
}

// A preloadReader takes a preload apart into runs.
type preloadReader struct {
	preload
	tape    []byte
	core    []word
	padding int // the lines that follow the words of each run
	run     int // the first frame of the run in hand, which stops at end
}

// errorf blames the i'th word of the run in hand.
func (r *preloadReader) errorf(i int, format string, args ...any) error {
	return preloadError(r.run+i*linesPerWord, format, args...)
}

func preloadError(frame int, format string, args ...any) error {
	return &machines.TapeError{Frame: frame, Message: fmt.Sprintf(format, args...)}
}

func (r *preloadReader) padded(parameters []word) error {
	const displacedBlocks = displacedWords / blockSize
	blocks := int(^parameters[blocksParameter]) + 1
	begin := parameters[startParameter]
	spare := int(parameters[spareParameter])
	sound := blocks >= displacedBlocks && begin&^addressMask == jumpOrder && withinGroup(spare, displacedWords)
	if !sound {
		return preloadError(r.from, "the bootstrap that ends here has impossible parameters")
	}
	r.start = int(begin & addressMask)
	for range blocks - displacedBlocks {
		words, err := r.next()
		if err != nil {
			return err
		}
		err = r.drumBlock(words)
		if err != nil {
			return err
		}
		r.leastOrders += paddedOrdersPerWord * (len(words) - blockOverhead)
	}
	for offset := 0; offset < displacedWords; offset += blockSize {
		words, err := r.next()
		if err != nil {
			return err
		}
		displaced := r.core[bootstrapBuffer+offset:][:blockSize]
		err = r.expect(words, blockWords(spare+offset, displaced), bootstrapBuffer+offset)
		if err != nil {
			return err
		}
		r.leastOrders += paddedOrdersPerWord * blockSize
	}
	return nil
}

func (r *preloadReader) unpadded() error {
	for {
		words, err := r.next()
		if err != nil {
			return err
		}
		if words[0]&^addressMask == jumpOrder {
			r.start = int(words[0] & addressMask)
			return r.expect(words, slices.Concat(words[:1], r.core[bootstrapAddress:]), bootstrapAddress)
		}
		err = r.drumBlock(words)
		if err != nil {
			return err
		}
		r.leastOrders += unpaddedOrdersPerWord * (len(words) - blockOverhead)
	}
}

// next gives the words of the next run, of which there is at least one.
func (r *preloadReader) next() ([]word, error) {
	r.run = skipBlank(r.tape, r.end)
	r.end = r.run
	for r.end < len(r.tape) && r.tape[r.end]&seventhHole != 0 {
		r.end++
	}
	run := r.tape[r.run:r.end]
	if len(run) == 0 {
		return nil, preloadError(r.end, "the tape ends before the last of its drum blocks")
	}
	for i, f := range run {
		eighthHole := f >= 2*seventhHole
		fiveDigitLine := i%linesPerWord < linesPerWord-1
		if eighthHole || fiveDigitLine && codeOf(f)&1 != 0 {
			return nil, preloadError(r.run+i, "this line has a hole that is no part of a word")
		}
	}
	if len(run) < linesPerWord || len(run)%linesPerWord != r.padding {
		return nil, preloadError(r.end, "the run for the drum that began at frame %d breaks off", r.run)
	}
	words := make([]word, len(run)/linesPerWord)
	for i := range words {
		words[i] = joinWord(run[i*linesPerWord:])
	}
	return words, nil
}

// drumBlock checks the run in hand as a block, and adds it to the drum.
func (r *preloadReader) drumBlock(words []word) error {
	n := int(^words[0]) + 1
	size := n + blockOverhead
	switch {
	case n > blockSize:
		return r.errorf(0, "a drum block of at most %d words should begin here", blockSize)
	case len(words) < size:
		return preloadError(r.end, "the block of %d words that began at frame %d breaks off", n, r.run)
	case len(words) > size || words[size-2] != checkOrder:
		return r.errorf(size-2, "the block of %d words that began at frame %d should end here", n, r.run)
	}
	address, data := words[1], words[2:2+n]
	sum, punched := checksum(address, data), words[size-1]
	if sum != punched {
		return r.errorf(size-1, "bad checksum: the block that began at frame %d adds up to %s, not %s",
			r.run, formatWord(machines.Word(sum)), formatWord(machines.Word(punched)))
	}
	if !withinGroup(int(address), n) {
		return r.errorf(1, "a drum block must lie within one group")
	}
	r.drum.put(int(address), data)
	return nil
}

// expect checks the run in hand, which repeats words of core from an address on.
func (r *preloadReader) expect(words, want []word, address int) error {
	for i, w := range want {
		if i == len(words) {
			return preloadError(r.end, "the run that began at frame %d breaks off", r.run)
		}
		if words[i] != w {
			return r.errorf(i, "this run should repeat the words of core from %#o", address)
		}
	}
	if len(words) > len(want) && r.padding > 0 {
		return r.errorf(len(want), "the block that began at frame %d should end here", r.run)
	}
	r.end = r.run + len(want)*linesPerWord + r.padding // anything more is for the program to read
	return nil
}

// withinGroup reports whether n words from a drum address lie in one group.
func withinGroup(address, n int) bool {
	return address < drumSize && address%groupSize+n <= groupSize
}
