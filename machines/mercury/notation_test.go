package mercury

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

func testSymbol(name string) (int, bool) { return 2, name == "v.a" }

func word(t testing.TB, item string) machines.Word {
	words, err := encode(item, testSymbol)
	if err != nil || len(words) != 1 {
		t.Fatalf("%s gives %v, %v", item, words, err)
	}
	return words[0]
}

func TestEveryWordRoundTrips(t *testing.T) {
	step := machines.Word(1)
	if testing.Short() {
		step = 61 // a prime, so that every function still meets every B digit, and both halves
	}
	for w := machines.Word(0); w < 1<<20; w += step {
		if got := word(t, Model.Decode(w)); got != w {
			t.Fatalf("%d is written %s, which is %d", w, Model.Decode(w), got)
		}
	}
}

func TestFunctionBitsAreDistinct(t *testing.T) {
	for number, o := range orderCode {
		if o.time != 0 && int(functions[o.bits].number) != number ||
			o.address == short && int(functions[o.bits|twinBit].number) != number {
			t.Errorf("function %d shares its bits", number)
		}
	}
}

func TestEncode(t *testing.T) {
	for item, want := range map[string][]cell{
		"427 16":      {0o044<<3 | 7, 8},
		"420, v.a+6":  {0o044 << 3, 4},
		"407 v.a-4":   {0o041<<3 | 7, 1023},
		"400 31.62":   {0o041 << 3, 1023},
		"300 -1":      {0o031 << 3, 1023},
		"300 010":     {0o031 << 3, 10},
		"017 32+":     {0o042<<3 | 7, 65},
		"210 8.0+":    {0o162 << 3, 1},
		"201 v.a-3+":  {0o171<<3 | 1, 1023},
		"630 3+":      {0o025 << 3, 7},
		"=5":          {5, 0},
		"=-1 =v.a+09": {1023, 11},
		">3+ ≠1.0":    {7, 32},
		"+0":          {768, 0, 0, 0},
		"-1":          {0, 0, 0, 512},
		"+.1":         {1021, 410, 614, 409},
		"+010":        {4, 0, 0, 320},
		"+100,-1":     {4, 0, 0, 320},
		// Just over half a unit, by less than a float64 can tell.
		"+268435456.50000000000000000001": {29, 1, 0, 256},
	} {
		words, err := encode(item, testSymbol)
		var got []cell
		for _, w := range words {
			left, right := split(w)
			got = append(got, left, right)
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s gives %v, %v; want %v", item, got, err, want)
		}
	}
}

func TestEncodeRefuses(t *testing.T) {
	for item, want := range map[string]string{
		"": "not an order", "42 0": "not an order", "420x": "not an order", "ca 5": "not an order",
		"110 0": "no function 11", "428 0": "no B8", "420": "missing", "420 3": "even", "≠3": "even",
		"590 3+": "only a short", "590 x": "x is not defined", "590 1.64": "lines 0 to 63",
		"590 1x": "neither", "590 99999999999": "too large", "=1 =2 =3": "two cells", "=": "missing",
		"+1e5": "not a long", "+6,76": "out of range", "+1,-80": "out of range", "+1,-999": "out of range",
	} {
		if _, err := encode(item, testSymbol); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", item, err, want)
		}
	}
}

func TestDecode(t *testing.T) {
	for _, item := range []string{"427 16", "017 600+", "300 -1", "670 900", "990 0", "=512 =3"} {
		if got := Model.Decode(word(t, item)); got != item {
			t.Errorf("%s comes back as %s", item, got)
		}
	}
}

func TestCharacter(t *testing.T) {
	for r, want := range map[rune]int{'0': 16, '7': 7, '\n': 13, ' ': 14, '.': 28, '≈': 12, 'φ': 24, '\'': 29, 'A': -1, 'Z': -26, 'π': -30} {
		if code, letters, ok := Character(r); !ok || code != max(want, -want) || letters != (want < 0) {
			t.Errorf("%q is %d, %v, %v; want %d, negative for letters", r, code, letters, ok, want)
		}
	}
	for _, r := range "a<:\x00\r" {
		if _, _, ok := Character(r); ok {
			t.Errorf("%q has a code", r)
		}
	}
}

func TestText(t *testing.T) {
	tape, err := Model.PunchText("a.B 1\r\nv")
	if want := []byte{27, 1, 28, 2, 0, 14, 1, 30, 13, 27, 22, 0}; err != nil || !bytes.Equal(tape, want) {
		t.Errorf("punched %v, %v; want %v", tape, err, want)
	}
	const all = "0123456789*()≠=-,>≥→/×+.\nABCDEFGHIJKLMNOPQRSTUVWXYZ?£"
	tape, err = Model.PunchText("x\t" + all)
	if err != nil || Model.ReadText(tape) != "X       "+all {
		t.Errorf("read back %q, %v", Model.ReadText(tape), err)
	}
	_, err = Model.PunchText("1\n≥ <")
	if err == nil || !strings.HasPrefix(err.Error(), "line 2, column 3:") {
		t.Errorf("got %v", err)
	}
}
