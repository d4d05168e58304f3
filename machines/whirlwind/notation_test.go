package whirlwind

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

func testSymbol(name string) (int, bool) { return 0o100, name == "x" || name == "p1" }

func TestEncode(t *testing.T) {
	for item, want := range map[string]machines.Word{
		"ca x": 0o100100, "ca\tx + 1": 0o100101, "sp x-2": 0o074076, "ts p1": 0o040100, "ca172": 0o100254,
		"si 149": 0o225, "si 0225": 0o225, "rd": 0o014000, "rc x": 0o024100, "md 2047": 0o177777,
		"srr 9": 0o160011, "srh 9": 0o161011, "slh 31": 0o155037, "clc 0": 0o170000,
		"+10": 10, "p10": 10, "+010": 8, "-3": 0o177774, "n3": 0o177774, "+0": 0, "-0": 0o177777, "n0": 0o177777,
		"+32767": 0o077777, "-32767": 0o100000, "1.46007": 0o146007,
		"+x": 0o100, "+x+2": 0o102, "-x": 0o177677, "-x+65": 1, "+1-x": 0o177700,
	} {
		if got, err := Model.Encode(item, testSymbol); err != nil || len(got) != 1 || got[0] != want {
			t.Errorf("%s: got %o, %v; want %o", item, got, err, want)
		}
	}
}

func TestEncodeErrors(t *testing.T) {
	for item, want := range map[string]string{
		"": "neither", "CA 5": "neither", "ca+5": "neither", "zz 5": "no order", "ca": "missing",
		"ca y": "y is not defined", "ca 2048": "outside", "ca x-65": "outside", "srh 32": "0 to 31",
		"+32768": "does not fit", "n32768": "does not fit", "10": "write a sign", "2.00000": "five octal", "0.8": "five octal",
	} {
		if _, err := Model.Encode(item, testSymbol); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", item, err, want)
		}
	}
}

func TestDecode(t *testing.T) {
	for w, want := range map[machines.Word]string{
		0: "si 0", 0o225: "si 0225", 0o014000: "rd", 0o161011: "srh 9", 0o004001: "0.04001", 0o160100: "1.60100",
	} {
		if got := Model.Decode(w); got != want {
			t.Errorf("%06o: got %q, want %q", w, got, want)
		}
	}
	for w := range machines.Word(1 << 16) {
		if got, err := Model.Encode(Model.Decode(w), nil); err != nil || got[0] != w {
			t.Fatalf("%06o is written %q, which gives %o, %v", w, Model.Decode(w), got, err)
		}
	}
}

func TestCharacter(t *testing.T) {
	type key struct {
		code      int
		upper, ok bool
	}
	for r, want := range map[rune]key{'\n': {0o51, false, true}, 'f': {0o32, false, true}, '(': {0o31, true, true}, '*': {}} {
		if code, upper, ok := Character(r); (key{code, upper, ok}) != want {
			t.Errorf("%q: got %o, %t, %t", r, code, upper, ok)
		}
	}
}
