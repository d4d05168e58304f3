package source

import (
	"errors"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/autocode/autocode/ir"
)

func TestEncodings(t *testing.T) {
	const typed, want = "y\u00a0= –x²·3, “a” ‘b’\r\nSTOP\r\n", "y = -x²·3, \"a\" 'b'\nSTOP\n"
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		encode := func(text string) string {
			data, err := e.NewEncoder().String(text)
			if err != nil {
				t.Fatal(err)
			}
			return data
		}
		for _, data := range []string{encode(typed), encode(typed + ctrlZ), encode(typed) + ctrlZ} {
			if f, err := Decode("f", []byte(data)); err != nil || f.Text != want {
				t.Errorf("%v: %q gives %v, %v", e, data, f, err)
			}
		}
	}
}

func TestPlainForms(t *testing.T) {
	for typed, want := range map[string]string{
		"":                          "",
		"a\rb\r\nc\nd\u2028e\r\r\n": "a\nb\nc\nd\ne\n",
		"1\u2009−\u202f2\u200b3":    "1 - 23",
		"x⁻¹⁰ ½":                    "x⁻¹⁰ ½",
		"a\t\b\f\x1cb":              "a\t\b\f\x1cb",
		"a\n\x1a\x1a\r\n":           "a\n",
	} {
		if f, err := Decode("f", []byte(typed)); err != nil || f.Text != want {
			t.Errorf("%v gives %v, %v; want %q", typed, f, err, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"\x7fELF\x02\x01\x01\x00":      "not a text file",
		"\x00\x00\x00\x00":             "not a text file",
		"a\nb\x1ac":                    "line 2 holds the code U+001A",
		"\xef\xbb\xbfx\xb2":            "not a text file",
		strings.Repeat("a", MaxSize+1): "larger than the limit",
	} {
		_, err := Decode("f", []byte(data))
		if d, ok := errors.AsType[Diagnostics](err); !ok || !strings.HasPrefix(d.Error(), "f: error: ") || !strings.Contains(d.Error(), want) {
			t.Errorf("%.20q: got %v, want %q", data, err, want)
		}
	}
}

func TestDiagnostic(t *testing.T) {
	at := func(col int, line string) Diagnostic {
		return Diagnostic{Pos: ir.Pos{File: "f", Line: 2, Col: col}, Message: "m", Line: line}
	}
	a, b := strings.Repeat("a", 50), strings.Repeat("b", 49)
	for d, want := range map[Diagnostic]string{
		{Message: "m", Warning: true}: "warning: m",
		at(3, ""):                     "f:2:3: error: m",
		at(0, "ab"):                   "f:2: error: m\n    ab",
		at(4, "\tx²?"):                "f:2:4: error: m\n     x²?\n       ^",
		at(4, "数e\u0301?"):            "f:2:4: error: m\n    数e\u0301?\n       ^",
		at(3, "ab"):                   "f:2:3: error: m\n    ab\n      ^",
		at(101, a+a+"?"+b+b):          "f:2:101: error: m\n    ..." + a + "?" + b + "...\n" + strings.Repeat(" ", 57) + "^",
	} {
		if got := d.String(); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
}

func TestLocate(t *testing.T) {
	at := func(file string, line, col int) Diagnostic {
		return Diagnostic{Pos: ir.Pos{File: file, Line: line, Col: col}, Warning: true, Message: strings.Repeat("m", col)}
	}
	d := Locate(Diagnostics{at("other", 1, 1), at("a", 1, 1), at("z", 2, 3), at("z", 2, 2), at("z", 9, 1)},
		&File{Name: "z", Text: "one\ntwo"}, &File{Name: "a", Text: "three\n"})
	var got []string
	for _, one := range d {
		got = append(got, one.Pos.File+":"+one.Message+":"+one.Line)
	}
	if want := "z:mm:two z:mmm:two z:m: a:m:three other:m:"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
	if d.HasErrors() || !append(d, Diagnostic{}).HasErrors() {
		t.Error("HasErrors confuses warnings and errors")
	}
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"x²\r\n\x1a", "\xff\xfex\x00", "x\xb2\x96"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Decode("f", data)
		if err != nil {
			return
		}
		again, err := Decode("f", []byte(file.Text))
		if err != nil || again.Text != file.Text || !utf8.ValidString(file.Text) {
			t.Errorf("%v decodes again as %v, %v", file.Text, again, err)
		}
	})
}
