package mark1

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/internal/cardtest"
)

func onlyX(name string) (int, bool) { return 62, name == "x" }

func TestEncode(t *testing.T) {
	for item, want := range map[string]string{
		"VETA": "VETA", "TA x": "VETA", "TA x,7": "VEQA", "TA\tx+128 , 0": "VSTA",
		"T:": "//T:", "/G": "///G", "T# 1": "E/T½", "$$#$": "££½£", "T/ -1,1": "££Z/",
		"-1": "££££", "190": "VS//", "+x-1": "XE//", "x-1": "XE//", "x": "VE//", "010": "R///",
		"MAG 16,2,0": "T/@/", "MAG 0,16,0": "//T/", "MAG 255,10,4": "£UR½",
	} {
		words, err := encode(item, onlyX)
		if err != nil || formatWord(words[0]) != want {
			t.Errorf("%s gives %v, %v; want %s", item, words, err, want)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"TA":               "TA needs an address",
		"TE 5":             "there is no function TE",
		"TA 5,8":           "from 0 to 7, and cannot be 8",
		"TA y":             "y is not defined",
		"TA 5,":            "missing",
		"+1048576":         "cannot be 1048576",
		"-524289":          "cannot be -524289",
		"+1.5":             "not a decimal number",
		"MAG 1,2":          "a track, an operation and a tube",
		"MAG 256,0,0":      "a track is from 0 to 255",
		"VET":              "is not a line such as VETA",
		"ca 5":             "is not a line such as VETA",
		"+END-1\nEND:\nT:": "END: is four characters of a line",
	} {
		_, err := Model.Assemble("test", text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want %s", text, err, want)
		}
	}
	a, err := Model.Assemble("test", "TA 1024\nTC = 1")
	if err != nil || len(a.Warnings) != 2 {
		t.Errorf("%v, and warnings %v", err, a)
	}
}

func TestColonsOfTheAlphabetMakeNoLabels(t *testing.T) {
	for text, want := range map[string][]string{
		"T:":         {"T:"},
		"x: T: 5":    {"x", "T: 5"},
		"VET:":       {"VET:"},
		"x:y: A:/:":  {"x", "y", "A:/:"},
		"END: TA x":  {"END", "TA x"},
		"A: /: word": {"A", "/: word"},
	} {
		names, item := Model.Labels(text)
		if got := append(names, item); !slices.Equal(got, want) {
			t.Errorf("%s is %q, want %q", text, got, want)
		}
	}
}

func TestDisassemblyAssembles(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	image := &machines.Image{
		Start: 77,
		Core:  []machines.Block{randomBlock(random, 0, storeSize)},
		Drum:  []machines.Block{randomBlock(random, FreeDrum, 4000)},
	}
	a, err := Model.Assemble("test", Model.Disassemble(image))
	if err != nil || len(a.Warnings) > 0 || !reflect.DeepEqual(a.Image, image) {
		t.Errorf("the image has changed: %v", err)
	}
}

func TestNumbers(t *testing.T) {
	for text, want := range map[string]machines.Word{"VS": 190, "190": 190, "$$": 1023, "T/@/": 2064} {
		if got, ok := Model.ParseNumber(text); !ok || got != want {
			t.Errorf("%s is %d, want %d", text, got, want)
		}
	}
	for _, text := range []string{"", "V", "vs", "V5", "EEEEEEEEE"} {
		if _, ok := Model.ParseNumber(text); ok {
			t.Errorf("%q is taken for a number", text)
		}
	}
}

func TestCard(t *testing.T) {
	words := []string{magneticMnemonic}
	for f, time := range beats {
		if time != 0 {
			words = append(words, functionName(function(f)))
		}
	}
	cardtest.Check(t, Model, words)
}

func TestDocsAgreeWithCard(t *testing.T) {
	cells := strings.Join(cardtest.Column(t, "mark1.md", "| Function | Effect", 0), " ")
	cardtest.CheckDocs(t, Model, strings.Fields(strings.ReplaceAll(cells, "`", "")))
}

func TestTokens(t *testing.T) {
	cardtest.CheckTokens(t, Model, "x: T: ; c\nVET:\nT½ to+1,7\n+to-1\nMAG 20,2,0",
		"Dx O: KT: C; c KVET: KT½ Lto O+ N1 O, N7 O+ Lto O- N1 KMAG N20 O, N2 O, N0")
}
