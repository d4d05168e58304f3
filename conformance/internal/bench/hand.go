//go:build linux

package main

import (
	"fmt"
	"io"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// loops pairs UNICODE sentences with the best that we can write by hand for the same job.
// By hand a table can always be laid out to suit Repeat.
var loops = []struct{ name, vary, sentence, hand string }{
	{"Inner product of 100", "I 1(1)100", "S + A(I) * B(I)", "RP 030000+100 on\nFI a b"},
	{"Inner product of N = 100", "I 1(1)N", "S + A(I) * B(I)", "RP 030000+100 on\nFI a b"},
	{"Inner product of 10", "I 1(1)10", "S + A(I) * B(I)", "RP 030000+10 on\nFI a b"},
	{"Row by column, of 30", "I 1(1)30", "S + C(2,I) * C(I,3)", "RP 030000+30 on\nFI a b"},
	{"Polynomial of 100 terms", "I 1(1)100", "S * X + A(I)", "RP 010000+100 on\nFP x a"},
	{"Polynomial of 10 terms", "I 1(1)10", "S * X + A(I)", "RP 010000+10 on\nFP x a"},
	{"Polynomial of 100, last term first", "I 100(-1)1", "A(I) + X * S", "RP 010000+100 on\nFP x a"},
}

const compiledLoop = `UNICODE PROGRAM .
DIMENSION A(100), B(100), C(30,30) .
START .
  N = 100 .
  X = 0.5 .
  A(1) = 0.3 .
  B(1) = 0.7 .
  C(2,3) = 0.9 .
  VARY %s SENTENCE 2 .
2 REPLACE S BY %s .
  TYPE (S) .
  STOP .
END OF TAPE .
`

// The simulator charges a floating instruction the same whatever its operands.
const handLoop = ".org 8\nTP s Q\n%s\non: TP Q s\nPS\ns: +0\nx: +0\na = 1000\nb = 2000\n"

// byHand compares the time of each compiled loop with that of the same loop written by hand.
func byHand(w io.Writer) error {
	model, err := autocode.Model("1103a")
	if err != nil {
		return err
	}
	fmt.Fprintln(w, "| Loop | By hand, ms | Compiled | Ratio |\n|---|--:|--:|--:|")
	for _, l := range loops {
		_, result, err := profile("", "loop.uni", fmt.Sprintf(compiledLoop, l.vary, l.sentence))
		if err != nil {
			return err
		}
		m, err := workload{machine: model.Name, name: l.name, text: fmt.Sprintf(handLoop, l.hand)}.load()
		if err != nil {
			return err
		}
		before := m.Clock().Busy
		const enoughOrders = 1000
		if stop := m.Run(enoughOrders); stop.Reason != machines.Halted {
			return fmt.Errorf("%s by hand: %s", l.name, stop.Detail)
		}
		hand := milliseconds(m.Clock().Busy - before)
		ours := milliseconds(spentOn(result, "VARY", "REPLACE").BusyUS)
		fmt.Fprintf(w, "| %s | %.2f | %.2f | %.2f |\n", l.name, hand, ours, ours/hand)
	}
	return nil
}
