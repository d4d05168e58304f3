package unicode

import (
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

func compile(files []*source.File, strict bool) (*ir.Program, source.Diagnostics) {
	return Compile(Tapes{Program: files}, strict)
}

func TestErrors(t *testing.T)   { fronttest.Annotated(t, "testdata/errors.uni", compile) }
func TestPrograms(t *testing.T) { fronttest.Annotated(t, "testdata/programs.uni", compile) }

func files(name string, texts ...string) (list []*source.File) {
	for _, text := range texts {
		list = append(list, &source.File{Name: name, Text: text})
	}
	return list
}

// outcome returns the page on one line, or the diagnostics.
func outcome(t *testing.T, tapes Tapes) string {
	p, d := Compile(tapes, true)
	if len(d) > 0 {
		return d.Error()
	}
	page, _ := fronttest.Run(t, p)
	return strings.Join(strings.Fields(page), " ")
}

const letters = "UNICODE PROGRAM .\nSTART .\nPRINT (A) .\n6 PRINT (B) .\nPRINT (C) .\nPRINT (D) .\n9 STOP .\nEND OF TAPE ."

func TestLineNumbers(t *testing.T) {
	var got []string
	for _, l := range Lines(Tapes{Program: files("p", letters), Corrections: files("c", "INSERT .\n6.1.5 PRINT (X) .\nPRINT (Y) .")}) {
		got = append(got, l.Number)
	}
	if want := ".1 .2 .3 6.0 6.1 6.1.5 6.1.6 6.2 9.0 9.1"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestCorrections(t *testing.T) {
	for tapes, want := range map[string]string{
		"DELETE SENTENCE 6 THRU 6.1 .\nEND OF TAPE .":                               "^A D$",
		"CHANGE SENTENCE .3 TO PRINT (NO. 1) . (WHY)":                               "^NO. 1 B C D$",
		"DELETE SENTENCE 6.1 .\nINSERT .\n6.1.1 PRINT (X) .":                        "^A B X D$",
		"INSERT .\n6.1 JUMP TO SENTENCE 8 .\nINSERT .\n6.1.1 PRINT (X) .\n8 STOP .": "^A B$",
		"INSERT .\n6.2.1 PRINT (X) .\nPRINT (Y) .|DELETE SENTENCE 6.2.2 .":          "^A B C D X$",
		"DELETE SENTENCE 7 .":          "c:1:1: .*no line 7",
		"DELETE SENTENCE 9 THRU 6 .":   "c:1:1: .*earlier one first",
		"INSERT .\nPRINT (X) .":        "c:1:1: .*needs a number",
		"PRINT (X) .":                  "c:1:1: .*a correction is",
		"CHANGE SENTENCE 6 TO X = * .": "c:1:26: .*unexpected",
	} {
		got := outcome(t, Tapes{Program: files("p", letters), Corrections: files("c", strings.Split(tapes, "|")...)})
		if !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%s\ngot %s, want %s", tapes, got, want)
		}
	}
}

func TestOverflowTapeAndLibrary(t *testing.T) {
	const library = "SUB HALF (X) .\nRESULT Y .\nSTART .\nY = X/2 .\nEXIT .\nEND OF TAPE ."
	first, second := "UNICODE PROGRAM .\nSTART .\n5 A = HALF(3) .\nEND OF TAPE .", "INSERT .\n5.1 TYPE (A) .\nSTOP .\nEND OF TAPE ."
	for _, tapes := range []Tapes{
		{Program: files("p", first, second), Library: files("l", library)},
		{Program: files("p", first, library, second)},
	} {
		if got := outcome(t, tapes); got != "A = 1.5000000" {
			t.Error(got)
		}
	}
}

const takesData = "UNICODE PROGRAM .\nDIMENSION A(2,2), F(1) .\nSTART .\nF(X) = 1 .\nTYPE (A(1,2), A(2,1), X) .\nSTOP .\nEND OF TAPE ."

func TestData(t *testing.T) {
	for data, want := range map[string]string{
		"a = 1, -2.5e1,\n  3.0(-4), 0\n\nX=.5": `^A\(1,2\) = -25.000000 A\(2,1\) = 3.00000000\(-4\) X = 0.50000000$`,
		"X = 1\nQ = 2":                         "d:2:1: .*unknown name.* Q",
		"A = 1, 2, 3,\n4, 5":                   "d:2:4: .*too many values: A has room for 4",
		"X = 1,5":                              "d:1:7: .*decimal point",
		"X = 1\nA = 3,14 0 0":                  `^d:2:6: warning: .*write 3\.14`,
		"A = 1,\n-3,5, 2\nX = 1":               `^d:2:3: warning: .*write 3\.5`,
		"A = 1,2,3,4\nX = 1":                   `^A\(1,2\) = 2.0000000 A\(2,1\) = 3.0000000 `,
		"X = 1\nX = 2":                         "d:2:1: .*already",
		"F = 1":                                "d:1:1: .*is a function",
		"A = 1, two":                           `d:1:8: .*"TWO"`,
		"A = 1,,2":                             "d:1:6: .*missing between",
		"X =":                                  "d:1:1: .*no values",
		"1, 2":                                 "d:1:1: .*lines such as",
	} {
		if got := outcome(t, Tapes{Program: files("p", takesData), Data: files("d", data)[0]}); !regexp.MustCompile(want).MatchString(got) {
			t.Errorf("%s\ngot %s, want %s", data, got, want)
		}
	}
}

func FuzzCompile(f *testing.F) {
	fronttest.Fuzz(f, compile, "testdata/errors.uni", "testdata/programs.uni", "testdata/habits.uni", "testdata/spellings.uni")
}

// fuzzTapes compiles tapes of which one is the fuzzer's text.
func fuzzTapes(f *testing.F, tapes func(text *source.File) Tapes, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := source.Decode("p", []byte(text))
		if err != nil {
			return
		}
		fronttest.Compile(t, func([]*source.File, bool) (*ir.Program, source.Diagnostics) { return Compile(tapes(file), false) }, file, false)
	})
}

func FuzzData(f *testing.F) {
	fuzzTapes(f, func(text *source.File) Tapes { return Tapes{Program: files("p", takesData), Data: text} },
		"a = 1, -2.5e1,\n  3.0(-4)\n\nX=.5", "X = 1,5\nF = 1\nQ =", "A = 1,,2 .")
}

func FuzzCorrections(f *testing.F) {
	fuzzTapes(f, func(text *source.File) Tapes {
		return Tapes{Program: files("p", letters), Corrections: []*source.File{text}}
	}, "DELETE SENTENCE 6 THRU 6.1 .\nEND OF TAPE .", "CHANGE SENTENCE .3 TO X = 2 . (WHY)", "INSERT .\n6.1.1 JUMP TO 9 .\nPRINT (Y) .")
}
