package machines

import (
	"maps"
	"slices"
)

// Contents is all that is on an object tape, which may have several parts.
type Contents struct {
	Parts []Part // those that are sound; there is at least one
	// Damage, if set, is the fault of the part that follows them.
	Damage *TapeError
	// DataFrames is the length of what follows them, if that is text or data.
	DataFrames int
	Warnings   []*TapeError
}

// A Part is what a loader takes from a tape before it starts a program.
type Part struct {
	Image
	Buffer []Block // for a second drum, which only period tapes load

	From, To int // its frames, leader included; they load as a tape of their own

	NoStart bool // the tape ends without saying where to start
	// ReadsOn is set if Start is no program's, but tells the loader to stop or to take the next part.
	ReadsOn bool
}

// Contents reads a whole object tape. If the first part is damaged or foreign, the error is a *TapeError.
func (m *Model) Contents(tape []byte) (*Contents, error) {
	if m.ReadParts != nil {
		return m.ReadParts(tape)
	}
	image, err := m.Read(tape)
	if err != nil {
		return nil, err
	}
	return &Contents{Parts: []Part{{Image: *image, To: len(tape)}}}, nil
}

// LoadedFrom returns how many parts have passed the reader once a loader that begins with
// Parts[first] has found a program to start, or has run out of parts.
func (c *Contents) LoadedFrom(first int) int {
	last := first
	for last+1 < len(c.Parts) && c.Parts[last].ReadsOn {
		last++
	}
	return last + 1
}

// Overlay returns what parts leave in the stores, loaded one over another. It has the first
// of their titles, and the last start.
func Overlay(parts []Part) Part {
	if len(parts) == 1 {
		return parts[0]
	}
	var all Part
	for _, p := range parts {
		if all.Title == "" {
			all.Title = p.Title
		}
		all.Core = append(all.Core, p.Core...)
		all.Drum = append(all.Drum, p.Drum...)
		all.Buffer = append(all.Buffer, p.Buffer...)
		all.Start, all.NoStart, all.ReadsOn = p.Start, p.NoStart, p.ReadsOn
	}
	all.Core, all.Drum, all.Buffer = flatten(all.Core), flatten(all.Drum), flatten(all.Buffer)
	return all
}

// flatten keeps the last word for each address, in blocks that neither overlap nor touch.
func flatten(blocks []Block) (flat []Block) {
	words := map[int]Word{}
	for _, b := range blocks {
		for i, w := range b.Words {
			words[b.Address+i] = w
		}
	}
	for _, address := range slices.Sorted(maps.Keys(words)) {
		_, continues := words[address-1]
		if !continues {
			flat = append(flat, Block{Address: address})
		}
		last := &flat[len(flat)-1]
		last.Words = append(last.Words, words[address])
	}
	return flat
}

// Size returns how many words a part puts in core, and how many on drums.
func (p Part) Size() (core, drum int) {
	count := func(blocks []Block) (n int) {
		for _, b := range blocks {
			n += len(b.Words)
		}
		return n
	}
	return count(p.Core), count(p.Drum) + count(p.Buffer)
}
