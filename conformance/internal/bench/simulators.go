//go:build linux

package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// Each rate is the best of several short runs. The workloads take turns, so
// that a busy spell on the host falls on them all alike.
const (
	simulatorRounds = 7
	simulatorOrders = 20_000_000 // in one run
)

// A workload is a program that never stops: assembly text if it has no dialect.
type workload struct{ machine, name, dialect, text string }

var workloads = []workload{
	{"whirlwind", "Five-order loop", "", "top: ca x\nad one\nsu one\nts x\nsp top\nx: +5\none: +1"},
	{"whirlwind", "Kepler's equation", "whirlwind", `
1 m = 0,
2 u = m,
  k = 0,
3 u = u - (u - .3 F²(u) - m)/(1 - .3 F³(u)),
  k = k + 1,
  e = k - 4.5,
  CP 3,
  m = m + .01,
  e = m - 3,
  CP 2,
  SP 1,
  STOP
`},
	{"whirlwind", "Table of roots", "whirlwind", `
  v|20 = 0,
1 j = 1,
  s = 0,
2 v|j = F¹(j + s)/(j + 2),
  s = s + v|j/j,
  j = j + 1,
  e = j - 20.5,
  CP 2,
  SP 1,
  STOP
`},

	{"mercury", "Five-order loop", "", "top: 200 x\n320 1\n330 1\n210 x\n590 top\nx: =5"},
	{"mercury", "Kepler's equation", "mercury", `
1) i = 1(1)300
u = 0.01i
k = 1(1)5
x = φ sin (u)
y = φ cos (u)
z = u - 0.3x - 0.01i
y = 1 - 0.3y
u = u - z/y
repeat
repeat
jump 1, u > 0
print (u) 1, 6
end
`},
	{"mercury", "Table of roots", "mercury", `
v → 20
1) x = 0
j = 1(1)20
y = φ sqrt (j + x)
z = j + 2
vj = y/z
x = x + vj/j
repeat
jump 1, v20 > 0
print (x) 1, 6
end
`},
	{"mercury", "Relaxation", "mercury", `
v → 101
v101 = 100
1) j = 1(1)100
x = v(j-1) + v(j+1) + 0.001j
vj = 0.75x - 0.5vj
repeat
jump 1, v100 > 0
print (v50) 3, 4
end
`},

	{"1103a", "Five-order loop", "", "top: TP x A\nAT one t\nST one t\nTP t x\nMJ 0 top\nx: +5\none: +1\nt: +0"},
	{"1103a", "Kepler's equation", "unicode", `
      UNICODE PROGRAM .
      START .
1     VARY M 0.01(0.01)3 SENTENCES 2 THRU 3 .
2     U = M .
      VARY K 1(1)5 SENTENCE 3 .
3     REPLACE U BY U - (U - 0.3 * SIN U - M) / (1 - 0.3 * COS U) .
      IF U > 0, JUMP TO SENTENCE 1 .
      TYPE (U) .
      STOP .
      END OF TAPE .
`},
	{"1103a", "Table of roots", "unicode", `
      UNICODE PROGRAM .
      DIMENSION V(20) .
      START .
1     S = 0 .
      VARY J 1(1)20 SENTENCES 2 THRU 3 .
2     V(J) = SQRT (J + S) / (J + 2) .
3     REPLACE S BY S + V(J) / J .
      IF V(20) > 0, JUMP TO SENTENCE 1 .
      TYPE (S) .
      STOP .
      END OF TAPE .
`},
	{"1103a", "Relaxation", "unicode", `
      UNICODE PROGRAM .
      DIMENSION V(102) .
      START .
      V(102) = 100 .
1     VARY J 2(1)101 SENTENCE 2 .
2     REPLACE V(J) BY 0.75 * (V(J-1) + V(J+1) + 0.001 * J) - 0.5 * V(J) .
      IF V(101) > 0, JUMP TO SENTENCE 1 .
      TYPE (V(51)) .
      STOP .
      END OF TAPE .
`},

	{"mark1", "Five-order loop", "", "top: T½ x\nTC one\nTN one\n/S x\n/P back\nback: +top-1\nx: +5\n+0\none: +1\n+0"},
	{"mark1", "Kepler's equation", "mark1", `
1v1 = 0
2v2 = v1
n1 = 0
3v4 = v2/6.2831853072
v3 = F2(v4)
v4 = v4 - 0.25
v4 = F2(v4)
v4 = 0.3 ⊗ v4
v4 = v2 - v4
v4 = v4 - v1
v3 = 0.3 ⊗ v3
v3 = 1 - v3
v4 = v4/v3
v2 = v2 - v4
n1 = n1 + 1
j3, 5 > n1
v1 = v1 + 0.01
j2, 3 > v1
j1, v2 > 0
*v2 = v2
H
(j1)
`},
	{"mark1", "Table of roots", "mark1", `
1v21 = 0
n1 = 1
v24 = 1
2v22 = v24 + v21
v22 = F1(v22)
v23 = v24 + 2
vn1 = v22/v23
v22 = vn1/v24
v21 = v21 + v22
v24 = v24 + 1
n1 = n1 + 1
j2, 20 ≥ n1
j1, v20 > 0
*v21 = v21
H
(j1)
`},
}

// pdp1Script is SIMH's five-order loop: lac, add, sub, dac, jmp.
const pdp1Script = `d 100 200200
d 101 400201
d 102 420201
d 103 240200
d 104 600100
d 201 1
d pc 100
step %d
quit
`

// simulators writes a table of the simulators' speeds, beside that of SIMH's PDP-1.
func simulators(w io.Writer) error {
	pdp1, err := exec.LookPath("pdp1")
	compare := err == nil
	loaded := make([]machines.Machine, len(workloads))
	for i, l := range workloads {
		loaded[i], err = l.load()
		if err != nil {
			return fmt.Errorf("%s on %s: %w", l.name, l.machine, err)
		}
	}

	var simh float64
	rates := make([]float64, len(workloads))
	for range simulatorRounds {
		if compare {
			rate, err := pdp1Rate(pdp1)
			if err != nil {
				return fmt.Errorf("pdp1: %w", err)
			}
			simh = max(simh, rate)
		}
		for i, l := range workloads {
			rate, err := simulatorRate(loaded[i])
			if err != nil {
				return fmt.Errorf("%s on %s: %w", l.name, l.machine, err)
			}
			rates[i] = max(rates[i], rate)
		}
	}

	table := "| Machine | Program | Million orders a second |"
	if compare {
		table += fmt.Sprintf(" Ratio to SIMH's loop | Programs compared |\n|---|---|--:|--:|---|\n| SIMH pdp1 | Five-order loop | %.0f | 1.00 | |\n", simh)
	} else {
		table = "SIMH's `pdp1` is not on PATH, so there are no ratios.\n\n" + table + "\n|---|---|--:|\n"
	}
	for i, l := range workloads {
		table += fmt.Sprintf("| %s | %s | %.0f |", l.machine, l.name, rates[i])
		if compare {
			table += fmt.Sprintf(" %.2f | %s |", rates[i]/simh, l.likeness())
		}
		table += "\n"
	}
	_, err = io.WriteString(w, table)
	return err
}

// likeness says whether the workload does what SIMH's loop does. A compiled
// program does not: its orders include floating point, which the PDP-1 lacks.
func (l workload) likeness() string {
	if l.dialect == "" {
		return "Alike"
	}
	return "Unlike"
}

// tape compiles or assembles the workload.
func (l workload) tape(model *machines.Model) ([]byte, error) {
	if l.dialect == "" {
		assembly, err := model.Assemble(l.name, l.text)
		if err != nil {
			return nil, err
		}
		return model.Punch(assembly.Image)
	}
	options := autocode.Options{Dialect: l.dialect, Machine: l.machine}
	program, err := autocode.Compile(context.Background(), options, autocode.File{Name: l.name, Data: []byte(l.text)})
	if err != nil {
		return nil, err
	}
	return program.Tape(), nil
}

// load gives a machine that is ready to run the workload.
func (l workload) load() (machines.Machine, error) {
	model, err := autocode.Model(l.machine)
	if err != nil {
		return nil, err
	}
	tape, err := l.tape(model)
	if err != nil {
		return nil, err
	}
	m := model.New(machines.Devices{})
	return m, m.Load(tape)
}

// simulatorRate runs a machine on, and gives millions of orders a second of processor time.
func simulatorRate(m machines.Machine) (float64, error) {
	var before, after syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &before); err != nil {
		return 0, err
	}
	if stop := m.Run(simulatorOrders); stop.Reason != machines.Running {
		return 0, fmt.Errorf("%s at address %d", stop.Detail, stop.Address)
	}
	err := syscall.Getrusage(syscall.RUSAGE_SELF, &after)
	spent := after.Utime.Nano() + after.Stime.Nano() - before.Utime.Nano() - before.Stime.Nano()
	return millionsASecond(time.Duration(spent)), err
}

// pdp1Rate is the same for SIMH, which is not charged for starting up.
func pdp1Rate(path string) (float64, error) {
	dir, err := os.MkdirTemp("", "pdp1")
	if err != nil {
		return 0, err
	}
	defer os.RemoveAll(dir)
	script := filepath.Join(dir, "loop.ini")
	var spent [2]time.Duration
	for i, orders := range []int{1, 1 + simulatorOrders} {
		if err := os.WriteFile(script, fmt.Appendf(nil, pdp1Script, orders), 0o600); err != nil {
			return 0, err
		}
		cmd := exec.Command(path, script)
		out, err := cmd.Output()
		if err != nil {
			return 0, err
		}
		if !strings.Contains(string(out), "Step expired") {
			return 0, fmt.Errorf("the loop did not run: %s", out)
		}
		spent[i] = cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	}
	return millionsASecond(spent[1] - spent[0]), nil
}

func millionsASecond(spent time.Duration) float64 { return simulatorOrders / 1e6 / spent.Seconds() }
