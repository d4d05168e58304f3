package machines_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines/whirlwind"
)

func TestPeriodSourceTapeIsToldByItsTitle(t *testing.T) {
	const periodSource = "a source tape for the laboratory's own assembler, which tape decode will type"
	const nullify = 0x7f
	noKind := func(string) string { return "" }
	orders, _ := whirlwind.Model.PunchText("ca40\nts41\n")
	for title, want := range map[string]string{
		"fc TAPE 100-1-2 SMITH\n": periodSource,
		"\nfc100-1-2\n":           periodSource,
		"fcos 100\n":              "binary data",
		"not fc 100\n":            "binary data",
	} {
		frames, err := whirlwind.Model.PunchText(title)
		if err != nil {
			t.Fatal(err)
		}
		// A typist fed out blank tape after the title, and struck out mistakes.
		tape := slices.Concat(frames, make([]byte, 30), []byte{nullify}, orders)
		got := models.DescribeStranger(tape, noKind)
		if !strings.Contains(got, want) {
			t.Errorf("%q: got %q, want %q", title, got, want)
		}
	}
}
