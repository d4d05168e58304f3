// Package start quickens a short run of the command, by being imported.
//
// Such a run spends its time on page faults, on collecting garbage, and on parsing the run-time library.
// The parsing starts in init, whatever the command, so that it overlaps the later packages' own.
package start

import (
	"os"
	"runtime"
	"runtime/debug"

	library "github.com/autocode/autocode/ir/runtime"
)

// Values of GOGC. The first lets the heap reach 16 MB uncollected, which is enough for a page of source.
const (
	firstGrowth = 400
	laterGrowth = 200
)

func init() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(firstGrowth)
		useHugePages()
		// The next collection frees this object.
		runtime.AddCleanup(new(*int), func(percent int) { debug.SetGCPercent(percent) }, laterGrowth)
	}
	go parsePrinting()
}

// parsePrinting readies the routines that nearly every program wants.
func parsePrinting() {
	for _, name := range []string{"decimal.put", "decimal.round", "decimal", "print.power"} {
		library.Library.Routine(name)
	}
}
