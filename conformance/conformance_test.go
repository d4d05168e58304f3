package conformance

import (
	"fmt"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(400) // compiling makes much garbage and keeps little
	m.Run()
}

func TestBuiltInSuite(t *testing.T) {
	suite, err := Load(BuiltIn(), ".")
	if err != nil {
		t.Fatal(err)
	}
	trials, err := Run(t.Context(), casesToRun(suite), Options{})
	if err != nil || Count(trials, Passed) != len(trials) {
		t.Errorf("%v\n%s", err, Summary(trials))
	}
	if _, uncovered := suite.Coverage(); uncovered != nil {
		t.Errorf("no case for %q", uncovered)
	}
	for _, c := range suite.Cases {
		if c.Sections == nil {
			t.Errorf("%s names no section", c.Name)
		}
		for _, name := range c.Sections {
			if !slices.ContainsFunc(suite.Sections, func(s Section) bool { return s.Name == name }) {
				t.Errorf("%s: section %q is not listed", c.Name, name)
			}
		}
	}
}

// casesToRun returns them all. With -short each case has one of its machines, by turns.
func casesToRun(suite *Suite) []*Case {
	if !testing.Short() {
		return suite.Cases
	}
	var cases []*Case
	for i, c := range suite.Cases {
		narrowed := *c
		machines := c.Machines()
		narrowed.machines = []string{machines[i%len(machines)]}
		cases = append(cases, &narrowed)
	}
	return cases
}

func load(text string) (*Suite, error) {
	return Load(fstest.MapFS{"a.case": {Data: []byte(text)}}, ".")
}

func TestJudging(t *testing.T) {
	const lz = "case: c\ndialect: whirlwind\nmachines: reference\n"
	const half, fault, typo = "-- source --\nx = .5, PRINT x. STOP\n", "-- source --\nx = 0,\ny = 1/x, STOP\n", "-- source --\nSP 3, STOP\n"
	const orders = "case: c\ndialect: assembly\nmachines: whirlwind\n-- source --\nca x\nad x\nts x\nsi 0\nx: +5\n"
	for text, want := range map[string]string{
		lz + half + "-- values --\n0.5":                                 "^$",
		lz + half + "-- values --\n0.6":                                 "value 1 is 0.5, want 0.6",
		lz + half + "-- values --\n0.5 0.5":                             "there are 1 values, want 2",
		lz + half + "-- page --\nx=+.50000000+00":                       "^$",
		lz + half + "-- page --\nx=+.50000001+00":                       `(?s)-X=\+.50000001.*\+X=\+.50000000`,
		lz + "tolerance: 1e-6\n" + half + "-- page --\nx=+.50000001+00": "^$",
		lz + "tolerance: 1e-6\n" + half + "-- page --\ny=+.50000000+00": "page differs",
		lz + half:                                "expects nothing",
		lz + half + "-- fault --\ndivision":      "no fault says",
		lz + fault + "-- fault --\n2: division":  "^$",
		lz + fault + "-- fault --\n1: division":  "no fault says",
		lz + fault + "-- page --":                "unexpected fault",
		lz + typo + "-- error --\n1: numbered 3": "^$",
		lz + typo + "-- values --\n1":            "unexpected error",
		orders + "-- store --\nx: +10":           "^$",
		orders + "-- store --\nx: +11":           "is not so",
		orders + "-- store --\nXY = 1":           "one of the registers",
	} {
		suite, err := load(text)
		if err != nil {
			t.Fatal(err)
		}
		trials, _ := Run(t.Context(), suite.Cases, Options{})
		if !regexp.MustCompile(want).MatchString(trials[0].Detail) || (trials[0].Verdict == Passed) != (want == "^$") {
			t.Errorf("%s\ngot %s: %s\nwant %s", text, trials[0].Verdict, trials[0].Detail, want)
		}
	}
}

func TestBadCases(t *testing.T) {
	for text, want := range map[string]string{
		"x = 1":     "a.case:1: a case starts",
		"format: 2": "a.case:1: this is format 2",
		"case: c\ndialect: mercuri\n-- source --":               "a.case:2: .*did you mean mercury",
		"case: c\ndialect: mercury":                             "a.case:1: .*needs a dialect and a source",
		"case: c\ntolerance: small":                             "a.case:2: a tolerance",
		"case: c\n-- sauce --":                                  "a.case:2: there is no part",
		"case: c\ncase: c":                                      "a.case:2: .*name of its own",
		"case: c\ndialect: assembly\n-- source --":              "the one machine",
		"case: c\ndialect: ir\n-- source --\n-- values --\none": `"one" is not a number`,
		"case: c\ndialect: ir\n-- source --\n-- fault --":       "would check nothing",
	} {
		if _, err := load(text); err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestShardsPartitionTheSuite(t *testing.T) {
	suite, _ := Load(BuiltIn(), ".")
	var names []string
	for shard := range 3 {
		cases, _ := Options{Shard: shard + 1, Shards: 3}.Choose(suite.Cases)
		for _, c := range cases {
			names = append(names, c.Name)
		}
	}
	if n := len(names); n != len(suite.Cases) || len(slices.Compact(slices.Sorted(slices.Values(names)))) != n {
		t.Errorf("the shards hold %s", strings.Join(names, " "))
	}
}

func FuzzLoad(f *testing.F) {
	f.Add("# note\ncase: c\ndialect: mercury\ntolerance: 1 2\n-- source --\nend\n-- values --\n1, 2\n")
	f.Fuzz(func(t *testing.T, text string) {
		if suite, err := load(text); err == nil && slices.ContainsFunc(suite.Cases, func(c *Case) bool { return c.check() != nil }) {
			t.Error("a bad case was accepted")
		}
	})
}

func TestMistakesOfAnOperator(t *testing.T) {
	const start = "case: a\ndialect: assembly\nmachines: mercury\n"
	const program = "-- source --\n990 0\n"
	for text, want := range map[string]string{
		start + "switch: hand=1024\n" + program:                                                             "a.case:4: hand takes a decimal number",
		start + "start: x\n" + program:                                                                      "a.case:4: an address",
		start + program + "-- script --\n# wait\npress contnue\n":                                           "a.case:8: machine mercury has no control",
		"case: a\ndialect: mercury\nstart: 0\n-- source --\nend\n":                                          "a.case:1: a case with switches",
		start + program + "-- script --\nat 1s set hand 1\n":                                                "before the action on line 7",
		"case: a\ndialect: mercury\nmachines: mercury\n-- source --\nend\n-- script --\nat 1h set hand 1\n": "before the action on line 7",
	} {
		suite, err := Load(fstest.MapFS{"a.case": {Data: []byte(text)}}, ".")
		got := fmt.Sprint(err)
		if err == nil {
			trials, _ := Run(t.Context(), suite.Cases, Options{})
			got = trials[0].Detail
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
