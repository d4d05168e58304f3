//go:build linux

package main

import (
	"fmt"
	"io"
	"strings"
)

// vectorSum fills two arrays of LENGTH elements. Then, PASSES times, it works out a third and adds that up.
const vectorSum = `UNICODE PROGRAM .
DIMENSION P(LENGTH), Q(LENGTH), R(LENGTH) .
1 START .
2 VARY I 1(1)LENGTH SENTENCES 3 THRU 4 .
3 P(I) = I .
4 Q(I) = 2 .
5 VARY K 1(1)PASSES SENTENCES 6 THRU 9 .
6 VARY I 1(1)LENGTH SENTENCES 7 THRU 7 .
7 R(I) = P(I) + Q(I) * I .
8 VARY I 1(1)LENGTH SENTENCES 9 THRU 9 .
9 REPLACE S BY S + R(I) .
10 IF S > 0 JUMP TO SENTENCE 12 .
11 TYPE S .
12 STOP .
END OF TAPE .
`

// Three arrays of the first length fit every machine's fast store, and of the second none.
const (
	shortArray = 100
	longArray  = 2000
)

func drum(w io.Writer) error {
	fmt.Fprintln(w, "| Machine | For each element | Fast store, ms | Drum, ms | Ratio |\n|---|---|---|---|---|")
	for _, machine := range []string{"whirlwind", "mercury", "1103a"} {
		fast, err := timesPerElement(machine, shortArray)
		if err != nil {
			return err
		}
		slow, err := timesPerElement(machine, longArray)
		if err != nil {
			return err
		}
		for i, what := range []string{"The whole program", "A further pass"} {
			fmt.Fprintf(w, "| %s | %s | %.2f | %.2f | %.1f |\n", machine, what, fast[i], slow[i], slow[i]/fast[i])
		}
	}
	return nil
}

// timesPerElement returns the milliseconds of vectorSum with one pass, and what a second adds.
func timesPerElement(machine string, length int) (times [2]float64, err error) {
	for i := range times {
		text := strings.NewReplacer("LENGTH", fmt.Sprint(length), "PASSES", fmt.Sprint(i+1)).Replace(vectorSum)
		_, result, err := profile(machine, "vectors.uni", text)
		if err != nil {
			return times, err
		}
		times[i] = milliseconds(result.Stats.BusyUS) / float64(length)
	}
	times[1] -= times[0]
	return times, nil
}
