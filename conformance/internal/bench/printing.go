//go:build linux

package main

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
)

// layouts gives each machine's own, as the call that prints x. Mark I Autocode runs on Mercury.
var layouts = []struct{ machine, name, call string }{
	{"whirlwind", "`PRINT`", "print.whirlwind(x)"},
	{"mercury", "`print (x) 3, 5`", "print.mercury(x, 3, 5)"},
	{"mercury", "`print (x) 0, 7`", "print.mercury(x, 0, 7)"},
	{"mercury", "Mark I's `*`", "print.mark1(x)"},
	{"1103a", "`TYPE`", "print.unicode(x)"},
}

// printing counts the orders that print a number: the call, the conversion, the layout
// and the output of each character.
func printing(w io.Writer) error {
	fmt.Fprintln(w, "| Machine | Layout | Orders, 10⁻³ to 10⁵ | ms | Orders, 10⁻¹⁸ to 10¹⁸ |\n|---|---|--:|--:|--:|")
	for _, layout := range layouts {
		orders, ms, err := meanPrintingCost(layout.machine, layout.call, -3, 5)
		if err != nil {
			return err
		}
		farOrders, _, err := meanPrintingCost(layout.machine, layout.call, -18, 18)
		if err != nil {
			return err
		}
		fmt.Fprintf(w, "| %s | %s | **%.0f** | %.0f | %.0f |\n", layout.machine, layout.name, orders, ms, farOrders)
	}
	return nil
}

// meanPrintingCost prints numbers of either sign, spread evenly over some powers of ten.
func meanPrintingCost(machine, call string, from, to float64) (orders, ms float64, err error) {
	const samples = 200
	random := rand.New(rand.NewPCG(1954, 4))
	var list []string
	for i := range samples {
		x := math.Pow(10, from+(to-from)*(float64(i)+random.Float64())/samples)
		if i%2 == 1 {
			x = -x
		}
		list = append(list, fmt.Sprintf("%.17e", x))
	}
	text := fmt.Sprintf(printingProgram, samples, strings.Join(list, ", "), call)
	_, result, err := profile(machine, "printing.ir", text)
	if err != nil {
		return 0, 0, err
	}
	cost := onLine(result, callLine)
	return float64(cost.Orders) / samples, milliseconds(cost.BusyUS) / samples, nil
}

// The printing is charged to line 1. The label keeps it apart from the fetching of x.
const printingProgram = `ir 1
var i int 0..%[1]d
var a[1..%[1]d] real = %s
var x real
file "printing.ir"
routine main()
  loop l: i from 1 by 1 to %[1]d
  x = a[i] @2:1
call:
  print %[3]s @1:1
  if x != x goto call @2:1
  repeat l
end
`
