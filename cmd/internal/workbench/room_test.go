package workbench

import (
	"bytes"
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

const second = 1_000_000 // microseconds

// A visitor asks for the slices of one run, as the page does.
type visitor struct {
	t *testing.T
	liveState
	forgets bool // no run is kept between questions
}

func (v *visitor) until(time int64, actions ...action) slice {
	v.t.Helper()
	if v.forgets {
		liveRuns.kept = nil
	}
	body, _ := json.Marshal(liveQuestion{liveState: v.liveState, Begin: true, Actions: actions, Until: time})
	answer, err := Answer(v.t.Context(), "live", body)
	if err != nil {
		v.t.Fatal(err)
	}
	var s slice
	err = json.Unmarshal(answer, &s)
	if err != nil {
		v.t.Fatal(err)
	}
	for _, a := range actions {
		a.At = v.From
		v.History = append(v.History, a)
	}
	v.From = position{s.Orders, s.Ending != nil}
	return s
}

func visit(t *testing.T, j job) *visitor {
	v := &visitor{t: t}
	v.job = j
	return v
}

func assembly(text string) job { return job{Kind: assemblyKind, Source: text} }

func typedIn(s slice) string {
	var text strings.Builder
	for _, p := range s.Printed {
		text.WriteString(p.Text)
	}
	return text.String()
}

func TestSlicesMakeUpTheWholeRun(t *testing.T) {
	e := autocode.Examples()[0]
	for _, m := range autocode.Models() {
		j := job{Source: string(e.Source.Data), Dialect: e.Dialect, Machine: m.Name}
		p, err := j.compile(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		var whole bytes.Buffer
		result, err := p.Run(t.Context(), autocode.RunOptions{Page: &whole})
		if err != nil {
			t.Fatal(err)
		}
		v := visit(t, j)
		s := v.until(0)
		typed := ""
		for s.Ending == nil {
			s = v.until(s.Time + second)
			typed += typedIn(s)
		}
		if typed != whole.String() || s.Time != result.Stats.ElapsedUS || s.Ending.Kind != "stop" {
			t.Errorf("%s typed %q by %d and ended with %v; want %q by %d", m.Name, typed, s.Time, s.Ending, &whole, result.Stats.ElapsedUS)
		}
	}
}

func TestHandSwitchesTuneTheHooter(t *testing.T) {
	v := visit(t, assembly(string(hooterSource)))
	period := func(s slice) int64 { return s.Pulses[len(s.Pulses)-1] - s.Pulses[len(s.Pulses)-2] }
	high := v.until(second)
	low := v.until(2*second, action{Name: "hand", Value: "38"})
	if period(high) != 38*60 || period(low) != 76*60 || low.Lamps["hand"] != "0000100110" {
		t.Errorf("the periods are %d and %d, with the switches at %s", period(high), period(low), low.Lamps["hand"])
	}
}

func TestAForgottenRunIsMadeAgain(t *testing.T) {
	stopping := assembly(".machine mercury\n990 0\n610 h\n200 h\n990 0\n600 h\nh: =0\n")
	restart := action{Name: "continue", Value: "1"}
	for name, c := range map[string]struct {
		job   job
		turns [][]action
	}{
		"shots": {assembly(string(autocode.AssemblyExamples()[1].Source.Data)), [][]action{nil, {{Shot: &[2]int{0, 0}}}, nil, {{Shot: &[2]int{280, 0}}}, nil}},
		"stops": {stopping, [][]action{nil, {{Name: "hand", Value: "5"}}, {restart}, {restart}, {restart}, nil}},
	} {
		kept, forgotten := visit(t, c.job), visit(t, c.job)
		forgotten.forgets = true
		var want []slice
		for i, actions := range c.turns {
			want = append(want, kept.until(int64(i+1)*second/2, actions...))
		}
		for i, actions := range c.turns {
			got := forgotten.until(int64(i+1)*second/2, actions...)
			if !reflect.DeepEqual(got, want[i]) {
				t.Errorf("%s: slice %d differs when the run is made again", name, i)
			}
		}
		if name == "stops" && (want[1].Lamps["s"] != "0000000000" || want[2].Lamps["s"] != "0000000101") {
			t.Errorf("S is %s before continue and %s after; want 0 and 5", want[1].Lamps["s"], want[2].Lamps["s"])
		}
	}
}

func TestRunsAreKeptButNotMany(t *testing.T) {
	var v *visitor
	for i := range 2 * maxLiveRuns {
		v = visit(t, assembly(string(hooterSource)))
		v.until(int64(i) * 1000)
	}
	if len(liveRuns.kept) != maxLiveRuns || liveRuns.take(v.key()) == nil {
		t.Errorf("%d runs are kept; want %d, with the last among them", len(liveRuns.kept), maxLiveRuns)
	}
}

func TestLimitsOfALiveRun(t *testing.T) {
	const never = 1 << 60
	cube := visit(t, assembly(string(autocode.AssemblyExamples()[0].Source.Data))).until(never)
	if cube.strokeCount() < sliceEvents || cube.strokeCount() > maxStrokes || cube.Ending != nil {
		t.Errorf("a slice of the cube has %d strokes, and ends with %v", cube.strokeCount(), cube.Ending)
	}
	v := visit(t, assembly(".machine mercury\nagain: 620 1\n590 again\n"))
	typed := typedIn(v.until(never))
	if !strings.HasSuffix(typed, "not shown.]") || len(typed) > maxPage+100 || typedIn(v.until(never)) != "" {
		t.Errorf("an endless printing gave %d bytes", len(typed))
	}
	if testing.Short() {
		return
	}
	v = visit(t, assembly(".machine mercury\nagain: 181 again\n590 again\n"))
	v.From.Orders = never
	last := v.until(never)
	if last.Orders != maxOrders || last.Ending.Kind != "limit" {
		t.Errorf("an endless run ended with %v after %d orders", last.Ending, last.Orders)
	}
}

func TestRefusalsOfALiveRun(t *testing.T) {
	hooter := assembly(string(hooterSource))
	for want, j := range map[string]liveJob{
		"NAME=VALUE":            {job: hooter, Switches: "hand"},
		"from 0 to 1023":        {job: hooter, Switches: "hand=1024"},
		"line 2 of the script":  {job: hooter, Script: "set hand 1\njump\n"},
		"at most 128 KB":        {job: hooter, Script: strings.Repeat("#", maxRequest+1)},
		"line 1 of the program": {job: job{Source: "a = = 1\n", Dialect: "mercury", Machine: "mercury"}},
		"bad tape":              {job: job{Kind: tapeKind, Tape: []byte{1, 2, 3}}},
	} {
		v := &visitor{t: t, liveState: liveState{liveJob: j}}
		end := v.until(0).Ending
		if end == nil || end.Kind != "refusal" || !strings.Contains(end.Message, want) {
			t.Errorf("the run ended with %v; want a refusal with %q", end, want)
		}
	}
}

func TestACoreImageRunsWithNoTapeInTheReader(t *testing.T) {
	cube := assembly(string(autocode.AssemblyExamples()[0].Source.Data))
	saved, err := saveFile(t.Context(), saving{job: cube, As: coreKind})
	if err != nil {
		t.Fatal(err)
	}
	s := visit(t, job{Kind: tapeKind, Tape: saved.(object)["file"].([]byte), Name: "cube.tcore"}).until(second)
	if s.Setup["tape"] != "" || s.strokeCount() == 0 {
		t.Errorf("the core image drew %d strokes, with %q in the reader", s.strokeCount(), s.Setup["tape"])
	}
}

func TestBlackjackIsKnownUnderItsPatch(t *testing.T) {
	const folder = "../../../../shared/corpus/whirlwind-archive/tapes/"
	game, err := os.ReadFile(folder + "blackjack.7ch")
	if err != nil {
		t.Skip("the museum's tapes are not at hand")
	}
	patch, _ := os.ReadFile(folder + "blackjack-patch.7ch")
	v := visit(t, job{Kind: tapeKind, Tape: patch})
	v.Earlier = []autocode.File{{Name: "any", Data: game}}
	v.until(second)
	s := v.until(3*second, action{Shot: &[2]int{640, 960}})
	if s.Ending != nil || s.Lamps["check-special"] != "1" || s.strokeCount() == 0 {
		t.Errorf("blackjack drew %d strokes with check-special at %q, and ended with %v", s.strokeCount(), s.Lamps["check-special"], s.Ending)
	}
}
