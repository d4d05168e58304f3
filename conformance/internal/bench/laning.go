//go:build linux

package main

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
)

// withLoops names the measured programs that jump backwards.
var withLoops = []string{"counted-loop", "newton-root", "cosine-series", "cosine-iterative", "factorials", "basel-sum", "alarm-overflow"}

// A race is the orders that one program obeys.
type race struct {
	name    string
	laning  float64 // without the printing of numbers, for which his routine is lost
	ours    float64 // likewise
	printed float64 // ours, with it
}

// laning compares the orders that we obey with those that the code from Laning's translator obeyed.
func laning(w io.Writer) error {
	if corpusAbsent(w) {
		return nil
	}
	races, err := runRaces()
	if err != nil {
		return err
	}
	fmt.Fprintln(w, "| Program | Laning's orders | Ours, without printing | Ratio | Ours, with printing | Ratio |\n|---|--:|--:|--:|--:|--:|")
	var looping, straight []race
	for _, r := range races {
		if !slices.Contains(withLoops, r.name) {
			straight = append(straight, r)
			continue
		}
		looping = append(looping, r)
		fmt.Fprintf(w, "| %s | %.0f | %.0f | %.3f | %.0f | %.3f |\n", r.name, r.laning, r.ours, r.ours/r.laning, r.printed, r.printed/r.laning)
	}
	writeMeans(w, fmt.Sprintf("Geometric mean of these %d", len(looping)), looping)
	writeMeans(w, fmt.Sprintf("The %d without loops", len(straight)), straight)
	return nil
}

func writeMeans(w io.Writer, title string, races []race) {
	without, with := 1.0, 1.0
	root := 1 / float64(len(races))
	for _, r := range races {
		without *= math.Pow(r.ours/r.laning, root)
		with *= math.Pow(r.printed/r.laning, root)
	}
	fmt.Fprintf(w, "| %s | | | **%.3f** | | **%.3f** |\n", title, without, with)
}

// runRaces runs every program for which the corpus has a count.
func runRaces() (races []race, err error) {
	rows, err := readIndex("laning-zierler")
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		theirs, err := strconv.ParseFloat(row["run_orders"], 64)
		if err != nil {
			continue // his translator of 1953 could not run it
		}
		// Some are meant to end in an alarm.
		result, err := profileFile("laning-zierler/" + row["name"] + ".lz")
		if result == nil {
			return nil, err
		}
		all := result.Stats.Orders
		races = append(races, race{row["name"], theirs, float64(all - spentOn(result, "PRINT").Orders), float64(all)})
	}
	return races, nil
}
