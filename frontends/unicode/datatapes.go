package unicode

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// This file is the typist's part in the data phase: it copies a data file on to tapes, in
// the form that ir/runtime/dataphase.ir reads. It knows nothing of any program.

const (
	directoryTape = 1
	valuesToALine = 4 // the longest has 24 characters, and a blockette holds 120
)

// typeData returns the tapes for a data file, or nil if it has errors.
func typeData(f *source.File) (*frontends.DataTapes, source.Diagnostics) {
	c := new(compilation)
	lists := c.readData(f)
	for _, list := range lists {
		if strings.Contains(list.name.string, "_") {
			c.errorf(list.name.start(), "unknown name: a variable's name has only letters and digits")
		}
	}
	c.warnOfDecimalComma(f)
	if c.Failed() {
		return nil, c.Diagnostics(f)
	}
	tapes := &frontends.DataTapes{Reels: reelsOf(lists)}
	for _, list := range lists {
		tapes.Trials = append(tapes.Trials, list.trial())
	}
	return tapes, c.Diagnostics(f)
}

func (l *dataList) trial() frontends.Trial {
	// A list without values is a fault, so the program itself never starts.
	stopper := &dataList{name: l.name, tape: l.tape}
	claim := func(count int) frontends.Reels {
		return reelsOf([]*dataList{{name: l.name, tape: l.tape, claimed: count}, stopper})
	}
	return frontends.Trial{
		Name: l.name.string, Pos: syntax.At(l.name.start()), Reels: reelsOf([]*dataList{l, stopper}),
		Values: len(l.values), Claim: claim,
	}
}

// reelsOf returns the directory and the lists, by Uniservo. They are in small letters,
// which a Flexowriter punches without a shift.
func reelsOf(lists []*dataList) frontends.Reels {
	var entries []string
	lines := map[int][]string{}
	for _, list := range lists {
		entries = append(entries, fmt.Sprintf("%s(%d)", list.name.string, list.tape))
		lines[list.tape] = append(lines[list.tape], list.lines()...)
	}
	directory := "LOCATIONS OF VARIABLES\n" + strings.Join(entries, ", ")
	reels := frontends.Reels{directoryTape: {strings.ToLower(directory)}}
	for tape := range lines {
		reels[tape] = append(reels[tape], strings.ToLower(strings.Join(lines[tape], "\n")))
	}
	return reels
}

// lines returns the name and the number of values, and then the values.
func (l *dataList) lines() []string {
	lines := []string{fmt.Sprint(l.name.string, " ", max(len(l.values), l.claimed))}
	for i, value := range l.values {
		// The library's read takes a comma before the power of ten.
		number := strings.Replace(strconv.FormatFloat(value.number, 'g', -1, 64), "e", ",", 1)
		if i%valuesToALine == 0 {
			lines = append(lines, number)
		} else {
			lines[len(lines)-1] += " " + number
		}
	}
	return lines
}
