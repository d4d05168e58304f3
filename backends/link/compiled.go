package link

import (
	"slices"

	"github.com/autocode/autocode/machines"
)

// HasHeader reports whether an image is that of a compiled program. Such a program
// is whole, and expects the stores to be clear.
func (t *Target) HasHeader(image *machines.Image) bool {
	return t.headerHolds(image, headerMagic, magic)
}

func (t *Target) headerHolds(image *machines.Image, place, value int) bool {
	return slices.ContainsFunc(image.Core, func(b machines.Block) bool {
		i := t.Store.Origin + place - b.Address
		return 0 <= i && i < len(b.Words) && b.Words[i] == t.intWord(value)
	})
}
