package univac

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/machines"
)

// A bioctal tape is leader, one frame of the seventh level alone, groups of six
// frames, and two more frames with the seventh level. A group is a word, and
// the pattern of its seventh level, first frame highest, says what it is for.
const (
	groupFrames = wordBits / frameBits

	insertAddress = 0b001001
	dataWord      = 0b000001
	checkAddress  = 0b000101

	leaderLength = 100 // as punched; any length is read
)

// jump is the order MJ 0 address.
func jump(address uint) word { return order(opMJ, 0, address) }

// punch ends the tape with what the image leaves to it: the jump to the start,
// in the word that a cleared machine obeys, and then the jump in F1.
func punch(image *machines.Image) ([]byte, error) {
	if start := image.Start; start < 0 || start >= addresses || start >= coreSize && start < drumStart {
		return nil, fmt.Errorf("the start address %s is neither in core nor on the drum", formatAddress(start))
	}
	tape := append(make([]byte, leaderLength), seventhLevel)
	var filled [addresses]bool
	for _, part := range []struct {
		name       string
		blocks     []machines.Block
		base, size int
	}{{"core", image.Core, 0, coreSize}, {"the drum", image.Drum, drumStart, drumSize}} {
		for _, b := range part.blocks {
			if b.Address < 0 || b.Address > part.size-len(b.Words) {
				return nil, fmt.Errorf("%d words at %d do not fit in %s, which has %d", len(b.Words), b.Address, part.name, part.size)
			}
			for i, w := range b.Words {
				address := part.base + b.Address + i
				if w > wordMask {
					return nil, fmt.Errorf("the word for address %s has more than 36 bits", formatAddress(address))
				}
				filled[address] = true
			}
			tape = appendBlock(tape, uint(part.base+b.Address), b.Words...)
		}
	}
	if image.Start != drumStart {
		if filled[drumStart] {
			return nil, fmt.Errorf("drum word 0 cannot be loaded: the tape needs it, as address %o, for the jump to the start", drumStart)
		}
		tape = appendBlock(tape, drumStart, jump(uint(image.Start)))
	}
	if !filled[f1] {
		tape = appendBlock(tape, f1, jump(0))
	}
	return slices.Concat(tape, []byte{seventhLevel, seventhLevel}, make([]byte, leaderLength)), nil
}

func appendBlock(tape []byte, address uint, words ...word) []byte {
	if len(words) == 0 {
		return tape
	}
	tape = appendGroup(tape, insertAddress, word(address))
	for _, w := range words {
		tape = appendGroup(tape, dataWord, w)
		address = successor(address)
	}
	return appendGroup(tape, checkAddress, word(address))
}

func appendGroup(tape []byte, pattern byte, w word) []byte {
	for i, frame := range characters(w) {
		tape = append(tape, frame|pattern>>(groupFrames-1-i)&1*seventhLevel)
	}
	return tape
}

// A loading is what a tape puts in the store.
type loading struct {
	words  [addresses]word
	filled [addresses]bool
	last   uint // the place filled last
	alone  bool // and whether its word had an insert address to itself
}

func (m *machine) Load(tape []byte) error {
	l, err := readBioctal(tape)
	if err != nil {
		return err
	}
	for p, filled := range &l.filled {
		if filled {
			m.store[p] = l.words[p]
		}
	}
	m.masterClear()
	m.pak = l.start()
	return nil
}

// read leaves out of the image the two jumps that punch supplies.
func read(tape []byte) (*machines.Image, error) {
	l, err := readBioctal(tape)
	if err != nil {
		return nil, err
	}
	start := l.start()
	if start != drumStart {
		l.filled[drumStart] = false
	}
	if l.last == f1 && l.alone && l.words[f1] == jump(0) {
		l.filled[f1] = false
	}
	return &machines.Image{Core: l.blocks(0, coreSize), Drum: l.blocks(drumStart, drumSize), Start: int(start)}, nil
}

// start follows the jump in the first word of the drum, if there is one.
func (l *loading) start() uint {
	w := l.words[drumStart]
	if v := vField(w); w == jump(v) && (v < coreSize || v >= drumStart) {
		return v
	}
	return drumStart
}

func (l *loading) blocks(base, size int) (blocks []machines.Block) {
	for i, filled := range l.filled[base : base+size] {
		if !filled {
			continue
		}
		if i == 0 || !l.filled[base+i-1] {
			blocks = append(blocks, machines.Block{Address: i})
		}
		b := &blocks[len(blocks)-1]
		b.Words = append(b.Words, l.words[base+i])
	}
	return blocks
}

// skipBlank gives the first frame, from the one given, that has a hole.
func skipBlank(tape []byte, frame int) int {
	for frame < len(tape) && tape[frame] == 0 {
		frame++
	}
	return frame
}

func readBioctal(tape []byte) (*loading, error) {
	foreign := true // until the first insert address
	fail := func(frame int, format string, args ...any) (*loading, error) {
		message := fmt.Sprintf(format, args...)
		if foreign {
			message = "this is not a bioctal tape for the 1103A: " + message
		}
		return nil, &machines.TapeError{Frame: frame, Message: message, Foreign: foreign}
	}
	at := skipBlank(tape, 0)
	if at == len(tape) || tape[at] != seventhLevel {
		return fail(at, "it does not begin with the seventh level alone")
	}

	l := new(loading)
	var address uint
	var count int      // of words since the insert address
	var unchecked bool // no check address has followed it yet
	for at++; foreign || !isEnd(tape[at:]); at += groupFrames {
		if len(tape)-at < groupFrames || skipBlank(tape, at) == len(tape) {
			return fail(min(at, len(tape)), "the tape is torn: it stops before its end mark")
		}
		var w word
		var pattern byte
		for i, frame := range tape[at : at+groupFrames] {
			if frame > seventhLevel|dataLevels {
				return fail(at+i, "the frame has more than seven levels")
			}
			w, pattern = w<<frameBits|word(frame&dataLevels), pattern<<1|frame>>frameBits
		}
		switch p := place(address); {
		case pattern == insertAddress && unchecked && w != word(vField(w)):
			return fail(at, "the seventh level marks an insert address, but the group looks like a word of the block")
		case pattern == insertAddress:
			address, count, foreign = vField(w), 0, false
		case foreign:
			return fail(at, "its first group is not an insert address")
		case pattern == dataWord && (p == nowhere || isRegister(p)):
			return fail(at, "a word is for address %05o, which is neither in core nor on the drum", address)
		case pattern == dataWord:
			l.words[p], l.filled[p], l.last, l.alone = w, true, p, count == 0
			address, count = successor(address), count+1
		case pattern != checkAddress:
			return fail(at, "the seventh level reads %06b, which marks neither a word nor an address", pattern)
		case vField(w) != address:
			return fail(at, "the check address is %05o, but loading has reached %05o", vField(w), address)
		}
		unchecked = pattern != checkAddress
	}
	if at = skipBlank(tape, at+2); at < len(tape) {
		return fail(at, "there is more than trailer after the end mark")
	}
	return l, nil
}

func isEnd(tape []byte) bool {
	return len(tape) >= 2 && tape[0]>>frameBits == 1 && tape[1]>>frameBits == 1
}
