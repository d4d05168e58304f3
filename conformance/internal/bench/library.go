//go:build linux

package main

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// routines gives Ferranti's time and worst relative error for each, and where ours is tried.
// Its tangent took from 6.5 to 10 ms; we take the longer time to be for the steeper angles.
var routines = []struct {
	name, call string
	exact      func(float64) float64
	from, to   float64
	ms, error  float64
}{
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

// ferranti times each routine by the line that calls it, less a line that only copies.
func ferranti(w io.Writer) error {
	const samples = 200
	fmt.Fprintln(w, "| Routine | x | Ferranti's ms | Ours | Ratio | Ferranti's error | Ours |\n|---|---|--:|--:|--:|--:|--:|")
	for _, r := range routines {
		var args []float64
		var list []string
		for i := range samples {
			args = append(args, float64(float32(r.from+(r.to-r.from)*(float64(i)+0.37)/samples)))
			list = append(list, fmt.Sprintf("%.17e", args[i]))
		}
		page, result, err := profile("mercury", "library.ir", fmt.Sprintf(libraryProgram, samples, strings.Join(list, ", "), r.call))
		if err != nil {
			return err
		}
		worst, halves := 0.0, strings.Fields(page)
		for i, x := range args {
			var got float64
			for _, half := range halves[2*i : 2*i+2] {
				v, err := strconv.ParseFloat(half[:10]+"e"+half[10:], 64)
				if err != nil {
					return err
				}
				got += v
			}
			ratio := got / r.exact(x)
			worst = max(worst, math.Abs(ratio/math.Exp2(math.Round(math.Log2(ratio)))-1))
		}
		var ms float64
		for _, c := range result.Profile {
			ms += map[int]float64{1: 1, 2: -1}[c.Line] * float64(c.BusyUS) / samples / 1000
		}
		fmt.Fprintf(w, "| %s | %g to %g | %.1f | %.2f | %.2f | %.0e | %.0e |\n", r.name, r.from, r.to, r.ms, ms, ms/r.ms, r.error, worst)
	}
	return nil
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
