package operand

import "testing"

func TestName(t *testing.T) {
	for text, want := range map[string]string{"a.1_B: x": "a.1_B", "_": "_", "1a": "", ".a": "", "é": "", "a[": "a", "": ""} {
		if name, rest := Name(text); name != want || name+rest != text {
			t.Errorf("%q: got %q and %q", text, name, rest)
		}
	}
}

func TestValue(t *testing.T) {
	symbol := func(name string) (int, bool) { return 5, name == "x" }
	for text, want := range map[string]int{"0": 0, "017": 15, " - x + 20-x ": 10, "+x": 5} {
		if got, err := Value(text, symbol); got != want || err != nil {
			t.Errorf("%q: got %d, %v; want %d", text, got, err, want)
		}
	}
	for _, text := range []string{"", "+", "x x", "x+-1", "y", "09", "0x10", "1_0", "1.5", "4294967296"} {
		if got, err := Value(text, symbol); err == nil {
			t.Errorf("%q is taken as %d", text, got)
		}
	}
}
