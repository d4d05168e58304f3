package picture

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"image/color"
	"slices"
)

// An animation is a square GIF that is compressed a frame at a time. Package
// image/gif wants all the frames at once, which would be 300 MB for a minute.
type animation struct {
	side    int
	file    []byte
	shown   []byte // the last frame
	delayAt int    // where in the file its delay is
}

const (
	colourBits = 5
	unchanged  = 1<<colourBits - 1 // the last colour is transparent
	tick       = 10_000            // microseconds in a unit of delay
)

func newAnimation(side int, colours []color.RGBA) *animation {
	const hasColourTable = 0x80
	a := &animation{side: side, file: []byte("GIF89a")}
	a.numbers(side, side)
	a.file = append(a.file, hasColourTable|(colourBits-1), 0, 0)
	table := make([]color.RGBA, 1<<colourBits)
	copy(table, colours)
	for _, c := range table {
		a.file = append(a.file, c.R, c.G, c.B)
	}
	a.file = append(a.file, "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"...) // repeat for ever
	return a
}

func (a *animation) size() int { return len(a.file) }

func (a *animation) numbers(values ...int) {
	for _, v := range values {
		a.file = binary.LittleEndian.AppendUint16(a.file, uint16(v))
	}
}

// add shows a frame of colour numbers for so many microseconds. It keeps the slice.
func (a *animation) add(frame []byte, duration int) {
	if bytes.Equal(frame, a.shown) {
		delay := a.file[a.delayAt:]
		binary.LittleEndian.PutUint16(delay, binary.LittleEndian.Uint16(delay)+uint16(duration/tick))
		return
	}
	a.file = append(a.file, "\x21\xf9\x04\x05"...) // graphic control: draw over the last frame, with a transparent colour
	a.delayAt = len(a.file)
	a.numbers(duration / tick)
	a.file = append(a.file, unchanged, 0)

	a.file = append(a.file, ',') // an image, of the whole square, with no colours of its own
	a.numbers(0, 0, a.side, a.side)
	a.file = append(a.file, 0, colourBits)
	const longestBlock = 255
	for block := range slices.Chunk(a.compressChanges(frame), longestBlock) {
		a.file = append(a.file, byte(len(block)))
		a.file = append(a.file, block...)
	}
	a.file = append(a.file, 0)
	a.shown = frame
}

func (a *animation) compressChanges(frame []byte) []byte {
	changes := slices.Clone(frame)
	for i, old := range a.shown {
		if changes[i] == old {
			changes[i] = unchanged
		}
	}
	var compressed bytes.Buffer
	w := lzw.NewWriter(&compressed, lzw.LSB, colourBits)
	w.Write(changes) // cannot fail: the colours fit, and the writer is a buffer
	w.Close()
	return compressed.Bytes()
}

// finish returns the file.
func (a *animation) finish() []byte { return append(a.file, ';') }
