package whirlwind

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

func TestReaderToPrinters(t *testing.T) {
	const text = "x² = F¹(y)\n"
	data, err := Model.PunchText(text)
	if err != nil {
		t.Fatal(err)
	}
	if got := Model.ReadText(data); got != text {
		t.Errorf("ReadText gives %q", got)
	}
	for _, si := range []string{"si 0225", "si 0176", "si 0136"} {
		var page strings.Builder
		m := loaded(t, tapeOf(t, "top: si 0200, rd, clc 10, "+si+", rc, sp top"), machines.Devices{Page: &page, Data: data})
		stop := m.Run(1000)
		if stop.Reason != machines.OutOfTape || page.String() != text {
			t.Errorf("%s: typed %q, then %+v", si, &page, stop)
		}
		if clock := m.Clock(); m.Run(1) != stop || m.PC() != stop.Address || m.Clock() != clock {
			t.Errorf("%s: the machine does not wait at its rd", si)
		}
	}
}

func TestReaderGivesRestOfTapeThenData(t *testing.T) {
	tape := appendWord(tapeOf(t, "si 0213, ca n, bi 0100, si 0, n: +2"), 0o123456)
	m := loaded(t, tape, machines.Devices{Data: appendWord([]byte{0, 0x3f}, 7)})
	m.Run(10)
	if got := m.core[0o100:0o102]; !slices.Equal(got, []word{0o123456, 7}) || m.ac != 0o102 || m.ar != 0o100 {
		t.Errorf("read %o, leaving %v", got, m.Registers())
	}
}

func TestPunch(t *testing.T) {
	var tape bytes.Buffer
	ran(t, "ca w, si 0204, rc, si 0205, rc, si 0206, rc, si 0207, rc, si 0, w: 0.74552", machines.Devices{Punch: &tape})
	if want := []byte{0x1e, 0x5e, 0x1e, 0x14, 0x15, 0x5e, 0x54, 0x55}; !bytes.Equal(tape.Bytes(), want) {
		t.Errorf("punched % x, want % x", &tape, want)
	}
}

func TestScope(t *testing.T) {
	var got []int
	ran(t, "ca y, si 0600, ca x, rc, cs x, rc, si 0, x: +32767, y: -64",
		machines.Devices{Scope: func(x, y int) { got = append(got, x, y) }})
	if want := []int{1023, -2, -1023, -2}; !slices.Equal(got, want) {
		t.Errorf("plotted %v, want %v", got, want)
	}
}

func TestDrumAtEndOfGroup(t *testing.T) {
	const data = ", si 0, place: +4095, n: +2, words: +8, +9"
	for add, second := range map[string]int{"0": 2048, "01000": 4096} {
		m := ran(t, "ca place, si 0707+"+add+", ca n, bo words, ca place, si 0703+"+add+", rd, rd"+data, machines.Devices{})
		if m.drum.words[4095] != 8 || m.drum.words[second] != 9 || m.ac != 9 {
			t.Errorf("adding %s: the second word is not at %d, or was read as %d", add, second, m.ac)
		}
	}
	m := ran(t, "ca place, si 0706, ca n, si 0705, rc"+data, machines.Devices{})
	if m.drum.words[2048+2] != 2 {
		t.Error("group and position cannot be set apart")
	}
}

func TestBlocksGoRoundCore(t *testing.T) {
	m := ran(t, "si 0707, ca n, bo 03777, si 017, ca n, bi 03777, si 0, n: +3, .org 03777, +5", machines.Devices{})
	if got := m.drum.words[:3]; !slices.Equal(got, []word{5, 0, 1}) || m.core[0o3777] != 0 || m.core[1] != 1 {
		t.Errorf("drum %o, core %o and %o", got, m.core[0o3777], m.core[1])
	}
}

func TestBufferDrum(t *testing.T) {
	const place = 2*groupSize + 5
	m := ran(t, "ca place, si 0717, ca n, bo words, ca place, si 0707, rc, si 0734, ca place, si 0713, rd, rd, si 0"+
		", place: +4101, n: +2, words: +8, +9", machines.Devices{})
	got := []machines.Word{m.ExamineDrum(onBufferDrum + place), machines.Word(m.ac), m.ExamineDrum(place), m.ExamineDrum(place + 1)}
	if want := []machines.Word{8, 9, place, 0}; !slices.Equal(got, want) {
		t.Errorf("got %d, want %d", got, want)
	}
}

func TestMagneticTape(t *testing.T) {
	// Two blocks go on unit 1: 7 and 8, and then 9.
	const record = "si 0116, ca two, bo words, si 0116, ca words+2, rc, si 0114, "
	const data = ", si 0, two: +2, words: +7, +8, +9"
	for orders, want := range map[string]word{
		"si 0111, si 0112, rd":                                     9,
		"si 0113, rd":                                              8,
		"si 0111, si 0111, si 0112, rd, rd, rd":                    9,
		"si 0111, si 0111, si 0112, si 0112, rd":                   9,
		"si 0111, si 0110, ca 1, rc, si 0111, si 0112, rd":         1,
		"si 0136, ca two, rc, si 0134, si 0131, si 0132, ca 0, rd": 2,
	} {
		if m := ran(t, record+orders+data, machines.Devices{}); m.ac != want {
			t.Errorf("%s: read %d, want %d", orders, m.ac, want)
		}
	}
	for _, orders := range []string{"si 0112, rd", "si 0102, rd", "si 0116, rd", "si 0117, rc", "on: si 0116, rc, sp on"} {
		m := loaded(t, tapeOf(t, record+orders+data), machines.Devices{})
		if stop := m.Run(3 * reelLength); stop.Reason != machines.Alarm {
			t.Errorf("%s: %+v", orders, stop)
		}
	}
}

func TestClockUnit(t *testing.T) {
	// 1,100 turns of the camera take 550 s, or 33,000 sixtieths, and the orders 81 ms more.
	m := ran(t, "on: si 4, ao n, cp on, si 5, rd, ts 2, si 7, rd, si 0, n: -1099", machines.Devices{})
	if m.ac != 1 || m.core[2] != 33_004-32_768 {
		t.Errorf("the clock reads %d and %d", m.ac, m.core[2])
	}
}

func TestCodesThatTypeNothing(t *testing.T) {
	var page strings.Builder
	ran(t, "si 0225, ca n, bo codes, si 0, n: +4, codes: 0.14000, +0, 1.06000, 0.12000", machines.Devices{Page: &page})
	if page.String() != "a|" { // with code 0 and a backspace between them
		t.Errorf("typed %q", &page)
	}
}
