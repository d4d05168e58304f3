//go:build linux

package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"github.com/autocode/autocode"
)

// brooker compares our time on the Mark I with that of the code from Brooker's own translator.
func brooker(w io.Writer) error {
	if corpusAbsent(w) {
		return nil
	}
	jobs, err := runJobs()
	if err != nil {
		return err
	}
	fmt.Fprintln(w, "| Job | Brooker's seconds | Ours | Ratio |\n|---|--:|--:|--:|")
	for _, j := range jobs {
		fmt.Fprintf(w, "| %s | %.1f | %.1f | %.2f |\n", j.name, j.brooker, j.ours, j.ours/j.brooker)
	}
	fmt.Fprintf(w, "| Geometric mean | | | **%.2f** |\n", meanRatio(jobs))
	return nil
}

// A job is a program's seconds of computing, without waiting for the printer and the reader.
type job struct {
	name          string
	brooker, ours float64
}

func meanRatio(jobs []job) float64 {
	product := 1.0
	for _, j := range jobs {
		product *= j.ours / j.brooker
	}
	return math.Pow(product, 1/float64(len(jobs)))
}

func runJobs() (jobs []job, err error) {
	rows, err := readIndex("mark1-original")
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		if row["kind"] != "job" {
			continue
		}
		ms, err := strconv.ParseFloat(row["compute_ms"], 64)
		if err != nil {
			return nil, err
		}
		busy, err := busyOnMarkOne(filepath.Join(corpus, "mark1-original", row["name"]))
		if err != nil {
			return nil, err
		}
		jobs = append(jobs, job{row["name"], ms / 1000, milliseconds(busy) / 1000})
	}
	return jobs, nil
}

// busyOnMarkOne puts any data in the reader, as Brooker's runs had it.
func busyOnMarkOne(stem string) (microseconds int64, err error) {
	text, err := os.ReadFile(stem + ".mk1")
	if err != nil {
		return 0, err
	}
	o := autocode.Options{Machine: "mark1", UseReader: true}
	if data, err := os.ReadFile(stem + ".data"); err == nil {
		o.Data = &autocode.File{Name: stem + ".data", Data: data}
	}
	ctx := context.Background()
	program, err := autocode.Compile(ctx, o, autocode.File{Name: stem + ".mk1", Data: text})
	if err != nil {
		return 0, err
	}
	result, err := program.Run(ctx, autocode.RunOptions{MaxSteps: autocode.DefaultMaxSteps})
	if err != nil {
		return 0, err
	}
	if result.Outcome != autocode.Stopped {
		return 0, result.Report
	}
	return result.Stats.BusyUS, nil
}
