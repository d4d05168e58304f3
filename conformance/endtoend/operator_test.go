package endtoend

import (
	"context"
	"errors"
	"io"
	"testing"
	"testing/synctest"
	"time"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// A timedPage notes when each character reaches it.
type timedPage struct{ times []time.Time }

func (p *timedPage) Write(b []byte) (int, error) {
	p.times = append(p.times, time.Now())
	return len(b), nil
}

// These tests of speed run on synctest's clock, which moves only while all are waiting.
func TestSpeedPacesMachineAndPrinter(t *testing.T) {
	onComputers(t, func(t *testing.T, machine string, _ *machines.Model) {
		program := compile(t, machine, text("count.mer", "i = 1(1)5\nprint (i) 3, 4\nrepeat\nend\n"))
		for _, speed := range []float64{0.5, 1, 4} {
			synctest.Test(t, func(t *testing.T) {
				var page timedPage
				start := time.Now()
				result, err := program.Run(t.Context(), autocode.RunOptions{Page: &page, Speed: speed})
				if err != nil {
					t.Fatal(err)
				}
				want := time.Duration(float64(result.Stats.ElapsedUS)/speed) * time.Microsecond
				if took := time.Since(start); (took - want).Abs() > 2*time.Millisecond {
					t.Errorf("at speed %g it took %v, want %v", speed, took, want)
				}
				// Mercury's punch, at 30 ms, is the fastest of the three.
				least := time.Duration(29 / speed * float64(time.Millisecond))
				for i := 1; i < len(page.times); i++ {
					if gap := page.times[i].Sub(page.times[i-1]); gap < least {
						t.Fatalf("at speed %g character %d came only %v after the last", speed, i, gap)
					}
				}
			})
		}
	})
}

func TestPacedRunCanBeCancelled(t *testing.T) {
	program := compile(t, "mercury", text("endless.mer", "1) print (x) 1, 1\njump 1\nend\n"))
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		start := time.Now()
		_, err := program.Run(ctx, autocode.RunOptions{Speed: 1e-300})
		if took := time.Since(start); !errors.Is(err, context.DeadlineExceeded) || took != time.Second {
			t.Errorf("after %v: %v", took, err)
		}
	})
}

func TestScriptActsAtTheSameOrderHoweverItIsWatched(t *testing.T) {
	program := compile(t, "mercury", text("wait.mer", "1) 610 (i)\njump 1, i = 0\n2) x = 1 - x\njump 2\nend\n"))
	script := text("script", "at 50ms set hand 1\nafter 1000 orders set hand 0\nafter 7ms end\n")
	var first autocode.Stats
	for i, o := range []autocode.RunOptions{{}, {Trace: io.Discard}, {Profile: true}, {Speed: 1e9}} {
		o.Script = &script
		result, err := program.Run(t.Context(), o)
		if err != nil || result.Outcome != autocode.Stopped || result.Report != nil {
			t.Fatal(result, err)
		}
		if i == 0 {
			first = result.Stats
		}
		if result.Stats != first {
			t.Errorf("with %+v: %+v, want %+v", o, result.Stats, first)
		}
	}
}

func TestFaultIsTracedThroughASessionsSettings(t *testing.T) {
	program := compile(t, "mercury", text("wait.mer", "1) 610 (i)\njump 1, i = 0\nx = 0\ny = i/x\nprint (y) 1, 1\nend\n"))
	session, err := program.Start(autocode.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if result, err := session.Run(t.Context(), 100_000, nil); result != nil || err != nil {
		t.Fatal(result, err)
	}
	if err := session.Set("hand", 1); err != nil {
		t.Fatal(err)
	}
	result, err := session.Run(t.Context(), 100_000, nil)
	if err != nil || result == nil || !faultsAt(result, 4, "division by zero") {
		t.Error(result, err)
	}
}

func TestEveryControlHoldsWhatItIsSet(t *testing.T) {
	onComputers(t, func(t *testing.T, _ string, model *machines.Model) {
		for _, c := range model.Controls() {
			console := model.New(machines.Devices{}).(machines.Operator)
			if console.Set(c.Name, 1<<c.Digits) == nil {
				t.Errorf("%s takes more than its %d digits", c.Name, c.Digits)
			}
			if c.Kind == machines.Buttons || c.Check(0) != nil {
				continue
			}
			for digit := range c.Digits {
				want := machines.Word(1) << digit
				err := console.Set(c.Name, want)
				if got, _ := console.Get(c.Name); err != nil || got != want {
					t.Errorf("%s was set to %o, and shows %o: %v", c.Name, want, got, err)
				}
			}
		}
	})
}

func TestBadDataIsFoundThroughTheOperatorsSettings(t *testing.T) {
	program := compile(t, "mercury", text("wait.mer", "1) 610 (i)\njump 1, i = 0\nread (x)\nread (y)\nprint (y) 1, 1\nend\n"))
	data := text("numbers", "1\n1e200\n")
	result, err := program.Run(t.Context(), autocode.RunOptions{Data: &data, Switches: []machines.Setting{{Name: "hand", Value: 1}}})
	if err != nil || len(result.Report) < 2 || result.Report[1].Pos.File != "numbers" || result.Report[1].Pos.Line != 2 {
		t.Error(result, err)
	}
}
