package whirlwind

import (
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

func set(t *testing.T, m machines.Operator, name string, value machines.Word) {
	t.Helper()
	if err := m.Set(name, value); err != nil {
		t.Fatal(err)
	}
}

func wantShown(t *testing.T, m machines.Operator, name string, want machines.Word) {
	t.Helper()
	got, err := m.Get(name)
	if got != want || err != nil {
		t.Errorf("%s shows %o, %v; want %o", name, got, err, want)
	}
}

func runToStop(t *testing.T, m *machine) {
	t.Helper()
	if stop := m.Run(1000); stop.Reason != machines.Halted {
		t.Fatalf("%+v", stop)
	}
}

func TestControlsReachPrograms(t *testing.T) {
	type settings = []machines.Setting
	with := func(name string, value machines.Word) settings { return settings{{Name: name, Value: value}} }
	both := slices.Concat(with("upper", 1), with("lower", 1))
	for _, c := range []struct {
		settings settings
		orders   string
		shows    string
		want     machines.Word
	}{
		{with("toggle17", 0o33401), "ca 017", "ac", 0o33401},
		{with("toggle17", 5), "ca 1, ts 017, ca 017", "ac", 5},
		{with("toggle6", 5), "ca 6", "ac", 5},
		{with("preset2", 7), "ao 2", "register2", 8},
		{with("preset24", 7), "ao 024, si 010, ca 024", "ac", 7},
		{with("preset4", 7), "si 010, ca 4", "ac", 0o100065},
		{with("register3", 7), "ca 3", "ac", 7},
		{with("flip-flops", 1<<0o17), "ao 017, ao 017", "ac", 2},
		{with("flip-flops", 1<<0o17), "ao 2, ao 2", "ac", 1},
		{with("left", 9), "si 0336, rd, rd", "ac", 9},
		{with("right", 9), "si 0337, rd", "ac", 9},
		{with("right", 9), "ca 1, si 0336, rd", "ac", 0},
		{with("intervention2", 9), "si 0302, rd", "ac", 9},
		{with("intervention35", 9), "si 0335, rd", "ac", 9},
		{with("upper", 1), "si 0300, rd", "ac", 0o100000},
		{with("lower", 1), "si 0300, rd", "ac", 0o040000},
		{with("lower", 0), "si 0300, rd", "ac", 0},
		{both, "si 0300, rd", "ac", 0o140000},
		{both, "si 0300, rd, rd", "ac", 0},
		{both, "si 0301, rd", "upper", 1},
		{both, "si 0300, rd", "upper", 0},
		{slices.Concat(with("activate1", 1), with("activate1", 4)), "si 0301, rd", "ac", 5},
		{nil, "ca 1, si 0510, rc", "lights0", 1},
		{nil, "cs 1, si 0517, rc", "lights7", minusOne},
		{nil, "ca 1, si 0507, rc, rd", "ac", 0},
		{nil, "si 0225", "in-out", 0o225},
		{with("check-special", 1), "ca 1, ck 0, ao 2, ao 2", "ac", 1},
		{with("check-special", 1), "ca 1, ck 1, ao 2, ao 2", "ac", 2},
		{nil, "si 1, ca 1", "ac", 0},
		{with("stop-on-si1", 0), "si 1, ca 1", "ac", 1},
		{with("stop-on-si1", 0), "si 0, ca 1", "ac", 0},
		{with("ac", 4), "ad 1", "ac", 5},
		{with("br", 4), "ab 1", "ac", 5},
		{with("ar", 4), "ta 2", "register2", 4},
		{with("sam", 1), "ca 1", "ac", 2},
		{with("sam", 2), "cs 1", "ac", 0o177775},
		{with("fields", 0o02), "cf 01000", "ac", 0o02},
		{nil, "cf 0103", "fields", 0o03},
		{nil, "ca 1, si 2, rd", "ac", 0},
		{with("pc", 0o41), "ao 2, ao 2", "ac", 1},
	} {
		t.Run(c.orders, func(t *testing.T) {
			m := loaded(t, tapeOf(t, c.orders+", si 0"), machines.Devices{})
			for _, s := range c.settings {
				set(t, m, s.Name, s.Value)
			}
			runToStop(t, m)
			wantShown(t, m, c.shows, c.want)
		})
	}
}

func TestSwitchesChangedDuringRun(t *testing.T) {
	m := ran(t, "ao 2, si 0, si 010, si 0", machines.Devices{})
	set(t, m, "preset2", 7)
	set(t, m, "toggle2", 6)
	set(t, m, "toggle10", 5)
	wantShown(t, m, "register2", 1)
	if got := m.Examine(0o10); got != 5 {
		t.Errorf("register 10 holds %o", got)
	}
	runToStop(t, m)
	wantShown(t, m, "register2", 7)
	set(t, m, "flip-flops", 0)
	wantShown(t, m, "register2", 6)
}

func TestSkipOfLastOrderAllowed(t *testing.T) {
	m := loaded(t, tapeOf(t, "ck 1, si 0, si 0"), machines.Devices{})
	set(t, m, "check-special", 1)
	stop := m.Run(1)
	if stop.Reason != machines.Running || m.PC() != 0o42 || m.Clock().Orders != 1 {
		t.Errorf("%+v at %o, after %+v", stop, m.PC(), m.Clock())
	}
}

func TestStartButtons(t *testing.T) {
	for button, count := range map[string]machines.Word{"restart": 3, "start-at-40": 2, "start-over": 4} {
		m := ran(t, "ao 2, si 0, ao 2, ao 2, si 0, .org 0100, ao 2, ao 2, ao 2, si 0", machines.Devices{})
		set(t, m, "pc-switches", 0o100)
		set(t, m, button, 1)
		runToStop(t, m)
		wantShown(t, m, "register2", count)
	}
}

func TestReadInButton(t *testing.T) {
	first := tapeOf(t, "si 0, .org 0100, +7")
	second := tapeOf(t, ".org 0200, ca 0100, ad 2, si 0")
	m := loaded(t, slices.Concat(first, second), machines.Devices{})
	runToStop(t, m)
	before := len(m.Unread())
	set(t, m, "preset2", 2)
	set(t, m, "read-in", 1)
	runToStop(t, m)
	wantShown(t, m, "ac", 7+2)
	if len(m.Unread()) >= before {
		t.Errorf("%d frames are unread, and were %d", len(m.Unread()), before)
	}
	set(t, m, "read-in", 1)
	if stop := m.Run(1); stop.Reason != machines.OutOfTape {
		t.Errorf("with no tape left: %+v", stop)
	}

	m = loaded(t, slices.Concat(first, second[:len(second)/2]), machines.Devices{})
	set(t, m, "read-in", 1)
	if stop := m.Run(1); stop.Reason != machines.Alarm || !strings.Contains(stop.Detail, "frame") {
		t.Errorf("with a torn tape: %+v", stop)
	}
}

func TestEverySwitchHoldsItsSetting(t *testing.T) {
	m := newMachine(machines.Devices{})
	named := map[string]bool{}
	for _, c := range Model.Controls() {
		if named[c.Name] {
			t.Errorf("two controls are named %s", c.Name)
		}
		named[c.Name] = true
		all := machines.Word(1)<<c.Digits - 1
		if m.Set(c.Name, all+1) == nil {
			t.Errorf("%s takes more than its %d digits", c.Name, c.Digits)
		}
		if c.Kind == machines.Switches {
			set(t, m, c.Name, all)
			wantShown(t, m, c.Name, all)
		}
	}
}
