package dialect_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// The translations of the examples are read here as text, apart from the code that wrote them.

// A grammar knows just enough of a dialect to follow its jumps. In each pattern the first
// group is a label's number.
type grammar struct {
	ignored  string // comments, and the data that follows a program
	section  string // a line after which labels start afresh
	label    string
	jump     string
	test     string
	leaves   string // a stop, a return or a computed jump
	closes   string // a line that may stand after one that leaves, without a label
	constant string // a test of two numbers

	// oneSided says that its tests cannot be turned round, so one may have to skip a jump.
	oneSided bool
}

const aNumber = `-?[\d.]+`

var grammars = map[string]grammar{
	"whirlwind": {
		ignored: `(?m)#.*`, section: `^$`, label: `^(\d+) +`, jump: `^SP (\d+),`, test: `^CP (\d+),`,
		leaves: `^(STOP|SP [a-z])`, closes: `^STOP`, constant: `^e = -?[\d.]+ [-+] [\d.]+,`, oneSided: true,
	},
	"mercury": {
		ignored: `(?m)//.*|^(caption|title)\n.*|^→\n(?s:.*)`, section: `^chapter`, label: `^(\d+)\) *`, jump: `^jump (\d+)$`, test: `^jump (\d+),`,
		leaves: `^(end|up|across|jump \(|592)`, closes: `^(close|across|end)`, constant: `^jump \d+, ` + aNumber + ` . ` + aNumber + `$`,
	},
	"mark1": {
		ignored: `(?m);.*|^ *\(j(?s:.*)`, section: `^$`, label: `^(\d+) +`, jump: `^j(\d+)$`, test: `^j(\d+),`,
		leaves: `^jn`, closes: `^H`, constant: `^j\d+, ` + aNumber + ` . ` + aNumber + `$`,
	},
	"unicode": {
		ignored: `(?m)^ *\(.*|\n {10}`, section: `^SUB `, label: `^(\d+) +`, jump: `^JUMP TO SENTENCE (\d+)`, test: `^IF .*JUMP TO SENTENCE (\d+)`,
		leaves: `^(STOP|EXIT)`, closes: `^(END OF TAPE|STOP|EXIT)`, constant: `^IF ` + aNumber + ` [NOT <>=]+ ` + aNumber + `,`,
	},
}

// A line is one statement of a translation.
type line struct {
	text  string
	label int // or 0
}

// match reports whether the line fits a pattern, and gives the number that it names, if any.
func (l line) match(pattern string) (number int, ok bool) {
	groups := regexp.MustCompile(pattern).FindStringSubmatch(l.text)
	if len(groups) > 1 {
		number, _ = strconv.Atoi(groups[1])
	}
	return number, groups != nil
}

func (l line) is(pattern string) bool {
	_, ok := l.match(pattern)
	return ok
}

func (g grammar) sections(text string) [][]line {
	sections := [][]line{nil}
	for s := range strings.Lines(regexp.MustCompile(g.ignored).ReplaceAllString(text, "")) {
		l := line{text: strings.TrimSpace(s)}
		if l.text == "" {
			continue
		}
		l.label, _ = l.match(g.label)
		l.text = regexp.MustCompile(g.label).ReplaceAllString(l.text, "")
		if l.is(g.section) {
			sections = append(sections, nil)
		}
		sections[len(sections)-1] = append(sections[len(sections)-1], l)
	}
	return sections
}

// untidiness lists what is amiss in a text.
func (g grammar) untidiness(text string) (faults []string) {
	for _, lines := range g.sections(text) {
		highest := 0
		lines = append(lines, line{}, line{})
		for i, l := range lines[:len(lines)-2] {
			if l.label != 0 && l.label <= highest {
				faults = append(faults, "a label that does not rise: "+l.text)
			}
			highest = max(highest, l.label)
			if fault := g.faultAt(l, lines[i+1], lines[i+2]); fault != "" {
				faults = append(faults, fault+": "+l.text)
			}
		}
	}
	return faults
}

var aCopy = regexp.MustCompile(`^(\S+) = ([a-zA-Z]\w*)(,| \.)?$`)

func (g grammar) faultAt(l, next, afterNext line) string {
	to, jumps := l.match(g.jump)
	toIfSo, tests := l.match(g.test)
	nextIsBare := next.label == 0 && next.text != ""
	skipsNext := tests && nextIsBare && toIfSo == afterNext.label
	switch {
	case jumps && to == next.label, tests && toIfSo == next.label:
		return "a jump to the next line"
	case (jumps || l.is(g.leaves)) && nextIsBare && !next.is(g.closes):
		return "dead code after"
	case skipsNext && next.is(g.jump) && !g.oneSided:
		return "a jump round a jump"
	case l.is(g.constant):
		return "a test of constants"
	case nextIsBare && isCopiedAtOnce(l, next):
		return "a copy made only to be copied"
	}
	return ""
}

func isCopiedAtOnce(l, next line) bool {
	first, second := aCopy.FindStringSubmatch(l.text), aCopy.FindStringSubmatch(next.text)
	return first != nil && second != nil && first[1] == second[2]
}

func TestUntidinessIsFound(t *testing.T) {
	for text, want := range map[string]string{
		"2) x = 1\n1) y = 2":              "a label that does not rise",
		"jump 1\n1) end":                  "a jump to the next line",
		"end\nx = 1":                      "dead code",
		"jump 1, x > y\njump 2\n1) x = 1": "a jump round a jump",
		"jump 5, 0 ≥ 1\nx = 1":            "a test of constants",
		"w = x\ny = w":                    "a copy made only to be copied",
	} {
		got := grammars["mercury"].untidiness(text)
		if len(got) != 1 || !strings.HasPrefix(got[0], want) {
			t.Errorf("%q: got %q, want %s", text, got, want)
		}
	}
}

func TestExamplesTranslateTidily(t *testing.T) {
	if testing.Short() {
		t.Skip("it translates every example to every dialect")
	}
	pages, _ := filepath.Glob("../../docs/examples/*/*.page")
	if len(pages) == 0 {
		t.Fatal("there are no examples")
	}
	for _, page := range pages {
		from := filepath.Base(filepath.Dir(page))
		d, err := autocode.Dialect(from)
		if err != nil {
			t.Fatal(err)
		}
		stem := strings.TrimSuffix(page, ".page")
		for _, to := range autocode.TranslationTargets() {
			if to != from { // in its own dialect a program keeps the programmer's ways
				t.Run(filepath.Base(stem)+d.Ending+"/"+to, func(t *testing.T) { checkTidy(t, stem, d.Ending, to) })
			}
		}
	}
}

func checkTidy(t *testing.T, stem, ending, to string) {
	source, err := os.ReadFile(stem + ending)
	if err != nil {
		t.Fatal(err)
	}
	o := autocode.TranslateOptions{To: to}
	if data, err := os.ReadFile(stem + ".data"); err == nil {
		o.Data = &autocode.File{Name: "data", Data: data}
	}
	result, err := autocode.Translate(t.Context(), o, autocode.File{Name: "example" + ending, Data: source})
	if err != nil && !strings.Contains(err.Error(), "internal error") {
		t.Skip("it is refused")
	}
	if err != nil {
		t.Fatal(err)
	}
	g, known := grammars[to]
	if !known {
		t.Fatal("this test cannot yet read dialect", to)
	}
	if faults := g.untidiness(result.Text); faults != nil {
		t.Errorf("%s\nin\n%s", strings.Join(faults, "\n"), result.Text)
	}
}
