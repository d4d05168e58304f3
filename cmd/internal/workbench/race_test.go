package workbench

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

func askRace(t *testing.T, machine, source string) (h heat) {
	t.Helper()
	question, _ := json.Marshal(job{Source: source, Dialect: "mercury", Machine: machine})
	answer, err := Answer(t.Context(), "race", question)
	if err != nil {
		t.Fatal(err)
	}
	err = json.Unmarshal(answer, &h)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func TestRaceTimesEachCharacter(t *testing.T) {
	for _, model := range autocode.Models() {
		h := askRace(t, model.Name, "a = 6\nb = 7a\nprint (b) 2, 2\nend\n")
		var page string
		var before int64
		for _, key := range h.Printed {
			if key.Time <= before || key.Time > h.Time {
				t.Errorf("%s typed %q at %d, after %d and in a run of %d", model.Name, key.Text, key.Time, before, h.Time)
			}
			before = key.Time
			page += key.Text
		}
		if strings.TrimSpace(page) != "42.00" || h.Ending.Kind != "stop" {
			t.Errorf("%s typed %q, and ended with %v", model.Name, page, h.Ending)
		}
	}
}

func TestRaceSaysWhyAMachineIsOut(t *testing.T) {
	for kind, source := range map[string]string{
		"refusal": "a = 0\nb = 1000000000000000000000000000000\nprint (b) 0, 2\nend\n",
		"fault":   "a = 0\nb = 1/a\nprint (b) 0, 2\nend\n",
	} {
		end := askRace(t, "whirlwind", source).Ending
		if end.Kind != kind || !strings.Contains(end.Message, "line 2") {
			t.Errorf("got %v; want a %s at line 2", end, kind)
		}
	}
}
