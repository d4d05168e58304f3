package univac

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/machines"
)

const (
	wordCharacters      = wordBits / frameBits
	blocketteCharacters = blocketteWords * wordCharacters
	blockCharacters     = blockWords * wordCharacters

	fill = 0o77
	// typedFormat is the Unityper's: 50 frames an inch, with long gaps.
	typedFormat = format(tapeWrite | tapeBackward | longBlocketteGap | longBlockGap)
)

// mount puts on each unit the reel that has been typed for it.
func (t *tapeControl) mount(reels map[int]machines.Reel) {
	for i := range t.units {
		for _, text := range reels[i+1] {
			for codes := range slices.Chunk(typeText(text), blockCharacters) {
				t.units[i].addTyped(codes)
			}
		}
	}
}

// typeText returns the codes of a text as a Unityper records it. Each line starts a blockette.
// The rest of the last block, and one more whole block, are fill.
func typeText(text string) (codes []int) {
	padTo := func(multiple, code int) {
		for len(codes)%multiple != 0 {
			codes = append(codes, code)
		}
	}
	for line := range strings.SplitSeq(strings.ToUpper(text), "\n") {
		padTo(blocketteCharacters, printerSpace)
		// The space keeps apart the words of two lines, even if the first fills its blockette.
		for _, r := range line + " " {
			code, ok := Excess3(r)
			if !ok {
				code, _ = Excess3('?')
			}
			codes = append(codes, code)
		}
	}
	padTo(blockCharacters, fill)
	return append(codes, slices.Repeat([]int{fill}, blockCharacters)...)
}

// addTyped adds a block to the end of a tape.
func (u *uniservo) addTyped(codes []int) {
	b := &block{format: typedFormat}
	if len(u.blocks) > 0 {
		b.distance = u.blocks[len(u.blocks)-1].distance
	}
	for i := range b.words {
		for _, code := range codes[i*wordCharacters:][:wordCharacters] {
			b.words[i] = b.words[i]<<frameBits | word(code)
		}
		b.distance += b.format.time(i)
	}
	u.blocks = append(u.blocks, b)
}
