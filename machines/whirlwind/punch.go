package whirlwind

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/flexowriter"
)

// A 5-5-6 tape is a series of runs of lines, with blank tape between them:
//
//	title   Flexowriter text; optional, and only as the first run
//	block   -(n-1), address, n words, ck 5, checksum
//	ditto   ck 01000+m: store the next block m times, end to end
//	start   sp 1, sp start
//
// The format loads only core. See bootstrap.go for what follows the start run
// on a tape that also fills the drum.
const (
	checkOrder = opCK<<opShift | 5
	dittoOrder = opCK<<opShift | 0o1000
	dittoMask  = 0o777
	jumpOrder  = opSP << opShift
	startOrder = jumpOrder | 1

	blockOverhead = 4 // the words of a block that are not stored: count, address, ck 5 and checksum

	// What we punch; any lengths are read.
	blockSize    = 64 // words
	leaderLength = 32 // lines
	gapLength    = 5
)

// checksum adds a block's address and words as sa does, dropping the carries.
func checksum(address word, words []word) word {
	sum := address
	for _, w := range words {
		sum, _ = specialAdd(sum, w)
	}
	return sum
}

// A layout is the words that a tape puts in core or on the drum.
type layout struct {
	words  []word
	loaded []bool
}

func newLayout(size int) layout { return layout{make([]word, size), make([]bool, size)} }

func (l layout) put(address int, words []word) {
	for i, w := range words {
		l.words[address+i] = w
		l.loaded[address+i] = true
	}
}

// stretches calls f for each stretch of loaded words, in order. No stretch
// runs past a multiple of limit.
func (l layout) stretches(limit int, f func(address int, words []word)) {
	for from := 0; from < len(l.words); from++ {
		if !l.loaded[from] {
			continue
		}
		to := from + 1
		for to < len(l.words) && l.loaded[to] && to%limit != 0 {
			to++
		}
		f(from, l.words[from:to])
		from = to - 1
	}
}

// layOut checks that blocks lie between origin and size in the named store.
func layOut(name string, blocks []machines.Block, origin, size int) (layout, error) {
	l := newLayout(size)
	for _, b := range blocks {
		if b.Address < origin || b.Address > size-len(b.Words) {
			return l, fmt.Errorf("a block of %d words at %#o does not fit %s, which runs from %#o to %#o",
				len(b.Words), b.Address, name, origin, size-1)
		}
		for i, w := range b.Words {
			if w > minusZero {
				return l, fmt.Errorf("the word %#o at %#o in %s has more than 16 digits", w, b.Address+i, name)
			}
			l.put(b.Address+i, []word{word(w)})
		}
	}
	return l, nil
}

func punch(image *machines.Image) ([]byte, error) {
	if image.Start < 0 || image.Start >= coreSize {
		return nil, fmt.Errorf("the start address %#o is outside the store", image.Start)
	}
	core, err := layOut("core", image.Core, 0, coreSize)
	if err != nil {
		return nil, err
	}
	t := tapePunch{make([]byte, leaderLength)}
	t.title(image.Title)
	core.stretches(blockSize, t.block)
	if len(image.Drum) == 0 {
		t.start(image.Start)
	} else {
		drum, err := layOut("the drum", image.Drum, 0, drumSize)
		if err != nil {
			return nil, err
		}
		t.bootstrap(core, drum, image.Start)
	}
	t.blank(leaderLength)
	return t.tape, nil
}

// A tapePunch adds runs to a tape.
type tapePunch struct{ tape []byte }

func (t *tapePunch) blank(lines int) { t.tape = append(t.tape, make([]byte, lines)...) }

func (t *tapePunch) words(words ...word) {
	for _, w := range words {
		t.tape = appendWord(t.tape, w)
	}
}

// title punches one line, with a space for each character that cannot be typed.
func (t *tapePunch) title(text string) {
	if text == "" {
		return
	}
	frames, _ := punchText(strings.Map(func(r rune) rune {
		if _, _, ok := flexowriter.Key(r); !ok || r == '\n' {
			return ' '
		}
		return r
	}, text) + "\n")
	// With these shifts, neither end of the run can be taken for that of a block.
	shift := []byte{frame(flexowriter.Lower)}
	t.tape = slices.Concat(t.tape, shift, frames, shift)
	t.blank(gapLength)
}

func (t *tapePunch) block(address int, words []word) {
	t.words(^word(len(words)-1), word(address))
	t.words(words...)
	t.words(checkOrder, checksum(word(address), words))
	t.blank(gapLength)
}

func (t *tapePunch) start(address int) {
	t.words(startOrder, jumpOrder|word(address))
	t.blank(gapLength)
}
