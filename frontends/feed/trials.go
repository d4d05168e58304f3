package feed

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sort"

	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// TriedBy returns the same data, whose trials are made by another function than its [Program]'s.
func (d Data) TriedBy(try func(context.Context, Input, int64) (Ending, error)) Data {
	d.program.Try = try
	return d
}

// Blame takes the report of a run that ended after so many steps, perhaps with
// a fault. If that lay in the data, the report that it returns says where.
func (d Data) Blame(ctx context.Context, report source.Diagnostics, fault ir.Cause, steps int64) (source.Diagnostics, error) {
	if fault == 0 {
		return report, nil
	}
	word, err := d.lastWord(ctx, fault, steps)
	if err != nil {
		return report, err
	}
	if word != nil {
		problem := cmp.Or(word.Problem, "this very large number is the last that was read before the overflow")
		return append(report, d.complaint(word.Pos, problem)), nil
	}
	// Each list of a data phase is tried alone. No statement is to blame for those.
	for _, trial := range d.trials {
		alone, err := d.program.tryReels(ctx, trial.Reels, steps)
		if err != nil {
			return report, err
		}
		if alone == fault {
			return source.Diagnostics{d.complaint(trial.Pos, trial.Name+": "+fault.String())}, nil
		}
	}
	return report, nil
}

// mayCause reports whether reading a word could give a fault.
func mayCause(word source.Datum, fault ir.Cause) bool {
	const heldByAll = 1e18 // Whirlwind has the least range, with 2⁶³
	switch fault {
	case ir.BadData:
		return isBad(word)
	case ir.Overflow:
		return isBad(word) || math.Abs(word.Value) > heldByAll
	}
	return false
}

// lastWord returns the word at which reading faulted, or nil. It tears the tape off after one suspect or another. That
// need not be the first, since machine orders may read text, and the program may carry data of its own.
func (d Data) lastWord(ctx context.Context, fault ir.Cause, steps int64) (word *source.Datum, err error) {
	faultsAfter := func(count int) bool {
		length := 0
		if count > 0 {
			length = d.words[count-1].End
		}
		torn, punchErr := d.program.inReader(d.punched[:length] + "\n")
		if punchErr != nil {
			return false // a tape of the machine's own may have frames that no text gives
		}
		end, runErr := d.program.try(ctx, torn, steps)
		err = cmp.Or(err, runErr)
		return end.Fault == fault
	}
	var suspects []int
	for i, word := range d.words {
		if mayCause(word, fault) {
			suspects = append(suspects, i)
		}
	}
	found := sort.Search(len(suspects), func(k int) bool { return faultsAfter(suspects[k] + 1) })
	if found == len(suspects) || faultsAfter(suspects[found]) {
		return nil, err // the fault came later than any suspect, or without this one
	}
	return &d.words[suspects[found]], err
}

// WithWarnings adds the data's warnings to a report, but for any about a word that has been blamed.
func (d Data) WithWarnings(report source.Diagnostics) source.Diagnostics {
	all := report
	for _, warning := range d.Warnings {
		samePlace := func(said source.Diagnostic) bool { return said.Pos.Line > 0 && said.Pos == warning.Pos }
		if !slices.ContainsFunc(report, samePlace) {
			all = append(all, warning)
		}
	}
	return all
}

// IsUnread reports whether the data is a table, and a run of so many steps never asked for it.
func (d Data) IsUnread(ctx context.Context, steps int64) (bool, error) {
	if d.punched == "" || !source.IsTable(d.file.Name) {
		return false, nil
	}
	end, err := d.program.try(ctx, Input{}, steps)
	return !end.OutOfData, err
}

// warnOfShortLists finds each list that fills only part of its array. The data
// phase is told of longer and longer lists, until it objects.
func (d *Data) warnOfShortLists(ctx context.Context) (err error) {
	const beyondAnyArray = 1 << 20
	for _, trial := range d.trials {
		answer := func(count int) ir.Cause {
			fault, runErr := d.program.tryReels(ctx, trial.Claim(count), 0)
			err = cmp.Or(err, runErr)
			return fault
		}
		switch answer(trial.Values + 1) {
		case ir.TooManyValues:
			continue
		case ir.UnknownName:
			return err // the run itself will say so
		}
		if answer(beyondAnyArray) != ir.TooManyValues {
			continue // the program has no use for this list, and passes over it
		}
		room := sort.Search(beyondAnyArray, func(n int) bool { return answer(n+1) == ir.TooManyValues })
		d.warn(trial.Pos, source.TooFewValues(trial.Name, trial.Values, room))
	}
	return err
}
