package conformance

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends"
)

// everySource returns the built-in suite's programs, and the examples as cases. With -short it returns one in ten.
func everySource(t *testing.T) []*Case {
	suite, err := Load(BuiltIn(), ".")
	if err != nil {
		t.Fatal(err)
	}
	cases := slices.DeleteFunc(suite.Cases, (*Case).isConsole)
	for _, e := range autocode.Examples() {
		parts := map[string][]string{"source": {string(e.Source.Data)}}
		cases = append(cases, &Case{Name: e.Source.Name, Dialect: e.Dialect, parts: parts})
	}
	if !testing.Short() {
		return cases
	}
	var sample []*Case
	for few := range slices.Chunk(cases, 10) {
		sample = append(sample, few[0])
	}
	return sample
}

// irOf returns what a case's tapes compile to, or else the complaints.
func irOf(t *testing.T, c *Case, dialect string, tapes []autocode.File) (string, error) {
	o := autocode.Options{Dialect: dialect, Machine: autocode.Reference, Corrections: c.files("corrections"), Library: c.files("library")}
	if !slices.Contains(c.Machines(), o.Machine) || !c.expects() {
		o.Machine = "" // it may have machine orders
	}
	p, err := autocode.Compile(t.Context(), o, tapes...)
	if err != nil {
		return "", err
	}
	return p.IR(), nil
}

func TestEverySourceIsRecognised(t *testing.T) {
	for _, c := range everySource(t) {
		if c.isAssembly() {
			continue
		}
		want, wantErr := irOf(t, c, c.Dialect, c.files("source"))
		got, err := irOf(t, c, "", c.files("source"))
		guess := fmt.Sprintf("%v\nsource: warning: the dialect was guessed to be %s ", wantErr, c.Dialect)
		if got != want || wantErr != nil && !strings.HasPrefix(fmt.Sprint(err), guess) {
			t.Errorf("%s is not taken for %s: %v", c.Name, c.Dialect, err)
		}
	}
}

func TestEveryAssemblyIsRecognised(t *testing.T) {
	for _, c := range everySource(t) {
		if !c.isAssembly() {
			continue
		}
		_, wantErr := c.assemble()
		p, err := autocode.Compile(t.Context(), autocode.Options{}, c.files("source")...)
		found := err == nil && p.Machine == c.machines[0]
		if wantErr != nil {
			found = strings.HasSuffix(fmt.Sprint(err), "assembly for machine "+c.machines[0])
		}
		if !found {
			t.Errorf("%s is not taken for assembly for %s: %v", c.Name, c.machines[0], err)
		}
	}
}

// A program that has been through its dialect's tape code must still pass its case.
func TestEverySourceCanBePunched(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	for _, c := range everySource(t) {
		if c.isAssembly() || c.has("error") {
			continue
		}
		d, _ := autocode.Dialect(c.Dialect)
		if d.TapeCode == "" {
			continue
		}
		punched := *c
		punched.parts = maps.Clone(c.parts)
		punched.parts["source"] = nil
		for _, text := range c.parts["source"] {
			punched.parts["source"] = append(punched.parts["source"], punch(t, c.Name, d, text))
		}
		if _, err := irOf(t, &punched, "", punched.files("source")); err != nil {
			t.Errorf("%s: %v", c.Name, err)
		}
		if !c.expects() {
			continue // an example
		}
		punched.machines = c.Machines()[len(c.Machines())-1:]
		trials, err := Run(t.Context(), []*Case{&punched}, Options{})
		if err != nil || Count(trials, Passed) != 1 {
			t.Errorf("%s: %v %s", c.Name, err, trials[0].Detail)
		}
	}
}

func punch(t *testing.T, name string, d *frontends.Dialect, text string) string {
	model, _ := autocode.Model(d.TapeCode)
	frames, err := model.PunchText(d.ToTape(text))
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	leader := strings.Repeat("\x00", 20)
	return leader + string(frames) + leader
}
