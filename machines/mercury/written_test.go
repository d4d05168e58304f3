package mercury

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/autocode/autocode/machines"
)

// TestMain fixes the cases of the property tests; -rapid.seed chooses others.
func TestMain(m *testing.M) {
	flag.Set("rapid.seed", "1959")
	flag.Set("rapid.checks", "2000")
	os.Exit(m.Run())
}

// assembleBars assembles text in which | stands for a new line.
func assembleBars(text string) (*machines.Assembly, error) {
	return Model.Assemble("test", strings.ReplaceAll(text, "|", "\n"))
}

func TestWrittenForm(t *testing.T) {
	for _, c := range []struct{ name, written, plain string }{
		{"labels", "590 v2|300 1 (1|590 v1 (2", "590 2|300 1|590 1"},
		{"spellings of labels", "590 v7(07|590 v99 ( 1 (99 ; (3|590 v1", "590 0|590 1|590 1"},
		{"right half of a label", "210 v1+|300 0 (1", "210 1+|300 0"},
		{"relative", "590 2v1 (1|590 -1v2|400 2v2 (2|210 1v1+|=3v1|>1v2+", "590 2|590 1|400 4|210 1+|=3 =7"},
		{"cells pair off", "=1 (1|=2|>3+|≠8|=-1|990 0", "=1 =2|=7 =4|=-1 =0|990 0"},
		{"cells with later labels", "=v1|=v2|990 0 (1|990 0 (2", "=1 =2|990 0|990 0"},
		{"lines between cells", "@0|=1||; a|(b)|n = 2|.title t|=n", ".title t|=1 =2"},
		{"an origin parts cells", "=1|@1|=2", "=1 =0|=2 =0"},
		{"a name parts cells", "=1 (1|x: =2|y:|=3", "=1 =0|=2 =0|=3 =0"},
		{"label of a right half", "200 v1|200 v1+|630 1v1|=5|=6 (1|>v1", "200 3+|200 3+|630 4+|=5 =6|=7"},
		{"long numbers align", "400 v1|+1.5 (1|=1|-123.456,25", "400 2|570 0|+1.5|=1|570 0|-123.456,25"},
		{"names follow a long", "(c)|400 x|x: +1|400 y|y:||+2", "400 2|570 0|+1|400 6|570 0|+2"},
		{"+)", "=1|+)|=2|=3|=4|=5|+)|=6", "=1 =0|570 0|=2 =3|=4 =5|=6"},
		{"alignment after directives", "n = 3|.org n|+1 (1|.block 1|+2", ".org 3|570 0|+1|=0|570 0|+2"},
		{"the drum", "990 0|.drum 10|=1 (1|=2|.core|590 v1", "990 0|590 1|.drum 10|=1 =2"},
		{"origin and entry", "!2.1|@2.0|990 0|990 0|@010|=1", ".start 129|.org 128|990 0|990 0|.org 10|=1"},
		{"entry by label", "!1v1+010|990 0|990 0 (1", ".start 12|990 0|990 0"},
		{"comments", "(a; b: c)|(d (e) f) (g) 300 1 ; h|(see (7)|(7)|(over|420 0|lines) 990 0", "300 1|990 0"},
		{"positions", "@1.8|8 300 -1|9 =1|9+ =2|10 -1 (1|12 400 v1", ".org 72|300 -1|=1 =2|-1|400 74"},
		{"three digits are a function", "0 990 0|100 300 -1|101 +5", "990 0|100 299|101 5"},
		{"both kinds of label", "v7: 590 v8|590 v7 (8|v9 = v8+1|590 v9", "590 1|590 0|590 2"},
		{"a title keeps its brackets", "(c)|.title a (7|990 0", ".title a (7|990 0"},
		{"Windows", "\uFEFF(c)\r|=1 (1\r|=2\r|+)\r|", "=1 =2|570 0"},

		// These have no mark of the written form.
		{"plain cells", "=1|=2 ; (7", "=1 =0|=2 =0"},
		{"plain long", ".title @ (7|v7: =1|-1|590 v7", ".title @ (7|=1 =0|=0 =0|=0 =512|590 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := assembleBars(c.written)
			if err != nil {
				t.Fatal(err)
			}
			want, err := assembleBars(c.plain)
			if err != nil {
				t.Fatal(err)
			}
			if !reflect.DeepEqual(got.Image, want.Image) {
				t.Errorf("got %+v, want %+v", got.Image, want.Image)
			}
		})
	}
}

// Each text has one mistake, and must get one error.
func TestWrittenFormRefuses(t *testing.T) {
	for _, c := range []struct {
		text string
		line int
		want string
	}{
		{"990 0 (1|590 v2", 2, "v2 is not defined"},
		{"=1 (1|=v2", 2, "v2 is not defined"},
		{"=v2 (1|=1", 1, "v2 is not defined"},
		{"990 0 (1|990 0 (1", 2, "v1 is already defined on line 1"},
		{"v7: 990 0|990 0 (7", 2, "v7 is already defined on line 1"},
		{"990 0 (0", 1, "from (1 to (99"},
		{"990 0 (100", 1, "from (1 to (99"},
		{"990 0 (7 x", 1, "not a label"},
		{"990 0 (7)", 1, "neither a label"},
		{"@0|990 0 (stop)", 2, "neither a label"},
		{"990 0|(7|990 0", 2, "goes after its item"},
		{"@4 (7", 1, "must follow an order"},
		{"+) (7", 1, "must follow an order"},
		{"990 0|(open|990 0|(shut)", 2, "never closed"},
		{"(open|990 0|+)|990 0", 1, "never closed"},
		{"(over|lines)|110 0", 3, "no function 11"},
		{"(c)|x: =1|=2", 3, "right half"},
		{"(c)|.org 8|=1|=2", 4, "right half"},
		{"=1 (1|=2 =3", 2, "right half"},
		{"=1|=2 (1|590 v1", 3, "v1 labels the right half"},
		{"=1|=2 (1|200 9-v1", 3, "v1 labels the right half"},
		{"=1|=2 (1|x = v1", 3, "v1 labels the right half"},
		{"=1|=2 (1|!v1", 3, "v1 labels the right half"},
		{"400 v1|=1 (1", 1, "even address"},
		{"0 990 0|2 990 0|3 990 0", 2, "numbered 2, but falls at line 1"},
		{"0 =1|1 =2", 2, "falls at line 0+"},
		{"@30|30 -1", 2, "not an order"},
		{"@2048", 1, "outside the store"},
		{"@v1|990 0 (1", 1, "known by this line"},
		{"@", 1, "missing"},
		{"@2047|=1|=2|=3|=4", 4, "outside the store"},
		{"@0|990 0|@0|990 0", 4, "already filled by line 2"},
		{"!1.64", 1, "lines 0 to 63"},
		{"!v3", 1, "v3 is not defined"},
		{"!0|!1", 2, "already given on line 1"},
	} {
		_, err := assembleBars(c.text)
		prefix := fmt.Sprintf("test:%d: ", c.line)
		got := fmt.Sprint(err)
		if !strings.HasPrefix(got, prefix) || !strings.Contains(got, c.want) || strings.Contains(got, "\n") {
			t.Errorf("%s gives %s; want only %s%s", c.text, got, prefix, c.want)
		}
	}
}

func TestTextInEitherFormIsWarnedOf(t *testing.T) {
	const none = 0
	for text, want := range map[string]int{
		"990 0|=1|=2|=3|=4": 3, ".machine mercury|=1|=2 =3": 3, "+1|990 0|+2": 3,
		"=1|990 0|+1|=2 =3|=4": none, "@0|=1|=2": none, ".org 0|=1|=2": none, "=1|=2|x: 990 0": none,
	} {
		a, err := assembleBars(text)
		if err != nil {
			t.Fatal(err)
		}
		got := none
		for _, w := range a.Warnings {
			got += w.Line
		}
		if got != want {
			t.Errorf("%s gives %v, want a warning at line %d", text, a.Warnings, want)
		}
	}
}

func TestAnyWrittenTextAssemblesOrHasALine(t *testing.T) {
	pieces := rapid.SampledFrom([]string{
		"|", "|", "|", "|", " ", "(", ")", "(1", "+)", "@", "@2047", "!", "=1", ">v1", "≠", "+1", "x:", "v1", "2v1",
		"200 ", "590 v1", "0 ", "1+ ", ";", ".org 1", ".drum 5", ".core", ".block 1", "n=",
	})
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(pieces).Draw(t, "pieces"), "")
		_, err := assembleBars(text)
		if err == nil {
			return
		}
		mistake, ok := errors.AsType[*machines.AssemblyError](err)
		if !ok || mistake.Line < 1 || mistake.Line > strings.Count(text, "|")+1 {
			t.Fatalf("%s gives %v", text, err)
		}
	})
}
