package whirlwind

import (
	"bytes"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/flexowriter"
)

// A part is a stream of control words, some of which are followed by other words:
//
//	f b ... return   a title, in lines rather than words; it clears the group and any ditto
//	000000-000013    group: later blocks go to this drum group, of which 0 is core
//	000040-053777    address: group × 2048 + position, followed by the words of a block
//	054000-054777    the next word is the last block's checksum
//	055000-057777    ditto: store the next block so many times, end to end
//	074000-077777    sp 0, 1 or 2, then sp start, ends the part; a higher sp cancels the start
//	100000           pause
//	110000-137777    address on the buffer drum
//	140000-177777    count, -(n-1), for an address straight after it; without one, n is 1
//
// Straight after a count, 054000 to 057777 are addresses in group 11. That is a guess:
// the input program, which lives there, refused them, but three tapes need it.
const (
	lastGroup    = drumSize/groupSize - 1
	firstCheck   = opCK << opShift
	pauseWord    = 0o100000
	firstBuffer  = onBufferDrum + 2*groupSize
	firstCount   = 0o140000
	lastStart    = jumpOrder | 2
	emptyTitle   = 0o067151 // f, b and return
	oldCoreGroup = opTS     // before a part's first title, group 8 means core
	noGroup      = -1

	// mostWords bounds the work that dittos can ask for. It would fill both drums 100 times.
	mostWords = 1 << 22
)

// A part is what the input program takes from a tape before it starts a program.
type part struct {
	title              string
	core, drum, buffer layout
	start              int
	noStart            bool
	preload            *preload // nil unless the start leads to our bootstrap
	from, to           int      // its frames, the preload included

	// irregular is set if it has more than blocks for core, each with a checksum, dittos and sp 1.
	irregular bool
}

// readsOn reports whether the part names no program to start.
func (p *part) readsOn() bool { return p.start == 0 || isInputEntry(p.start) }

// A block is words for consecutive addresses, so many times over.
type block struct {
	address int // with onBufferDrum for that drum, and in group 0 for core
	words   []word
	copies  int
	frame   int  // at which it began
	sum     word // its checksum
	checked bool
}

// A partReader has the state of the input program.
type partReader struct {
	lineReader
	part   *part
	budget *int // of words that may yet be stored

	group  int // from a group word, or noGroup
	copies int // of the next block
	count  int // if the last control word was a count, and otherwise 0
	titled bool
	last   *block // stored only when the next arrives, for it may be the bootstrap

	checked bool // a checksum has been right
	ours    bool // the title is of our punching, so the part has a start and no stray lines
	known   bool // something has shown this to be a 5-5-6 tape
}

// readPart reads the part that begins at a frame.
func readPart(tape []byte, from int, budget *int) (*part, *machines.TapeError) {
	r := &partReader{lineReader: lineReader{tape: tape, to: from}, part: &part{from: from}, budget: budget, group: noGroup, copies: 1}
	err := r.controlWords()
	if err != nil {
		bad := asTapeError(err)
		bad.Foreign = !r.known && !r.checked && !hasBlock(tape, from)
		return nil, bad
	}
	return r.part, nil
}

func (r *partReader) controlWords() error {
	for r.more() {
		var err error
		switch {
		case r.atTitle():
			err = r.title()
		case r.atRun() && isReleasedTitle(r.run):
			r.ours = true
			r.setTitle(titleOf(r.run))
			r.skipRun()
		case r.atRun() && isStray(r.run) && !r.ours:
			r.part.irregular = true
			r.skipRun()
		default:
			err = r.controlWord()
		}
		if err != nil || r.part.to > 0 {
			return err
		}
	}
	if !r.checked || r.ours {
		return faultAt(len(r.tape), "the tape ends before its start run")
	}
	r.store()
	r.part.noStart = true
	r.part.irregular = true
	r.part.to = len(r.tape)
	return nil
}

// atTitle reports whether the next two lines are f and b, or f and i.
func (r *partReader) atTitle() bool {
	first := skipBlank(r.tape, r.next)
	second := skipBlank(r.tape, first+1)
	if second >= len(r.tape) || r.tape[first] != letterFrame('f') {
		return false
	}
	return r.tape[second] == letterFrame('b') || r.tape[second] == letterFrame('i')
}

// isReleasedTitle reports whether a run is a title as our first release punched it, with
// a shift at each end and without the letters fb.
func isReleasedTitle(run []byte) bool {
	shift := frame(flexowriter.Lower)
	return run[0] == shift && bytes.HasSuffix(run, []byte{frame(flexowriter.Return), shift})
}

// title reads up to a carriage return, even across blank tape.
func (r *partReader) title() error {
	began := skipBlank(r.tape, r.next)
	r.ours = r.ours || bytes.HasPrefix(r.tape[began:], titleMark)
	for r.more() {
		if r.ours && r.from > began {
			return faultAt(r.from, "the title that began at frame %d has lost its carriage return", began)
		}
		if codeOf(r.line()) == flexowriter.Return {
			r.setTitle(titleOf(r.tape[began:r.next]))
			return nil
		}
	}
	return faultAt(len(r.tape), "the tape ends within the title that began at frame %d", began)
}

func (r *partReader) setTitle(title string) {
	if r.part.title == "" {
		r.part.title = title
	}
	r.titled = true
	r.group, r.copies, r.count = noGroup, 1, 0
	r.part.irregular = true
}

func (r *partReader) controlWord() error {
	if r.atRun() {
		r.known = r.known || resemblesBlock(r.run)
		err := r.checkUnsummed()
		if err != nil {
			return err
		}
	}
	w, err := r.word("its start run")
	if err != nil {
		return err
	}
	count := r.count
	r.count = 0
	switch {
	case w >= firstCount:
		r.count = int(^w) + 1
	case r.isAddress(w, count):
		return r.block(w, max(count, 1))
	case w == emptyTitle:
		r.setTitle("")
	case w <= lastGroup:
		r.group = int(w)
		r.part.irregular = true
	case firstCheck <= w && w < dittoOrder:
		return r.checksum()
	case dittoOrder <= w && w < drumSize:
		r.copies = int(w - dittoOrder)
	case w&^addressMask == jumpOrder:
		return r.start(w)
	case w == pauseWord:
		r.part.irregular = true
	default:
		return faultAt(r.wordAt, "%s is no control word: not a count, an address, a checksum or a start", formatWord(machines.Word(w)))
	}
	return nil
}

// checkUnsummed looks for damage to the count or the ck 5 of a block that is a run by itself.
// Since either may be left out, the input program would have loaded wrong words.
func (r *partReader) checkUnsummed() error {
	count, check, ok := blockInRun(r.run)
	if !ok {
		return nil
	}
	n := len(r.run)/linesPerWord - blockOverhead
	countIsRight := count == ^word(n-1)
	isCheck := firstCheck <= check && check < dittoOrder
	// One word needs no count, so its run may begin with any other control word.
	mayLackCount := n == 1 && (count < drumSize || count == pauseWord)
	switch {
	case countIsRight && !isCheck:
		r.known = true
		return faultAt(r.to-2*linesPerWord, "the ck 5 of the block that began at frame %d is damaged", r.from)
	case !countIsRight && check == checkOrder && !mayLackCount:
		return faultAt(r.from, "the count of this block is damaged, for it has %d words", n)
	}
	return nil
}

func (r *partReader) isAddress(w word, count int) bool {
	switch {
	case w < testStorageSize: // only our first release punched these, as sound blocks
		_, _, sound := blockInRun(r.run)
		return count > 0 && sound && r.wordAt == r.from+linesPerWord
	case w < firstCheck:
		return true
	case w < drumSize:
		return count > 0
	}
	return w >= firstBuffer
}

// place gives the address for the first word of a block.
func (r *partReader) place(punched word) int {
	position := int(punched & addressMask)
	switch {
	case r.group != noGroup:
		return r.group*groupSize + position
	case !r.titled && punched>>opShift == oldCoreGroup:
		return position
	}
	return int(punched)
}

// block reads the words that follow an address.
func (r *partReader) block(address word, n int) error {
	r.store()
	b := &block{address: r.place(address), copies: r.copies, frame: r.wordAt}
	addressAt := r.wordAt
	if r.from == r.wordAt-linesPerWord {
		b.frame = r.from // its count
	}
	r.copies = 1
	for range n {
		w, err := r.word("the end of a block")
		if err != nil {
			return faultAt(asTapeError(err).Frame, "the block of %d words that began at frame %d breaks off", n, b.frame)
		}
		b.words = append(b.words, w)
	}
	b.sum = checksum(address, b.words)

	limit := drumSize
	if b.address >= onBufferDrum {
		limit = onBufferDrum + bufferSize
	}
	if b.address+n*b.copies > limit {
		return faultAt(addressAt, "this block runs past the end of the drum")
	}
	*r.budget -= n * b.copies
	if *r.budget < 0 {
		return faultAt(addressAt, "the tape stores more than %d words in all, which is too many", mostWords)
	}
	r.last = b
	return nil
}

// store puts the last block in the part.
func (r *partReader) store() {
	b := r.last
	if b == nil {
		return
	}
	r.last = nil
	r.part.irregular = r.part.irregular || !b.checked
	for i := range b.copies * len(b.words) {
		r.part.put(b.address+i, b.words[i%len(b.words)])
	}
}

func (p *part) put(address int, w word) {
	l, size := &p.drum, drumSize
	switch {
	case address < coreSize:
		l, size = &p.core, coreSize
	case address >= onBufferDrum:
		l, size = &p.buffer, bufferSize
		address -= onBufferDrum
	}
	p.irregular = p.irregular || l != &p.core
	if l.words == nil {
		*l = newLayout(size)
	}
	l.put(address, []word{w})
}

func (r *partReader) checksum() error {
	if r.last == nil {
		return faultAt(r.wordAt, "there is no block before this checksum")
	}
	punched, err := r.word("the checksum of its last block")
	if err != nil {
		return err
	}
	if punched != r.last.sum {
		return faultAt(r.wordAt, "bad checksum: the block that began at frame %d adds up to %s, not %s",
			r.last.frame, formatWord(machines.Word(r.last.sum)), formatWord(machines.Word(punched)))
	}
	r.last.checked = true
	r.checked = true
	return nil
}

// start reads the second word of a start, and ends the part unless the first cancels it.
func (r *partReader) start(first word) error {
	jump, err := r.word("the second word of its start")
	if err != nil {
		return err
	}
	if jump&^addressMask != jumpOrder {
		return faultAt(r.wordAt, "the second word of a start should be an sp, not %s", formatWord(machines.Word(jump)))
	}
	p := r.part
	p.irregular = p.irregular || first != startOrder
	if first > lastStart {
		return nil
	}
	p.start = int(jump & addressMask)
	p.to = r.next
	// Any other use of the bootstrap is left to run as an ordinary program.
	mayPreload := r.last != nil && p.drum.words == nil
	if !mayPreload || !isBootstrap(r.last.address, r.last.words, p.start) {
		r.store()
		return nil
	}
	if p.core.words == nil {
		p.core = newLayout(coreSize)
	}
	p.preload, err = readPreload(r.tape, r.next, r.last.words, p.core.words)
	if err != nil {
		return err
	}
	p.drum, p.start, p.to = p.preload.drum, p.preload.start, p.preload.end
	return nil
}
