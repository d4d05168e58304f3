package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/autocode/autocode"
)

func printProfile(result *autocode.Result) {
	table := tabwriter.NewWriter(os.Stderr, 0, 0, 2, ' ', tabwriter.AlignRight)
	for i, cost := range result.Profile {
		name := cost.Name
		switch {
		case cost.Line > 0:
			name = fmt.Sprintf("%s:%d: %s", filepath.Base(cost.File), cost.Line, strings.Join(strings.Fields(name), " "))
			if i == 0 {
				fmt.Fprintln(table, "time\tshare\torders\t  source line, with the library routines that it calls")
			}
		case i == 0 || result.Profile[i-1].Line > 0:
			fmt.Fprintln(table, "time\tshare\torders\t  library routine")
		}
		share := 100 * float64(cost.BusyUS) / float64(max(result.Stats.BusyUS, 1))
		fmt.Fprintf(table, "%.3f s\t%.1f%%\t%d\t  %s\n", float64(cost.BusyUS)/1e6, share, cost.Orders, name)
	}
	table.Flush()
}

func printStats(machine string, s autocode.Stats) {
	line := func(name string, value any) { fmt.Fprintf(os.Stderr, "%-14s %v\n", name, value) }
	if machine == autocode.Reference {
		line("statements", s.Orders)
		return
	}
	line("orders", s.Orders)
	line("busy time", time.Duration(s.BusyUS)*time.Microsecond)
	line("elapsed time", time.Duration(s.ElapsedUS)*time.Microsecond)
	if s.ProgramWords > 0 {
		line("program words", s.ProgramWords)
		line("runtime words", s.RuntimeWords)
	}
}
