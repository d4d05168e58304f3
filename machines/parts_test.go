package machines_test

import (
	"bytes"
	"reflect"
	"slices"
	"testing"

	"github.com/autocode/autocode/machines"
)

func punched(t testing.TB, m *machines.Model, start int) []byte {
	t.Helper()
	tape, err := m.Punch(&machines.Image{Title: "ours", Core: []machines.Block{{Address: start, Words: []machines.Word{1, 2}}}, Start: start})
	if err != nil {
		t.Fatal(err)
	}
	return tape
}

func TestJoinedTapesAreParts(t *testing.T) {
	for _, m := range models {
		first, second := punched(t, m, 200), punched(t, m, 300)
		c, err := m.Contents(slices.Concat(first, second))
		if err != nil || len(c.Parts) != 2 || c.Parts[1].Start != 300 || c.Damage != nil {
			t.Errorf("%s: two programs give %+v, %v", m.Name, c, err)
		}
		torn := bytes.TrimRight(second, "\x00")
		c, err = m.Contents(slices.Concat(first, torn[:len(torn)-8]))
		if err != nil || len(c.Parts) != 1 || c.Damage == nil || c.Damage.Frame < len(first) {
			t.Errorf("%s: a torn second program gives %+v, %v", m.Name, c, err)
		}
	}
}

func TestAppendedDataIsNoPart(t *testing.T) {
	for _, m := range models {
		if m.AppendData == nil {
			continue
		}
		data, _ := m.PunchText("1.5 -2.25\n.001 3\n")
		tape := m.AppendData(punched(t, m, 200), bytes.Repeat(data, 100))
		c, err := m.Contents(tape)
		if err != nil || len(c.Parts) != 1 || c.Damage != nil || c.DataFrames == 0 {
			t.Errorf("%s: a program and data give %+v, %v", m.Name, c, err)
		}
		c, err = m.Contents(slices.Concat(tape, punched(t, m, 300)))
		if err != nil || len(c.Parts) != 2 || c.Parts[1].Start != 300 {
			t.Errorf("%s: a program after data gives %+v, %v", m.Name, c, err)
		}
	}
}

func TestOverlay(t *testing.T) {
	part := func(address int, words ...machines.Word) machines.Part {
		return machines.Part{Image: machines.Image{Core: []machines.Block{{Address: address, Words: words}}, Start: address}}
	}
	got := machines.Overlay([]machines.Part{part(11, 1, 2), part(10, 3, 4)})
	if want := part(10, 3, 4, 2); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// FuzzContents checks that each part is a place on the tape, from which a machine can be loaded.
func FuzzContents(f *testing.F) {
	for _, m := range models {
		f.Add(slices.Concat(punched(f, m, 200), punched(f, m, 300)))
	}
	f.Fuzz(func(t *testing.T, tape []byte) {
		for _, m := range models {
			c, err := m.Contents(tape)
			if err != nil {
				continue
			}
			for _, p := range c.Parts {
				err := m.New(machines.Devices{}).Load(tape[p.From:p.To])
				if err != nil {
					t.Errorf("%s: frames %d to %d: %v", m.Name, p.From, p.To, err)
				}
			}
		}
	})
}
