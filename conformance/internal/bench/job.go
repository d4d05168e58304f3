//go:build linux

package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/conformance/internal/mend"
)

// longJob runs Figure 5 of the UNICODE manual with no limit on the steps.
func longJob(w io.Writer) error {
	if corpusAbsent(w) {
		return nil
	}
	text, err := os.ReadFile(filepath.Join(corpus, mend.Figure5File))
	if err != nil {
		return err
	}
	source := autocode.File{Name: "figure5.uni", Data: []byte(mend.Figure5(string(text)))}
	ctx := context.Background()
	fmt.Fprintln(w, "| Machine | Million orders | Hours of computing | Seconds on the host |\n|---|--:|--:|--:|")
	for _, machine := range []string{"whirlwind", "mercury", "1103a"} { // the Mark I would take months
		program, err := autocode.Compile(ctx, autocode.Options{Machine: machine}, source)
		if err != nil {
			return err
		}
		start := time.Now()
		result, err := program.Run(ctx, autocode.RunOptions{Page: io.Discard})
		if err != nil {
			return err
		}
		if result.Outcome != autocode.Stopped {
			fmt.Fprintf(w, "| %s | %s | | |\n", machine, result.Report[0].Message)
			continue
		}
		busy := time.Duration(result.Stats.BusyUS) * time.Microsecond
		fmt.Fprintf(w, "| %s | %.0f | %.1f | %.1f |\n", machine, float64(result.Stats.Orders)/1e6, busy.Hours(), time.Since(start).Seconds())
	}
	return nil
}
