package univac

import (
	"fmt"
	"strings"
	"testing"
)

func TestTypewriter(t *testing.T) {
	r := load(t, "RP 10011 end/PR 0 x/end: PS/x: +047/+030/+074/+057/+0/+042/+052/+077/+045")
	r.runTo(t, programStop)
	if got := r.page.String(); got != "A².1\n" {
		t.Errorf("it typed %q", got)
	}
	if c := r.Clock(); c.Busy != 54+14+9*20+18+16 || c.Elapsed/typewriterTime != 8 {
		t.Errorf("the clock reads %+v", c)
	}
}

func TestCharacterCodes(t *testing.T) {
	for r, want := range map[rune]string{'a': "30 false true", '(': "46 true true", '\n': "45 false true", '*': "0 false false"} {
		if code, upper, ok := Character(r); fmt.Sprintf("%o %v %v", code, upper, ok) != want {
			t.Errorf("Character(%q) = %o, %v, %v; want %s", r, code, upper, ok, want)
		}
	}
	for r, want := range map[rune]int{' ': 0o01, '0': 0o03, 'A': 0o24, '@': 0o37, ')': 0o43, '+': 0o63, '=': 0o76, 'a': 0} {
		if code, ok := Excess3(r); code != want || ok != (want != 0) {
			t.Errorf("Excess3(%q) = %o, %v; want %o", r, code, ok, want)
		}
	}
	const text = "X = (1.5)\n"
	if tape, err := punchText(text); err != nil || tape[1] != 0o27 || readText(append([]byte{0}, tape...)) != text {
		t.Errorf("punched %o, %v", tape, err)
	}
}

func TestPaperTape(t *testing.T) {
	r := load(t, "EF 0 go/RP 10003 end/ER 0 x/end: PU 0 x/PU 10000 y/PS/go: 10 00002 00000/x: -0/y: -0/z: -0", 0o152, 0o07)
	r.runTo(t, outOfTape)
	waiting := r.Clock()
	r.runTo(t, outOfTape)
	if r.Clock() != waiting || waiting.Orders != 4 {
		t.Errorf("the clock went from %+v to %+v", waiting, r.Clock())
	}
	r.reader.tape = []byte{3}
	r.runTo(t, programStop)
	r.expect(t, "x=+0152 y=+7 z=+3")
	if got := r.punched.String(); got != "\052\107" {
		t.Errorf("it punched %q", got)
	}

	r = load(t, "EF 0 step/ER 0 Q/ER 0 Q/step: 10 00003 00000", 5, 6)
	r.runTo(t, ioFault)
	r.expect(t, "Q=+5")
}

func TestUniservo(t *testing.T) {
	const (
		write = "EF 0 w/RP 120 %[1]s/EW 10000 %[2]s/%[1]s: "
		data  = "PS/one: +1/two: +2/w: 02 00606 20000/rewind: 02 00200 20000/skip: 02 00004 20001/back: 02 00014 20001/" +
			"forward: 02 00002 20000/backward: 02 00612 20000/stop: 02 00600 00000/x: .block 119/y: +0/z: +0"
	)
	two := "TP two x/EF 0 w/RP 010000+120 a/EW 10000 x/a: " + fmt.Sprintf(write, "b", "one")
	for _, c := range []struct {
		text, want string
		stop       event
	}{
		{"EF 0 rewind/EF 0 forward/RP 010000+121 c/ER 10000 x/c:", "x=+2 y=+0 z=+1", programStop},
		{"EF 0 rewind/EF 0 skip/EF 0 forward/RP 010000+120 c/ER 10000 x/c: ER 0 x/EF 0 stop/", "x=+0 y=+1", programStop},
		{"EF 0 back/EF 0 backward/RP 010000+121 c/ER 10000 x/c:", "x=+0 y=+2", ioFault},
		{"EF 0 rewind/" + fmt.Sprintf(write, "c", "two") + "EF 0 skip/", "", tapeFault},
	} {
		r := load(t, two+c.text+data)
		r.runTo(t, c.stop)
		r.expect(t, c.want)
		if r.idle < 2*56_000 {
			t.Errorf("it waited only %d µs for the tape", r.idle)
		}
	}
}

func TestPrinter(t *testing.T) {
	r := load(t, "EF 0 w/RP 010000+240 end/EW 10000 01000/end: PS/w: 02 00046 30000")
	for i := range 2 * blockWords {
		r.Deposit(0o1000+i, wordMask)
	}
	for blockette, w := range map[int]word{0: 0o240176770477, 2: 0o010101010101, 5: 0o25, 6: 0o266027777777, 7: 0o30} {
		r.Deposit(0o1000+blockette*blocketteWords, w)
	}
	const first = "A = 1\n\n     B\n"
	r.Run(2 + blockWords)
	if r.page.String() != first {
		t.Errorf("the first block printed %q", r.page.String())
	}
	r.runTo(t, programStop)
	if got := strings.TrimPrefix(r.page.String(), first); got != "C\n" {
		t.Errorf("the second block printed %q", got)
	}
}
