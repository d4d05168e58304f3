package whirlwind

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/flexowriter"
)

// A 5-5-6 tape is a series of runs of lines, with blank tape between them:
//
//	title   fb, a name and a carriage return, in Flexowriter code
//	block   -(n-1), address, n words, ck 5, checksum
//	start   sp 1, sp start
//
// We punch only that much of the format, which every loader takes, and only for
// core. See bootstrap.go for what follows the start on a tape that fills the drum.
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
	core.stretches(blockSize, t.coreBlock)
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

// titleLetters tell the input program that a title follows.
const titleLetters = "fb"

// titleMark begins a title to which we have added those letters. The shift types
// nothing, and tells them from letters that are part of the name.
var titleMark = []byte{letterFrame('f'), letterFrame('b'), frame(flexowriter.Lower)}

// The input program takes a title with a hyphen for the number of a laboratory job, and
// starts that by way of test storage. So a hyphen of ours is a space, marked by a nullify code.
var (
	hyphen       = []byte{letterFrame('-')}
	hiddenHyphen = []byte{letterFrame(' '), frame(flexowriter.Nullify)}
)

func letterFrame(r rune) byte {
	code, _, _ := flexowriter.Key(r)
	return frame(code)
}

// title punches one line, with a space for each character that cannot be typed.
// A name taken from a period tape has its letters already.
func (t *tapePunch) title(name string) {
	if name == "" {
		return
	}
	name = strings.Map(func(r rune) rune {
		_, _, ok := flexowriter.Key(r)
		if !ok || r == '\n' {
			return ' '
		}
		return r
	}, name)
	frames, _ := punchText(name)
	hasLetters := strings.HasPrefix(name, titleLetters) && name != titleLetters
	if !hasLetters {
		frames = slices.Concat(titleMark, bytes.ReplaceAll(frames, hyphen, hiddenHyphen))
	}
	// A loader may take any run of whole words for a block.
	if (len(frames)+1)%linesPerWord == 0 {
		frames = append(frames, frame(flexowriter.Lower))
	}
	t.tape = slices.Concat(t.tape, frames, []byte{frame(flexowriter.Return)})
	t.blank(gapLength)
}

// titleOf gives the name in the frames of a title, without any letters that we added.
func titleOf(frames []byte) string {
	frames, ours := bytes.CutPrefix(frames, titleMark)
	if ours {
		frames = bytes.ReplaceAll(frames, hiddenHyphen, hyphen)
	}
	line, _, _ := strings.Cut(readText(frames), "\n")
	name := strings.TrimSpace(line)
	if !ours && name == titleLetters { // the period's empty title
		return ""
	}
	return name
}

// blockWords gives all the words that are punched for a block.
func blockWords(address int, words []word) []word {
	head := []word{^word(len(words) - 1), word(address)}
	tail := []word{checkOrder, checksum(word(address), words)}
	return slices.Concat(head, words, tail)
}

func (t *tapePunch) block(address int, words []word) {
	t.words(blockWords(address, words)...)
	t.blank(gapLength)
}

// coreBlock punches a block for core. An address in test storage would be taken for
// the number of a drum group, so it is given upper digits, which group 0 cancels.
func (t *tapePunch) coreBlock(address int, words []word) {
	if address < testStorageSize {
		t.words(plusZero)
		t.blank(gapLength)
		address |= opTS << opShift
	}
	t.block(address, words)
}

func (t *tapePunch) start(address int) {
	t.words(startOrder, jumpOrder|word(address))
	t.blank(gapLength)
}
