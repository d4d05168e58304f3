package frontends

import (
	"slices"

	"github.com/autocode/autocode/frontends/source"
)

// ProgramOnTape returns the program, sound or faulty, in what a tape types; or nil if there is
// none. IsTyped reports whether the tape is just what punching some text would give.
func ProgramOnTape(typed *source.File, isTyped func() bool, dialects []*Dialect) *source.File {
	if len(typed.Text) > source.MaxSize {
		return nil
	}
	var faulty *source.File
	for _, reading := range readingsOf(typed.Text, dialects) {
		text := &source.File{Name: typed.Name, Text: reading}
		d, compiles := Guess(Input{Program: []*source.File{text}}, dialects)
		switch {
		case d == nil || d.reading(typed.Text) != reading:
		case compiles:
			return text
		case d.Recognise(text) || isTyped():
			faulty = text // and not a damaged object tape, of which a line may fit by chance
		}
	}
	return faulty
}

// readingsOf returns the different texts that the dialects make of what a tape types.
func readingsOf(typed string, dialects []*Dialect) (readings []string) {
	for _, d := range dialects {
		reading := d.reading(typed)
		if !slices.Contains(readings, reading) {
			readings = append(readings, reading)
		}
	}
	return readings
}

func (d *Dialect) reading(typed string) string {
	if d.FromTape == nil {
		return typed
	}
	return d.FromTape(typed)
}
