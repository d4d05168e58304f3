package univac

import (
	"errors"
	"fmt"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/joined"
)

// A loading is what a tape puts in the store.
type loading struct {
	words  [addresses]word
	filled [addresses]bool
	last   uint // the place filled last
	alone  bool // and whether its word had an insert address to itself
	end    int  // the frame after the end mark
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
	return l.image(), nil
}

// readParts finds the programs that have been joined to a tape. Load takes only the first.
func readParts(tape []byte) (*machines.Contents, error) {
	l, err := readBioctal(tape)
	if err != nil {
		return nil, err
	}
	c := new(machines.Contents)
	for from := 0; ; {
		c.Parts = append(c.Parts, machines.Part{Image: *l.image(), From: from, To: l.end})
		from = l.end
		if skipBlank(tape, from) == len(tape) {
			return c, nil
		}
		if len(c.Parts) == joined.MostParts {
			c.Damage = &machines.TapeError{Frame: from, Message: joined.TooMany}
			return c, nil
		}
		l, err = readProgram(tape, from)
		if err != nil {
			c.Damage, _ = errors.AsType[*machines.TapeError](err)
			return c, nil
		}
	}
}

func (l *loading) image() *machines.Image {
	start := l.start()
	if start != drumStart {
		l.filled[drumStart] = false
	}
	if l.last == f1 && l.alone && l.words[f1] == jump(0) {
		l.filled[f1] = false
	}
	return &machines.Image{Core: l.blocks(0, coreSize), Drum: l.blocks(drumStart, drumSize), Start: int(start)}
}

// start follows the jump in the first word of the drum, if there is one.
func (l *loading) start() uint {
	w := l.words[drumStart]
	if v := vField(w); w == jump(v) && canStartAt(int(v)) {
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

// readBioctal returns what a tape would load. Only trailer or another program may follow its
// end mark: anything else shows that the mark is really damage.
func readBioctal(tape []byte) (*loading, error) {
	l, err := readProgram(tape, 0)
	if err != nil {
		return nil, err
	}
	next := skipBlank(tape, l.end)
	if next == len(tape) {
		return l, nil
	}
	_, err = readProgram(tape, next)
	bad, failed := errors.AsType[*machines.TapeError](err)
	if failed && bad.Foreign {
		return nil, &machines.TapeError{Frame: next, Message: "there is more than trailer after the end mark"}
	}
	return l, nil
}

// readProgram reads from a frame up to an end mark.
func readProgram(tape []byte, from int) (*loading, error) {
	foreign := true // until the first insert address
	fail := func(frame int, format string, args ...any) (*loading, error) {
		message := fmt.Sprintf(format, args...)
		if foreign {
			message = "this is not a bioctal tape for the 1103A: " + message
		}
		return nil, &machines.TapeError{Frame: frame, Message: message, Foreign: foreign}
	}
	at := skipBlank(tape, from)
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
			w = w<<frameBits | word(frame&dataLevels)
			pattern = pattern<<1 | frame>>frameBits
		}
		switch p := place(address); {
		case pattern == insertAddress && unchecked && w != word(vField(w)):
			return fail(at, "the seventh level marks an insert address, but the group looks like a word of the block")
		case pattern == insertAddress:
			address = vField(w)
			count = 0
			foreign = false
		case foreign:
			return fail(at, "its first group is not an insert address")
		case pattern == dataWord && (p == nowhere || isRegister(p)):
			return fail(at, "a word is for address %05o, which is neither in core nor on the drum", address)
		case pattern == dataWord:
			l.words[p] = w
			l.filled[p] = true
			l.last = p
			l.alone = count == 0
			address = successor(address)
			count++
		case pattern != checkAddress:
			return fail(at, "the seventh level reads %06b, which marks neither a word nor an address", pattern)
		case vField(w) != address:
			return fail(at, "the check address is %05o, but loading has reached %05o", vField(w), address)
		}
		unchecked = pattern != checkAddress
	}
	l.end = at + endFrames
	return l, nil
}

// isEnd reports whether the rest of a tape begins with the end mark.
func isEnd(tape []byte) bool {
	return len(tape) >= endFrames && tape[0]>>frameBits == 1 && tape[1]>>frameBits == 1
}
