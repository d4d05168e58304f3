package machines_test

import (
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/operand"
	"github.com/autocode/autocode/machines/whirlwind"
)

// toy's items are sums that are not negative; "long N" takes two words.
var toy = &machines.Model{
	Origin: 10, CoreSize: 100, DrumSize: 1000,
	Address: strconv.Itoa,
	Encode: func(item string, symbol func(string) (int, bool)) ([]machines.Word, error) {
		item, long := strings.CutPrefix(item, "long ")
		n, err := operand.Value(item, symbol)
		if n < 0 {
			err = errors.New("negative")
		}
		if long {
			return []machines.Word{0, machines.Word(n)}, err
		}
		return []machines.Word{machines.Word(n)}, err
	},
}

func TestAssemble(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"nothing", "", "{ [] [] 10}"},
		{"labels", "a: b:\nc.1: a ; note: a = 2\n _d : _d+010-c.1", "{ [{10 [10 9]}] [] 10}"},
		{"line ends and byte-order mark", "\uFEFF1\r\n\r\n\t2", "{ [{10 [1 2]}] [] 10}"},
		{"title and section", ".title A: b = c ; d\n.section x y\n1", "{A: b = c [{10 [1]}] [] 10}"},
		{"start", ".start go+1\n1\ngo: 2", "{ [{10 [1 2]}] [] 12}"},
		{"blocks sorted and joined", ".org 50\n5\n.org 20\n2\n.org 49\n4", "{ [{20 [2]} {49 [4 5]}] [] 50}"},
		{"block", "n = 2\n.block n+1\n.block 0\nx: x", "{ [{10 [0 0 0 13]}] [] 10}"},
		{"definitions in any order", "a\na = b+1\nb = c+1\nc: 0", "{ [{10 [13 0]}] [] 10}"},
		{"stand-in out of range", "long x-12\nx-13\nx: 7", "{ [{10 [0 1 0 7]}] [] 10}"},
		{"last word", ".org 99\n1\nend:", "{ [{99 [1]}] [] 99}"},
		{"overlays", "1\n.drum 0\na: a\n.org 11\n.drum 500\nb: b\n.block 2\nc: c\n.core\nd: d",
			"{ [{10 [1 11]}] [{0 [11]} {500 [11]} {503 [14]}] 10}"},
		{"table larger than core", ".drum 7\n.org 0\n.block 900\nx: x", "{ [] [{907 [900]}] 10}"},
	} {
		a, err := toy.Assemble("f", c.text)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if got := fmt.Sprint(*a.Image); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestSymbolsAndLines(t *testing.T) {
	a, err := toy.Assemble("f", "; head\nx: long y\nn = 3\n.block 1\n.drum 40\ny: n")
	if err != nil {
		t.Fatal(err)
	}
	if want := map[string]int{"x": 10, "y": 13, "n": 3}; !reflect.DeepEqual(a.Symbols, want) {
		t.Errorf("symbols %v, want %v", a.Symbols, want)
	}
	if got, want := fmt.Sprint(a.Lines), "[{2 10 [0 13] -1} {4 12 [0] -1} {6 13 [3] 40}]"; got != want {
		t.Errorf("lines %s, want %s", got, want)
	}
}

func TestAssemblyErrors(t *testing.T) {
	for text, want := range map[string][]string{
		"x\n08\ny":                       {"1: error: x is not defined", "2: error: 08 is not an octal", "3: error: y is not"},
		"1 2\n1+\n1x\n99999999999":       {"1: error: expected + or -", "2: error: expected a name", "3: error: 1x is not a decimal", "4: error: 99999999999 is too large"},
		"a: 1\na = 2":                    {"2: error: a is already defined on line 1"},
		"a = b\nb = a":                   {"2: error: b has no value"},
		"a =":                            {"1: error: a has no value: a name or number is missing"},
		".orgy 5":                        {"1: error: unknown directive .orgy"},
		".org later\nlater:":             {"1: error: .org: later is not defined"},
		".block -1\n.block 2000000000":   {"1: error: .block -1 is outside", "2: error: .block 2000000000 is outside"},
		".org 9\n1":                      {"2: error: address 9 is outside the store, which runs from 10 to 99"},
		".org 99\nlong 1\n2\n3":          {"2: error: address 100 is outside"},
		".drum 999\n1\n2":                {"3: error: this runs past the end of the drum"},
		".start 100":                     {"1: error: .start 100 is outside"},
		".start 10\n.start 11":           {"2: error: the start is already given on line 1"},
		".core 5":                        {"1: error: .core takes nothing"},
		"1\n2\n3\n.org 11\n4\n5":         {"5: error: address 11 is already filled by line 2"},
		".org 20\n1\n.org 10\n.block 20": {"4: error: address 20 is already filled by line 2"},
		".drum 5\n1\n.drum 5\n2":         {"4: error: drum word 5 is already filled by line 2"},
	} {
		_, err := toy.Assemble("f", text)
		if _, ok := errors.AsType[*machines.AssemblyError](err); !ok {
			t.Errorf("%q: got %v, want an AssemblyError", text, err)
			continue
		}
		got := strings.Split(err.Error(), "\n")
		for i := range got {
			if len(got) != len(want) || !strings.HasPrefix(got[i], "f:"+want[i]) {
				t.Errorf("%q: got %q, want %q", text, got, want)
				break
			}
		}
	}
}

func FuzzAssemble(f *testing.F) {
	f.Add(".title t\na: ca b+1\nb = a\n.drum 9\n.block 3\n1.46007\n.core\n-a\n.start a")
	f.Fuzz(func(t *testing.T, text string) {
		if a, err := whirlwind.Model.Assemble("f", text); err == nil {
			if _, err := whirlwind.Model.Punch(a.Image); err != nil {
				t.Errorf("what assembles does not punch: %v", err)
			}
		}
	})
}

// BenchmarkAssemble fills Whirlwind's core, half of it by forward references.
func BenchmarkAssemble(b *testing.B) {
	var text strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&text, "label%d: ca label%d+1 ; comment\n\tsrh 9\n", i, (i+1)%1000)
	}
	for b.Loop() {
		if _, err := whirlwind.Model.Assemble("f", text.String()); err != nil {
			b.Fatal(err)
		}
	}
}
