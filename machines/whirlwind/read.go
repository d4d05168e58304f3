package whirlwind

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/machines"
)

// A program is the first program on a tape, checked from end to end.
type program struct {
	title      string
	core, drum layout
	start      int
	preload    *preload // nil unless the start run leads to a bootstrap
	end        int      // the frame after the start run
}

func read(tape []byte) (*machines.Image, error) {
	p, err := readProgram(tape)
	if err != nil {
		return nil, err
	}
	return &machines.Image{Title: p.title, Core: p.core.blocks(), Drum: p.drum.blocks(), Start: p.start}, nil
}

func (l layout) blocks() (blocks []machines.Block) {
	l.stretches(len(l.words), func(address int, words []word) {
		b := machines.Block{Address: address, Words: make([]machines.Word, len(words))}
		for i, w := range words {
			b.Words[i] = machines.Word(w)
		}
		blocks = append(blocks, b)
	})
	return blocks
}

// Load does the work of the input program that Whirlwind kept on its drum. It
// takes no machine time, and a tape that it refuses changes nothing.
func (m *machine) Load(tape []byte) error {
	p, err := readProgram(tape)
	if err != nil {
		return err
	}
	p.core.stretches(coreSize, func(address int, words []word) { m.writeBlock(word(address), words) })
	m.reader.tape = slices.Concat(tape[p.end:], m.Data)
	if p.preload != nil {
		return m.runBootstrap(p.preload)
	}
	m.Start(p.start)
	return nil
}

func readProgram(tape []byte) (*program, error) {
	r := &tapeReader{tape: tape}
	p := &program{core: newLayout(coreSize), title: r.title()}
	copies := 0 // asked for by a ditto
	// Each block is stored when the next arrives, for the last may be the bootstrap.
	var address int
	var held []word
	for {
		words, err := r.next("its start run")
		if err != nil {
			return nil, err
		}
		switch first := words[0]; {
		case first&signDigit != 0:
			x, data, err := r.block(words)
			if err != nil {
				return nil, err
			}
			if op := x >> opShift; op != 0 && op != opTS { // older tapes have ts
				return nil, r.errorf(1, "this block is for the utility system, which is not simulated")
			}
			n := max(copies, 1)
			if int(x&addressMask)+n*len(data) > coreSize {
				return nil, r.errorf(1, "this block runs past the end of core")
			}
			p.core.put(address, held)
			address = int(x & addressMask)
			held = slices.Repeat(data, n)
			copies = 0
		case copies != 0:
			return nil, r.errorf(0, "a block should follow the ditto")
		case len(words) == 1 && first == plusZero: // group 0, which is core
		case isDitto(words):
			copies = int(first & dittoMask)
		case isStart(words):
			p.start = int(words[1] & addressMask)
			p.end = r.to
			if isBootstrap(address, held, p.start) {
				p.preload, err = readPreload(tape, p.end, held, p.core.words)
				if err != nil {
					return nil, err
				}
				p.drum, p.start = p.preload.drum, p.preload.start
				return p, nil
			}
			p.core.put(address, held)
			return p, nil
		default:
			order := symbolic(machines.Word(first), func(int) string { return "" })
			return nil, r.errorf(0, "a run that begins %s is not a block, a ditto or a start", order)
		}
	}
}

// isDitto reports whether a run asks for one or more copies of the next block.
func isDitto(run []word) bool {
	return len(run) == 1 && run[0]&^dittoMask == dittoOrder && run[0]&dittoMask != 0
}

// isStart reports whether a run is sp 1, and then a jump to the program.
func isStart(run []word) bool {
	return len(run) == 2 && run[0] == startOrder && run[1]&^addressMask == jumpOrder
}

// A tapeReader takes a tape apart into runs.
type tapeReader struct {
	tape     []byte
	from, to int  // the frames of the run in hand
	known    bool // something has shown this to be a 5-5-6 tape
}

// errorf blames the i'th word of the run in hand.
func (r *tapeReader) errorf(i int, format string, args ...any) error {
	return r.errorAt(r.from+i*linesPerWord, format, args...)
}

func (r *tapeReader) errorAt(frame int, format string, args ...any) error {
	message := fmt.Sprintf(format, args...)
	if !r.known {
		message = "not a Whirlwind 5-5-6 tape: " + message
	}
	return &machines.TapeError{Frame: frame, Message: message, Foreign: !r.known}
}

// advance moves to the next run, which is empty at the end of the tape.
func (r *tapeReader) advance() []byte {
	r.from = skipBlank(r.tape, r.to)
	r.to = r.from
	for r.to < len(r.tape) && r.tape[r.to]&seventhHole != 0 {
		r.to++
	}
	run := r.tape[r.from:r.to]
	r.known = r.known || resemblesBlock(run)
	return run
}

// resemblesBlock reports whether either end of a run is that of a block.
func resemblesBlock(run []byte) bool {
	const end = 2 * linesPerWord
	if len(run) < end {
		return false
	}
	head, tail := run[:end], run[len(run)-end:]
	const countDigits = 0o177400 // set in the count of any block up to 256 words
	beginsWithCount := strayHole(head) < 0 && joinWord(head)&countDigits == countDigits
	endsWithCheck := strayHole(tail) < 0 && joinWord(tail) == checkOrder
	return beginsWithCount || endsWithCheck
}

// strayHole finds a frame with a hole that no word has, or gives -1.
func strayHole(run []byte) int {
	for i, f := range run {
		eighthHole := f >= 2*seventhHole
		fiveDigitLine := i%linesPerWord < linesPerWord-1
		if eighthHole || fiveDigitLine && codeOf(f)&1 != 0 {
			return i
		}
	}
	return -1
}

// title takes the first run if that is text, and gives its first line.
// A damaged block must not pass for a title, or its words would go missing.
func (r *tapeReader) title() string {
	run := r.advance()
	isWords := len(run)%linesPerWord == 0 && strayHole(run) < 0
	if isWords || r.known {
		r.to = 0
		return ""
	}
	return titleOf(run)
}

// next gives the words of the next run. The tape may not end before wanted.
func (r *tapeReader) next(wanted string) ([]word, error) {
	run := r.advance()
	if len(run) == 0 {
		return nil, r.errorAt(r.to, "the tape ends before %s", wanted)
	}
	if i := strayHole(run); i >= 0 {
		return nil, r.errorAt(r.from+i, "this line has a hole that is no part of a word")
	}
	if len(run)%linesPerWord != 0 {
		return nil, r.errorAt(r.to, "the run breaks off in the middle of a word")
	}
	words := make([]word, len(run)/linesPerWord)
	for i := range words {
		words[i] = joinWord(run[i*linesPerWord:])
	}
	return words, nil
}

// block checks the run in hand as a block.
func (r *tapeReader) block(words []word) (address word, data []word, err error) {
	n := int(^words[0]) + 1
	switch size := n + blockOverhead; {
	case len(words) < size:
		return 0, nil, r.errorAt(r.to, "the block of %d words that began at frame %d breaks off", n, r.from)
	case len(words) > size || words[size-2] != checkOrder:
		return 0, nil, r.errorf(size-2, "the block of %d words that began at frame %d should end here", n, r.from)
	}
	address = words[1]
	data = words[2 : 2+n]
	if sum, punched := checksum(address, data), words[len(words)-1]; sum != punched {
		return 0, nil, r.errorf(len(words)-1, "bad checksum: the block that began at frame %d adds up to %s, not %s",
			r.from, formatWord(machines.Word(sum)), formatWord(machines.Word(punched)))
	}
	return address, data, nil
}
