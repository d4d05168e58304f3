//go:build linux

package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// A libraryTrial gives Ferranti's time and worst relative error for a routine, and where ours is tried.
type libraryTrial struct {
	name, call string
	exact      func(float64) float64
	from, to   float64
	ms, error  float64
}

// Ferranti's tangent took from 6.5 to 10 ms; we take the longer time to be for the steeper angles.
var routines = []libraryTrial{
	{"1/x", "1.0 / x", func(x float64) float64 { return 1 / x }, 0.125, 50, 3.9, 4e-9},
	{"√x", "sqrt(x)", math.Sqrt, 0.125, 50, 5.5, 4e-9},
	{"exp", "exp(x)", math.Exp, -5, 5, 6.2, 2e-8},
	{"log", "ln(x)", math.Log, 0.125, 50, 6.3, 2e-8},
	{"sin", "sin(x)", math.Sin, -1.4, 1.4, 4.9, 6e-8},
	{"cos", "cos(x)", math.Cos, -1.4, 1.4, 4.9, 6e-8},
	{"tan", "tan(x)", math.Tan, -0.75, 0.75, 6.5, 5e-8},
	{"tan", "tan(x)", math.Tan, 0.8, 1.4, 10, 5e-8},
	{"arcsin", "arcsin(x)", math.Asin, -0.875, 0.875, 7.2, 2e-8},
	{"arcsin", "arcsin(x)", math.Asin, 0.875, 1, 7.2, 2e-8},
	{"arcsin", "arcsin(x)", math.Asin, -1, -0.875, 7.2, 2e-8},
	{"arctan(y/x)", "angle(x, 1.5)", func(x float64) float64 { return math.Atan2(1.5, x) }, -5, 5, 10.7, 1e-6},
}

// The lines to which libraryProgram charges the call, and a plain copy.
const (
	callLine = 1
	copyLine = 2
)

// ferranti compares our functions with Ferranti's: in time and error, then in size.
func ferranti(w io.Writer) error {
	fmt.Fprintln(w, "| Routine | x | Ferranti's ms | Ours | Ratio | Ferranti's error | Ours |\n|---|---|--:|--:|--:|--:|--:|")
	for _, r := range routines {
		ms, worst, err := r.measure()
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "| %s | %g to %g | %.1f | %.2f | %.2f | %.0e | %.0e |\n", r.name, r.from, r.to, r.ms, ms, ms/r.ms, r.error, worst)
	}
	fmt.Fprintln(w)
	return librarySizes(w)
}

// measure times a routine by the line that calls it, less a line that only copies.
func (r libraryTrial) measure() (ms, worst float64, err error) {
	const samples = 200
	const offset = 0.37 // keeps the arguments away from round numbers, which might be easy
	var args []string
	var exact []float64
	for i := range samples {
		x := r.from + (r.to-r.from)*(float64(i)+offset)/samples
		x = float64(float32(x)) // so that Mercury holds it exactly
		args = append(args, fmt.Sprintf("%.17e", x))
		exact = append(exact, r.exact(x))
	}
	text := fmt.Sprintf(libraryProgram, samples, strings.Join(args, ", "), r.call)
	page, result, err := profile("mercury", "library.ir", text)
	if err != nil {
		return 0, 0, err
	}
	ms = milliseconds(onLine(result, callLine).BusyUS-onLine(result, copyLine).BusyUS) / samples
	worst, err = worstError(page, exact)
	return ms, worst, err
}

// worstError returns the largest relative error on a page of libraryProgram's.
func worstError(page string, exact []float64) (float64, error) {
	const powerAt = len("+.12345678") // where the power of ten starts in a printed number
	printed := strings.Fields(page)
	worst := 0.0
	for i, want := range exact {
		got := 0.0
		for _, part := range printed[2*i : 2*i+2] { // the whole number and the fraction
			v, err := strconv.ParseFloat(part[:powerAt]+"e"+part[powerAt:], 64)
			if err != nil {
				return 0, err
			}
			got += v
		}
		scale := math.Exp2(math.Round(math.Log2(got / want))) // the power of two that the program put in
		worst = max(worst, math.Abs(got/want/scale-1))
	}
	return worst, nil
}

// A result is scaled by a power of two, and printed as a whole number and a fraction, so that
// printing adds no error. The call is charged to line 1, and a plain copy to line 2.
const libraryProgram = `ir 1
var i int 0..%[1]d
var a[1..%[1]d] real = %s
var x real
var y real
file "library.ir"
routine main()
  loop l: i from 1 by 1 to %[1]d
  x = a[i] @3:1
call:
  y = %[3]s @1:1
  if x != x goto call @3:1
copy:
  x = y @2:1
  if x != x goto copy @3:1
  y = scale(x, 10 - exponent(x)) @3:1
  print print.whirlwind(entier(y))
  text " "
  print print.whirlwind(y - entier(y))
  text " "
  repeat l
end
`
