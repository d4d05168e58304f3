package univac

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

// TestMain fixes the cases of the property tests; -rapid.seed chooses others.
func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1103")
	flag.Set("rapid.checks", "5000")
	os.Exit(m.Run())
}

// assemble puts a program at 00100. Its lines may be separated by slashes.
func assemble(t testing.TB, text string) *machines.Assembly {
	t.Helper()
	a, err := Model.Assemble("test", ".org 0100\n"+strings.ReplaceAll(text, "/", "\n"))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func mustPunch(t testing.TB, image *machines.Image) []byte {
	t.Helper()
	tape, err := Model.Punch(image)
	if err != nil {
		t.Fatal(err)
	}
	return tape
}

// A rig is a machine that has loaded a program from tape.
type rig struct {
	*machine
	symbols       map[string]int
	page, punched strings.Builder
}

func load(t testing.TB, text string, data ...byte) *rig {
	t.Helper()
	a := assemble(t, text)
	r := &rig{symbols: a.Symbols}
	r.machine = newMachine(machines.Devices{Page: &r.page, Punch: &r.punched, Data: data})
	if err := r.Load(mustPunch(t, a.Image)); err != nil {
		t.Fatal(err)
	}
	return r
}

func (r *rig) runTo(t testing.TB, want event) {
	t.Helper()
	if got := r.Run(100_000); got.Reason != stops[want].Reason || got.Detail != stops[want].Detail {
		t.Fatalf("stopped with %+v, want %s", got, stops[want].Detail)
	}
}

// expect checks words, given as name=item. AL and AR are names too.
func (r *rig) expect(t testing.TB, words string) {
	t.Helper()
	for pair := range strings.FieldsSeq(words) {
		name, item, _ := strings.Cut(pair, "=")
		got, ok := map[string]word{"AL": r.al, "AR": r.Examine(regA), "Q": r.Examine(regQ)}[name]
		if address, isLabel := r.symbols[name]; isLabel {
			got, ok = r.Examine(address), true
		}
		want, err := encode(item, nil)
		if err != nil || !ok {
			t.Fatalf("cannot check %s: %v", pair, err)
		}
		if got != want[0] {
			t.Errorf("%s = %012o, want %012o", name, got, want[0])
		}
	}
}
