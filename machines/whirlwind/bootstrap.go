package whirlwind

import (
	_ "embed"
	"slices"
	"sync"

	"github.com/autocode/autocode/machines"
)

// A tape that fills the drum is an ordinary 5-5-6 tape whose program is the
// bootstrap, followed by what the bootstrap reads:
//
//	title, blocks   the image's core
//	block           the bootstrap, over whatever the image has at its place
//	start           at the bootstrap
//	blocks          for the drum, with drum addresses, of up to blockSize words
//	last run        sp start, then the image's words from bootstrapAddress up
//
// The last run needs no checksum of its own: it repeats words that had one.
const (
	bootstrapAddress = 0o3600
	bootstrapExit    = 3 // the flip-flop register that holds sp start
)

//go:embed bootstrap.asm
var bootstrapText string

var bootstrapWords = sync.OnceValue(func() []word {
	// Model refers to this variable, so using Model here would be a cycle of initialisation.
	notation := machines.Model{CoreSize: coreSize, Encode: encode, Address: formatAddress}
	a, err := notation.Assemble("bootstrap.asm", bootstrapText)
	if err != nil {
		panic(err) // the text is fixed, and tested
	}
	var words []word
	for _, w := range a.Image.Core[0].Words {
		words = append(words, word(w))
	}
	return words
})

// bootstrap punches all that follows the image's core.
func (t *tapePunch) bootstrap(core, drum layout, start int) {
	t.block(bootstrapAddress, bootstrapWords())
	t.start(bootstrapAddress)
	drum.stretches(blockSize, t.block)
	t.words(jumpOrder | word(start))
	t.words(core.words[bootstrapAddress:]...)
}

// isBootstrap tells from its last block and start whether a tape fills the drum.
func isBootstrap(address int, words []word, start int) bool {
	return start == bootstrapAddress && address == bootstrapAddress && slices.Equal(words, bootstrapWords())
}

// afterBootstrap checks what the bootstrap will read, and adds it to p.
func (r *tapeReader) afterBootstrap(p *program) error {
	p.bootstrap = true
	p.drum = newLayout(drumSize)
	for {
		words, err := r.next("the last of its drum blocks")
		if err != nil {
			return err
		}
		if words[0]&signDigit == 0 {
			return r.lastRun(p, words)
		}
		address, data, err := r.block(words)
		if err != nil {
			return err
		}
		withinGroup := address < drumSize && int(address)%groupSize+len(data) <= groupSize
		if len(data) > blockSize || !withinGroup {
			return r.errorf(1, "a drum block must lie within one group and have at most %d words", blockSize)
		}
		p.drum.put(int(address), data)
	}
}

func (r *tapeReader) lastRun(p *program, words []word) error {
	if words[0]&^addressMask != jumpOrder {
		return r.errorf(0, "this run is neither a drum block nor the start of the program")
	}
	p.start = int(words[0] & addressMask)
	for i, w := range p.core.words[bootstrapAddress:] {
		if 1+i == len(words) {
			return r.errorAt(r.to, "the last run breaks off")
		}
		if words[1+i] != w {
			return r.errorf(1+i, "this should repeat the word for address %#o", bootstrapAddress+i)
		}
	}
	return nil
}

// runBootstrap has the processor obey the bootstrap, which reads the tape from
// the given frame. Like the rest of loading, that is not charged to the program.
func (m *machine) runBootstrap(frame int) error {
	orders, busy, waiting := m.orders, m.busy, m.waiting
	defer func() { m.orders, m.busy, m.waiting = orders, busy, waiting }()

	m.writeBlock(bootstrapAddress, bootstrapWords())
	m.Start(bootstrapAddress)
	for {
		stop := m.Run(1)
		if stop.Reason != machines.Running {
			return &machines.TapeError{Frame: frame, Message: "the drum blocks did not load: " + stop.Detail}
		}
		if stop.Address == bootstrapExit {
			return nil
		}
	}
}
