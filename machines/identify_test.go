package machines_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/mercury"
	"github.com/autocode/autocode/machines/univac"
	"github.com/autocode/autocode/machines/whirlwind"
)

var models = machines.Models{whirlwind.Model, mercury.Model, univac.Model}

func nameOf(m *machines.Model) string {
	if m == nil {
		return "none"
	}
	return m.Name
}

func TestObjectTapesAreToldApart(t *testing.T) {
	// Without our title, a Whirlwind tape that is torn after a block is a period tape with no start.
	image := &machines.Image{Title: "ours", Core: []machines.Block{{Address: 200, Words: []machines.Word{1, 2, 3, 4}}}, Start: 200}
	for _, m := range models {
		tape, err := m.Punch(image)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := models.OfObjectTape(tape); got != m {
			t.Errorf("a tape for %s is taken for %s: %v", m.Name, nameOf(got), err)
		}

		// The complaint about a torn tape comes from its own machine.
		torn := bytes.TrimRight(tape, "\x00")
		torn = torn[:len(torn)-8]
		_, want := m.Read(torn)
		got, err := models.OfObjectTape(torn)
		if got != nil || want == nil || err.Error() != want.Error() {
			t.Errorf("a torn tape for %s gives %s and %v, want %v", m.Name, nameOf(got), err, want)
		}
	}
}

func TestTheLikeliestComplaintIsChosen(t *testing.T) {
	refusing := func(err error) *machines.Model {
		return &machines.Model{Read: func([]byte) (*machines.Image, error) { return nil, err }}
	}
	foreign := &machines.TapeError{Frame: 90, Foreign: true}
	early, late := &machines.TapeError{Frame: 5}, &machines.TapeError{Frame: 9}
	other := errors.New("not about the tape")
	for _, c := range []struct{ first, second, want error }{
		{foreign, early, early},
		{early, foreign, early},
		{early, late, late},
		{late, early, late},
		{late, other, other},
	} {
		pair := machines.Models{refusing(c.first), refusing(c.second)}
		if _, got := pair.OfObjectTape(nil); got != c.want {
			t.Errorf("of %v and %v, got %v", c.first, c.second, got)
		}
	}
}

func TestTextTapesAreToldByTheirHoles(t *testing.T) {
	for frame, want := range map[byte]string{0o37: "mercury", 0o40: "1103a", 0o77: "1103a", 0o100: "whirlwind", 0o200: "whirlwind"} {
		if got := nameOf(models.OfTextTape([]byte{1, frame})); got != want {
			t.Errorf("a tape with frame %#o is taken for %s, want %s", frame, got, want)
		}
	}
}

func TestNumberTapes(t *testing.T) {
	for _, c := range []struct {
		name  string
		tape  []byte
		exact bool
		want  string
	}{
		{"12 in Whirlwind's code, with the seventh hole", []byte{0o152, 0o174}, true, "whirlwind"},
		{"12 in Mercury's, with leader", []byte{0, 0, 1, 2, 0}, true, "mercury"},
		{"89 in the 1103A's", []byte{0o60, 0o33}, true, "1103a"},
		{"Mercury's erase is passed over", []byte{1, 31, 2}, false, "mercury"},
		{"but its punch would not give one", []byte{1, 31, 2}, true, "none"},
		{"AB in Mercury's code", []byte{27, 1, 2}, false, "none"},
		{"blank tape", []byte{0, 0}, false, "none"},
	} {
		if got := nameOf(models.OfNumberTape(c.tape, c.exact)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestIsNumbers(t *testing.T) {
	for text, want := range map[string]bool{"7": true, " -1.5, +2\n3": true, "": false, "+ . ,": false, "1 x": false, "1.5E-3 2e4": true, "1e": false} {
		if got := machines.IsNumbers(text); got != want {
			t.Errorf("IsNumbers(%q) = %v", text, got)
		}
	}
}

func TestTheMachineNamedInAssembly(t *testing.T) {
	for text, want := range map[string]string{
		"; a note\n  .machine Mercury ; another\n590 0": "mercury",
		".machine edsac":     "edsac",
		"; .machine mercury": "",
		".machine":           "",
	} {
		if got := models.NamedIn(text); got != want {
			t.Errorf("%q names %q, want %q", text, got, want)
		}
	}
}

func TestChoice(t *testing.T) {
	if got := models.Choice("or"); got != "whirlwind, mercury or 1103a" {
		t.Errorf("got %q", got)
	}
}
