package whirlwind

import (
	"errors"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/joined"
)

// This file and part.go do the work of the input program of August 1955, which
// Whirlwind kept on its drum. A tape is a series of parts, each ended by a start.

// strayLines is the most that may follow the last part and be no more than a torn end.
const strayLines = 5

// A reading is a whole tape, taken apart.
type reading struct {
	parts []*part
	rest
}

// A rest says what follows the last sound part, if anything does.
type rest struct {
	damage     *machines.TapeError
	dataFrames int
}

// readTape fails only if the first part does.
func readTape(tape []byte) (*reading, error) {
	budget := mostWords
	p, err := readFirstPart(tape, &budget)
	if err != nil {
		return nil, err
	}
	r := new(reading)
	for p != nil {
		if len(r.parts) == joined.MostParts {
			r.damage = &machines.TapeError{Frame: p.from, Message: joined.TooMany}
			break
		}
		r.parts = append(r.parts, p)
		p, r.rest = readLaterPart(tape, p.to, &budget)
	}
	return r, nil
}

// readFirstPart also takes a title that lacks the letters fb, if all that follows is plain.
// The input program did not, but the first release of this simulator did.
func readFirstPart(tape []byte, budget *int) (*part, error) {
	p, bad := readPart(tape, 0, budget)
	if bad == nil {
		return p, nil
	}
	from, to := nextRun(tape, 0)
	title := tape[from:to]
	if !isWords(title) && !resemblesBlock(title) {
		p, worse := readPart(tape, to, budget)
		if worse == nil && !p.irregular {
			p.from = 0
			p.title = titleOf(title)
			return p, nil
		}
	}
	if bad.Foreign {
		bad.Message = "not a Whirlwind 5-5-6 tape: " + bad.Message
	}
	return nil, bad
}

// readLaterPart gives the part that begins at a frame, or else says what is there.
func readLaterPart(tape []byte, from int, budget *int) (*part, rest) {
	lines := 0
	for i := skipBlank(tape, from); i < len(tape) && lines <= strayLines; i = skipBlank(tape, i+1) {
		lines++
	}
	if lines <= strayLines {
		return nil, rest{}
	}
	p, bad := readPart(tape, from, budget)
	switch {
	case bad == nil:
		return p, rest{}
	case bad.Foreign:
		return nil, rest{dataFrames: len(tape) - from}
	}
	return nil, rest{damage: bad}
}

func readParts(tape []byte) (*machines.Contents, error) {
	if isCoreImage(tape) {
		return readCoreImage(tape)
	}
	r, err := readTape(tape)
	if err != nil {
		return nil, err
	}
	contents := &machines.Contents{Damage: r.damage, DataFrames: r.dataFrames}
	for _, p := range r.parts {
		image := machines.Image{Title: p.title, Core: p.core.blocks(), Drum: p.drum.blocks(), Start: p.start}
		contents.Parts = append(contents.Parts, machines.Part{
			Image: image, Buffer: p.buffer.blocks(), From: p.from, To: p.to, NoStart: p.noStart, ReadsOn: p.readsOn(),
		})
	}
	return contents, nil
}

// read gives what Load would put in the stores.
func read(tape []byte) (*machines.Image, error) {
	contents, err := readParts(tape)
	if err != nil {
		return nil, err
	}
	loaded := machines.Overlay(contents.Parts[:contents.LoadedFrom(0)])
	return &loaded.Image, nil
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

// asTapeError is for errors that can be of no other type.
func asTapeError(err error) *machines.TapeError {
	bad, _ := errors.AsType[*machines.TapeError](err)
	return bad
}
