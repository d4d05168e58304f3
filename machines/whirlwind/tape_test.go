package whirlwind

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

// roundTrip punches an image and checks that it reads back.
func roundTrip(t testing.TB, image *machines.Image) []byte {
	t.Helper()
	tape, err := Model.Punch(image)
	if err != nil {
		t.Fatal(err)
	}
	if got, err := Model.Read(tape); err != nil || !reflect.DeepEqual(got, image) {
		t.Fatalf("punched %v\nread    %v, %v", image, got, err)
	}
	return tape
}

// randomBlocks makes blocks of up to longest words, with gaps between them.
func randomBlocks(r *rand.Rand, from, to, longest int) (blocks []machines.Block) {
	for from < to {
		b := machines.Block{Address: from, Words: make([]machines.Word, min(1+r.IntN(longest), to-from))}
		for i := range b.Words {
			b.Words[i] = []machines.Word{plusZero, minusZero, largest, signDigit, r.Uint64N(1 << 16)}[min(r.IntN(8), 4)]
		}
		blocks = append(blocks, b)
		from += len(b.Words) + 1 + r.IntN(longest)
	}
	return blocks
}

func fullImage(r *rand.Rand) *machines.Image {
	return &machines.Image{
		Core:  randomBlocks(r, testStorageSize, coreSize, 1<<30),
		Drum:  randomBlocks(r, 0, drumSize, 1<<30),
		Start: testStorageSize,
	}
}

func TestTapesLoadTheirImage(t *testing.T) {
	r := rand.New(rand.NewPCG(1954, 1))
	images := []*machines.Image{{Start: bootstrapAddress}, fullImage(r)}
	for i := range 40 {
		image := &machines.Image{
			Title: []string{"", "00", "Test (2)", "jt|ab", "jt|a"}[i%5],
			Core:  randomBlocks(r, testStorageSize+r.IntN(100), coreSize, 1+r.IntN(300)),
			Start: r.IntN(coreSize),
		}
		if i%2 == 0 {
			image.Drum = randomBlocks(r, r.IntN(drumSize), drumSize, 1+r.IntN(5000))
		}
		images = append(images, image)
	}
	for i, image := range images {
		m := loaded(t, roundTrip(t, image), machines.Devices{Data: appendWord(nil, 0o12345)})
		core, _ := layOut("core", image.Core, 0, coreSize)
		drum, _ := layOut("drum", image.Drum, 0, drumSize)
		if spare, ok := spareSpace(drum); ok && len(image.Drum) > 0 {
			drum.put(spare, core.words[bootstrapBuffer:][:displacedWords])
		}
		if !slices.Equal(m.core[testStorageSize:], core.words[testStorageSize:]) || !slices.Equal(m.drum.words[:], drum.words) {
			t.Errorf("image %d: the stores differ from it", i)
		}
		if m.PC() != image.Start || m.Clock() != (machines.Clock{}) {
			t.Errorf("image %d: PC %o, clock %v", i, m.PC(), m.Clock())
		}
		var next [1]word
		m.reader.read(next[:], true)
		if next[0] != 0o12345 {
			t.Errorf("image %d: the reader is not at the data", i)
		}
	}
}

const (
	plainProgram = "ca 1, si 0, .org 03700, +1, -2"
	drumProgram  = plainProgram + ", .drum 2047, +3, -4"
)

func runs(runs ...[]word) []byte {
	var t tapePunch
	for _, run := range runs {
		t.words(run...)
		t.blank(1)
	}
	return t.tape
}

var (
	oldBlock = []word{minusOne, 0o040100, 1, 2, checkOrder, 0o040103}
	startRun = []word{startOrder, jumpOrder | 0o100}
)

func TestPeriodForms(t *testing.T) {
	label := []byte{0, 0x3f, 0x21, 0x3f, 0}
	nullify := []byte{0x7f, 0x7f, 0x7f, 0}
	image, err := Model.Read(slices.Concat(label, nullify, runs([]word{dittoOrder + 2}, oldBlock, startRun), []byte("more")))
	want := &machines.Image{Core: []machines.Block{{Address: 0o100, Words: []machines.Word{1, 2, 1, 2}}}, Start: 0o100}
	if err != nil || !reflect.DeepEqual(image, want) {
		t.Errorf("got %v, %v", image, err)
	}
}

func TestRefusedTapes(t *testing.T) {
	for _, c := range []struct {
		tape    []byte
		frame   int
		message string
	}{
		{nil, 0, "not a Whirlwind"},
		{[]byte("x = 1, PRINT x. STOP"), 12, "not a Whirlwind"},
		{[]byte("a = b²"), 5, "not a Whirlwind"},
		{[]byte{0, 27, 13, 31, 4}, 5, "not a Whirlwind"},
		{runs(oldBlock[:4]), 13, "ends before its start run"},
		{runs(oldBlock[:3]), 10, "breaks off"},
		{runs(oldBlock, startRun)[1:], 17, "breaks off"},
		{runs([]word{minusZero, 0o100, 1, checkOrder, 0o102}), 12, "bad checksum"},
		{runs([]word{minusOne, 0o57777, 0, 0, checkOrder, 0o57777}), 3, "past the end of the drum"},
		{runs([]word{minusOne, 0o137777, 0, 0, checkOrder, 0o137777}), 3, "past the end of the drum"},
		{runs(oldBlock, []word{0o14}), 19, "no control word"},
		{runs(oldBlock, []word{0o60000}), 19, "no control word"},
		{runs(oldBlock, []word{0o104000}), 19, "no control word"},
		{runs(oldBlock, []word{startOrder, 0o100}), 22, "should be an sp"},
		{runs([]word{minusOne, 0o100, 1, 2, 0o44005, 0o103}, startRun), 12, "ck 5"},
		{runs([]word{minusZero, 0o100, 1, 0o200, checkOrder, 0o301}, startRun), 0, "count of this block"},
		{append(runs(oldBlock), typed("fb no end")...), 28, "within the title"},
		{slices.Concat(releasedTitle("sum"), runs(oldBlock)), 26, "ends before its start run"},
	} {
		e, ok := errors.AsType[*machines.TapeError](newMachine(machines.Devices{}).Load(c.tape))
		explained := ok && strings.Contains(e.Message, c.message)
		if !explained || e.Frame != c.frame || e.Foreign != (c.message == "not a Whirlwind") {
			t.Errorf("% x: got %v, want frame %d: %s", c.tape, e, c.frame, c.message)
		}
	}
}

func TestDamageIsNoticed(t *testing.T) {
	for _, text := range []string{plainProgram, drumProgram} {
		tape := bytes.Trim(tapeOf(t, ".title ours, "+text), "\x00")
		want, _ := Model.Read(tape)
		for i := range tape {
			if _, err := Model.Read(tape[:i]); err == nil {
				t.Errorf("a tape torn at frame %d of %d is read", i, len(tape))
			}
			for hole := range 7 {
				tape[i] ^= 1 << hole
				// The format has no check on the start address.
				if got, err := Model.Read(tape); err == nil && got.Start == want.Start &&
					!(reflect.DeepEqual(got.Core, want.Core) && reflect.DeepEqual(got.Drum, want.Drum)) {
					t.Errorf("hole %d of frame %d changes the image unnoticed", hole, i)
				}
				tape[i] ^= 1 << hole
			}
		}
	}
}

func TestRefusedImages(t *testing.T) {
	two := []machines.Word{1, 2}
	for want, image := range map[string]*machines.Image{
		"start address":         {Start: coreSize},
		"does not fit core":     {Core: []machines.Block{{Address: coreSize - 1, Words: two}}},
		"does not fit the drum": {Drum: []machines.Block{{Address: -1, Words: two}}},
		"more than 16 digits":   {Core: []machines.Block{{Address: 0o40, Words: []machines.Word{1 << 16}}}},
	} {
		if _, err := Model.Punch(image); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(tapeOf(f, ".title fuzz, "+plainProgram))
	f.Add(tapeOf(f, drumProgram))
	f.Add(runs([]word{dittoOrder + 2}, oldBlock, startRun))
	f.Add(slices.Concat(typed("fb 1\n"), runs([]word{3, 0o100, 1, jumpOrder | 3, jumpOrder, startOrder, jumpOrder | 0o32}, oldBlock)))
	f.Add([]byte("%JumpTo 0o41\n%Switch: FFRegAssign 2,3\n@C0037: 1 None 074032 ; c\n@E0040: x\n"))
	f.Fuzz(func(t *testing.T, tape []byte) {
		image, err := Model.Read(tape)
		if err != nil {
			if e, ok := err.(*machines.TapeError); !ok || e.Frame < 0 || e.Frame > len(tape) {
				t.Fatalf("%v is not a place on the tape", err)
			}
			return
		}
		image.Title = "" // may hold codes that have no character
		roundTrip(t, image)
		loaded(t, tape, machines.Devices{}).Run(1000)
	})
}

// BenchmarkLoad fills all of core and drum.
func BenchmarkLoad(b *testing.B) {
	tape := roundTrip(b, fullImage(rand.New(rand.NewPCG(1, 1))))
	for b.Loop() {
		loaded(b, tape, machines.Devices{})
	}
}
