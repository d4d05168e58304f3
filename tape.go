package autocode

import (
	"bytes"
	"errors"
	"regexp"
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
	// No encoding of text starts so, and a damaged tape may hold anything after it.
	if leader := make([]byte, 8); bytes.HasPrefix(f.Data, leader) {
		return true
	}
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
	// The likeliest complaint is from a machine that knows the tape for its own, and read furthest.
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
		case furthest == nil, furthest.Foreign && !bad.Foreign, furthest.Foreign == bad.Foreign && bad.Frame > furthest.Frame:
			furthest = bad
		}
	}
	return nil, diagnose(furthest, tape.Name)
}

var onlyNumbers = regexp.MustCompile(`^[-+.,\s]*\d[-+.,\d\s]*$`)

// dataCode returns the machine in whose code a data file is punched, or nil if it is
// text. A tape of numbers shows whose it is; any other is taken to be for the
// program's machine, which for the evaluator is Mercury.
func (p *Program) dataCode(data File) *machines.Model {
	if onlyNumbers.Match(data.Data) {
		return nil
	}
	models := []*machines.Model{mercury.Model}
	if p.target != nil {
		models[0] = p.target.Model
	}
	for _, m := range computers {
		models = append(models, m.target().Model)
	}
	// Exactly what a punch would give is a tape, though a short one can pass for text.
	frames := bytes.Trim(data.Data, "\x00")
	for _, model := range models {
		if text := model.ReadText(frames); onlyNumbers.MatchString(text) {
			if again, _ := model.PunchText(text); bytes.Equal(bytes.Trim(again, "\x00"), frames) {
				return model
			}
		}
	}
	if !punched(data) {
		return nil
	}
	return models[max(0, slices.IndexFunc(models, func(m *machines.Model) bool { return onlyNumbers.MatchString(m.ReadText(frames)) }))]
}

// decodeData returns the text of a data file, which may be a tape image.
func (p *Program) decodeData(data File) (*source.File, error) {
	if model := p.dataCode(data); model != nil {
		return &source.File{Name: data.Name, Text: model.ReadText(data.Data)}, nil
	}
	return source.Decode(data.Name, data.Data)
}

// doubtData warns of data for the reader that may not mean what it seems to.
func (p *Program) doubtData(data File) Diagnostics {
	text, err := p.decodeData(data)
	if err != nil {
		return nil // the run has refused it
	}
	return source.DecimalCommas(text)
}

// punchData makes the tape that follows the program through the reader.
func (p *Program) punchData(data *File) ([]byte, error) {
	if data == nil {
		return nil, nil
	}
	text, err := p.decodeData(*data)
	if err != nil {
		return nil, err
	}
	// The machine's own tape goes in as it is, unless read would stumble on its numbers.
	tidy := source.DataText(text.Text, 1)
	if p.dataCode(*data) == p.target.Model && (tidy == text.Text || !onlyNumbers.MatchString(text.Text)) {
		return data.Data, nil
	}
	tape, err := p.target.Model.PunchText(tidy)
	if err != nil {
		return nil, diagnose(err, data.Name)
	}
	return tape, nil
}
