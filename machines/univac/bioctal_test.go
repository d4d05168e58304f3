package univac

import (
	"bytes"
	"errors"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/mercury"
	"github.com/autocode/autocode/machines/whirlwind"
)

func TestTapeFormat(t *testing.T) {
	tape := bytes.Trim(mustPunch(t, assemble(t, "123456701234").Image), "\x00")
	want := []byte{0o100, 0, 0, 0o100, 0, 1, 0o100, 0o12, 0o34, 0o56, 0o70, 0o12, 0o134, 0, 0, 0, 0o100, 1, 0o101}
	if !bytes.HasPrefix(tape, want) || !bytes.HasSuffix(tape, []byte{0o100, 0o100}) {
		t.Errorf("punched %o", tape)
	}
	m := Model.New(machines.Devices{})
	if err := m.Load(tape); err != nil || m.PC() != 0o100 || m.Clock() != (machines.Clock{}) {
		t.Errorf("loading gave %v, PAK %o and %+v", err, m.PC(), m.Clock())
	}
	if m.Examine(drumStart) != 0o45_00000_00100 || m.Examine(f1) != 0o45_00000_00000 {
		t.Error("the tape does not supply its two jumps")
	}
}

func TestReadUndoesPunch(t *testing.T) {
	for _, text := range []string{
		"PS",
		".org 0/MJ 0 0/.start 7",
		".org 0/+1/+2/.org 4095/-0/.drum 1/+3/.drum 16383/+4",
	} {
		image := assemble(t, text).Image
		if got, err := read(mustPunch(t, image)); err != nil || !reflect.DeepEqual(got, image) {
			t.Errorf("%s: read %+v, %v; want %+v", text, got, err, image)
		}
	}
}

func TestPunchRefuses(t *testing.T) {
	for _, image := range []machines.Image{
		{Start: -1},
		{Start: regQ},
		{Drum: []machines.Block{{Words: []word{1}}}},
		{Core: []machines.Block{{Address: 4095, Words: []word{1, 2}}}},
		{Core: []machines.Block{{Words: []word{wordMask + 1}}}},
	} {
		if _, err := punch(&image); err == nil {
			t.Errorf("punched %+v", image)
		}
	}
}

func refusal(t *testing.T, m *machines.Model, tape []byte) *machines.TapeError {
	t.Helper()
	_, err := m.Read(tape)
	e, ok := errors.AsType[*machines.TapeError](err)
	if !ok {
		t.Fatalf("%s read %o with %v", m.Name, tape, err)
	}
	return e
}

func TestDamagedTapes(t *testing.T) {
	tape := bytes.Trim(mustPunch(t, assemble(t, "+1/+2").Image), "\x00")
	for n := range tape {
		if e := refusal(t, Model, tape[:n]); e.Foreign != (n <= groupFrames) || e.Frame > n {
			t.Errorf("torn at %d: %+v", n, e)
		}
	}
	for what, damaged := range map[string][]byte{
		"a lost word":       slices.Concat(tape[:7], tape[13:]),
		"a lost frame":      slices.Concat(tape[:13], tape[14:]),
		"an eighth level":   slices.Concat(tape[:13], []byte{0o200}, tape[14:]),
		"a word as address": appendGroup(slices.Clone(tape[:13]), insertAddress, jump(1)),
		"a word for Q":      appendBlock(slices.Clone(tape[:7]), regQ, 1),
	} {
		if e := refusal(t, Model, damaged); e.Foreign || e.Frame != 13 {
			t.Errorf("%s: %+v", what, e)
		}
	}
	refusal(t, Model, append(tape, 0, 1))
}

func TestForeignTapes(t *testing.T) {
	ours := mustPunch(t, assemble(t, "PS").Image)
	for _, other := range []*machines.Model{whirlwind.Model, mercury.Model} {
		theirs, err := other.Punch(&machines.Image{Start: 64, Core: []machines.Block{{Address: 64, Words: []word{1}}}})
		if err != nil {
			t.Fatal(err)
		}
		if !refusal(t, Model, theirs).Foreign || !refusal(t, other, ours).Foreign {
			t.Errorf("tapes of %s and the 1103A are not foreign to each other", other.Name)
		}
	}
}

func TestAnyWordsRunSafely(t *testing.T) {
	m := newMachine(machines.Devices{})
	rapid.Check(t, func(t *rapid.T) {
		m.masterClear()
		for i, w := range rapid.SliceOfN(words, 8, 8).Draw(t, "program") {
			m.Deposit(i, w)
		}
		m.Start(0)
		for range 8 {
			m.Run(20)
		}
		if (m.al|m.store[regA]|m.store[regQ]) > wordMask || m.store[nowhere] != 0 || m.orders > 160 {
			t.Fatalf("%v after %d orders", m.Registers(), m.orders)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add(bytes.Trim(mustPunch(f, assemble(f, "+1/PS/.drum 1/+3").Image), "\x00"))
	f.Fuzz(func(t *testing.T, tape []byte) {
		if _, err := read(tape); err != nil {
			if e, ok := errors.AsType[*machines.TapeError](err); !ok || e.Frame < 0 || e.Frame > len(tape) {
				t.Fatalf("%v is not a place on the tape", err)
			}
			return
		}
		m := newMachine(machines.Devices{})
		if err := m.Load(tape); err != nil {
			t.Fatalf("the tape can be read, but loading it gives %v", err)
		}
		m.Run(1000)
	})
}
