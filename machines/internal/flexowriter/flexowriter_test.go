package flexowriter

import (
	"slices"
	"testing"
)

func TestEncode(t *testing.T) {
	got, err := Encode("a( B\r\n2²")
	want := []Code{0o06, Upper, 0o31, 0o10, 0o62, Return, Lower, 0o17, Upper, 0o17, Lower}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %o, %v; want %o", got, err, want)
	}
	_, err = Encode("ab\nx²*")
	if want := "line 2, column 3: the Flexowriter has no '*'"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestEveryKey(t *testing.T) {
	const text = "abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ\t0123456789\b⁰¹²³⁴⁵⁶⁷⁸⁹\n|_=·+/.),(-⁻"
	codes, err := Encode(text)
	if got := Decode(codes); err != nil || got != text {
		t.Errorf("got %q, %v", got, err)
	}
	if _, _, ok := Key(0); ok {
		t.Error("NUL has a key")
	}
}

func TestCodesWithoutCharacters(t *testing.T) {
	if got := Decode([]Code{Colour, Stop, Nullify, 0o67}); got != "<67>" {
		t.Errorf("got %q", got)
	}
}

func TestReverse(t *testing.T) {
	if got := Reverse(0o62); got != 0o23 {
		t.Errorf("got %o", got)
	}
}
