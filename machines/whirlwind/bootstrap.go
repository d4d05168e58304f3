package whirlwind

import (
	"cmp"
	_ "embed"
	"slices"
	"sync"

	"github.com/autocode/autocode/machines"
)

// A tape that fills the drum is an ordinary 5-5-6 tape whose program is a
// bootstrap, followed by the preload, which the bootstrap reads:
//
//	title, blocks   the image's core
//	block           the bootstrap, over whatever the image has at its place
//	start           at the bootstrap
//	blocks          for the drum, with drum addresses, of up to blockSize words
//	two blocks      for spare drum space: the words of core that the bootstrap displaces
//
// Each block of the preload is padded by one line. It is then no whole number of
// words, and so wwsim's tape decoder leaves it for the program to read.
//
// If the drum has no spare space, the tape takes the form that the first release
// punched. That has another bootstrap and no padding, and in place of the two blocks
//
//	last run        sp start, then the image's words from bootstrapAddress up
//
// The last run needs no checksum of its own: it repeats words that had one.
const (
	bootstrapAddress = 0o3600
	bootstrapBuffer  = bootstrapAddress - blockSize
	displacedWords   = 2 * blockSize // the buffer, and a block for the bootstrap
	bootstrapExit    = 3             // the flip-flop register that holds sp start

	paddingFrame = seventhHole // code 0

	inputProgramGroup = 11
)

// The bootstrap's last words differ from tape to tape.
const (
	blocksParameter = iota // -(n-1), for n blocks
	spareParameter         // the drum address of the displaced words
	startParameter         // sp start
	parameterCount
)

var (
	//go:embed bootstrap.asm
	paddedText string
	//go:embed bootstrap_unpadded.asm
	unpaddedText string

	// paddedBootstrap leaves out the parameters.
	paddedBootstrap = sync.OnceValue(func() []word {
		words := assembleBootstrap(paddedText)
		return words[:len(words)-parameterCount]
	})
	unpaddedBootstrap = sync.OnceValue(func() []word { return assembleBootstrap(unpaddedText) })
)

func assembleBootstrap(text string) (words []word) {
	// Model refers to this function, so using Model here would be a cycle of initialisation.
	notation := machines.Model{CoreSize: coreSize, Encode: encode, Address: formatAddress}
	a, err := notation.Assemble("bootstrap", text)
	if err != nil {
		panic(err) // the text is fixed, and tested
	}
	for _, w := range a.Image.Core[0].Words {
		words = append(words, word(w))
	}
	return words
}

// bootstrap punches all that follows the image's core.
func (t *tapePunch) bootstrap(core, drum layout, start int) {
	spare, ok := spareSpace(drum)
	if !ok {
		t.unpaddedBootstrap(core, drum, start)
		return
	}
	var preload tapePunch
	blocks := 0
	paddedBlock := func(address int, words []word) {
		preload.words(blockWords(address, words)...)
		preload.tape = append(preload.tape, paddingFrame)
		preload.blank(gapLength)
		blocks++
	}
	drum.stretches(blockSize, paddedBlock)
	paddedBlock(spare, core.words[bootstrapBuffer:][:blockSize])
	paddedBlock(spare+blockSize, core.words[bootstrapAddress:][:blockSize])

	parameters := []word{
		blocksParameter: ^word(blocks - 1),
		spareParameter:  word(spare),
		startParameter:  jumpOrder | word(start),
	}
	t.block(bootstrapAddress, slices.Concat(paddedBootstrap(), parameters))
	t.start(bootstrapAddress)
	t.tape = append(t.tape, preload.tape...)
}

func (t *tapePunch) unpaddedBootstrap(core, drum layout, start int) {
	t.block(bootstrapAddress, unpaddedBootstrap())
	t.start(bootstrapAddress)
	drum.stretches(blockSize, t.block)
	t.words(jumpOrder | word(start))
	t.words(core.words[bootstrapAddress:]...)
}

// spareSpace finds room for the displaced words, within one group. It looks in the high
// groups first, which programs reach last, but spares the input program's if it can.
func spareSpace(drum layout) (address int, ok bool) {
	for _, group := range []int{10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0, inputProgramGroup} {
		free := 0
		for position, loaded := range drum.loaded[group*groupSize:][:groupSize] {
			free++
			if loaded {
				free = 0
			}
			if free == displacedWords {
				return group*groupSize + position + 1 - free, true
			}
		}
	}
	return 0, false
}

// isBootstrap tells from its last block and start whether a tape fills the drum.
func isBootstrap(address int, words []word, start int) bool {
	if start != bootstrapAddress || address != bootstrapAddress {
		return false
	}
	return parametersOf(words) != nil || slices.Equal(words, unpaddedBootstrap())
}

// parametersOf gives nil unless the words are the bootstrap that reads padded blocks.
func parametersOf(bootstrap []word) []word {
	n := len(paddedBootstrap())
	if len(bootstrap) != n+parameterCount || !slices.Equal(bootstrap[:n], paddedBootstrap()) {
		return nil
	}
	return bootstrap[n:]
}

// runBootstrap has the processor obey a bootstrap, with its preload in the reader.
// Like the rest of loading, that is not charged to the program.
func (m *machine) runBootstrap(p *preload) error {
	orders, busy, waiting := m.orders, m.busy, m.waiting
	defer func() { m.orders, m.busy, m.waiting = orders, busy, waiting }()

	m.writeBlock(bootstrapAddress, p.bootstrap)
	m.Start(bootstrapAddress)
	// Most of the orders are obeyed at full speed, and the rest singly, to catch the exit.
	stop := m.Run(int64(p.leastOrders))
	for range mostOrdersPerLine * (p.end - p.from) {
		if stop.Reason != machines.Running {
			break
		}
		stop = m.Run(1)
		if stop.Address == bootstrapExit && stop.Reason == machines.Running {
			m.presetFlipFlops() // the bootstrap has used two of them
			return nil
		}
	}
	detail := cmp.Or(stop.Detail, "the bootstrap does not end")
	return &machines.TapeError{Frame: p.from, Message: "the drum blocks did not load: " + detail}
}

// mostOrdersPerLine is well above what either bootstrap needs. It ends a run that
// has gone astray because test storage is not as usual.
const mostOrdersPerLine = 20
