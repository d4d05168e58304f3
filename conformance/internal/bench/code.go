//go:build linux

package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/autocode/autocode"
)

// corpus holds the period's programs and figures, which are not part of the repository.
const corpus = "../shared/corpus"

func corpusAbsent(w io.Writer) bool {
	_, err := os.Stat(corpus)
	if err != nil {
		fmt.Fprintf(w, "Skipped, since %s is absent.\n", corpus)
	}
	return err != nil
}

// readIndex returns the rows of a folder's index, each by the names of its columns.
func readIndex(folder string) (rows []map[string]string, err error) {
	text, err := os.ReadFile(filepath.Join(corpus, folder, "index.tsv"))
	if err != nil {
		return nil, err
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	columns := strings.Split(lines[0], "\t")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, field := range strings.SplitN(line, "\t", len(columns)) {
			row[columns[i]] = field
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// profile runs a program on a machine; by default, on its dialect's own.
func profile(machine, name, text string) (page string, result *autocode.Result, err error) {
	ctx := context.Background()
	program, err := autocode.Compile(ctx, autocode.Options{Machine: machine}, autocode.File{Name: name, Data: []byte(text)})
	if err != nil {
		return "", nil, err
	}
	var b strings.Builder
	result, err = program.Run(ctx, autocode.RunOptions{Page: &b, Profile: true, MaxSteps: autocode.DefaultMaxSteps})
	if err == nil && result.Outcome != autocode.Stopped {
		err = result.Report
	}
	return b.String(), result, err
}

// profileFile runs a program of the corpus. If it does not stop normally, there is a result and an error.
func profileFile(path string) (*autocode.Result, error) {
	text, err := os.ReadFile(filepath.Join(corpus, path))
	if err != nil {
		return nil, err
	}
	_, result, err := profile("", path, string(text))
	return result, err
}

func milliseconds(microseconds int64) float64 { return float64(microseconds) / 1000 }

// onLine returns the cost of one line.
func onLine(result *autocode.Result, line int) autocode.Cost {
	for _, c := range result.Profile {
		if c.Line == line {
			return c
		}
	}
	return autocode.Cost{}
}

// spentOn adds up the lines that hold any of some words.
func spentOn(result *autocode.Result, words ...string) (sum autocode.Cost) {
	for _, c := range result.Profile {
		if c.Line > 0 && slices.ContainsFunc(words, func(word string) bool { return strings.Contains(c.Name, word) }) {
			sum.Orders += c.Orders
			sum.BusyUS += c.BusyUS
		}
	}
	return sum
}

// fourier compares our time and size with those that Brooker gave for his example.
func fourier(w io.Writer) error {
	if corpusAbsent(w) {
		return nil
	}
	result, err := profileFile("mercury-autocode/autocode/brooker1958-fourier.mer")
	if err != nil {
		return err
	}
	const seconds, registers = 11.3, 89.0
	busy, words := float64(result.Stats.BusyUS)/1e6, float64(result.Stats.ProgramWords)
	fmt.Fprintln(w, "| | Brooker's | Ours | Ratio |\n|---|--:|--:|--:|")
	fmt.Fprintf(w, "| Seconds of computing | %.1f | %.2f | **%.3f** |\n", seconds, busy, busy/seconds)
	fmt.Fprintf(w, "| Registers | %.0f | %.0f | %.3f |\n", registers, words, words/registers)
	return nil
}
