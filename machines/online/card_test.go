package online

import (
	"context"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/autocode/autocode/machines"
)

func cardOf(t *testing.T, system string) *machines.Card {
	c, err := Card(system)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// Each line of an entry's example stands alone.
func TestCardExamples(t *testing.T) {
	for _, system := range Systems() {
		for _, e := range cardOf(t, system).Entries {
			for line := range strings.Lines(e.Example) {
				script, gives, _ := strings.Cut(line, "# gives ")
				c, out := open(t, system)
				c.console.Pause = func(context.Context, time.Duration) {}
				problems, err := c.Run(t.Context(), line)
				got := strings.Fields(strings.ReplaceAll(out.String(), ",", " "))
				wrong := gives != "" && !slices.EqualFunc(got, strings.Fields(gives), sameValue)
				if err != nil || problems != nil || wrong {
					t.Errorf("%s %s: %q shows %q, %v %v", system, e.Word, line, out, problems, err)
				}
				isUsed := func(word string) bool { return word == e.Word || word == "L"+e.Word || word == e.Word+"1" }
				if !slices.ContainsFunc(strings.Fields(script), isUsed) {
					t.Errorf("%s: %q does not use %s", system, line, e.Word)
				}
			}
		}
	}
}

func sameValue(got, want string) bool {
	x, err1 := strconv.ParseFloat(power.ReplaceAllString(got, "${1}e$2"), 64)
	y, err2 := strconv.ParseFloat(want, 64)
	if err1 != nil || err2 != nil {
		return got == want
	}
	return math.Abs(x-y) <= 1e-5*math.Abs(y)
}

// Every key is pressed on every level. The card must give it a meaning there just if the system does.
func TestCardHasEveryKey(t *testing.T) {
	levels := map[string]string{"stl": "I II III IV V IX", "molsf": "0 I II III V TYPE SYST EDIT", "col": "0 I II III IV TYPE SYST EDIT"}
	meaningless := regexp.MustCompile(`has no meaning|has no level|lost part`)
	for _, system := range Systems() {
		card := cardOf(t, system)
		for _, key := range append(KeyNames(), "+", "-", "*", "/") {
			for _, level := range strings.Fields(levels[system]) {
				choice := regexp.MustCompile(`^[0IVX]+$`).ReplaceAllString(level, "L$0")
				text, _ := shown(t, system, "LIST SQ LIST "+choice+"\n"+key)
				means := !meaningless.MatchString(text)
				e := card.Find(key)
				forLevel := regexp.MustCompile(`(?m)^(\w+, )*` + level + `(, \w+)*: `)
				switch {
				case e == nil && means:
					t.Errorf("%s lacks %s, which on level %s shows %q", system, key, level, text)
				case e == nil || !regexp.MustCompile(`^[\w, ]+: `).MatchString(e.Meaning): // the same on all levels
				case means != forLevel.MatchString(e.Meaning):
					t.Errorf("%s: %s on level %s shows %q, but the card says %q", system, key, level, text, e.Meaning)
				}
			}
		}
	}
}

func TestDocsAgreeWithCards(t *testing.T) {
	page, err := os.ReadFile("../../docs/consoles.md")
	if err != nil {
		t.Fatal(err)
	}
	_, table, _ := strings.Cut(string(page), "\n| Variable |")
	table, _, _ = strings.Cut(table, "\n| Other spellings")
	var listed []string
	for _, quoted := range regexp.MustCompile("`(.*?)`").FindAllStringSubmatch(table, -1) {
		listed = append(listed, strings.Fields(quoted[1])...)
	}
	var all machines.Card
	for _, system := range Systems() {
		all.Entries = append(all.Entries, cardOf(t, system).Entries...)
	}
	for _, key := range listed {
		if all.Find(key) == nil {
			t.Errorf("the docs have %s, which no card has", key)
		}
	}
	for _, e := range all.Entries {
		onRightKeyboard := slices.Contains([]string{"RETURN", "SPACE", "BACK", "$"}, e.Word)
		if e.Kind == "key" && !onRightKeyboard && !slices.Contains(listed, e.Word) {
			t.Errorf("the docs lack %s", e.Word)
		}
	}
}

func TestHelpWithKey(t *testing.T) {
	for script, want := range map[string]string{
		"help sqrt":                    "I, II, III: Square root",
		"help REPT":                    "REPEAT key n\n",
		"TYPE -\nhelp +":               "0: Add.",
		";1 \nhelp ;SIN":               "Sine",
		"help FROB\nID DISPLAY RETURN": "1\nrefused 1:1: this system has no key FROB",
		";1 \nhelp ;MULT":              "Multiply",
		";TYPE \nHELP ME":              "HELP ME",
	} {
		if got, _ := shown(t, "molsf", script); !strings.Contains(got, want) {
			t.Errorf("%q shows %q, without %q", script, got, want)
		}
	}
}
