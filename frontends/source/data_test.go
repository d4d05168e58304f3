package source_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/source"
)

// readData returns the values in a file, with ? for a word that is no number, and all that is said of it, a line each.
func readData(name, text string) (values, said string) {
	data, diagnostics := source.ReadData(&source.File{Name: name, Text: text})
	var words, lines []string
	for _, d := range diagnostics {
		d.Line = ""
		lines = append(lines, d.String())
	}
	for _, item := range data.Items {
		if item.Problem == "" {
			words = append(words, fmt.Sprint(item.Value))
			continue
		}
		words = append(words, "?")
		lines = append(lines, fmt.Sprintf("%d:%d: %s", item.Pos.Line, item.Pos.Col, item.Problem))
	}
	if diagnostics.HasErrors() {
		words = []string{"refused"}
	}
	return strings.Join(words, " "), strings.Join(lines, "\n")
}

func TestReadData(t *testing.T) {
	const four = "1.5 2 2.5 4"
	for _, c := range []struct{ name, text, values, said string }{
		// Separators, quotes and margins.
		{"t.csv", "1.5,2\n2.5,4\n", four, ""},
		{"T.CSV", "1,5;2\n2,5;4", four, ""},
		{"t.csv", "1,5;2,5;3,5\n", "1.5 2.5 3.5", ""},
		{"t.csv", "1,5\t2\n2,5\t4\n", four, ""},
		{"t.tsv", "1.5\t2\n2.5\t4\n", four, ""},
		{"t.tsv", "1.5,2\n2.5,4\n", four, ""},
		{"t.tsv", "1,5\n2\n", "1.5 2", ""},
		{"t.csv", "1,5\n2,4\n", "1 5 2 4", ""},
		{"t.csv", "sep=;\n1,5\n2,4\n", "1.5 2.4", ""},
		{"t.csv", "\"1.5\", \"2\"\n\"2,5\",\t4 \n", four, ""},
		{"t.csv", "\n,,,\n,1.5,2,\n\n , ,,\n// a note\n,2.5,4,\n", four, ""},
		{"t.csv", "1,5E-03;-2e2;+,5;2·5\n", "0.0015 -200 0.5 2.5", ""},
		{"t.csv", "", "", ""},

		// Titles and headings.
		{"t.csv", "width;height\n1,5;2\n2,5;4\n", four, `t.csv:1:1: warning: row 1.*"width".*heading.*`},
		{"t.csv", "Run; the third, 1957\n\nx1,x2\n1.5,2\n2.5,4\n", four, `.*row 1.*title.*\n.*row 3.*heading.*`},
		{"t.csv", "5\" pipes\n\"width,\nin cm\",h\n1.5,2\n2.5,4\n", four, `.*row 1.*title.*\n.*row 2.*heading.*`},
		{"t.csv", "width\n1,5\n2,5\n", "1 5 2 5", `.*heading.*\n.*1,5 is read as two numbers.*sep=;.*`},
		{"t.csv", ",x\n0,1.5\n", "0 1.5", `.*column 1 has no heading.*\n.*heading.*`},
		{"t.csv", "1 kg\n2 kg\n3 kg\n", "refused", `.*no row of this table has a number.*`},
		{"t.csv", "\"Pipes\n1,2\n", "refused", `t.csv:1:1: error: the quote at row 1, column 1.*`},
		{"t.csv", "x,y,remarks\n1.5,2,checked\n2.5,4,\n", four, `.*heading.*\n.*column 3, .*"checked".*passed over`},
		{"t.csv", "name;x;y\nA1;1,5;2\nB;2,5;4\nthe end\n", four, `.*heading.*\n.*column 1, .*passed over`},
		{"t.csv", "name,x\na,1\nb,\nc,3\n", "refused", `(?s).*row 3, column 2 is empty.*`},

		// Cells that are empty, missing or no number.
		{"t.csv", "1,2,3\n4,,6\n", "refused", `t.csv:2:3: error: row 2, column 2 is empty.*`},
		{"t.tsv", "1\t2\n\t4\n", "refused", `t.tsv:2:1: error: row 2, column 1 is empty.*`},
		{"t.csv", "1,2\n3,\n", "refused", `.*row 2, column 2 is empty.*`},
		{"t.csv", "1,2\n3\n", "1 2 3", `.*warning: row 2, column 2 is missing.*`},
		{"t.csv", "1,2\n1,234.5,4\n", "1 2 1 234.5 4", `.*warning: row 2, column 3 .*thousands.*`},
		{"t.csv", "1,2\né,six\n", "1 2 ? ?", `2:1: "é".*\n2:3: "six" at row 2, column 2 is not a number.*`},
		{"t.csv", "one,2\n3,4\n", "? 2 3 4", `1:1: "one".*`},
		{"t.csv", "12%\n3\n", "? 3", `1:1: "12%".*`},

		// Thousands.
		{"t.csv", "1,\"1,234.5\"\n", "refused", `t.csv:1:3: error: "1,234.5" at row 1, column 2 .*thousands.*`},
		{"t.csv", "\"1,234\"\n5\n", "refused", `.*row 1, column 1 .*thousands.*`},
		{"t.csv", "1.234,5;2\n", "refused", `.*row 1, column 1 .*thousands.*`},
		{"t.csv", "1.234;2\n1,5;3\n", "refused", `.*row 1, column 1 .*thousands.*`},
		{"t.csv", "1 234;1'234\n", "refused", `.*column 1 .*thousands.*\n.*column 2 .*thousands.*`},
		{"t.tsv", "1,234\t2.5\n", "refused", `.*row 1, column 1 .*thousands.*`},
		{"t.tsv", "1,234\t2\n", "1.234 2", `.*warning: .*three decimals.*write 1234`},
		{"t.csv", "1.234;2\n", "1.234 2", `.*warning: .*three decimals.*write 1234`},
		{"t.csv", "1,234;2\n", "1.234 2", ""},
		{"t.csv", "1.234;2.5\n", "1.234 2.5", ""},
		{"t.csv", "1.234,2\n", "1.234 2", ""},

		// Other files keep the period's comma.
		{"t.txt", "1.5E-03 2e2 1.e1 2.5,-5 1.5, 2 3∙5", "0.0015 200 10 2.5e-05 150 3.5", ""},
		{"t.txt", "1.5,2\n2.5,4\n", "150 25000", `t.txt:1:4: warning: .*table.*1.5E2.*`},
		{"t.txt", "1.5,-2\n\n2.5,-1\n", "0.015 0.25", `t.txt:1:4: warning: .*table.*`},
		{"t.txt", "2.5,-5\n7\n1.5,+2\n 1.50, 2  \n", "2.5e-05 7 150 150", ""},
		{"t.txt", "1.5,2.5\n", "?", `1:1: "1.5,2.5" .*\.csv.*`},
		{"t.txt", "1 2\n3 4\n5 six 1e 1e999", "1 2 3 4 5 ? ? ?", `3:3: "six".*\n3:7: "1e".*\n3:10: .*too large.*`},
	} {
		values, said := readData(c.name, c.text)
		if values != c.values || !regexp.MustCompile("^"+c.said+"$").MatchString(said) {
			t.Errorf("%s holding %q gives %q, not %q, and says:\n%s", c.name, c.text, values, c.values, said)
		}
	}
}

func FuzzReadTable(f *testing.F) {
	for _, seed := range []string{"x,y\n1,2\n", "sep=;\n;a;b\n;\"1,5\";é\n", "t\n\ta\t1\n\tb\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := source.Decode("t.csv", []byte(text))
		if err != nil {
			return
		}
		data, _ := source.ReadData(file)
		for _, item := range data.Items {
			line := []rune(file.Line(item.Pos.Line))
			if item.Pos.Col < 1 || item.Pos.Col > len(line)+1 {
				t.Errorf("%q is placed at %v, which is not in the file", item.Text, item.Pos)
			}
		}
	})
}
