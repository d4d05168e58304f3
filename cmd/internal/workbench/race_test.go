package workbench

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

func TestRaceTimesEachCharacter(t *testing.T) {
	for _, model := range autocode.Models() {
		question, _ := json.Marshal(job{Source: "a = 6\nb = 7a\nprint (b) 2, 2\nend\n", Dialect: "mercury", Machine: model.Name})
		answer, err := Answer(t.Context(), "race", question)
		if err != nil {
			t.Fatal(err)
		}
		var heat struct {
			Typed   []keystroke
			Outcome string
			Stats   autocode.Stats
		}
		err = json.Unmarshal(answer, &heat)
		if err != nil || heat.Outcome != "stopped" {
			t.Fatalf("%s: %v in %s", model.Name, err, answer)
		}
		var page string
		var before int64
		for _, key := range heat.Typed {
			if key.Time <= before || key.Time > heat.Stats.ElapsedUS {
				t.Errorf("%s typed %q at %d, after %d and in a run of %d", model.Name, key.Text, key.Time, before, heat.Stats.ElapsedUS)
			}
			before = key.Time
			page += key.Text
		}
		if strings.TrimSpace(page) != "42.00" {
			t.Errorf("%s typed %q", model.Name, page)
		}
	}
}

func TestRaceCutsALongPage(t *testing.T) {
	model := autocode.Models()[0]
	printed := timedPage{machine: model.New(machines.Devices{})}
	for range 5 {
		printed.Write(make([]byte, maxPage/2))
	}
	if len(printed.typed) != 4 || !strings.Contains(printed.typed[3].Text, "not shown") {
		t.Errorf("kept %d pieces; want three halves of a page, and a notice", len(printed.typed))
	}
}
