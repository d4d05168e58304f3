package endtoend

import (
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// Laning and Zierler's pursuit job, against the page that Whirlwind typed in 1954.
func TestLeadPursuit(t *testing.T) {
	source := period(t, "laning-zierler/lead-pursuit.lz")
	typed := string(period(t, "laning-zierler/lead-pursuit.typed-1954.txt").Data)
	// The copy has lost the last digit of some exponents. All belong to times of
	// flight of about three seconds.
	typed = strings.ReplaceAll(typed, "+0?", "+01")

	program, err := autocode.Load(autocode.File{Name: "tape", Data: compile(t, "whirlwind", source).Tape()}, "")
	if err != nil {
		t.Fatal(err)
	}
	page := pageOf(t, program, nil)

	// Only the first page survives, and not its spacing.
	got, want := strings.Fields(layout(page)), strings.Fields(layout(typed))
	if len(want) < 60 || len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
		t.Fatalf("the page is\n%s\nwant it to begin\n%s", page, typed)
	}
	// The original typed zero as 1.6e-28.
	tolerance{relative: 1e-5, absolute: 1e-27}.compare(t, valuesOn(t, page)[:len(want)], valuesOn(t, typed))
}

func TestPeriodTape(t *testing.T) {
	tape := period(t, "whirlwind-machine/tapes/3905-select-unit.7ch")
	if !autocode.IsTape(tape) {
		t.Error("not taken for a tape")
	}
	program, err := autocode.Load(tape, "")
	if err != nil {
		t.Fatal(err)
	}
	if program.Machine != "whirlwind" {
		t.Errorf("taken for a tape of %s", program.Machine)
	}
	if got, want := pageOf(t, program, nil), "\nSELECT UNIT\n"; got != want {
		t.Errorf("typed %q, want %q", got, want)
	}
}
