package main

import (
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
)

// A listing is what has been printed from one Uniservo, kept for its file until the run ends.
type listing struct {
	unit int
	text bytes.Buffer
}

// listings are in the order of their flags.
type listings []*listing

// planListings reads each --uniservo N=FILE, and adds its file to the outputs.
func planListings(c *cli.Context, out *outputs) (all listings, err error) {
	for _, given := range c.StringSlice("uniservo") {
		number, name, _ := strings.Cut(given, "=")
		unit, err := strconv.Atoi(number)
		if err != nil || name == "" {
			return nil, usageError(c.Command, "--uniservo takes a tape's number and a file, such as 3=report.txt, not %q", given)
		}
		if slices.ContainsFunc(all, func(l *listing) bool { return l.unit == unit }) {
			return nil, usageError(c.Command, "--uniservo names tape %d twice", unit)
		}
		if err := out.add(c, "uniservo "+number, name); err != nil {
			return nil, err
		}
		all = append(all, &listing{unit: unit})
	}
	return all, nil
}

func (all listings) writers() map[int]io.Writer {
	writers := map[int]io.Writer{}
	for _, l := range all {
		writers[l.unit] = &l.text
	}
	return writers
}

func (all listings) contents() (texts [][]byte) {
	for _, l := range all {
		texts = append(texts, l.text.Bytes())
	}
	return texts
}
