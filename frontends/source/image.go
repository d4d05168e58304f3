package source

import (
	"bytes"
	"slices"
)

// IsImage reports whether a file's bytes are the frames of a paper tape, rather than text.
func IsImage(data []byte) bool {
	if formatOf(data) != "" {
		return false
	}
	// No encoding of text starts so, and a damaged tape may hold anything after it.
	leader := make([]byte, 8)
	if bytes.HasPrefix(data, leader) {
		return true
	}
	if len(data) == 0 || slices.Max(data) >= 0x80 {
		return false // no tape has more than seven holes
	}
	// A Flexowriter tape without leader reads as ASCII letters and nothing else. So does one program.
	if slices.Min(data) >= 0x40 && !bytes.EqualFold(data, []byte("STOP")) {
		return true
	}
	_, err := Decode("", data)
	return err != nil && bytes.ContainsFunc(data, func(r rune) bool { return r < '\b' })
}
