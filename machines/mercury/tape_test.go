package mercury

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

func punched(t testing.TB, image *machines.Image) []byte {
	t.Helper()
	tape, err := punch(image)
	if err != nil {
		t.Fatal(err)
	}
	return tape
}

func randomWords(random *rand.Rand, n int) []machines.Word {
	words := make([]machines.Word, n)
	for i := range words {
		words[i] = random.Uint64N(1 << 20)
	}
	return words
}

func randomImage(random *rand.Rand) *machines.Image {
	blocks := func(address, end, gap int) (all []machines.Block) {
		for ; address < end; address += 1 + random.IntN(gap) {
			words := randomWords(random, min(1+random.IntN(100), end-address))
			all = append(all, machines.Block{Address: address, Words: words})
			address += len(words)
		}
		return all
	}
	return &machines.Image{
		Title: "Sievert’s integral",
		Core:  blocks(random.IntN(3), coreSize, 600),
		Drum:  blocks(stagingEnd*pageSize+random.IntN(3), drumSize, 40000),
		Start: random.IntN(controlSize),
	}
}

func TestTapeRoundTrips(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	step := 1
	if testing.Short() {
		step = 11 // which reaches 1023, and both halves of every page
	}
	for start := 0; start < controlSize; start += step {
		want := randomImage(random)
		want.Start = start
		tape := slices.Concat(make([]byte, random.IntN(3)), bytes.Trim(punched(t, want), "\x00"), make([]byte, 1+random.IntN(3)))
		if got, err := read(tape); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("read %v, %v; want %v", got, err, want)
		}
	}
}

func TestLongTitleIsCut(t *testing.T) {
	image, err := read(punched(t, &machines.Image{Title: strings.Repeat("≥", 100)}))
	if err != nil || image.Title != strings.Repeat("≥", 39) {
		t.Errorf("read %+v, %v", image, err)
	}
}

func TestLoad(t *testing.T) {
	tape := punched(t, &machines.Image{Start: 7, Drum: []machines.Block{{Address: drumSize - 1, Words: []machines.Word{5}}}})
	m := loaded(t, "101 1|670 1023|690 0", machines.Devices{Data: []byte{0, 9}})
	m.Run(10)
	if err := m.Load(tape); err != nil {
		t.Fatal(err)
	}
	startsAfresh := m.registers == registers{c: 7} && m.Clock() == machines.Clock{}
	if !startsAfresh || *m.sector(1023) != (page{127: 5}) || !bytes.Equal(m.tape, []byte{0, 9}) {
		t.Errorf("registers %+v, clock %+v, sector %v, reader at %v", m.registers, m.clock, m.sector(1023), m.tape)
	}
	if err := m.Load(append(tape, 4)); err != nil || !bytes.HasSuffix(m.tape, []byte{0, 4, 0, 9}) {
		t.Errorf("with data on the object tape the reader is at %v, %v", m.tape, err)
	}
}

func TestPunchRefuses(t *testing.T) {
	one := []machines.Word{1}
	for want, image := range map[string]machines.Image{
		"control":      {Start: controlSize},
		"fit core":     {Core: []machines.Block{{Address: coreSize, Words: one}}},
		"fit the drum": {Drum: []machines.Block{{Address: -1, Words: one}}},
		"sector 127":   {Drum: []machines.Block{{Address: stagingEnd*pageSize - 1, Words: one}}},
		"20 bits":      {Core: []machines.Block{{Words: []machines.Word{1 << 20}}}},
	} {
		if _, err := punch(&image); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// No tear and no wrong hole may load a different program.
func TestDamageIsNoticed(t *testing.T) {
	want := &machines.Image{
		Core:  []machines.Block{{Address: 63, Words: []machines.Word{1, 99999, 3}}},
		Drum:  []machines.Block{{Address: 9000, Words: []machines.Word{4}}},
		Start: 64,
	}
	tape := punched(t, want)
	check := func(damage string, frame int, tape []byte) {
		var bad *machines.TapeError
		got, err := read(tape)
		harmless := err == nil && reflect.DeepEqual(got, want)
		refused := errors.As(err, &bad) && bad.Frame <= len(tape)
		if !harmless && !refused {
			t.Errorf("%s at frame %d gives %v, %v", damage, frame, got, err)
		}
	}
	for frame := range tape {
		check("an end", frame, tape[:frame])
		check("a beginning", frame, tape[frame:])
		check("a lost row", frame, slices.Delete(slices.Clone(tape), frame, frame+1))
		for hole := range 7 {
			tape[frame] ^= 1 << hole
			check("a wrong hole", frame, tape)
			tape[frame] ^= 1 << hole
		}
	}
}

func TestPeriodSections(t *testing.T) {
	// Medium 64 is =1 =2.
	const block = "28 4 0 0 2 0 1 0 2 31 29 "
	for _, c := range []struct {
		rows        string
		start, page int
	}{
		{"0 5 31 " + block + "7 29 2 0", 64, 1},
		{"28 4 0 0 2 0 1 0 2 31 31 29 2 0", 64, 1},
		{block + "26 0 9 1 27 0 9 31 30", 0, 31},
		{block + "26 0 9 1 27 0 9 0", afterRead, 0},
	} {
		m := newMachine(machines.Devices{})
		if err := m.Load(numbers[byte](c.rows)); err != nil || m.PC() != c.start || m.Examine(c.page*pageSize) != join(1, 2) {
			t.Errorf("%s: PC %d, word %d, %v", c.rows, m.PC(), m.Examine(c.page*pageSize), err)
		}
	}
	for _, c := range []struct {
		rows, want string
		frame      int
		foreign    bool
	}{
		{"", "no block", 0, true},
		{"1 2 30 13", "no block", 2, true},
		{"0 0 65", "five holes", 2, true},
		{block + "65", "five holes", 11, false},
		{block, "ends before", 11, false},
		{block + "29 2", "ends within", 13, false},
		{block + "28 4 0 0 1 0 1 0 0 30", "checksum", 18, false},
		{block + "28 0 9 0 1 0 0 0 0 30", "overwrite the loader", 11, false},
		{block + "26 0 9 8 30", "page 8", 11, false},
		{block + "27 0 9 1 30", "not written", 11, false},
		{block + "29 9 0", "not filled", 11, false},
	} {
		var bad *machines.TapeError
		_, err := read(numbers[byte](c.rows))
		explained := errors.As(err, &bad) && strings.Contains(bad.Message, c.want)
		if !explained || bad.Frame != c.frame || bad.Foreign != c.foreign {
			t.Errorf("%+v: got %#v", c, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(punched(f, &machines.Image{Title: "fuzz", Start: 64, Core: []machines.Block{{Address: 64, Words: []machines.Word{1, 2}}}}))
	f.Add(numbers[byte]("28 4 0 0 2 0 1 0 2 31 29 26 0 9 1 27 0 9 0"))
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
