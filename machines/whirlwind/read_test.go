package whirlwind

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

func typed(text string) []byte {
	tape, _ := punchText(text)
	return tape
}

// releasedTitle is a title as the first release punched it.
func releasedTitle(text string) []byte {
	const lowerShift = 0x6f
	return slices.Concat([]byte{lowerShift}, typed(text+"\n"), []byte{lowerShift, 0})
}

func startAt(address word) []word { return []word{startOrder, jumpOrder | address} }

// summary writes each part as its blocks and its start, in octal.
func summary(c *machines.Contents) string {
	var items []string
	for _, p := range c.Parts {
		if p.Title != "" {
			items = append(items, p.Title)
		}
		for i, blocks := range [][]machines.Block{p.Core, p.Drum, p.Buffer} {
			for _, b := range blocks {
				items = append(items, fmt.Sprintf("%c%o%o", "cdb"[i], b.Address, b.Words))
			}
		}
		if !p.NoStart {
			items = append(items, fmt.Sprintf("@%o", p.Start))
		}
	}
	if c.Damage != nil {
		items = append(items, fmt.Sprint("damage ", c.Damage.Frame))
	}
	if c.DataFrames > 0 {
		items = append(items, "data")
	}
	return strings.Join(items, " ")
}

func TestEachRuleOfTheFormat(t *testing.T) {
	join := slices.Concat[[]byte]
	start := runs(startRun)
	ended := func(words ...word) []byte { return join(runs(words), start) }
	split := runs(startRun[:1], startRun[1:])
	for name, c := range map[string]struct {
		tape []byte
		want string
	}{
		"no count or checksum": {ended(0o100, 7), "c100[7] @100"},
		"second count":         {ended(0o177700, minusOne, 0o100, 1, 2), "c100[1 2] @100"},
		"count is not kept":    {ended(minusOne, pauseWord, 0o100, 1), "c100[1] @100"},
		"later words win":      {ended(minusOne, 0o100, 1, 2, 0o101, 3), "c100[1 3] @100"},
		"title across a gap":   {join(typed("fb1"), []byte{0, 0}, typed("2\n"), start), "fb12 @100"},
		"title fi":             {join(typed("fi3\n"), start), "fi3 @100"},
		"ts is core":           {ended(0o40100, 1), "c100[1] @100"},
		"and then group 8":     {ended(emptyTitle, 0o40100, 1), "d40100[1] @100"},
		"unless group 0":       {ended(emptyTitle, 0, 0o40100, 1), "c100[1] @100"},
		"in each part anew":    {join(ended(emptyTitle, 2), ended(0o40100, 1)), "@100 c100[1] @100"},
		"group":                {ended(2, 0o120100, 1), "d10100[1] @100"},
		"title clears both":    {ended(2, dittoOrder+3, emptyTitle, 0o100, 1), "c100[1] @100"},
		"group 11":             {ended(minusZero, 0o54005, 1, 0o13, 0o100, 2), "d54005[1] d54100[2] @100"},
		"into the next group":  {ended(minusOne, 0o3777, 1, 2), "c3777[1] d4000[2] @100"},
		"buffer drum":          {ended(0o110001, 5), "b10001[5] @100"},
		"ditto":                {ended(dittoOrder+3, 0o100, 1, 0o200, 2), "c100[1 1 1] c200[2] @100"},
		"ditto 0":              {ended(dittoOrder, 0o100, 1, checkOrder, 0o101), "@100"},
		"cancelled start":      {ended(jumpOrder|3, jumpOrder|0o40, 0o100, 1), "c100[1] @100"},
		"sp 0 and sp 2":        {runs([]word{jumpOrder, jumpOrder | 0o41, jumpOrder | 2, jumpOrder | 0o42}), "@41 @42"},
		"overlapping hole":     {join(runs([]word{0o100}), []byte{frame(1), frame(1), frame(0), 0}, start), "c100[2040] @100"},
		"stray lines":          {join(typed("e"), []byte{0}, start), "@100"},
		"split word":           {slices.Insert(split, 5, 0), "@100"},
		"no start":             {runs(oldBlock), "c100[1 2]"},
		"torn end":             {join(start, runs(oldBlock[:1])), "@100"},
		"text follows":         {join(start, typed("fc some source\n")), "@100 data"},
		"damaged later":        {join(start, runs([]word{minusZero, 0o100, 1, checkOrder, 0})), "@100 damage 19"},
		"released titles":      {join(releasedTitle("a"), start, releasedTitle("b"), start), "a @100 b @100"},
		"released low address": {join(runs([]word{minusZero, 2, 5, checkOrder, 7}), start), "c2[5] @100"},
		"title without fb":     {join(typed("t320\n"), []byte{0}, runs(oldBlock), start), "t320 c100[1 2] @100"},
	} {
		contents, err := Model.Contents(c.tape)
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := summary(contents); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestTextIsNoObjectTape(t *testing.T) {
	for _, text := range []string{"fb\nx = 1, PRINT x.\nSTOP\n", "fi = 2\n", "fc tape 1\nca 40\n", "+1.5 -2 300\n", "kkk kkk\n", "j"} {
		_, err := Model.Read(typed(text))
		if bad, ok := errors.AsType[*machines.TapeError](err); !ok || !bad.Foreign {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestLoadReadsOn(t *testing.T) {
	last := runs([]word{0o100, 3}, startRun)
	tape := slices.Concat(runs([]word{0o4000, 1}, startAt(0), []word{0o110000, 2}, startAt(0o32), []word{0o101, 4}, startRun), last)
	m := loaded(t, tape, machines.Devices{})
	stored := []machines.Word{m.ExamineDrum(0o4000), m.ExamineDrum(0o110000), m.Examine(0o101), m.Examine(0o100)}
	if !slices.Equal(stored, []machines.Word{1, 2, 4, 0}) || m.PC() != 0o100 || len(m.Unread()) != 1+len(last) {
		t.Errorf("stored %o, PC %o, %d frames unread", stored, m.PC(), len(m.Unread()))
	}
}

func TestProgramCallsInputProgram(t *testing.T) {
	for _, entry := range []word{0o25, 0o26, 0o31, 0o32} {
		first := runs([]word{0o100, jumpOrder | entry, 0o300, 7}, startRun)
		second := runs([]word{minusOne, 0o200, opCA<<opShift | 0o300, 0}, startAt(0o200))
		m := loaded(t, slices.Concat(first, second), machines.Devices{})
		if stop := m.Run(100); stop.Reason != machines.Halted || stop.Address != 0o201 || m.ac != 7 {
			t.Errorf("sp %o: %+v with AC %o", entry, stop, m.ac)
		}
		if stop := loaded(t, first, machines.Devices{}).Run(100); stop.Reason != machines.OutOfTape {
			t.Errorf("sp %o at the end of the tape: %+v", entry, stop)
		}
		damaged := runs([]word{minusZero, 0o100, 1, checkOrder, 0})
		stop := loaded(t, slices.Concat(first, damaged), machines.Devices{}).Run(100)
		if stop.Reason != machines.Alarm || !strings.Contains(stop.Detail, "frame 32: bad checksum") {
			t.Errorf("sp %o before a damaged part: %+v", entry, stop)
		}
	}
}

func TestCoreImage(t *testing.T) {
	const text = `; made for this test
*** Core Image ***
%TapeID: trial
%Hash: anything
%JumpTo 0o50
%JumpTo 0101
%Switch: CheckAlarmSpecial 1
%Switch: RightInterventionReg 0o17
%Switch: FFRegAssign 2, 0o10
%Switch: FlipFlopPreset10 0123
%Switch: Unheard 1
@S0101: begin
@C0017: 033401
@C0100: 0o1 None 0177777 ; a comment
@N0100: a note
@E0101: raise SystemExit
@E0102: print(1)
`
	contents, err := Model.Contents([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	if got := summary(contents); got != "trial c17[33401] c100[1] c102[177777] @101" {
		t.Errorf("got %s", got)
	}
	if w := contents.Warnings; len(w) != 2 || w[0].Line != 11 || w[1].Line != 16 {
		t.Errorf("warnings: %v", w)
	}
	m := loaded(t, []byte(text), machines.Devices{})
	for name, want := range map[string]machines.Word{"check-special": 1, "right": 0o17, "flip-flops": 0o404, "toggle17": 0o33401, "pc": 0o101} {
		if got, _ := m.Get(name); got != want {
			t.Errorf("%s is %o, want %o", name, got, want)
		}
	}
	if m.Examine(0o10) != 0o123 {
		t.Errorf("register 10 holds %o, not its preset", m.Examine(0o10))
	}
}

func TestRefusedCoreImages(t *testing.T) {
	for line, want := range map[string]string{
		"%ISA: isa1950":           "order code of 1950",
		"@T000: 1 2":              "tape reader",
		"@C0040: 8":               "not an octal number",
		"@C0040: 0200000":         "from 0 to 177777",
		"@C4000: 1":               "from 0 to 3777",
		"@C3777: 1 2":             "past the end",
		"@C0040 1":                "colon",
		"%JumpTo":                 "not an octal number",
		"%Switch: StopOnS1 2":     "from 0 to 1",
		"%Switch: FFRegAssign 40": "from 0 to 37",
		"import os":               "begins with",
	} {
		_, err := Model.Read([]byte("@C0040: 0\n" + line))
		if bad, ok := errors.AsType[*machines.TapeError](err); !ok || bad.Line != 2 || !strings.Contains(bad.Message, want) {
			t.Errorf("%s: got %v, want %q", line, err, want)
		}
	}
}
