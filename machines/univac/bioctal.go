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
	endFrames   = 2

	insertAddress = 0b001001
	dataWord      = 0b000001
	checkAddress  = 0b000101

	leaderLength = 100 // as punched; any length is read
)

// jump is the order MJ 0 address.
func jump(address uint) word { return order(opMJ, 0, address) }

// canStartAt reports whether an address is in core or on the drum.
func canStartAt(address int) bool {
	inCore := 0 <= address && address < coreSize
	onDrum := drumStart <= address && address < addresses
	return inCore || onDrum
}

// punch ends the tape with what the image leaves to it: the jump to the start,
// in the word that a cleared machine obeys, and then the jump in F1.
func punch(image *machines.Image) ([]byte, error) {
	if !canStartAt(image.Start) {
		return nil, fmt.Errorf("the start address %s is neither in core nor on the drum", formatAddress(image.Start))
	}
	t := &tapePunch{tape: append(make([]byte, leaderLength), seventhLevel)}
	if err := t.blocks(image.Core, "core", 0, coreSize); err != nil {
		return nil, err
	}
	if err := t.blocks(image.Drum, "the drum", drumStart, drumSize); err != nil {
		return nil, err
	}
	if image.Start != drumStart {
		if t.filled[drumStart] {
			return nil, fmt.Errorf("drum word 0 cannot be loaded: the tape needs it, as address %o, for the jump to the start", drumStart)
		}
		t.tape = appendBlock(t.tape, drumStart, jump(uint(image.Start)))
	}
	if !t.filled[f1] {
		t.tape = appendBlock(t.tape, f1, jump(0))
	}
	return slices.Concat(t.tape, []byte{seventhLevel, seventhLevel}, make([]byte, leaderLength)), nil
}

// A tapePunch adds blocks to a tape, and notes which addresses they fill.
type tapePunch struct {
	tape   []byte
	filled [addresses]bool
}

// blocks punches the blocks for the named store, which has size words from address base on.
func (t *tapePunch) blocks(blocks []machines.Block, store string, base, size int) error {
	for _, b := range blocks {
		if b.Address < 0 || b.Address > size-len(b.Words) {
			return fmt.Errorf("%d words at %d do not fit in %s, which has %d", len(b.Words), b.Address, store, size)
		}
		for i, w := range b.Words {
			address := base + b.Address + i
			if w > wordMask {
				return fmt.Errorf("the word for address %s has more than 36 bits", formatAddress(address))
			}
			t.filled[address] = true
		}
		t.tape = appendBlock(t.tape, uint(base+b.Address), b.Words...)
	}
	return nil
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
		if pattern>>(groupFrames-1-i)&1 != 0 {
			frame |= seventhLevel
		}
		tape = append(tape, frame)
	}
	return tape
}
