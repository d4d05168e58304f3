package univac

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestEncode(t *testing.T) {
	symbol := func(name string) (int, bool) { return 0o100, name == "x" }
	for item, want := range map[string]word{
		"TP x Q": 0o11_00100_31000, "tp x+1, A": 0o11_00101_32000, "PS": 0o57_00000_00000,
		"RP 030040 x": 0o75_30040_00100, "LT 9 A": 0o22_00011_32000, "20 14000 00010": 0o20_14000_00010,
		"TP x-65 0": 0o10_77777_00000, "TP 1 -32767": 0o11_00000_00001, "00 0 -5": 0o777777777772,
		"+10000": 10000, "-5": 0o777777777772, "-0": wordMask, "+x+3": 0o103, "+34359738367": largest,
		"+1.5": 0o201600000000, "-1e1": 0o573277777777, "+0.0": 0, "123456701234": 0o123456701234,
	} {
		if got, err := encode(item, symbol); err != nil || got[0] != want {
			t.Errorf("%s gives %012o, %v; want %012o", item, got, err, want)
		}
	}
	for item, want := range map[string]string{
		"": "missing", "XX 1 2": "not an operation", "5": "needs a sign", "TP x + 1 Q": "two operands", "TP ,x": "comma",
		"TP y": "not defined", "TP 32768+0": "15 bits", "TP 12389": "not octal", "98 0 0": "not octal",
		"+34359738368": "does not fit", "+09": "base 8", "+1e39": "range", "+1e-999": "range",
	} {
		if _, err := encode(item, symbol); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", item, err, want)
		}
	}
}

func TestDecode(t *testing.T) {
	if got := Model.Decode(0o11_31000_00100); got != "TP Q 00100" {
		t.Errorf("got %s", got)
	}
	if len(codes) != 50 {
		t.Errorf("there are %d operations, want 50", len(codes))
	}
	rapid.Check(t, func(t *rapid.T) {
		w := words.Draw(t, "word")
		if got, err := encode(Model.Decode(w), nil); err != nil || got[0] != w {
			t.Fatalf("%012o is written %s, which gives %012o, %v", w, Model.Decode(w), got, err)
		}
	})
}
