package unicode

import (
	"strings"
	"testing"
)

func TestTooManySumsToFollowDrawAWarning(t *testing.T) {
	const maxFollowed = 300 // as docs/unicode.md says
	for sums, want := range map[int]string{maxFollowed: "F(0) = 2.0000000", maxFollowed + 2: "rounding is not followed"} {
		steps := strings.Repeat("REPLACE X BY X + 0.1 .\n", sums/2) + strings.Repeat("REPLACE X BY X - 0.1 .\n", sums/2)
		text := "UNICODE PROGRAM .\nDIMENSION F(2) .\nSTART .\nX = SIN 0 .\nF(0) = 1 .\n" + steps + "F(X) = 2 .\nTYPE (F(0)) .\nSTOP .\nEND OF TAPE ."
		if got := outcome(t, Tapes{Program: files("p", text)}); !strings.Contains(got, want) {
			t.Errorf("%d sums: got %s, want %s", sums, got, want)
		}
	}
}
