package endtoend

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

func TestFaultySourceIsGuessed(t *testing.T) {
	for source, dialect := range map[string]string{
		"x = 1\nprint x\nend":                                   "mercury",
		"sum = 0\ncount = 1\nprint sum":                         "mercury",
		"x = 0\ni = 1(1)10\nx = x + i*i\nrepeat\nend":           "mercury",
		"x = 1\nfor i in range(3):\nx = 2x\nprint (x) 1,1\nend": "mercury",
		"title\nunicode program test\nx = 1 +\nend":             "mercury",
		"x = 1\nPRINT x.\nSTOP":                                 "whirlwind",
		"x = 2**3, PRINT x. STOP":                               "whirlwind",
		"v1 = sqrt(2)\nH":                                       "mark1",
		"1 v1 = 2\nprint v1\n(j1)":                              "mark1",
		"X = 1 .\nTYPE (X) .\nSTOP .":                           "unicode",
		"UNICODE PROGRAM\nSTART\nX = 1;\nPRINT X\nEND":          "unicode",
		"ir 1\nnonsense":                                        "ir",
	} {
		_, err := autocode.Check(t.Context(), autocode.Options{}, text("p", source))
		if !matches(err, `(?s)^p:\d.*\np: warning: the dialect was guessed to be `+dialect) {
			t.Errorf("%q: got %v, want %s", source, err, dialect)
		}
		_, err = autocode.Check(t.Context(), autocode.Options{}, text("p"+autocode.Ending(dialect), source))
		if err == nil || matches(err, "guessed") {
			t.Errorf("%q, with its ending: got %v", source, err)
		}
	}
}

// binaryFiles returns files by what they are, most of them made by the standard library.
func binaryFiles(t *testing.T) map[string][]byte {
	var asPNG, asJPEG, asGIF, asZIP, asGzip, asTar bytes.Buffer
	picture := image.NewGray(image.Rect(0, 0, 8, 8))
	for _, err := range []error{
		png.Encode(&asPNG, picture), jpeg.Encode(&asJPEG, picture, nil), gif.Encode(&asGIF, picture, nil),
		zip.NewWriter(&asZIP).Close(), gzip.NewWriter(&asGzip).Close(), tar.NewWriter(&asTar).WriteHeader(&tar.Header{Name: "p.mer"}),
	} {
		if err != nil {
			t.Fatal(err)
		}
	}
	return map[string][]byte{
		"PNG image": asPNG.Bytes(), "JPEG image": asJPEG.Bytes(), "GIF image": asGIF.Bytes(),
		"ZIP archive": asZIP.Bytes(), "gzip archive": asGzip.Bytes(), "tar archive": asTar.Bytes(),
		"PDF document": []byte("%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\nendobj\n%%EOF\n"),
	}
}

func refusedAs(t *testing.T, kind string, data []byte) {
	t.Helper()
	_, err := loadTape(t, "", data)
	if !matches(err, "seems to be [^;]*"+kind) || matches(err, "Whirlwind|Mercury|1103A|guessed") {
		t.Errorf("%.40q: got %v, want %s", data, err, kind)
	}
}

func TestOtherFilesAreNamed(t *testing.T) {
	for kind, data := range binaryFiles(t) {
		refusedAs(t, kind, data)
	}
	const letter = "Dear Sir,\n\nI write to ask about the machine.\nYours faithfully\n"
	for content, kind := range map[string]string{
		letter:                      "prose",
		"name,age\nAda,36\nBob,3\n": "table of data",
		"100,2\n200,3\n":            "table of data",
		"100 2\n200 3\n":            "numbers",
		"1\n2.5e3\n":                "numbers",
		"#include <stdio.h>\nint main() {\n  x = 1;\n  return 0;\n}\n": "C or C",
		"import math\nx = 1\ny = math.sqrt(x)\nprint(y)\n":             "Python",
		"def f(x):\n    return x\n":                                    "Python",
		"<!DOCTYPE html>\n<p>x = 1</p>\n":                              "HTML",
		"{\"x\": 1}\n":                                                 "JSON",
	} {
		refusedAs(t, kind, []byte(content))
	}
	onComputers(t, func(t *testing.T, _ string, model *machines.Model) {
		for content, kind := range map[string]string{letter: "tape of prose", "1.5 2 3\n": "tape of numbers"} {
			frames, _ := model.PunchText(content)
			refusedAs(t, kind, slices.Concat(make([]byte, 20), frames))
		}
	})
}

func TestRandomBytesBlameNoMachine(t *testing.T) {
	slow(t)
	random := rand.New(rand.NewPCG(1, 2))
	for range 25 {
		for _, holes := range []int{5, 6, 7, 8} {
			data := make([]byte, 400)
			for i := range data {
				data[i] = byte(random.IntN(1 << holes))
			}
			refusedAs(t, "binary data", data)
			refusedAs(t, "binary data", slices.Concat(make([]byte, 20), data))
		}
	}
}

// Section 8 of Laning and Zierler's manual: any character between digits multiplies, but for a nullify.
func TestHiddenCodesBetweenDigits(t *testing.T) {
	const upper, lower, nullify = "\x67", "\x6f", "\x7f"
	model, _ := autocode.Model("whirlwind")
	before, _ := model.PunchText("x = 2")
	after, _ := model.PunchText("3, PRINT x. STOP")
	for between, want := range map[string]string{"": ".23000000+02", nullify: ".23000000+02", upper + lower: ".60000000+01"} {
		tape := strings.Repeat("\x00", 20) + string(before) + between + string(after)
		if got := pageOf(t, compile(t, autocode.Reference, text("p.7ch", tape)), nil); !strings.Contains(got, want) {
			t.Errorf("with %q: got %q, want %s", between, got, want)
		}
	}
	got := pageOf(t, compile(t, autocode.Reference, text("p.lz", "x = 2\x7f3,\nPRINT x.\nSTOP\n")), nil)
	if !strings.Contains(got, ".23000000+02") {
		t.Errorf("with DEL in a text: got %q", got)
	}
}
