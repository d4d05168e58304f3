package autocode

import (
	"bytes"
	"errors"
	"slices"

	"github.com/autocode/autocode/frontends/source"
	lz "github.com/autocode/autocode/frontends/whirlwind"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/mercury"
	"github.com/autocode/autocode/machines/whirlwind"
)

// IsTape reports whether a file is for [Load] rather than [Compile]: a tape
// image, sound or damaged, that does not hold source text.
func IsTape(f File) bool { return punched(f) && sourceOnTape(f) == nil }

// punched reports whether a file is a tape image of any kind.
func punched(f File) bool {
	if len(f.Data) == 0 || slices.Max(f.Data) >= 0x80 {
		return false // no tape has more than seven holes
	}
	// A Flexowriter tape without leader reads as ASCII letters and nothing else.
	if slices.Min(f.Data) >= 0x40 && !bytes.EqualFold(f.Data, []byte("STOP")) {
		return true
	}
	_, err := source.Decode(f.Name, f.Data)
	return err != nil && bytes.ContainsFunc(f.Data, func(r rune) bool { return r < '\b' })
}

// sourceOnTape returns the program that a Flexowriter typed on a tape, or nil.
func sourceOnTape(f File) *source.File {
	if _, err := whirlwind.Model.Read(f.Data); err == nil {
		return nil
	}
	text := &source.File{Name: f.Name, Text: whirlwind.Model.ReadText(f.Data)}
	if !lz.Recognise(text) {
		return nil
	}
	return text
}

// decode returns the text of a source file, which may be a tape image.
func decode(f File) (*source.File, error) {
	if !punched(f) {
		return source.Decode(f.Name, f.Data)
	}
	if text := sourceOnTape(f); text != nil {
		return text, nil
	}
	return nil, refuse(f.Name, "this is a tape image without source text on it; an object tape can be run as it is")
}

// Load takes an object tape, of this toolchain's or of the period. Unless machine
// names one, the tape itself tells which it is for. If the tape is at fault, the
// error is a [Diagnostics].
func Load(tape File, machine string) (*Program, error) {
	if _, err := targetNamed(machine); machine != "" && err != nil {
		return nil, err
	}
	// Of the complaints, the one from the machine that read furthest is the likeliest.
	var furthest *machines.TapeError
	for _, m := range computers {
		_, err := m.target().Model.Read(tape.Data)
		var bad *machines.TapeError
		switch {
		case err == nil && (machine == "" || machine == m.name):
			return &Program{Machine: m.name, name: tape.Name, target: m.target(), tape: tape.Data}, nil
		case err == nil:
			first := slices.IndexFunc(tape.Data, func(frame byte) bool { return frame != 0 })
			return nil, refuse(tape.Name, "bad tape: frame %d: this tape is for machine %s, not %s", first, m.name, machine)
		case !errors.As(err, &bad):
			return nil, diagnose(err, tape.Name)
		case furthest == nil || bad.Frame > furthest.Frame:
			furthest = bad
		}
	}
	return nil, diagnose(furthest, tape.Name)
}

// decodeData returns the text of a data file, which may be a tape that the program's
// machine punched. The evaluator reads Mercury's.
func (p *Program) decodeData(data File) (*source.File, error) {
	if !punched(data) {
		return source.Decode(data.Name, data.Data)
	}
	model := mercury.Model
	if p.target != nil {
		model = p.target.Model
	}
	return &source.File{Name: data.Name, Text: model.ReadText(data.Data)}, nil
}

// punchData makes the tape that follows the program through the reader.
func (p *Program) punchData(data *File) ([]byte, error) {
	if data == nil {
		return nil, nil
	}
	if punched(*data) {
		return data.Data, nil
	}
	text, err := p.decodeData(*data)
	if err != nil {
		return nil, err
	}
	tape, err := p.target.Model.PunchText(source.DataText(text.Text, 1))
	if err != nil {
		return nil, diagnose(err, data.Name)
	}
	return tape, nil
}
