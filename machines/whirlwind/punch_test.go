package whirlwind

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

func TestTitlesBeginWithFB(t *testing.T) {
	for name, typed := range map[string]string{
		"a": "fba", "ab": "fbab", "abc": "fbabc", "Orbit (2)": "fbOrbit (2)",
		"fb": "fbfb", "fb3218m23": "fb3218m23", "final": "fbfinal", "bell-curve": "fbbell curve", "fb 100-1": "fb 100-1",
	} {
		tape := roundTrip(t, &machines.Image{Title: name, Core: []machines.Block{{Address: 0o40, Words: []machines.Word{0}}}})
		run, _, _ := bytes.Cut(tape[leaderLength:], []byte{0})
		const f, b, carriageReturn = 0x56, 0x53, 0x65
		framed := bytes.HasPrefix(run, []byte{f, b}) && run[len(run)-1] == carriageReturn
		if !framed || readText(run) != typed+"\n" || len(run)%linesPerWord == 0 {
			t.Errorf("%q is punched as % x", name, run)
		}
	}
}

func TestBootstrapsAreOneBlockOf1954(t *testing.T) {
	for _, text := range []string{paddedText, unpaddedText} {
		words := assembleBootstrap(text)
		if len(words) > blockSize {
			t.Errorf("a bootstrap has %d words", len(words))
		}
		for _, w := range words {
			op := w >> opShift
			if op == opSD || op == opCF {
				t.Errorf("%s is not an order of 1954", Model.Decode(machines.Word(w)))
			}
		}
	}
}

// On another simulator nothing checks the preload but the bootstrap itself.
func TestBootstrapChecksItsBlocks(t *testing.T) {
	var preload tapePunch
	drum := newLayout(drumSize)
	drum.put(0, []word{3, 4})
	preload.bootstrap(newLayout(coreSize), drum, 0o40)
	runs := bytes.FieldsFunc(preload.tape, func(r rune) bool { return r == 0 })
	boot := func() machines.Stop {
		m := newMachine(machines.Devices{Data: slices.Concat(runs[2:]...)})
		for i := range len(runs[0])/linesPerWord - blockOverhead {
			m.core[bootstrapAddress+i] = joinWord(runs[0][(2+i)*linesPerWord:])
		}
		m.Start(bootstrapAddress)
		return m.Run(10_000)
	}
	stop := boot()
	if stop.Reason != machines.Halted || stop.Address != 0o40 {
		t.Errorf("a sound preload gives %+v", stop)
	}
	runs[2][2*linesPerWord] ^= 1
	stop = boot()
	if stop.Detail != "check alarm" {
		t.Errorf("a damaged drum block gives %+v", stop)
	}
}

// The displaced words go wherever there is room, and a drum with none still loads.
func TestSpareDrumSpace(t *testing.T) {
	for _, c := range []struct {
		from, to int // the drum words that are left free
		padded   bool
	}{
		{5, 5 + displacedWords, true},
		{drumSize - displacedWords, drumSize, true},
		{5, 4 + displacedWords, false},
		{groupSize - blockSize, groupSize + blockSize, false},
	} {
		image := fullImage(rand.New(rand.NewPCG(1955, 8)))
		all := image.Drum[0].Words
		image.Drum = []machines.Block{{Words: all[:c.from]}}
		if c.to < drumSize {
			image.Drum = append(image.Drum, machines.Block{Address: c.to, Words: all[c.to:]})
		}
		tape := roundTrip(t, image)
		var code tapePunch
		code.words(paddedBootstrap()...)
		if bytes.Contains(tape, code.tape) != c.padded {
			t.Errorf("free from %d to %d: padded should be %v", c.from, c.to, c.padded)
		}
		m := loaded(t, tape, machines.Devices{})
		expectBlocks(t, image.Core, m.Examine)
		expectBlocks(t, image.Drum, m.ExamineDrum)
	}
}

func expectBlocks(t *testing.T, blocks []machines.Block, examine func(int) machines.Word) {
	t.Helper()
	for _, b := range blocks {
		for i, w := range b.Words {
			if examine(b.Address+i) != w {
				t.Fatalf("the word at %#o is %#o, want %#o", b.Address+i, examine(b.Address+i), w)
			}
		}
	}
}

func TestDataFollowsThePreload(t *testing.T) {
	const echoTwo = "si 0211, rd, clc 10, ts 0100, rd, clc 10, si 0225, ex 0100, rc, ca 0100, rc, si 0, .drum 0, +1"
	carried, _ := punchText("o")
	given, _ := punchText("k")
	var page strings.Builder
	loaded(t, slices.Concat(tapeOf(t, echoTwo), carried), machines.Devices{Data: given, Page: &page}).Run(100)
	if page.String() != "ok" {
		t.Errorf("the page is %q", page.String())
	}
}
