package machines

import (
	"fmt"
	"slices"
	"strings"
)

// A Loading is the parts of tapes that have been read one over another, as a patch is over a program.
type Loading struct {
	// Before has the frames of each part that is loaded but not started.
	Before [][]byte

	loaded []Part
}

// Preload reads all the parts of a tape, and starts none.
func (l *Loading) Preload(tape []byte, c *Contents) {
	for _, part := range c.Parts {
		l.Before = append(l.Before, tape[part.From:part.To])
	}
	l.loaded = append(l.loaded, c.Parts...)
}

// StartAt reads the last tape as far as the program that its part c.Parts[chosen] leads to, and
// returns the tape to put in the reader. A part that is a whole program expects clear stores,
// so whatever came before it is dropped.
func (l *Loading) StartAt(tape []byte, c *Contents, chosen int, isWhole func(*Image) bool) []byte {
	for i, part := range c.Parts[:c.LoadedFrom(chosen)] {
		if i <= chosen && isWhole(&part.Image) {
			l.Before, l.loaded = nil, nil
		}
		if i < chosen {
			l.Before = append(l.Before, tape[part.From:part.To])
		}
		l.loaded = append(l.loaded, part)
	}
	// Blank tape stands for the earlier parts, so that frames keep their numbers.
	from := c.Parts[chosen].From
	return slices.Concat(make([]byte, from), tape[from:])
}

// NothingToRun says why the parts leave no program at their start, or returns "".
func (l *Loading) NothingToRun(model *Model) string {
	image := Overlay(l.loaded)
	core, drum := image.Size()
	holdsStart := func(b Block) bool { return b.Address <= image.Start && image.Start < b.Address+len(b.Words) }
	startsInCore := model.Origin <= image.Start && image.Start < model.CoreSize
	var why string
	switch {
	case image.NoStart:
		why = "it ends without a start, and may be torn"
	case image.ReadsOn:
		why = "its start, " + model.Address(image.Start) + ", names no program"
	case startsInCore && !slices.ContainsFunc(image.Core, holdsStart):
		why = "none is at its start, " + model.Address(image.Start) + ", so it may need another tape read first"
	default:
		return ""
	}
	return fmt.Sprintf("the tape loads %d words of core and %d of drum, but %s; --start gives an address to run from", core, drum, why)
}

// Remains says what is left on a tape once so many parts have been read, or returns "".
func (m *Model) Remains(c *Contents, read int) string {
	var left []string
	switch parts := len(c.Parts); {
	case parts == read+1:
		left = append(left, fmt.Sprintf("part %d, which --part %[1]d chooses", parts))
	case parts > read:
		left = append(left, fmt.Sprintf("parts %d to %d, of which --part N chooses one", read+1, parts))
	}
	if c.Damage != nil {
		left = append(left, fmt.Sprintf("a damaged part %d (%v)", len(c.Parts)+1, c.Damage))
	}
	// Where a program's own data is punched after it, that is no news.
	if c.DataFrames > 0 && m.AppendData == nil {
		left = append(left, fmt.Sprintf("text or data, from frame %d", c.Parts[len(c.Parts)-1].To))
	}
	if left == nil {
		return ""
	}
	return fmt.Sprintf("more remains on the tape after part %d: %s", read, strings.Join(left, "; then "))
}
