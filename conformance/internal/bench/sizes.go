//go:build linux

package main

import (
	"fmt"
	"io"
)

// functionSizes gives the registers that each of Ferranti's routines took, and our call for it.
var functionSizes = []struct {
	name, call string
	registers  int
}{
	{"1/x", "1.0 / x", 24},
	{"√x", "sqrt(x)", 35},
	{"exp", "exp(x)", 47},
	{"log", "ln(x)", 43},
	{"sin", "sin(x)", 39},
	{"cos", "cos(x)", 37},
	{"tan", "tan(x)", 61},
	{"arcsin", "arcsin(x)", 47},
	{"arctan(y/x)", "angle(x, y)", 75},
}

// allFunctions returns a call of each function, and the sum of Ferranti's registers.
func allFunctions() (calls []string, registers int) {
	for _, f := range functionSizes {
		calls = append(calls, f.call)
		registers += f.registers
	}
	return calls, registers
}

// librarySizes gives each function's size when it is linked alone, and then that of all
// together. Ferranti's table has no quotient, so ours is added in a row of its own.
func librarySizes(w io.Writer) error {
	row := func(name string, theirs int, calls ...string) error {
		ours, err := registersFor(calls...)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "| %s | %d | %d | %.2f |\n", name, theirs, ours, float64(ours)/float64(theirs))
		return nil
	}
	fmt.Fprintln(w, "| Routine | Ferranti's registers | Ours | Ratio |\n|---|--:|--:|--:|")
	for _, f := range functionSizes {
		if err := row(f.name+" alone", f.registers, f.call); err != nil {
			return err
		}
	}
	calls, theirs := allFunctions()
	if err := row("**All in one program**", theirs, calls...); err != nil {
		return err
	}
	return row("All, and our y/x too", theirs, append(calls, "y / x")...)
}

// registersFor returns what some calls add to the run-time words of a program that makes none:
// orders, constants, working space, shared routines and the entries to faults.
func registersFor(calls ...string) (int, error) {
	without, err := runtimeWordsWith(nil)
	if err != nil {
		return 0, err
	}
	with, err := runtimeWordsWith(calls)
	return with - without, err
}

func runtimeWordsWith(calls []string) (int, error) {
	body := ""
	for _, call := range calls {
		body += fmt.Sprintf("  y = %s\n  x = y * y * 0.1\n", call)
	}
	_, result, err := profile("mercury", "sizes.ir", fmt.Sprintf(sizesProgram, body))
	if err != nil {
		return 0, err
	}
	return result.Stats.RuntimeWords, nil
}

// The jump, which is never taken, keeps the optimiser from working out or dropping the calls.
const sizesProgram = `ir 1
var x real = 0.5
var y real = 0.7
routine main()
again:
%s  if x > 9.0 goto again
end
`
