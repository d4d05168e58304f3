package mark1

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

func randomBlock(random *rand.Rand, address, size int) machines.Block {
	b := machines.Block{Address: address}
	for range size {
		b.Words = append(b.Words, random.Uint64()&lineMask)
	}
	return b
}

func punched(t testing.TB, image *machines.Image) []byte {
	t.Helper()
	tape, err := punch(image)
	if err != nil {
		t.Fatal(err)
	}
	return tape
}

// typed makes a tape of characters, less the spaces between them.
func typed(text string) (tape []byte) {
	for _, r := range strings.ReplaceAll(text, " ", "") {
		tape = append(tape, byte(slices.Index(alphabet, r)))
	}
	return tape
}

// The starter is run here as Teleinput would leave it, with the signature spoilt so that Load gives no help.
func TestStarterFillsEveryTubeAndEntersAnywhere(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for start := range storeSize {
		if testing.Short() && start%31 > 1 {
			continue
		}
		size, orders := storeSize, int64(starterOrders)
		if start == 0 {
			size, orders = storeSize-2, starterOrders+1
		}
		core := randomBlock(random, 0, size)
		tape := punched(t, &machines.Image{Core: []machines.Block{core}, Start: start})
		tape[leaderLength+5] = 0
		m, _ := loaded(t, tape)
		if stop := m.Run(orders); stop.Reason != machines.Running || m.PC() != start {
			t.Fatalf("start %d: %+v, and the next order is %d", start, stop, m.PC())
		}
		for at, w := range core.Words {
			if m.Examine(at) != w {
				t.Fatalf("start %d: line %d is wrong", start, at)
			}
		}
	}
}

func TestReadIsTheInverseOfPunch(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for start, title := range []string{"", "odd", "Gauß, even"} {
		image := &machines.Image{
			Title: title,
			Start: start,
			Core:  []machines.Block{randomBlock(random, 0, 70), randomBlock(random, 300, 212)},
			Drum:  []machines.Block{randomBlock(random, 5, 1), randomBlock(random, FreeDrum, 300), randomBlock(random, drumSize-3, 3)},
		}
		tape := punched(t, image)
		got, err := read(tape)
		if err != nil || !reflect.DeepEqual(got, image) {
			t.Errorf("read gives %+v, %v", got, err)
		}
		m, _ := loaded(t, tape)
		if m.PC() != start || m.Clock() != (machines.Clock{}) || len(m.Unread()) != 0 {
			t.Errorf("after loading, C is %d, the clock %+v and the tape %v", m.PC(), m.Clock(), m.Unread())
		}
		if m.Examine(511) != image.Core[1].Words[211] || m.ExamineDrum(drumSize-1) != image.Drum[2].Words[2] {
			t.Error("the last lines were not loaded")
		}
	}
}

func TestDamageIsFoundOrHarmless(t *testing.T) {
	image := &machines.Image{Start: 7, Core: []machines.Block{randomBlock(rand.New(rand.NewPCG(5, 6)), 0, 40)}}
	tape := punched(t, image)
	sound, _ := loaded(t, tape)
	afterSignature := leaderLength + len(signatureGroup())
	for frame := leaderLength; frame < len(tape)-leaderLength; frame++ {
		if testing.Short() && frame%7 != 0 {
			continue
		}
		flipped := bytes.Clone(tape)
		flipped[frame] ^= 1 << (frame % characterBits)
		for _, damaged := range [][]byte{flipped, slices.Delete(bytes.Clone(tape), frame, frame+1), tape[:frame]} {
			m := newMachine(machines.Devices{})
			err := m.Load(damaged)
			if bad, ok := errors.AsType[*machines.TapeError](err); ok {
				if bad.Foreign && len(damaged) >= afterSignature {
					t.Fatalf("damage at %d makes the tape foreign: %v", frame, err)
				}
				continue
			}
			if frame < afterSignature {
				m.Run(starterOrders)
			}
			if m.store != sound.store || m.c != sound.c {
				t.Fatalf("damage at %d goes unseen", frame)
			}
		}
	}
}

func TestPeriodTape(t *testing.T) {
	m, page := loaded(t, typed("K /I U  //T: :I/J :I/: II/Q //T/ ///H ££££  T £S"))
	if stop := m.Run(10); stop.Address != 195 || page.String() != "H" {
		t.Errorf("%+v, having printed %q", stop, page)
	}
}

func TestBadTapes(t *testing.T) {
	const group = "K /I E //T: "
	for text, want := range map[string]string{
		"":                 "does not begin with a K group",
		"M /ER:":           "does not begin with a K group",
		"K /I":             "ends within the group",
		"K // E ////":      "lines 0 to 0",
		"K £K @ //// ////": "lines 511 to 512",
		group:              "ends before the T group",
		group + "Q":        "a Q group cannot be loaded",
		group + "T //":     "the start, line 1",
		group + "M T/R½":   "track 16 belongs",
		group + "M //R:":   "tube 2 belongs",
		group + "M //T½":   "neither reads nor writes",
	} {
		_, err := read(typed(text))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", text, err, want)
		}
	}
}

func TestImagesThatCannotBePunched(t *testing.T) {
	block := func(address, size int) []machines.Block {
		return []machines.Block{{Address: address, Words: make([]machines.Word, size)}}
	}
	for want, image := range map[string]machines.Image{
		"start address 512":         {Start: storeSize},
		"outside the store":         {Core: block(511, 2)},
		"outside the drum":          {Drum: block(-1, 2)},
		"track 17 cannot be loaded": {Drum: block(FreeDrum-1, 2)},
		"two neighbouring lines":    {Core: block(0, 511)},
		"more than 20 bits":         {Core: []machines.Block{{Words: []machines.Word{1 << lineBits}}}},
	} {
		_, err := punch(&image)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, want %s", err, want)
		}
	}
}
